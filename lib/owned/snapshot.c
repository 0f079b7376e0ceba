#include "lib/owned/memory.h"

typedef struct enlsvg_snapshot_memory {
    enlsvg_owned_snapshot owned;
    uint64_t workspace[];
} enlsvg_snapshot_memory;

enlsvg_status enlsvg_new_snapshot(const enlsvg_obstacles *set, enlsvg_owned_snapshot **snapshot)
{
    const size_t bytes = enlsvg_snapshot_bytes(set);
    if (snapshot != NULL)
        *snapshot = NULL;
    if (snapshot == NULL || bytes == 0 || bytes > SIZE_MAX - sizeof(enlsvg_snapshot_memory))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_snapshot_memory *memory = malloc(sizeof *memory + bytes);
    if (memory == NULL)
        return ENLSVG_OUT_OF_MEMORY;
    memory->owned.memory_bytes = sizeof *memory + bytes;
    *snapshot = &memory->owned;
    return enlsvg_take_snapshot(set, memory->workspace, bytes, &memory->owned.snapshot);
}

void enlsvg_free_snapshot(enlsvg_owned_snapshot *snapshot)
{
    free(snapshot);
}
