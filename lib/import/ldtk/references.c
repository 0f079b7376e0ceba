/* An entity's references to others, as links; and the depths that those join. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/scene/links.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* In any layer of the levels being baked; NULL if it is in none. */
static const json_t *find_entity(const ldtk_project *project, const char *iid,
                                 const ldtk_level **level, const json_t **layer)
{
    for (*level = project->levels; *level < project->levels + project->level_count; ++*level) {
        for (size_t i = 0; i < json_array_size((*level)->layers); i++) {
            *layer = json_array_get((*level)->layers, i);
            const json_t *entities = json_object_get(*layer, "entityInstances");
            for (size_t k = 0; k < json_array_size(entities); k++)
                if (strcmp(document_text(json_array_get(entities, k), "iid"), iid) == 0)
                    return json_array_get(entities, k);
        }
    }
    return NULL;
}

static enlsvg_point middle_of(bounding_box box)
{
    return (enlsvg_point){(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
}

static bool add_reference(const ldtk_project *project, const json_t *entity, enlsvg_point corner,
                          const json_t *reference)
{
    importer *in = project->in;
    const char *iid = document_text(reference, "entityIid");
    const ldtk_level *level = NULL;
    const json_t *layer = NULL, *target = *iid ? find_entity(project, iid, &level, &layer) : NULL;
    bounding_box from, to;
    char placed[LDTK_NAME_BYTES];
    if (*iid && !target)
        import_warn(in, "left out references of '%s' that lead out of the levels being baked",
                    text_show(text_span_of(document_text(entity, "__identifier"))).text);
    if (!target)
        return true;
    if (!ldtk_entity_box(project, entity, corner, &from) ||
        !ldtk_layer_corner(in, level, layer, &corner) ||
        !ldtk_entity_box(project, target, corner, &to))
        return false;
    import_note(in, "a reference leads one way, unless its 'one_way' is false");
    const enlsvg_bake_link link = {.from = middle_of(from),
                                   .to = middle_of(to),
                                   .one_way = 1,
                                   .name = ldtk_entity_name(in, entity, from.low, "links", placed)};
    return links_add_drawn(in, entity, link,
                           (link_values){ldtk_find_field(entity, links_means_cost),
                                         ldtk_find_field(entity, links_means_one_way),
                                         ldtk_find_field(entity, links_means_two_way)});
}

bool ldtk_add_links(const ldtk_project *project, const json_t *entity, enlsvg_point layer_corner)
{
    const json_t *fields = json_object_get(entity, "fieldInstances");
    for (size_t i = 0; i < json_array_size(fields); i++) {
        const json_t *value = json_object_get(json_array_get(fields, i), "__value");
        for (size_t k = 0; k < json_array_size(value); k++)
            if (!add_reference(project, entity, layer_corner, json_array_get(value, k)))
                return false;
        if (!add_reference(project, entity, layer_corner, value))
            return false;
    }
    return true;
}

void ldtk_spread_depths(const ldtk_project *project)
{
    ldtk_level *const first = project->levels, *const end = first + project->level_count;
    double left = INFINITY, right = -INFINITY;
    int64_t depth = first->depth;
    for (const ldtk_level *level = first; level < end; level++) {
        left = fmin(left, level->position.x);
        right = fmax(right, level->position.x + level->size.x);
        depth = level->depth < depth ? level->depth : depth;
    }

    /* Two tiles more keep them apart, however their layers are offset within a tile. */
    const double pixels = project->in->layout.tile_size.x;
    const double stride = ceil((right - left) / pixels) + 2;
    for (size_t rank = 1;; rank++) {
        const int64_t below = depth;
        for (const ldtk_level *level = first; level < end; level++)
            if (level->depth > below && (depth == below || level->depth < depth))
                depth = level->depth;
        if (depth == below)
            return;
        for (ldtk_level *level = first; level < end; level++)
            level->position.x += level->depth == depth ? (double)rank * stride * pixels : 0;
        import_note(project->in, "the depth %" PRId64 " lies %.0f tiles (%.0f pixels) to the right",
                    depth, (double)rank * stride, (double)rank * stride * pixels);
    }
}
