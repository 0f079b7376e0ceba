/* Free points that a viewer watches for, filed by where they lie in the mesh. */
#ifndef ENLSVG_RUNTIME_SEARCH_TARGETS_H
#define ENLSVG_RUNTIME_SEARCH_TARGETS_H

#include "lib/runtime/base/multimap.h"
#include "lib/runtime/mesh/cones.h"

/* A target is filed under its triangles or, with this, its vertex. */
#define ENLSVG_AT_VERTEX 0x80000000U

typedef struct enlsvg_targets {
    enlsvg_site *sites;
    enlsvg_multimap places; /* Two entries for each, since one on an edge is in two triangles. */
    bool has_vertices;
    void (*visit)(enlsvg_viewer *viewer, uint32_t target);
} enlsvg_targets;

void enlsvg_cut_targets(enlsvg_arena *arena, enlsvg_targets *targets, uint32_t capacity);
void enlsvg_clear_targets(enlsvg_targets *targets);

/* Files sites[target], which the caller has set. */
void enlsvg_file_target(enlsvg_targets *targets, const enlsvg_mesh *mesh, uint32_t target);

/* Visits each target that a glimpse holds. The viewer must watch all triangles. */
void enlsvg_visit_targets(const enlsvg_targets *targets, enlsvg_viewer *viewer,
                          const enlsvg_glimpse *glimpse);

#endif
