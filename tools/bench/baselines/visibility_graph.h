/* The paper's two exact baselines: A* on the full visibility graph, and taut A* on the sparse one.
 * They share no code with the baker or the runtime. */
#ifndef ENLSVG_BENCH_VISIBILITY_GRAPH_H
#define ENLSVG_BENCH_VISIBILITY_GRAPH_H

#include "tools/bench/baselines/sight.h"

typedef enum visibility_kind { VISIBILITY_FULL, VISIBILITY_SPARSE } visibility_kind;
typedef struct visibility_graph visibility_graph;

visibility_graph *visibility_graph_new(const sight *s, visibility_kind kind);
void visibility_graph_free(visibility_graph *g);

/* The length, or -1 if there is no path. */
double visibility_graph_walk(visibility_graph *g, trip ends);

#endif
