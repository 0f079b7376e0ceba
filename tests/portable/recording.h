/* Debian has no libzstd for the cross compilers. So record_zstd.c keeps what the real one gives on
 * this machine, and replay_zstd.c gives it back on the others. All of enlsvg's own packing and
 * decoding then runs there, on real files, and an input that differs by a bit finds no record. */
#ifndef ENLSVG_TESTS_RECORDING_H
#define ENLSVG_TESTS_RECORDING_H

#define ZSTD_STATIC_LINKING_ONLY
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <zstd.h>

#include "tests/portable/digest.h"

/* The file in zstd/ that holds the output for this input. Ends the program if it will not open. */
static inline FILE *open_record(const char *mode, const void *input, size_t input_bytes)
{
    char name[32];
    uint64_t hash = input_bytes;
    digest(&hash, input, input_bytes);
    snprintf(name, sizeof name, "zstd/%016" PRIx64, hash);
    FILE *record = fopen(name, mode);
    if (!record) {
        perror(name);
        exit(1);
    }
    return record;
}

#endif
