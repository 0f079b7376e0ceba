/* Checks that what no flag picked is neither more nor less than the game's walls. */
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/rules/choices.h"
#include "lib/import/rules/wall_names.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

bool ldtk_check_values(const ldtk_project *project, const char *name, ldtk_pass *pass)
{
    const json_t *defined = ldtk_defined_values(project, name);
    value_set *taken = &pass->values;
    for (size_t i = 0; taken->count && i < json_array_size(defined); i++) {
        const cell_value value = ldtk_defined_value(defined, i);
        for (size_t k = 0; k < taken->count; k++)
            if (taken->items[k].number == value.number)
                taken->items[k] = value;

        /* If another value is the wall, a level's only one may well not be. */
        if (name_hints_at_walls(value.name) &&
            !costs_has_entry(project->in, ldtk_cost_key(name, value)))
            value_set_add(taken, value);
    }
    return guess_check_values(project->in, pass->rule, name, taken);
}

static bool would_add_walls(const ldtk_project *project, const char *name, const import_rule *rule)
{
    ldtk_pass pass = {.rule = rule, .brush = {.in = project->in, .only_looks = true}};
    project->in->is_silent = true;
    const bool done = ldtk_paint_layer(project, name, &pass);
    project->in->is_silent = false;
    return !done || pass.brush.met_free_tile;
}

static void try_whole_layer(const ldtk_project *project, const char *name, layer_guess *guess)
{
    if (name_blocks_beside(name, guess->layer) && would_add_walls(project, name, guess->rule))
        guess_add_other(guess, "--layer", name);
}

static void try_named_values(const ldtk_project *project, const char *name, layer_guess *guess)
{
    const json_t *values = ldtk_defined_values(project, name);
    import_range ranges[MAX_LISTED_VALUES];
    import_rule rule = {.values = ranges};
    char list[MAX_LISTED_VALUES * 24] = "";
    if (guess->rule->value_count || name_blocks_beside(name, guess->layer))
        return;
    for (size_t i = 0; i < json_array_size(values) && rule.value_count < MAX_LISTED_VALUES; i++) {
        const cell_value value = ldtk_defined_value(values, i);
        const size_t used = strlen(list);
        if (!name_blocks_beside(value.name, guess->layer))
            continue;
        ranges[rule.value_count++] = (import_range){value.number, value.number};
        snprintf(list + used, sizeof list - used, "%s%" PRId64, used ? "," : "", value.number);
    }
    if (rule.value_count && would_add_walls(project, name, &rule) &&
        guess_add_other(guess, "--or --layer", name))
        guess_add_other(guess, "--values", list);
}

static void each_other_grid(const ldtk_project *project, layer_guess *guess,
                            void (*visit)(const ldtk_project *, const char *, layer_guess *))
{
    const json_t *layers = project->levels[0].layers;
    for (size_t i = 0; i < json_array_size(layers); i++) {
        const json_t *layer = json_array_get(layers, i);
        const char *name = document_text(layer, "__identifier");
        if (strcmp(document_text(layer, "__type"), "IntGrid") == 0 &&
            strcmp(name, guess->layer) != 0)
            visit(project, name, guess);
    }
}

static bool has_wall_entity(importer *in, const char *layer, const json_t *entities)
{
    for (size_t i = 0; i < json_array_size(entities); i++) {
        const char *kind = document_text(json_array_get(entities, i), "__identifier");
        char path[CHOICE_PATH_BYTES];
        snprintf(path, sizeof path, "%s/%s", layer, kind);
        if ((name_means_walls(layer) || name_means_walls(kind)) &&
            !choices_names_cover(in->options->door_layers, path) &&
            !choices_names_cover(in->options->link_layers, path))
            return true;
    }
    return false;
}

/* An auto-layer is only a picture of an IntGrid, so it is passed over. */
static void find_unread(const ldtk_level *level, layer_guess *guess)
{
    for (size_t i = 0; i < json_array_size(level->layers); i++) {
        const json_t *layer = json_array_get(level->layers, i);
        const char *name = document_text(layer, "__identifier");
        if (json_array_size(json_object_get(layer, "gridTiles")) && name_means_walls(name))
            guess_add_unread(guess, name, "tiles");
        if (has_wall_entity(guess->in, name, json_object_get(layer, "entityInstances")))
            guess_add_unread(guess, name, "entities");
    }
}

bool ldtk_check_guess(const ldtk_project *project, const import_rule *rule, const char *name)
{
    layer_guess guess = guess_start(project->in, rule, name);
    each_other_grid(project, &guess, try_whole_layer);
    each_other_grid(project, &guess, try_named_values);
    for (size_t i = 0; i < project->level_count && !rule->value_count; i++)
        find_unread(&project->levels[i], &guess);
    return guess_check(&guess);
}
