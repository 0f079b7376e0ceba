/* Labels and landmarks for a graph of free points: the PNTS section. */
#ifndef ENLSVG_BAKE_POINT_GRAPH_H
#define ENLSVG_BAKE_POINT_GRAPH_H

#include "format/point_graph.h"
#include "lib/bake/index/network.h"

typedef struct enlsvg_point_edge {
    uint64_t cost;
    uint32_t from, to;
    bool is_one_way;
} enlsvg_point_edge;

typedef enum enlsvg_point_index {
    ENLSVG_POINT_LABELS_OR_LANDMARKS,
    ENLSVG_POINT_LABELS_ALONE,
    ENLSVG_POINT_LANDMARKS_ALONE
} enlsvg_point_index;

typedef struct enlsvg_point_source {
    const enlsvg_vec *points;
    const enlsvg_point_edge *edges;
    uint32_t vertex_count, edge_count;
    uint32_t first_hub;   /* As in the section's header. */
    bool wants_landmarks; /* Beside labels too. */
    enlsvg_point_index index;
} enlsvg_point_source;

/* The network on which a direction's rows are found. Each vertex has only the slot of hand 0. */
void enlsvg_lay_out_points(enlsvg_job *job, const enlsvg_point_source *source, uint32_t direction,
                           enlsvg_network *network);

/* Makes labels if they fit the index budget and the options allow them; else landmarks alone, as
 * far as `index` lets it. Leaves `section` alone if even those do not fit, or if there are no
 * vertices or too many. */
bool enlsvg_bake_point_graph(enlsvg_job *job, const enlsvg_point_source *source,
                             enlsvg_bytes *section);

#endif
