/* The blocks behind enlsvg_owned.h. This folder uses the runtime only by its public headers. */
#ifndef ENLSVG_OWNED_MEMORY_H
#define ENLSVG_OWNED_MEMORY_H

#include "enlsvg_owned.h"

#include <stdbool.h>
#include <stdlib.h>

typedef struct enlsvg_block {
    void *start;
    size_t bytes;
} enlsvg_block;

/* Replaces a block, without its content, and keeps its owner's total. False changes nothing. */
static inline bool enlsvg_replace_block(enlsvg_block *block, size_t count, size_t item_bytes,
                                        size_t *total_bytes)
{
    void *start = count == 0 || count > SIZE_MAX / item_bytes ? NULL : malloc(count * item_bytes);
    if (start == NULL && count != 0)
        return false;
    free(block->start);
    *total_bytes += count * item_bytes - block->bytes;
    *block = (enlsvg_block){start, count * item_bytes};
    return true;
}

typedef struct enlsvg_query_memory {
    enlsvg_owned_query owned;
    const enlsvg_map *map;
    const enlsvg_obstacles *set;
    uint32_t door_count;
    enlsvg_range *range; /* NULL until the first range, and after a change of sets. */
    enlsvg_block workspace, link_workspace, cost_workspace, set_workspace, range_workspace;
    enlsvg_block door_bits, points, link_steps, tiles;
} enlsvg_query_memory;

static inline enlsvg_query_memory *enlsvg_memory_of(enlsvg_owned_query *query)
{
    return (enlsvg_query_memory *)(void *)query;
}

#endif
