#include "lib/runtime/world/parts.h"

#include "lib/runtime/cdt/sort.h"

/* One of two floods that take turns. They fill `queue` from its two ends. */
typedef struct enlsvg_racer {
    uint32_t *queue;
    ptrdiff_t way;
    uint32_t next, count, mark;
} enlsvg_racer;

void enlsvg_lay_out_parts(enlsvg_parts *parts, uint32_t vertex_capacity, enlsvg_arena *arena)
{
    const uint64_t triangles = 2 * (uint64_t)vertex_capacity;
    parts->zones = ENLSVG_CUT(arena, triangles, uint32_t);
    parts->labels = ENLSVG_CUT(arena, triangles, uint32_t);
    parts->sizes = ENLSVG_CUT(arena, triangles, uint32_t);
    parts->guarded = ENLSVG_CUT(arena, triangles / 64 + 1, uint64_t);
    parts->gates = parts->mask_bits > 0 ? ENLSVG_CUT(arena, triangles, uint16_t) : NULL;
    parts->pinches = parts->open_gaps ? ENLSVG_CUT(arena, vertex_capacity, uint8_t) : NULL;
}

void enlsvg_clear_parts(enlsvg_parts *parts)
{
    parts->triangle_end = parts->vertex_end = parts->label_end = 0;
    parts->unused_label = ENLSVG_NONE;
}

static uint32_t enlsvg_new_label(enlsvg_parts *parts)
{
    const uint32_t label =
        parts->unused_label != ENLSVG_NONE ? parts->unused_label : parts->label_end++;
    if (label == parts->unused_label)
        parts->unused_label = parts->sizes[label];
    parts->sizes[label] = 0;
    return label;
}

static inline void enlsvg_set_label(enlsvg_parts *parts, uint32_t triangle, uint32_t label)
{
    const uint32_t old = parts->labels[triangle];
    parts->labels[triangle] = label;
    if (label != ENLSVG_NONE)
        parts->sizes[label]++;
    if (old != ENLSVG_NONE && --parts->sizes[old] == 0) {
        parts->sizes[old] = parts->unused_label;
        parts->unused_label = old;
    }
}

static inline bool enlsvg_are_alike(const enlsvg_parts *parts, uint32_t triangle, uint32_t other)
{
    return parts->zones[triangle] == parts->zones[other] &&
           (parts->gates == NULL || parts->gates[triangle] == parts->gates[other]);
}

/* Only a malformed file leaves a triangle off the map uncovered, or gives one an unknown zone. */
static uint32_t enlsvg_zone_under(const enlsvg_parts *parts, const enlsvg_cdt *cdt,
                                  uint32_t triangle)
{
    const uint32_t *cover = enlsvg_cover_of(cdt, triangle);
    const enlsvg_bounds map = {{0, 0}, cdt->extent};
    if (cover[0] != 0)
        return ENLSVG_ZONE_WALL;
    for (uint32_t index = 0; index < 3; index++)
        if (!enlsvg_bounds_hold(map, cdt->points[cdt->triangles[triangle].vertex[index]]))
            return ENLSVG_ZONE_WALL;
    const uint32_t zone = cover[cdt->words - 1];
    return zone < parts->zone_count ? zone : (uint32_t)ENLSVG_ZONE_FAR;
}

static void enlsvg_classify(enlsvg_parts *parts, const enlsvg_cdt *cdt, uint32_t triangle)
{
    const uint32_t zone = parts->zones[triangle] = enlsvg_zone_under(parts, cdt, triangle);
    uint32_t mask = 0;
    for (uint32_t bit = 0; bit < parts->mask_bits && zone != ENLSVG_ZONE_WALL; bit++)
        mask |=
            (uint32_t)((uint16_t)(enlsvg_cover_of(cdt, triangle)[1 + bit / 2] >> bit % 2 * 16) != 0)
            << bit;
    if (parts->gates != NULL)
        parts->gates[triangle] = (uint16_t)mask;
    uint64_t *word = &parts->guarded[triangle / 64];
    *word &= ~((uint64_t)1 << triangle % 64);
    *word |= (uint64_t)(zone > ENLSVG_ZONE_WALL || mask != 0) << triangle % 64;
    enlsvg_set_label(parts, triangle, ENLSVG_NONE);
}

