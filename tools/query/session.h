/* What every command shares: its arguments, the open map, and the memory for its answers. */
#ifndef ENLSVG_QUERY_SESSION_H
#define ENLSVG_QUERY_SESSION_H

#include "enlsvg_file.h"
#include "enlsvg_owned.h"
#include "tools/common/options.h"

typedef struct point_list {
    enlsvg_point *items;
    size_t count, capacity;
} point_list;

/* Rectangles as they were typed, and the paths of tables. */
typedef struct shape_options {
    cli_list values, paths;
} shape_options;

typedef struct session {
    int argc;
    char **argv;       /* From the command's name on. */
    cli_list operands; /* The first is the baked file. */

    /* Options that several commands take. */
    uint32_t takes; /* TAKES_* */
    bool world, snap, closest;
    double snap_distance; /* Negative if it was not given. */
    cli_list closed_names;
    shape_options given_obstacles, given_digs;
    const char *scenario_path, *agent;
    double within; /* Negative if it was not given. */
    const char *target_size, *sight_path, *sight_agent;
    bool in_sight;
    int64_t seed, draw_count;

    /* The open map. The file's bytes are mapped, or from a pipe are in `piped_bytes`. */
    const char *path;
    enlsvg_file file;
    void *piped_bytes;
    enlsvg_owned_map *opened;
    const enlsvg_map *map; /* That of `opened`. */
    enlsvg_info info;
    enlsvg_owned_query *owned;
    enlsvg_query *query;               /* That of `owned`. */
    enlsvg_owned_obstacles *obstacles; /* NULL if there are none, and no digs. */
    enlsvg_owned_field *field;         /* Likewise. */
    struct session *sight;             /* For another map or agent, once it is needed. */

    point_list given;  /* From the operands or a file, in the user's units. */
    enlsvg_path route; /* The last path found, in tiles. */
} session;

/* The options that commands share. */
enum {
    TAKES_SCENARIO = 1,
    TAKES_DRAWS = 2,
    TAKES_SNAP = 4,
    TAKES_TARGET = 8,
    TAKES_DOORS = 16,
    TAKES_SHAPES = 32, /* Obstacles and digs, and the units of all points. */
    TAKES_PLACE = TAKES_SNAP | TAKES_DOORS | TAKES_SHAPES,
    TAKES_ROUTE = TAKES_PLACE | TAKES_TARGET
};

/* Parses the command line. It gives the command its name, these options and --agent. */
void session_parse(session *s, cli_command command, uint32_t takes);

/* Exits with a usage error unless the baked file is followed by this many operands. */
void session_expect_operands(const session *s, size_t count);

/* These verify and open a file, or another agent of it, in place of the last. With no name it is
 * the first. They print the cause before returning false. */
bool session_try_file(session *s, const char *path);
bool session_try_agent(session *s, const char *name);

/* Opens the first operand, and makes a query with the doors, obstacles and snap distance asked for;
 * or exits. */
void session_open(session *s);

void add_point_to(point_list *list, enlsvg_point point);

#endif
