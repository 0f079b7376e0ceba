/* One thread's view of a set of obstacles: all that the layers above know of it. They call through
 * these pointers, so that a program without obstacles links none of their code. */
#ifndef ENLSVG_RUNTIME_WORLD_VIEW_H
#define ENLSVG_RUNTIME_WORLD_VIEW_H

#include "enlsvg_obstacles.h"
#include "lib/runtime/search/cost_tree.h"
#include "lib/runtime/search/search.h"
#include "lib/runtime/world/doors.h"

typedef struct enlsvg_world_view enlsvg_world_view;
struct enlsvg_world_view {
    enlsvg_space space; /* Under the viewer's doors and mask. */
    enlsvg_search_memory memory;
    enlsvg_cost_tree *cost_tree;   /* NULL without costs. */
    const uint64_t *edition;       /* Changes with each edit. */
    const uint32_t *changed_walls; /* Unless it is 0, paths may be shorter than as baked. */
    const uint32_t *obstacle_count;
    const bool *assumes_tiles; /* As in the set. */

    void (*follow_doors)(enlsvg_world_view *view, const enlsvg_door_state *doors);

    /* As enlsvg_baked_part_of(). */
    uint32_t (*part_of)(enlsvg_world_view *view, uint32_t triangle);

    /* Makes a shortest path of the baked floor, under the same doors, one of `space`, in which its
     * ends lie. Returns as enlsvg_route() does. */
    uint64_t (*mend)(enlsvg_world_view *view, const enlsvg_site ends[2], enlsvg_trail *trail,
                     uint64_t cost, uint64_t bound);

    /* True only if the floor about a path is as baked. */
    bool (*is_as_baked)(const enlsvg_world_view *view, enlsvg_vec start, const enlsvg_trail *trail,
                        enlsvg_vec goal);

    /* No way between two points that crosses dug floor is shorter. ENLSVG_INFINITE with none. */
    uint64_t (*length_by_dug)(const enlsvg_world_view *view, enlsvg_vec start, enlsvg_vec goal);

    /* False only if no floor was dug in the box of two points. */
    bool (*may_be_dug)(const enlsvg_world_view *view, enlsvg_vec a, enlsvg_vec b);

    /* In units: how far to either side of the straight line a search should look first. */
    uint32_t (*first_width)(const enlsvg_world_view *view);

    /* As enlsvg_draw_from_floor(). */
    enlsvg_status (*draw)(enlsvg_world_view *view, uint64_t *seed, enlsvg_vec *point);
};

/* Returns the size. With `memory`, it builds a view at the start of that. */
size_t enlsvg_cut_world_view(const enlsvg_obstacles *set, void *memory);

#endif
