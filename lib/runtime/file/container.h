/* Checks a file's header, its section table and its hashes. */
#ifndef ENLSVG_RUNTIME_FILE_CONTAINER_H
#define ENLSVG_RUNTIME_FILE_CONTAINER_H

#include "lib/runtime/file/contents.h"

typedef struct enlsvg_container {
    const enlsvg_header *header;
    uint64_t plain_bytes;   /* Of all the compressed sections. */
    uint64_t scratch_bytes; /* The most that one of them needs. */
    uint64_t buffer_bytes;
    const enlsvg_section *first_agent; /* NULL if there is none. */
    uint32_t known_bits;
    const enlsvg_section *known[ENLSVG_SECTION_KINDS];
} enlsvg_container;

/* Far above any real section, and low enough that sums of sizes cannot wrap. */
#define ENLSVG_SECTION_LIMIT ((uint64_t)1 << 40)

/* `*end` is where the section before it ends. */
static inline bool enlsvg_check_extent(const enlsvg_section *section, uint64_t file_bytes,
                                       uint64_t *end)
{
    if (section->offset < *end || section->offset > file_bytes ||
        section->file_bytes > file_bytes - section->offset)
        return false;
    *end = section->offset + section->file_bytes;
    if (section->codec == ENLSVG_CODEC_STORED)
        return section->offset % ENLSVG_ALIGNMENT == 0 &&
               section->plain_bytes == section->file_bytes;
    return section->plain_bytes < ENLSVG_SECTION_LIMIT &&
           section->scratch_bytes < ENLSVG_SECTION_LIMIT;
}

/* These two read nothing past the table. If the file has agents, this one stops at the first. */
bool enlsvg_read_table(const void *file, size_t file_bytes, enlsvg_container *container,
                       enlsvg_fault *fault);

/* This one goes on to that agent's own table. */
bool enlsvg_read_container(const void *file, size_t file_bytes, enlsvg_container *container,
                           enlsvg_fault *fault);

/* Checks the hashes of the body and of the content. */
bool enlsvg_check_body(const enlsvg_header *header, enlsvg_fault *fault);

#endif
