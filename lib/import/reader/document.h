/* JSON and XML files as one kind of tree. Tiled's XML becomes the tree that its JSON would give, so
 * one reader serves both. Trees live until documents_free(). */
#ifndef ENLSVG_IMPORT_DOCUMENT_H
#define ENLSVG_IMPORT_DOCUMENT_H

#include "lib/import/reader/importer.h"

#include <jansson.h>

bool document_recognise(const text_file *file);

/* Parses decoded text, and takes over its memory. The root is an object, unless `takes_array`. */
const json_t *document_parse(importer *in, const char *path, text_file *file);

/* The root of a `kind` of file that the node `from` names, within the tree whose root is `owner`.
 * Each file is read once. */
const json_t *document_load(importer *in, const json_t *owner, const json_t *from, const char *kind,
                            const char *name);

void documents_free(importer *in);

/* The file and line of an object or array. It searches, so it is for errors only. */
import_place document_place(const importer *in, const json_t *node);
#define document_fail(in, node, ...) import_fail(in, document_place(in, node), __VA_ARGS__)

/* A node's fields. XML has only text, so numbers and flags may be strings. A missing field gives
 * "" or false, and leaves a number at the caller's default. */
const char *document_text(const json_t *node, const char *key);
bool document_flag(const json_t *node, const char *key);
bool document_number(importer *in, const json_t *node, const char *key, double *value);
bool document_integer(importer *in, const json_t *node, const char *key, int64_t *value);
bool document_point(importer *in, const json_t *node, const char *x_key, const char *y_key,
                    enlsvg_point *point);

/* A whole number of 1 or more, which must be there. */
bool document_size(importer *in, const json_t *node, const char *key, int64_t *value);

/* Anything but nothing, null, false, 0, "" and []. */
bool document_is_true(const json_t *value);

#endif
