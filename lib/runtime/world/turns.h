/* What one thread remembers of its looks in a set: for a vertex and a hand, every turn that a path
 * can make next, with all lids shut. A list is made again once an edit, a door or a mask may have
 * changed it. So it follows from the floor alone, and no answer depends on which are remembered. */
#ifndef ENLSVG_RUNTIME_WORLD_TURNS_H
#define ENLSVG_RUNTIME_WORLD_TURNS_H

#include "lib/runtime/mesh/cones.h"
#include "lib/runtime/world/set.h"

/* A look that finds more than this is not worth a list. */
enum { ENLSVG_MOST_LISTED = 512 };

typedef struct enlsvg_turn {
    uint64_t cost;     /* Of the step there. */
    uint32_t slot;     /* 2 * vertex + hand. */
    uint32_t triangle; /* Where the way straight on lies. */
} enlsvg_turn;

/* It is followed by its turns, and then by the triangles that the look entered, with the first
 * again up to a multiple of four. */
typedef struct enlsvg_turn_list {
    uint32_t slot;
    uint32_t edition, door_changes; /* When it was last known to hold. */
    uint16_t turn_count;
    uint16_t triangle_count : 15;
    uint16_t is_whole : 1; /* If not, it has no turns, and only a look will do. */
} enlsvg_turn_list;

typedef struct enlsvg_turn_lists {
    enlsvg_viewer viewer;
    const enlsvg_obstacles *set;
    uint64_t first_edition; /* No list is older. */
    uint32_t door_changes;

    uint32_t *places; /* For each of the first slots: its list's in `store`, or 0. */
    uint32_t place_count;
    enlsvg_turn *store;
    uint32_t used, capacity;

    /* The list that is being made. */
    enlsvg_turn_list *list;
    uint32_t *triangles;
} enlsvg_turn_lists;

static inline const enlsvg_turn *enlsvg_turns_in(const enlsvg_turn_list *list)
{
    return (const enlsvg_turn *)(const void *)(list + 1);
}

static inline const uint32_t *enlsvg_triangles_in(const enlsvg_turn_list *list)
{
    return (const uint32_t *)(const void *)(enlsvg_turns_in(list) + list->turn_count);
}

/* With room for the lists of about `vertex_count` vertices. `cones` may be a search's. */
void enlsvg_cut_turn_lists(enlsvg_arena *arena, enlsvg_turn_lists *lists,
                           const enlsvg_obstacles *set, enlsvg_cone *cones, uint32_t vertex_count);

/* Before the first list is asked for, and after each change of the doors or the mask. */
void enlsvg_list_turns_in(enlsvg_turn_lists *lists, const enlsvg_space *space);

/* `triangle` is at the slot's vertex, on the side where paths turn. The list lasts until the next
 * call. */
const enlsvg_turn_list *enlsvg_turns_from(enlsvg_turn_lists *lists, uint32_t slot,
                                          uint32_t triangle);

#endif
