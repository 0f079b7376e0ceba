/* LDtk projects, and single .ldtkl levels. */
#ifndef ENLSVG_IMPORT_LDTK_H
#define ENLSVG_IMPORT_LDTK_H

#include "lib/import/reader/costs.h"
#include "lib/import/rules/guess.h"
#include "lib/import/scene/primitives.h"
#include "lib/import/scene/raster.h"

bool ldtk_recognise(const json_t *root);
bool ldtk_read(importer *in, const json_t *root);

/* ---- Shared by the files of this folder ---- */

typedef struct ldtk_level {
    const json_t *node, *world;
    const json_t *layers;        /* Set once the level is chosen. */
    enlsvg_point position, size; /* In the world's pixels. */
    int64_t depth;
} ldtk_level;

typedef struct ldtk_project {
    importer *in;
    const json_t *root;
    ldtk_level *levels; /* Those being baked; at least one. */
    size_t level_count;
} ldtk_project;

/* joins.c: adds to the error the flags that bake several of the listed levels, if they can be. */
void ldtk_suggest_joins(const ldtk_project *project);

/* levels.c: chooses the levels, places them, and loads those in other files. */
bool ldtk_choose_levels(ldtk_project *project);

/* A level's layer of this name and type, or NULL. */
const json_t *ldtk_find_layer(const ldtk_level *level, const char *name, const char *type);

/* Where a layer's top-left corner is in the world. */
bool ldtk_layer_corner(importer *in, const ldtk_level *level, const json_t *layer,
                       enlsvg_point *corner);

/* grids.c: paints the cells of an IntGrid layer that a rule picks, in every level. */
typedef struct ldtk_grid {
    const json_t *node;
    const char *name;
    int64_t columns, rows, cell_pixels;
    enlsvg_point corner; /* In the world's pixels. */
} ldtk_grid;

typedef struct ldtk_pass {
    const import_rule *rule; /* With none, it paints costs. */
    const json_t *defined;   /* The layer's values. */
    shape_brush brush;
    value_set values;
    bool fell_off;
} ldtk_pass;

bool ldtk_open_grid(importer *in, const ldtk_level *level, const char *name, ldtk_grid *grid);
bool ldtk_paint_grid(ldtk_pass *pass, const ldtk_grid *grid);
bool ldtk_paint_layer(const ldtk_project *project, const char *name, ldtk_pass *pass);

/* The values that the project defines for a layer, and the one at a place among them. */
const json_t *ldtk_defined_values(const ldtk_project *project, const char *name);
cell_value ldtk_defined_value(const json_t *values, size_t i);

static inline cost_key ldtk_cost_key(const char *layer, cell_value value)
{
    return (cost_key){layer, true, value.number, text_span_of(value.name)};
}

/* ground.c */
bool ldtk_paint_costs(const ldtk_project *project);

/* guess.c: these fail if a layer that no flag named has values that may not block, or if something
 * else looks as if it blocks too. */
bool ldtk_check_values(const ldtk_project *project, const char *name, ldtk_pass *pass);
bool ldtk_check_guess(const ldtk_project *project, const import_rule *rule, const char *name);

/* entities.c */
bool ldtk_read_entities(const ldtk_project *project);

/* entity.c */
const json_t *ldtk_entity_definitions(const ldtk_project *project);

/* The value of the entity's first field with such a name, or NULL. */
const json_t *ldtk_find_field(const json_t *entity, bool (*is_wanted)(const char *name));

/* In tiles. */
bool ldtk_entity_box(const ldtk_project *project, const json_t *entity, enlsvg_point layer_corner,
                     bounding_box *box);

/* Its field 'name', or else one that is made in `placed` from its top-left tile. */
enum { LDTK_NAME_BYTES = 2 * ENLSVG_MAX_DOOR_NAME };
const char *ldtk_entity_name(importer *in, const json_t *entity, enlsvg_point low,
                             const char *nouns, char placed[LDTK_NAME_BYTES]);

/* references.c */
bool ldtk_add_links(const ldtk_project *project, const json_t *entity, enlsvg_point layer_corner);

/* references.c: moves each depth to the right of the one below. The layout must be set. */
void ldtk_spread_depths(const ldtk_project *project);

#endif
