/* Checks a layer that no flag named. Each other rule that the map hints at is tried without
 * painting, and counts only if it would change the walls. */
#include "lib/import/rules/guess.h"
#include "lib/import/rules/wall_names.h"
#include "lib/import/tiled/map.h"

#include <stdio.h>
#include <string.h>

/* Each trial reads the whole map. Past these, a hint counts untried. */
enum { MAX_TRIALS = 64 };

typedef struct guess_checker {
    tiled_map *map;
    layer_guess *guess;
    const tiled_layer *layer;
    flag_text narrower; /* Filters that pick a part of the layer. */
    size_t trial_count;
} guess_checker;

static bool try_pass(tiled_pass *pass, const tiled_layer *layer)
{
    importer *in = pass->map->in;
    pass->brush = (shape_brush){.in = in, .only_looks = true};
    in->is_silent = true;
    const bool done = tiled_paint_layer(pass, layer);
    in->is_silent = false;
    return done;
}

static bool looks_like_walls(const tiled_layer *layer, const char *taken)
{
    const json_t *objects = json_object_get(layer->node, "objects");
    for (size_t i = 0; i < json_array_size(objects); i++)
        if (name_means_walls(document_text(json_array_get(objects, i), "name")))
            return true;
    return name_blocks_beside(layer->path, taken);
}

static void try_layers(const guess_checker *work)
{
    tiled_map *map = work->map;
    for (const tiled_layer *layer = map->layers; layer < map->layers + map->layer_count; layer++) {
        tiled_pass pass = {.map = map, .rule = work->guess->rule};
        if (layer->kind == TILED_IMAGE && name_means_walls(layer->path))
            guess_add_unread(work->guess, layer->path, "pixels");
        if (tiled_may_block(layer) && !layer->is_taken &&
            looks_like_walls(layer, work->layer->path) &&
            (!try_pass(&pass, layer) || pass.brush.met_free_tile))
            guess_add_other(work->guess, "--layer", layer->path);
    }
}

/* In a layer that is named like walls, unmarked tiles are walls too. */
static bool narrows(const guess_checker *work, const tiled_pass *pass)
{
    return pass->brush.painted && pass->took_part && !name_means_walls(work->layer->path);
}

/* Returns whether the filter would change the walls. */
static bool try_filter(guess_checker *work, const import_rule *rule)
{
    tiled_map *map = work->map;
    const char *flags = rule->shapes ? "--or --shapes" : "--or --property";
    bool adds = work->trial_count++ >= MAX_TRIALS, is_narrower = false;
    for (size_t i = 0; i < map->layer_count && !adds; i++) {
        const tiled_layer *layer = &map->layers[i];
        tiled_pass pass = {.map = map, .rule = rule};
        const bool is_own = layer == work->layer;
        if (!tiled_may_block(layer) || name_hints_at_doors(layer->path) ||
            (is_own && rule->shapes && work->guess->rule->shapes_or_cells))
            continue;
        (void)try_pass(&pass, layer);
        is_narrower |= is_own && narrows(work, &pass);

        /* In the layer itself, only a tile's shapes can reach past what was taken. A staggered map
         * has no tiles to tell that by. */
        const bool may_reach_past =
            rule->shapes && layer->kind == TILED_TILES && !map->is_staggered;
        adds = pass.brush.met_free_tile && (!is_own || may_reach_past);
    }
    if (adds)
        guess_add_other(work->guess, flags, rule->property);
    if (is_narrower)
        flags_add(&work->narrower, flags + (work->narrower.count ? 0 : strlen("--or ")),
                  rule->property);
    return adds || is_narrower;
}

static bool try_property(guess_checker *work, const char *start, const char *end)
{
    char text[2 * TILED_NAME_BYTES];
    snprintf(text, sizeof text, "%s%s", start, end);
    return try_filter(work, &(import_rule){.property = text});
}

static void try_properties(guess_checker *work, const tiled_survey *survey)
{
    json_t *names = survey->properties, *classes = survey->classes;
    for (void *at = json_object_iter(names); at; at = json_object_iter_next(names, at)) {
        const char *name = json_object_iter_key(at), *dot = strrchr(name, '.');
        const char *own = dot ? dot : name, *owners = json_string_value(json_object_iter_value(at));
        const bool lists_sides = name_hints_at_sides(own) && strcmp(owners, "tiles") == 0;
        if (strchr(name, '='))
            continue;
        if (lists_sides)
            try_property(work, name, "=");
        if (name_hints_at_floor(own) && !try_property(work, name, "=false"))
            try_property(work, name, "=0");
        if (!name_hints_at_floor(own) && (lists_sides || name_hints_at_walls(own)))
            try_property(work, name, "");
    }
    for (void *at = json_object_iter(classes); at; at = json_object_iter_next(classes, at))
        if (name_hints_at_walls(json_object_iter_key(at)))
            try_property(work, "class=", json_object_iter_key(at));
}

bool tiled_check_guess(tiled_map *map, const import_rule *rule, const tiled_layer *layer)
{
    importer *in = map->in;
    layer_guess guess = guess_start(in, rule, layer->path);
    guess_checker work = {.map = map, .guess = &guess, .layer = layer};
    try_layers(&work);

    /* With --values, the user has said which tiles block, and only the layer is in question. */
    if (!rule->value_count) {
        tiled_survey survey = tiled_take_survey(map, false);
        if (survey.has_shapes)
            try_filter(&work, &(import_rule){.shapes = true});
        try_properties(&work, &survey);
        tiled_free_survey(&survey);
    }
    if (!guess_check(&guess))
        return false;
    if (!work.narrower.count)
        return true;
    import_set_error(
        in, import_line(in, 0),
        "only a part of the layer '%s' is marked as blocking; choose with:", layer->path);
    import_add_choice(in, "%s  (that part)", work.narrower.text);
    return false;
}
