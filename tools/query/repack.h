/* Writes a file again without baking. It joins internals of the runtime and of the baker. */
#ifndef ENLSVG_QUERY_REPACK_H
#define ENLSVG_QUERY_REPACK_H

#include "enlsvg_bake.h"

/* Writes an open map's content as a new file. `compression` is as in enlsvg_bake_options. The
 * caller zeroes `*result`, sets its `struct_bytes`, and frees it with enlsvg_bake_free(). After a
 * fault `result->message` has the cause. */
enlsvg_status repack_map(const enlsvg_map *map, int32_t compression, enlsvg_bake_result *result);

#endif
