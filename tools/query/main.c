/* enlsvg: asks a baked map questions, describes it and draws it. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "lib/os/program.h"
#include "tools/query/commands.h"

static const struct command {
    const char *name, *summary;
    command_function *run;
} commands[] = {
    {"path", "the shortest path between two points", run_path},
    {"lengths", "the walking distance to each of many goals", run_lengths},
    {"nearest-goal", "the goal with the shortest walk", run_nearest_goal},
    {"cost-at", "what the ground costs at a point", run_cost_at},
    {"path-cost", "what a given path costs", run_path_cost},
    {"field", "the way from many starts to the nearest of many goals", run_field},
    {"line-of-sight", "whether the straight line is clear", run_line_of_sight},
    {"ray", "where a straight walk hits a wall", run_ray},
    {"same-region", "whether any path joins two points", run_same_region},
    {"nearest-free", "the free point nearest to any point", run_nearest_free},
    {"random-point", "random points that can be reached", run_random_point},
    {"move", "where a step ends that slides along walls", run_move},
    {"advance", "the point at some distance along a path", run_advance},
    {"range", "the tiles within a walk, and how far each is", run_range},
    {"random-near", "random points within a walk", run_random_near},
    {"wall-distance", "how far the nearest wall is", run_wall_distance},
    {"crowd", "walk many units to their goals, keeping them apart", run_crowd},
    {"render", "draw the map as SVG or PNG", run_render},
    {"info", "describe a file", run_info},
    {"verify", "check every byte of a file", run_verify},
    {"repack", "store or compress a file without baking again", run_repack},
    {"bench", "time a scenario's paths", run_bench},
};

static cli_exit print_usage(FILE *stream, cli_exit exit_status)
{
    fputs("usage: enlsvg COMMAND FILE ...\n"
          "       enlsvg --help | --version\n\n"
          "Queries a FILE that enlsvg-compile has baked.\n\n",
          stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(stream, "  %-15s %s\n", commands[i].name, commands[i].summary);
    fputs("\n'enlsvg COMMAND --help' says more. The exit status is 0 on success, 1 for bad input\n"
          "or no path, and 2 for bad usage.\n",
          stream);
    return exit_status;
}

static cli_exit dispatch(session *s, int argc, char **argv)
{
    if (argc < 2)
        return print_usage(stderr, CLI_EXIT_USAGE);
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0)
        return print_usage(stdout, CLI_EXIT_OK);
    if (strcmp(argv[1], "--version") == 0) {
        printf("enlsvg %s\n", enlsvg_version());
        return CLI_EXIT_OK;
    }
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(argv[1], commands[i].name) == 0)
            return commands[i].run(s);
    fprintf(stderr, "enlsvg: unknown %s '%s'\n", argv[1][0] == '-' ? "option" : "command", argv[1]);
    return print_usage(stderr, CLI_EXIT_USAGE);
}

int main(int argc, char **argv)
{
    os_start_program(&argc, &argv);
    /* Static, so that what it holds until the end is no leak in a leak checker's eyes. */
    static session s;
    s = (session){.argc = argc - 1, .argv = argv + 1};
    const cli_exit exit_status = dispatch(&s, argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "enlsvg: standard output: %s\n", strerror(errno));
        return CLI_EXIT_FAILED;
    }
    return (int)exit_status;
}
