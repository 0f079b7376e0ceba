#include "lib/import/vector/features.h"

#include "lib/import/reader/costs.h"
#include "lib/import/rules/rules.h"
#include "lib/import/rules/wall_names.h"
#include "lib/import/scene/doors.h"
#include "lib/import/table/headings.h"
#include "lib/import/vector/builder.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ALL_LINES "geometry=line"

enum { MAX_RULES = 64, MAX_CHOICES = 16 };

/* What a property says of its feature, from the least to the most. */
typedef enum wall_hint { HINT_NONE, HINT_SOLID, HINT_WALL, HINT_SURE } wall_hint;

typedef struct feature {
    char door[FEATURE_TEXT_BYTES], name[FEATURE_TEXT_BYTES], cost[FEATURE_TEXT_BYTES];
    wall_hint hint;
    char reason[FEATURE_TEXT_BYTES]; /* The hint's property, as --property takes it. */
    bool is_picked;
} feature;

/* How many features have each value of "door". */
typedef struct door_survey {
    size_t none, zero, one, named_one, other_number;
} door_survey;

typedef struct property_list {
    char items[MAX_CHOICES][FEATURE_TEXT_BYTES];
    size_t count;
} property_list;

struct feature_reader {
    vector_builder *builder;
    bool is_survey, has_rules, picks_lines;
    bool has_picked[MAX_RULES];
    door_survey doors;
    feature next, drawn;
    size_t floors_before; /* Those of the builder before `drawn`. */
    property_list walls, unsure;
    wall_hint strongest_hint;
    char fault[2 * FEATURE_TEXT_BYTES];
};

vector_builder *features_builder(const feature_reader *reader)
{
    return reader->is_survey ? NULL : reader->builder;
}

static bool is_spelt(const char *text, const char *spellings)
{
    return table_is_spelt(text_span_of(text), spellings);
}

/* Yes and no are 1 and 0, as ogr2ogr writes them in a table. NaN for other text. */
static double number_of(const char *text)
{
    const text_span span = text_span_of(text);
    double number;
    if (text_is(span, "true") || text_is(span, "yes"))
        return 1;
    if (text_is(span, "false") || text_is(span, "no"))
        return 0;
    return text_to_decimal(span, &number) ? number : NAN;
}

static bool is_true(const char *value)
{
    return *value && number_of(value) != 0 && !is_spelt(value, "none null nan na ");
}

static bool has_property(const char *wanted, const char *key, const char *value)
{
    const size_t length = strcspn(wanted, "=");
    if (!text_is((text_span){wanted, length}, key))
        return false;
    return wanted[length] ? text_is(text_span_of(value), wanted + length + 1) ||
                                number_of(value) == number_of(wanted + length + 1)
                          : is_true(value);
}

/* Sets `*is_by_value` if it is the value that tells, and not the key. */
static wall_hint hint_of(const char *key, const char *value, bool *is_by_value)
{
    const char *dot = strrchr(key, '.'), *own = dot ? dot + 1 : key;
    const bool is_type = is_spelt(own, "type subtype featuretype class classname kind category "
                                       "layer layername role tag tags indoor element ");
    if (is_type || is_spelt(own, "name label title description ") ||
        strncmp(key, "field_", 6) == 0) {
        *is_by_value = true;
        if (name_hints_at_walls(value))
            return name_means_walls(value) ? HINT_SURE : HINT_WALL;
        return is_type &&
                       is_spelt(value, "column pillar fence hedge furniture building house water ")
                   ? HINT_SOLID
                   : HINT_NONE;
    }
    *is_by_value = !name_hints_at_walls(own);
    if (!*is_by_value && number_of(value) == 1)
        return name_means_walls(own) ? HINT_SURE : HINT_WALL;
    if (!*is_by_value)
        return is_true(value) && is_spelt(own, "wall barrier obstacle ") ? HINT_WALL : HINT_NONE;
    *is_by_value = true;
    return name_means_walls(value) || (name_hints_at_floor(own) && number_of(value) == 0)
               ? HINT_WALL
               : HINT_NONE;
}

static void copy(char to[FEATURE_TEXT_BYTES], const char *text)
{
    snprintf(to, FEATURE_TEXT_BYTES, "%s", text);
}

