/* A file's bytes, opened with a query that uses any links and costs. Each block is exactly as long
 * as the library asked for, and starts full of rubbish. */
#ifndef ENLSVG_TESTS_OPENED_H
#define ENLSVG_TESTS_OPENED_H

#include "tests/support/testing.h"

typedef struct opened {
    enlsvg_status status;
    enlsvg_map map;
    enlsvg_info info;
    enlsvg_query *query; /* NULL unless `status` is ENLSVG_OK. */
    uint8_t *file;       /* A copy. */
    size_t file_bytes;
    void *buffer, *workspace;
} opened;

/* Gives ENLSVG_TOO_LARGE rather than find more than 256 MiB for a file that asks for it. */
opened *opened_new(const void *file, size_t file_bytes, uint32_t flags);
void opened_free(opened *o);

/* Another query on the same map. Free `*workspace` afterwards. */
enlsvg_query *opened_new_query(const opened *o, void **workspace);

#endif
