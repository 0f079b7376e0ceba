/* Limits, tiles and the files that a map names. */
#include "lib/import/reader/importer.h"

#include "lib/os/files.h"
#include "lib/os/machine/machine.h"
#include "lib/os/paths.h"
#include "lib/os/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool import_check_memory(importer *in, import_place place, const char *what, uint64_t bytes)
{
    return bytes <= in->max_bytes ||
           import_fail(in, place,
                       "%s needs %" PRIu64 " bytes of memory, past the limit of %" PRIu64
                       " (--max-memory)",
                       what, bytes, in->max_bytes);
}

bool import_reserve(importer *in, const char *path, uint64_t bytes)
{
    in->document_bytes += bytes;
    return import_check_memory(in, (import_place){path, 0}, "parsing the file", in->document_bytes);
}

static bool set_sides(importer *in, import_place place, int64_t width, int64_t height)
{
    const int32_t most = in->map->source.grid_step == 0 ? ENLSVG_MAX_SIDE : ENLSVG_MAX_ORIGIN;
    if (width < 1 || height < 1 || width > most || height > most)
        return import_fail(
            in, place, "the map is %" PRId64 " x %" PRId64 " tiles; the limit is 1 to %d a side",
            width, height, most);
    in->map->source.width = (uint32_t)width;
    in->map->source.height = (uint32_t)height;
    return true;
}

bool import_set_size(importer *in, import_place place, int64_t width, int64_t height)
{
    return set_sides(in, place, width, height) &&
           import_check_memory(in, place, "a map of this size", (uint64_t)(width * height));
}

bool import_new_tiles(importer *in, import_place place, int64_t width, int64_t height)
{
    if (!import_set_size(in, place, width, height))
        return false;
    in->tiles = calloc((size_t)width, (size_t)height);
    enlsvg_expect_full_use(in->tiles, (size_t)(width * height));
    return in->tiles || import_out_of_memory(in);
}

bool import_set_box(importer *in, import_place place, enlsvg_point low, enlsvg_point high)
{
    if (!(low.x >= -ENLSVG_MAX_ORIGIN && low.y >= -ENLSVG_MAX_ORIGIN &&
          high.x <= ENLSVG_MAX_ORIGIN && high.y <= ENLSVG_MAX_ORIGIN && low.x <= high.x &&
          low.y <= high.y))
        return import_fail(in, place, "the map reaches past the limit of %d tiles from (0, 0)",
                           ENLSVG_MAX_ORIGIN);
    in->map->source.min_x = (int32_t)low.x;
    in->map->source.min_y = (int32_t)low.y;
    return set_sides(in, place, (int64_t)(high.x - low.x), (int64_t)(high.y - low.y));
}

bool import_new_box(importer *in, import_place place, enlsvg_point low, enlsvg_point high)
{
    const enlsvg_bake_source *source = &in->map->source;
    return import_set_box(in, place, low, high) &&
           import_new_tiles(in, place, source->width, source->height);
}

void import_adopt_tiles(importer *in, text_file *file)
{
    uint8_t *shrunk = realloc(file->bytes, (size_t)in->map->source.width * in->map->source.height);
    in->tiles = shrunk ? shrunk : (uint8_t *)file->bytes;
    *file = (text_file){0};
}

bool import_finish_frame(importer *in)
{
    const import_options *options = in->options;
    import_layout *layout = &in->layout;
    enlsvg_bake_source *source = &in->map->source;

    if (options->tile_size.x > 0) {
        const enlsvg_point scale = {options->tile_size.x / layout->tile_size.x,
                                    options->tile_size.y / layout->tile_size.y};
        /* An editor's origin is in the pixels being replaced; a robot's is a place in the world. */
        if (in->map->unit == IMPORT_UNIT_PIXELS)
            layout->origin = (enlsvg_point){layout->origin.x * scale.x, layout->origin.y * scale.y};
        layout->skew = (enlsvg_point){layout->skew.x * scale.x, layout->skew.y * scale.y};
        layout->tile_size = options->tile_size;
        in->map->unit = IMPORT_UNIT_UNNAMED;
    }
    layout->origin = options->has_origin ? options->origin : layout->origin;
    layout->yaw = options->has_yaw ? options->yaw : layout->yaw;
    layout->y_up |= options->y_up;

    source->frame = frame_of(layout, source->height);
    if (layout->y_up) {
        const enlsvg_point corner = {source->min_x, source->min_y};
        const enlsvg_point shift = frame_to_world(&source->frame, corner);
        source->frame.origin.x -= shift.x;
        source->frame.origin.y -= shift.y;
    }
    return frame_is_usable(&source->frame) ||
           import_fail_file(in, "the tile size or the origin is out of range");
}

