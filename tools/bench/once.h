/* Times calls that are made once each. A call that is repeated finds its own data in the caches
 * and its own branches in the predictor, which a game's never does. */
#ifndef ENLSVG_BENCH_ONCE_H
#define ENLSVG_BENCH_ONCE_H

#include "tools/common/options.h"
#include "tools/common/timing.h"

/* Microseconds a call, for the numbers below `count`. The mean leaves out the slowest call in 500:
 * those are moments when the core was taken away. */
spread time_once(timed_call *call, void *context, size_t count);

/* The same, but before each call it passes over `sweep_bytes` of other memory, as the rest of a
 * frame would. C has no way to empty a cache but to fill it, so give twice the largest one. */
spread time_once_cold(timed_call *call, void *context, size_t count, size_t sweep_bytes);

enum { HISTORY_RUNS = 3 };

/* For calls that build on each other. Runs them all several times, each after `start` unless that
 * is NULL, and gives each its least time, so that the worst is not a moment when the core was taken
 * away. Free the array. */
double *time_history(void (*start)(void *context), timed_call *call, void *context, size_t count);

#endif
