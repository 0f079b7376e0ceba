/* Tells a table's data from its comments, titles and headings. */
#include "lib/import/table/table.h"

#include "lib/import/table/cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void table_start(table *t, const table_kind *kind, const text_file *file, table_warner *warn,
                 void *context)
{
    *t = (table){
        .kind = kind, .file = file, .warn = warn, .context = context, .lines = text_lines_of(file)};
    t->separator = table_take_separator_line(&t->lines);
    t->usual = (table_layout){
        .geometry = TABLE_ABSENT, .least = kind->needed_count, .most = kind->ordered_count};
    for (size_t i = 0; i < TABLE_MAX_COLUMNS; i++)
        t->usual.places[i] = i < kind->ordered_count ? i : TABLE_ABSENT;
}

void table_free(table *t)
{
    free(t->row.fields);
    free(t->headings.fields);
}

/* There, a row is read by RFC 4180 alone, and a '#' is as good as any other character. */
static bool is_under_headings(const table *t)
{
    return t->headings.count && t->separator && !t->has_commented_headings;
}

static bool split(table *t, char separator)
{
    t->row.separator = separator;
    const char *fault = table_split(&t->row);
    return !fault || table_fail(t, "%s", fault);
}

static bool read_row(table *t, text_span line)
{
    t->row.line = t->lines.number;
    t->row.text = table_take_row(&t->lines, line, !is_under_headings(t));
    return split(t, table_find_separator(t->row.text, t->separator));
}

static size_t count_numbers(const table_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += text_to_decimal(row->fields[i], &(double){0});
    return count;
}

static bool is_like_data(const table *t)
{
    size_t needed = 0;
    for (size_t i = 0; i < t->kind->needed_count; i++)
        needed += t->kind->columns[i].type == TABLE_NUMBER;
    return table_find_geometry(t, 0) != TABLE_ABSENT ||
           (needed && count_numbers(&t->row) >= needed);
}

/* Makes the row at hand the headings. */
static void adopt_headings(table *t, const table_layout *layout)
{
    const table_row row = t->row;
    t->row = t->headings;
    t->headings = row;
    t->headed = *layout;
    t->separator = (char)(row.separator == TABLE_BLANKS ? '\0' : row.separator);
    t->has_commented_headings = false;
    for (size_t i = 0; i < t->kind->needed_count && !layout->lacks_needed; i++) {
        const text_span heading = row.fields[layout->places[i]];
        table_excerpt *first = &t->units[table_unit_of(heading)];
        if (t->kind->columns[i].type == TABLE_NUMBER && !first->line)
            *first = (table_excerpt){heading, row.line};
    }
    for (size_t i = 0; i < row.count && layout->geometry == TABLE_ABSENT; i++) {
        char text[TABLE_FAULT_BYTES];
        if (!table_is_spelt(row.fields[i], t->kind->missed))
            continue;
        snprintf(text, sizeof text, "the column '%s' is passed over; give such shapes as WKT",
                 text_show(row.fields[i]).text);
        t->warn(t->context, row.line, text);
    }
}

/* They may come again, where files were joined. */
static bool take_headings(table *t)
{
    const text_span text = t->row.text, old = t->headings.text;
    if (t->headings.count && text.length == old.length &&
        memcmp(text.start, old.start, old.length) == 0)
        return true;
    table_layout layout;
    char fault[TABLE_FAULT_BYTES];
    if ((t->row_count && (t->headings.count || is_like_data(t))) ||
        table_find_geometry(t, 0) != TABLE_ABSENT ||
        !table_match_headings(t->kind, &t->row, TABLE_ABSENT, &layout, fault))
        return false;
    adopt_headings(t, &layout);
    return true;
}

/* NumPy writes its headings as a comment, and "#" may head a column. A comment with any other word
 * in it is only a comment. */
static void take_commented_headings(table *t, text_span comment)
{
    const table_kind *kind = t->kind;
    table_row *row = &t->row;
    const bool heads_column = comment.length > 1 && strchr(";|,", comment.start[1]);
    const size_t mark = heads_column ? 0 : table_comment_mark(comment.start);
    table_layout layout;
    char fault[TABLE_FAULT_BYTES];
    row->text = text_trim((text_span){comment.start + mark, comment.length - mark});
    row->separator = table_find_separator(row->text, t->separator);
    if (table_split(row) || !table_match_headings(kind, row, TABLE_ABSENT, &layout, fault) ||
        (layout.lacks_needed && (!heads_column && row->separator == TABLE_BLANKS)))
        return;
    bool is_usual = true;
    for (size_t i = 0; i < row->count; i++) {
        if (!heads_column && !table_is_known(kind, &layout, i) &&
            !table_is_spelt(row->fields[i], "id index i n no number name label cost note comment "))
            return;
        is_usual &= i < kind->ordered_count && layout.places[i] == i;
    }
    const char separator = t->separator;
    adopt_headings(t, &layout);
    t->has_commented_headings = !heads_column;
    if (is_usual) {
        t->headings.count = 0;
        t->separator = separator;
    }
}

static bool starts_with_text(const table *t)
{
    bool is_text = t->headings.count || table_starts_with_name(t->kind) ||
                   table_find_geometry(t, 0) != TABLE_ABSENT;
    for (size_t i = 0; t->headings.count && i < t->kind->needed_count; i++)
        is_text &= t->headed.places[i] != 0 || t->kind->columns[i].type != TABLE_NUMBER;
    return is_text;
}

