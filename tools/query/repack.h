/* Writes a file again without baking. It joins internals of the runtime and of the baker. */
#ifndef ENLSVG_QUERY_REPACK_H
#define ENLSVG_QUERY_REPACK_H

#include "enlsvg_bake.h"
#include "tools/query/session.h"

/* Writes the session's file anew, or with --agent that agent alone. `compression` is as in
 * enlsvg_bake_options. The caller zeroes `*result`, sets its `struct_bytes`, and frees it with
 * enlsvg_bake_free(). After a fault `result->message` has the cause. */
enlsvg_status repack_file(session *s, int32_t compression, enlsvg_bake_result *result);

#endif
