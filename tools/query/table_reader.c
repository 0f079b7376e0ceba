#include "tools/query/table_reader.h"

#include "lib/import/geometry/frame.h"

#include <stdlib.h>

typedef struct table_source {
    const session *session;
    const char *path;
} table_source;

static void warn(void *context, size_t line, const char *text)
{
    const table_source *source = context;
    session_warn(source->session, "%s:%zu: %s", source->path, line, text);
}

static void check_units(const session *s, const char *path, const table *t)
{
    for (table_unit unit = TABLE_IN_TILES; unit < TABLE_UNIT_COUNT; unit++) {
        const table_excerpt heading = t->units[unit];
        if (heading.line && (unit != TABLE_IN_TILES) != s->world &&
            !frame_is_identity(&s->info.frame))
            session_warn(s, "%s:%zu: the heading '%s' names a unit, but %s", path, heading.line,
                         text_show(heading.text).text,
                         s->world ? "--world takes the source's"
                                  : "without --world the numbers are tiles");
    }
}

void read_table(const session *s, const char *path, const table_kind *kind, row_taker *take,
                void *context)
{
    char error[512];
    text_file file;
    if (!text_read(path, &file, error, sizeof error))
        session_fail(s, "%s", error);
    table t;
    table_source source = {s, path};
    table_start(&t, kind, &file, warn, &source);
    while (!t.fault[0] && table_next_row(&t))
        take(&t, context);
    if (t.fault[0])
        session_fail(s, "%s:%zu: %s", path, t.row.line, t.fault);
    if (kind->noun && t.row_count == 0)
        session_warn(s, "'%s' lists no %s", path, kind->noun);
    check_units(s, path, &t);
    table_free(&t);
    free(file.bytes);
}
