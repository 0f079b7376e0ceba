#include "tools/query/session.h"

#include <assert.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/import/text/text.h"
#include "lib/os/files.h"
#include "lib/os/text.h"

enum { MOST_OPTIONS = 48 };

void add_point_to(point_list *list, enlsvg_point point)
{
    list->items = cli_make_room(list->items, list->count, &list->capacity, sizeof point);
    list->items[list->count++] = point;
}

void session_parse(session *s, cli_command command, uint32_t takes)
{
    const struct {
        uint32_t group;
        cli_option option;
    } shared[] = {
        {TAKES_SCENARIO,
         {"--scen", "SCEN", "take starts and goals from a file", .text = &s->scenario_path}},
        /* The limit is the largest whole number that a bound holds exactly. */
        {TAKES_DRAWS,
         {"--seed", "N", "the same seed gives the same points (default: 0)", .integer = &s->seed,
          .max = 9007199254740991.0}},
        {TAKES_DRAWS,
         {"--count", "N", "how many points (default: 1)", .integer = &s->draw_count, .min = 1,
          .max = 1e9}},
        {TAKES_SNAP,
         {"--snap", NULL, "move a blocked end to the nearest free point", .flag = &s->snap}},
        {TAKES_SNAP,
         {"--snap-distance", "D", "as --snap, but move it no further than D",
          .number = &s->snap_distance, .max = INFINITY}},
        {TAKES_TARGET,
         {"--closest", NULL, "if the goal is out of reach, get as close as possible",
          .flag = &s->closest}},
        {TAKES_TARGET,
         {"--within", "R", "stop as soon as the goal is within R; it may be blocked",
          .number = &s->within, .max = INFINITY}},
        {TAKES_TARGET,
         {"--target-size", "W,H", "the goal is the centre of a rectangle of this size",
          .text = &s->target_size}},
        {TAKES_TARGET,
         {"--in-sight", NULL, "stop only where the goal is in sight too", .flag = &s->in_sight}},
        {TAKES_TARGET,
         {"--sight-map", "OTHER", "as --in-sight, judged on another bake of the map",
          .text = &s->sight_path}},
        {TAKES_TARGET,
         {"--sight-agent", "NAME", "as --in-sight, judged for another agent",
          .text = &s->sight_agent}},
        {TAKES_DOORS,
         {"--closed", "A,B", "close these doors and links; may be repeated",
          .list = &s->closed_names, .may_be_empty = true}},
        {TAKES_SHAPES,
         {"--obstacle", "X,Y,W,H", "place a rectangle; may be repeated",
          .list = &s->given_obstacles.values}},
        {TAKES_SHAPES,
         {"--obstacles", "LIST", "place those of a file: rows of X Y W H, or WKT",
          .list = &s->given_obstacles.paths}},
        {TAKES_SHAPES,
         {"--dig", "X,Y,W,H", "turn a rectangle into floor; may be repeated",
          .list = &s->given_digs.values}},
        {TAKES_SHAPES,
         {"--digs", "LIST", "dig those of a file: rows of X Y W H, or WKT",
          .list = &s->given_digs.paths}},
        {TAKES_SHAPES,
         {"--world", NULL, "points and lengths are in the source's units", .flag = &s->world}},
        {0, {"--agent", "NAME", "which of the file's agents", .text = &s->agent}}};
    cli_option options[MOST_OPTIONS];
    assert(command.option_count + COUNT_OF(shared) <= MOST_OPTIONS);
    for (size_t i = 0; i < command.option_count; i++)
        options[i] = command.options[i];
    for (size_t i = 0; i < COUNT_OF(shared); i++)
        if ((shared[i].group & takes) == shared[i].group)
            options[command.option_count++] = shared[i].option;
    command.options = options;
    command.name = cli_must(os_format("enlsvg %s", s->argv[0]));
    s->snap_distance = s->within = -1;
    s->draw_count = 1;
    s->takes = takes;
    s->operands = cli_parse(&command, s->argc, s->argv);
    if (s->operands.count == 0)
        cli_usage_error("no FILE was given");
}

void session_expect_operands(const session *s, size_t count)
{
    if (s->operands.count > count + 1)
        cli_usage_error("unexpected argument '%s'", s->operands.items[count + 1]);
    if (s->operands.count < count + 1)
        cli_usage_error("expected %zu argument%s after FILE, not %zu", count, text_plural(count),
                        s->operands.count - 1);
}

static void close_file(session *s)
{
    if (!s->piped_bytes)
        enlsvg_unmap_file(&s->file);
    free(s->piped_bytes);
    s->piped_bytes = NULL;
    s->file = (enlsvg_file){0};
}

static const char *read_whole(session *s)
{
    text_file piped;
    if (!text_read_bytes(s->path, UINT32_MAX, &piped))
        return os_error_text(errno);
    s->piped_bytes = piped.bytes;
    s->file = (enlsvg_file){piped.bytes, piped.size};
    return NULL;
}

/* Returns NULL, or the cause. What cannot be mapped is read, which also sets errno on Windows. */
static const char *read_file(session *s)
{
    os_file_facts facts;
    if (strcmp(s->path, "-") == 0 || (os_examine(s->path, &facts) && facts.kind != OS_REGULAR_FILE))
        return read_whole(s);
    switch (enlsvg_map_file(s->path, &s->file)) {
    case ENLSVG_OK:
        return NULL;
    case ENLSVG_NOT_A_MAP:
        return "the file is empty";
    case ENLSVG_TOO_LARGE:
        return "the file is too large for this machine";
    default:
        return read_whole(s);
    }
}

static bool refuse_agent(const session *s, const char *name)
{
    enlsvg_agent agent;
    uint32_t i = 0;
    fprintf(stderr, "enlsvg %s: %s: no agent is named '%s'; it has", s->argv[0], s->path, name);
    for (; enlsvg_get_agent(s->file.bytes, s->file.size_bytes, i, &agent) == ENLSVG_OK; i++)
        fprintf(stderr, "%s '%s'", i ? "," : "", text_show(text_span_of(agent.name)).text);
    fputs(i ? "\n" : " none\n", stderr);
    return false;
}

bool session_try_agent(session *s, const char *name)
{
    enlsvg_open_fault fault;
    enlsvg_free_map(s->opened);
    const enlsvg_status status =
        enlsvg_new_agent_map(s->file.bytes, s->file.size_bytes, name, 0, &s->opened, &fault);
    if (status == ENLSVG_NOT_FOUND)
        return refuse_agent(s, name);
    if (status != ENLSVG_OK) {
        cli_say("%s: %s: %s%s", s->path, enlsvg_status_name(status), fault.cause,
                status == ENLSVG_NOT_A_MAP ? "; bake a map with enlsvg-compile first" : "");
        return false;
    }
    s->map = s->opened->map;
    s->info.struct_bytes = sizeof s->info;
    (void)enlsvg_get_info(s->map, &s->info);
    return true;
}

bool session_try_file(session *s, const char *path)
{
    close_file(s);
    s->path = path;
    const char *cause = read_file(s);
    if (cause)
        cli_say("%s: %s", path, cause);
    return !cause && session_try_agent(s, s->agent);
}
