/* What an open map holds: views into the file or the caller's buffer. */
#ifndef ENLSVG_RUNTIME_FILE_CONTENTS_H
#define ENLSVG_RUNTIME_FILE_CONTENTS_H

#include "enlsvg.h"
#include "format/costs.h"
#include "format/doors.h"
#include "format/graph.h"
#include "format/ground.h"
#include "format/index.h"
#include "format/links.h"
#include "format/mesh.h"
#include "format/plan.h"
#include "format/point_graph.h"
#include "format/sights.h"
#include "format/walks.h"
#include "lib/runtime/base/arena.h"
#include "lib/runtime/base/units.h"
#include "lib/runtime/file/fault.h"

typedef struct enlsvg_layer {
    enlsvg_mesh mesh;
    enlsvg_graph graph;
} enlsvg_layer;

typedef struct enlsvg_contents {
    const enlsvg_header *header; /* NULL unless the map is open. */
    enlsvg_fault fault;
    const enlsvg_meta *meta;
    const enlsvg_plan *plan; /* NULL if the file has none. */
    enlsvg_labels labels;
    enlsvg_landmarks landmarks;
    enlsvg_sights sights;
    enlsvg_layer base;       /* With every door open. */
    enlsvg_layer door_layer; /* For every state of the doors. */
    enlsvg_doors doors;
    enlsvg_links links;
    enlsvg_point_graph points;
    const void *sections[ENLSVG_SECTION_KINDS]; /* Decoded; NULL if absent. */
    char error[96];
} enlsvg_contents;

static_assert(sizeof(enlsvg_contents) <= sizeof(enlsvg_map), "the contents fit the public struct");

/* NULL unless `map` is open. */
static inline const enlsvg_contents *enlsvg_contents_of(const enlsvg_map *map)
{
    const enlsvg_contents *contents = (const enlsvg_contents *)(const void *)map;
    return contents != NULL && contents->header != NULL ? contents : NULL;
}

/* Those with areas, and then those that only links have. */
static inline uint32_t enlsvg_count_doors(const enlsvg_contents *contents)
{
    return contents->doors.header.door_count + contents->links.header.name_count;
}

/* All zero if the file has no GRND. Few calls need this view, so the contents do not hold it. */
static inline enlsvg_ground enlsvg_ground_of(const enlsvg_contents *contents)
{
    const void *plain = contents->sections[ENLSVG_SECTION_GROUND];
    enlsvg_ground ground = {{0, 0, 0, 0}, NULL, NULL, NULL};
    if (plain != NULL) {
        memcpy(&ground.header, plain, sizeof ground.header);
        enlsvg_ground_view(&ground, plain, UINT64_MAX);
    }
    return ground;
}

/* Likewise for WALK. */
static inline enlsvg_walks enlsvg_walks_of(const enlsvg_contents *contents)
{
    const void *plain = contents->sections[ENLSVG_SECTION_WALKS];
    enlsvg_walks walks = {{0, 0, 0, 0, 0}, NULL, NULL, NULL};
    if (plain != NULL) {
        memcpy(&walks.header, plain, sizeof walks.header);
        enlsvg_walks_view(&walks, plain, UINT64_MAX);
    }
    return walks;
}

static inline bool enlsvg_has_costs(const enlsvg_contents *contents)
{
    return contents->sections[ENLSVG_SECTION_COSTS] != NULL;
}

/* For a map that has them. */
static inline void enlsvg_costs_of(const enlsvg_contents *contents, enlsvg_costs *costs)
{
    enlsvg_view_costs(costs, contents->meta, contents->sections[ENLSVG_SECTION_COST_MESH],
                      contents->sections[ENLSVG_SECTION_COSTS]);
}

/* The layer that a section belongs to. */
static inline const enlsvg_layer *enlsvg_layer_of(const enlsvg_contents *contents,
                                                  enlsvg_section_kind kind)
{
    return kind < ENLSVG_SECTION_DOOR_MESH ? &contents->base : &contents->door_layer;
}

static inline const enlsvg_section *enlsvg_table_of(const enlsvg_header *header)
{
    return (const enlsvg_section *)(const void *)(header + 1);
}

#endif
