#include "tools/bench/once.h"

#include <stdlib.h>

enum { CACHE_LINE_BYTES = 64, ONE_LEFT_OUT_IN = 500 };

/* It writes, since pages that are only read may all be one page of zeros. */
static void sweep(volatile uint8_t *memory, size_t size_bytes)
{
    for (size_t at = 0; at < size_bytes; at += CACHE_LINE_BYTES)
        memory[at] = (uint8_t)(memory[at] + 1);
}

static double time_call(timed_call *call, void *context, size_t number)
{
    /* The clock's own code and data may have been swept out too. */
    (void)now_us();
    const double started = now_us();
    call(context, number);
    return now_us() - started;
}

spread time_once_cold(timed_call *call, void *context, size_t count, size_t sweep_bytes)
{
    double *times = cli_allocate(count, sizeof *times);
    uint8_t *other_memory = cli_allocate(sweep_bytes, 1);
    for (size_t i = 0; i < count; i++) {
        sweep(other_memory, sweep_bytes);
        times[i] = time_call(call, context, i);
    }
    spread times_us = spread_of(times, count);
    times_us.mean = spread_of(times, count - count / ONE_LEFT_OUT_IN).mean;
    free(other_memory);
    free(times);
    return times_us;
}

spread time_once(timed_call *call, void *context, size_t count)
{
    return time_once_cold(call, context, count, 0);
}

double *time_history(void (*start)(void *context), timed_call *call, void *context, size_t count)
{
    double *times_us = cli_allocate(count, sizeof *times_us);
    for (size_t run = 0; run < HISTORY_RUNS; run++) {
        if (start)
            start(context);
        for (size_t i = 0; i < count; i++) {
            const double started = now_us();
            call(context, i);
            const double took = now_us() - started;
            times_us[i] = run == 0 || took < times_us[i] ? took : times_us[i];
        }
    }
    return times_us;
}
