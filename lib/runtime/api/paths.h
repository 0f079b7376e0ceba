/* What the calls that give a path share. */
#ifndef ENLSVG_RUNTIME_API_PATHS_H
#define ENLSVG_RUNTIME_API_PATHS_H

#include "lib/runtime/api/query.h"

/* A path query's outputs. A NULL `count` asks for the length alone. */
typedef struct enlsvg_path_output {
    enlsvg_point *points;
    size_t capacity, *count;
    double *length;
} enlsvg_path_output;

static inline enlsvg_path_output enlsvg_output_of(enlsvg_point *points, size_t capacity,
                                                  size_t *count, double *length)
{
    enlsvg_path_output output;
    output.points = points;
    output.capacity = capacity;
    output.count = count;
    output.length = length;
    return output;
}

/* Zeroes the outputs of a call that gives points, and says whether its arguments are allowed. */
bool enlsvg_begin_path(const enlsvg_query *query, const enlsvg_path_output *output);

/* Writes a path that a search has found. */
enlsvg_status enlsvg_give_trail(enlsvg_query *query, enlsvg_vec start, const enlsvg_trail *trail,
                                enlsvg_vec goal, uint64_t cost, const enlsvg_path_output *output);

/* As enlsvg_find_path(), from a site to one that it can reach. */
enlsvg_status enlsvg_give_path(enlsvg_query *query, const enlsvg_site sites[2],
                               const enlsvg_path_output *output);

/* The path between a caller's points, for a query that has obstacles. */
enlsvg_status enlsvg_give_past_obstacles(enlsvg_query *query, enlsvg_point start, enlsvg_point goal,
                                         const enlsvg_path_output *output);

#endif