static const char *keep_path(importer *in, const char *path)
{
    return strcmp(path, "-") == 0 ? "-" : import_add_name(in, &in->map->files, path);
}

static const char *why_unread(void)
{
    return errno == EFBIG ? "it is larger than the memory limit (--max-memory)"
                          : os_error_text(errno);
}

static char *copy_bytes(const char *bytes, size_t size)
{
    char *copy = malloc(size + 1);
    return copy ? memcpy(copy, bytes, size + 1) : NULL;
}

static bool is_pipe(const char *path)
{
    os_file_facts facts;
    return strcmp(path, "-") == 0 || (os_examine(path, &facts) && facts.kind != OS_REGULAR_FILE);
}

static bool keep_pipe(importer *in, const char *path, const text_file *file)
{
    import_pipes *pipes = in->options->pipes;
    if (!IMPORT_PUSH(
            in, pipes->items, pipes->count,
            (import_pipe){os_strdup(path), copy_bytes(file->bytes, file->size), file->size}))
        return false;
    const import_pipe *kept = &pipes->items[pipes->count - 1];
    return (kept->path && kept->bytes) || import_out_of_memory(in);
}

bool import_read(importer *in, const char *path, text_file *file, const char **kept_path)
{
    *file = (text_file){0};
    *kept_path = keep_path(in, path);
    if (!*kept_path)
        return false;
    const import_pipes *pipes = in->options->pipes;
    for (size_t i = 0; pipes && i < pipes->count; i++) {
        const import_pipe *kept = &pipes->items[i];
        if (strcmp(kept->path, path) == 0) {
            *file = (text_file){copy_bytes(kept->bytes, kept->size), kept->size};
            return file->bytes || import_out_of_memory(in);
        }
    }
    if (!text_read_bytes(path, in->max_bytes, file))
        return import_fail(in, ((import_place){path, 0}), "cannot read the file: %s", why_unread());
    if (!pipes || !is_pipe(path) || keep_pipe(in, path, file))
        return true;
    free(file->bytes);
    *file = (text_file){0};
    return false;
}

const char *import_resolve(importer *in, const char *base, const char *name)
{
    const size_t folder_length = os_is_rooted(name) ? 0 : os_folder_length(base);
    char *path =
        os_format("%.*s%s", (int)folder_length, base, strcmp(name, "-") == 0 ? "./-" : name);
    if (!path) {
        (void)import_out_of_memory(in);
        return NULL;
    }
    /* Maps saved on Windows may name files with backslashes. */
    for (char *c = strchr(path + folder_length, '\\'); c; c = strchr(c, '\\'))
        *c = '/';
    const char *kept = keep_path(in, path);
    free(path);
    return kept;
}

const char *import_read_named(const importer *in, const char *path, text_file *file)
{
    *file = (text_file){0};
    path = in->options->stand_in_path ? in->options->stand_in_path : path;

    /* A pipe or a device could keep the build waiting for ever. */
    if (is_pipe(path))
        return "it is not a regular file";
    return text_read_bytes(path, in->max_bytes, file) ? NULL : why_unread();
}

bool import_decode(importer *in, const char *path, text_file *file)
{
    size_t offset;
    const char *fault = text_decode(file, &offset);
    return !fault || import_fail(in, ((import_place){path, 0}), "byte %zu: %s", offset, fault);
}
