/* What every command shares: its arguments, the open map, and the memory for its answers. */
#ifndef ENLSVG_QUERY_SESSION_H
#define ENLSVG_QUERY_SESSION_H

#include "enlsvg.h"
#include "enlsvg_file.h"
#include "enlsvg_owned.h"
#include "lib/os/compiler.h"
#include "tools/common/count_of.h"
#include "tools/common/options.h"

typedef struct point_list {
    enlsvg_point *items;
    size_t count, capacity;
} point_list;

/* Rectangles as they were typed, and the paths of tables. */
typedef struct shape_options {
    cli_list values, paths;
} shape_options;

enum { SESSION_MOST_OPTIONS = 48 };

typedef struct session {
    const cli_command *command;
    cli_command with_agent; /* The command, with the option that all have. */
    cli_option options[SESSION_MOST_OPTIONS];
    cli_list operands; /* The first is the baked file. */

    /* Options that several commands take. */
    bool world, snap, closest;
    double snap_distance; /* Negative if it was not given. */
    cli_list closed_names;
    shape_options given_obstacles, given_digs;
    const char *scenario_path, *agent;
    double within; /* Negative if it was not given. */
    const char *target_size, *sight_path, *sight_agent;
    bool in_sight;

    /* The open map. The file's bytes are mapped, or from a pipe are in `piped_bytes`. */
    const char *path;
    enlsvg_file file;
    void *piped_bytes, *buffer;
    size_t buffer_bytes;
    enlsvg_map map;
    enlsvg_info info;
    enlsvg_owned_query *owned;
    enlsvg_query *query;               /* That of `owned`. */
    enlsvg_owned_obstacles *obstacles; /* NULL if there are none, and no digs. */
    enlsvg_owned_field *field;         /* Likewise. */
    struct session *sight;             /* For another map or agent, once it is needed. */

    point_list given;  /* From the operands or a file, in the user's units. */
    enlsvg_path route; /* The last path found, in tiles. */
} session;

/* Rows for a command's table of options. */
#define WORLD_OPTION(s)                                                                            \
    {                                                                                              \
        "--world", NULL, "points and lengths are in the source's units", .flag = &(s)->world       \
    }
#define CLOSED_OPTION(s)                                                                           \
    {                                                                                              \
        "--closed", "A,B", "close these doors and links; may be repeated",                         \
            .list = &(s)->closed_names, .may_be_empty = true                                       \
    }
#define OBSTACLE_OPTIONS(s)                                                                        \
    {"--obstacle", "X,Y,W,H", "place a rectangle; may be repeated",                                \
     .list = &(s)->given_obstacles.values},                                                        \
        {"--obstacles", "LIST", "place those of a file: rows of X Y W H, or WKT",                  \
         .list = &(s)->given_obstacles.paths},                                                     \
        {"--dig", "X,Y,W,H", "turn a rectangle into floor; may be repeated",                       \
         .list = &(s)->given_digs.values},                                                         \
    {                                                                                              \
        "--digs", "LIST", "dig those of a file: rows of X Y W H, or WKT",                          \
            .list = &(s)->given_digs.paths                                                         \
    }
#define SCENARIO_OPTION(s)                                                                         \
    {                                                                                              \
        "--scen", "SCEN", "take starts and goals from a file", .text = &(s)->scenario_path         \
    }

/* Parses the command line, with --agent added to the command's options. */
void session_parse(session *s, const cli_command *command, int argc, char **argv);

/* Exits with a usage error unless the baked file is followed by this many operands. */
void session_expect_operands(const session *s, size_t count);

/* These verify and open a file, or another agent of it, in place of the last. With no name it is
 * the first. They print the cause before returning false. */
bool session_try_file(session *s, const char *path);
bool session_try_agent(session *s, const char *name);

/* Opens the first operand, and makes a query with the doors and obstacles asked for; or exits. */
void session_open(session *s);

void session_free(session *s);

/* Prints "COMMAND: message" and exits with CLI_EXIT_FAILED. */
_Noreturn void session_fail(const session *s, const char *format, ...) ENLSVG_PRINTF(2);

void session_warn(const session *s, const char *format, ...) ENLSVG_PRINTF(2);

/* These exit if there is no memory. */
void *session_allocate(const session *s, size_t count, size_t item_bytes);
void session_reserve(const session *s, point_list *list, size_t capacity);

#endif
