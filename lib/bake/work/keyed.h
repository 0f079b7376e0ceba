/* Items with a key: a stable sort, a heap and a table. */
#ifndef ENLSVG_BAKE_KEYED_H
#define ENLSVG_BAKE_KEYED_H

#include "lib/bake/work/list.h"

typedef struct enlsvg_keyed {
    uint64_t key;
    uint32_t value, extra;
} enlsvg_keyed;

typedef ENLSVG_LIST(enlsvg_keyed) enlsvg_keyed_list;

/* Stable, so the same everywhere. Keys are under UINT64_MAX, and `items` has room for twice
 * `count`. */
void enlsvg_sort_keyed(enlsvg_keyed *items, uint32_t count);

/* Sorts a list, making the room. */
bool enlsvg_sort_list(enlsvg_job *job, enlsvg_keyed_list *list);

/* The least key comes out first. */
void enlsvg_heap_push(enlsvg_job *job, enlsvg_keyed_list *heap, enlsvg_keyed item);
enlsvg_keyed enlsvg_heap_pop(enlsvg_keyed_list *heap);

/* A zeroed table is empty. */
typedef struct enlsvg_table {
    enlsvg_keyed *entries; /* `extra` is 1 where one is in use. */
    uint32_t count, capacity;
} enlsvg_table;

/* The value that `key` has; if it has none, it gets `value`. */
uint32_t enlsvg_find_or_add(enlsvg_job *job, enlsvg_table *table, uint64_t key, uint32_t value);

/* Spreads a number's bits, as a hash or as a draw that is the same in every bake. */
static inline uint64_t enlsvg_scramble(uint64_t bits)
{
    bits = (bits + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 32) * UINT64_C(0xBF58476D1CE4E5B9);
    return bits ^ bits >> 29;
}

#endif