static inline void enlsvg_list_if_free(const enlsvg_parts *parts, enlsvg_cdt *cdt,
                                       uint32_t triangle)
{
    if (parts->zones[triangle] != ENLSVG_ZONE_WALL)
        enlsvg_note_change(cdt, triangle);
}

/* A vertex may be a pinch if what lies about it changes more than twice. */
static void enlsvg_update_pinch(const enlsvg_parts *parts, enlsvg_cdt *cdt, uint32_t vertex)
{
    const uint32_t first = enlsvg_first_spoke(cdt, vertex);
    uint32_t spoke = first, changes = 0;
    do {
        const uint32_t triangle = spoke >> 2;
        spoke = enlsvg_next_spoke(cdt, spoke);
        changes += !enlsvg_are_alike(parts, triangle, spoke >> 2);
    } while (spoke != first);
    if (changes > 2 || parts->pinches[vertex]) {
        do
            enlsvg_list_if_free(parts, cdt, spoke >> 2);
        while ((spoke = enlsvg_next_spoke(cdt, spoke)) != first);
    }
    parts->pinches[vertex] = changes > 2;
}

/* Adds the free neighbours of the changed triangles to their list. Every part that the edit bears
 * on then has a triangle in it. */
static void enlsvg_list_border(const enlsvg_parts *parts, enlsvg_cdt *cdt)
{
    const uint32_t count = cdt->changed_count;
    for (uint32_t index = 0; index < count; index++)
        cdt->flags[cdt->changed[index]] |= ENLSVG_MARKED;
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t triangle = cdt->changed[index];
        const enlsvg_triangle *own = &cdt->triangles[triangle];
        for (uint32_t edge = 0; edge < 3 && !enlsvg_is_unused(cdt, triangle); edge++) {
            const uint32_t vertex = own->vertex[edge];
            if (own->neighbour[edge] != 0)
                enlsvg_list_if_free(parts, cdt, enlsvg_neighbour_triangle(own->neighbour[edge]));
            if (parts->pinches == NULL || vertex < ENLSVG_FRAME_VERTICES)
                continue;
            /* So that each vertex has its turn once. */
            if ((cdt->flags[cdt->triangle_at[vertex]] & ENLSVG_MARKED) == 0)
                cdt->triangle_at[vertex] = triangle;
            if (cdt->triangle_at[vertex] == triangle)
                enlsvg_update_pinch(parts, cdt, vertex);
        }
    }
    enlsvg_clear_flags(cdt, cdt->changed, count, ENLSVG_MARKED);
}

/* Gives the `count` triangles in `queue` a label, and all others that are joined to them. */
static void enlsvg_spread_label(enlsvg_parts *parts, const enlsvg_cdt *cdt, uint32_t count,
                                uint32_t label, bool is_mixed)
{
    uint32_t *queue = cdt->queue;
    for (uint32_t index = 0; index < count; index++)
        enlsvg_set_label(parts, queue[index], label);
    for (uint32_t index = 0; is_mixed && index < count; index++) {
        enlsvg_adjacent at = enlsvg_adjacent_of(queue[index]);
        for (uint32_t other; (other = enlsvg_next_adjacent(parts, cdt, &at)) != ENLSVG_NONE;) {
            if (parts->labels[other] != label && parts->labels[other] != ENLSVG_NONE &&
                enlsvg_are_alike(parts, at.triangle, other)) {
                enlsvg_set_label(parts, other, label);
                queue[count++] = other;
            }
        }
    }
}

static bool enlsvg_touches_moved(const enlsvg_cdt *cdt, uint32_t triangle)
{
    const uint32_t *vertex = cdt->triangles[triangle].vertex;
    enlsvg_bounds bounds = enlsvg_bounds_of(cdt->points[vertex[0]], cdt->points[vertex[1]]);
    enlsvg_stretch_bounds(&bounds, cdt->points[vertex[2]]);
    return enlsvg_bounds_touch(bounds, cdt->moved);
}

