/* Agents: one file for every kind of unit, each with its own size, costs and links.
 *
 *     enlsvg_find_agent()  get an agent's part of the file, by name
 *     enlsvg_open()        open that part, like any other file
 *     enlsvg_add_to_all()  one edit, for the sets of obstacles of all agents
 *
 * The result is an ordinary map, and nothing of the other agents is read or decoded. Given the
 * whole file, enlsvg_buffer_bytes() and enlsvg_open() take its first agent. All agents of a file
 * have the same frame and grid, and the same numbers for their doors and links.
 *
 * enlsvg_bake_agents() (enlsvg_bake.h) makes such a file. Memory and threads are as in enlsvg.h. */
#ifndef ENLSVG_AGENTS_H
#define ENLSVG_AGENTS_H

#include "enlsvg_obstacles.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Both pointers lead into the whole file. The part is a baked file in its own right, and is aligned
 * as the whole is. */
typedef struct enlsvg_agent {
    const char *name;
    const void *file;
    size_t file_bytes;
} enlsvg_agent;

/* Gives agent `number`, counting from 0 in the order of the bake. It checks the file's header and
 * the names, and leaves the rest to enlsvg_open().
 *
 * ENLSVG_NOT_FOUND  It is past the last. A file that was baked without agents has none.
 * Any fault of the file is as from enlsvg_open(). */
ENLSVG_API enlsvg_status enlsvg_get_agent(const void *file, size_t file_bytes, uint32_t number,
                                          enlsvg_agent *agent);

/* As above, for the agent with this name. */
ENLSVG_API enlsvg_status enlsvg_find_agent(const void *file, size_t file_bytes, const char *name,
                                           enlsvg_agent *agent);

/* ---- One edit for all agents ------------------------------------------------------------------
 *
 * Each agent's map has its own set of obstacles, since these grow by the agent. The calls below
 * make one edit in all of `sets`, or after any status but ENLSVG_OK in none. Otherwise they are as
 * enlsvg_add_gate(), enlsvg_remove_obstacle(), enlsvg_dig_polygon() and enlsvg_fill_polygon().
 *
 * ENLSVG_BAD_ARGUMENT  There is no set, one is listed twice, or they differ in their units.
 * ENLSVG_OTHER_MAP     Their maps differ in their place, size, grid or frame. A file's agents never
 * each for enlsvg_obstacles_room_needed(). */

/* With ENLSVG_MASK_ALL it is a plain obstacle. It has the one id in all the sets, even if they have
 * also been edited one by one. */
ENLSVG_API enlsvg_status enlsvg_add_to_all(enlsvg_obstacles *const *sets, size_t set_count,
                                           const enlsvg_point *points, size_t count, uint32_t mask,
                                           enlsvg_obstacle_id *id);

/* ENLSVG_NOT_FOUND unless all of them have it. */
ENLSVG_API enlsvg_status enlsvg_remove_from_all(enlsvg_obstacles *const *sets, size_t set_count,
                                                enlsvg_obstacle_id id);

/* Each set but the first tries the change before it makes it, and so takes longer than alone. */
ENLSVG_API enlsvg_status enlsvg_dig_in_all(enlsvg_obstacles *const *sets, size_t set_count,
                                           const enlsvg_point *points, size_t count);
ENLSVG_API enlsvg_status enlsvg_fill_in_all(enlsvg_obstacles *const *sets, size_t set_count,
                                            const enlsvg_point *points, size_t count);

#ifdef __cplusplus
}
#endif

#endif
