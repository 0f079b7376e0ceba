/* An audit bakes a sketch, and fails the test unless every query on it is right.
 *
 * Where nothing needs rounding, the brute force takes its walls from the shapes. Elsewhere it takes
 * them from the file, and they must lie between the shapes' walls grown and shrunk by a little. */
#ifndef ENLSVG_TESTS_AUDIT_H
#define ENLSVG_TESTS_AUDIT_H

#include "tests/support/rim.h"
#include "tests/support/tracing.h"
#include "tests/support/trial.h"

typedef struct audit {
    sketch sketch;
    enlsvg_bake_options options;
    opened *opened;
    tracing tracing;
    rim rim;

    /* The call under way. */
    const char *call;
    spot start, goal;
} audit;

/* ---- audit.c */

/* Returns whether the walls came from the shapes. */
bool audit_bytes(const uint8_t *bytes, size_t size_bytes);

/* The walls that the query sees with its doors as they are, from the map's top-left corner. */
rim audit_walls_in_file(const opened *o);

_Noreturn void audit_fail(const audit *a, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* ---- audit_queries.c. A free start must be the rim's. */

enlsvg_point audit_point(const audit *a, spot at);

/* Every query that takes two points, and the nearest free point to the goal. */
void audit_pair(audit *a, spot start, spot goal);
void audit_many_goals(audit *a, spot start, const spot *goals, int goal_count);
/* With every door open. */
void audit_random_point(audit *a, spot start, uint64_t seed);

#endif
