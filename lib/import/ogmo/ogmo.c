/* An Ogmo level: its layers, which of them are walls and doors, and the grid that they give. */
#include "lib/import/ogmo/ogmo.h"

#include "lib/import/ogmo/level.h"
#include "lib/import/rules/choices.h"
#include "lib/import/rules/guess.h"
#include "lib/import/rules/wall_names.h"

#include <math.h>
#include <stdlib.h>

bool ogmo_recognise(const json_t *root)
{
    const json_t *first = json_array_get(json_object_get(root, "layers"), 0);
    return json_object_get(root, "ogmoVersion") || json_object_get(first, "gridCellWidth");
}

/* Early versions save no "gridCellsX", so the cells are counted as the editor counts them. */
static bool read_layer(const ogmo_level *level, const json_t *node, ogmo_layer *layer)
{
    importer *in = level->in;
    int64_t width, height, cell_width, cell_height;
    *layer = (ogmo_layer){.node = node,
                          .name = document_text(node, "name"),
                          .cells = ogmo_find_cells(node),
                          .entities = json_object_get(node, "entities")};
    if (!document_size(in, level->root, "width", &width) ||
        !document_size(in, level->root, "height", &height) ||
        !document_size(in, node, "gridCellWidth", &cell_width) ||
        !document_size(in, node, "gridCellHeight", &cell_height) ||
        !document_number(in, node, "offsetX", &layer->corner.x) ||
        !document_number(in, node, "offsetY", &layer->corner.y))
        return false;
    layer->cell_size = (enlsvg_point){(double)cell_width, (double)cell_height};
    layer->columns =
        (int64_t)fmin(ceil(((double)width - layer->corner.x) / layer->cell_size.x), INT32_MAX);
    layer->rows =
        (int64_t)fmin(ceil(((double)height - layer->corner.y) / layer->cell_size.y), INT32_MAX);
    layer->columns = layer->columns < 0 ? 0 : layer->columns;
    layer->rows = layer->rows < 0 ? 0 : layer->rows;
    return true;
}

static bool list_layers(ogmo_level *level)
{
    const json_t *nodes = json_object_get(level->root, "layers");
    level->layers = calloc(json_array_size(nodes) + 1, sizeof *level->layers);
    if (!level->layers)
        return import_out_of_memory(level->in);
    for (; level->layer_count < json_array_size(nodes); level->layer_count++)
        if (!read_layer(level, json_array_get(nodes, level->layer_count),
                        &level->layers[level->layer_count]))
            return false;
    return true;
}

static bool choose_doors(const ogmo_level *level)
{
    importer *in = level->in;
    choice_list list = {.flag = "--door-layer", .noun = "entity layer"};
    bool done = true;
    for (ogmo_layer *layer = level->layers; layer < level->layers + level->layer_count; layer++)
        done = done && (!layer->entities || choices_add(in, &list, layer->name, "entities", layer));
    done = done && choices_pick_named(in, &list, in->options->door_layers);
    for (size_t i = 0; i < list.count; i++)
        ((ogmo_layer *)list.items[i].item)->is_doors = list.items[i].chosen;
    choices_free(&list);
    return done;
}

/* Entities are walls only where their layer is named. */
static bool list_wall_layers(const ogmo_level *level, bool named, choice_list *list)
{
    *list = (choice_list){.flag = "--layer",
                          .noun = named ? "tile, grid or entity layer" : "tile or grid layer"};
    for (ogmo_layer *layer = level->layers; layer < level->layers + level->layer_count; layer++)
        if ((layer->cells || (named && layer->entities && !layer->is_doors)) &&
            !choices_add(level->in, list, layer->name, layer->cells ? "cells" : "entities", layer))
            return false;
    return true;
}

static bool choose_walls(ogmo_level *level, const import_rule *rule, choice_list *list)
{
    importer *in = level->in;
    const bool named = rule->layers.count > 0;
    if (!list_wall_layers(level, named, list) ||
        !(named ? choices_pick_named(in, list, rule->layers) : choices_pick_walls(in, list)))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        ogmo_layer *layer = list->items[i].item;
        if (!list->items[i].chosen)
            continue;
        layer->is_chosen = true;
        layer->is_listed |= rule->layers.count > 1;
        level->guessed = named ? level->guessed : layer;
    }
    return true;
}

/* The finest of the chosen layers sets the tiles. */
static bool make_tiles(ogmo_level *level)
{
    importer *in = level->in;
    const ogmo_layer *finest = level->layers;
    for (ogmo_layer *layer = level->layers; layer < level->layers + level->layer_count; layer++)
        if (layer->is_chosen &&
            (!finest->is_chosen ||
             layer->cell_size.x * layer->cell_size.y < finest->cell_size.x * finest->cell_size.y))
            finest = layer;
    in->layout.tile_size = finest->cell_size;
    in->layout.origin = finest->corner;
    in->map->unit = IMPORT_UNIT_PIXELS;
    return import_new_tiles(in, document_place(in, finest->node), finest->columns, finest->rows);
}

