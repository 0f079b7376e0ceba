/* A map from a file of WKT. It is a table, whose other columns are its features' properties. */
#include "lib/import/grid/grid.h"
#include "lib/import/reader/table_file.h"
#include "lib/import/vector/features.h"
#include "lib/import/vector/vector.h"

#include <stdio.h>
#include <string.h>

enum { SAMPLE_LINES = 16 };

static const table_kind geometry_table = {.form = "a geometry such as POLYGON or LINESTRING",
                                          .takes_geometry = true};

static const char *find_geometry(text_span line)
{
    for (const char *c = line.start; c < line.start + line.length; c++)
        if ((c == line.start || strchr(" \t,;|\"'", c[-1])) && wkt_starts(c))
            return c;
    return NULL;
}

/* A grid's row of digits may look like hex. */
static bool is_of_tiles(const text_file *file)
{
    return strspn(file->bytes, GRID_FREE_CHARACTERS GRID_BLOCKED_CHARACTERS "gsexotw \r\n") ==
           file->size;
}

bool wkt_file_recognise(const text_file *file)
{
    text_lines lines = text_lines_of(file);
    for (text_span line; text_next_line(&lines, &line);) {
        const bool may_hold = lines.number <= SAMPLE_LINES || memchr(line.start, '(', line.length);
        const char *geometry = may_hold ? find_geometry(line) : NULL;
        if (geometry)
            return !wkt_is_binary(geometry) || !is_of_tiles(file);
    }
    return false;
}

/* Columns without headings are named as GDAL names them. */
static void add_properties(feature_reader *reader, const table *t)
{
    for (size_t i = 0; i < t->row.count; i++) {
        const text_span field = t->row.fields[i];
        char key[FEATURE_TEXT_BYTES], value[FEATURE_TEXT_BYTES];
        if (field.length == 0 || wkt_starts(field.start))
            continue;
        if (i < t->headings.count)
            table_copy_field(t->headings.fields[i], key, sizeof key);
        else
            snprintf(key, sizeof key, "field_%zu", i + 1);
        features_add_property(reader, key, table_copy_field(field, value, sizeof value));
    }
}

static bool read_row(importer *in, import_place place, table *t, void *context)
{
    feature_reader *reader = context;
    /* A row of several geometries has nothing else. */
    if (!t->next_geometry)
        add_properties(reader, t);
    const char *fault = features_start(reader);
    if (fault)
        return import_fail(in, place, "%s", fault);
    vector_builder *builder = features_builder(reader);
    return !builder || vector_builder_add_row(builder, place, t);
}

static bool walk(importer *in, feature_reader *reader, const void *file)
{
    return table_file_read(in, in->path, file, &geometry_table, read_row, reader);
}

bool wkt_file_read(importer *in, text_file *file)
{
    return features_read(in, VECTOR_UNSTATED, walk, file);
}
