#define _POSIX_C_SOURCE 200809L
#include "tools/bench/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "tools/common/options.h"

void bench_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("enlsvg-bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    fflush(stdout);
    _Exit(CLI_EXIT_FAILED);
}

void *bench_allocate(size_t count, size_t item_bytes)
{
    void *block = calloc(count ? count : 1, item_bytes);
    if (!block)
        bench_fail("out of memory");
    return block;
}

void *bench_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes)
{
    if (count < *capacity)
        return items;
    *capacity = 64 + *capacity / 2 * 3;
    void *longer = realloc(items, *capacity * item_bytes);
    if (!longer)
        bench_fail("out of memory");
    return longer;
}

double now_us(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static int by_value(const void *left, const void *right)
{
    const double *a = left, *b = right;
    return (*a > *b) - (*a < *b);
}

spread spread_of(double *values, size_t count)
{
    qsort(values, count, sizeof *values, by_value);
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += values[i];
    return (spread){total / (double)count, values[(count - 1) / 2],
                    values[(count * 99 + 99) / 100 - 1]};
}

spread time_calls(timed_call *call, void *context, size_t count, size_t rounds)
{
    size_t kept = rounds ? rounds : 1;
    double *times = bench_allocate(count * kept, sizeof *times);
    for (size_t round = 0; round <= rounds; round++) {
        double before = now_us();
        for (size_t i = 0; i < count; i++) {
            call(context, i);
            double after = now_us();
            times[i * kept + round % kept] = after - before;
            before = after;
        }
    }
    for (size_t i = 0; i < count; i++)
        times[i] = spread_of(times + i * kept, kept).median;
    spread result = spread_of(times, count);
    free(times);
    return result;
}
