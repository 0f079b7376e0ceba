/* The skip network as a plain graph, and the indexes that are built over it. */
#ifndef ENLSVG_BAKE_NETWORK_H
#define ENLSVG_BAKE_NETWORK_H

#include "format/index.h"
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
    bool suits_labels; /* If not, there are too many hops, and they may lack their exits. */
} enlsvg_network;

/* labels.c: leaves `section` alone if the labels would pass the budget, or be too slow to read. In
 * that case it clears `suits_labels`. */
bool enlsvg_make_labels(enlsvg_job *job, enlsvg_network *network, enlsvg_bytes *section);

/* landmarks.c: leaves `section` alone if the landmarks would pass the budget. */
bool enlsvg_make_landmarks(enlsvg_job *job, const enlsvg_network *network, enlsvg_bytes *section);

#endif
