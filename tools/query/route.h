/* Finds paths as the options ask, and reports queries that have no answer. */
#ifndef ENLSVG_QUERY_ROUTE_H
#define ENLSVG_QUERY_ROUTE_H

#include <math.h>

#include "tools/query/session.h"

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
