/* What a search leaves of its path: the vertices between its two ends, in order. */
#ifndef ENLSVG_RUNTIME_BASE_TRAIL_H
#define ENLSVG_RUNTIME_BASE_TRAIL_H

#include "format/geometry.h"

/* It lies in its search's memory, and lasts until the next search there. */
typedef struct enlsvg_trail {
    const enlsvg_vec *vertices;
    uint32_t *corners;
    uint32_t count, capacity;
} enlsvg_trail;

/* In a trail, with the number of the end at which a link is left. */
#define ENLSVG_TRAIL_LINK 0x80000000U

/* Only a malformed file fills a trail. That ends every walk along it. */
static inline bool enlsvg_extend(enlsvg_trail *trail, uint32_t corner)
{
    if (trail->count == trail->capacity)
        return false;
    trail->corners[trail->count++] = corner;
    return true;
}

static inline void enlsvg_reverse_from(const enlsvg_trail *trail, uint32_t first)
{
    for (uint32_t end = trail->count; first + 1 < end; first++, end--) {
        const uint32_t corner = trail->corners[first];
        trail->corners[first] = trail->corners[end - 1];
        trail->corners[end - 1] = corner;
    }
}

#endif
