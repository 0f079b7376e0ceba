/* The facts of an open map, under the same names for `enlsvg info` and for a bake's report. */
#ifndef ENLSVG_TOOLS_FACTS_H
#define ENLSVG_TOOLS_FACTS_H

#include "enlsvg.h"

#include <stdbool.h>
#include <stdio.h>

/* Writes a table, or the members of a JSON object without its braces. No newline follows. */
void facts_write(FILE *stream, const enlsvg_map *map, size_t file_bytes, size_t buffer_bytes,
                 bool json);

const char *facts_index_name(const enlsvg_info *info);

#endif
