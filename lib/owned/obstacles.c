#include "lib/owned/memory.h"

typedef struct enlsvg_set_memory {
    enlsvg_owned_obstacles owned;
    uint64_t workspace[];
} enlsvg_set_memory;

enlsvg_status enlsvg_new_obstacles(const enlsvg_map *map, uint32_t most_obstacles,
                                   uint32_t most_points, enlsvg_owned_obstacles **set)
{
    const size_t bytes = enlsvg_obstacles_bytes(map, most_obstacles, most_points);
    if (set != NULL)
        *set = NULL;
    if (set == NULL || bytes == 0 || bytes > SIZE_MAX - sizeof(enlsvg_set_memory))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_set_memory *memory = malloc(sizeof *memory + bytes);
    if (memory == NULL)
        return ENLSVG_OUT_OF_MEMORY;
    memory->owned.memory_bytes = sizeof *memory + bytes;
    const enlsvg_status status = enlsvg_obstacles_init(
        map, most_obstacles, most_points, memory->workspace, bytes, &memory->owned.set);
    if (status == ENLSVG_OK)
        *set = &memory->owned;
    else
        free(memory);
    return status;
}

void enlsvg_free_obstacles(enlsvg_owned_obstacles *set)
{
    free(set);
}

enlsvg_status enlsvg_owned_use_obstacles(enlsvg_owned_query *query, const enlsvg_obstacles *set)
{
    enlsvg_query_memory *memory = enlsvg_memory_of(query);
    if (memory == NULL)
        return ENLSVG_BAD_ARGUMENT;
    /* The old workspace is in use until the new set is accepted. */
    enlsvg_block spare = {NULL, 0};
    if (!enlsvg_replace_block(&spare, enlsvg_obstacles_query_bytes(set), 1, &query->memory_bytes))
        return ENLSVG_OUT_OF_MEMORY;
    const enlsvg_status status = enlsvg_use_obstacles(query->query, set, spare.start, spare.bytes);
    if (status == ENLSVG_OK) {
        const enlsvg_block old = memory->set_workspace;
        memory->set_workspace = spare;
        spare = old;
        memory->set = set;
        memory->range = NULL;
    }
    enlsvg_replace_block(&spare, 0, 1, &query->memory_bytes);
    return status;
}
