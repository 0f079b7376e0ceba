/* The clock, and one way of timing queries for `enlsvg bench` and the benchmark. */
#ifndef ENLSVG_TOOLS_TIMING_H
#define ENLSVG_TOOLS_TIMING_H

#include <stddef.h>

/* Microseconds since some fixed moment. */
double now_us(void);

/* The median and p99 are by nearest rank. */
typedef struct spread {
    double mean, median, p99, max;
} spread;

/* Sorts the values, of which there is at least one. */
spread spread_of(double *values, size_t count);

typedef void timed_call(void *context, size_t number);

/* Microseconds a call, for the numbers below `count`. A round makes
 * every call once, so that none finds its own data left in the cache. One round warms up, and a
 * number's time is the median of the `rounds` that follow, which leaves out moments when the core
 * was taken away. With no `rounds`, the first is timed. */
spread time_calls(timed_call *call, void *context, size_t count, size_t rounds);

#endif
