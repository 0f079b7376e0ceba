/* What the cost flags make of a name, a number or a property, and the costs of tiles. A cost that
 * these give is 0 if there is none, and infinite for a wall. */
#ifndef ENLSVG_IMPORT_COSTS_H
#define ENLSVG_IMPORT_COSTS_H

#include "lib/import/reader/document.h"

/* Applies --blocked-cost. False if the cost is not allowed. */
bool costs_allow(const import_costs *costs, double *cost);

/* A number, which may be "inf". */
bool costs_parse(text_span text, double *cost);

/* Ends a message that starts "the cost is ", with why `value` will not do and what would help. */
typedef struct cost_refusal {
    char text[512];
} cost_refusal;
cost_refusal costs_refuse(text_span value);

/* What a cell holds, for --cost to name: a number, a letter or a word, or both. */
typedef struct cost_key {
    const char *layer; /* NULL where all layers number their values alike. */
    bool has_number;
    int64_t number;
    text_span name;
} cost_key;

static inline cost_key cost_key_of_number(int64_t number)
{
    return (cost_key){.has_number = true, .number = number};
}

/* A whole number is a number, and any other text a name. */
cost_key cost_key_of_text(text_span text);

double costs_named(const importer *in, cost_key key);

static inline bool costs_has_entry(const importer *in, cost_key key)
{
    return in->options->costs.named_count > 0 && costs_named(in, key) > 0;
}

/* The cost of a cell that is in the map. It fails if one entry fits cells of two layers. */
bool costs_meet(importer *in, cost_key key, double *cost);

/* Whether a rule picks a cell. What --cost names is floor, and under --invert rules pick that. */
static inline bool costs_overrule(const importer *in, cost_key key, bool is_picked)
{
    return costs_has_entry(in, key) ? in->options->invert : is_picked;
}

/* The value of --cost-property: nothing, a number, or a word that --cost names. False if it is
 * none of those. */
bool costs_read_text(importer *in, text_span value, double *cost);

/* The same, but it sets the error at `holder`, which is a `noun`. `value` may be NULL. */
bool costs_read_value(importer *in, const json_t *holder, const char *noun, const json_t *value,
                      double *cost);

/* Makes room for the costs of the first `count` tiles. */
bool costs_reserve(importer *in, size_t count);

/* Gives a cost to `count` tiles from the one at `index`, unless it is 0. */
bool costs_set_tiles(importer *in, size_t index, size_t count, double cost);

/* Checks and sets a cost map's number for the tile at `x` in row `y`, both from 0. `line` may be
 * 0. */
bool costs_set_cell(importer *in, size_t line, size_t x, size_t y, double number);

#endif
