/* The walls of a set. As a rule they are those of the baked mesh, in the set's own overlay. To
 * dig with an agent's radius they are kept as drawn, in a second one, and each has its grown
 * outline in the first. */
#include "lib/runtime/world/set.h"

/* In `joints`, above the joint itself. */
enum { ENLSVG_GROWN = 64, ENLSVG_WAITS_TO_GROW = 128 };

static inline bool enlsvg_are_drawn(const enlsvg_wall_list *walls)
{
    return walls->joints != NULL;
}

static inline enlsvg_cdt_segment enlsvg_wall_along(enlsvg_edge edge)
{
    return enlsvg_segment_of(edge, ENLSVG_CHANNEL_COUNT, ENLSVG_COVER_WALL);
}

uint32_t enlsvg_stored_wall(const enlsvg_wall_list *walls, enlsvg_edge edge)
{
    const enlsvg_cdt_segment wall = enlsvg_wall_along(edge);
    return enlsvg_find_segment(&walls->overlay->segments, &wall);
}

/* ---- Growth */

static enlsvg_set_outline enlsvg_grown_wall(const enlsvg_obstacles *set, uint32_t number)
{
    const enlsvg_set_outline outline = {{NULL, 0, &set->agent},
                                        set->walls.drawn.segments.items[number].edge,
                                        (uint32_t)set->walls.joints[number] % ENLSVG_GROWN,
                                        ENLSVG_CHANNEL_COUNT,
                                        ENLSVG_COVER_WALL};
    return outline;
}

/* Takes a wall's grown outline away, if it has one. */
static void enlsvg_shrink_wall(enlsvg_obstacles *set, uint32_t number)
{
    uint8_t *state = &set->walls.joints[number];
    if ((*state & ENLSVG_GROWN) != 0) {
        const enlsvg_set_outline outline = enlsvg_grown_wall(set, number);
        enlsvg_hold_pockets(set, set->walls.drawn.segments.items[number].edge, 0);
        enlsvg_remove_outline(&set->overlay, &outline);
    }
    *state &= ENLSVG_WAITS_TO_GROW;
}

/* Has enlsvg_grow_walls() look at a wall. */
static void enlsvg_await_growth(enlsvg_wall_list *walls, uint32_t number)
{
    if ((walls->joints[number] & ENLSVG_WAITS_TO_GROW) == 0)
        walls->waiting[walls->waiting_count++] = number;
    walls->joints[number] |= ENLSVG_WAITS_TO_GROW;
}

/* How a wall grows depends on all that meet at its start. */
static void enlsvg_await_growth_from(enlsvg_wall_list *walls, enlsvg_vec start)
{
    enlsvg_segments *segments = &walls->drawn.segments;
    enlsvg_list_near(segments, enlsvg_edge_of(start, start));
    for (uint32_t index = 0; index < segments->near_count; index++) {
        const enlsvg_cdt_segment *wall = &segments->items[segments->near[index]];
        if (enlsvg_is_wall_segment(wall) && enlsvg_same(wall->edge.from, start))
            enlsvg_await_growth(walls, segments->near[index]);
    }
}

/* Whether, in turning clockwise from a wall about its start, one point is met before another. */
static bool enlsvg_is_turned_to_sooner(enlsvg_edge wall, enlsvg_vec one, enlsvg_vec other)
{
    const bool is_right = enlsvg_side(wall.from, wall.to, one) > 0;
    return is_right != (enlsvg_side(wall.from, wall.to, other) > 0)
               ? is_right
               : enlsvg_side(wall.from, one, other) > 0;
}

/* Of the near walls that such a turn passes before `point`, those that leave less those that
 * arrive. */
static int32_t enlsvg_walls_left_open(const enlsvg_segments *segments, enlsvg_edge wall,
                                      enlsvg_vec point)
{
    int32_t count = 0;
    for (uint32_t index = 0; index < segments->near_count; index++) {
        const enlsvg_cdt_segment *other = &segments->items[segments->near[index]];
        const bool leaves = enlsvg_same(other->edge.from, wall.from);
        const enlsvg_vec far_end = leaves ? other->edge.to : other->edge.from;
        if (enlsvg_is_wall_segment(other) && (leaves || enlsvg_same(other->edge.to, wall.from)) &&
            !enlsvg_same(far_end, wall.to) && enlsvg_is_turned_to_sooner(wall, far_end, point))
            count += leaves ? 1 : -1;
    }
    return count;
}

