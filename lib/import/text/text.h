/* Text as people save it: UTF-8, or UTF-16 with a byte-order mark, with any line end. The tools
 * read their own tables with this too. */
#ifndef ENLSVG_IMPORT_TEXT_H
#define ENLSVG_IMPORT_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A file's content. `bytes` is from malloc(), and has a NUL after its `size` bytes. */
typedef struct text_file {
    char *bytes;
    size_t size;
} text_file;

/* Reads a whole file; "-" is standard input. After `false` there is nothing to free, and errno has
 * the cause: EFBIG for more than `max_bytes`. */
bool text_read_bytes(const char *path, uint64_t max_bytes, text_file *file);

/* Turns the content into UTF-8 without a byte-order mark; other 8-bit text is left as it is.
 * Returns NULL, or what is wrong at the byte `*offset`. Decoded text holds no NUL. */
const char *text_decode(text_file *file, size_t *offset);

/* Both of the above. After `false` there is nothing to free, and `error` has the path and cause. */
bool text_read(const char *path, text_file *file, char *error, size_t error_capacity);

/* The length of the UTF-8 character at `text`; 0 if it is malformed. */
size_t text_character_bytes(const char *text);

/* The same, and gives the character; or if it is malformed, the first byte. */
size_t text_read_character(const char *text, uint32_t *character);

/* The ending of a noun that counts `count` things. */
static inline const char *text_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* Part of a text, with no NUL of its own. */
typedef struct text_span {
    const char *start;
    size_t length;
} text_span;

text_span text_span_of(const char *text);

/* The start of a user's text, fit to be shown in a message. */
typedef struct text_excerpt {
    char text[168];
} text_excerpt;
text_excerpt text_show(text_span span);

/* The number of line feeds in the span. */
size_t text_count_lines(text_span span);

/* Without the spaces, tabs and no-break spaces at its ends. */
text_span text_trim(text_span span);

/* Trimmed, and without the double quotes that a spreadsheet puts round a cell. */
text_span text_unquote(text_span span);

/* Whether the span is `word`, in either letter case. */
bool text_is(text_span span, const char *word);

/* Takes the first word, as spaces and tabs separate them, off `*rest`. Empty if there is none. */
text_span text_take_word(text_span *rest);

/* Whether the whole span is a decimal whole number, or a finite decimal number. */
bool text_to_integer(text_span span, int64_t *value);
bool text_to_number(text_span span, double *value);

/* A finite number as a spreadsheet writes it, with a decimal point or a decimal comma. */
bool text_to_decimal(text_span field, double *value);

/* Whether it is a whole number within 2^32 of 0, however written: 1, 1.0, 1,0 or 1e0. */
bool text_to_whole(text_span field, int64_t *number);

typedef struct text_lines {
    const char *next, *end;
    size_t number; /* Of the line last returned, from 1. */
    char line_end;
} text_lines;

text_lines text_lines_of(const text_file *file);

/* Both count from 1; the column is in bytes. */
typedef struct text_position {
    size_t line, column;
} text_position;

/* Where `at` lies, or the last line's end if it is past that. It searches, so it is for errors. */
text_position text_position_of(const text_file *file, const char *at);

/* The next line without its line end. False after the last. */
bool text_next_line(text_lines *lines, text_span *line);

/* The next line that is not blank, trimmed. */
bool text_next_filled_line(text_lines *lines, text_span *line);

#endif
