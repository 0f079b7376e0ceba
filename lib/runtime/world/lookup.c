#include "lib/runtime/world/lookup.h"

#include "lib/runtime/mesh/hint.h"
#include "lib/runtime/world/set.h"

/* In units: a wall's free points stand no farther out from it. */
enum { ENLSVG_WALL_POINT_GAP = 2 };

/* Whether one corner at a vertex has a better claim to it than another; see enlsvg_is_sure(). */
static bool enlsvg_owns_vertex_sooner(enlsvg_ray_pair one, enlsvg_ray_pair other)
{
    const bool is_down = one.first.x >= 0 && one.last.x <= 0;
    const bool is_other_down = other.first.x >= 0 && other.last.x <= 0;
    if (is_down || is_other_down)
        return is_down && (!is_other_down || one.last.x == 0);
    return enlsvg_is_met_sooner(one.last, other.last);
}

typedef enum enlsvg_owners {
    ENLSVG_ANY_OWNER,
    ENLSVG_GROUND_OWNER,
    ENLSVG_FREE_OWNER
} enlsvg_owners;

static inline const enlsvg_obstacles *enlsvg_set_under(const enlsvg_space *space)
{
    return ((const enlsvg_set_lookup *)space->lookup)->set;
}

static inline bool enlsvg_counts(const enlsvg_space *space, enlsvg_owners owners, uint32_t triangle)
{
    return owners == ENLSVG_FREE_OWNER
               ? !enlsvg_is_blocked(space, triangle)
               : owners == ENLSVG_ANY_OWNER ||
                     enlsvg_is_ground_floor(enlsvg_set_under(space), triangle);
}

static uint32_t enlsvg_owner_of_vertex(const enlsvg_cdt *cdt, const enlsvg_space *space,
                                       enlsvg_owners owners, uint32_t first)
{
    const enlsvg_vec *points = cdt->points, at = points[enlsvg_half_start(cdt, first)];
    uint32_t owner = ENLSVG_NONE, spoke = first;
    enlsvg_ray_pair best = {{0, 0}, {0, 0}};
    do {
        const enlsvg_ray_pair rays = {enlsvg_minus(points[enlsvg_half_end(cdt, spoke)], at),
                                      enlsvg_minus(points[enlsvg_half_apex(cdt, spoke)], at)};
        if (enlsvg_counts(space, owners, spoke >> 2) &&
            (owner == ENLSVG_NONE || enlsvg_owns_vertex_sooner(rays, best))) {
            owner = spoke >> 2;
            best = rays;
        }
    } while ((spoke = enlsvg_next_spoke(cdt, spoke)) != first);
    return owner;
}

static uint32_t enlsvg_owner_of_point(const enlsvg_space *space, enlsvg_owners owners,
                                      enlsvg_vec point)
{
    const enlsvg_cdt *cdt = ((const enlsvg_set_lookup *)space->lookup)->cdt;
    uint32_t triangle = enlsvg_find_triangle(cdt, point);
    const uint32_t on = enlsvg_sides_of(space->mesh, triangle, point).on;
    if (enlsvg_is_at_vertex(on))
        return enlsvg_owner_of_vertex(cdt, space, owners,
                                      triangle << 2 | enlsvg_previous((on ^ 7) >> 1));
    if (on != 0) {
        const uint32_t half = triangle << 2 | on >> 1, across = enlsvg_twin(cdt, half) >> 2;
        if (enlsvg_counts(space, owners, across) &&
            (!enlsvg_counts(space, owners, triangle) ||
             enlsvg_comes_before(cdt->points[enlsvg_half_end(cdt, half)], point)))
            triangle = across;
    }
    return enlsvg_counts(space, owners, triangle) ? triangle : ENLSVG_NONE;
}

static uint32_t enlsvg_locate_in_set(const enlsvg_space *space, enlsvg_vec point)
{
    return enlsvg_owner_of_point(space, ENLSVG_FREE_OWNER, point);
}

