/* Digs and fills. The polygon is drawn among the walls for a moment, and the triangles under it
 * that are of the other kind of ground are marked. The walls that touch the dig are then replaced:
 * by what is left of them, and the rest of the marked triangles' border. */
#include "lib/runtime/cdt/sort.h"
#include "lib/runtime/world/set.h"

/* In units. A wall that stays within a dig's margin for longer than this runs along the dig. */
enum { ENLSVG_LEAST_CRACK = 6 };

typedef struct enlsvg_dig {
    enlsvg_wall_list *walls;
    enlsvg_cdt *cdt;
    bool makes_wall;
    bool is_full;
} enlsvg_dig;

static inline bool enlsvg_is_under_dig(const enlsvg_dig *dig, uint32_t triangle)
{
    return enlsvg_cover_of(dig->cdt, triangle)[0] % ENLSVG_COVER_DIG_MARGIN >= ENLSVG_COVER_DIG;
}

static inline bool enlsvg_is_under_margin(const enlsvg_dig *dig, uint32_t triangle)
{
    return enlsvg_cover_of(dig->cdt, triangle)[0] % ENLSVG_COVER_OBSTACLE >=
           ENLSVG_COVER_DIG_MARGIN;
}

/* Whether a triangle is not yet what the dig makes. */
static inline bool enlsvg_is_other_ground(const enlsvg_dig *dig, uint32_t triangle)
{
    return ((enlsvg_cover_of(dig->cdt, triangle)[0] & ENLSVG_COVER_WALL) != 0) != dig->makes_wall;
}

static inline bool enlsvg_is_marked(const enlsvg_dig *dig, uint32_t triangle)
{
    return (dig->cdt->flags[triangle] & ENLSVG_MARKED) != 0;
}

/* Rounding leaves cracks between a slanted side and a wall that it was meant to touch. A vertex of
 * one is on the dig, inside its margin, or at the end of a wall that runs along it. */
static bool enlsvg_may_bound_crack(const enlsvg_dig *dig, uint32_t vertex)
{
    const enlsvg_cdt *cdt = dig->cdt;
    const uint32_t first = enlsvg_first_spoke(cdt, vertex);
    uint32_t spoke = first;
    bool is_inside = true;
    do {
        const uint32_t right = spoke >> 2, left = enlsvg_twin(cdt, spoke) >> 2;
        const int64_t square =
            enlsvg_square_distance(cdt->points[vertex], cdt->points[enlsvg_half_end(cdt, spoke)]);
        if (enlsvg_is_under_dig(dig, right) ||
            (enlsvg_is_other_ground(dig, right) != enlsvg_is_other_ground(dig, left) &&
             enlsvg_is_under_margin(dig, enlsvg_is_other_ground(dig, right) ? right : left) &&
             square > (int64_t)ENLSVG_LEAST_CRACK * ENLSVG_LEAST_CRACK))
            return true;
        is_inside &= enlsvg_is_under_margin(dig, right);
    } while ((spoke = enlsvg_next_spoke(cdt, spoke)) != first);
    return is_inside;
}

static bool enlsvg_must_change(const enlsvg_dig *dig, uint32_t triangle)
{
    const uint32_t *vertex = dig->cdt->triangles[triangle].vertex;
    if (enlsvg_is_unused(dig->cdt, triangle) || !enlsvg_is_other_ground(dig, triangle) ||
        (enlsvg_cover_of(dig->cdt, triangle)[0] & ENLSVG_COVER_OFF_MAP) != 0)
        return false;
    for (uint32_t index = 0; index < 3; index++) /* In case the file is malformed. */
        if (!enlsvg_is_within(dig->cdt->points[vertex[index]], dig->cdt->extent))
            return false;
    return enlsvg_is_under_dig(dig, triangle) ||
           (enlsvg_is_under_margin(dig, triangle) && enlsvg_may_bound_crack(dig, vertex[0]) &&
            enlsvg_may_bound_crack(dig, vertex[1]) && enlsvg_may_bound_crack(dig, vertex[2]));
}

static void enlsvg_pick_walls_at(const enlsvg_dig *dig, uint32_t vertex)
{
    enlsvg_segments *segments = &dig->walls->overlay->segments;
    const enlsvg_vec point = dig->cdt->points[vertex];
    enlsvg_list_near(segments, enlsvg_edge_of(point, point));
    for (uint32_t index = 0; index < segments->near_count; index++) {
        enlsvg_cdt_segment *wall = &segments->items[segments->near[index]];
        if (enlsvg_is_wall_segment(wall) && !wall->is_picked &&
            enlsvg_meets_pixel(wall->edge, point)) {
            wall->is_picked = true;
            dig->walls->picked[dig->walls->picked_count++] = segments->near[index];
        }
    }
}

