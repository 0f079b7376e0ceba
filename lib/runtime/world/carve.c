/* Cuts a polygon into the free triangles of a set.
 *
 * Every triangle that shares some area with it is blocked, so no crack can open. The steps before
 * that only make those triangles fit: its corners become vertices, so does a point wherever an edge
 * meets a barrier, and flips draw the outline tight between them. If such a crossing is off the
 * grid, the point lies just outside, and a sliver along the barrier is blocked too. */
#include "lib/runtime/mesh/wall.h"
#include "lib/runtime/world/set.h"

/* One edge of the polygon. */
typedef struct enlsvg_blade {
    enlsvg_obstacles *set;
    enlsvg_vec from, to;
} enlsvg_blade;

/* Whether all the points are on the right of a line, or on it too if `least` is 0. */
static bool enlsvg_are_outside(enlsvg_vec from, enlsvg_vec to, const enlsvg_vec *points,
                               uint32_t count, int64_t least)
{
    while (count > 0 && enlsvg_side(from, to, points[count - 1]) >= least)
        count--;
    return count == 0;
}

bool enlsvg_overlaps(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_polygon polygon,
                     bool is_closed)
{
    const enlsvg_vec corners[3] = {enlsvg_vertex_of(mesh, triangle, 0),
                                   enlsvg_vertex_of(mesh, triangle, 1),
                                   enlsvg_vertex_of(mesh, triangle, 2)};
    for (uint32_t index = 0, before = polygon.count - 1; index < polygon.count; before = index++)
        if (enlsvg_are_outside(polygon.points[before], polygon.points[index], corners, 3,
                               is_closed))
            return false;
    for (uint32_t index = 0; index < 3; index++)
        if (enlsvg_are_outside(corners[enlsvg_next(index)], corners[index], polygon.points,
                               polygon.count, is_closed))
            return false;
    return true;
}

/* Positive outside. */
static ENLSVG_INLINE int64_t enlsvg_clearance(const enlsvg_blade *blade, enlsvg_vec point)
{
    return enlsvg_side(blade->from, blade->to, point);
}

static bool enlsvg_cuts(const enlsvg_blade *blade, enlsvg_vec a, enlsvg_vec b)
{
    return enlsvg_are_opposed(enlsvg_clearance(blade, a), enlsvg_clearance(blade, b)) &&
           enlsvg_are_opposed(enlsvg_side(a, b, blade->from), enlsvg_side(a, b, blade->to));
}

/* Adds the first free point along a cut barrier that is not inside, if that is not its end. */
static void enlsvg_plug(const enlsvg_blade *blade, uint32_t triangle, uint32_t edge,
                        const int64_t clearances[2])
{
    enlsvg_obstacles *set = blade->set;
    const enlsvg_wall wall = enlsvg_wall_of(&set->mesh, triangle, edge);
    const int32_t outward = clearances[0] > 0 ? -1 : 1;
    const int32_t crossed =
        (int32_t)enlsvg_scale((uint64_t)wall.steps, (uint64_t)(clearances[0] * -outward),
                              (uint64_t)((clearances[1] - clearances[0]) * outward));
    for (int32_t away = 0; away < (outward < 0 ? crossed : wall.steps - crossed);
         away += 1 + away / 4) {
        const enlsvg_vec point = enlsvg_wall_point(&wall, crossed + outward * away);
        if (enlsvg_clearance(blade, point) < 0)
            continue;
        const uint32_t holder = enlsvg_wall_point_triangle(&set->space, &wall, point);
        if (holder != ENLSVG_NONE && set->zones[holder] == set->zones[triangle]) {
            enlsvg_split_at(set, holder, point);
            return;
        }
    }
}

/* Orders zones so that one under more doors comes later. */
static uint64_t enlsvg_rank_of_zone(const enlsvg_obstacles *set, uint32_t zone)
{
    const enlsvg_doors *doors = &enlsvg_contents_of(set->map)->doors;
    uint64_t count = 0;
    for (uint32_t index = 0; index < doors->header.cover_count; index++)
        count += doors->covers[index].zone == zone;
    return count << 32 | zone;
}