void features_add_property(feature_reader *reader, const char *key, const char *value)
{
    feature *next = &reader->next;
    if (text_is(text_span_of(key), "door"))
        copy(next->door, value);
    if (text_is(text_span_of(key), "name"))
        copy(next->name, value);
    const import_options *options = reader->builder->in->options;
    if (options->costs.property && text_is(text_span_of(key), options->costs.property))
        copy(next->cost, value);
    const import_rule *rule = &options->rule;
    for (size_t i = 0; rule && i < MAX_RULES; rule = rule->next, i++)
        if (rule->property && has_property(rule->property, key, value))
            next->is_picked = reader->has_picked[i] = true;

    bool is_by_value;
    const wall_hint hint =
        *value && !reader->is_survey ? hint_of(key, value, &is_by_value) : HINT_NONE;
    if (hint > next->hint) {
        next->hint = hint;
        snprintf(next->reason, sizeof next->reason, "%s%s%s", key, is_by_value ? "=" : "",
                 is_by_value ? value : "");
    }
}

static bool is_number(const char *text)
{
    return text_to_decimal(text_span_of(text), &(double){0});
}

static void survey_door(door_survey *doors, const feature *f)
{
    if (!is_number(f->door)) {
        doors->none += !is_true(f->door);
        return;
    }
    const double number = number_of(f->door);
    doors->zero += number == 0;
    doors->one += number == 1;
    doors->named_one += number == 1 && f->name[0];
    doors->other_number += number != 0 && number != 1;
}

/* Beside names, as where a table has been made of true and false. */
static bool one_means_yes(const door_survey *doors)
{
    return doors->named_one && !doors->other_number;
}

/* It is a door's number only if other doors have numbers, and what is no door is told otherwise. */
static bool zero_means_no(const door_survey *doors)
{
    return one_means_yes(doors) || !doors->none || !(doors->one + doors->other_number);
}

/* Leaves the door's name in `door`, or nothing. */
static const char *name_door(feature_reader *reader, feature *f)
{
    const door_survey *doors = &reader->doors;
    const bool is_numeral = is_number(f->door);
    const double number = number_of(f->door);
    if (is_numeral ? number == 0 && zero_means_no(doors) : !is_true(f->door)) {
        f->door[0] = '\0';
        return NULL;
    }
    if (number == 0 && doors->zero > 1)
        return "the door '0' may be a door's number, or mean that this is no door; leave 'door' "
               "empty where there is none, and name the doors";
    if (number == 1 && (!is_numeral || one_means_yes(doors)))
        copy(f->door, f->name);
    else if (is_numeral && number == floor(number) && strpbrk(f->door, ".,"))
        snprintf(f->door, sizeof f->door, "%.0f", number);

    const char *fault = f->door[0] ? doors_name_fault(f->door) : "is empty; make 'door' the name";
    if (!fault)
        doors_check_accents(reader->builder->in, f->door);
    else
        snprintf(reader->fault, sizeof reader->fault, "the door's name '%s' %s",
                 text_show(text_span_of(f->door)).text, fault);
    return fault ? reader->fault : NULL;
}

static void list_property(property_list *list, const char *property)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], property) == 0)
            return;
    if (list->count < MAX_CHOICES)
        copy(list->items[list->count++], property);
}

/* A hint matters only if the feature has added floor. */
static void finish_drawn(feature_reader *reader)
{
    const feature *f = &reader->drawn;
    if (!reader->has_rules && f->hint && reader->builder->floor_count > reader->floors_before) {
        list_property(&reader->unsure, f->reason);
        reader->strongest_hint =
            f->hint > reader->strongest_hint ? f->hint : reader->strongest_hint;
    }
    reader->floors_before = reader->builder->floor_count;
}

/* Rules say what the walls are, or under --invert what the floor is. */
static void assign_roles(feature_reader *reader, const feature *f)
{
    vector_builder *builder = reader->builder;
    const bool is_wall = f->hint == HINT_SURE;
    builder->lines = VECTOR_WALL;
    if (!reader->has_rules) {
        builder->polygons = vector_builder_of(builder->in).polygons;
        if (is_wall && builder->polygons == VECTOR_FLOOR) {
            builder->polygons = VECTOR_WALL;
            list_property(&reader->walls, f->reason);
        }
    } else if (builder->in->options->invert) {
        builder->polygons = is_wall ? VECTOR_WALL : f->is_picked ? VECTOR_FLOOR : VECTOR_LEFT_OUT;
    } else {
        builder->polygons = f->is_picked ? VECTOR_WALL : is_wall ? VECTOR_LEFT_OUT : VECTOR_FLOOR;
        builder->lines = f->is_picked || reader->picks_lines ? VECTOR_WALL : VECTOR_LEFT_OUT;
    }
}

