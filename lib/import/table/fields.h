/* From text to rows and fields, by RFC 4180. A geometry in WKT is one field even without quotes. */
#ifndef ENLSVG_IMPORT_TABLE_FIELDS_H
#define ENLSVG_IMPORT_TABLE_FIELDS_H

#include "lib/import/text/text.h"

/* The separator that stands for any run of spaces and tabs. */
#define TABLE_BLANKS ' '

/* Takes a spreadsheet's "sep=;" if that is the next line, and returns its separator; else 0. */
char table_take_separator_line(text_lines *lines);

/* `usual`, which may be 0, if the row has it outside its fields; else the one that it has. */
char table_find_separator(text_span row, char usual);

/* The length of the "#", "--" or "//" at `text`, or 0. */
size_t table_comment_mark(const char *text);

/* The row that starts with `line`, the last of `lines`: quotes and geometries may take in more. */
text_span table_take_row(text_lines *lines, text_span line, bool drops_comment);

/* Set the first two, and zero the rest. */
typedef struct table_fields {
    text_span rest;
    char separator;
    bool has_ended, has_bad_quotes;
} table_fields;

/* The next field, with any blanks and quotes round it. */
text_span table_take_field(table_fields *fields);

/* It starts zeroed, and `fields` is the caller's to free. */
typedef struct table_row {
    text_span text;
    size_t line;
    char separator;
    text_span *fields; /* Unquoted. */
    size_t count;      /* Without the empty fields at the end. */
    size_t width;      /* With them. */
    size_t capacity;
} table_row;

/* Splits the row's text at its separator. Returns NULL, or what is wrong. */
const char *table_split(table_row *row);

/* Copies as much of a field as fits, with each doubled quote as one. Returns `text`. */
char *table_copy_field(text_span field, char *text, size_t capacity);

/* Such as "#DIV/0!". */
bool table_is_error_value(text_span field);

#endif