/* To block the sliver along a door's edge would seal the door. So the door takes the sliver, and
 * its edge bends to the plug. */
static bool enlsvg_bend_door(const enlsvg_blade *blade, uint32_t triangle, uint32_t edge,
                             const int64_t clearances[2])
{
    enlsvg_obstacles *set = blade->set;
    const enlsvg_mesh *mesh = &set->mesh;
    const uint32_t neighbour = mesh->triangles[triangle].neighbour[edge];
    const int64_t hair =
        ENLSVG_HAIR * (int64_t)enlsvg_span_of(enlsvg_minus(blade->to, blade->from));
    if (!enlsvg_is_passable(&set->space, neighbour) ||
        (clearances[0] <= hair && clearances[1] <= hair))
        return false;
    const enlsvg_bounds bounds = enlsvg_triangle_bounds(mesh, triangle);
    const uint32_t zone = set->zones[enlsvg_neighbour_triangle(neighbour)];
    if ((uint64_t)enlsvg_twice_area(mesh, triangle) >
            ENLSVG_HAIR * enlsvg_span_of(enlsvg_minus(bounds.most, bounds.least)) ||
        enlsvg_rank_of_zone(set, zone) < enlsvg_rank_of_zone(set, set->zones[triangle]))
        return false;
    enlsvg_note_change(set, triangle);
    set->zones[triangle] = set->plots[triangle].ground = zone;
    return true;
}

/* Plugs each barrier that the blade cuts, or bends each door. True if anything changed. */
static bool enlsvg_meet_barriers(const enlsvg_blade *blade, bool is_bending)
{
    const enlsvg_obstacles *set = blade->set;
    const uint32_t vertices = set->mesh.header.vertex_count;
    bool has_bent = false;
    for (uint32_t index = 0; index < set->listed_count; index++) {
        const uint32_t triangle = set->listed[index];
        for (uint32_t edge = 0; edge < 3 && set->plots[triangle].owner == 0; edge++) {
            if (!enlsvg_is_barrier(set, triangle, edge))
                continue;
            const enlsvg_vec start = enlsvg_vertex_of(&set->mesh, triangle, enlsvg_next(edge));
            const enlsvg_vec end = enlsvg_vertex_of(&set->mesh, triangle, enlsvg_previous(edge));
            if (!enlsvg_cuts(blade, start, end))
                continue;
            const int64_t clearances[2] = {enlsvg_clearance(blade, start),
                                           enlsvg_clearance(blade, end)};
            if (is_bending)
                has_bent |= enlsvg_bend_door(blade, triangle, edge, clearances);
            else
                enlsvg_plug(blade, triangle, edge, clearances);
        }
    }
    return has_bent || set->mesh.header.vertex_count != vertices;
}

/* An edge to flip, as a neighbour, among those that the blade cuts about a vertex outside; or 0.
 * There is one whenever none is a barrier and they span less than a half turn. */
static uint32_t enlsvg_slack_edge(const enlsvg_blade *blade, uint32_t first, uint32_t vertex)
{
    const enlsvg_mesh *mesh = &blade->set->mesh;
    const enlsvg_vec tip = mesh->vertices[vertex];
    enlsvg_vec ends[2];
    uint32_t found = 0;
    for (uint32_t hand = 0; hand < 2; hand++) {
        for (uint32_t at = first;;) {
            const enlsvg_spoke spoke = enlsvg_spoke_of(mesh, at, vertex, hand);
            ends[hand] = spoke.end;
            if (enlsvg_clearance(blade, spoke.end) >= 0)
                break;
            if (enlsvg_is_barrier(blade->set, at, spoke.edge) ||
                !enlsvg_cuts(blade, tip, spoke.end))
                return 0;
            found = enlsvg_can_flip(mesh, spoke.neighbour) ? spoke.neighbour : found;
            at = enlsvg_neighbour_triangle(spoke.neighbour);
        }
    }
    return enlsvg_side(tip, ends[0], ends[1]) > 0 ? found : 0;
}

