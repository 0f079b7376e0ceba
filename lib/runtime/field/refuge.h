/* Of the tile centres within a walk, the one that is farthest from a field's goals. */
#ifndef ENLSVG_RUNTIME_FIELD_REFUGE_H
#define ENLSVG_RUNTIME_FIELD_REFUGE_H

#include "lib/runtime/field/field.h"
#include "lib/runtime/field/range.h"

typedef struct enlsvg_shelter {
    enlsvg_vec point;
    uint64_t walk;
    uint64_t cost; /* In the field; ENLSVG_INFINITE if it does not get there. */
} enlsvg_shelter;

/* ENLSVG_OK, ENLSVG_PENDING, or ENLSVG_SHORT_BUFFER if the range is too small. */
enlsvg_status enlsvg_find_shelter(enlsvg_field *field, enlsvg_range *range, enlsvg_router *router,
                                  enlsvg_site start, uint64_t limit, enlsvg_shelter *best);

#endif
