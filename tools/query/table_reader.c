#include "tools/query/table_reader.h"

#include "lib/import/geometry/frame.h"

#include <stdlib.h>

static void warn(void *path, size_t line, const char *text)
{
    cli_say("warning: %s:%zu: %s", (const char *)path, line, text);
}

static void check_units(const session *s, const char *path, const table *t)
{
    for (table_unit unit = TABLE_IN_TILES; unit < TABLE_UNIT_COUNT; unit++) {
        const table_excerpt heading = t->units[unit];
        if (heading.line && (unit != TABLE_IN_TILES) != s->world &&
            !frame_is_identity(&s->info.frame))
            cli_say("warning: %s:%zu: the heading '%s' names a unit, but %s", path, heading.line,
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
        cli_fail("%s", error);
    table t;
    table_start(&t, kind, &file, warn, (void *)path);
    while (!t.fault[0] && table_next_row(&t))
        take(&t, context);
    if (t.fault[0])
        cli_fail("%s:%zu: %s", path, t.row.line, t.fault);
    if (kind->noun && t.row_count == 0)
        cli_say("warning: '%s' lists no %s", path, kind->noun);
    check_units(s, path, &t);
    table_free(&t);
    free(file.bytes);
}
