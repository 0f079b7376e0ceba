#include "tools/query/points.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/import/text.h"
#include "tools/common/values.h"

enum {
    MAX_FIELDS = 32,
    QUOTED_BYTES = 40,
    PAIR_FIELDS = 4,
    /* A MovingAI row is: bucket, map, width, height, SX, SY, TX, TY and perhaps a length. */
    MOVINGAI_FIELDS = 8
};

typedef struct table {
    const char *path;
    text_file file;
    text_lines lines;
    bool has_rows;
    text_span fields[MAX_FIELDS];
    size_t field_count;
} table;

static void add_point(session *s, double x, double y)
{
    session_reserve(s, &s->given, s->given.count + 1);
    s->given.items[s->given.count++] = (enlsvg_point){x, y};
}

void read_operand_points(session *s)
{
    if (s->operands.count % 2 == 0)
        cli_usage_error(s->command, "the last point has an X but no Y");
    for (size_t i = 1; i < s->operands.count; i += 2) {
        double point[2];
        for (size_t axis = 0; axis < 2; axis++)
            if (!cli_to_number(s->operands.items[i + axis], &point[axis]))
                cli_usage_error(s->command, "'%s' is not a number", s->operands.items[i + axis]);
        add_point(s, point[0], point[1]);
    }
}

/* A `separator` of 0 is any run of blanks. Empty fields at the end, as spreadsheets write them, are
 * dropped. */
static void split_at(table *t, text_span row, char separator)
{
    t->field_count = 0;
    for (size_t i = 0; i < MAX_FIELDS && row.length > 0; i++) {
        if (separator) {
            const char *end = memchr(row.start, separator, row.length);
            const size_t length = end ? (size_t)(end - row.start) : row.length,
                         taken = length + !!end;
            t->fields[i] = text_unquote((text_span){row.start, length});
            row = (text_span){row.start + taken, row.length - taken};
        } else {
            t->fields[i] = text_unquote(text_take_word(&row));
        }
        if (t->fields[i].length > 0)
            t->field_count = i + 1;
    }
}

/* A row has one kind of separator, so that a decimal comma is refused and never read as two
 * numbers. Only tabs and spaces may mix, as in "X Y<tab>X Y". */
static void split_row(table *t, text_span row)
{
    const char *separator = ";\t,";
    while (*separator && !memchr(row.start, *separator, row.length))
        separator++;
    split_at(t, row, *separator);
    if (*separator == '\t' && t->field_count < PAIR_FIELDS)
        split_at(t, row, 0);
}

void read_option_points(session *s, const char *option, const char *value)
{
    table t = {0};
    double numbers[4];
    split_row(&t, text_span_of(value));
    for (size_t i = 0; i < 4; i++)
        if (t.field_count != 4 || !text_to_number(t.fields[i], &numbers[i]))
            cli_bad_value(s->command, option, value, "four numbers with commas between them");
    add_point(s, numbers[0], numbers[1]);
    add_point(s, numbers[2], numbers[3]);
}

static void open_table(const session *s, table *t, const char *path)
{
    char error[512];
    *t = (table){.path = path};
    if (!text_read(path, &t->file, error, sizeof error))
        session_fail(s, "%s", error);
    t->lines = text_lines_of(&t->file);
}

/* Copes with "nan" and "inf", which the runtime answers with "outside". */
static bool to_coordinate(text_span field, double *value)
{
    char word[64] = "";
    return field.length < sizeof word &&
           cli_to_number(memcpy(word, field.start, field.length), value);
}

/* "version 1", or the columns' names. A row with a number in it is data, or a mistake. */
static bool is_heading(const table *t)
{
    text_span first = t->fields[0];
    if (text_is(text_take_word(&first), "version"))
        return true;
    for (size_t i = 0; i < t->field_count; i++) {
        double number;
        const text_span field = t->fields[i];
        if (field.length > 0 &&
            (!isalpha((unsigned char)field.start[0]) || to_coordinate(field, &number)))
            return false;
    }
    return !t->has_rows && t->field_count >= 2;
}

static bool next_row(table *t)
{
    text_span row;
    while (text_next_filled_line(&t->lines, &row)) {
        split_row(t, row);
        if (row.start[0] != '#' && t->field_count > 0 && !is_heading(t)) {
            t->has_rows = true;
            return true;
        }
    }
    free(t->file.bytes);
    return false;
}

static void add_row_point(session *s, const table *t, size_t first_field)
{
    double point[2];
    for (size_t axis = 0; axis < 2; axis++) {
        const text_span field = t->fields[first_field + axis];
        if (!to_coordinate(field, &point[axis]))
            session_fail(s, "%s:%zu: field %zu, '%.*s', is not a number%s", t->path,
                         t->lines.number, first_field + axis + 1,
                         (int)(field.length < QUOTED_BYTES ? field.length : QUOTED_BYTES),
                         field.start,
                         memchr(field.start, ',', field.length) ? "; decimals take a point" : "");
    }
    add_point(s, point[0], point[1]);
}

/* Returns the field that holds SX, or 0 if this is no MovingAI row. Counts from the end, since the
 * map's name may hold spaces. */
static size_t find_movingai_start(const table *t, int64_t *width, int64_t *height)
{
    double number;
    if (t->field_count < MOVINGAI_FIELDS || t->field_count == MAX_FIELDS)
        return 0;
    const size_t start = t->field_count == MOVINGAI_FIELDS ? 4 : t->field_count - 5;
    const bool name_ends_there = start == 4 || !to_coordinate(t->fields[start - 3], &number);
    return name_ends_there && text_to_integer(t->fields[start - 2], width) &&
                   text_to_integer(t->fields[start - 1], height)
               ? start
               : 0;
}

void read_scenario(session *s, const char *path)
{
    table t;
    bool warned = s->world;
    for (open_table(s, &t, path); next_row(&t);) {
        int64_t width = 0, height = 0;
        const size_t start = find_movingai_start(&t, &width, &height);
        if (start == 0 && t.field_count != PAIR_FIELDS && t.field_count != PAIR_FIELDS + 1)
            session_fail(s,
                         "%s:%zu: this row of %zu field%s is neither 'SX SY TX TY' nor "
                         "'BUCKET MAP WIDTH HEIGHT SX SY TX TY LENGTH'",
                         path, t.lines.number, t.field_count, text_plural(t.field_count));
        add_row_point(s, &t, start);
        add_row_point(s, &t, start + 2);
        if (!warned && start > 0 && width > 0 &&
            (width != s->info.width || height != s->info.height)) {
            fprintf(stderr,
                    "%s: warning: %s:%zu is for a map of %" PRId64 " x %" PRId64
                    ", and %s is %u x %u\n",
                    s->command->name, path, t.lines.number, width, height, s->path, s->info.width,
                    s->info.height);
            warned = true;
        }
    }
}

void read_goals(session *s, const char *path)
{
    table t;
    for (open_table(s, &t, path); next_row(&t);) {
        if (t.field_count != 2)
            session_fail(s, "%s:%zu: this row has %zu field%s, and a goal is 'X Y'", path,
                         t.lines.number, t.field_count, text_plural(t.field_count));
        add_row_point(s, &t, 0);
    }
}
