#include "lib/owned/memory.h"

#include <math.h>

enum { ENLSVG_LEAST_RANGE_TILES = 1024, ENLSVG_MOST_FIRST_RANGE_TILES = 65536 };

/* What the distance may need, but in steps: a huge map may have few tiles in reach. It at least
 * doubles, so that slowly growing distances seldom build a workspace. */
static size_t enlsvg_next_capacity(const enlsvg_query *query, double distance, size_t capacity)
{
    const uint64_t all = enlsvg_range_capacity(query, INFINITY);
    const uint64_t least = 2 * (uint64_t)capacity + ENLSVG_LEAST_RANGE_TILES;
    const uint64_t most = 8 * (uint64_t)capacity + ENLSVG_MOST_FIRST_RANGE_TILES;
    const uint64_t needed = enlsvg_range_capacity(query, distance);
    const uint64_t next = needed < least ? least : needed > most ? most : needed;
    return (size_t)(next < all ? next : all);
}

static enlsvg_status enlsvg_build_range(enlsvg_query_memory *memory, size_t capacity)
{
    enlsvg_block *workspace = &memory->range_workspace;
    size_t *total = &memory->owned.memory_bytes;
    const size_t bytes = enlsvg_range_bytes(memory->map, memory->set, capacity);
    if (bytes == 0)
        return ENLSVG_TOO_LARGE;
    memory->range = NULL;
    if (!enlsvg_replace_block(workspace, bytes, 1, total) ||
        !enlsvg_replace_block(&memory->tiles, capacity, sizeof(enlsvg_range_tile), total))
        return ENLSVG_OUT_OF_MEMORY;
    return enlsvg_range_init(memory->map, memory->set, capacity, workspace->start, bytes,
                             &memory->range);
}

static size_t enlsvg_tile_capacity(const enlsvg_query_memory *memory)
{
    return memory->range != NULL ? memory->tiles.bytes / sizeof(enlsvg_range_tile) : 0;
}

/* Grows the workspace after ENLSVG_SHORT_BUFFER. False, with the status to give, if it did not. */
static bool enlsvg_tries_again(enlsvg_query_memory *memory, double distance, enlsvg_status *status)
{
    if (*status != ENLSVG_SHORT_BUFFER)
        return false;
    const size_t capacity = enlsvg_tile_capacity(memory);
    const size_t next = enlsvg_next_capacity(memory->owned.query, distance, capacity);
    /* Only a malformed file has a range of more tiles than its map. */
    *status = next > capacity ? enlsvg_build_range(memory, next) : ENLSVG_CORRUPT;
    return *status == ENLSVG_OK;
}

enlsvg_status enlsvg_owned_find_range(enlsvg_owned_query *query, enlsvg_point start,
                                      double distance, enlsvg_range_list *list)
{
    if (list != NULL)
        *list = (enlsvg_range_list){NULL, 0};
    if (query == NULL || list == NULL)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_query_memory *memory = enlsvg_memory_of(query);
    enlsvg_status status = ENLSVG_SHORT_BUFFER;
    do {
        if (memory->range != NULL)
            status =
                enlsvg_find_range(query->query, memory->range, start, distance, memory->tiles.start,
                                  enlsvg_tile_capacity(memory), &list->tile_count);
    } while (enlsvg_tries_again(memory, distance, &status));
    list->tiles = memory->range != NULL ? memory->tiles.start : NULL;
    return status;
}

enlsvg_status enlsvg_owned_find_refuge(enlsvg_owned_query *query, enlsvg_field *field,
                                       enlsvg_point start, double distance, enlsvg_refuge *refuge)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_query_memory *memory = enlsvg_memory_of(query);
    enlsvg_status status = ENLSVG_SHORT_BUFFER;
    do {
        if (memory->range != NULL)
            status =
                enlsvg_find_refuge(query->query, field, memory->range, start, distance, refuge);
    } while (enlsvg_tries_again(memory, distance, &status));
    return status;
}
