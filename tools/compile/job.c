#include "tools/compile/job.h"

#include "lib/import/rules/rules.h"
#include "tools/common/timing.h"
#include "tools/compile/c_array.h"
#include "tools/compile/console.h"
#include "tools/compile/depfile.h"
#include "tools/compile/outcome.h"
#include "tools/compile/remarks.h"

#include <stdlib.h>
#include <string.h>

static bool check_warnings(const remarks *said)
{
    return !said->wanted->warnings_as_errors || said->map->warnings.count == 0 ||
           remarks_fail(said, NULL, "not written, as it has a warning (--warnings-as-errors)");
}

static bool check_files(const remarks *said)
{
    const job *work = said->work;
    const settings *wanted = said->wanted;
    const import_map *map = said->map;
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
            said, NULL,
            "%s cannot read the '%c' of '%s' in a depfile, and will bake every time or stop; "
            "rename the file or its folder",
            found.tools, found.character, found.path);
    return !unfit;
}

static bool find_radius(const remarks *said, const agent_settings *agent, const import_map *map,
                        double *tiles)
{
    *tiles = agent->radius;
    if (!agent->has_radius && agent->shape != ENLSVG_AGENT_SQUARE)
        remarks_warn(said, agent->name, "--agent-shape has no effect without --agent-radius");
    if (agent->radius_unit == IMPORT_UNIT_TILES)
        return true;
    if (map->unit != agent->radius_unit && map->unit != IMPORT_UNIT_UNNAMED)
        return remarks_fail(
            said, agent->name,
            agent->radius_unit == IMPORT_UNIT_PIXELS
                ? "--agent-radius is in pixels, but the map is not; give it in tiles or "
                  "in the map's unit, or give a tile's pixels with --tile-size"
                : "--agent-radius is in metres, but the map is not; give it in tiles or "
                  "in the map's unit, or give a tile's metres with --tile-size");
    bool exact;
    *tiles = frame_radius_in_tiles(&map->source.frame, agent->radius, agent->shape, &exact);
    if (*tiles > ENLSVG_MAX_AGENT_RADIUS && map->source.grid_step == 0)
        return remarks_fail(said, agent->name, "--agent-radius is past the limit of 1024 tiles");
    if (!exact)
        remarks_warn(
            said, agent->name,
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

static enlsvg_status call_baker(const outcome *baked, size_t count, enlsvg_bake_options bake,
                                enlsvg_bake_result *result)
{
    const enlsvg_bake_agent *first = baked->agents;
    if (first->name)
        return enlsvg_bake_agents(first, count, &bake, result);
    bake.agent_radius = first->agent_radius;
    bake.agent_shape = first->agent_shape;
    return enlsvg_bake(first->source, &bake, result);
}

static bool bake_map(job *work, const enlsvg_bake_options *bake, outcome baked)
{
    const settings *wanted = baked.said.wanted;
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    const double start_us = now_us();
    const enlsvg_status status = call_baker(&baked, wanted->agents.count, *bake, &result);
    baked.bake_seconds = (now_us() - start_us) / 1e6;
    baked.result = &result;

    work->crowded_out = status == ENLSVG_OUT_OF_MEMORY && bake->allocate;
    /* A link's fault is the same for all agents, so the first meets it. */
    const char *agent = baked.agents->name;
    const size_t prefix = agent ? strlen(agent) + strlen("agent '': ") : 0;
    const char *cause = result.message + (prefix < strlen(result.message) ? prefix : 0);
    const size_t line = status != ENLSVG_OK ? line_of_link(baked.said.map, cause) : 0;
    if (line)
        console_print(PROGRAM ": %s: %s:%zu: %s", work->label, wanted->import.links_path, line,
                      cause);
    else if (status != ENLSVG_OK && !work->crowded_out)
        console_print(PROGRAM ": %s: %s%s", work->label, result.message,
                      strstr(result.message, "memory limit") ? " (--max-memory)" : "");
    if (status != ENLSVG_OK)
        return false;
    const bool done =
        (outcome_describe(&baked, work) || remarks_fail(&baked.said, NULL, "out of memory")) &&
        check_warnings(&baked.said) && write_output(work, &result);
    enlsvg_bake_free(&result);
    return done;
}

/* Then only its costs block, unless some flag says what else does. */
static bool is_own_cost_map(const job *work, const import_options *options)
{
    return options->costs.map_path && output_same_file(options->costs.map_path, work->map_path) &&
           !options->threshold && !options->channel && !options->invert &&
           !options->costs.named_count && !rules_merged(&options->rule).value_count;
}

static bool read_map(const remarks *said, const agent_settings *agent, import_pipes *pipes,
                     import_map *map)
{
    const job *work = said->work;
    const char *level = work->level;
    const char *name = agent->name && map != said->map ? agent->name : NULL;
    import_options import = said->wanted->import;
    if (level)
        import.levels = (import_names){&level, 1};
    import.costs = agent->costs;
    import.is_cost_map = is_own_cost_map(work, &import);
    import.pipes = agent->name ? pipes : NULL;
    if (import_file(work->map_path, &import, map)) {
        remarks_take(said, name, map);
        return true;
    }
    if (level)
        return remarks_fail(said, name, map->error);
    if (name)
        console_print(PROGRAM ": agent '%s': %s", name, map->error);
    else
        console_print(PROGRAM ": %s", map->error);
    return false;
}

/* `maps` and `agents` have a place for each agent. */
static bool read_agents(const remarks *said, import_map *maps, enlsvg_bake_agent *agents)
{
    const agent_list list = said->wanted->agents;
    import_pipes pipes = {0};
    bool done = true;
    for (size_t i = 0; done && i < list.count; i++) {
        const agent_settings *agent = &list.items[i];
        import_map *map = &maps[agent->reads_as];
        agents[i] = (enlsvg_bake_agent){.name = agent->name,
                                        .source = &map->source,
                                        .agent_shape = agent->shape,
                                        .denied_link_count = (uint32_t)agent->denied_links.count,
                                        .denied_links = agent->denied_links.items};
        done = (agent->reads_as != i || read_map(said, agent, &pipes, map)) &&
               find_radius(said, agent, map, &agents[i].agent_radius);
    }
    import_free_pipes(&pipes);
    return done;
}

void job_run(job *work, const settings *wanted, enlsvg_bake_options bake)
{
    if (!output_probe(work->output_path)) {
        fail_to_write(work->output_path);
        return;
    }
    import_map *maps = calloc(wanted->agents.count, sizeof *maps);
    enlsvg_bake_agent *agents = calloc(wanted->agents.count, sizeof *agents);
    outcome baked = {.said = {work, wanted, maps}, .agents = agents};
    const double start_us = now_us();
    if (!maps || !agents)
        remarks_fail(&baked.said, NULL, "out of memory");
    const bool is_read = maps && agents && read_agents(&baked.said, maps, agents);
    baked.read_seconds = (now_us() - start_us) / 1e6;
    work->baked = is_read && check_files(&baked.said) && check_warnings(&baked.said) &&
                  bake_map(work, &bake, baked);
    for (size_t i = 0; maps && i < wanted->agents.count; i++)
        import_free(&maps[i]);
    free(maps);
    free(agents);
}

void job_commit(job *work, const settings *wanted)
{
    if (work->baked && wanted->out_dir && output_is_unchanged(&work->output))
        output_discard(&work->output);
    work->baked = work->baked && (output_commit(&work->output) || fail_to_write(work->output_path));
    if (work->baked && !wanted->quiet)
        console_print("%s", work->summary);
}
