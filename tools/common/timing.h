/* The clock, and one way of timing queries for `enlsvg bench` and the benchmark. */
#ifndef ENLSVG_TOOLS_TIMING_H
#define ENLSVG_TOOLS_TIMING_H

#include <stdbool.h>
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

/* Microseconds a call, for the numbers below `count`; false if there is no memory. A round makes
 * every call once, so that none finds its own data left in the cache. One round warms up, and a
 * number's time is the median of the `rounds` that follow, which leaves out moments when the core
 * was taken away. With no `rounds`, the first is timed. */
bool try_time_calls(timed_call *call, void *context, size_t count, size_t rounds, spread *times_us);

#endif
