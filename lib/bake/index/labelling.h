/* Pruned hub labelling (Akiba, Iwata and Yoshida), along taut paths or, among free points, along
 * all. Each vertex in turn becomes a hub, and labels the vertices whose way to it no earlier hub
 * covers. */
#ifndef ENLSVG_BAKE_LABELLING_H
#define ENLSVG_BAKE_LABELLING_H

#include "lib/bake/index/network.h"
#include "lib/bake/work/parallel.h"

typedef struct enlsvg_entry {
    uint64_t cost;
    uint32_t rank; /* Of the hub. */

    /* 2 * exit + hand, toward the hub, and 0 at the hub; or, among free points, the next vertex. */
    uint32_t way;
} enlsvg_entry;

typedef ENLSVG_LIST(enlsvg_entry) enlsvg_entries;

/* A vertex in a tree of shortest paths. It comes after its parent. */
typedef struct enlsvg_tree_node {
    uint64_t cost;
    uint32_t vertex, way;
    uint32_t parent; /* Counted from the root. */
} enlsvg_tree_node;

typedef struct enlsvg_tree {
    uint32_t worker, first, count; /* Among that worker's tree nodes. */
} enlsvg_tree;

typedef struct enlsvg_grower {
    uint64_t *costs;     /* For each vertex. */
    uint64_t *hub_costs; /* For each rank, from the root. */
    enlsvg_keyed_list heap;
    enlsvg_words touched;
    ENLSVG_LIST(enlsvg_tree_node) tree_nodes;
    enlsvg_padding padding;
} enlsvg_grower;

typedef struct enlsvg_labelling {
    enlsvg_job *job;
    const enlsvg_network *network;

    /* NULL for the skip network. Among free points, `network` with its hops turned round; or
     * `network` itself, if that is the same. */
    const enlsvg_network *reverse;
    uint32_t first_hub; /* The vertices before it are never hubs. */

    enlsvg_entries *entries;  /* For each vertex, by rank. */
    enlsvg_entries *opposite; /* Those on `reverse`; the same, unless that differs. */
    uint32_t *ranks;          /* For each vertex; ENLSVG_NONE until it has one. */
    enlsvg_words hubs;        /* By rank. */
    enlsvg_grower *growers;   /* For each worker. */

    /* The latest forest. */
    const uint32_t *roots;
    ENLSVG_LIST(enlsvg_tree) trees;
} enlsvg_labelling;

/* labelling.c: the first four fields must be set. Returns the number of entries, or 0 if there
 * would be more than `most`. */
uint64_t enlsvg_label_all(enlsvg_labelling *work, uint64_t most);
void enlsvg_free_labelling(const enlsvg_labelling *work);

/* trees.c: grows from each root the tree of what the labels so far do not cover. */
bool enlsvg_grow_forest(enlsvg_labelling *work, const uint32_t *roots, uint32_t count);

static inline const enlsvg_tree_node *enlsvg_tree_nodes_of(const enlsvg_labelling *work,
                                                           enlsvg_tree tree)
{
    return work->growers[tree.worker].tree_nodes.items + tree.first;
}

/* ranking.c: ranks more vertices. `tree_size` is a guess at the size of the next trees. */
bool enlsvg_rank_more(enlsvg_labelling *work, uint32_t tree_size);

#endif
