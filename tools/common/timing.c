#include "tools/common/timing.h"

#include "lib/os/program.h"
#include "tools/common/options.h"

#include <stdlib.h>

double now_us(void)
{
    return os_now_us();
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
                    values[(count * 99 + 99) / 100 - 1], values[count - 1]};
}

spread time_calls(timed_call *call, void *context, size_t count, size_t rounds)
{
    const size_t kept = rounds ? rounds : 1;
    double *times = cli_allocate(count, kept * sizeof *times);
    for (size_t round = 0; round <= rounds; round++) {
        double before = now_us();
        for (size_t i = 0; i < count; i++) {
            call(context, i);
            const double after = now_us();
            times[i * kept + round % kept] = after - before;
            before = after;
        }
    }
    for (size_t i = 0; i < count; i++)
        times[i] = spread_of(times + i * kept, kept).median;
    const spread times_us = spread_of(times, count);
    free(times);
    return times_us;
}
