/* A benchmark that cannot go on has nothing to save, so each of these exits on a fault. */
#ifndef ENLSVG_BENCH_BASE_H
#define ENLSVG_BENCH_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lib/os/compiler.h"
#include "tools/common/count_of.h"
#include "tools/common/timing.h"

_Noreturn void bench_fail(const char *format, ...) ENLSVG_PRINTF(1);

/* Zeroed. */
void *bench_allocate(size_t count, size_t item_bytes);
/* Returns `items` with room for one more after `count`. Start with NULL and a capacity of 0. */
void *bench_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes);

#endif
