/* The sparse visibility graph with every edge stored both ways, as its levels need it. */
#ifndef ENLSVG_BAKE_FULL_GRAPH_H
#define ENLSVG_BAKE_FULL_GRAPH_H

#include "lib/bake/draft.h"

enum {
    ENLSVG_CORNERS_A_CHUNK = 128,
    ENLSVG_PEAK_BYTES_AN_EDGE = 24 /* Two half edges and two walks. */
};

/* The edges that a run of corners found, each as 2 * the slot reached + the hand left by. */
typedef struct enlsvg_chunk {
    uint32_t *edges;
    uint32_t counts[ENLSVG_CORNERS_A_CHUNK];
} enlsvg_chunk;

/* One way along an edge. The other way has the number `id ^ 1`. */
typedef struct enlsvg_half_edge {
    uint32_t slot; /* Where it arrives. */
    uint32_t id;
} enlsvg_half_edge;

typedef struct enlsvg_full_graph {
    const enlsvg_mesh *mesh;
    uint32_t edge_count;
    uint32_t *first_half_edge;    /* For each slot, and one more. */
    enlsvg_half_edge *half_edges; /* Those of a slot run from the sharpest turn to the gentlest. */
    uint32_t *walks; /* By id: the longest taut walk that starts so; ENLSVG_NONE if endless. */
} enlsvg_full_graph;

static inline uint32_t enlsvg_count_chunks(const enlsvg_mesh *mesh)
{
    return (mesh->header.corner_count + ENLSVG_CORNERS_A_CHUNK - 1) / ENLSVG_CORNERS_A_CHUNK;
}

/* visibility.c: the number of edges, going by a sample of the corners. */
uint64_t enlsvg_estimate_edges(enlsvg_job *job, const enlsvg_draft *draft);

/* visibility.c: finds each edge once. Sets full_graph->edge_count. */
enlsvg_chunk *enlsvg_find_edges(enlsvg_job *job, const enlsvg_draft *draft,
                                enlsvg_full_graph *full_graph);

/* half_edges.c: sets the half edges, and frees the chunks. */
bool enlsvg_list_half_edges(enlsvg_job *job, enlsvg_chunk *chunks, enlsvg_full_graph *full_graph);

/* levels.c: sets the walks. An edge's level is the lesser of its two. */
bool enlsvg_measure_walks(enlsvg_job *job, enlsvg_full_graph *full_graph);

/* levels.c: the level from which edges should count as level W, so that their corners get labels;
 * or 0. */
uint32_t enlsvg_choose_top_level(const enlsvg_job *job, const enlsvg_full_graph *full_graph);

/* open_ground.c: tells open ground with a few small obstacles, where the search on the mesh is as
 * fast as a graph. */
bool enlsvg_is_open_ground(enlsvg_job *job, const enlsvg_mesh *mesh);

#endif
