/* The facts of an open map, under the same names for `enlsvg info` and for a bake's report. */
#ifndef ENLSVG_TOOLS_FACTS_H
#define ENLSVG_TOOLS_FACTS_H

#include "enlsvg.h"

#include <stdbool.h>
#include <stdio.h>

/* The whole file, and the name of the map's agent in it: NULL for the first, or for none. */
typedef struct facts_file {
    const void *bytes;
    size_t size_bytes;
    const char *agent;
} facts_file;

/* Writes a table, or the members of a JSON object without its braces. No newline follows. */
void facts_write(FILE *stream, const enlsvg_map *map, facts_file file, size_t buffer_bytes,
                 bool json);

static inline bool facts_have_costs(const enlsvg_info *info)
{
    return info->least_cost != 1 || info->most_cost != 1;
}

const char *facts_index_name(const enlsvg_info *info);

#endif