static uint32_t enlsvg_locate_on_ground(const enlsvg_space *space, enlsvg_vec point)
{
    return enlsvg_owner_of_point(space, ENLSVG_GROUND_OWNER, point);
}

static uint32_t enlsvg_mouth_in_set(const enlsvg_space *space, enlsvg_vec point)
{
    return enlsvg_mouth_for(enlsvg_set_under(space), point);
}

static enlsvg_barrier enlsvg_barrier_of(const enlsvg_space *space,
                                        const enlsvg_cdt_segment *segment)
{
    if (segment->channel == ENLSVG_CHANNEL_COUNT)
        return segment->value == ENLSVG_COVER_OBSTACLE ? ENLSVG_OBSTACLE_BARRIER
                                                       : ENLSVG_WALL_BARRIER;
    const bool is_shut = segment->channel == ENLSVG_CHANNEL_ZONE
                             ? segment->value < enlsvg_set_under(space)->parts.zone_count &&
                                   space->blocked[segment->value]
                             : (segment->value & space->mask) != 0;
    return is_shut ? ENLSVG_OBSTACLE_BARRIER : ENLSVG_NO_BARRIER;
}

/* The mesh has no edge between obstacles that are flush, so this asks their outlines. The line is
 * tried a hair to each side, so that it passes along a face but not along a seam. */
static enlsvg_barrier enlsvg_barrier_in_set(const enlsvg_space *space, enlsvg_vec from,
                                            enlsvg_vec to)
{
    enlsvg_segments segments = enlsvg_set_under(space)->overlay.segments;
    enlsvg_barrier worst[2] = {ENLSVG_NO_BARRIER, ENLSVG_NO_BARRIER};
    segments.near = ((const enlsvg_set_lookup *)space->lookup)->near_segments;
    enlsvg_list_near(&segments, enlsvg_edge_of(from, to));
    for (uint32_t index = 0; index < segments.near_count; index++) {
        const enlsvg_cdt_segment *segment = &segments.items[segments.near[index]];
        const enlsvg_edge edge = segment->edge;
        if (enlsvg_side(edge.from, edge.to, from) < 0 || enlsvg_side(edge.from, edge.to, to) >= 0)
            continue;
        const enlsvg_barrier barrier = enlsvg_barrier_of(space, segment);
        for (int32_t hand = 0; hand < 2; hand++)
            if ((enlsvg_side(from, to, edge.from) < hand) !=
                    (enlsvg_side(from, to, edge.to) < hand) &&
                barrier > worst[hand])
                worst[hand] = barrier;
    }
    return worst[0] < worst[1] ? worst[0] : worst[1];
}

static inline void enlsvg_flood_into(enlsvg_set_lookup *own, enlsvg_triangle_flood *flood,
                                     uint32_t triangle)
{
    if ((own->marks[triangle] & flood->mark) == 0) {
        own->marks[triangle] |= flood->mark;
        flood->triangles[flood->count++] = triangle;
    }
}

/* `first` may be ENLSVG_NONE, for an empty one. */
static void enlsvg_begin_flood(enlsvg_set_lookup *own, enlsvg_triangle_flood *flood, uint32_t first)
{
    for (; own->marked_end < own->cdt->triangle_end; own->marked_end++)
        own->marks[own->marked_end] = 0;
    for (; flood->count > 0; flood->count--)
        own->marks[flood->triangles[flood->count - 1]] &= (uint8_t)~flood->mark;
    flood->next = 0;
    if (first != ENLSVG_NONE)
        enlsvg_flood_into(own, flood, first);
}

static uint32_t enlsvg_spread_home(enlsvg_set_lookup *own, const enlsvg_space *space)
{
    enlsvg_adjacent at = enlsvg_adjacent_of(own->home.triangles[own->home.next++]);
    for (uint32_t other;
         (other = enlsvg_next_adjacent(&own->set->parts, own->cdt, &at)) != ENLSVG_NONE;)
        if (!enlsvg_is_blocked(space, other))
            enlsvg_flood_into(own, &own->home, other);
    return at.triangle;
}