/* Labels a patch, which is all the listed triangles that are joined within the list, as the largest
 * part that it has a piece of. True if it may have been cut off from that. It cannot if it lies
 * away from the edit, as beyond a wall whose triangles were flipped. */
static bool enlsvg_label_patch(enlsvg_parts *parts, enlsvg_cdt *cdt, uint32_t first)
{
    uint32_t *queue = cdt->queue, count = 1, largest = ENLSVG_NONE;
    bool is_mixed = false, is_near = false;
    queue[0] = first;
    cdt->flags[first] |= ENLSVG_VISITED;
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t label = parts->labels[queue[index]];
        is_near = is_near || enlsvg_touches_moved(cdt, queue[index]);
        if (label != ENLSVG_NONE && label != largest) {
            is_mixed = largest != ENLSVG_NONE;
            largest = is_mixed && parts->sizes[largest] >= parts->sizes[label] ? largest : label;
        }
        enlsvg_adjacent at = enlsvg_adjacent_of(queue[index]);
        for (uint32_t other; (other = enlsvg_next_adjacent(parts, cdt, &at)) != ENLSVG_NONE;) {
            if ((cdt->flags[other] & (ENLSVG_CHANGED | ENLSVG_VISITED)) == ENLSVG_CHANGED &&
                enlsvg_are_alike(parts, first, other)) {
                cdt->flags[other] |= ENLSVG_VISITED;
                queue[count++] = other;
            }
        }
    }
    enlsvg_spread_label(parts, cdt, count,
                        largest != ENLSVG_NONE ? largest : enlsvg_new_label(parts), is_mixed);
    return largest != ENLSVG_NONE && is_near;
}

static inline void enlsvg_enter_race(enlsvg_cdt *cdt, enlsvg_racer *racer, uint32_t triangle)
{
    cdt->flags[triangle] |= (uint8_t)racer->mark;
    racer->queue[racer->way * (ptrdiff_t)racer->count++] = triangle;
}

/* Floods on from one more triangle. True if that meets the other flood. */
static inline bool enlsvg_take_turn(const enlsvg_parts *parts, enlsvg_cdt *cdt, enlsvg_racer *racer)
{
    enlsvg_adjacent at = enlsvg_adjacent_of(racer->queue[racer->way * (ptrdiff_t)racer->next++]);
    for (uint32_t other; (other = enlsvg_next_adjacent(parts, cdt, &at)) != ENLSVG_NONE;) {
        const uint32_t mark = cdt->flags[other] & (uint32_t)(ENLSVG_MARKED | ENLSVG_MARKED_TOO);
        if (mark == racer->mark || parts->labels[other] != parts->labels[at.triangle])
            continue;
        if (mark != 0)
            return true;
        enlsvg_enter_race(cdt, racer, other);
    }
    return false;
}

/* Floods from two triangles of one label by turns. If one flood ends before they meet, its side is
 * a new part. Returns one of the two that has kept the label. The patches of which the answer is
 * now known lose ENLSVG_VISITED. */
static uint32_t enlsvg_race(enlsvg_parts *parts, enlsvg_cdt *cdt, uint32_t one, uint32_t other)
{
    enlsvg_racer racers[2] = {{cdt->queue, 1, 0, 0, ENLSVG_MARKED},
                              {cdt->queue + cdt->triangle_end - 1, -1, 0, 0, ENLSVG_MARKED_TOO}};
    enlsvg_enter_race(cdt, &racers[0], one);
    enlsvg_enter_race(cdt, &racers[1], other);
    uint32_t turn = 0;
    bool has_met = false;
    for (; !has_met && racers[turn].next < racers[turn].count; turn ^= 1)
        has_met = enlsvg_take_turn(parts, cdt, &racers[turn]);
    const uint32_t label = has_met ? ENLSVG_NONE : enlsvg_new_label(parts);
    for (uint32_t side = 0; side < 2; side++) {
        for (ptrdiff_t index = 0; index < (ptrdiff_t)racers[side].count; index++) {
            const uint32_t triangle = racers[side].queue[racers[side].way * index];
            cdt->flags[triangle] &= (uint8_t) ~(racers[side].mark | ENLSVG_VISITED);
            if (!has_met && side == turn)
                enlsvg_set_label(parts, triangle, label);
        }
    }
    return has_met || turn == 0 ? other : one;
}

