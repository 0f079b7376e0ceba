/* Which levels of a project are baked, and where they lie. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/rules/choices.h"

#include <inttypes.h>
#include <string.h>

static bool add_level(ldtk_project *project, choice_list *list, ldtk_level level)
{
    importer *in = project->in;
    if (in->options->has_depth && level.depth != in->options->depth)
        return true;
    if (!IMPORT_PUSH(in, project->levels, project->level_count, level))
        return false;

    char path[CHOICE_PATH_BYTES];
    const char *world =
        level.world == project->root ? "" : document_text(level.world, "identifier");
    return choices_join(in, world, document_text(level.node, "identifier"), path) &&
           choices_add(in, list, path, "level", NULL);
}

static bool read_level(importer *in, const json_t *world, const json_t *node, ldtk_level *level)
{
    int64_t width, height;
    *level = (ldtk_level){.node = node, .world = world};
    if (!document_size(in, node, "pxWid", &width) || !document_size(in, node, "pxHei", &height))
        return false;
    level->size = (enlsvg_point){(double)width, (double)height};
    if (!document_point(in, node, "worldX", "worldY", &level->position) ||
        !document_integer(in, node, "worldDepth", &level->depth))
        return false;

    /* A level's own file does not name the layout, and marks a linear one so. */
    if (level->position.x == -1 && level->position.y == -1 && !*document_text(world, "worldLayout"))
        level->position = (enlsvg_point){0, 0};
    return true;
}

static bool is_a_row(const json_t *world)
{
    return strcmp(document_text(world, "worldLayout"), "LinearHorizontal") == 0;
}

static bool is_a_column(const json_t *world)
{
    return strcmp(document_text(world, "worldLayout"), "LinearVertical") == 0;
}

/* Linear layouts save no positions: each level follows the one before it. */
static bool list_world(ldtk_project *project, choice_list *list, const json_t *world)
{
    const bool across = is_a_row(world), down = is_a_column(world);
    const json_t *nodes = json_object_get(world, "levels");
    enlsvg_point next = {0, 0};

    for (size_t i = 0; i < json_array_size(nodes); i++) {
        ldtk_level level;
        if (!read_level(project->in, world, json_array_get(nodes, i), &level))
            return false;
        level.position = across || down ? next : level.position;
        next.x += across ? level.size.x : 0;
        next.y += down ? level.size.y : 0;
        if (!add_level(project, list, level))
            return false;
    }
    return true;
}

static bool list_levels(ldtk_project *project, choice_list *list)
{
    const json_t *root = project->root, *worlds = json_object_get(root, "worlds");
    ldtk_level level;
    if (json_object_get(root, "layerInstances"))
        return read_level(project->in, root, root, &level) && add_level(project, list, level);

    for (size_t i = 0; i < json_array_size(worlds); i++)
        if (!list_world(project, list, json_array_get(worlds, i)))
            return false;
    return list_world(project, list, root);
}

static bool pick_levels(const ldtk_project *project, choice_list *list)
{
    importer *in = project->in;
    if (in->options->has_depth && list->count == 0)
        return import_fail_file(in, "no level is at the depth %" PRId64, in->options->depth);
    if (in->options->levels.count)
        return choices_pick_named(in, list, in->options->levels);
    if ((in->options->all_levels || in->lists_levels) && list->count) {
        for (size_t i = 0; i < list->count; i++)
            list->items[i].chosen = true;
        return true;
    }
    if (choices_pick_only(in, list))
        return true;
    ldtk_suggest_joins(project);
    return false;
}

static bool load_level(const ldtk_project *project, ldtk_level *level)
{
    importer *in = project->in;
    const ldtk_level *first = &project->levels[0];
    const char *name = document_text(level->node, "identifier");
    const bool has_links = in->options->link_layers.count > 0 || in->options->links_path;
    if (level->world != first->world || (level->depth != first->depth && !has_links))
        return document_fail(
            in, level->node, "the levels '%s' and '%s' cannot be one map, being %s",
            document_text(first->node, "identifier"), name,
            level->world != first->world ? "in different worlds; pick with --level"
                                         : "at different depths; pick with --depth or --level, or "
                                           "join them with --link-layer");

    const json_t *content = level->node;
    const char *external = document_text(content, "externalRelPath");
    if (!json_is_array(json_object_get(content, "layerInstances")) && *external)
        content = document_load(in, project->root, level->node, "level", external);
    level->layers = json_object_get(content, "layerInstances");
    return json_is_array(level->layers) ||
           document_fail(in, content, "the level '%s' has no 'layerInstances'", name);
}

/* A linear layout has no positions: they are ours, and only for joining levels. */
static void settle_linear_layout(ldtk_project *project)
{
    ldtk_level *first = &project->levels[0];
    if (!is_a_row(first->world) && !is_a_column(first->world))
        return;
    if (project->level_count == 1)
        first->position = (enlsvg_point){0, 0};
    else
        import_note(project->in,
                    "a linear layout has no positions, so its levels are laid end to end from "
                    "(0, 0), %s, in the project's order",
                    is_a_row(first->world) ? "left to right with their tops in line"
                                           : "top to bottom with their left sides in line");
}

bool ldtk_choose_levels(ldtk_project *project)
{
    importer *in = project->in;
    choice_list list = {.flag = "--level",
                        .noun = in->options->has_depth ? "level at that depth" : "level"};
    bool done = list_levels(project, &list) && pick_levels(project, &list);
    project->level_count = 0;
    for (size_t i = 0; done && i < list.count; i++) {
        if (list.items[i].chosen && in->lists_levels) {
            import_add_name(in, &in->map->levels, list.items[i].path);
        } else if (list.items[i].chosen) {
            project->levels[project->level_count] = project->levels[i];
            done = load_level(project, &project->levels[project->level_count++]);
        }
    }
    choices_free(&list);
    if (done && !in->lists_levels)
        settle_linear_layout(project);
    return done && !in->lists_levels;
}

const json_t *ldtk_find_layer(const ldtk_level *level, const char *name, const char *type)
{
    for (size_t i = 0; i < json_array_size(level->layers); i++) {
        const json_t *layer = json_array_get(level->layers, i);
        if (strcmp(document_text(layer, "__identifier"), name) == 0 &&
            strcmp(document_text(layer, "__type"), type) == 0)
            return layer;
    }
    return NULL;
}

bool ldtk_layer_corner(importer *in, const ldtk_level *level, const json_t *layer,
                       enlsvg_point *corner)
{
    enlsvg_point offset = {0, 0};
    const bool done = document_number(in, layer, "__pxTotalOffsetX", &offset.x) &&
                      document_number(in, layer, "__pxTotalOffsetY", &offset.y);
    *corner = (enlsvg_point){level->position.x + offset.x, level->position.y + offset.y};
    return done;
}
