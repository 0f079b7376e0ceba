/* A mesh and its graph, in the layout of their sections, and the stages that make them. */
#ifndef ENLSVG_BAKE_DRAFT_H
#define ENLSVG_BAKE_DRAFT_H

#include "format/graph.h"
#include "format/mesh.h"
#include "lib/bake/shapes/arrangement.h"

#define ENLSVG_DETOUR_UNKNOWN UINT32_MAX

typedef struct enlsvg_draft {
    enlsvg_mesh mesh;
    enlsvg_graph graph; /* All zero if there is none. */
    enlsvg_bytes mesh_section, graph_section;
    enlsvg_vec extent;

    /* Set with the index. Nine in ten far paths over the skip network pass their straight length by
     * at most this many 65,536ths. ENLSVG_DETOUR_UNKNOWN if there are no such paths. */
    uint32_t detour;

    /* Only in a layer with doors. */
    enlsvg_door_sets sets;
    uint32_t *grounds;    /* For each triangle. */
    bool *is_see_through; /* For each vertex as first numbered: no corner of a wall is there. */
} enlsvg_draft;

/* Makes the mesh, with its corners in the order in which the triangles name them. */
bool enlsvg_mesh_terrain(enlsvg_job *job, const enlsvg_terrain *terrain, enlsvg_draft *draft);

/* Likewise, but slanted. Frees the arrangement's points and borders. */
bool enlsvg_mesh_arrangement(enlsvg_job *job, const enlsvg_arrangement *arrangement,
                             enlsvg_vec extent, bool has_doors, enlsvg_draft *draft);

/* Likewise, with each triangle's ground, for a mesh in which no path goes round anything. */
bool enlsvg_mesh_without_corners(enlsvg_job *job, const enlsvg_arrangement *arrangement,
                                 enlsvg_vec extent, enlsvg_draft *draft);

/* Hints are the grid from which the runtime starts to look for a point's triangle. The first sets
 * its size from the number of triangles, and the second gives each square the triangle that comes
 * nearest to its centre. */
void enlsvg_size_hints(enlsvg_mesh_header *header, enlsvg_vec extent);
bool enlsvg_fill_hints(enlsvg_job *job, const enlsvg_mesh *mesh);

/* Gives each corner its new number. */
bool enlsvg_renumber_corners(enlsvg_job *job, const enlsvg_mesh *mesh, const uint32_t *numbers);

typedef struct enlsvg_graph_choice {
    bool has_graph;
    char reason[sizeof((enlsvg_bake_result *)NULL)->graph_choice];
} enlsvg_graph_choice;

/* Both layers get a graph, or neither. `door_layer` may be NULL. */
bool enlsvg_choose_graph(enlsvg_job *job, const enlsvg_draft *base, const enlsvg_draft *door_layer,
                         enlsvg_graph_choice *choice);

/* Says whether doors bear on the edge from a corner to another, or on the first of them. */
typedef struct enlsvg_edge_test {
    bool (*depends_on_doors)(void *context, uint32_t corner, uint32_t other);
    void *context;
} enlsvg_edge_test;

/* Makes the graph, and renumbers the mesh's corners to suit it. `test` may be NULL. */
bool enlsvg_make_graph(enlsvg_job *job, enlsvg_draft *draft, const enlsvg_edge_test *test);

/* Makes the grid of hints finer if that pays, going by the graph. It may move the mesh. */
bool enlsvg_refine_hints(enlsvg_job *job, enlsvg_draft *draft);

/* Measures the detour. Makes LABL or LMRK, or neither, as the options ask; and says which. */
bool enlsvg_bake_index(enlsvg_job *job, enlsvg_draft *draft,
                       enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

/* Makes SGHT, if it fits beside hub labels. */
bool enlsvg_bake_sights(enlsvg_job *job, const enlsvg_draft *draft,
                        enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

/* Makes GRND, if the walls grow and the options ask for digging, or if they are tiles that do not
 * grow and a door covers one. */
bool enlsvg_bake_ground(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                        const enlsvg_door_list *doors, enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

/* Makes PLAN, once the graph and the index are made or left out. */
bool enlsvg_bake_plan(enlsvg_job *job, const enlsvg_draft *draft,
                      enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

#endif
