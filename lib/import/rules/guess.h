/* A layer that no flag named is a guess. The bake stops if something else looks as if it blocks
 * too, or if a part of the layer may not. */
#ifndef ENLSVG_IMPORT_GUESS_H
#define ENLSVG_IMPORT_GUESS_H

#include "lib/import/reader/importer.h"
#include "lib/import/rules/rules.h"

typedef struct layer_guess {
    importer *in;
    const import_rule *rule; /* The one that named no layer. */
    const char *layer;
    flag_text flags; /* They take the layer, and all else that looks as if it blocks. */
    bool has_others;
    const char *unread_layer, *unread_kind; /* Another that no flag can take. */
} layer_guess;

layer_guess guess_start(importer *in, const import_rule *rule, const char *layer);

/* Adds something else that would add walls, which "FLAGS VALUE" takes. Add layers before any flags
 * that start another rule. Returns as flags_add() does. */
bool guess_add_other(layer_guess *guess, const char *flags, const char *value);

/* The same for a layer of a kind that cannot be walls, such as "decals". */
void guess_add_unread(layer_guess *guess, const char *layer, const char *kind);

/* Fails if anything was added. The caller then adds the map's own choices to the error. */
bool guess_check(const layer_guess *guess);

enum { MAX_LISTED_VALUES = 32 };

/* A value of a layer's cells. --values cannot pick a letter, which is in `name`. */
typedef struct cell_value {
    int64_t number;
    const char *name; /* May be empty. */
    bool is_letter;
} cell_value;

/* The distinct values that a rule took. It starts zeroed. */
typedef struct value_set {
    cell_value items[MAX_LISTED_VALUES];
    size_t count;
    bool has_more;
} value_set;

void value_set_add(value_set *set, cell_value value);

/* Of several values, some may be floor, ladders or water. So if the layer is a guess, this fails
 * unless --values or their names tell. */
bool guess_check_values(importer *in, const import_rule *rule, const char *layer,
                        const value_set *values);

#endif
