/* Imports a text and checks the outcome. Tiles are written as rows that '/' parts, with '#' for
 * blocked. In JSON and XML an apostrophe stands for a double quote. */
#ifndef ENLSVG_TESTS_IMPORT_EXPECT_H
#define ENLSVG_TESTS_IMPORT_EXPECT_H

#include "lib/import/import.h"
#include "tests/support/testing.h"

#include <math.h>

/* Texts are imported as if from this file, so they can name those beside it. */
#define MAPS "tests/import/maps/"
#define INLINE_PATH MAPS "inline"
#define ROOM "######/#..#.#/#....#/#.##.#"

#define WITH(...) (&(import_options){__VA_ARGS__})
#define ROUNDED(...) WITH(.outlines = IMPORT_OUTLINES_TILES, __VA_ARGS__)
#define LIST_OF(type, ...) (type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}) / sizeof(type)
#define NAMES(...) ((import_names){LIST_OF(const char *, __VA_ARGS__)})
#define VALUES(...) .rule.values = LIST_OF(import_range, __VA_ARGS__)

/* The last import, which lasts until the next. */
extern import_map last;

bool try_bytes(const void *bytes, size_t size_bytes, const import_options *options);
bool try_text(const char *text, const import_options *options);
bool try_file(const char *path, const import_options *options);

/* Each result lasts until the next call. */
const char *textf(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *last_tiles(void); /* Or the error. */
const char *last_doors(void); /* "NAME X Y W H; ..." */

/* Whether the last import's error, notes or warnings hold the words. */
bool last_says(const char *words);

#define expect_tiles(text, options, tiles)                                                         \
    (try_text(text, options), assert_string_equal(last_tiles(), tiles))
#define expect_said(words) assert_string_equal(last_says(words) ? (words) : last_tiles(), words)
#define expect_error(text, options, words)                                                         \
    (assert_false(try_text(text, options)), expect_said(words))

#define expect_point(point, want_x, want_y)                                                        \
    assert_true(fabs((point).x - (want_x)) < 1e-12 && fabs((point).y - (want_y)) < 1e-12)

#endif
