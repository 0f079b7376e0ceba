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
#include <string.h>

/* One agent of the outcome, opened as a game would open it. */
typedef struct opened {
    const outcome *baked;
    const enlsvg_bake_agent *agent;
    enlsvg_owned_map *owned;
    enlsvg_info info;
} opened;

static void write_count(FILE *stream, uint64_t count, const char *noun, const char *joint)
{
    fprintf(stream, "%" PRIu64 " %s%s%s", count, noun, text_plural(count), joint);
}

static void write_contents(FILE *stream, const opened *file)
{
    const enlsvg_info info = file->info;
    enlsvg_point low, high;
    enlsvg_get_bounds(file->owned->map, &low, &high);
    if (file->agent->source->shape_count || (file->agent->name && info.agent_radius > 0))
        fprintf(stream, "%.1f%% free; ",
                100 * info.free_area / (high.x - low.x) / (high.y - low.y));
    else
        fprintf(stream, "%" PRIu64 " blocked; ", info.blocked_tiles);
    if (facts_have_costs(&info))
        fprintf(stream, "costs from %.4g to %.4g; ", info.least_cost, info.most_cost);
    if (info.doors)
        write_count(stream, info.doors, info.links ? "name" : "door", ", ");
    if (info.links)
        write_count(stream, info.links, "link", ", ");
    write_count(stream, info.regions, "region", ", ");
    write_count(stream, info.corners, "corner", info.mesh_only ? "" : ", ");
    if (!info.mesh_only)
        write_count(stream, info.edges, "edge", "");
}

static void write_summary(FILE *stream, const opened *file, const job *work)
{
    const outcome *baked = file->baked;
    fprintf(stream, "%s: %" PRIu32 " x %" PRIu32 " tiles, ",
            output_is_standard(work->output_path) ? "standard output" : work->output_path,
            file->info.width, file->info.height);
    if (file->agent->name) {
        write_count(stream, baked->said.wanted->agents.count, "agent", "; ");
    } else {
        write_contents(stream, file);
        if (!file->info.mesh_only)
            fprintf(stream, "; %s", baked->result->message);
        fprintf(stream, "; %s; ", baked->result->graph_choice);
    }
    char size[CLI_SIZE_TEXT_BYTES];
    fprintf(stream, "%s in %.2f s", cli_size_text(baked->result->size_bytes, size),
            baked->read_seconds + baked->bake_seconds);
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
    write_text(stream, "source_format", baked->said.map->format);
    write_texts(stream, "files_read", baked->said.map->files);
    write_texts(stream, "notes", baked->said.map->notes);
    write_texts(stream, "warnings", baked->said.map->warnings);
    if (!file->agent->name) {
        write_text(stream, "graph_choice", baked->result->graph_choice);
        write_text(stream, "index_choice", baked->result->message);
    }
    fprintf(
        stream,
        "\n  \"read_seconds\": %.6f,\n  \"bake_seconds\": %.6f,\n  \"peak_memory_bytes\": %" PRIu64
        ",",
        baked->read_seconds, baked->bake_seconds, baked->result->peak_memory_bytes);
    facts_write(stream, file->owned, file->agent->name, true);
    fputs("\n}", stream);
}

/* The usual cause is a radius in pixels or metres that lacks its suffix. */
static void check_room(const opened *file)
{
    const enlsvg_info *info = &file->info;
    const remarks *said = &file->baked->said;
    if (info->regions > 0 || (!file->agent->source->shape_count &&
                              info->blocked_tiles == (uint64_t)info->width * info->height))
        return;
    if (info->agent_radius == 0)
        remarks_warn(said, file->agent->name,
                     "no floor is left: walls cover it, or it is thinner than the grid's step");
    else
        remarks_warn(
            said, file->agent->name,
            "an agent of radius %.4g tiles fits nowhere; other units need a suffix, as in 6px "
            "or 0.2m",
            info->agent_radius);
}

static bool is_denied(const enlsvg_bake_agent *agent, const char *link)
{
    for (uint32_t i = 0; i < agent->denied_link_count; i++)
        if (strcmp(agent->denied_links[i], link) == 0)
            return true;
    return false;
}

/* `misfits` counts, for each link, the agents that do not fit it. */
static void check_links(const opened *file, uint32_t *misfits)
{
    const remarks *said = &file->baked->said;
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    for (uint32_t i = 0; enlsvg_get_link(file->owned->map, i, &link) == ENLSVG_OK; i++) {
        const char *name = enlsvg_door_name(file->owned->map, link.door);
        if (!link.left_out || is_denied(file->agent, name))
            continue;
        remarks_note(said, file->agent->name,
                     "left out link %" PRIu32 " ('%s'), as the agent does not fit at an end", i,
                     name);
        if (++misfits[i] == said->wanted->agents.count)
            remarks_warn(said, NULL, "no agent fits link %" PRIu32 " ('%s')", i, name);
    }
}

static bool open_agent(opened *file)
{
    const enlsvg_bake_result *result = file->baked->result;
    return enlsvg_new_agent_map(result->bytes, result->size_bytes, file->agent->name,
                                ENLSVG_OPEN_TRUSTED, &file->owned, NULL) == ENLSVG_OK &&
           enlsvg_get_info(file->owned->map, &file->info) == ENLSVG_OK;
}

/* The report is of the first agent, but comes last, as it has the remarks on all. */
static bool describe_agents(const outcome *baked, const job *work, FILE *summary, FILE *report)
{
    const size_t count = baked->said.wanted->agents.count;
    uint32_t misfits[ENLSVG_MAX_LINKS] = {0};
    opened first = {baked, baked->agents, .info.struct_bytes = sizeof first.info};
    bool done = open_agent(&first);
    if (done)
        write_summary(summary, &first, work);
    for (size_t i = 0; done && i < count; i++) {
        opened other = {baked, &baked->agents[i], .info.struct_bytes = sizeof other.info};
        const opened *file = i > 0 ? &other : &first;
        done = i == 0 || open_agent(&other);
        if (done) {
            check_room(file);
            check_links(file, misfits);
        }
        if (done && file->agent->name) {
            fprintf(summary, "\n  %s: ", file->agent->name);
            write_contents(summary, file);
            fprintf(summary, "; index: %s", facts_index_name(&file->info));
        }
        enlsvg_free_map(other.owned);
    }
    if (done && baked->said.wanted->report)
        write_report(report, &first, work);
    enlsvg_free_map(first.owned);
    return done;
}

bool outcome_describe(const outcome *baked, job *work)
{
    const settings *wanted = baked->said.wanted;
    const enlsvg_bake_agent *first = baked->agents;
    const bool has_nothing_to_say = wanted->quiet && !wanted->report && !first->name &&
                                    first->agent_radius == 0 && !first->source->shape_count;
    enum { RULES, SUMMARY, REPORT, TEXT_COUNT };
    char **const texts[TEXT_COUNT] = {&work->rules, &work->summary, &work->report};
    os_capture written[TEXT_COUNT];
    size_t begun = 0;
    while (begun < TEXT_COUNT && os_begin_capture(&written[begun]))
        begun++;
    bool done = begun == TEXT_COUNT;
    if (done && wanted->depfile)
        depfile_write(written[RULES].stream, work->output_path, baked->said.map->files);
    done = done && (has_nothing_to_say ||
                    describe_agents(baked, work, written[SUMMARY].stream, written[REPORT].stream));
    for (size_t i = 0; i < begun; i++) {
        done &= os_end_capture(&written[i]);
        *texts[i] = written[i].text;
    }
    return done;
}