/* Features have no tile IDs, so --cost may name the property's numbers too. */
static const char *take_cost(feature_reader *reader, feature *f)
{
    vector_builder *builder = reader->builder;
    importer *in = builder->in;
    const text_span value = text_span_of(f->cost);
    double cost;
    in->met_cost_property |= value.length > 0;
    if (!costs_meet(in, cost_key_of_text(value), &cost) ||
        (cost == 0 && !costs_read_text(in, value, &cost))) {
        snprintf(reader->fault, sizeof reader->fault, "the feature's '%.200s' is %s",
                 in->options->costs.property, costs_refuse(value).text);
        return reader->fault;
    }
    /* A cost says what the feature is, unless it is named as a wall. */
    if (cost > 0 && (f->hint != HINT_SURE || isinf(cost)))
        f->hint = HINT_NONE;
    assign_roles(reader, f);
    const bool inverts = in->options->invert;
    if (isinf(cost)) {
        builder->polygons = builder->lines = VECTOR_WALL;
    } else if (cost > 0 && f->hint != HINT_SURE && (inverts || !f->is_picked)) {
        builder->polygons = builder->polygons == VECTOR_FLOOR ? VECTOR_FLOOR : VECTOR_GROUND;
        builder->lines = reader->picks_lines ? VECTOR_WALL : VECTOR_GROUND;
        builder->cost = cost;
    }
    return NULL;
}

const char *features_start(feature_reader *reader)
{
    finish_drawn(reader);
    feature *f = &reader->drawn, *next = &reader->next;
    *f = *next;
    next->door[0] = next->name[0] = next->cost[0] = '\0';
    next->hint = HINT_NONE;
    next->is_picked = false;
    if (reader->is_survey) {
        survey_door(&reader->doors, f);
        return NULL;
    }
    const char *fault = name_door(reader, f);
    reader->builder->door = f->door[0] ? f->door : NULL;
    reader->builder->cost = 0;
    return f->door[0] || fault ? fault : take_cost(reader, f);
}

/* Rules that pick nothing at all are meant for another map, and must not take this one's walls. */
static void weigh_rules(feature_reader *reader)
{
    importer *in = reader->builder->in;
    const import_rule *rule = &in->options->rule;
    for (size_t i = 0; rule && i < MAX_RULES; rule = rule->next, i++) {
        const bool picks_lines = rule->property && strcmp(rule->property, ALL_LINES) == 0;
        reader->picks_lines |= picks_lines;
        reader->has_rules |= picks_lines || reader->has_picked[i];
        if (rule->property && !picks_lines && !reader->has_picked[i])
            import_warn(in, "--property %s has no effect, as no feature has it", rule->property);
    }
}

static void suggest(importer *in, const property_list *list, const char *about)
{
    for (size_t i = 0; i < list->count; i++) {
        flag_text flags = {0};
        if (flags_add(&flags, "--property", list->items[i]))
            import_add_choice(in, "%s  (%s)", flags.text, about);
    }
}

static bool check_guess(const feature_reader *reader)
{
    importer *in = reader->builder->in;
    /* A building that is the only floor is the one whose plan this is. */
    if (reader->strongest_hint > (reader->builder->floor_count == 1 ? HINT_SOLID : HINT_NONE)) {
        import_set_error(in, import_line(in, 0),
                         "some polygons may be walls or floor; choose all the walls, with --or "
                         "between the rules:");
        suggest(in, &reader->walls, "named as walls");
        suggest(in, &reader->unsure, "may be walls");
        import_add_choice(in, "--property " ALL_LINES "  (every line, if there are any)");
        return false;
    }
    for (size_t i = 0; i < reader->walls.count && i < 3; i++)
        import_note(in, "took the features with %s as walls (--property picks others)",
                    reader->walls.items[i]);
    if (reader->doors.zero && zero_means_no(&reader->doors))
        import_note(in, "took the features whose 'door' is 0 as no doors");
    return true;
}

bool features_read(importer *in, vector_system system, feature_walk *walk, const void *source)
{
    vector_builder builder = vector_builder_of(in);
    builder.system = system;
    builder.keeps_heights = true;
    feature_reader reader = {.builder = &builder, .is_survey = true};
    /* The second walk meets any fault again, after those that lie before it. */
    in->is_silent = true;
    (void)walk(in, &reader, source);
    in->is_silent = reader.is_survey = false;
    weigh_rules(&reader);
    bool done = walk(in, &reader, source);
    finish_drawn(&reader);
    done = done && check_guess(&reader) && heights_check(in, builder.heights, builder.bounds) &&
           vector_builder_finish(&builder);
    free(builder.heights);
    return done;
}
