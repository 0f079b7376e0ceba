/* enlsvg-bench: runs each suite on each map. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/os/program.h"
#include "tools/bench/catalog.h"
#include "tools/bench/suites/suite.h"

typedef struct settings {
    bool quick, large, huge, no_generated;
    cli_list folders, only, suites;
    int64_t queries, rounds;
    uint64_t sweep_bytes;
    const char *scratch_folder;
} settings;

static bool is_chosen(const cli_list *words, const char *name)
{
    for (size_t i = 0; i < words->count; i++)
        if (strstr(name, words->items[i]))
            return true;
    return words->count == 0;
}

/* By its whole name, since one suite's may hold another's. */
static bool is_suite_chosen(const cli_list *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(name, names->items[i]) == 0)
            return true;
    return names->count == 0;
}

static void check_suite_names(const cli_list *names)
{
    for (size_t i = 0; i < names->count; i++) {
        bool known = false;
        for (size_t k = 0; all_suites[k]; k++)
            known |= strcmp(names->items[i], all_suites[k]->name) == 0;
        if (!known)
            cli_bad_value("--suite", names->items[i], suite_names());
    }
}

static void fill_in_defaults(settings *s)
{
    s->queries = s->queries ? s->queries : s->quick ? 40 : 1000;
    s->rounds = s->rounds ? s->rounds : s->quick ? 1 : 3;
    s->sweep_bytes = s->sweep_bytes ? s->sweep_bytes : UINT64_C(1) << (s->quick ? 20 : 27);
    s->large |= s->huge || (s->only.count > 0 && !s->quick);
}

static const settings *parse(int argc, char **argv)
{
    static settings s = {.scratch_folder = "."};
    char suite_help[256];
    snprintf(suite_help, sizeof suite_help, "only this table; may be repeated. One of\n%s",
             suite_names());
    const cli_option options[] = {
        {"--suite", "NAME", suite_help, .list = &s.suites},
        {"--only", "WORD", "only maps with this in their name, large ones too;\nmay be repeated",
         .list = &s.only},
        {"--maps", "FOLDER", "add the MovingAI maps of a folder", .list = &s.folders},
        {"--no-generated", NULL, "leave out the generated maps", .flag = &s.no_generated},
        {"--large", NULL, "add maps of up to 6,144 tiles a side, which take long",
         .flag = &s.large},
        {"--huge", NULL, "those, a cave of 10,000 tiles a side, and noise of 3,000",
         .flag = &s.huge},
        {"--quick", NULL, "tiny maps and few queries, to see that it works", .flag = &s.quick},
        {"--queries", "N", "queries a map (default: 1000)", .integer = &s.queries, .min = 1,
         .max = 1000000},
        {"--rounds", "N", "timed runs of each query, except in paths (default: 3)",
         .integer = &s.rounds, .min = 1, .max = 1000},
        {"--sweep", "SIZE",
         "memory to pass over before a cold path: twice the\nlargest cache or more (default: 128M)",
         .bytes = &s.sweep_bytes, .min = 1},
        {"--scratch", "FOLDER", "where to write the file that is read cold (default: .)",
         .text = &s.scratch_folder}};
    const cli_command command = {
        .name = "enlsvg-bench",
        .usage = "[options]",
        .about =
            "Measures enlsvg on maps made from seeds, and prints Markdown tables. Queries lie\n"
            "in a map's largest region: uniform pairs of tile corners, unless a table says\n"
            "otherwise. A wrong answer ends it.",
        CLI_OPTIONS(options)};
    const cli_list operands = cli_parse(&command, argc, argv);
    if (operands.count > 0)
        cli_usage_error("unexpected '%s'", operands.items[0]);
    free(operands.items);
    check_suite_names(&s.suites);
    fill_in_defaults(&s);
    return &s;
}

static catalog list_maps(const settings *s)
{
    /* Static, like the settings, so that it is no leak in a leak checker's eyes. */
    static catalog maps;
    if (!s->no_generated)
        catalog_add_generated(&maps, s->quick ? CATALOG_QUICK : CATALOG_USUAL);
    if (s->large && !s->no_generated)
        catalog_add_generated(&maps, CATALOG_LARGE);
    if (s->huge)
        catalog_add_generated(&maps, CATALOG_HUGE);
    for (size_t i = 0; i < s->folders.count; i++)
        catalog_add_folder(&maps, s->folders.items[i]);
    for (size_t i = 0; i < maps.count; i++)
        if (is_chosen(&s->only, maps.entries[i].name))
            return maps;
    cli_fail("these options leave no map to measure");
}

static bool is_too_large(const suite *chosen, int32_t side)
{
    return chosen->max_side > 0 && side > chosen->max_side;
}

static void run_on_map(const suite *chosen, const catalog_entry *entry, workload w)
{
    if (is_too_large(chosen, entry->side))
        return;
    w.name = entry->name;
    w.grid = catalog_load(entry);
    if (!is_too_large(chosen, w.grid.width) && !is_too_large(chosen, w.grid.height)) {
        w.trips = grid_pick_trips(&w.grid, w.trip_count);
        if (!w.trips)
            cli_fail("%s: no tile is free", w.name);
        chosen->run(&w);
    }
    free(w.trips);
    free(w.grid.tiles);
}

static void run_suite(const suite *chosen, const catalog *maps, const cli_list *only, workload w)
{
    table_begin(chosen->title, chosen->about, chosen->columns);
    for (size_t i = 0; i < maps->count; i++)
        if (is_chosen(only, maps->entries[i].name))
            run_on_map(chosen, &maps->entries[i], w);
    if (chosen->run_own_map)
        chosen->run_own_map(&w);
    if (chosen->max_side > 0)
        printf("\nMaps of over %d tiles a side are left out.\n", chosen->max_side);
}

static void measure(const settings *s)
{
    catalog maps = list_maps(s);
    const workload common = {.trip_count = (size_t)s->queries,
                             .rounds = (size_t)s->rounds,
                             .sweep_bytes = (size_t)s->sweep_bytes,
                             .scratch_folder = s->scratch_folder};
    printf("# enlsvg %s, %zu queries a map\n", enlsvg_version(), common.trip_count);
    for (size_t i = 0; all_suites[i]; i++)
        if (is_suite_chosen(&s->suites, all_suites[i]->name))
            run_suite(all_suites[i], &maps, &s->only, common);
}

int main(int argc, char **argv)
{
    os_start_program(&argc, &argv);
    measure(parse(argc, argv));
    if (fflush(stdout) != 0 || ferror(stdout))
        cli_fail("standard output: %s", strerror(errno));
    return CLI_EXIT_OK;
}
