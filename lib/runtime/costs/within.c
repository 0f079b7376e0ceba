/* A path to within range, on a map with costs. Paths to points all round the range are each cut
 * where they first come into it. The best end then moves along the edge in ever smaller steps. */
#include "lib/runtime/route/within.h"
#include "lib/runtime/costs/state.h"
#include "lib/runtime/search/within.h"

enum { ENLSVG_RIM_POINTS = 12, ENLSVG_FINEST_SHIFT_SHARE = 64 };

typedef struct enlsvg_approach_by_costs {
    enlsvg_router *router;
    const enlsvg_vicinity *vicinity;
    enlsvg_trip trip;
    uint64_t cost;
    enlsvg_vec end, before; /* The best path's last step. */
} enlsvg_approach_by_costs;

static bool enlsvg_is_in_vicinity(const enlsvg_vicinity *vicinity, enlsvg_vec point)
{
    return enlsvg_is_within(point, vicinity->extent) && enlsvg_is_in_range(vicinity, point) &&
           enlsvg_sees_face(vicinity, point);
}

/* Moves `to` back along a step to where that comes into the vicinity. False if it does not. */
static bool enlsvg_cut_step(const enlsvg_cost_state *state, const enlsvg_vicinity *vicinity,
                            const enlsvg_stop *from, enlsvg_stop *to)
{
    const enlsvg_vec start = from->spot.point, end = to->spot.point;
    int32_t outside = 0, inside = enlsvg_major_length(enlsvg_minus(end, start));
    if (!enlsvg_is_in_vicinity(vicinity, end))
        return false;
    while (to->link == ENLSVG_NONE && inside - outside > 1) {
        const int32_t middle = (outside + inside) / 2;
        bool is_inside = false;
        for (uint32_t hand = 0; hand < 2 && !is_inside; hand++) {
            enlsvg_stop cut = *to;
            cut.spot.point = enlsvg_point_beside(start, end, middle, hand);
            is_inside = enlsvg_is_in_vicinity(vicinity, cut.spot.point) &&
                        enlsvg_step_to(state, from, &cut);
            *to = is_inside ? cut : *to;
        }
        inside = is_inside ? middle : inside;
        outside = is_inside ? outside : middle;
    }
    return true;
}

/* True if the path to a point gives a better end. */
static bool enlsvg_try_approach(enlsvg_approach_by_costs *own, enlsvg_vec point)
{
    const enlsvg_cost_state *state = (const enlsvg_cost_state *)own->router->costs;
    uint64_t cost = 0;
    if (enlsvg_cost_to_point(own->router, &own->trip, point) >= ENLSVG_INFINITE)
        return false;
    for (uint32_t index = 1; index < state->stop_count && cost < own->cost; index++) {
        enlsvg_stop *stop = &state->stops[index];
        enlsvg_know_cost(state, stop);
        const bool is_there = enlsvg_cut_step(state, own->vicinity, stop - 1, stop);
        cost += stop->cost;
        if (is_there && cost < own->cost) {
            own->cost = cost;
            own->end = stop->spot.point;
            own->before = stop[-1].spot.point;
            return true;
        }
    }
    return false;
}

static enlsvg_vec enlsvg_go_toward(enlsvg_vec from, enlsvg_vec direction, int64_t steps)
{
    return enlsvg_vec_of(from.x + (int32_t)(direction.x * steps / (1 << ENLSVG_UNIT_BITS)),
                         from.y + (int32_t)(direction.y * steps / (1 << ENLSVG_UNIT_BITS)));
}

/* Each try aims a little deeper, so that it is cut at the edge again. */
static void enlsvg_shift_end(enlsvg_approach_by_costs *own, int64_t radius)
{
    const enlsvg_vec middle = enlsvg_middle_of(&own->vicinity->target);
    for (int64_t steps = radius / 4; steps > radius / ENLSVG_FINEST_SHIFT_SHARE; steps /= 2) {
        for (int32_t hand = -1; hand < 2 && !enlsvg_same(own->end, own->before); hand += 2) {
            const enlsvg_vec ahead = enlsvg_direction_of(enlsvg_minus(own->end, own->before));
            const enlsvg_vec aside =
                enlsvg_go_toward(own->end, enlsvg_right_of(ahead), hand * steps);
            const enlsvg_vec inward = own->vicinity->sight == NULL && !enlsvg_same(middle, aside)
                                          ? enlsvg_direction_of(enlsvg_minus(middle, aside))
                                          : ahead;
            if (enlsvg_try_approach(own, enlsvg_go_toward(aside, inward, steps)))
                break;
        }
    }
}

uint64_t enlsvg_within_by_costs(enlsvg_router *router, enlsvg_site start,
                                const enlsvg_vicinity *vicinity, enlsvg_vec *end)
{
    static const enlsvg_vec ways[ENLSVG_RIM_POINTS / 4] = {{1, 0}, {7, 4}, {4, 7}};
    const enlsvg_rectangle *target = &vicinity->target;
    const int64_t range = (int64_t)(enlsvg_root(vicinity->reach) >> ENLSVG_COST_SHIFT);
    const int64_t radius = range + (int64_t)(enlsvg_radius_of(target) >> ENLSVG_COST_SHIFT);
    enlsvg_approach_by_costs own = {router, vicinity,    enlsvg_trip_of(start, start, NULL),
                                    0,      start.point, start.point};
    if (!enlsvg_is_in_vicinity(vicinity, start.point)) {
        own.cost = ENLSVG_INFINITE;
        enlsvg_try_approach(&own, enlsvg_middle_of(target));
        for (uint32_t index = 0; index < ENLSVG_RIM_POINTS; index++) {
            enlsvg_vec way = enlsvg_direction_of(ways[index / 4]);
            for (uint32_t turn = 0; turn < index % 4; turn++)
                way = enlsvg_right_of(way);
            const enlsvg_vec face = enlsvg_nearest_in(
                target, enlsvg_go_toward(enlsvg_middle_of(target), way, radius - range));
            enlsvg_try_approach(&own, enlsvg_go_toward(face, way, range - range / 16));
        }

        /* The end of the shortest way finds a nook or a slit that those points miss. */
        if ((own.cost == ENLSVG_INFINITE || vicinity->sight != NULL) &&
            enlsvg_find_any_end(router, start, vicinity, end))
            enlsvg_try_approach(&own, *end);
        if (own.cost == ENLSVG_INFINITE)
            return own.cost;
        enlsvg_shift_end(&own, radius);
    }
    *end = own.end;
    return enlsvg_cost_to_point(router, &own.trip, own.end);
}
