#include "lib/import/reader/document.h"

#include "lib/import/reader/tmx.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Small enough that sums and products of a few stay exact in 64 bits and finite in doubles. */
#define MAX_NUMBER 4294967295.0

/* What jansson takes for each, roughly. */
enum { VALUE_BYTES = 48, KEY_BYTES = 96, CONTAINER_BYTES = 224 };

struct document {
    const char *path;
    text_file json_text; /* Kept to find lines in; empty for XML. */
    json_t *root;
    struct document *next;
};

static char first_character(const text_file *file)
{
    return file->bytes[strspn(file->bytes, " \t\r\n")];
}

bool document_recognise(const text_file *file)
{
    const char first = first_character(file);
    return first == '{' || first == '[' || first == '<';
}

/* A fault at the very end is a cut, unless it is at a closing bracket. */
static void report_bad_json(importer *in, const char *path, const text_file *file,
                            const json_error_t *error)
{
    const size_t position = (size_t)error->position;
    const text_span read =
        text_trim((text_span){file->bytes, position < file->size ? position : file->size});
    const bool ended = json_error_code(error) == json_error_premature_end_of_input;
    const bool closes = !ended && read.length > 1 && strchr("]}", read.start[read.length - 1]);
    const text_span before = text_trim((text_span){read.start, read.length - closes});
    const bool has_comma = closes && before.length && before.start[before.length - 1] == ',';
    import_set_error(
        in, (import_place){path, error->line > 0 ? (size_t)error->line : 0},
        "%s JSON at byte %d: %s",
        ended || (!closes && position >= file->size) ? "truncated" : "bad", error->position,
        has_comma ? "a comma comes before the closing bracket; remove it" : error->text);
}

static json_t *parse_json(importer *in, const char *path, const text_file *file)
{
    uint64_t bytes = 2 * (uint64_t)file->size;
    for (const char *c = file->bytes; *c; c++)
        bytes += *c == ','                ? VALUE_BYTES
                 : *c == ':'              ? KEY_BYTES
                 : *c == '{' || *c == '[' ? CONTAINER_BYTES
                                          : 0;
    if (!import_reserve(in, path, bytes))
        return NULL;

    json_error_t error;
    json_t *root = json_loadb(file->bytes, file->size, 0, &error);
    /* A GeoJSON feature's id may be past 64 bits. */
    if (!root && json_error_code(&error) == json_error_numeric_overflow &&
        strstr(file->bytes, "\"coordinates\""))
        root = json_loadb(file->bytes, file->size, JSON_DECODE_INT_AS_REAL, &error);
    if (!root) {
        report_bad_json(in, path, file, &error);
    } else if (!json_is_object(root) && !in->takes_array) {
        import_set_error(in, (import_place){path, 1}, "a JSON array is not a Tiled or LDtk file");
        json_decref(root);
        root = NULL;
    }
    return root;
}

const json_t *document_parse(importer *in, const char *path, text_file *file)
{
    struct document *document = calloc(1, sizeof *document);
    if (!document) {
        (void)import_out_of_memory(in);
        return NULL;
    }
    document->path = path;
    document->next = in->documents;
    in->documents = document;

    if (first_character(file) == '<') {
        document->root = tmx_parse(in, path, file);
        free(file->bytes);
    } else {
        document->root = parse_json(in, path, file);
        document->json_text = *file;
    }
    *file = (text_file){0};
    return document->root;
}

void documents_free(importer *in)
{
    while (in->documents) {
        struct document *document = in->documents;
        in->documents = document->next;
        json_decref(document->root);
        free(document->json_text.bytes);
        free(document);
    }
}

/* Counts the objects and arrays that open before `wanted`, in the order of the text. */
static bool find_node(const json_t *node, const json_t *wanted, size_t *earlier)
{
    if (node == wanted)
        return true;
    *earlier += json_is_object(node) || json_is_array(node);
    for (size_t i = 0; i < json_array_size(node); i++)
        if (find_node(json_array_get(node, i), wanted, earlier))
            return true;
    json_t *object = (json_t *)node;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        if (find_node(json_object_iter_value(at), wanted, earlier))
            return true;
    return false;
}

