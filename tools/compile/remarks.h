/* A job's notes and warnings. Those of all agents are kept in the first agent's map. */
#ifndef ENLSVG_COMPILE_REMARKS_H
#define ENLSVG_COMPILE_REMARKS_H

#include "lib/os/compiler.h"
#include "tools/compile/job.h"

typedef struct remarks {
    const job *work;
    const settings *wanted;
    import_map *map;
} remarks;

/* Prints those of an agent's import, and keeps those and its files. What the first agent's import
 * said is not said again. */
void remarks_take(const remarks *all, const char *agent, const import_map *map);

/* These print one, and keep it for the report. `agent` is whom it is about, or NULL. */
void remarks_add(const remarks *all, bool is_warning, const char *agent, const char *format, ...)
    ENLSVG_PRINTF(4);
#define remarks_note(all, ...) remarks_add(all, false, __VA_ARGS__)
#define remarks_warn(all, ...) remarks_add(all, true, __VA_ARGS__)

/* Prints a fault, and returns false. */
bool remarks_fail(const remarks *all, const char *agent, const char *cause);

#endif
