#include "lib/runtime/world/view.h"

#include "lib/runtime/mesh/random.h"
#include "lib/runtime/world/set.h"

/* The first bounds are this many mean triangles wide. */
enum { ENLSVG_TRIANGLES_A_WIDTH = 3 };

typedef struct enlsvg_set_view {
    enlsvg_world_view view;
    const enlsvg_obstacles *set;

    /* The parts under the closed doors, as of this edition of the set; 0 for none. */
    uint64_t edition;
    uint32_t *parts, *queue;
} enlsvg_set_view;

static const enlsvg_obstacles *enlsvg_set_of(const enlsvg_world_view *view)
{
    return ((const enlsvg_set_view *)view)->set;
}

static void enlsvg_follow_doors(enlsvg_world_view *view, const enlsvg_door_state *doors)
{
    ((enlsvg_set_view *)view)->edition = 0;
    view->space = enlsvg_set_of(view)->space;
    if (doors->space.zones != NULL)
        view->space.blocked = doors->blocked;
}

static uint32_t enlsvg_part_among_obstacles(enlsvg_world_view *view, uint32_t triangle)
{
    enlsvg_set_view *own = (enlsvg_set_view *)view;
    const enlsvg_obstacles *set = own->set;
    if (view->space.blocked == set->space.blocked)
        return set->parts[triangle];
    if (own->edition != set->edition)
        enlsvg_find_parts(&view->space, set->pinches, own->parts, own->queue);
    own->edition = set->edition;
    return own->parts[triangle];
}

static bool enlsvg_step_touches(const enlsvg_bounds *span, enlsvg_vec from, enlsvg_vec to,
                                const enlsvg_bounds *bounds)
{
    const enlsvg_vec step = enlsvg_minus(to, from);
    const enlsvg_vec leftmost = {step.y > 0 ? bounds->most.x : bounds->least.x,
                                 step.x > 0 ? bounds->least.y : bounds->most.y};
    const enlsvg_vec rightmost = {step.y > 0 ? bounds->least.x : bounds->most.x,
                                  step.x > 0 ? bounds->most.y : bounds->least.y};
    return enlsvg_bounds_touch(span, bounds) && enlsvg_side(from, to, leftmost) <= 0 &&
           enlsvg_side(from, to, rightmost) >= 0;
}

static inline uint32_t enlsvg_lowest_bit(uint64_t word)
{
#if defined(__GNUC__) && (defined(__x86_64__) || defined(__aarch64__) || defined(__wasm__))
    return (uint32_t)__builtin_ctzll(word);
#else
    uint32_t bit = 0;
    for (uint32_t half = ENLSVG_STRIP_WORD_BITS / 2; half > 0; half /= 2)
        bit += word >> bit << (ENLSVG_STRIP_WORD_BITS - half) == 0 ? half : 0;
    return bit;
#endif
}

/* Whether a step touches the bounds of any obstacle. */
static bool enlsvg_comes_near(const enlsvg_obstacles *set, enlsvg_vec from, enlsvg_vec to)
{
    enlsvg_bounds span = enlsvg_bounds_at(from);
    enlsvg_stretch(&span, to);
    const uint64_t *west = enlsvg_strip(set, 0, (uint32_t)span.most.x >> set->strip_shift);
    const uint64_t *north = enlsvg_strip(set, 1, (uint32_t)span.most.y >> set->strip_shift);
    const uint64_t *east = enlsvg_strip(set, 2, (uint32_t)span.least.x >> set->strip_shift);
    const uint64_t *south = enlsvg_strip(set, 3, (uint32_t)span.least.y >> set->strip_shift);
    for (uint32_t word = 0; word < set->strip_words; word++) {
        for (uint64_t bits = west[word] & north[word] & east[word] & south[word]; bits != 0;
             bits &= bits - 1) {
            const uint32_t slot = word * ENLSVG_STRIP_WORD_BITS + enlsvg_lowest_bit(bits);
            if (enlsvg_step_touches(&span, from, to, &set->obstacles[slot].bounds))
                return true;
        }
    }
    return false;
}

/* Each walk goes on from where the last one ended, so that no corner passes through a pinch. */
static bool enlsvg_is_trail_clear(const enlsvg_world_view *view, enlsvg_site at,
                                  const enlsvg_trail *trail, enlsvg_site goal)
{
    for (uint32_t index = 0; index <= trail->count; index++) {
        const enlsvg_vec next =
            index < trail->count ? trail->vertices[trail->corners[index]] : goal.point;
        if (!enlsvg_comes_near(enlsvg_set_of(view), at.point, next)) {
            at.point = next;
            at.triangle = ENLSVG_NONE;
            continue;
        }
        if (at.triangle == ENLSVG_NONE &&
            (at.triangle = enlsvg_locate(&view->space, at.point)) == ENLSVG_NONE)
            return false;
        const enlsvg_walk walk = enlsvg_walk_toward(&view->space, at, next);
        if (!walk.arrived)
            return false;
        at = walk.site;
    }
    return at.triangle == ENLSVG_NONE || enlsvg_sites_touch(&view->space, at, goal);
}

