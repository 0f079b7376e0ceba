#include "lib/runtime/world/view.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/mesh/random.h"
#include "lib/runtime/world/detour.h"
#include "lib/runtime/world/lookup.h"
#include "lib/runtime/world/set.h"

/* The first bounds are this many mean triangles wide. */
enum { ENLSVG_TRIANGLES_A_WIDTH = 3 };

typedef struct enlsvg_set_view {
    enlsvg_world_view view;
    const enlsvg_obstacles *set;
    enlsvg_set_lookup lookup;
    enlsvg_detour detour;
    uint8_t *blocked; /* For each zone. */

    /* For each part, one that stands for all that open doors and gates join it to, as of this
     * edition of the set; 0 for none. NULL if the set can have neither. */
    uint32_t *roots;
    uint64_t edition;
} enlsvg_set_view;

static const enlsvg_obstacles *enlsvg_set_of(const enlsvg_world_view *view)
{
    return ((const enlsvg_set_view *)view)->set;
}

static uint32_t enlsvg_count_set_zones(const enlsvg_obstacles *set)
{
    return enlsvg_larger(set->parts.zone_count, ENLSVG_ZONE_WALL + 1);
}

static void enlsvg_follow_doors(enlsvg_world_view *view, const enlsvg_door_state *doors)
{
    enlsvg_set_view *own = (enlsvg_set_view *)view;
    const enlsvg_obstacles *set = own->set;
    const enlsvg_space space = {&set->mesh,           set->parts.zones,   own->blocked,
                                set->parts.open_gaps, doors->mask,        set->parts.gates,
                                set->parts.pinches,   &own->lookup.lookup};
    view->space = space;
    own->edition = 0;
    if (set->stamps != NULL)
        enlsvg_list_turns_in(&own->detour.lists, &space);
    memset(own->blocked, 0, enlsvg_count_set_zones(set));
    for (uint32_t index = 0; index < set->cover_count; index++)
        own->blocked[set->covers[index].zone] |= doors->closed[set->covers[index].door];
    own->blocked[ENLSVG_ZONE_WALL] = 1;
}

static uint32_t enlsvg_part_in_set(enlsvg_world_view *view, uint32_t triangle)
{
    enlsvg_set_view *own = (enlsvg_set_view *)view;
    const uint32_t label = own->set->parts.labels[triangle];
    if (own->roots == NULL)
        return label;
    if (own->edition != own->set->edition)
        enlsvg_join_parts(&own->set->parts, &own->set->overlay.cdt, own->blocked, view->space.mask,
                          own->roots);
    own->edition = own->set->edition;
    return enlsvg_root_of(own->roots, label);
}

static bool enlsvg_may_be_dug(const enlsvg_world_view *view, enlsvg_vec a, enlsvg_vec b)
{
    const enlsvg_obstacles *set = enlsvg_set_of(view);
    return enlsvg_may_have_changed(&set->walls.changes,
                                   enlsvg_widened(enlsvg_bounds_of(a, b), enlsvg_wall_margin(set)));
}

/* An obstacle bends all of a slanted wall that it crosses. Walls that the set has grown are not
 * rounded as the baker's are. */
static bool enlsvg_is_path_as_baked(const enlsvg_world_view *view, enlsvg_vec start,
                                    const enlsvg_trail *trail, enlsvg_vec goal)
{
    const enlsvg_obstacles *set = enlsvg_set_of(view);
    return set->walls.changed_count == 0 && set->walls.slanted_count == 0 &&
           set->walls.joints == NULL &&
           !enlsvg_path_meets_bounds(&set->strips, set->taken, set->slot_end, start, trail, goal);
}

static uint64_t enlsvg_length_by_dug(const enlsvg_world_view *view, enlsvg_vec start,
                                     enlsvg_vec goal)
{
    const enlsvg_obstacles *set = enlsvg_set_of(view);
    return enlsvg_length_by_changes(&set->walls.changes, enlsvg_wall_margin(set), start, goal);
}

static uint32_t enlsvg_width_in_set(const enlsvg_world_view *view)
{
    const enlsvg_cdt *cdt = &enlsvg_set_of(view)->overlay.cdt;
    const int64_t area = (int64_t)cdt->extent.x * cdt->extent.y / (2 * (int64_t)cdt->vertex_count);
    return (uint32_t)(enlsvg_root(area) >> ENLSVG_COST_SHIFT) * ENLSVG_TRIANGLES_A_WIDTH;
}

