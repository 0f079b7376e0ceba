/* The rules that say what blocks: what their values pick, and how they are written as flags. */
#ifndef ENLSVG_IMPORT_RULES_H
#define ENLSVG_IMPORT_RULES_H

#include "lib/import/reader/importer.h"

/* "3" or "3-7". A dash at the start is a sign. */
bool rules_parse_range(text_span word, import_range *range);

/* Whether a cell with this value blocks. `by_default` is the answer of a rule without --values. */
bool rule_picks_value(const import_rule *rule, int64_t value, bool by_default);

/* The same for any of a chain, in a format that has no layers. */
bool rules_pick_value(const import_rule *first, int64_t value, bool by_default);

/* Whether every rule of the chain has --values. */
bool rules_all_have_values(const import_rule *first);

/* A rule that has each filter that some rule of the chain has: for asking which flags were given.
 */
import_rule rules_merged(const import_rule *first);

/* For a rule that picked nothing. Alone, it needs no warning beside that of an empty map. */
void rules_warn_of_idle(importer *in, const import_rule *idle);

enum { FLAG_TEXT_BYTES = 768 };

/* Flags that can be pasted into a shell. It starts zeroed. */
typedef struct flag_text {
    char text[FLAG_TEXT_BYTES];
    size_t count;
} flag_text;

/* Adds "FLAGS VALUE", or "FLAGS" if `value` is NULL. False, adding nothing, if it does not fit or
 * could not be typed. */
bool flags_add(flag_text *list, const char *flags, const char *value);

#endif
