/* A search's nodes, and a heap of those that are open. */
#ifndef ENLSVG_RUNTIME_BASE_HEAP_H
#define ENLSVG_RUNTIME_BASE_HEAP_H

#include "format/geometry.h"

/* A node's `place` is its place in the heap, or one of these. */
#define ENLSVG_PLACE_WAITING 0x40000000U
#define ENLSVG_PLACE_DONE 0x80000000U

/* The best arrival so far. Between searches every node is unreached, and each search restores those
 * that it reached. So nothing is cleared, and there is no counter to wrap round. */
typedef struct enlsvg_node {
    uint64_t cost;
    uint32_t from;
    uint32_t place;
} enlsvg_node;

/* `from` stays, so that a path can be unwound afterwards. */
static inline void enlsvg_unreach(enlsvg_node *node)
{
    node->cost = ENLSVG_INFINITE;
    node->place = ENLSVG_PLACE_WAITING;
}

static inline void enlsvg_unreach_listed(enlsvg_node *nodes, const uint32_t *listed, uint32_t count)
{
    for (const uint32_t *end = listed + count; listed < end; listed++)
        enlsvg_unreach(&nodes[*listed]);
}

/* A key is an estimate with its node in place of the low bits, so nodes that are very nearly as
 * cheap may come out of order. Those bits are never compared: the order of a search must not depend
 * on how a mesh is numbered. */
enum { ENLSVG_NODE_MASK = (1 << 25) - 1 };

typedef struct enlsvg_heap {
    uint64_t *keys;
    enlsvg_node *nodes;
    uint32_t count;
} enlsvg_heap;

static inline uint64_t enlsvg_key_floor(uint64_t key)
{
    return key & ~(uint64_t)ENLSVG_NODE_MASK;
}

static inline bool enlsvg_is_key_under(uint64_t key, uint64_t other)
{
    return (key | ENLSVG_NODE_MASK) < other;
}

static inline void enlsvg_put_key(const enlsvg_heap *heap, uint32_t place, uint64_t key)
{
    heap->keys[place] = key;
    heap->nodes[key & ENLSVG_NODE_MASK].place = place;
}

static inline void enlsvg_sift_up(const enlsvg_heap *heap, uint32_t place, uint64_t key)
{
    for (; place > 0 && enlsvg_is_key_under(key, heap->keys[(place - 1) / 2]);
         place = (place - 1) / 2)
        enlsvg_put_key(heap, place, heap->keys[(place - 1) / 2]);
    enlsvg_put_key(heap, place, key);
}

/* Opens a node, or lowers its estimate if it is open. */
static inline void enlsvg_push(enlsvg_heap *heap, uint32_t node, uint64_t estimate)
{
    const uint32_t place = heap->nodes[node].place;
    enlsvg_sift_up(heap, place < ENLSVG_PLACE_WAITING ? place : heap->count++,
                   enlsvg_key_floor(estimate) | node);
}

/* Sinks the hole to the bottom first, which needs no branch on the keys. */
static inline uint32_t enlsvg_pop(enlsvg_heap *heap)
{
    const uint64_t *keys = heap->keys;
    const uint32_t node = (uint32_t)(keys[0] & ENLSVG_NODE_MASK), count = --heap->count;
    uint32_t hole = 0;
    for (uint32_t child = 1; child < count; child = 2 * hole + 1) {
        child += enlsvg_is_key_under(keys[child + 1], keys[child]);
        enlsvg_put_key(heap, hole, keys[child]);
        hole = child;
    }
    if (hole < count)
        enlsvg_sift_up(heap, hole, keys[count]);
    heap->nodes[node].place = ENLSVG_PLACE_DONE;
    return node;
}

#endif
