/* The facts of an open map, under the same names for `enlsvg info` and for a bake's report. */
#ifndef ENLSVG_TOOLS_FACTS_H
#define ENLSVG_TOOLS_FACTS_H

#include "enlsvg_owned.h"

#include <stdbool.h>
#include <stdio.h>

/* Writes a table, or the members of a JSON object without its braces. No newline follows.
 * `agent` is the name by which the map was opened, or NULL. */
void facts_write(FILE *stream, const enlsvg_owned_map *opened, const char *agent, bool json);

static inline bool facts_have_costs(const enlsvg_info *info)
{
    return info->least_cost != 1 || info->most_cost != 1;
}

const char *facts_index_name(const enlsvg_info *info);

#endif
