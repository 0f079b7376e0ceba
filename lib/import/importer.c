/* Limits, tiles and the files that a map names. */
#define _POSIX_C_SOURCE 200809L
#include "lib/import/importer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void *import_grow(importer *in, void *items, size_t count, size_t item_bytes)
{
    bool full = (count & (count - 1)) == 0;
    void *grown = full ? realloc(items, (count ? 2 * count : 1) * item_bytes) : items;
    if (!grown)
        (void)import_out_of_memory(in);
    return grown;
}

bool import_check_memory(importer *in, import_place place, const char *what, uint64_t bytes)
{
    return bytes <= in->max_bytes ||
           import_fail(in, place,
                       "%s needs %" PRIu64 " bytes of memory, past the limit of %" PRIu64
                       " (--max-memory)",
                       what, bytes, in->max_bytes);
}

bool import_set_size(importer *in, import_place place, int64_t width, int64_t height)
{
    if (width < 1 || height < 1 || width > ENLSVG_MAX_SIDE || height > ENLSVG_MAX_SIDE)
        return import_fail(
            in, place, "the map is %" PRId64 " x %" PRId64 " tiles; the limit is 1 to %d a side",
            width, height, ENLSVG_MAX_SIDE);
    in->map->source.width = (uint32_t)width;
    in->map->source.height = (uint32_t)height;
    return import_check_memory(in, place, "a map of this size", (uint64_t)(width * height));
}

bool import_new_tiles(importer *in, import_place place, int64_t width, int64_t height)
{
    if (!import_set_size(in, place, width, height))
        return false;
    in->tiles = calloc((size_t)width, (size_t)height);
    return in->tiles || import_out_of_memory(in);
}

void import_adopt_tiles(importer *in, text_file *file)
{
    uint8_t *shrunk = realloc(file->bytes, (size_t)in->map->source.width * in->map->source.height);
    in->tiles = shrunk ? shrunk : (uint8_t *)file->bytes;
    *file = (text_file){0};
}

bool import_value_is_listed(const importer *in, int64_t value)
{
    for (size_t i = 0; i < in->options->value_count; i++)
        if (value >= in->options->values[i].first && value <= in->options->values[i].last)
            return true;
    return false;
}

static const char *keep_path(importer *in, const char *path)
{
    import_names *files = &in->map->files;
    if (strcmp(path, "-") == 0)
        return "-";
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(files->items[i], path) == 0)
            return files->items[i];

    const char **items = import_grow(in, files->items, files->count, sizeof *items);
    if (!items)
        return NULL;
    files->items = items;
    items[files->count] = strdup(path);
    return items[files->count] ? items[files->count++] : NULL;
}

static const char *why_unread(void)
{
    return errno == EFBIG ? "it is larger than the memory limit (--max-memory)" : strerror(errno);
}

bool import_read(importer *in, const char *path, text_file *file, const char **kept_path)
{
    *file = (text_file){0};
    *kept_path = keep_path(in, path);
    if (!*kept_path)
        return import_out_of_memory(in);
    return text_read_bytes(path, in->max_bytes, file) ||
           import_fail(in, ((import_place){path, 0}), "cannot read the file: %s", why_unread());
}

/* Maps saved on Windows may name files with backslashes. */
static char *resolve_path(const char *base, const char *name)
{
    const char *slash = name[0] == '/' ? NULL : strrchr(base, '/');
    size_t folder_length = slash ? (size_t)(slash + 1 - base) : 0;
    size_t capacity = folder_length + strlen(name) + sizeof "./";
    char *path = malloc(capacity);
    if (!path)
        return NULL;
    snprintf(path, capacity, "%.*s%s", (int)folder_length, base,
             strcmp(name, "-") == 0 ? "./-" : name);
    for (char *c = path + folder_length; *c; c++)
        if (*c == '\\')
            *c = '/';
    return path;
}

bool import_read_named(importer *in, import_place from, const char *kind, const char *name,
                       text_file *file, const char **kept_path)
{
    *file = (text_file){0};
    if (in->options->no_other_files)
        return import_fail(in, from, "the %s '%s' is in another file", kind, name);

    char *resolved = resolve_path(from.path, name);
    const char *path = resolved ? keep_path(in, resolved) : NULL;
    free(resolved);
    if (!path)
        return import_out_of_memory(in);
    *kept_path = path;

    /* A pipe or a device could keep the build waiting for ever. */
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return import_fail(in, from, "the %s '%s' is not a regular file", kind, path);
    return text_read_bytes(path, in->max_bytes, file) ||
           import_fail(in, from, "cannot read the %s '%s': %s", kind, path, why_unread());
}

bool import_decode(importer *in, const char *path, text_file *file)
{
    size_t offset;
    const char *fault = text_decode(file, &offset);
    return !fault || import_fail(in, ((import_place){path, 0}), "byte %zu: %s", offset, fault);
}
