#include "lib/owned/memory.h"

typedef struct enlsvg_set_memory {
    enlsvg_owned_obstacles owned;
    uint64_t workspace[];
} enlsvg_set_memory;

enlsvg_status enlsvg_new_obstacles(const enlsvg_map *map, uint32_t most_obstacles,
                                   uint32_t most_points, enlsvg_owned_obstacles **set)
{
    /* In a room 0 points is the default, and here it is too few. */
    const enlsvg_obstacles_room room = {.struct_bytes = sizeof room,
                                        .most_obstacles = most_obstacles,
                                        .most_points = most_points > 0 ? most_points : 1};
    return enlsvg_new_obstacles_for(map, &room, set);
}

enlsvg_status enlsvg_new_obstacles_for(const enlsvg_map *map, const enlsvg_obstacles_room *room,
                                       enlsvg_owned_obstacles **set)
{
    const size_t bytes = enlsvg_obstacles_bytes_for(map, room);
    if (set != NULL)
        *set = NULL;
    if (set == NULL || bytes == 0 || bytes > SIZE_MAX - sizeof(enlsvg_set_memory))
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_set_memory *memory = malloc(sizeof *memory + bytes);
    if (memory == NULL)
        return ENLSVG_OUT_OF_MEMORY;
    memory->owned.memory_bytes = sizeof *memory + bytes;
    const enlsvg_status status =
        enlsvg_obstacles_init_for(map, room, memory->workspace, bytes, &memory->owned.set);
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