/* The heading of the wall before this one. At a pinch, that is the one beside the same floor. They
 * are matched as brackets are, since a wall that runs straight through may hide their order. */
static enlsvg_vec enlsvg_heading_before(enlsvg_segments *segments, enlsvg_edge wall)
{
    enlsvg_vec before = wall.to;
    enlsvg_list_near(segments, enlsvg_edge_of(wall.from, wall.from));
    for (uint32_t index = 0; index < segments->near_count; index++) {
        const enlsvg_cdt_segment *other = &segments->items[segments->near[index]];
        const enlsvg_vec start = other->edge.from;
        if (enlsvg_is_wall_segment(other) && enlsvg_same(other->edge.to, wall.from) &&
            (enlsvg_same(before, wall.to) || enlsvg_is_turned_to_sooner(wall, start, before)) &&
            enlsvg_walls_left_open(segments, wall, start) == 0)
            before = start;
    }
    return enlsvg_minus(wall.from, before);
}

/* All that shrinks does so first, so that any walls fit that fitted before. */
bool enlsvg_grow_walls(enlsvg_obstacles *set)
{
    enlsvg_wall_list *walls = &set->walls;
    enlsvg_segments *segments = &walls->drawn.segments;
    for (uint32_t index = 0; index < walls->waiting_count; index++) {
        const uint32_t number = walls->waiting[index];
        const enlsvg_edge edge = segments->items[number].edge;
        if (!segments->items[number].is_laid)
            continue;
        const uint32_t joint = enlsvg_joint_between(
            &set->agent, enlsvg_heading_before(segments, edge), enlsvg_edge_step(edge));
        if (joint != walls->joints[number] % ENLSVG_GROWN) {
            enlsvg_shrink_wall(set, number);
            walls->joints[number] |= (uint8_t)joint;
        }
    }
    for (; walls->waiting_count > 0; walls->waiting_count--) {
        const uint32_t number = walls->waiting[walls->waiting_count - 1];
        if (segments->items[number].is_laid && (walls->joints[number] & ENLSVG_GROWN) == 0) {
            const enlsvg_set_outline outline = enlsvg_grown_wall(set, number);
            if (!enlsvg_add_outline(&set->overlay, &outline))
                return false;
            walls->joints[number] |= ENLSVG_GROWN;
        }
        walls->joints[number] &= (uint8_t)~ENLSVG_WAITS_TO_GROW;
    }
    return true;
}

/* ---- Changes */

/* For a wall that has just been laid or lifted. */
static void enlsvg_count_change(enlsvg_obstacles *set, uint32_t number)
{
    enlsvg_wall_list *walls = &set->walls;
    const enlsvg_cdt_segment *wall = &walls->overlay->segments.items[number];
    const enlsvg_bounds bounds = enlsvg_bounds_of(wall->edge.from, wall->edge.to);
    const uint32_t more = enlsvg_is_changed_wall(walls, number) ? 1 : UINT32_MAX;
    enlsvg_count_wall_change(&walls->changes, bounds, more);
    walls->changed_count += more;
    if (!enlsvg_is_upright(wall->edge))
        walls->slanted_count += wall->is_laid ? 1 : UINT32_MAX;
    if (enlsvg_are_drawn(walls)) {
        enlsvg_shrink_wall(set, number);
        enlsvg_await_growth_from(walls, wall->edge.from);
        enlsvg_await_growth_from(walls, wall->edge.to);
    }
}

void enlsvg_lift_wall(enlsvg_obstacles *set, uint32_t number)
{
    enlsvg_hold_pockets(set, set->walls.overlay->segments.items[number].edge,
                        number < set->walls.baked_count ? 1 : UINT32_MAX);
    enlsvg_lift_segment(set->walls.overlay, number);
    enlsvg_count_change(set, number);
}

void enlsvg_drop_wall(enlsvg_wall_list *walls, uint32_t number)
{
    if (number >= walls->baked_count)
        enlsvg_drop_segment(&walls->overlay->segments, number);
}