typedef struct enlsvg_patch_order {
    const uint32_t *labels;
    const enlsvg_cdt *cdt;
} enlsvg_patch_order;

/* By label, and then by place, so that each race is a short one. */
static bool enlsvg_is_earlier_patch(const void *context, const void *one, const void *other)
{
    const enlsvg_patch_order *order = (const enlsvg_patch_order *)context;
    const uint32_t a = *(const uint32_t *)one, b = *(const uint32_t *)other;
    if (order->labels[a] != order->labels[b])
        return order->labels[a] < order->labels[b];
    return enlsvg_comes_before(order->cdt->points[order->cdt->triangles[a].vertex[0]],
                               order->cdt->points[order->cdt->triangles[b].vertex[0]]);
}

/* Patches that share a label may no longer be joined. `patches` has a triangle of each. */
static void enlsvg_split_parts(enlsvg_parts *parts, enlsvg_cdt *cdt, uint32_t *patches,
                               uint32_t count)
{
    const enlsvg_patch_order order = {parts->labels, cdt};
    enlsvg_heapsort(patches, count, sizeof *patches, enlsvg_is_earlier_patch, &order);
    for (uint32_t index = 1, kept = patches[0]; index < count; index++) {
        const uint32_t patch = patches[index];
        if ((cdt->flags[patch] & ENLSVG_VISITED) != 0)
            kept = parts->labels[patch] == parts->labels[kept]
                       ? enlsvg_race(parts, cdt, kept, patch)
                       : patch;
    }
}

void enlsvg_update_parts(enlsvg_parts *parts, enlsvg_cdt *cdt)
{
    uint32_t *listed = cdt->changed, patch_count = 0;
    for (; parts->triangle_end < cdt->triangle_end; parts->triangle_end++) {
        parts->labels[parts->triangle_end] = ENLSVG_NONE;
        if (parts->triangle_end % 64 == 0)
            parts->guarded[parts->triangle_end / 64] = 0;
    }
    for (; parts->pinches != NULL && parts->vertex_end < cdt->vertex_end; parts->vertex_end++)
        parts->pinches[parts->vertex_end] = 0;
    for (uint32_t index = 0; index < cdt->changed_count; index++)
        enlsvg_classify(parts, cdt, listed[index]);
    enlsvg_list_border(parts, cdt);
    for (uint32_t index = 0; index < cdt->changed_count; index++) {
        const uint32_t triangle = listed[index];
        if ((cdt->flags[triangle] & ENLSVG_VISITED) == 0 &&
            parts->zones[triangle] != ENLSVG_ZONE_WALL &&
            enlsvg_label_patch(parts, cdt, triangle)) {
            listed[index] = listed[patch_count];
            listed[patch_count++] = triangle;
        }
    }
    if (patch_count > 1)
        enlsvg_split_parts(parts, cdt, listed, patch_count);
    enlsvg_forget_changes(cdt);
}

void enlsvg_join_parts(const enlsvg_parts *parts, const enlsvg_cdt *cdt, const uint8_t *blocked,
                       uint32_t mask, uint32_t *roots)
{
    for (uint32_t label = 0; label < parts->label_end; label++)
        roots[label] = label;
    for (uint32_t word = 0; word * 64 < parts->triangle_end; word++) {
        for (uint64_t bits = parts->guarded[word]; bits != 0; bits &= bits - 1) {
            enlsvg_adjacent at = enlsvg_adjacent_of(word * 64 + enlsvg_lowest_bit(bits));
            if (!enlsvg_is_open_to(parts, blocked, mask, at.triangle))
                continue;
            const uint32_t root = enlsvg_root_of(roots, parts->labels[at.triangle]);
            for (uint32_t other; (other = enlsvg_next_adjacent(parts, cdt, &at)) != ENLSVG_NONE;)
                if (enlsvg_is_open_to(parts, blocked, mask, other))
                    roots[enlsvg_root_of(roots, parts->labels[other])] = root;
        }
    }
}