static void enlsvg_keep_piece(enlsvg_dig *dig, uint32_t from, uint32_t to)
{
    enlsvg_wall_list *walls = dig->walls;
    dig->is_full |= walls->piece_count == walls->piece_capacity;
    if (!dig->is_full)
        walls->pieces[walls->piece_count++] =
            enlsvg_edge_of(dig->cdt->points[from], dig->cdt->points[to]);
}

static inline bool enlsvg_is_in_dig(const enlsvg_dig *dig, uint32_t triangle)
{
    return !enlsvg_is_unused(dig->cdt, triangle) &&
           (enlsvg_is_marked(dig, triangle) || enlsvg_is_under_dig(dig, triangle));
}

/* Picks the walls at a triangle of the dig, and keeps its edges that become walls. Any vertex may
 * have walls: a sliver that rounding has flattened has no triangle to mark. */
static void enlsvg_trace_triangle(enlsvg_dig *dig, uint32_t triangle)
{
    const enlsvg_cdt *cdt = dig->cdt;
    for (uint32_t half = triangle << 2; half < (triangle << 2 | 3); half++) {
        const uint32_t start = enlsvg_half_start(cdt, half), end = enlsvg_half_end(cdt, half);
        const uint32_t beyond = enlsvg_twin(cdt, half) >> 2, home = cdt->triangle_at[start];
        if (home == triangle || !enlsvg_is_in_dig(dig, home))
            enlsvg_pick_walls_at(dig, start);
        if (enlsvg_is_marked(dig, triangle) && !enlsvg_is_marked(dig, beyond) &&
            enlsvg_is_other_ground(dig, beyond))
            enlsvg_keep_piece(dig, dig->makes_wall ? end : start, dig->makes_wall ? start : end);
    }
}

/* Keeps what is left of a picked wall. A slanted one stays bent as it now is, so the walls that are
 * bent with it must be replaced too. */
static void enlsvg_trace_picked(enlsvg_dig *dig, enlsvg_edge wall)
{
    enlsvg_overlay *overlay = dig->walls->overlay;
    const uint32_t *route = overlay->route;
    enlsvg_list_pixels(overlay, wall);
    for (uint32_t index = 1; !enlsvg_is_upright(wall) && index + 1 < overlay->route_count; index++)
        enlsvg_pick_walls_at(dig, route[index]);
    enlsvg_pull_route_tight(overlay, wall);
    for (uint32_t index = 1; index < overlay->route_count; index++) {
        const uint32_t half = enlsvg_half_between(dig->cdt, route[index - 1], route[index]);
        if (half == ENLSVG_NONE || !(enlsvg_is_marked(dig, half >> 2) ||
                                     enlsvg_is_marked(dig, enlsvg_twin(dig->cdt, half) >> 2)))
            enlsvg_keep_piece(dig, route[index - 1], route[index]);
    }
}

static inline enlsvg_edge enlsvg_downward(enlsvg_edge edge)
{
    return enlsvg_comes_before(edge.from, edge.to) ? edge : enlsvg_edge_of(edge.to, edge.from);
}

/* By slope, then by line, then along that. */
static bool enlsvg_is_earlier_piece(const void *context, const void *one, const void *other)
{
    const enlsvg_edge a = enlsvg_downward(*(const enlsvg_edge *)one);
    const enlsvg_edge b = enlsvg_downward(*(const enlsvg_edge *)other);
    const int64_t turn = enlsvg_cross(enlsvg_edge_step(a), enlsvg_edge_step(b));
    const int64_t order = turn != 0 ? turn : enlsvg_side(a.from, a.to, b.from);
    (void)context;
    return order != 0 ? order > 0 : enlsvg_comes_before(a.from, b.from);
}

/* Pieces that rounding has laid back to back cancel, and those in line become one wall. */
static void enlsvg_join_pieces(enlsvg_wall_list *walls)
{
    enlsvg_edge *pieces = walls->pieces;
    uint32_t count = 0;
    enlsvg_heapsort(pieces, walls->piece_count, sizeof *pieces, enlsvg_is_earlier_piece, NULL);
    for (uint32_t index = 0; index < walls->piece_count; index++) {
        if (count > 0 && enlsvg_same(pieces[count - 1].from, pieces[index].to) &&
            enlsvg_same(pieces[count - 1].to, pieces[index].from))
            count--;
        else
            pieces[count++] = pieces[index];
    }
    walls->piece_count = count > 0;
    for (uint32_t index = 1; index < count; index++) {
        enlsvg_edge *last = &pieces[walls->piece_count - 1], piece = pieces[index];
        const bool is_parallel =
            enlsvg_cross(enlsvg_edge_step(*last), enlsvg_edge_step(piece)) == 0;
        if (is_parallel && enlsvg_same(last->to, piece.from))
            last->to = piece.to;
        else if (is_parallel && enlsvg_same(piece.to, last->from))
            last->from = piece.from;
        else
            pieces[walls->piece_count++] = piece;
    }
}

