/* Between the user's units, which with --world are the source's, and the runtime's tiles. */
#ifndef ENLSVG_QUERY_UNITS_H
#define ENLSVG_QUERY_UNITS_H

#include "tools/query/session.h"

enlsvg_point point_in_tiles(const session *s, enlsvg_point point);
enlsvg_point step_in_tiles(const session *s, enlsvg_point step);

/* A limit on distance; negative means none. Where tiles are not square, the longer side counts. */
double limit_in_tiles(const session *s, double limit);

/* A tile's side in the user's units. Exits if that depends on the heading. */
double tile_length(const session *s);

/* The length of `s->route` in the user's units. */
double route_length(const session *s, double length_in_tiles);

/* Prints a length that is in the user's units, with six decimals, and then `ending`. */
void print_length(double length, char ending);

/* Each takes tiles and prints "X Y" in the user's units. A point in tiles is printed exactly. */
void print_point(const session *s, enlsvg_point point);
void print_normal(const session *s, enlsvg_point normal);

#endif
