/* The skip network as a plain graph, and the indexes that are built over it. */
#ifndef ENLSVG_BAKE_NETWORK_H
#define ENLSVG_BAKE_NETWORK_H

#include "format/index.h"
#include "format/plan.h"
#include "lib/bake/draft.h"

/* A skip edge, one way. */
typedef struct enlsvg_hop {
    uint64_t cost;
    uint32_t slot;       /* Where it arrives. */
    uint16_t taut_exits; /* How many of that slot's hops may follow it. */
    uint16_t back_exit;  /* The way back among the hops of the other slot there, from 1. */
} enlsvg_hop;

typedef struct enlsvg_network {
    const enlsvg_vec *points;
    uint32_t vertex_count;
    uint32_t *first_hop; /* For each slot, and one more. */
    enlsvg_hop *hops;
    bool suits_labels; /* If not, there are too many hops. */
} enlsvg_network;

/* network.c: leaves the hops' exits 0. */
bool enlsvg_lay_out_network(enlsvg_job *job, const enlsvg_draft *draft, enlsvg_network *network);

/* network.c: sets the hops' exits, which labels need. The network must suit labels. */
void enlsvg_find_exits(const enlsvg_draft *draft, const enlsvg_network *network);

/* network.c: lowers each vertex's cost to its distance, taut or not, from the vertices in the heap.
 * Frees the heap. */
void enlsvg_spread_costs(enlsvg_job *job, const enlsvg_network *network, enlsvg_keyed_list *heap,
                         uint64_t *costs);

/* detour.c: measures a draft's `detour`. */
uint32_t enlsvg_measure_detour(enlsvg_job *job, const enlsvg_network *network);

/* labels.c: false if the network's size alone shows that labels would be too slow to read. */
bool enlsvg_may_labels_pay(const enlsvg_network *network, bool is_straight);

/* labels.c: leaves `section` alone if the labels would pass the budget, or be too slow to read. In
 * that case it clears `suits_labels`. */
bool enlsvg_make_labels(enlsvg_job *job, enlsvg_network *network, enlsvg_bytes *section);

/* landmarks.c: leaves `section` alone if the landmarks would pass the budget. */
bool enlsvg_make_landmarks(enlsvg_job *job, const enlsvg_network *network, enlsvg_bytes *section);

#endif
