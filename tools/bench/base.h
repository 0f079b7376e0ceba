/* Failing, allocating and timing. A benchmark that cannot go on has nothing to save, so it exits.
 */
#ifndef ENLSVG_BENCH_BASE_H
#define ENLSVG_BENCH_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

_Noreturn void bench_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Zeroed. */
void *bench_allocate(size_t count, size_t item_bytes);
/* Returns `items` with room for one more after `count`. Start with NULL and a capacity of 0. */
void *bench_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes);

double now_us(void);

typedef struct spread {
    double mean, median, p99;
} spread;

/* Sorts the values. */
spread spread_of(double *values, size_t count);

typedef void timed_call(void *context, size_t number);

/* Microseconds a call, for the numbers below `count`. One round warms up; each number's time is the
 * median of the `rounds` that follow, which leaves out moments when the core was taken away. With
 * no `rounds`, the first is timed. */
spread time_calls(timed_call *call, void *context, size_t count, size_t rounds);

#endif