/* Flips the cut edges away from one vertex after another, as a string would slip off them. Each
 * must be finished before the next, or two could pass an edge to and fro. */
static void enlsvg_draw_tight(const enlsvg_blade *blade)
{
    enlsvg_obstacles *set = blade->set;
    const enlsvg_mesh *mesh = &set->mesh;
    for (bool has_flipped = true; has_flipped;) {
        has_flipped = false;
        for (uint32_t corner = 0; corner < 3 * set->listed_count; corner++) {
            uint32_t triangle = set->listed[corner / 3];
            const uint32_t vertex = mesh->triangles[triangle].vertex[corner % 3];
            if (set->plots[triangle].owner != 0 ||
                enlsvg_clearance(blade, mesh->vertices[vertex]) <= 0 ||
                enlsvg_clearance(blade,
                                 enlsvg_vertex_of(mesh, triangle, enlsvg_next(corner % 3))) >= 0)
                continue;
            for (uint32_t neighbour; (neighbour = enlsvg_slack_edge(blade, triangle, vertex)) != 0;
                 has_flipped = true)
                triangle = enlsvg_flip_edge(set, neighbour, vertex);
        }
    }
}

/* A path may now have to run along the inside of a lid, so that no longer hides a dead end. */
static void enlsvg_block(enlsvg_obstacles *set, uint32_t slot, uint32_t triangle)
{
    enlsvg_obstacle *obstacle = &set->obstacles[slot];
    const enlsvg_polygon polygon = enlsvg_polygon_of(set, slot);
    enlsvg_note_change(set, triangle);
    enlsvg_set_owner(set, triangle, slot + 1);
    for (uint32_t index = 0; index < 3; index++) {
        const enlsvg_vec point = enlsvg_vertex_of(&set->mesh, triangle, index);
        const uint32_t neighbour = set->mesh.triangles[triangle].neighbour[index];
        if (neighbour != 0) {
            enlsvg_list_triangle(set, enlsvg_neighbour_triangle(neighbour));
            *enlsvg_link_back(&set->mesh, *enlsvg_link_back(&set->mesh, neighbour)) =
                enlsvg_neighbour(enlsvg_neighbour_triangle(neighbour),
                                 enlsvg_neighbour_edge(neighbour), ENLSVG_NO_DEAD_END);
        }
        enlsvg_stretch(&obstacle->bounds, point);
        for (uint32_t to = 0, from = polygon.count - 1; to < polygon.count; from = to++)
            obstacle->is_rounded |=
                enlsvg_side(polygon.points[from], polygon.points[to], point) > 0;
    }
}

void enlsvg_carve_obstacle(enlsvg_obstacles *set, uint32_t slot)
{
    const enlsvg_polygon polygon = enlsvg_polygon_of(set, slot);
    enlsvg_list_near(set, slot);
    for (uint32_t corner = 0; corner < polygon.count; corner++)
        for (uint32_t index = 0; index < set->listed_count; index++)
            if (set->plots[set->listed[index]].owner == 0)
                enlsvg_split_at(set, set->listed[index], polygon.points[corner]);
    for (uint32_t to = 0, from = polygon.count - 1; to < polygon.count; from = to++) {
        const enlsvg_blade blade = {set, polygon.points[from], polygon.points[to]};
        for (bool has_bent = true; has_bent; set->obstacles[slot].bends_door |= has_bent) {
            while (enlsvg_meet_barriers(&blade, false))
                continue; /* A split may move a barrier to a triangle that was passed. */
            enlsvg_draw_tight(&blade);
            has_bent = set->has_doors && enlsvg_meet_barriers(&blade, true);
        }
    }
    for (uint32_t index = 0; index < set->listed_count; index++) {
        const uint32_t triangle = set->listed[index];
        if (set->plots[triangle].owner == 0 &&
            enlsvg_overlaps(&set->mesh, triangle, polygon, false))
            enlsvg_block(set, slot, triangle);
    }
    enlsvg_tidy_edit(set);
}
