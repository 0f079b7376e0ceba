#include "tools/compile/job.h"

#include "tools/common/count_of.h"
#include "tools/common/timing.h"
#include "tools/compile/c_array.h"
#include "tools/compile/console.h"
#include "tools/compile/depfile.h"
#include "tools/compile/outcome.h"
#include "tools/compile/remarks.h"

#include <stdlib.h>
#include <string.h>

static bool fail(const job *work, const char *cause)
{
    console_print(PROGRAM ": %s: %s", work->label, cause);
    return false;
}

static bool check_warnings(const job *work, const settings *wanted, const import_map *map)
{
    return !wanted->warnings_as_errors || map->warnings.count == 0 ||
           fail(work, "not written, as it has a warning (--warnings-as-errors)");
}

static bool check_files(const job *work, const settings *wanted, import_map *map)
{
    const char *outputs[] = {work->output_path, wanted->depfile, wanted->report};
    for (size_t i = 0; i < map->files.count; i++) {
        for (size_t k = 0; k < COUNT_OF(outputs); k++) {
            if (outputs[k] && output_same_file(outputs[k], map->files.items[i])) {
                console_print(PROGRAM ": %s: will not write over a file that the bake reads",
                              outputs[k]);
                return false;
            }
        }
    }
    const char *unfit = wanted->depfile ? depfile_find_unfit(work->output_path, map->files) : NULL;
    if (unfit)
        console_print(
            PROGRAM ": %s: a depfile cannot name a path with ';', '|', '\\' or a control character",
            unfit);
    depfile_unportable found;
    if (wanted->depfile && !unfit && depfile_find_unportable(work->output_path, map->files, &found))
        remarks_warn(
            work, map,
            "%s cannot read the '%c' of '%s' in a depfile, and will bake every time or stop; "
            "rename the file or its folder",
            found.tools, found.character, found.path);
    return !unfit;
}

static bool find_radius(const job *work, const settings *wanted, import_map *map, double *tiles)
{
    *tiles = wanted->agent_radius;
    if (!wanted->has_agent_radius && wanted->bake.agent_shape != ENLSVG_AGENT_SQUARE)
        remarks_warn(work, map, "--agent-shape has no effect without --agent-radius");
    if (wanted->radius_unit == IMPORT_UNIT_TILES)
        return true;
    if (map->unit != wanted->radius_unit && map->unit != IMPORT_UNIT_UNNAMED)
        return fail(work,
                    wanted->radius_unit == IMPORT_UNIT_PIXELS
                        ? "--agent-radius is in pixels, but the map is not; give it in tiles or "
                          "in the map's unit, or give a tile's pixels with --tile-size"
                        : "--agent-radius is in metres, but the map is not; give it in tiles or "
                          "in the map's unit, or give a tile's metres with --tile-size");
    bool exact;
    *tiles = frame_radius_in_tiles(&map->source.frame, wanted->agent_radius,
                                   wanted->bake.agent_shape, &exact);
    if (*tiles > ENLSVG_MAX_AGENT_RADIUS && map->source.grid_step == 0)
        return fail(work, "--agent-radius is past the limit of 1024 tiles");
    if (!exact)
        remarks_warn(
            work, map,
            "tiles are not square, so the agent's radius is %g tiles, which is more than it "
            "needs in one direction",
            *tiles);
    return true;
}

static bool write_output(job *work, const enlsvg_bake_result *result)
{
    if (!output_open(&work->output, work->output_path))
        return fail_to_write(work->output_path);
    if (work->c_name)
        c_array_write(work->output.stream, work->c_name, result->bytes, result->size_bytes);
    else
        fwrite(result->bytes, 1, result->size_bytes, work->output.stream);
    if (output_flush(&work->output))
        return true;
    output_discard(&work->output);
    return fail_to_write(work->output_path);
}

/* The line of the --links file that a fault of the baker's is about, or 0. */
static size_t line_of_link(const import_map *map, const char *message)
{
    static const char start[] = "link ";
    if (strncmp(message, start, sizeof start - 1) != 0)
        return 0;
    const size_t link = (size_t)strtoul(message + sizeof start - 1, NULL, 10);
    return link < map->source.link_count ? map->link_lines[link] : 0;
}

static bool bake_map(job *work, const settings *wanted, const enlsvg_bake_options *bake,
                     outcome baked)
{
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    const double start_us = now_us();
    const enlsvg_status status = enlsvg_bake(&baked.map->source, bake, &result);
    baked.bake_seconds = (now_us() - start_us) / 1e6;
    baked.result = &result;

    work->crowded_out = status == ENLSVG_OUT_OF_MEMORY && bake->allocate;
    const size_t line = status != ENLSVG_OK ? line_of_link(baked.map, result.message) : 0;
    if (line)
        console_print(PROGRAM ": %s: %s:%zu: %s", work->label, wanted->import.links_path, line,
                      result.message);
    else if (status != ENLSVG_OK && !work->crowded_out)
        console_print(PROGRAM ": %s: %s%s", work->label, result.message,
                      strstr(result.message, "memory limit") ? " (--max-memory)" : "");
    if (status != ENLSVG_OK)
        return false;
    const bool done = (outcome_describe(&baked, wanted, work) || fail(work, "out of memory")) &&
                      check_warnings(work, wanted, baked.map) && write_output(work, &result);
    enlsvg_bake_free(&result);
    return done;
}

void job_run(job *work, const settings *wanted, enlsvg_bake_options bake)
{
    if (!output_probe(work->output_path)) {
        fail_to_write(work->output_path);
        return;
    }
    import_options import = wanted->import;
    const char *level = work->level;
    if (level)
        import.levels = (import_names){&level, 1};

    import_map map;
    const double start_us = now_us();
    if (import_file(work->map_path, &import, &map)) {
        const outcome baked = {.map = &map, .read_seconds = (now_us() - start_us) / 1e6};
        if (!work->crowded_out)
            remarks_print(work, wanted, &map);
        work->baked = check_files(work, wanted, &map) &&
                      find_radius(work, wanted, &map, &bake.agent_radius) &&
                      check_warnings(work, wanted, &map) && bake_map(work, wanted, &bake, baked);
    } else if (level) {
        fail(work, map.error);
    } else {
        console_print(PROGRAM ": %s", map.error);
    }
    import_free(&map);
}

void job_commit(job *work, const settings *wanted)
{
    if (work->baked && wanted->out_dir && output_is_unchanged(&work->output))
        output_discard(&work->output);
    work->baked = work->baked && (output_commit(&work->output) || fail_to_write(work->output_path));
    if (work->baked && !wanted->quiet)
        console_print("%s", work->summary);
}
