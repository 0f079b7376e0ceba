#include "lib/import/table/headings.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { KEY_BYTES = 48 };

typedef struct heading_key {
    char text[KEY_BYTES];
    size_t length;
    table_unit unit;
} heading_key;

static const struct {
    const char *word;
    table_unit unit;
} units[] = {{"tiles", TABLE_IN_TILES},  {"px", TABLE_IN_PIXELS},    {"pixels", TABLE_IN_PIXELS},
             {"metres", TABLE_IN_WORLD}, {"meters", TABLE_IN_WORLD}, {"m", TABLE_IN_WORLD},
             {"cm", TABLE_IN_WORLD},     {"mm", TABLE_IN_WORLD}};

/* A short unit must stand apart, or "x_from" and "tempx" would have one. */
static text_span take_unit(text_span heading, table_unit *unit)
{
    while (heading.length && strchr(")] ", heading.start[heading.length - 1]))
        heading.length--;
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        const size_t length = strlen(units[i].word), before = heading.length - length;
        if (heading.length > length &&
            text_is((text_span){heading.start + before, length}, units[i].word) &&
            (length > 2 || !isalpha((unsigned char)heading.start[before - 1]))) {
            *unit = units[i].unit;
            return (text_span){heading.start, before};
        }
    }
    return heading;
}

/* "Start X (tiles)" gives "startx". */
static heading_key key_of(text_span heading)
{
    heading_key key = {"", 0, TABLE_NO_UNIT};
    const text_span rest = take_unit(heading, &key.unit);
    for (size_t i = 0; i < rest.length && key.length + 1 < KEY_BYTES; i++) {
        const unsigned char c = (unsigned char)rest.start[i];
        if ((c == '(' || c == '[') && i + 2 < heading.length &&
            !strchr("xXyY", heading.start[i + 1]))
            break;
        if (isalnum(c) || c >= 0x80)
            key.text[key.length++] = (char)tolower(c);
    }
    return key;
}

table_unit table_unit_of(text_span heading)
{
    const heading_key key = key_of(heading);
    return !key.unit && strstr(key.text, "world") ? TABLE_IN_WORLD : key.unit;
}

static bool is_spelt(text_span key, const char *spellings, const char *roles)
{
    for (const char *word = spellings; word && *word; word = strchr(word, ' ') + 1) {
        const size_t length = strcspn(word, " "), before = strcspn(word, "* ");
        if (before == length) {
            if (key.length == length && memcmp(key.start, word, length) == 0)
                return true;
            continue;
        }
        const size_t after = length - before - 1;
        if (key.length >= length && memcmp(key.start, word, before) == 0 &&
            memcmp(key.start + key.length - after, word + before + 1, after) == 0 &&
            is_spelt((text_span){key.start + before, key.length - before - after}, roles, NULL))
            return true;
    }
    return false;
}

bool table_is_spelt(text_span field, const char *spellings)
{
    const heading_key key = key_of(field);
    return is_spelt((text_span){key.text, key.length}, spellings, NULL);
}

bool table_is_known(const table_kind *kind, const table_layout *layout, size_t place)
{
    for (size_t i = 0; i < kind->column_count; i++)
        if (layout->places[i] == place)
            return true;
    return layout->geometry == place;
}

typedef struct matcher {
    const table_kind *kind;
    const table_row *row;
    table_layout *layout;
    char *fault;
} matcher;

static size_t find_heading(const matcher *m, const table_column *column, const char *spellings)
{
    const text_span *fields = m->row->fields;
    size_t found = TABLE_ABSENT;
    for (size_t i = 0; i < m->row->count; i++) {
        const heading_key key = key_of(fields[i]);
        if (!is_spelt((text_span){key.text, key.length}, spellings, column->roles) ||
            table_is_known(m->kind, m->layout, i))
            continue;
        if (found == TABLE_ABSENT)
            found = i;
        else if (column->type == TABLE_NUMBER && m->layout->geometry != TABLE_ABSENT)
            return TABLE_ABSENT;
        else
            snprintf(m->fault, TABLE_FAULT_BYTES,
                     "the headings '%s' and '%s' could both be %s; rename one",
                     text_show(fields[found]).text, text_show(fields[i]).text, column->name);
    }
    return found;
}

static void find_columns(const matcher *m)
{
    static const table_column wkt = {"the geometry", TABLE_TEXT, "wkt wktgeom geomwkt stastext ",
                                     "geometry geom thegeom wkbgeometry ", NULL};
    const table_column *columns = m->kind->columns;
    table_layout *layout = m->layout;
    for (int pass = 0; pass < 2; pass++)
        if (m->kind->takes_geometry && layout->geometry == TABLE_ABSENT)
            layout->geometry = find_heading(m, &wkt, pass ? wkt.fallbacks : wkt.spellings);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < m->kind->column_count; i++)
            if (layout->places[i] == TABLE_ABSENT)
                layout->places[i] = find_heading(
                    m, &columns[i], pass ? columns[i].fallbacks : columns[i].spellings);
    /* Beside a geometry alone, a column is the name whatever it is called. */
    if (table_starts_with_name(m->kind) && layout->geometry < 2 && m->row->count == 2)
        layout->places[0] = 1 - layout->geometry;
}

bool table_match_headings(const table_kind *kind, const table_row *row, size_t geometry,
                          table_layout *layout, char fault[TABLE_FAULT_BYTES])
{
    *layout = (table_layout){.geometry = geometry, .least = row->count, .most = row->count};
    for (size_t i = 0; i < TABLE_MAX_COLUMNS; i++)
        layout->places[i] = TABLE_ABSENT;
    fault[0] = '\0';
    find_columns(&(matcher){kind, row, layout, fault});

    for (size_t i = 0; i < row->count; i++)
        layout->has_unknown |= !table_is_known(kind, layout, i);
    for (size_t i = kind->column_count; i-- > kind->needed_count;)
        layout->least -= layout->least && layout->places[i] == layout->least - 1;

    const char *missing = kind->needed_count ? NULL : "the geometry";
    for (size_t i = kind->needed_count; i-- > 0;)
        missing = layout->places[i] == TABLE_ABSENT ? kind->columns[i].name : missing;
    layout->lacks_needed = missing != NULL;
    const bool lacks_name = table_starts_with_name(kind) && layout->places[0] == TABLE_ABSENT;
    if (missing && (layout->geometry == TABLE_ABSENT || lacks_name))
        snprintf(fault, TABLE_FAULT_BYTES,
                 "no heading in '%s' stands for %s; a row is %s, and a title stands only above "
                 "headings",
                 text_show(text_trim(row->text)).text, missing, kind->form);
    return !fault[0];
}
