/* The door layer: a second mesh and graph that serve every state of the doors. */
#ifndef ENLSVG_BAKE_DOORS_H
#define ENLSVG_BAKE_DOORS_H

#include "lib/bake/doors/list.h"
#include "lib/bake/draft.h"
#include "lib/bake/graph/ray.h"

typedef ENLSVG_LIST(enlsvg_zone_pair) enlsvg_zone_pairs;

typedef struct enlsvg_zoning {
    enlsvg_job *job;
    const enlsvg_draft *draft;
    bool open_gaps;
    uint32_t *zones;      /* For each triangle. */
    enlsvg_words grounds; /* For each zone. */

    /* These follow the numbers of the corners. */
    uint32_t *quadrant_zones; /* Four a vertex; NULL if the mesh is slanted. */
    enlsvg_anchor *anchors;

    enlsvg_zone_pairs cuts; /* Of the edge last traced. */
} enlsvg_zoning;

/* zones.c: the first three fields must be set. */
bool enlsvg_find_zones(enlsvg_zoning *zoning);

/* zones.c: sets the fields that follow the numbers of the corners. */
bool enlsvg_index_zones(enlsvg_zoning *zoning);

/* zones.c */
bool enlsvg_find_joins(const enlsvg_zoning *zoning, enlsvg_zone_pairs *joins);

/* cuts.c */
enlsvg_gate enlsvg_gate_of(const enlsvg_zoning *zoning, uint32_t corner);

/* cuts.c: an enlsvg_edge_test, with the zoning as its context. */
bool enlsvg_depends_on_doors(void *context, uint32_t corner, uint32_t other);

/* cuts.c: fills `first_cut` for each arc, and the lists that it points to. */
bool enlsvg_find_cuts(enlsvg_zoning *zoning, uint32_t *first_cut, enlsvg_zone_pairs *cuts);

/* doors.c: from the door layer's mesh, makes the sections DMSH and DOOR, and DGRF if asked. */
bool enlsvg_bake_doors(enlsvg_job *job, const enlsvg_door_list *list, enlsvg_draft *draft,
                       bool has_graph, enlsvg_bytes sections[ENLSVG_SECTION_KINDS]);

#endif
