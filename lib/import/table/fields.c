#include "lib/import/table/fields.h"

#include "lib/import/text/wkt.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FIELDS = 1 << 20 };

/* The comma comes last, because beside any other it is a decimal mark. */
static const char separators[] = ";\t|,";

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* A tab after the '=' has been trimmed. Saved again, the line gains empty cells. */
char table_take_separator_line(text_lines *lines)
{
    text_lines rest = *lines;
    text_span line;
    if (!text_next_filled_line(&rest, &line))
        return '\0';
    const size_t quote = line.start[0] == '"', length = quote + 4;
    if (line.length < length || !text_is((text_span){line.start + quote, 4}, "sep="))
        return '\0';
    for (size_t i = length + 1; i < line.length; i++)
        if (line.start[i] != '"' && !strchr(separators, line.start[i]))
            return '\0';
    *lines = rest;
    return (char)(line.length == length || line.start[length] == '"' ? '\t' : line.start[length]);
}

/* Past the quoted text or the geometry that starts at `at`; `at` itself if there is none. */
static const char *after_enclosed(const char *at)
{
    if (*at != '"')
        return *at >= 'A' && wkt_starts(at) ? wkt_end(at) : at;
    const char *close = strchr(at + 1, '"');
    while (close && close[1] == '"')
        close = strchr(close + 2, '"');
    return close ? close + 1 : at;
}

/* Moves on by one character, or past all that is enclosed: a quote within a word opens nothing. */
static const char *step(const char *at, const char *row_start)
{
    const bool starts_word = at == row_start || at[-1] == ' ' || strchr(separators, at[-1]);
    const char *after = starts_word ? after_enclosed(at) : at;
    return after + (after == at);
}

char table_find_separator(text_span row, char usual)
{
    const char *best = strchr(separators, '\0');
    row = usual == '\t' ? row : text_trim(row);
    for (const char *at = row.start; at < row.start + row.length; at = step(at, row.start)) {
        const char *found = strchr(separators, *at);
        if (*at == usual)
            return usual;
        best = found && found < best ? found : best;
    }
    return (char)(*best ? *best : TABLE_BLANKS);
}

size_t table_comment_mark(const char *text)
{
    return *text == '#' ? 1 : (*text == '-' || *text == '/') && text[1] == *text ? 2 : 0;
}

/* It has a blank on each side of its mark, which leaves "gate #2" a name, or follows a geometry. */
static bool starts_comment(const char *at, const char *row_start)
{
    const size_t mark = table_comment_mark(at);
    return mark && at > row_start + 1 && is_blank(at[-1]) &&
           (strchr(" \t\r\n", at[mark]) || (at[-2] == ')' && at[-1] == ' '));
}

text_span table_take_row(text_lines *lines, text_span line, bool drops_comment)
{
    const char *start = line.start, *at = start;
    while (at < line.start + line.length && !(drops_comment && starts_comment(at, start))) {
        at = step(at, start);
        while (at > line.start + line.length && text_next_line(lines, &line))
            continue;
    }
    return (text_span){start, (size_t)(at - start)};
}

text_span table_take_field(table_fields *fields)
{
    const char separator = fields->separator;
    const char *at = fields->rest.start, *end = at + fields->rest.length;
    while (at < end && is_blank(*at) && (*at != separator || separator == TABLE_BLANKS))
        at++;
    const char *start = at, *closed = at < end ? after_enclosed(at) : at;
    for (at = closed < end ? closed : end; at < end && *at != separator; at++)
        if (*at == '\t' && separator == TABLE_BLANKS)
            break;
    if (start < end && *start == '"')
        fields->has_bad_quotes |=
            closed > at || text_trim((text_span){closed, (size_t)(at - closed)}).length;

    fields->has_ended = at == end;
    fields->rest = (text_span){at + (at < end), (size_t)(end - at) - (at < end)};
    if (separator == TABLE_BLANKS) {
        fields->rest = text_trim(fields->rest);
        fields->has_ended = fields->rest.length == 0;
    }
    return (text_span){start, (size_t)(at - start)};
}

const char *table_split(table_row *row)
{
    table_fields fields = {.rest = row->text, .separator = row->separator};
    row->count = 0;
    for (size_t i = 0; !fields.has_ended; i++) {
        if (i == MAX_FIELDS)
            return "the row is past the limit of 1,048,576 fields";
        if (i == row->capacity) {
            text_span *grown = realloc(row->fields, (2 * i + 16) * sizeof *grown);
            if (!grown)
                return "out of memory";
            row->fields = grown;
            row->capacity = 2 * i + 16;
        }
        row->fields[i] = text_unquote(table_take_field(&fields));
        row->width = i + 1;
        row->count = row->fields[i].length ? row->width : row->count;
    }
    return fields.has_bad_quotes ? "a field opens with a quote, but does not end with one" : NULL;
}

char *table_copy_field(text_span field, char *text, size_t capacity)
{
    size_t length = 0;
    for (size_t i = 0; i < field.length && length + 1 < capacity; i++) {
        text[length++] = field.start[i];
        i += field.start[i] == '"' && field.start[i + 1] == '"';
    }
    text[length] = '\0';
    return text;
}

/* Each language has its own words for them, but all are in capitals. */
bool table_is_error_value(text_span field)
{
    if (field.length < 3 || field.start[0] != '#' || !isupper((unsigned char)field.start[1]))
        return false;
    const char end = field.start[field.length - 1];
    return ((end == '!' || end == '?') && !memchr(field.start, ' ', field.length)) ||
           text_is(field, "#NV") || (field.length == 4 && memcmp(field.start, "#N/", 3) == 0);
}