static uint64_t enlsvg_mend_in_set(enlsvg_world_view *view, const enlsvg_site ends[2],
                                   enlsvg_trail *trail, uint64_t cost, uint64_t bound)
{
    return enlsvg_mend_path(&((enlsvg_set_view *)view)->detour, view, ends, trail, cost, bound);
}

/* The triangle of a flood in which the running sum of twice its area passes `*area`. If there is
 * none, `*area` has had the whole taken off. */
static uint32_t enlsvg_flood_at_area(const enlsvg_mesh *mesh, const enlsvg_triangle_flood *flood,
                                     uint64_t *area)
{
    for (uint32_t index = 0; index < flood->count; index++) {
        const uint64_t own = (uint64_t)enlsvg_twice_area(mesh, flood->triangles[index]);
        if (*area < own)
            return flood->triangles[index];
        *area -= own;
    }
    return ENLSVG_NONE;
}

/* A large region is soon hit by points from all over the map. A small one is measured. */
static enlsvg_status enlsvg_draw_in_set(enlsvg_world_view *view, uint64_t *seed, enlsvg_vec *point)
{
    enlsvg_set_lookup *lookup = &((enlsvg_set_view *)view)->lookup;
    const enlsvg_mesh *mesh = view->space.mesh;
    const enlsvg_vec extent = lookup->cdt->extent;
    const uint32_t home = enlsvg_locate(&view->space, *point);
    uint64_t rest = UINT64_MAX;
    if (home == ENLSVG_NONE)
        return ENLSVG_START_BLOCKED;
    for (uint32_t draw = 0; draw < 2 * ENLSVG_DRAWS; draw++) {
        const uint64_t first = enlsvg_random_bits(seed), second = enlsvg_random_bits(seed);
        enlsvg_vec drawn = {(int32_t)(first % ((uint64_t)extent.x + 1)),
                            (int32_t)(second % ((uint64_t)extent.y + 1))};
        if (draw == ENLSVG_DRAWS) {
            enlsvg_flood_home(lookup, &view->space, home);
            enlsvg_flood_at_area(mesh, &lookup->home, &rest);
        }
        if (draw >= ENLSVG_DRAWS) {
            uint64_t area = first % ~rest;
            drawn = enlsvg_point_in(mesh, enlsvg_flood_at_area(mesh, &lookup->home, &area), second);
        }
        const uint32_t holder = enlsvg_locate(&view->space, drawn);
        if (holder != ENLSVG_NONE &&
            enlsvg_part_in_set(view, holder) == enlsvg_part_in_set(view, home)) {
            *point = drawn;
            break;
        }
    }
    return ENLSVG_OK;
}

size_t enlsvg_cut_world_view(const enlsvg_obstacles *set, void *memory)
{
    const enlsvg_cdt *cdt = &set->overlay.cdt;
    enlsvg_set_view measured, *own = memory != NULL ? (enlsvg_set_view *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *own);
    enlsvg_cut_search_memory(&arena, &own->view.memory, cdt->vertex_capacity,
                             2 * set->contents->links.header.link_count, 1);
    own->view.cost_tree = enlsvg_cut_cost_tree(
        &arena, set->contents->sections[ENLSVG_SECTION_COSTS], cdt->vertex_capacity, 0);
    enlsvg_cut_set_lookup(&arena, &own->lookup, set);
    enlsvg_cut_detour(&arena, &own->detour, set, own->view.memory.cones);
    own->blocked = ENLSVG_CUT(&arena, enlsvg_count_set_zones(set), uint8_t);
    own->roots = cdt->words > 1 ? ENLSVG_CUT(&arena, 2 * cdt->vertex_capacity, uint32_t) : NULL;
    own->set = set;
    own->view.edition = &set->edition;
    own->view.changed_walls = &set->walls.changed_count;
    own->view.obstacle_count = &set->count;
    own->view.assumes_tiles = &set->assumes_tiles;
    own->view.follow_doors = enlsvg_follow_doors;
    own->view.part_of = enlsvg_part_in_set;
    own->view.mend = enlsvg_mend_in_set;
    own->view.is_as_baked = enlsvg_is_path_as_baked;
    own->view.length_by_dug = enlsvg_length_by_dug;
    own->view.may_be_dug = enlsvg_may_be_dug;
    own->view.first_width = enlsvg_width_in_set;
    own->view.draw = enlsvg_draw_in_set;
    return enlsvg_arena_bytes(&arena);
}