/* Leaves out each wall that would be replaced by itself, and takes the flags off the others. */
static void enlsvg_keep_differences(enlsvg_wall_list *walls)
{
    enlsvg_cdt_segment *items = walls->overlay->segments.items;
    uint32_t count = 0;
    for (uint32_t index = 0; index < walls->piece_count; index++) {
        const uint32_t number = enlsvg_stored_wall(walls, walls->pieces[index]);
        if (number != ENLSVG_NONE && items[number].is_picked)
            items[number].is_picked = false;
        else
            walls->pieces[count++] = walls->pieces[index];
    }
    walls->piece_count = count;
    count = 0;
    for (uint32_t index = 0; index < walls->picked_count; index++) {
        const uint32_t number = walls->picked[count] = walls->picked[index];
        count += items[number].is_picked;
        items[number].is_picked = false;
    }
    walls->picked_count = count;
}

/* Fills `picked` and `pieces`. False if there are too many pieces. */
static bool enlsvg_plan_dig(enlsvg_wall_list *walls, bool makes_wall)
{
    enlsvg_cdt *cdt = &walls->overlay->cdt;
    enlsvg_dig dig = {walls, cdt, makes_wall, false};
    enlsvg_settle_covers(cdt);
    walls->picked_count = walls->piece_count = 0;
    for (uint32_t index = 0; index < cdt->changed_count; index++)
        if (enlsvg_must_change(&dig, cdt->changed[index]))
            cdt->flags[cdt->changed[index]] |= ENLSVG_MARKED;
    for (uint32_t index = 0; index < cdt->changed_count; index++)
        if (enlsvg_is_in_dig(&dig, cdt->changed[index]))
            enlsvg_trace_triangle(&dig, cdt->changed[index]);
    for (uint32_t index = 0; index < walls->picked_count; index++)
        enlsvg_trace_picked(&dig, walls->overlay->segments.items[walls->picked[index]].edge);
    enlsvg_clear_flags(cdt, cdt->changed, cdt->changed_count, ENLSVG_MARKED);
    enlsvg_join_pieces(walls);
    enlsvg_keep_differences(walls);
    return !dig.is_full;
}

/* If the new walls do not fit, or are only tried, the old ones are put back. Those fitted before,
 * so they fit again.
 */
static bool enlsvg_replace_walls(enlsvg_obstacles *set, bool is_trial)
{
    enlsvg_wall_list *walls = &set->walls;
    uint32_t laid = 0;
    for (uint32_t index = 0; index < walls->picked_count; index++)
        enlsvg_lift_wall(set, walls->picked[index]);
    while (laid < walls->piece_count && enlsvg_lay_wall(set, walls->pieces[laid]))
        laid++;
    const bool fits = laid == walls->piece_count && enlsvg_grow_walls(set);
    if (fits && !is_trial) {
        for (uint32_t index = 0; index < walls->picked_count; index++)
            enlsvg_drop_wall(walls, walls->picked[index]);
        return true;
    }
    while (laid-- > 0) {
        const uint32_t number = enlsvg_stored_wall(walls, walls->pieces[laid]);
        enlsvg_lift_wall(set, number);
        enlsvg_drop_wall(walls, number);
    }
    for (uint32_t index = 0; index < walls->picked_count; index++)
        enlsvg_lay_wall(set, walls->overlay->segments.items[walls->picked[index]].edge);
    enlsvg_grow_walls(set);
    return fits;
}

enlsvg_status enlsvg_change_ground(enlsvg_obstacles *set, enlsvg_polygon polygon, bool makes_wall,
                                   bool is_trial)
{
    enlsvg_overlay *overlay = set->walls.overlay;
    const enlsvg_grid_ring ring = enlsvg_round_dig(polygon, set->ring);
    enlsvg_set_outline outlines[2] = {
        enlsvg_ring_outline(ring, ENLSVG_CHANNEL_COUNT, ENLSVG_COVER_DIG),
        enlsvg_ring_outline(ring, ENLSVG_CHANNEL_COUNT, ENLSVG_COVER_DIG_MARGIN)};
    const uint32_t count = enlsvg_is_upright_ring(ring) ? 1 : 2;
    uint32_t drawn = 0;
    outlines[1].ring.body = enlsvg_margin_body();
    const enlsvg_bounds about = enlsvg_widened(enlsvg_ring_bounds(ring), ENLSVG_CELL);
    enlsvg_focus_on(&overlay->segments, about);
    if (overlay != &set->overlay)
        enlsvg_focus_on(&set->overlay.segments, enlsvg_widened(about, set->agent.corners[0].y));
    while (drawn < count && enlsvg_add_outline(overlay, &outlines[drawn]))
        drawn++;
    const bool fits = drawn == count && enlsvg_plan_dig(&set->walls, makes_wall) &&
                      enlsvg_replace_walls(set, is_trial);
    while (drawn-- > 0)
        enlsvg_remove_outline(overlay, &outlines[drawn]);
    enlsvg_end_edit(set);
    return fits ? (enlsvg_status)ENLSVG_OK : enlsvg_ask_for_ground(set, polygon.count);
}
