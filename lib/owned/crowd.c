#include "lib/owned/memory.h"

typedef struct enlsvg_crowd_memory {
    enlsvg_owned_crowd owned;
    uint64_t workspace[];
} enlsvg_crowd_memory;

enlsvg_status enlsvg_new_crowd(enlsvg_query *const *queries, uint32_t kind_count,
                               uint32_t most_units, double step_seconds, enlsvg_owned_crowd **crowd)
{
    const size_t bytes = enlsvg_crowd_bytes(most_units);
    if (crowd != NULL)
        *crowd = NULL;
    if (crowd == NULL || bytes == 0)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_crowd_memory *memory = malloc(sizeof *memory + bytes);
    if (memory == NULL)
        return ENLSVG_OUT_OF_MEMORY;
    memory->owned.memory_bytes = sizeof *memory + bytes;
    const enlsvg_status status = enlsvg_crowd_init(queries, kind_count, most_units, step_seconds,
                                                   memory->workspace, bytes, &memory->owned.crowd);
    if (status == ENLSVG_OK)
        *crowd = &memory->owned;
    else
        free(memory);
    return status;
}

void enlsvg_free_crowd(enlsvg_owned_crowd *crowd)
{
    free(crowd);
}
