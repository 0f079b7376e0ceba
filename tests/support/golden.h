#ifndef ENLSVG_TESTS_GOLDEN_H
#define ENLSVG_TESTS_GOLDEN_H

#include "tests/support/testing.h"

static inline void write_if_missing(const char *path, const void *bytes, size_t size_bytes)
{
    FILE *file = fopen(path, "wbx");
    if (file == NULL)
        return;
    fwrite(bytes, 1, size_bytes, file);
    fclose(file);
    fail_msg("%s was missing, and has been written", path);
}

#endif
