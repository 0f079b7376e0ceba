#include "tools/compile/outcome.h"

#include "lib/import/text/text.h"
#include "lib/os/text.h"
#include "lib/runtime/api/inspect.h"
#include "tools/common/facts.h"
#include "tools/common/json.h"
#include "tools/common/values.h"
#include "tools/compile/depfile.h"
#include "tools/compile/remarks.h"

#include <inttypes.h>
#include <stdlib.h>

/* The outcome, with its file opened as a game would open it. */
typedef struct opened {
    const outcome *baked;
    enlsvg_map map;
    enlsvg_info info;
    size_t buffer_bytes;
} opened;

static void write_count(FILE *stream, uint64_t count, const char *noun, const char *joint)
{
    fprintf(stream, "%" PRIu64 " %s%s%s", count, noun, text_plural(count), joint);
}

static void write_summary(FILE *stream, const opened *file, const job *work)
{
    const outcome *baked = file->baked;
    const enlsvg_info info = file->info;
    fprintf(stream, "%s: %" PRIu32 " x %" PRIu32 " tiles, ",
            output_is_standard(work->output_path) ? "standard output" : work->output_path,
            info.width, info.height);
    enlsvg_point low, high;
    enlsvg_get_bounds(&file->map, &low, &high);
    if (baked->map->source.shape_count)
        fprintf(stream, "%.1f%% free; ",
                100 * info.free_area / (high.x - low.x) / (high.y - low.y));
    else
        fprintf(stream, "%" PRIu64 " blocked; ", info.blocked_tiles);
    if (info.doors)
        write_count(stream, info.doors, info.links ? "name" : "door", ", ");
    if (info.links)
        write_count(stream, info.links, "link", ", ");
    write_count(stream, info.regions, "region", ", ");
    write_count(stream, info.corners, "corner", info.mesh_only ? "; " : ", ");
    if (!info.mesh_only) {
        write_count(stream, info.edges, "edge", "; ");
        fprintf(stream, "%s; ", baked->result->message);
    }
    char size[CLI_SIZE_TEXT_BYTES];
    fprintf(stream, "%s; %s in %.2f s", baked->result->graph_choice,
            cli_size_text(baked->result->size_bytes, size),
            baked->read_seconds + baked->bake_seconds);
}

static void write_rules(FILE *stream, const opened *file, const job *work)
{
    depfile_write(stream, work->output_path, file->baked->map->files);
}

static void write_text(FILE *stream, const char *key, const char *text)
{
    fprintf(stream, "\n  \"%s\": ", key);
    json_write_string(stream, text);
    fputc(',', stream);
}

static void write_texts(FILE *stream, const char *key, import_names texts)
{
    fprintf(stream, "\n  \"%s\": [", key);
    for (size_t i = 0; i < texts.count; i++) {
        fputs(i ? ", " : "", stream);
        json_write_string(stream, texts.items[i]);
    }
    fputs("],", stream);
}

static void write_report(FILE *stream, const opened *file, const job *work)
{
    const outcome *baked = file->baked;
    fputc('{', stream);
    write_text(stream, "map", work->map_path);
    if (work->level)
        write_text(stream, "level", work->level);
    write_text(stream, "output", work->output_path);
    write_text(stream, "source_format", baked->map->format);
    write_texts(stream, "files_read", baked->map->files);
    write_texts(stream, "notes", baked->map->notes);
    write_texts(stream, "warnings", baked->map->warnings);
    write_text(stream, "graph_choice", baked->result->graph_choice);
    write_text(stream, "index_choice", baked->result->message);
    fprintf(
        stream,
        "\n  \"read_seconds\": %.6f,\n  \"bake_seconds\": %.6f,\n  \"peak_memory_bytes\": %" PRIu64
        ",",
        baked->read_seconds, baked->bake_seconds, baked->result->peak_memory_bytes);
    facts_write(stream, &file->map, baked->result->size_bytes, file->buffer_bytes, true);
    fputs("\n}", stream);
}

static bool capture(char **text, void (*write)(FILE *, const opened *, const job *),
                    const opened *file, const job *work)
{
    os_capture written;
    if (!os_begin_capture(&written))
        return false;
    write(written.stream, file, work);
    const bool done = os_end_capture(&written);
    *text = written.text;
    return done;
}

/* The usual cause is a radius in pixels or metres that lacks its suffix. */
static void check_room(const opened *file, const job *work)
{
    const enlsvg_info *info = &file->info;
    import_map *map = file->baked->map;
    if (info->regions > 0 ||
        (!map->source.shape_count && info->blocked_tiles == (uint64_t)info->width * info->height))
        return;
    if (info->agent_radius == 0)
        remarks_warn(work, map,
                     "no floor is left: walls cover it, or it is thinner than the grid's step");
    else
        remarks_warn(
            work, map,
            "an agent of radius %.4g tiles fits nowhere; other units need a suffix, as in 6px "
            "or 0.2m",
            info->agent_radius);
}

bool outcome_describe(const outcome *baked, const settings *wanted, job *work)
{
    opened file = {.baked = baked, .info.struct_bytes = sizeof file.info};
    if (wanted->depfile && !capture(&work->rules, write_rules, &file, work))
        return false;
    if (wanted->quiet && !wanted->report && wanted->agent_radius == 0 &&
        !baked->map->source.shape_count)
        return true;

    const enlsvg_bake_result *result = baked->result;
    (void)enlsvg_buffer_bytes(result->bytes, result->size_bytes, &file.buffer_bytes);
    void *buffer = file.buffer_bytes ? malloc(file.buffer_bytes) : NULL;
    bool done = enlsvg_open(&file.map, result->bytes, result->size_bytes, buffer, file.buffer_bytes,
                            ENLSVG_OPEN_TRUSTED) == ENLSVG_OK &&
                enlsvg_get_info(&file.map, &file.info) == ENLSVG_OK;
    if (done)
        check_room(&file, work);
    done = done && capture(&work->summary, write_summary, &file, work) &&
           (!wanted->report || capture(&work->report, write_report, &file, work));
    free(buffer);
    return done;
}
