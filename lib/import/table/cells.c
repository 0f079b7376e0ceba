#include "lib/import/table/cells.h"

#include <string.h>

#define DIGITS "0123456789"

const table_layout *table_layout_of(const table *t)
{
    const table_layout *wide = t->kind->wide;
    if (t->headings.count)
        return &t->headed;
    return wide && t->row.count >= wide->least ? wide : &t->usual;
}

static bool is_geometry(text_span field)
{
    return field.length && wkt_starts(field.start);
}

size_t table_find_geometry(const table *t, size_t start)
{
    for (size_t i = start; t->kind->takes_geometry && i < t->row.count; i++)
        if (is_geometry(t->row.fields[i]))
            return i;
    return TABLE_ABSENT;
}

bool table_holds_points(text_span text)
{
    for (const char *c = text.start; c < text.start + text.length; c++) {
        const size_t length = *c == '(' ? strspn(c + 1, "-." DIGITS) : 0;
        if (*c == '(' && (c[1] == '(' || (length && c[1 + length] != ')')))
            return true;
    }
    return false;
}

bool table_refuse_row(table *t)
{
    return table_fail(t, "expected %s, not '%s'", t->kind->form,
                      text_show(text_trim(t->row.text)).text);
}

static text_span field_at(const table_row *row, size_t place)
{
    return place < row->count ? row->fields[place] : text_span_of("");
}

/* Makes one field of those from `first` to `last`. */
static void join(table_row *row, size_t first, size_t last)
{
    text_span *fields = row->fields;
    fields[first].length = (size_t)(fields[last].start + fields[last].length - fields[first].start);
    memmove(fields + first + 1, fields + last + 1, (row->count - last - 1) * sizeof *fields);
    row->count -= last - first;
}

/* Between blanks, a name takes the spare words. Its last is never a number, which may as well be
 * one too many of the others. */
static void join_name(table *t, const table_layout *layout)
{
    table_row *row = &t->row;
    if (row->separator != TABLE_BLANKS || row->count <= layout->least || layout->has_unknown)
        return;
    for (size_t i = 0; i < t->kind->column_count; i++) {
        const size_t first = layout->places[i];
        if (t->kind->columns[i].type != TABLE_NAME || first >= row->count)
            continue;
        size_t last = first + row->count - layout->least;
        last = last < row->count ? last : first;
        while (last > first && text_to_decimal(row->fields[last], &(double){0}))
            last--;
        const char *start = row->fields[first].start, *end = row->fields[last].start;
        if (!memchr(start, '"', (size_t)(end - start)))
            join(row, first, last);
    }
}

/* A stray comma would push a number into a last column that may be empty, and its emptiness out. */
static size_t count_fields(const table *t, const table_layout *layout)
{
    bool may_hide =
        t->headings.count && t->row.separator == ',' && t->row.width > t->headings.width;
    for (size_t i = 0; i < t->kind->needed_count; i++)
        may_hide &= layout->places[i] != layout->most - 1;
    return may_hide && !layout->lacks_needed ? t->row.width : t->row.count;
}

static bool check_width(table *t, const table_layout *layout)
{
    const table_row *row = &t->row;
    const size_t count = count_fields(t, layout);
    const bool is_blank = row->separator == TABLE_BLANKS;
    /* Between separators, the empty fields at a row's end may be left out. */
    if (count <= layout->most && (count >= layout->least || (t->headings.count && !is_blank)))
        return true;
    const char *hint = count < layout->least   ? ""
                       : row->separator == ',' ? "; between commas, decimals take a point"
                       : is_blank && table_starts_with_name(t->kind)
                           ? "; a name that ends in a number needs quotes"
                           : "";
    if (t->headings.count)
        return table_fail(t, "this row has %zu field%s, but there are %zu headings%s", count,
                          text_plural(count), layout->most, hint);
    return table_fail(t, "expected %s, but this row has %zu field%s: '%s'%s", t->kind->form, count,
                      text_plural(count), text_show(text_trim(row->text)).text, hint);
}

/* In "1.500" and "12,000" the mark may as well group thousands. */
static void note_mark(table *t, text_span number)
{
    const char *end = number.start + number.length;
    const char *digits = number.start + strcspn(number.start, ".," DIGITS);
    const size_t before = strspn(digits, DIGITS);
    const char *at = digits + before;
    if (at >= end || (*at != '.' && *at != ','))
        return;
    table_mark *mark = &t->marks[*at == ','];
    if (before == 0 || before > 3 || *digits == '0' || end - at != 4 ||
        strspn(at + 1, DIGITS) < 3) {
        mark->is_decimal = true;
    } else if (!mark->unclear.line) {
        mark->unclear = (table_excerpt){number, t->row.line};
        mark->is_usual = (*at == ',') == (t->row.separator == ';');
    }
}

