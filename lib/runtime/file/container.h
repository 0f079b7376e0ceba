/* Checks a file's header, its section table and its hashes. */
#ifndef ENLSVG_RUNTIME_FILE_CONTAINER_H
#define ENLSVG_RUNTIME_FILE_CONTAINER_H

#include "lib/runtime/file/contents.h"

typedef struct enlsvg_container {
    const enlsvg_header *header;
    uint64_t plain_bytes;   /* Of all the compressed sections. */
    uint64_t scratch_bytes; /* The most that one of them needs. */
    uint64_t buffer_bytes;
    uint32_t known_bits;
    const enlsvg_section *known[ENLSVG_SECTION_KINDS];
} enlsvg_container;

/* Reads nothing past the table. */
bool enlsvg_read_container(const void *file, size_t file_bytes, enlsvg_container *container,
                           enlsvg_fault *fault);

/* Checks the hashes of the body and of the content. */
bool enlsvg_check_body(const enlsvg_header *header, enlsvg_fault *fault);

#endif
