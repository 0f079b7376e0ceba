#include "lib/import/reader/costs.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* No ground is dearer than a wall, but 0 and -1 are only marks. The limits are compared as the
 * baker compares them. */
bool costs_allow(const import_costs *costs, double *cost)
{
    if (costs->has_blocked &&
        (costs->blocked > 1 ? *cost >= costs->blocked : *cost == costs->blocked))
        *cost = INFINITY;
    return *cost == INFINITY ||
           (fabs(*cost) < 2 * ENLSVG_MAX_COST && (float)*cost >= (float)ENLSVG_MIN_COST &&
            (float)*cost <= (float)ENLSVG_MAX_COST);
}

bool costs_parse(text_span text, double *cost)
{
    *cost = INFINITY;
    return text_is(text, "inf") || text_is(text, "infinity") || text_to_decimal(text, cost);
}

cost_refusal costs_refuse(text_span value)
{
    cost_refusal refusal;
    char hint[256] = "";
    if (text_to_decimal(value, &(double){0}))
        snprintf(hint, sizeof hint, " (--blocked-cost %s makes it a wall)", text_show(value).text);
    snprintf(refusal.text, sizeof refusal.text, "'%s', not a number from %g to %g, or inf%s",
             text_show(value).text, ENLSVG_MIN_COST, ENLSVG_MAX_COST, hint);
    return refusal;
}

cost_key cost_key_of_text(text_span text)
{
    int64_t number;
    return text_to_whole(text, &number) ? cost_key_of_number(number) : (cost_key){.name = text};
}

/* A name in the other letter case counts if the key's own is not named. */
static const import_cost *find_entry(const import_costs *costs, cost_key key)
{
    const import_cost *similar = NULL;
    for (size_t i = costs->named_count; i-- > 0;) {
        const import_cost *entry = &costs->named[i];
        if (entry->layer && !(key.layer && text_is(text_span_of(key.layer), entry->layer)))
            continue;
        if (!entry->name && key.has_number && key.number >= entry->numbers.first &&
            key.number <= entry->numbers.last)
            return entry;
        if (!entry->name || !key.name.length || !text_is(key.name, entry->name))
            continue;
        if (memcmp(key.name.start, entry->name, key.name.length) == 0)
            return entry;
        similar = similar ? similar : entry;
    }
    return similar;
}

static double cost_of_entry(const import_costs *costs, const import_cost *entry)
{
    double cost = entry ? entry->cost : 0;
    return entry && costs_allow(costs, &cost) ? cost : 0;
}

double costs_named(const importer *in, cost_key key)
{
    return cost_of_entry(&in->options->costs, find_entry(&in->options->costs, key));
}

bool costs_meet(importer *in, cost_key key, double *cost)
{
    const import_costs *costs = &in->options->costs;
    const import_cost *entry = find_entry(costs, key);
    *cost = cost_of_entry(costs, entry);
    in->met_named_cost |= entry != NULL;
    /* A word means the same in every layer. */
    if (!entry || !key.layer || (entry->name && entry->name[1]))
        return true;
    if (!in->cost_layers)
        in->cost_layers = calloc(costs->named_count, sizeof *in->cost_layers);
    if (!in->cost_layers)
        return import_out_of_memory(in);
    const char **layer = &in->cost_layers[entry - costs->named];
    *layer = *layer ? *layer : key.layer;
    return strcmp(*layer, key.layer) == 0 ||
           import_fail_file(
               in,
               "--cost names a value that the layers '%s' and '%s' both have; say which, "
               "as in --cost '%s/VALUE=%g'",
               *layer, key.layer, *layer, entry->cost);
}

bool costs_read_text(importer *in, text_span value, double *cost)
{
    value = text_trim(value);
    *cost = 0;
    in->met_cost_property |= value.length > 0;
    if (value.length == 0)
        return true;
    if (costs_parse(value, cost))
        return costs_allow(&in->options->costs, cost);
    return costs_meet(in, (cost_key){.name = value}, cost) && *cost > 0;
}

bool costs_read_value(importer *in, const json_t *holder, const char *noun, const json_t *value,
                      double *cost)
{
    char number[32];
    snprintf(number, sizeof number, "%.15g", json_number_value(value));
    const text_span text = text_span_of(!value || json_is_null(value) ? ""
                                        : json_is_number(value)       ? number
                                        : json_is_string(value)       ? json_string_value(value)
                                        : json_is_boolean(value)      ? "true or false"
                                                                      : "a list or a class");
    return costs_read_text(in, text, cost) ||
           document_fail(in, holder, "the %s's '%s' is %s", noun, in->options->costs.property,
                         costs_refuse(text).text);
}

/* The height of a text grid is not known until its end, so the room doubles. */
bool costs_reserve(importer *in, size_t count)
{
    const size_t had = in->tile_cost_capacity;
    const size_t known = (size_t)in->map->source.width * in->map->source.height;
    if (count <= had)
        return true;
    const size_t capacity = count <= known ? known : count < 2 * had ? 2 * had : count;
    if (!import_check_memory(in, import_line(in, 0), "a map of this size with costs",
                             (uint64_t)capacity * (1 + sizeof(float))))
        return false;
    float *grown = realloc(in->tile_costs, capacity * sizeof *grown);
    if (!grown)
        return import_out_of_memory(in);
    memset(grown + had, 0, (capacity - had) * sizeof *grown);
    in->tile_costs = grown;
    in->tile_cost_capacity = capacity;
    return true;
}

bool costs_set_tiles(importer *in, size_t index, size_t count, double cost)
{
    if (cost == 0)
        return true;
    if (!costs_reserve(in, index + count))
        return false;
    for (size_t i = 0; i < count; i++)
        in->tile_costs[index + i] = (float)cost;
    return true;
}

bool costs_set_cell(importer *in, size_t line, size_t x, size_t y, double number)
{
    if (costs_allow(&in->options->costs, &number))
        return costs_set_tiles(in, y * in->map->source.width + x, 1, number);
    char text[32];
    snprintf(text, sizeof text, "%.9g", number);
    return import_fail(in, import_line(in, line), "row %zu, column %zu: the cost is %s", y + 1,
                       x + 1, costs_refuse(text_span_of(text)).text);
}
