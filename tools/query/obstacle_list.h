/* Reads obstacles or digs from options and files, as polygons in tiles. */
#ifndef ENLSVG_QUERY_OBSTACLE_LIST_H
#define ENLSVG_QUERY_OBSTACLE_LIST_H

#include "tools/query/session.h"

typedef struct listed_obstacle {
    const char *source; /* A file's path or, if `line` is 0, an option's value. */
    size_t line;
    size_t first_point;
    uint32_t point_count;
} listed_obstacle;

/* Starts zeroed, but for the two names. */
typedef struct obstacle_list {
    const char *option, *noun;
    listed_obstacle *items; /* With room for ENLSVG_MAX_OBSTACLES. */
    uint32_t count;
    point_list points;
} obstacle_list;

/* Exits on bad input, and past the limits of a set. The map must be open. */
void read_obstacles(const session *s, const shape_options *given, obstacle_list *list);

void free_obstacle_list(obstacle_list *list);

/* Exits, naming the obstacle's place. A %s in `cause` is the list's noun. */
_Noreturn void refuse_obstacle(const obstacle_list *list, const listed_obstacle *obstacle,
                               const char *cause);

/* obstacles.c: puts the obstacles and digs of the options, if there are any, in a set that the
 * session's query heeds; or exits, naming the place and the cause. */
void place_obstacles(session *s);

#endif
