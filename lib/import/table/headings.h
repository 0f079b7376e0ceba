/* Finds a table's columns by their headings, whatever the case, spacing and punctuation. */
#ifndef ENLSVG_IMPORT_TABLE_HEADINGS_H
#define ENLSVG_IMPORT_TABLE_HEADINGS_H

#include "lib/import/table/fields.h"

enum { TABLE_MAX_COLUMNS = 9, TABLE_FAULT_BYTES = 512 };
#define TABLE_ABSENT SIZE_MAX

/* A kind has at most one name, which may hold spaces. Its reader makes what it likes of text. */
typedef enum table_type { TABLE_NUMBER, TABLE_NAME, TABLE_TEXT } table_type;

/* Spellings are lower-case words with a space after each; '*' in one stands for any of `roles`. */
typedef struct table_column {
    const char *name;
    table_type type;
    const char *spellings;
    const char *fallbacks; /* Tried if no heading has one of the spellings. */
    const char *roles;
} table_column;

/* Which field of a row each column is. */
typedef struct table_layout {
    size_t places[TABLE_MAX_COLUMNS], geometry; /* Or TABLE_ABSENT. */
    size_t least, most;                         /* How many fields a row has. */
    bool has_unknown;                           /* Some field is none of the columns. */
    bool lacks_needed;                          /* Then each row needs a geometry. */
} table_layout;

typedef struct table_kind {
    const char *form; /* For messages: what a row holds, such as "X Y". */
    const char *noun; /* If set, a table with no rows gets a warning that it lists none. */
    const table_column *columns;
    size_t column_count;
    size_t needed_count;      /* The columns after these may be left out. */
    size_t ordered_count;     /* A row without headings has up to so many, in their order. */
    const table_layout *wide; /* If set, that of a wider row without headings. */
    const char *header;       /* If set, a row of this word and a number is passed over. */
    const char *missed;       /* Spellings of other columns that would change what a row means. */
    bool takes_geometry;      /* WKT may stand for a row's numbers. Any name is the first column. */
} table_kind;

static inline bool table_starts_with_name(const table_kind *kind)
{
    return kind->column_count && kind->columns[0].type == TABLE_NAME;
}

/* Pixels are an editor's world, but a picture's tiles. */
typedef enum table_unit {
    TABLE_NO_UNIT,
    TABLE_IN_TILES,
    TABLE_IN_PIXELS,
    TABLE_IN_WORLD,
    TABLE_UNIT_COUNT
} table_unit;

/* What a heading such as "x (m)" or "x_tiles" says of its column. */
table_unit table_unit_of(text_span heading);

bool table_is_spelt(text_span field, const char *spellings);

/* The layout that a row of headings gives. `geometry` is that field's place, or TABLE_ABSENT to go
 * by its heading. False, with `fault` set, if the row will not do. */
bool table_match_headings(const table_kind *kind, const table_row *row, size_t geometry,
                          table_layout *layout, char fault[TABLE_FAULT_BYTES]);

/* Whether the field is one of the layout's columns, or its geometry. */
bool table_is_known(const table_kind *kind, const table_layout *layout, size_t place);

#endif
