/* cmocka, with the headers that it needs first, and what every test uses. */
#ifndef ENLSVG_TESTS_TESTING_H
#define ENLSVG_TESTS_TESTING_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* tests/portable builds ask*.c, clutter.c, country.c, generate.c, march.c, mosaic.c, scene.c and
 * squad.c for machines that have neither of these. */
#ifndef ENLSVG_TESTS_NO_CMOCKA
#include <setjmp.h>

#include <cmocka.h>
#endif

#include "enlsvg.h"

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

/* A cmocka case that keeps no state. */
#define TEST(name) static void name(void **unused __attribute__((unused)))

#define assert_status(got, expected)                                                               \
    assert_string_equal(enlsvg_status_name(got), enlsvg_status_name(expected))

/* Zeroed and exactly this long, so that ASan sees the first byte past the end. Never NULL. */
static inline void *zeroed(size_t count, size_t item_bytes)
{
    void *block = calloc(count ? count : 1, item_bytes);
    if (!block)
        abort();
    return block;
}

static inline void *copy_of(const void *bytes, size_t size_bytes)
{
    void *copy = zeroed(size_bytes, 1);
    return size_bytes ? memcpy(copy, bytes, size_bytes) : copy;
}

#endif
