/* A crowd on any map, which gets seeded orders of every kind. Nothing here fails a test, and all
 * numbers are exact binary fractions, so it also serves the fuzzer and the portable answers. */
#ifndef ENLSVG_TESTS_MARCH_H
#define ENLSVG_TESTS_MARCH_H

#include "enlsvg_crowd.h"
#include "tests/support/testing.h"
#include "tools/bench/random.h"

enum { MARCH_UNITS = 24 };

typedef struct march {
    const enlsvg_info *info;
    enlsvg_crowd
        *crowd; /* Free it. Its block was just as long as asked for, and full of rubbish. */
    enlsvg_point positions[MARCH_UNITS], velocities[MARCH_UNITS];
    enlsvg_unit_state states[MARCH_UNITS];
} march;

/* The query must be in tiles. */
march march_new(enlsvg_query *query, const enlsvg_info *info);

/* Adds, removes, changes or orders a unit. Returns its number. */
uint32_t march_order(march *m, rng *random);

/* Steps, and reads all the units. */
enlsvg_status march_step(march *m);

/* Gives orders and steps. Returns a hash of all that was read. Allocates nothing. */
uint64_t march_on(march *m, rng *random, int steps);

/* A block to free. */
uint8_t *march_save(const enlsvg_crowd *crowd, size_t *size_bytes);

#endif
