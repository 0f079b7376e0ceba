/* Applies the rules: finds the layers of each, and paints what it picks there. */
#include "lib/import/rules/choices.h"
#include "lib/import/rules/rules.h"
#include "lib/import/tiled/map.h"

#include <stdio.h>
#include <string.h>

static bool looks_everywhere(const import_rule *rule)
{
    return !rule->layers.count && (rule->property || rule->shapes);
}

static bool is_a_guess(const import_rule *rule)
{
    return !rule->layers.count && !looks_everywhere(rule);
}

static bool pick_layers(tiled_map *map, const import_rule *rule, choice_list *list)
{
    importer *in = map->in;
    if (rule->layers.count)
        return choices_pick_named(in, list, rule->layers);

    if (looks_everywhere(rule)) {
        for (size_t i = 0; i < list->count; i++)
            list->items[i].chosen = true;
        import_note(in, "looked for %s in every %s (--layer picks)",
                    rule->property ? "the property" : "tiles with collision shapes", list->noun);
        return true;
    }
    const bool is_bare = rule == &in->options->rule && !rule->next && !rule->value_count &&
                         !rule->shapes_or_cells && !in->options->invert;
    if ((is_bare && tiled_is_all_ground(map, list->count)) || choices_pick_walls(in, list))
        return true;
    tiled_suggest_filters(map);
    return false;
}

static bool list_layers(tiled_map *map, const import_rule *rule, choice_list *list)
{
    const bool tiles_only = is_a_guess(rule) && rule->value_count;
    *list = (choice_list){.flag = "--layer",
                          .noun = tiles_only                            ? "tile layer"
                                  : map->in->options->door_layers.count ? "non-door layer"
                                                                        : "layer"};
    for (size_t i = 0; i < map->layer_count; i++) {
        tiled_layer *layer = &map->layers[i];
        const bool has_objects = layer->kind == TILED_OBJECTS;
        if (tiled_may_block(layer) && !(tiles_only && has_objects) &&
            !choices_add(map->in, list, layer->path, has_objects ? "objects" : "tiles", layer))
            return false;
    }
    return true;
}

static void warn_of_images(tiled_map *map, const import_rule *rule)
{
    static const tiled_tile no_tile;
    for (size_t i = 0; i < map->layer_count; i++) {
        const tiled_layer *layer = &map->layers[i];
        if (layer->kind != TILED_IMAGE || rule->shapes || rule->value_count)
            continue;
        const bool is_covered =
            rule->layers.count ? choices_names_cover(rule->layers, layer->path) : !is_a_guess(rule);
        if (is_covered && tiled_rule_picks(map, rule, (tiled_item){layer, NULL, &no_tile}))
            import_warn(map->in, "left out the image layer '%s'; draw objects over what blocks",
                        layer->path);
    }
}

static void warn_of_parallax(importer *in, const tiled_layer *chosen)
{
    enlsvg_point factor = {1, 1};
    for (const tiled_layer *layer = chosen; layer;
         layer = layer->to_group ? layer - layer->to_group : NULL) {
        enlsvg_point own = {1, 1};
        in->is_silent = true;
        const bool is_sound = document_point(in, layer->node, "parallaxx", "parallaxy", &own);
        in->is_silent = false;
        factor = is_sound ? (enlsvg_point){factor.x * own.x, factor.y * own.y} : factor;
    }
    if (fabs(factor.x - 1) > 1e-6 || fabs(factor.y - 1) > 1e-6)
        import_warn(in,
                    "layer '%s' scrolls with a parallax of (%g, %g), but blocks as if it had none",
                    chosen->path, factor.x, factor.y);
}

/* Sets `*guessed` to the layer, if no flag picked it. */
static bool apply_rule(tiled_map *map, const import_rule *rule, const tiled_layer **guessed)
{
    choice_list list;
    bool done = list_layers(map, rule, &list) && pick_layers(map, rule, &list), painted = false;
    for (size_t i = 0; done && i < list.count; i++) {
        tiled_layer *layer = list.items[i].item;
        tiled_pass pass = {map, rule, .brush.in = map->in};
        if (!list.items[i].chosen)
            continue;
        done = tiled_paint_layer(&pass, layer);
        painted |= pass.brush.painted;
        if (pass.brush.painted)
            warn_of_parallax(map->in, layer);
        layer->is_taken |= is_a_guess(rule) || !pass.took_part;
        layer->is_listed |= rule->layers.count > 1;
        layer->has_walls |= pass.brush.painted;
        *guessed = is_a_guess(rule) ? layer : *guessed;
    }
    choices_free(&list);
    if (done && !painted)
        rules_warn_of_idle(map->in, rule);
    warn_of_images(map, rule);
    return done;
}

/* A --property or --shapes that nothing has is a slip. */
static bool check_filters(tiled_map *map, const import_rule *rule, const tiled_survey *survey)
{
    const char *wanted = rule->property ? rule->property : "";
    char name[TILED_NAME_BYTES];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(wanted, "="), wanted);
    if (rule->property && !json_object_get(survey->properties, name))
        import_set_error(map->in, import_line(map->in, 0),
                         "no tile or object has the property '%s'%s", name,
                         json_object_size(survey->classes) && !map->project
                             ? "; if it is a class's default, name the project with --tiled-project"
                             : "");
    else if (rule->shapes && !survey->has_shapes)
        import_set_error(map->in, import_line(map->in, 0), "no tile has a collision shape");
    else
        return true;
    tiled_suggest_filters(map);
    return false;
}

static bool check_guess(tiled_map *map, const import_rule *rule, const tiled_layer *guessed)
{
    if (tiled_check_guess(map, rule, guessed))
        return true;
    choice_list list;
    if (list_layers(map, rule, &list))
        choices_suggest_all(map->in, &list);
    choices_free(&list);
    tiled_suggest_filters(map);
    return false;
}

bool tiled_paint_walls(tiled_map *map)
{
    const import_rule *first = &map->in->options->rule, any = rules_merged(first);
    const tiled_layer *guessed = NULL;
    if (map->in->options->tiled_project_path)
        tiled_load_project(map);
    bool done = !map->in->map->error[0];
    for (const import_rule *rule = first; done && rule; rule = rule->next)
        done = apply_rule(map, rule, &guessed) && !map->in->map->error[0];

    if (done && (any.property || any.shapes)) {
        tiled_survey survey = tiled_take_survey(map, true);
        for (const import_rule *rule = first; done && rule; rule = rule->next)
            done = check_filters(map, rule, &survey);
        tiled_free_survey(&survey);
    }
    for (const import_rule *rule = first; done && guessed && rule; rule = rule->next)
        done = !is_a_guess(rule) || check_guess(map, rule, guessed);
    for (size_t i = 0; i < map->layer_count; i++)
        if (map->layers[i].is_listed && !map->layers[i].has_walls)
            import_warn(map->in, "layer '%s' blocks nothing", map->layers[i].path);
    return done;
}
