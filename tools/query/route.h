/* Finds paths as the options ask, and reports queries that have no answer. */
#ifndef ENLSVG_QUERY_ROUTE_H
#define ENLSVG_QUERY_ROUTE_H

#include <math.h>

#include "tools/query/session.h"

/* Rows for the table of a command that calls use_snap_options(). */
#define SNAP_OPTIONS(s)                                                                            \
    {"--snap", NULL, "move a blocked end to the nearest free point", .flag = &(s)->snap},          \
    {                                                                                              \
        "--snap-distance", "D", "as --snap, but move it no further than D",                        \
            .number = &(s)->snap_distance, .max = INFINITY                                         \
    }

/* The same, with all else that says where a point is free. */
#define PLACE_OPTIONS(s) SNAP_OPTIONS(s), CLOSED_OPTION(s), OBSTACLE_OPTIONS(s), WORLD_OPTION(s)

/* For one that calls find_route(). */
#define ROUTE_OPTIONS(s)                                                                           \
    SNAP_OPTIONS(s),                                                                               \
        {"--closest", NULL, "if the goal is out of reach, get as close as possible",               \
         .flag = &(s)->closest},                                                                   \
        {"--within", "R", "stop as soon as the goal is within R; it may be blocked",               \
         .number = &(s)->within, .max = INFINITY},                                                 \
        {"--target-size", "W,H", "the goal is the centre of a rectangle of this size",             \
         .text = &(s)->target_size},                                                               \
        {"--in-sight", NULL, "stop only where the goal is in sight too", .flag = &(s)->in_sight},  \
        {"--sight-map", "OTHER", "as --in-sight, judged on another bake of the map",               \
         .text = &(s)->sight_path},                                                                \
        {"--sight-agent", "NAME", "as --in-sight, judged for another agent",                       \
         .text = &(s)->sight_agent},                                                               \
        CLOSED_OPTION(s), OBSTACLE_OPTIONS(s), WORLD_OPTION(s)

/* For one that draws points. The limit is the largest whole number that a bound holds exactly. */
#define DRAW_OPTIONS(seed, count)                                                                  \
    {"--seed", "N", "the same seed gives the same points (default: 0)", .integer = (seed),         \
     .max = 9007199254740991.0},                                                                   \
    {                                                                                              \
        "--count", "N", "how many points (default: 1)", .integer = (count), .min = 1, .max = 1e9   \
    }

/* Gives the open query the snap distance that was asked for, if any. */
void use_snap_options(const session *s);

/* Reads the operands as points, opens the map, and returns the first in tiles. */
enlsvg_point open_at_start(session *s);

/* Takes and gives tiles. `s->route` is empty unless the status is ENLSVG_OK or ENLSVG_PARTIAL. */
enlsvg_status find_route(session *s, enlsvg_point start, enlsvg_point goal, double *length);

/* Each prints a line: `s->route` with its length in tiles; and a point, or else the status. */
void print_route(const session *s, bool is_partial, double length);
cli_exit print_found(const session *s, enlsvg_status status, enlsvg_point point);

/* Prints the status as a line, and returns CLI_EXIT_FAILED. */
cli_exit print_refusal(const session *s, enlsvg_status status);

/* Exits if the status is a fault, not an answer. */
void expect_answer(const session *s, enlsvg_status status);

#endif