bool table_check_marks(table *t)
{
    for (size_t i = 0; i < 2; i++) {
        const table_mark *mark = &t->marks[i];
        if (!mark->unclear.line || mark->is_decimal ||
            (mark->is_usual && !t->marks[1 - i].is_decimal))
            continue;
        t->row.line = mark->unclear.line;
        return table_fail(t,
                          "in '%s' the mark may start decimals or group thousands; write "
                          "thousands without it, or decimals with one digit more",
                          text_show(mark->unclear.text).text);
    }
    return true;
}

static bool take_numbers(table *t)
{
    const table_column *columns = t->kind->columns;
    for (size_t i = 0; i < t->kind->needed_count; i++) {
        text_span cell = t->cells[i];
        if (columns[i].type != TABLE_NUMBER)
            continue;
        /* Under headings a '#' may be part of any text, but not of a number. */
        const char *comment = memchr(cell.start, '#', cell.length);
        if (comment && comment > cell.start && comment[-1] == ' ')
            cell = text_trim((text_span){cell.start, (size_t)(comment - cell.start)});
        if (!text_to_decimal(cell, &t->numbers[i]))
            return table_fail(t, "%s is '%s', not a number, in the row '%s'", columns[i].name,
                              text_show(cell).text, text_show(text_trim(t->row.text)).text);
        note_mark(t, cell);
    }
    return true;
}

/* With no heading for it, a geometry has a name on one side, or others like it, or any fields. */
static bool take_loose_geometry(table *t, size_t place)
{
    table_row *row = &t->row;
    size_t count = 0, other_count = 0;
    t->geometry = row->fields[place];
    for (size_t i = 0; i < row->count; i++) {
        const bool is_other = row->fields[i].length && !is_geometry(row->fields[i]);
        if (is_other && table_holds_points(row->fields[i]))
            return table_refuse_row(t);
        count += row->fields[i].length && !is_other;
        other_count += is_other;
        t->cells[0] = is_other ? row->fields[i] : t->cells[0];
    }
    if (count > 1 && other_count)
        return table_fail(t, "this row has %zu geometries; head the column of one 'WKT'", count);
    t->next_geometry = count > 1 ? place + 1 : 0;
    if (!table_starts_with_name(t->kind) || other_count <= 1)
        return true;
    if (row->separator != TABLE_BLANKS || (place && place + 1 < row->count))
        return table_refuse_row(t);
    const size_t first = place == 0;
    join(row, first, first + other_count - 1);
    t->cells[0] = row->fields[first];
    return true;
}

static bool take_headed_geometry(table *t)
{
    const size_t place = t->headed.geometry;
    const text_span cell = field_at(&t->row, place);
    size_t other = t->has_unnamed_geometry ? table_find_geometry(t, 0) : TABLE_ABSENT;
    other = other == place ? table_find_geometry(t, place + 1) : other;
    if (other != TABLE_ABSENT)
        return table_fail(t, "both '%s' and '%s' hold geometries; rename the one to read 'WKT'",
                          text_show(field_at(&t->headings, place)).text,
                          text_show(field_at(&t->headings, other)).text);
    if (is_geometry(cell) || (t->headed.lacks_needed && !text_is(cell, "null")))
        t->geometry = cell;
    return is_geometry(cell) || t->headed.lacks_needed || take_numbers(t);
}

/* A spreadsheet's last row would pass for data. */
static bool check_label(table *t)
{
    size_t first = 0;
    while (t->row.fields[first].length == 0)
        first++;
    const text_span label = t->row.fields[first];
    return t->row_count == 0 || (unsigned char)label.start[0] < 'A' ||
           !table_is_spelt(label, "total totals grandtotal subtotal sum sums average mean summe "
                                  "gesamt ergebnis somme totale suma ") ||
           table_fail(t, "the row '%s' looks like a spreadsheet's sums; remove it, or rename it",
                      text_show(label).text);
}

bool table_take_cells(table *t)
{
    const table_layout *layout = table_layout_of(t);
    t->geometry = text_span_of("");
    for (size_t i = 0; i < TABLE_MAX_COLUMNS; i++)
        t->cells[i] = t->geometry;
    const size_t geometry = table_find_geometry(t, 0);
    if (geometry != TABLE_ABSENT && layout->geometry == TABLE_ABSENT)
        return take_loose_geometry(t, geometry);
    if (layout->most == 0)
        return table_refuse_row(t);

    join_name(t, layout);
    if (!check_width(t, layout) || (geometry == TABLE_ABSENT && !check_label(t)))
        return false;
    for (size_t i = 0; i < t->kind->column_count; i++)
        t->cells[i] = field_at(&t->row, layout->places[i]);
    return layout->geometry == TABLE_ABSENT ? take_numbers(t) : take_headed_geometry(t);
}
