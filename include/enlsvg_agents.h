/* Agents: one file for every kind of unit, each with its own size, costs and links.
 *
 *     enlsvg_find_agent()  get an agent's part of the file, by name
 *     enlsvg_open()        open that part, like any other file
 *
 * The result is an ordinary map, and nothing of the other agents is read or decoded. Given the
 * whole file, enlsvg_buffer_bytes() and enlsvg_open() take its first agent. All agents of a file
 * have the same frame and grid, and the same numbers for their doors and links.
 *
 * enlsvg_bake_agents() (enlsvg_bake.h) makes such a file. Memory and threads are as in enlsvg.h. */
#ifndef ENLSVG_AGENTS_H
#define ENLSVG_AGENTS_H

#include "enlsvg.h"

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

#ifdef __cplusplus
}
#endif

#endif
