/* What every reader shares: the map being filled, messages, limits and other files. Functions that
 * return false or NULL have set the error. */
#ifndef ENLSVG_IMPORTER_H
#define ENLSVG_IMPORTER_H

#include "lib/import/geometry/frame.h"
#include "lib/import/reader/types.h"
#include "lib/import/text/text.h"
#include "lib/os/compiler.h"

#include <stdlib.h>

/* What readers write. --invert swaps the tiles that are not fixed; shapes are the reader's task.
 * TILE_UNDER_SHAPE matters only to a reader's trials. */
enum { TILE_FREE = 0, TILE_BLOCKED = 1, TILE_FIXED = 2, TILE_UNDER_SHAPE = 4 };

typedef struct importer {
    const import_options *options;
    import_map *map;
    const char *path; /* The map's own file. */
    uint64_t max_bytes;
    bool lists_levels; /* Then readers stop early, with false and no error. */
    bool is_silent;    /* While something is only tried: errors, warnings and notes are dropped. */
    bool takes_array;  /* While a file is read whose JSON is an array. */
    uint8_t *tiles;
    float *tile_costs; /* 0 where none is set, and infinite for a wall. */
    size_t tile_cost_capacity;
    bool met_named_cost, met_cost_property;
    const char **cost_layers; /* For each entry of --cost, the layer in which it was met. */
    import_layout layout;
    enlsvg_door_rect *doors;
    struct document *documents;
    uint64_t document_bytes;
} importer;

/* From an editor's pixels, where its grid is upright. The layout must be set. */
static inline enlsvg_point import_to_tiles(const importer *in, double x, double y)
{
    return (enlsvg_point){(x - in->layout.origin.x) / in->layout.tile_size.x,
                          (y - in->layout.origin.y) / in->layout.tile_size.y};
}

/* A line of 0 names the file alone. */
typedef struct import_place {
    const char *path;
    size_t line;
} import_place;

static inline import_place import_line(const importer *in, size_t line)
{
    return (import_place){in->path, line};
}

/* Only the first error is kept. */
void import_set_error(importer *in, import_place place, const char *format, ...) ENLSVG_PRINTF(3);

/* Macros, so that the compiler and the analyser see the `false`. */
#define import_fail(in, place, ...) (import_set_error(in, place, __VA_ARGS__), false)
#define import_fail_file(in, ...) import_fail(in, import_line(in, 0), __VA_ARGS__)
#define import_out_of_memory(in) import_fail_file(in, "out of memory")

/* Adds an indented line to the error. */
void import_add_choice(importer *in, const char *format, ...) ENLSVG_PRINTF(2);

void import_note(importer *in, const char *format, ...) ENLSVG_PRINTF(2);
void import_warn(importer *in, const char *format, ...) ENLSVG_PRINTF(2);

/* Adds a copy of `text` to a list of the map, unless it is there. Returns the list's. */
const char *import_add_name(importer *in, import_names *list, const char *text);

/* Makes room for one more item in an array that only this function has grown. `array` is the
 * address of its pointer, which a fault leaves alone. */
bool import_grow(importer *in, void *array, size_t count, size_t item_bytes);

/* Adds the last argument to such an array, and counts it. False after a fault. */
#define IMPORT_PUSH(in, items, count, ...)                                                         \
    (import_grow(in, &(items), count, sizeof *(items)) && ((items)[(count)++] = __VA_ARGS__, true))

/* Refuses `what` if it needs more than the memory allowed. */
bool import_check_memory(importer *in, import_place place, const char *what, uint64_t bytes);

/* Counts memory that a parsed file is about to take against the limit. */
bool import_reserve(importer *in, const char *path, uint64_t bytes);

/* Sets the map's size, refusing one past the limits. */
bool import_set_size(importer *in, import_place place, int64_t width, int64_t height);

/* Sets the size, and allocates tiles that are all free. */
bool import_new_tiles(importer *in, import_place place, int64_t width, int64_t height);

/* Sets the place and size of a map between two corners whose coordinates are whole numbers. A map
 * of shapes alone needs no more. */
bool import_set_box(importer *in, import_place place, enlsvg_point low, enlsvg_point high);

/* The same, and allocates tiles that are all free. */
bool import_new_box(importer *in, import_place place, enlsvg_point low, enlsvg_point high);

/* For readers that write the tiles over the text as they go: makes its memory the tiles. */
void import_adopt_tiles(importer *in, text_file *file);

/* Applies the flags to the importer's layout, and sets the map's frame and unit. */
bool import_finish_frame(importer *in);

/* Reads a file and lists it in the map's `files`. `*kept_path` lives as long as the map. */
bool import_read(importer *in, const char *path, text_file *file, const char **kept_path);

/* The path of a file that the file `base` names, listed in the map's `files`. Equal paths give the
 * same pointer. */
const char *import_resolve(importer *in, const char *base, const char *name);

/* Reads such a file. Returns NULL, or why not, without setting the error. */
const char *import_read_named(const importer *in, const char *path, text_file *file);

bool import_decode(importer *in, const char *path, text_file *file);

#endif