static uint32_t enlsvg_width_among(const enlsvg_world_view *view)
{
    const enlsvg_obstacles *set = enlsvg_set_of(view);
    const uint64_t count = (uint64_t)set->free_count + 1, most_area = (uint64_t)1 << 46;
    const uint64_t area = set->twice_area / (2 * count);
    const uint64_t size =
        enlsvg_root((int64_t)(area < most_area ? area : most_area)) >> ENLSVG_COST_SHIFT;
    return (uint32_t)size * ENLSVG_TRIANGLES_A_WIDTH;
}

/* The triangle of a part in which the running sum of twice its area passes `*area`. If there is
 * none, `*area` has had the whole taken off. */
static uint32_t enlsvg_part_at_area(enlsvg_world_view *view, uint32_t part, uint64_t *area)
{
    const enlsvg_obstacles *set = enlsvg_set_of(view);
    for (uint32_t triangle = 0; triangle < set->mesh.header.triangle_count; triangle++) {
        if (enlsvg_is_blocked(&view->space, triangle) ||
            enlsvg_part_among_obstacles(view, triangle) != part)
            continue;
        const uint64_t own = (uint64_t)enlsvg_twice_area(&set->mesh, triangle);
        if (*area < own)
            return triangle;
        *area -= own;
    }
    return ENLSVG_NONE;
}

/* A large part is soon hit by points from all over the map. A small one has to be measured. */
static enlsvg_status enlsvg_draw_from_part(enlsvg_world_view *view, uint64_t *seed,
                                           enlsvg_vec *point)
{
    const enlsvg_obstacles *set = enlsvg_set_of(view);
    const enlsvg_vec extent = enlsvg_extent(enlsvg_contents_of(set->map)->meta);
    const uint32_t home = enlsvg_locate(&view->space, *point);
    uint64_t rest = UINT64_MAX;
    if (home == ENLSVG_NONE)
        return ENLSVG_START_BLOCKED;
    for (uint32_t draw = 0; draw < 2 * ENLSVG_DRAWS; draw++) {
        const uint64_t first = enlsvg_random_bits(seed), second = enlsvg_random_bits(seed);
        enlsvg_vec drawn = {(int32_t)(first % ((uint64_t)extent.x + 1)),
                            (int32_t)(second % ((uint64_t)extent.y + 1))};
        if (draw == ENLSVG_DRAWS &&
            enlsvg_part_at_area(view, enlsvg_part_among_obstacles(view, home), &rest) !=
                ENLSVG_NONE)
            return ENLSVG_CORRUPT;
        if (draw >= ENLSVG_DRAWS) {
            uint64_t area = first % ~rest;
            drawn = enlsvg_point_in(
                &set->mesh,
                enlsvg_part_at_area(view, enlsvg_part_among_obstacles(view, home), &area), second);
        }
        const uint32_t holder = enlsvg_locate(&view->space, drawn);
        if (holder != ENLSVG_NONE &&
            enlsvg_part_among_obstacles(view, holder) == enlsvg_part_among_obstacles(view, home)) {
            *point = drawn;
            break;
        }
    }
    return ENLSVG_OK;
}

size_t enlsvg_cut_world_view(const enlsvg_obstacles *set, void *memory)
{
    enlsvg_set_view measured, *own = memory != NULL ? (enlsvg_set_view *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *own);
    enlsvg_cut_search_memory(&arena, &own->view.memory, set->vertex_capacity,
                             2 * enlsvg_contents_of(set->map)->links.header.link_count, 1);
    own->parts = ENLSVG_CUT(&arena, set->has_doors ? set->triangle_capacity : 0, uint32_t);
    own->queue = ENLSVG_CUT(&arena, set->has_doors ? set->triangle_capacity : 0, uint32_t);
    own->set = set;
    own->view.edition = &set->edition;
    own->view.follow_doors = enlsvg_follow_doors;
    own->view.part_of = enlsvg_part_among_obstacles;
    own->view.keeps = enlsvg_is_trail_clear;
    own->view.first_width = enlsvg_width_among;
    own->view.draw = enlsvg_draw_from_part;
    return enlsvg_arena_bytes(&arena);
}
