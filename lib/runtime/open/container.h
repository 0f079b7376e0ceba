/* Checks a file's header and section table, and says what went wrong. */
#ifndef ENLSVG_RUNTIME_CONTAINER_H
#define ENLSVG_RUNTIME_CONTAINER_H

#include "lib/runtime/map.h"

/* Why a file was refused. `cause` may hold one '#', which stands for `number`. */
typedef struct enlsvg_fault {
    enlsvg_status status;
    const enlsvg_section *section; /* May be NULL. */
    const char *cause;
    uint64_t number;
} enlsvg_fault;

/* Returns false, so that a check can end with it. */
static inline bool enlsvg_refuse(enlsvg_fault *fault, enlsvg_status status, const char *cause,
                                 uint64_t number)
{
    fault->status = status;
    fault->cause = cause;
    fault->number = number;
    return false;
}

typedef struct enlsvg_container {
    const enlsvg_header *header;
    const enlsvg_section *known[ENLSVG_SECTION_KINDS];
    uint64_t plain_bytes;   /* Of all the compressed sections. */
    uint64_t scratch_bytes; /* The most that one of them needs. */
    uint64_t buffer_bytes;
} enlsvg_container;

/* Reads nothing past the table. */
bool enlsvg_read_container(const void *file, size_t file_bytes, enlsvg_container *container,
                           enlsvg_fault *fault);

/* Checks the hashes of the body and of the content. */
bool enlsvg_check_body(const enlsvg_header *header, enlsvg_fault *fault);

#endif
