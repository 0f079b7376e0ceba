/* The IntGrid layers of the chosen levels, as one map. */
#include "lib/import/ldtk/ldtk.h"

#include "lib/import/rules/choices.h"
#include "lib/import/rules/rules.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A layer that a rule takes. */
typedef struct pick {
    const import_rule *rule;
    const char *name;
} pick;

typedef struct pick_list {
    pick *items;
    size_t count;
} pick_list;

bool ldtk_recognise(const json_t *root)
{
    return json_object_get(root, "jsonVersion") || json_object_get(root, "levels") ||
           json_object_get(root, "worlds") || json_object_get(root, "layerInstances");
}

static bool list_grids(const ldtk_project *project, choice_list *list)
{
    const json_t *layers = project->levels[0].layers;
    *list = (choice_list){.flag = "--layer", .noun = "IntGrid layer"};
    for (size_t i = 0; i < json_array_size(layers); i++) {
        json_t *layer = json_array_get(layers, i);
        if (strcmp(document_text(layer, "__type"), "IntGrid") == 0 &&
            !choices_add(project->in, list, document_text(layer, "__identifier"), "IntGrid", layer))
            return false;
    }
    return true;
}

static bool choose_layers(const ldtk_project *project, const import_rule *rule, pick_list *picks)
{
    importer *in = project->in;
    choice_list list;
    bool done = list_grids(project, &list);
    done = done && (rule->layers.count ? choices_pick_named(in, &list, rule->layers)
                                       : choices_pick_walls(in, &list));
    for (size_t i = 0; done && i < list.count; i++)
        if (list.items[i].chosen)
            done = IMPORT_PUSH(in, picks->items, picks->count,
                               (pick){rule, document_text(list.items[i].item, "__identifier")});
    choices_free(&list);
    return done;
}

/* The finest of the chosen layers sets the tiles. One level keeps its own coordinates, and several
 * take the world's. Returns that layer's name. */
static const char *set_layout(const ldtk_project *project, const pick_list *picks)
{
    importer *in = project->in;
    ldtk_grid finest = {.cell_pixels = INT64_MAX}, grid;
    for (size_t i = 0; i < picks->count; i++) {
        if (!ldtk_open_grid(in, &project->levels[0], picks->items[i].name, &grid))
            return NULL;
        finest = grid.cell_pixels < finest.cell_pixels ? grid : finest;
    }
    const double pixels = (double)finest.cell_pixels;
    in->layout.tile_size = (enlsvg_point){pixels, pixels};
    in->layout.origin = finest.corner;
    if (project->level_count > 1) {
        in->layout.origin.x -= pixels * floor(finest.corner.x / pixels);
        in->layout.origin.y -= pixels * floor(finest.corner.y / pixels);
    }
    in->map->unit = IMPORT_UNIT_PIXELS;
    return finest.name;
}

static bool level_box(importer *in, const ldtk_level *level, const char *finest, enlsvg_point *low,
                      enlsvg_point *high)
{
    ldtk_grid grid;
    if (!ldtk_open_grid(in, level, finest, &grid))
        return false;
    *low = import_to_tiles(in, grid.corner.x, grid.corner.y);
    *high = (enlsvg_point){low->x + (double)grid.columns, low->y + (double)grid.rows};
    return (low->x == floor(low->x) && low->y == floor(low->y)) ||
           document_fail(in, level->node,
                         "the level '%s' is off the %g-pixel grid of the first, so they cannot be "
                         "one map",
                         document_text(level->node, "identifier"), in->layout.tile_size.x);
}

/* What lies between levels is blocked. */
static bool make_tiles(const ldtk_project *project, const char *finest)
{
    importer *in = project->in;
    enlsvg_point low, high, least = {INFINITY, INFINITY}, most = {-INFINITY, -INFINITY};
    for (size_t i = 0; i < project->level_count; i++) {
        if (!level_box(in, &project->levels[i], finest, &low, &high))
            return false;
        least = (enlsvg_point){fmin(least.x, low.x), fmin(least.y, low.y)};
        most = (enlsvg_point){fmax(most.x, high.x), fmax(most.y, high.y)};
    }
    if (!import_new_box(in, document_place(in, project->levels[0].node), least, most))
        return false;
    if (project->level_count == 1)
        return true;

    const size_t width = in->map->source.width;
    memset(in->tiles, TILE_BLOCKED | TILE_FIXED, width * in->map->source.height);
    for (size_t i = 0; i < project->level_count; i++) {
        if (!level_box(in, &project->levels[i], finest, &low, &high))
            return false;
        for (size_t y = (size_t)(low.y - least.y); y < (size_t)(high.y - least.y); y++)
            memset(in->tiles + y * width + (size_t)(low.x - least.x), TILE_FREE,
                   (size_t)(high.x - low.x));
    }
    return true;
}

static bool paint_picks(const ldtk_project *project, const pick_list *picks)
{
    importer *in = project->in;
    bool rule_painted = false;
    for (size_t i = 0; i < picks->count; i++) {
        const pick *next = &picks->items[i];
        ldtk_pass pass = {.rule = next->rule, .brush.in = in};
        if (!ldtk_paint_layer(project, next->name, &pass) ||
            !ldtk_check_values(project, next->name, &pass))
            return false;

        rule_painted |= pass.brush.painted;
        if (i + 1 < picks->count && next[1].rule == next->rule)
            continue;
        if (!rule_painted)
            rules_warn_of_idle(in, next->rule);
        rule_painted = false;
    }
    return true;
}

static bool check_guesses(const ldtk_project *project, const pick_list *picks)
{
    for (const pick *next = picks->items; next < picks->items + picks->count; next++) {
        choice_list list;
        if (next->rule->layers.count || ldtk_check_guess(project, next->rule, next->name))
            continue;
        if (list_grids(project, &list))
            choices_suggest_all(project->in, &list);
        choices_free(&list);
        return false;
    }
    return true;
}

bool ldtk_read(importer *in, const json_t *root)
{
    ldtk_project project = {.in = in, .root = root};
    pick_list picks = {0};
    bool done = ldtk_choose_levels(&project);
    for (const import_rule *rule = &in->options->rule; done && rule; rule = rule->next)
        done = choose_layers(&project, rule, &picks);
    const char *finest = done ? set_layout(&project, &picks) : NULL;
    if (finest)
        ldtk_spread_depths(&project);
    done = finest && make_tiles(&project, finest) && paint_picks(&project, &picks) &&
           check_guesses(&project, &picks) && ldtk_paint_costs(&project) &&
           ldtk_read_entities(&project);
    free(picks.items);
    free(project.levels);
    return done;
}
