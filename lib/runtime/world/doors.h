/* Which doors are closed, and the baked floor that they leave. */
#ifndef ENLSVG_RUNTIME_WORLD_DOORS_H
#define ENLSVG_RUNTIME_WORLD_DOORS_H

#include "lib/runtime/base/trail.h"
#include "lib/runtime/file/contents.h"
#include "lib/runtime/mesh/regions.h"
#include "lib/runtime/mesh/space.h"

enum { ENLSVG_DOOR_STRIPS = 32 };

/* Up to 64 blocked boxes. For each axis and each strip of the map, a bit for each box that has
 * begun by that strip, and for each that has not ended before it. */
typedef struct enlsvg_box_group {
    uint64_t begun[2][ENLSVG_DOOR_STRIPS], unended[2][ENLSVG_DOOR_STRIPS];
    enlsvg_box boxes[64];
} enlsvg_box_group;

typedef struct enlsvg_door_state enlsvg_door_state;
struct enlsvg_door_state {
    enlsvg_space space; /* The base layer or, while a door blocks some floor, the door layer. */
    uint8_t *closed;    /* For each door. */
    uint8_t *blocked;   /* For each zone. */
    uint32_t *roots;    /* For each zone: equal for free ones that are joined. */
    enlsvg_box *boxes;  /* For each zone. */
    enlsvg_box_group *groups;
    uint32_t blocked_count, strip_shift;
    uint32_t mask; /* Of the gates that are shut to this viewer. */

    /* While a zone is blocked: whether a path touches its box. Only doors.c has the code. */
    bool (*come_near)(const enlsvg_door_state *state, enlsvg_vec start, const enlsvg_trail *trail,
                      enlsvg_vec goal);
};

static inline enlsvg_space enlsvg_open_floor(const enlsvg_contents *contents)
{
    const enlsvg_space space = {
        &contents->base.mesh, NULL, NULL, contents->meta->open_gaps != 0, 0, NULL, NULL, NULL};
    return space;
}

/* All doors start open, and all gates shut. */
void enlsvg_cut_door_state(enlsvg_arena *arena, enlsvg_door_state *state,
                           const enlsvg_contents *contents);

/* Brings the rest up to date with `closed`. */
void enlsvg_apply_doors(enlsvg_door_state *state, const enlsvg_contents *contents);

/* A number that free triangles share just if a walk joins them. */
static inline uint32_t enlsvg_baked_part_of(const enlsvg_door_state *state, uint32_t triangle)
{
    const enlsvg_space *space = &state->space;
    return space->zones != NULL && space->zones[triangle] != ENLSVG_ZONE_FAR
               ? space->mesh->header.triangle_count + state->roots[space->zones[triangle]]
               : enlsvg_region_of(space->mesh, triangle).first;
}

#endif