static bool paint_layer(ogmo_level *level, const ogmo_layer *layer, const import_rule *rule,
                        shape_brush *brush)
{
    return layer->cells ? ogmo_paint_cells(level, layer, rule, brush)
                        : ogmo_paint_entities(level, layer, brush);
}

static bool paint_rule(ogmo_level *level, const import_rule *rule, const choice_list *list)
{
    bool painted = false;
    for (size_t i = 0; i < list->count; i++) {
        ogmo_layer *layer = list->items[i].item;
        shape_brush brush = {.in = level->in};
        if (list->items[i].chosen && !paint_layer(level, layer, rule, &brush))
            return false;
        layer->has_walls |= brush.painted;
        painted |= brush.painted;
    }
    if (!painted)
        rules_warn_of_idle(level->in, rule);
    return true;
}

static bool paint_doors(ogmo_level *level)
{
    for (ogmo_layer *layer = level->layers; layer < level->layers + level->layer_count; layer++) {
        if (layer->is_doors && json_array_size(layer->entities) == 0)
            import_warn(level->in, "layer '%s' has no door", layer->name);
        if (layer->is_doors && !ogmo_paint_entities(level, layer, &(shape_brush){.in = level->in}))
            return false;
    }
    return true;
}

/* A level lists its top layer first. */
static bool paint_costs(ogmo_level *level)
{
    for (size_t i = level->layer_count; level->in->options->costs.named_count && i-- > 0;)
        if (level->layers[i].cells &&
            !ogmo_paint_cells(level, &level->layers[i], NULL, &(shape_brush){.in = level->in}))
            return false;
    return true;
}

static bool would_add_walls(ogmo_level *level, const ogmo_layer *layer, const import_rule *rule)
{
    shape_brush brush = {.in = level->in, .only_looks = true};
    level->in->is_silent = true;
    const bool done = paint_layer(level, layer, rule, &brush);
    level->in->is_silent = false;
    return !done || brush.met_free_tile;
}

static bool looks_like_walls(const ogmo_layer *layer, const char *taken)
{
    for (size_t i = 0; i < json_array_size(layer->entities); i++)
        if (name_means_walls(document_text(json_array_get(layer->entities, i), "name")))
            return true;
    return name_blocks_beside(layer->name, taken);
}

static bool check_guess(ogmo_level *level, const import_rule *rule)
{
    layer_guess guess = guess_start(level->in, rule, level->guessed->name);
    for (ogmo_layer *layer = level->layers; layer < level->layers + level->layer_count; layer++) {
        if (layer->is_chosen || layer->is_doors || (rule->value_count && !layer->cells) ||
            !looks_like_walls(layer, guess.layer))
            continue;
        if (json_array_size(json_object_get(layer->node, "decals")))
            guess_add_unread(&guess, layer->name, "decals");
        else if (would_add_walls(level, layer, rule))
            guess_add_other(&guess, "--layer", layer->name);
    }
    if (guess_check(&guess))
        return true;
    choice_list list;
    if (list_wall_layers(level, true, &list))
        choices_suggest_all(level->in, &list);
    choices_free(&list);
    return false;
}

static bool check_walls(ogmo_level *level)
{
    for (ogmo_layer *layer = level->layers; layer < level->layers + level->layer_count; layer++)
        if (layer->is_listed && !layer->has_walls)
            import_warn(level->in, "layer '%s' blocks nothing", layer->name);
    for (const import_rule *rule = &level->in->options->rule; rule; rule = rule->next)
        if (level->guessed && !rule->layers.count && !check_guess(level, rule))
            return false;
    return true;
}

/* The rules are gone through twice, as the grid depends on them all. */
static bool apply_rules(ogmo_level *level, bool paints)
{
    bool done = true;
    for (const import_rule *rule = &level->in->options->rule; done && rule; rule = rule->next) {
        choice_list list;
        done = choose_walls(level, rule, &list) && (!paints || paint_rule(level, rule, &list));
        choices_free(&list);
    }
    return done;
}

bool ogmo_read(importer *in, const json_t *root)
{
    ogmo_level level = {.in = in, .root = root};
    const bool done = list_layers(&level) && choose_doors(&level) && apply_rules(&level, false) &&
                      make_tiles(&level) && apply_rules(&level, true) && check_walls(&level) &&
                      paint_costs(&level) && paint_doors(&level);
    free(level.layers);
    return done;
}
