/* A hash table from a key to any number of entries. The caller numbers the entries. */
#ifndef ENLSVG_RUNTIME_BASE_MULTIMAP_H
#define ENLSVG_RUNTIME_BASE_MULTIMAP_H

#include "lib/runtime/base/arena.h"

typedef struct enlsvg_multimap_entry {
    uint32_t key, next;
} enlsvg_multimap_entry;

typedef struct enlsvg_multimap {
    uint32_t *buckets;
    enlsvg_multimap_entry *entries;
    uint32_t mask;
} enlsvg_multimap;

static inline void enlsvg_cut_multimap(enlsvg_arena *arena, enlsvg_multimap *map, uint32_t capacity)
{
    map->mask = 0;
    while (map->mask / 2 < capacity)
        map->mask = 2 * map->mask + 1;
    map->buckets = ENLSVG_CUT(arena, map->mask + 1, uint32_t);
    map->entries = ENLSVG_CUT(arena, capacity, enlsvg_multimap_entry);
}

static inline void enlsvg_clear_multimap(const enlsvg_multimap *map)
{
    memset(map->buckets, 0xFF, sizeof(uint32_t) * ((size_t)map->mask + 1));
}

static inline void enlsvg_add_entry(const enlsvg_multimap *map, uint32_t key, uint32_t entry)
{
    map->entries[entry].key = key;
    map->entries[entry].next = map->buckets[key & map->mask];
    map->buckets[key & map->mask] = entry;
}

static inline uint32_t enlsvg_skip_to_key(const enlsvg_multimap *map, uint32_t key, uint32_t entry)
{
    while (entry != ENLSVG_NONE && map->entries[entry].key != key)
        entry = map->entries[entry].next;
    return entry;
}

/* These go through a key's entries, the newest first, and end with ENLSVG_NONE. */

static inline uint32_t enlsvg_first_entry(const enlsvg_multimap *map, uint32_t key)
{
    return enlsvg_skip_to_key(map, key, map->buckets[key & map->mask]);
}

static inline uint32_t enlsvg_next_entry(const enlsvg_multimap *map, uint32_t entry)
{
    return enlsvg_skip_to_key(map, map->entries[entry].key, map->entries[entry].next);
}

#endif
