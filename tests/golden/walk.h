/* Judges a path on a map whose source is not at hand, by the walls in its file. */
#ifndef ENLSVG_TESTS_GOLDEN_WALK_H
#define ENLSVG_TESTS_GOLDEN_WALK_H

#include "tests/support/ask.h"
#include "tests/support/opened.h"

/* The length of the path that `o->query` has just found for `q`, with the costs of its links.
 * INFINITY if a step is neither a legal walk nor an open link. */
double walk_length(const opened *o, question q, const enlsvg_point *points, size_t count);

#endif
