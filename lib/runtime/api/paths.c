#include "lib/runtime/api/paths.h"

#include "lib/runtime/route/waypoints.h"

bool enlsvg_begin_path(const enlsvg_query *query, const enlsvg_path_output *output)
{
    if (output->count != NULL)
        *output->count = 0;
    if (output->length != NULL)
        *output->length = 0;
    return query != NULL && output->count != NULL &&
           (output->points != NULL || output->capacity == 0);
}

enlsvg_status enlsvg_give_trail(enlsvg_query *query, enlsvg_vec start, const enlsvg_trail *trail,
                                enlsvg_vec goal, uint64_t cost, const enlsvg_path_output *output)
{
    enlsvg_router *router = &query->router;
    if (output->length != NULL)
        *output->length = enlsvg_give_length(&query->units, cost);
    if (output->count == NULL)
        return ENLSVG_OK;
    *output->count =
        router->costs != NULL
            ? router->costs->write(router, &query->units, output->points, output->capacity)
        : router->links != NULL ? router->links->write(router, &query->units, start, trail, goal,
                                                       output->points, output->capacity)
                                : enlsvg_write_waypoints(&query->units, start, trail, goal,
                                                         output->points, output->capacity);
    return *output->count > output->capacity ? ENLSVG_SHORT_BUFFER : ENLSVG_OK;
}

enlsvg_status enlsvg_give_path(enlsvg_query *query, const enlsvg_site sites[2],
                               const enlsvg_path_output *output)
{
    enlsvg_trail trail;
    const enlsvg_trip trip = enlsvg_trip_of(sites[ENLSVG_START], sites[ENLSVG_GOAL],
                                            output->count != NULL ? &trail : NULL);
    const uint64_t cost = enlsvg_route(&query->router, &trip);
    if (cost >= ENLSVG_INFINITE)
        return ENLSVG_CORRUPT;
    return enlsvg_give_trail(query, trip.start.point, &trail, trip.goal.point, cost, output);
}

static ENLSVG_INLINE enlsvg_status enlsvg_give_path_between(enlsvg_query *query, enlsvg_point start,
                                                            enlsvg_point goal,
                                                            const enlsvg_path_output *output)
{
    enlsvg_site sites[2];
    const enlsvg_status status = enlsvg_find_ends(query, start, goal, sites);
    return status == ENLSVG_OK ? enlsvg_give_path(query, sites, output) : status;
}

enlsvg_status enlsvg_give_past_obstacles(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                         const enlsvg_path_output *output)
{
    enlsvg_vec from, to;
    enlsvg_trail trail;
    const uint64_t cost = enlsvg_check_workspaces(query) == ENLSVG_OK &&
                                  !enlsvg_mixes_units(query) &&
                                  enlsvg_take_point(&query->units, start, 0, &from) &&
                                  enlsvg_take_point(&query->units, goal, 0, &to)
                              ? enlsvg_route_past_obstacles(&query->router, from, to, &trail)
                              : ENLSVG_INFINITE;
    return cost < ENLSVG_INFINITE ? enlsvg_give_trail(query, from, &trail, to, cost, output)
                                  : enlsvg_give_path_between(query, start, goal, output);
}

static ENLSVG_INLINE enlsvg_status enlsvg_answer_path(enlsvg_query *query, enlsvg_point start,
                                                      enlsvg_point goal,
                                                      const enlsvg_path_output *output)
{
    return query->router.world != NULL ? query->give_past_obstacles(query, start, goal, output)
                                       : enlsvg_give_path_between(query, start, goal, output);
}

enlsvg_status enlsvg_find_path(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                               enlsvg_point *points, size_t capacity, size_t *count, double *length)
{
    const enlsvg_path_output output = enlsvg_output_of(points, capacity, count, length);
    if (!enlsvg_begin_path(query, &output))
        return ENLSVG_BAD_ARGUMENT;
    return enlsvg_answer_path(query, start, goal, &output);
}

enlsvg_status enlsvg_find_length(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                 double *length)
{
    const enlsvg_path_output output = enlsvg_output_of(NULL, 0, NULL, length);
    if (length != NULL)
        *length = 0;
    if (query == NULL || length == NULL)
        return ENLSVG_BAD_ARGUMENT;
    return enlsvg_answer_path(query, start, goal, &output);
}
