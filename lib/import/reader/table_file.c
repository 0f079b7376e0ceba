#include "lib/import/reader/table_file.h"

#include "lib/import/geometry/frame.h"

#include <stdlib.h>

typedef struct table_source {
    importer *in;
    const char *path;
} table_source;

static void warn(void *context, size_t line, const char *text)
{
    const table_source *source = context;
    if (source->path == source->in->path)
        import_warn(source->in, "line %zu: %s", line, text);
    else
        import_warn(source->in, "%s:%zu: %s", source->path, line, text);
}

static bool is_picture(const import_map *map)
{
    const text_span format = text_span_of(map->format);
    return text_is(format, "png") || text_is(format, "netpbm") || text_is(format, "ros");
}

static bool is_unit_of_tables(const import_map *map, table_unit unit)
{
    if (unit == TABLE_IN_PIXELS && is_picture(map))
        return true;
    return unit == TABLE_IN_TILES || map->source.grid_step != 0 ||
           (map->unit != IMPORT_UNIT_TILES && frame_is_identity(&map->source.frame));
}

static bool check_units(importer *in, const char *path, const table *t)
{
    for (table_unit unit = TABLE_IN_TILES; unit < TABLE_UNIT_COUNT; unit++) {
        const table_excerpt heading = t->units[unit];
        if (!heading.line || is_unit_of_tables(in->map, unit))
            continue;
        /* A tile of a bare grid may well be a metre. */
        if (in->map->unit != IMPORT_UNIT_TILES)
            return import_fail(
                in, ((import_place){path, heading.line}),
                "the heading '%s' names another unit, but this table must be in tiles",
                text_show(heading.text).text);
        import_warn(in, "%s:%zu: the heading '%s' names a unit, which is taken to be a tile", path,
                    heading.line, text_show(heading.text).text);
    }
    return true;
}

bool table_file_read(importer *in, const char *path, const text_file *file, const table_kind *kind,
                     table_row_reader *read_row, void *context)
{
    table_source source = {in, path};
    table t;
    bool done = true;
    table_start(&t, kind, file, warn, &source);
    while (done && table_next_row(&t))
        done = (t.geometry.length || check_units(in, path, &t)) &&
               read_row(in, (import_place){path, t.row.line}, &t, context);
    table_free(&t);
    if (done && t.fault[0])
        return import_fail(in, ((import_place){path, t.row.line}), "%s", t.fault);
    if (done && kind->noun && t.row_count == 0)
        import_warn(in, "'%s' lists no %s", path, kind->noun);
    return done;
}

bool table_file_load(importer *in, const char *path, const table_kind *kind,
                     table_row_reader *read_row)
{
    text_file file;
    if (!import_read(in, path, &file, &path))
        return false;
    const bool done =
        import_decode(in, path, &file) && table_file_read(in, path, &file, kind, read_row, NULL);
    free(file.bytes);
    return done;
}
