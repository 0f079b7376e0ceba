/* Suggests the ways of baking several levels, leaving out those that would be refused. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/rules/rules.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_GROUPS = 32 };

static bool are_together(const ldtk_level *a, const ldtk_level *b)
{
    return a->world == b->world && a->depth == b->depth;
}

static double number_at(const json_t *node, const char *key)
{
    return json_number_value(json_object_get(node, key));
}

/* With the offset of its layer of that name, unless that is in another file. */
static enlsvg_point corner_of(const ldtk_level *level, const char *name)
{
    const json_t *layers = json_object_get(level->node, "layerInstances"), *found = NULL;
    for (size_t i = 0; i < json_array_size(layers); i++)
        if (strcmp(document_text(json_array_get(layers, i), "__identifier"), name) == 0)
            found = json_array_get(layers, i);
    return (enlsvg_point){level->position.x + number_at(found, "__pxTotalOffsetX"),
                          level->position.y + number_at(found, "__pxTotalOffsetY")};
}

static bool fit_one_grid(const ldtk_project *project, const ldtk_level *first, const char *name,
                         double pixels)
{
    const enlsvg_point start = corner_of(first, name);
    enlsvg_point low = start, high = start;
    for (const ldtk_level *level = first; level < project->levels + project->level_count; level++) {
        if (!are_together(first, level))
            continue;
        const enlsvg_point corner = corner_of(level, name);
        if (fmod(corner.x - start.x, pixels) != 0 || fmod(corner.y - start.y, pixels) != 0)
            return false;
        low = (enlsvg_point){fmin(low.x, corner.x), fmin(low.y, corner.y)};
        high = (enlsvg_point){fmax(high.x, corner.x + level->size.x),
                              fmax(high.y, corner.y + level->size.y)};
    }
    return fmax(high.x - low.x, high.y - low.y) <= pixels * ENLSVG_MAX_SIDE;
}

/* No layer is chosen yet, so every IntGrid layer must allow it. */
static bool can_join(const ldtk_project *project, const ldtk_level *first)
{
    const json_t *own = json_object_get(first->node, "layerInstances");
    const bool has_own = json_is_array(own);
    const json_t *layers =
        has_own ? own : json_object_get(json_object_get(project->root, "defs"), "layers");
    for (size_t i = 0; i < json_array_size(layers); i++) {
        const json_t *layer = json_array_get(layers, i);
        if (strcmp(document_text(layer, "__type"), "IntGrid") == 0 &&
            !fit_one_grid(project, first,
                          document_text(layer, has_own ? "__identifier" : "identifier"),
                          number_at(layer, has_own ? "__gridSize" : "gridSize")))
            return false;
    }
    return true;
}

static void suggest_group(const ldtk_project *project, const ldtk_level *first)
{
    bool has_other_depths = false;
    for (size_t i = 0; i < project->level_count; i++)
        has_other_depths |=
            project->levels[i].world == first->world && project->levels[i].depth != first->depth;

    const bool in_a_world = first->world != project->root;
    flag_text flags = {0};
    char depth[24];
    snprintf(depth, sizeof depth, "%" PRId64, first->depth);
    if (!can_join(project, first) ||
        !flags_add(&flags, in_a_world ? "--level" : "--all-levels",
                   in_a_world ? document_text(first->world, "identifier") : NULL) ||
        (has_other_depths && !flags_add(&flags, "--depth", depth)))
        return;
    import_add_choice(project->in, "%s  (%s as one map)", flags.text,
                      has_other_depths ? "the levels at that depth"
                      : in_a_world     ? "that world's levels"
                                       : "all of them");
}

void ldtk_suggest_joins(const ldtk_project *project)
{
    const ldtk_level *firsts[MAX_GROUPS];
    size_t count = 0;
    for (size_t i = 0; i < project->level_count && count < MAX_GROUPS; i++) {
        size_t known = 0;
        while (known < count && !are_together(firsts[known], &project->levels[i]))
            known++;
        if (known == count) {
            firsts[count++] = &project->levels[i];
            suggest_group(project, &project->levels[i]);
        }
    }
    if (count && strcmp(project->in->path, "-") != 0)
        import_add_choice(project->in,
                          "--each-level --out-dir DIR  (a file for each, in place of -o)");
}