bool enlsvg_lay_wall(enlsvg_obstacles *set, enlsvg_edge edge)
{
    enlsvg_overlay *overlay = set->walls.overlay;
    const enlsvg_cdt_segment wall = enlsvg_wall_along(edge);
    const uint32_t stored = enlsvg_stored_wall(&set->walls, edge);
    const uint32_t number =
        stored != ENLSVG_NONE ? stored : enlsvg_store_segment(&overlay->segments, &wall);
    if (number == ENLSVG_NONE || overlay->segments.items[number].is_laid)
        return false;
    const uint32_t more = number < set->walls.baked_count ? UINT32_MAX : 1;
    enlsvg_hold_pockets(set, edge, more);
    if (!enlsvg_lay_segment(overlay, number)) {
        enlsvg_hold_pockets(set, edge, 0 - more);
        if (stored == ENLSVG_NONE)
            enlsvg_drop_segment(&overlay->segments, number);
        return false;
    }
    enlsvg_count_change(set, number);
    return true;
}

static void enlsvg_stamp_changes(enlsvg_obstacles *set)
{
    const enlsvg_cdt *cdt = &set->overlay.cdt;
    for (uint32_t index = 0; index < cdt->changed_count; index++) {
        const uint32_t triangle = cdt->changed[index], *own = cdt->triangles[triangle].vertex;
        uint32_t stamp = (uint32_t)set->edition << 1;
        for (uint32_t word = 1; word < cdt->words; word++)
            stamp |= enlsvg_cover_of(cdt, triangle)[word] != 0;
        for (uint32_t corner = 0; corner < 3; corner++)
            set->stamps[own[corner]] = stamp | (set->stamps[own[corner]] & 1);
    }
}

bool enlsvg_end_edit(enlsvg_obstacles *set)
{
    enlsvg_cdt *cdt = &set->overlay.cdt, *drawn = &set->walls.drawn.cdt;
    enlsvg_shut_lids(&set->overlay.lids, cdt);
    bool is_closed = enlsvg_settle_covers(cdt);
    if (drawn->changed_count > 0) {
        is_closed &= enlsvg_settle_covers(drawn);
        enlsvg_forget_changes(drawn);
    }
    set->edition++;
    enlsvg_box_wall_changes(&set->walls.changes);
    if (set->stamps != NULL)
        enlsvg_stamp_changes(set);
    enlsvg_update_parts(&set->parts, cdt);
    set->mesh.header.vertex_count = cdt->vertex_end;
    set->mesh.header.triangle_count = cdt->triangle_end;
    return is_closed;
}

/* ---- The baked ground */

/* Counts the sides of the baked mesh's walls and of its zones. With a set, it stores them too, but
 * for the zones that no door covers. */
static uint32_t enlsvg_trace_baked_mesh(const enlsvg_contents *contents, enlsvg_obstacles *set)
{
    const enlsvg_mesh *mesh = enlsvg_mesh_with_doors(contents);
    const uint32_t *zones = contents->doors.zones;
    uint32_t count = 0;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++) {
        const uint32_t zone = zones != NULL ? zones[triangle] : (uint32_t)ENLSVG_ZONE_FAR;
        for (uint32_t edge = 0; edge < 3; edge++) {
            const uint32_t neighbour = mesh->triangles[triangle].neighbour[edge];
            const bool ends_zone =
                zone != ENLSVG_ZONE_FAR &&
                (neighbour == 0 || zones[enlsvg_neighbour_triangle(neighbour)] != zone);
            count += (uint32_t)(neighbour == 0) + ends_zone;
            if (set == NULL || (neighbour != 0 && !ends_zone))
                continue;
            const enlsvg_vec from = enlsvg_vertex_of(mesh, triangle, enlsvg_next(edge));
            const enlsvg_vec to = enlsvg_vertex_of(mesh, triangle, enlsvg_previous(edge));
            const enlsvg_cdt_segment wall = enlsvg_wall_along(enlsvg_edge_of(from, to));
            const enlsvg_cdt_segment side =
                enlsvg_segment_of(enlsvg_edge_of(to, from), ENLSVG_CHANNEL_ZONE, zone);
            if (neighbour == 0)
                enlsvg_store_segment(&set->overlay.segments, &wall);
            if (ends_zone && !enlsvg_uses_ground_section(set) && set->has_door[zone])
                enlsvg_store_segment(&set->overlay.segments, &side);
        }
    }
    return count;
}

