/* The public structs that grow at their end. */
#ifndef ENLSVG_RUNTIME_BASE_SIZED_H
#define ENLSVG_RUNTIME_BASE_SIZED_H

#include "enlsvg.h"

#include <string.h>

/* Copies into a struct that starts with its own size, whichever release it comes from. */
static inline enlsvg_status enlsvg_fill_sized(void *target, const void *source, size_t source_bytes)
{
    uint32_t target_bytes;
    memcpy(&target_bytes, target, sizeof target_bytes);
    if (target_bytes < sizeof target_bytes)
        return ENLSVG_BAD_ARGUMENT;
    memset(target, 0, target_bytes);
    memcpy(target, source, target_bytes < source_bytes ? target_bytes : source_bytes);
    memcpy(target, &target_bytes, sizeof target_bytes);
    return ENLSVG_OK;
}

#endif