/* jansson keeps no positions, but it does keep order. */
static size_t line_of_container(const char *text, size_t earlier)
{
    size_t line = 1;
    bool in_string = false;
    for (const char *c = text; *c; c++) {
        line += *c == '\n';
        if (*c == '"')
            in_string = !in_string;
        else if (*c == '\\')
            c++;
        else if (!in_string && (*c == '{' || *c == '[') && earlier-- == 0)
            break;
    }
    return line;
}

import_place document_place(const importer *in, const json_t *node)
{
    if (in->is_silent)
        return import_line(in, 0);
    for (const struct document *document = in->documents; document; document = document->next) {
        size_t earlier = 0;
        if (!node || !find_node(document->root, node, &earlier))
            continue;
        const char *text = document->json_text.bytes;
        const json_int_t line = json_integer_value(json_object_get(node, TMX_LINE_KEY));
        return (import_place){document->path,
                              text ? line_of_container(text, earlier) : (size_t)line};
    }
    return import_line(in, 0);
}

const json_t *document_load(importer *in, const json_t *owner, const json_t *from, const char *kind,
                            const char *name)
{
    const struct document *base = in->documents;
    while (base->root != owner)
        base = base->next;
    const size_t known_files = in->map->files.count;
    const char *path = import_resolve(in, base->path, name);
    if (!path)
        return NULL;
    for (const struct document *document = in->documents; document; document = document->next)
        if (document->path == path)
            return document->root;

    text_file file;
    const char *fault = import_read_named(in, path, &file);
    if (fault || file.size == 0) {
        free(file.bytes);
        (void)document_fail(in, from, "cannot read the %s '%s': %s", kind, path,
                            fault ? fault : "it is empty");
        /* The bake goes on, and must not depend on a file that is not there. */
        import_names *files = &in->map->files;
        if (in->is_silent && files->count > known_files)
            free((void *)files->items[--files->count]);
        return NULL;
    }
    const json_t *root = import_decode(in, path, &file) ? document_parse(in, path, &file) : NULL;
    free(file.bytes);
    return root;
}

const char *document_text(const json_t *node, const char *key)
{
    const char *text = json_string_value(json_object_get(node, key));
    return text ? text : "";
}

bool document_is_true(const json_t *value)
{
    if (json_is_string(value)) {
        const text_span text = text_trim(text_span_of(json_string_value(value)));
        double number;
        return text_to_number(text, &number) ? number != 0 : text.length && !text_is(text, "false");
    }
    if (json_is_number(value))
        return json_number_value(value) != 0;
    if (json_is_array(value))
        return json_array_size(value) > 0;
    return value && !json_is_false(value) && !json_is_null(value);
}

bool document_flag(const json_t *node, const char *key)
{
    return document_is_true(json_object_get(node, key));
}

bool document_number(importer *in, const json_t *node, const char *key, double *value)
{
    const json_t *field = json_object_get(node, key);
    if (!field || json_is_null(field))
        return true;
    const text_span text = text_trim(text_span_of(document_text(node, key)));
    *value = json_number_value(field);
    if (!json_is_number(field) && !text_to_number(text, value))
        return document_fail(in, node, "'%s' is '%s', not a number", key, text_show(text).text);
    return fabs(*value) <= MAX_NUMBER ||
           document_fail(in, node, "'%s' is %g, which is out of range", key, *value);
}

bool document_point(importer *in, const json_t *node, const char *x_key, const char *y_key,
                    enlsvg_point *point)
{
    return document_number(in, node, x_key, &point->x) &&
           document_number(in, node, y_key, &point->y);
}

bool document_integer(importer *in, const json_t *node, const char *key, int64_t *value)
{
    double number = (double)*value;
    if (!document_number(in, node, key, &number))
        return false;
    *value = (int64_t)number;
    return number == floor(number) ||
           document_fail(in, node, "'%s' is %g, not a whole number", key, number);
}

bool document_size(importer *in, const json_t *node, const char *key, int64_t *value)
{
    *value = 0;
    if (!json_object_get(node, key))
        return document_fail(in, node, "'%s' is missing", key);
    return document_integer(in, node, key, value) &&
           ((*value >= 1 && *value <= INT32_MAX) ||
            document_fail(in, node, "'%s' is %lld, which is out of range", key, (long long)*value));
}
