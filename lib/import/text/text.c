/* Lines, words and numbers of decoded text. */
#include "lib/import/text/text.h"

#include "lib/os/text.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_CAPACITY = 64, EXCERPT_CHARACTERS = 40 };

size_t text_read_character(const char *text, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t code = *character = (uint8_t)*text;
    if (code < 0x80)
        return 1;
    if (code < 0xC0 || code >= 0xF8)
        return 0;

    const size_t length = code >= 0xF0 ? 4 : code >= 0xE0 ? 3 : 2;
    code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | ((uint8_t)text[i] & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < least[length] || code > 0x10FFFF || surrogate)
        return 0;
    *character = code;
    return length;
}

size_t text_character_bytes(const char *text)
{
    uint32_t character;
    return text_read_character(text, &character);
}

text_span text_span_of(const char *text)
{
    return (text_span){text, strlen(text)};
}

size_t text_count_lines(text_span span)
{
    size_t count = 0;
    for (size_t i = 0; i < span.length; i++)
        count += span.start[i] == '\n';
    return count;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static bool is_no_break_space(const char *text)
{
    return text[0] == '\xC2' && text[1] == '\xA0';
}

text_span text_trim(text_span span)
{
    const char *start = span.start, *end = start + span.length;
    while (start < end && (is_blank(*start) || (end - start >= 2 && is_no_break_space(start))))
        start += is_blank(*start) ? 1 : 2;
    while (start < end && (is_blank(end[-1]) || (end - start >= 2 && is_no_break_space(end - 2))))
        end -= is_blank(end[-1]) ? 1 : 2;
    return (text_span){start, (size_t)(end - start)};
}

text_span text_unquote(text_span span)
{
    span = text_trim(span);
    const bool quoted =
        span.length >= 2 && span.start[0] == '"' && span.start[span.length - 1] == '"';
    return quoted ? text_trim((text_span){span.start + 1, span.length - 2}) : span;
}

bool text_is(text_span span, const char *word)
{
    return strlen(word) == span.length && os_strncasecmp(span.start, word, span.length) == 0;
}

text_span text_take_word(text_span *rest)
{
    *rest = text_trim(*rest);
    text_span word = {rest->start, 0};
    while (word.length < rest->length && !is_blank(word.start[word.length]))
        word.length++;
    *rest = text_trim((text_span){word.start + word.length, rest->length - word.length});
    return word;
}

static bool copy_number(text_span span, const char *allowed, char copy[NUMBER_CAPACITY])
{
    if (span.length == 0 || span.length >= NUMBER_CAPACITY)
        return false;
    memcpy(copy, span.start, span.length);
    copy[span.length] = '\0';
    return strspn(copy, allowed) == span.length;
}

bool text_to_integer(text_span span, int64_t *value)
{
    char copy[NUMBER_CAPACITY], *end;
    if (!copy_number(span, "0123456789+-", copy))
        return false;
    errno = 0;
    *value = strtoll(copy, &end, 10);
    return *end == '\0' && errno == 0;
}

bool text_to_number(text_span span, double *value)
{
    char copy[NUMBER_CAPACITY], *end;
    if (!copy_number(span, "0123456789+-.eE", copy))
        return false;
    *value = strtod(copy, &end);
    return *end == '\0' && isfinite(*value);
}

/* Nordic spreadsheets have a minus sign of their own. */
bool text_to_decimal(text_span field, double *value)
{
    char copy[NUMBER_CAPACITY];
    const bool minus_sign = field.length > 3 && memcmp(field.start, "\xE2\x88\x92", 3) == 0;
    if (minus_sign)
        field = (text_span){field.start + 2, field.length - 2};
    if (field.length >= sizeof copy)
        return false;
    for (size_t i = 0; i < field.length; i++)
        copy[i] = (char)(minus_sign && i == 0 ? '-' : field.start[i] == ',' ? '.' : field.start[i]);
    return text_to_number((text_span){copy, field.length}, value);
}

bool text_to_whole(text_span field, int64_t *number)
{
    double value;
    if (!text_to_decimal(field, &value) || value != floor(value) || fabs(value) > UINT32_MAX)
        return false;
    *number = (int64_t)value;
    return true;
}

text_lines text_lines_of(const text_file *file)
{
    /* Excel for Mac still ends lines with a bare carriage return. */
    const char *feed = memchr(file->bytes, '\n', file->size);
    const bool returns_only = !feed || feed == file->bytes + file->size - 1;
    return (text_lines){file->bytes, file->bytes + file->size, 0, returns_only ? '\r' : '\n'};
}

bool text_next_line(text_lines *lines, text_span *line)
{
    if (lines->next == lines->end)
        return false;
    const char *start = lines->next;
    const char *end = memchr(start, lines->line_end, (size_t)(lines->end - start));
    lines->next = end ? end + 1 : lines->end;
    lines->number++;

    end = end ? end : lines->end;
    while (end > start && (end[-1] == '\r' || end[-1] == '\n'))
        end--;
    *line = (text_span){start, (size_t)(end - start)};
    return true;
}

text_position text_position_of(const text_file *file, const char *at)
{
    text_lines lines = text_lines_of(file);
    text_span line = {file->bytes, 0};
    while (text_next_line(&lines, &line) && lines.next <= at)
        continue;
    const size_t offset = (size_t)(at - line.start);
    return (text_position){lines.number, (offset < line.length ? offset : line.length) + 1};
}

bool text_next_filled_line(text_lines *lines, text_span *line)
{
    while (text_next_line(lines, line)) {
        *line = text_trim(*line);
        if (line->length)
            return true;
    }
    return false;
}

text_excerpt text_show(text_span span)
{
    text_excerpt excerpt = {""};
    size_t at = 0, used = 0;
    for (int shown = 0; at < span.length && shown < EXCERPT_CHARACTERS; shown++) {
        const unsigned char first = (unsigned char)span.start[at];
        const size_t length = text_character_bytes(span.start + at);
        if (length == 0 || first < ' ' || first == 0x7F) {
            used += (size_t)snprintf(excerpt.text + used, 5, "\\x%02X", first);
            at++;
        } else {
            memcpy(excerpt.text + used, span.start + at, length);
            used += length;
            at += length;
        }
    }
    if (at < span.length)
        memcpy(excerpt.text + used, "...", 4);
    return excerpt;
}