uint32_t enlsvg_count_baked_sides(const enlsvg_contents *contents)
{
    return enlsvg_trace_baked_mesh(contents, NULL);
}

static void enlsvg_store_drawn_walls(enlsvg_obstacles *set)
{
    const enlsvg_ground *ground = &set->ground;
    enlsvg_wall_list *walls = &set->walls;
    enlsvg_clear_overlay(&walls->drawn);
    memset(walls->joints, 0, walls->drawn.segments.capacity);
    for (uint32_t index = 0; index < ground->header.wall_count; index++) {
        const enlsvg_cdt_segment wall = enlsvg_wall_along(ground->walls[index]);
        enlsvg_await_growth(walls, enlsvg_store_segment(&walls->drawn.segments, &wall));
    }
}

/* These may cross the walls. */
static bool enlsvg_insert_door_sides(enlsvg_obstacles *set)
{
    const enlsvg_ground *ground = &set->ground;
    for (uint32_t index = 0; index < ground->header.side_count; index++) {
        const enlsvg_cdt_segment side = enlsvg_segment_of(
            ground->sides[index].edge, ENLSVG_CHANNEL_ZONE, ground->sides[index].zone);
        if (!enlsvg_insert_segment(&set->overlay, &side))
            return false;
    }
    return true;
}

/* A dig stops at the map's edge, so that must be an edge of triangles. */
static void enlsvg_store_map_edge(enlsvg_overlay *overlay)
{
    const enlsvg_vec extent = overlay->cdt.extent;
    const enlsvg_vec corners[4] = {{0, 0}, {extent.x, 0}, extent, {0, extent.y}};
    for (uint32_t index = 0; index < 4; index++) {
        const enlsvg_cdt_segment side =
            enlsvg_segment_of(enlsvg_edge_of(corners[index], corners[(index + 1) % 4]),
                              ENLSVG_CHANNEL_COUNT, ENLSVG_COVER_OFF_MAP);
        enlsvg_store_segment(&overlay->segments, &side);
    }
    overlay->cdt.outside += ENLSVG_COVER_OFF_MAP;
}

enlsvg_status enlsvg_lay_baked_ground(enlsvg_obstacles *set)
{
    enlsvg_wall_list *walls = &set->walls;
    const enlsvg_segments *segments = &walls->overlay->segments;
    walls->waiting_count = walls->changed_count = walls->slanted_count = 0;
    enlsvg_clear_wall_changes(&walls->changes, set->overlay.cdt.extent);
    memset(set->has_door, 0, set->parts.zone_count);
    for (uint32_t index = 0; index < set->cover_count; index++)
        set->has_door[set->covers[index].zone] = 1;

    set->overlay.cdt.outside = walls->drawn.cdt.outside = ENLSVG_COVER_WALL;
    if (enlsvg_are_drawn(walls))
        enlsvg_store_drawn_walls(set);
    else
        enlsvg_trace_baked_mesh(set->contents, set);
    if (set->room.most_dug_corners > 0)
        enlsvg_store_map_edge(walls->overlay);
    walls->baked_count = segments->end;
    for (const enlsvg_cdt_segment *at = segments->items; at < segments->items + segments->end; at++)
        walls->slanted_count += enlsvg_is_wall_segment(at) && !enlsvg_is_upright(at->edge);

    if (!enlsvg_lay_all_segments(&set->overlay) ||
        (enlsvg_are_drawn(walls) && !enlsvg_lay_all_segments(&walls->drawn)))
        return ENLSVG_CORRUPT;
    if (!enlsvg_grow_walls(set) ||
        (enlsvg_uses_ground_section(set) && !enlsvg_insert_door_sides(set)))
        return ENLSVG_FULL;
    enlsvg_lay_lids(set->contents, set);
    return enlsvg_end_edit(set) ? ENLSVG_OK : ENLSVG_CORRUPT;
}
