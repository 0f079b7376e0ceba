#define _POSIX_C_SOURCE 200809L
#include "tools/compile/outcome.h"

#include "tools/common/facts.h"
#include "tools/common/json.h"
#include "tools/compile/depfile.h"

#include <inttypes.h>
#include <stdlib.h>

static bool write_summary(FILE *stream, const outcome *baked, const job *work)
{
    const enlsvg_bake_source *source = &baked->map->source;
    char size[CLI_SIZE_TEXT_BYTES];
    fprintf(stream, "%s: %" PRIu32 " x %" PRIu32 " tiles, %" PRIu64 " blocked; %s; %s in %.2f s",
            output_is_standard(work->output_path) ? "standard output" : work->output_path,
            source->width, source->height, baked->map->blocked_tiles, baked->result->message,
            cli_size_text(baked->result->size_bytes, size),
            baked->read_seconds + baked->bake_seconds);
    return true;
}

static bool write_rules(FILE *stream, const outcome *baked, const job *work)
{
    depfile_write(stream, work->output_path, baked->map->files);
    return true;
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

static bool write_facts(FILE *stream, const enlsvg_bake_result *result)
{
    enlsvg_map map;
    size_t buffer_bytes;
    (void)enlsvg_buffer_bytes(result->bytes, result->size_bytes, &buffer_bytes);
    void *buffer = buffer_bytes ? malloc(buffer_bytes) : NULL;
    bool opened = enlsvg_open(&map, result->bytes, result->size_bytes, buffer, buffer_bytes,
                              ENLSVG_OPEN_TRUSTED) == ENLSVG_OK;
    if (opened)
        facts_write(stream, &map, result->size_bytes, buffer_bytes, true);
    free(buffer);
    return opened;
}

static bool write_report(FILE *stream, const outcome *baked, const job *work)
{
    fputc('{', stream);
    write_text(stream, "map", work->map_path);
    write_text(stream, "output", work->output_path);
    write_text(stream, "source_format", baked->map->format);
    write_texts(stream, "files_read", baked->map->files);
    write_texts(stream, "notes", baked->map->notes);
    write_texts(stream, "warnings", baked->map->warnings);
    write_text(stream, "index_choice", baked->result->message);
    fprintf(
        stream,
        "\n  \"read_seconds\": %.6f,\n  \"bake_seconds\": %.6f,\n  \"peak_memory_bytes\": %" PRIu64
        ",",
        baked->read_seconds, baked->bake_seconds, baked->result->peak_memory_bytes);
    bool done = write_facts(stream, baked->result);
    fputs("\n}", stream);
    return done;
}

static bool capture(char **text, bool (*write)(FILE *, const outcome *, const job *),
                    const outcome *baked, const job *work)
{
    size_t length;
    FILE *stream = open_memstream(text, &length);
    if (!stream)
        return false;
    bool done = write(stream, baked, work) && !ferror(stream);
    return fclose(stream) == 0 && done;
}

bool outcome_describe(const outcome *baked, const settings *wanted, job *work)
{
    return capture(&work->summary, write_summary, baked, work) &&
           (!wanted->depfile || capture(&work->rules, write_rules, baked, work)) &&
           (!wanted->report || capture(&work->report, write_report, baked, work));
}