/* For a row that starts with a comment's mark, which is `mark` long: a name may, as "#2" does. */
static bool is_data_after_all(table *t, size_t mark)
{
    const table_row *row = &t->row;
    if (table_is_error_value(row->fields[0]))
        return row->count > 1;
    if (row->separator == TABLE_BLANKS || !is_like_data(t) || !starts_with_text(t))
        return false;
    const char next = text_trim(row->text).start[mark];
    if (isdigit((unsigned char)next))
        return true;
    if (is_under_headings(t))
        t->warn(t->context, row->line,
                next == ' '
                    ? "this row is taken for a comment; if it is data, quote its first field"
                    : "this row is taken for data; a comment's mark needs a space after it");
    return is_under_headings(t) && next != ' ';
}

/* Such as psql's "(2 rows)", and MovingAI's "version 1". */
static bool is_remark(const table *t)
{
    text_span rest = text_trim(t->row.text), first = t->row.fields[0];
    const text_span word = text_take_word(&rest);
    if (word.start[0] == '(' && (text_is(rest, "row)") || text_is(rest, "rows)")))
        return true;
    return t->kind->header && t->row.count <= 2 && text_is(text_take_word(&first), t->kind->header);
}

/* The next row that is neither empty nor a comment. */
static bool next_filled_row(table *t)
{
    for (text_span line; text_next_line(&t->lines, &line);) {
        const text_lines after_line = t->lines;
        const text_span text = text_trim(line);
        const size_t mark = text.length ? table_comment_mark(text.start) : 0;
        const bool is_read = read_row(t, line);
        if (mark && !(is_read && t->row.count && is_data_after_all(t, mark))) {
            t->lines = after_line;
            t->fault[0] = '\0';
            if (t->row_count == 0 && !t->headings.count)
                take_commented_headings(t, text);
        } else if (!is_read || (t->row.count && !is_remark(t))) {
            return is_read;
        }
    }
    return false;
}

/* People line columns up with tabs, and mix them with spaces. */
static bool split_at_blanks_if_needed(table *t)
{
    const table_layout *layout = table_layout_of(t);
    return t->row.separator != '\t' || is_under_headings(t) ||
           (t->row.count >= layout->least && t->row.count <= layout->most) ||
           table_find_geometry(t, 0) != TABLE_ABSENT || split(t, TABLE_BLANKS);
}

static size_t count_filled(const table_row *row)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += row->fields[i].length > 0;
    return count;
}

/* The rows above the data are no known headings. The fullest, which comes next in `lines`, may
 * still head a column of geometries: that is known by what the row at hand holds. */
static bool take_unknown_headings(table *t, text_lines lines)
{
    const size_t geometry = table_find_geometry(t, 0), count = t->row.count;
    const char separator = t->row.separator;
    text_span line = text_span_of("");
    t->lines = lines;
    if (!text_next_line(&t->lines, &line) || !read_row(t, line))
        return false;
    if (count_numbers(&t->row) || table_holds_points(t->row.text))
        return (t->kind->needed_count && !table_take_cells(t)) ? false : table_refuse_row(t);
    const bool fits = geometry < t->row.count && t->row.separator == separator &&
                      (separator != TABLE_BLANKS || t->row.count == count);
    table_layout layout;
    if (!table_match_headings(t->kind, &t->row, fits ? geometry : TABLE_ABSENT, &layout, t->fault))
        return false;
    adopt_headings(t, &layout);
    t->has_unnamed_geometry = true;
    return true;
}

/* Rows above the data are titles only if headings follow them. */
static bool next_data_row(table *t)
{
    text_lines fullest = t->lines;
    size_t most_filled = 0;
    while (next_filled_row(t)) {
        if (take_headings(t)) {
            most_filled = 0;
            continue;
        }
        if (!split_at_blanks_if_needed(t))
            return false;
        const bool is_data =
            t->row_count || (t->headings.count && !t->has_commented_headings) || is_like_data(t);
        if (is_data && !most_filled)
            return true;
        if (is_data) {
            if (!take_unknown_headings(t, fullest))
                return false;
            most_filled = 0;
        } else if (count_filled(&t->row) >= most_filled) {
            most_filled = count_filled(&t->row);
            fullest.next = t->row.text.start;
            fullest.number = t->row.line - 1;
        }
    }
    t->row.count = 0;
    if (most_filled && !t->fault[0])
        (void)take_unknown_headings(t, fullest);
    return false;
}

bool table_next_row(table *t)
{
    const size_t next = t->next_geometry ? table_find_geometry(t, t->next_geometry) : TABLE_ABSENT;
    t->next_geometry = next == TABLE_ABSENT ? 0 : next + 1;
    if (t->next_geometry) {
        t->geometry = t->row.fields[next];
        return true;
    }
    while (next_data_row(t) && table_take_cells(t)) {
        t->row_count++;
        if (t->geometry.length || !table_layout_of(t)->lacks_needed)
            return true;
        if (!t->has_null_geometry)
            t->warn(t->context, t->row.line, "rows with no geometry, as this one, are left out");
        t->has_null_geometry = true;
    }
    if (!t->fault[0])
        (void)table_check_marks(t);
    return false;
}

bool table_read_geometry(table *t, wkt_reader *reader)
{
    const char *end = t->geometry.start + t->geometry.length;
    reader->at = t->geometry.start;
    if (wkt_read(reader)) {
        const text_span rest =
            text_trim((text_span){reader->at, reader->at < end ? (size_t)(end - reader->at) : 0});
        if (rest.length == 0 || table_comment_mark(rest.start))
            return true;
        snprintf(reader->fault, sizeof reader->fault, "'%s' follows the geometry",
                 text_show(rest).text);
    }
    const text_position position = text_position_of(t->file, reader->at);
    t->row.line = position.line;
    return reader->fault[0] && table_fail(t, "column %zu: %s", position.column, reader->fault);
}
