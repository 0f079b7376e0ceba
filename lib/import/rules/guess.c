#include "lib/import/rules/guess.h"

#include "lib/import/rules/choices.h"
#include "lib/import/rules/wall_names.h"

#include <inttypes.h>
#include <string.h>

layer_guess guess_start(importer *in, const import_rule *rule, const char *layer)
{
    layer_guess guess = {.in = in, .rule = rule, .layer = layer};
    flags_add(&guess.flags, "--layer", layer);
    return guess;
}

bool guess_add_other(layer_guess *guess, const char *flags, const char *value)
{
    guess->has_others = true;
    return guess->flags.count && flags_add(&guess->flags, flags, value);
}

void guess_add_unread(layer_guess *guess, const char *layer, const char *kind)
{
    guess->unread_layer = layer;
    guess->unread_kind = kind;
}

bool guess_check(const layer_guess *guess)
{
    importer *in = guess->in;
    if (!guess->has_others && !guess->unread_layer)
        return true;
    import_set_error(in, import_line(in, 0),
                     "more than the layer '%s' looks as if it blocks; choose with:", guess->layer);
    if (guess->flags.count > 1)
        import_add_choice(in, "%s  (what looks as if it blocks)", guess->flags.text);
    if (guess->unread_layer)
        import_add_choice(in, "(the %s of layer '%s' look like walls, but no flag takes them)",
                          guess->unread_kind, guess->unread_layer);
    return false;
}

void value_set_add(value_set *set, cell_value value)
{
    for (const cell_value *known = set->items; known < set->items + set->count; known++)
        if (known->number == value.number && known->is_letter == value.is_letter &&
            (!value.is_letter || strcmp(known->name, value.name) == 0))
            return;
    if (set->count < MAX_LISTED_VALUES)
        set->items[set->count++] = value;
    else
        set->has_more = true;
}

static void suggest_value(importer *in, cell_value value)
{
    if (value.is_letter)
        import_add_choice(in, "(the character '%s', which --values cannot pick)", value.name);
    else
        import_add_choice(in, "--values %" PRId64 "  (%s)", value.number,
                          *value.name ? value.name : "cells that have it");
}

bool guess_check_values(importer *in, const import_rule *rule, const char *layer,
                        const value_set *values)
{
    bool are_walls = !values->has_more;
    for (size_t i = 0; i < values->count; i++)
        are_walls &= name_hints_at_walls(values->items[i].name);
    if (rule->value_count || values->count < 2 || are_walls)
        return true;

    /* All that is drawn in a keep-out map is a zone. */
    if (rule->layers.count || in->options->is_keep_out) {
        import_note(in, "took every value of layer '%s' (--values picks)", layer);
        return true;
    }
    import_set_error(
        in, import_line(in, 0),
        "the layer '%s' has several values, and some may not block; choose with:", layer);
    choices_suggest(in, "--layer", layer, "every value");
    for (size_t i = 0; i < values->count; i++)
        suggest_value(in, values->items[i]);
    if (values->has_more)
        import_add_choice(in, "...");
    return false;
}