void enlsvg_flood_home(enlsvg_set_lookup *own, const enlsvg_space *space, uint32_t triangle)
{
    enlsvg_begin_flood(own, &own->home, triangle);
    while (own->home.next < own->home.count)
        enlsvg_spread_home(own, space);
}

static uint32_t enlsvg_spread_about(enlsvg_set_lookup *own, const enlsvg_space *space,
                                    int64_t reach)
{
    const enlsvg_cdt *cdt = own->cdt;
    const uint32_t triangle = own->about.triangles[own->about.next++];
    if (own->is_buried && !enlsvg_is_blocked(space, triangle))
        return triangle;
    for (uint32_t half = triangle << 2; half < (triangle << 2 | 3); half++) {
        const enlsvg_bounds bounds = enlsvg_bounds_of(cdt->points[enlsvg_half_start(cdt, half)],
                                                      cdt->points[enlsvg_half_end(cdt, half)]);
        const enlsvg_vec nearest =
            enlsvg_nearest_within(enlsvg_widened(bounds, ENLSVG_WALL_POINT_GAP), own->point);
        if (enlsvg_neighbour_at(cdt, half) != 0 &&
            enlsvg_square_distance(nearest, own->point) <= reach &&
            (!own->is_buried || enlsvg_is_ground_floor(own->set, enlsvg_twin(cdt, half) >> 2)))
            enlsvg_flood_into(own, &own->about, enlsvg_twin(cdt, half) >> 2);
    }
    return triangle;
}

static void enlsvg_begin_near_in_set(const enlsvg_space *space, enlsvg_vec point, uint32_t home)
{
    enlsvg_set_lookup *own = (enlsvg_set_lookup *)space->lookup;
    own->point = point;
    own->is_buried = home != ENLSVG_NONE && enlsvg_is_blocked(space, home);
    enlsvg_begin_flood(own, &own->about,
                       own->is_buried ? home
                                      : enlsvg_owner_of_point(space, ENLSVG_ANY_OWNER, point));
    enlsvg_begin_flood(own, &own->home, own->is_buried ? ENLSVG_NONE : home);
}

/* The floods take turns, as either one meets all the walls that count. So a unit that is walled in
 * costs no more than its pen, however far away the point is. */
static uint32_t enlsvg_next_near_in_set(const enlsvg_space *space, int64_t reach)
{
    enlsvg_set_lookup *own = (enlsvg_set_lookup *)space->lookup;
    const bool has_home = own->home.count > 0;
    if (own->about.next == own->about.count || (has_home && own->home.next == own->home.count))
        return ENLSVG_NONE;
    return has_home && own->home.next < own->about.next ? enlsvg_spread_home(own, space)
                                                        : enlsvg_spread_about(own, space, reach);
}

void enlsvg_cut_set_lookup(enlsvg_arena *arena, enlsvg_set_lookup *own, const enlsvg_obstacles *set)
{
    const enlsvg_cdt *cdt = &set->overlay.cdt;
    const uint32_t triangles = 2 * cdt->vertex_capacity;
    const enlsvg_triangle_flood about = {ENLSVG_CUT(arena, triangles, uint32_t), 0, 0, 1};
    const enlsvg_triangle_flood home = {ENLSVG_CUT(arena, triangles, uint32_t), 0, 0, 2};
    own->lookup.locate = enlsvg_locate_in_set;
    own->lookup.locate_on_ground = enlsvg_locate_on_ground;
    own->lookup.barrier_between = enlsvg_barrier_in_set;
    own->lookup.mouth_for = enlsvg_mouth_in_set;
    own->lookup.begin_near = enlsvg_begin_near_in_set;
    own->lookup.next_near = enlsvg_next_near_in_set;
    own->cdt = cdt;
    own->set = set;
    own->near_segments = ENLSVG_CUT(arena, set->overlay.segments.capacity, uint32_t);
    own->marks = ENLSVG_CUT(arena, triangles, uint8_t);
    own->marked_end = 0;
    own->about = about;
    own->home = home;
}
