#include "tools/bench/base.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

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
