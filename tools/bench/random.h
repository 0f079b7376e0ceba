/* SplitMix64, for the benchmark and the tests: one seed gives the same maps on every machine.
 * C leaves the order of arguments and operands open, so draw at most once in an expression. */
#ifndef ENLSVG_BENCH_RANDOM_H
#define ENLSVG_BENCH_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct rng {
    uint64_t state;
} rng;

static inline uint64_t rng_next(rng *random)
{
    uint64_t bits = random->state += UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
    return bits ^ bits >> 31;
}

/* From 0 to `limit` - 1. */
static inline int32_t rng_below(rng *random, int32_t limit)
{
    return (int32_t)((rng_next(random) >> 32) * (uint64_t)limit >> 32);
}

/* From `low` to `high`, both included. */
static inline int32_t rng_between(rng *random, int32_t low, int32_t high)
{
    return low + rng_below(random, high - low + 1);
}

static inline bool rng_percent(rng *random, int32_t percent)
{
    return rng_below(random, 100) < percent;
}

#endif
