/* Ends an edit. The covers spread from a triangle that the edit cannot have reached, across the
 * edges, for as far as they differ from what they were. */
#include "lib/runtime/cdt/cdt.h"

static inline uint32_t enlsvg_first_corner(const enlsvg_cdt *cdt, uint32_t triangle)
{
    const uint32_t *vertex = cdt->triangles[triangle].vertex;
    const uint32_t first = enlsvg_comes_before(cdt->points[vertex[1]], cdt->points[vertex[0]]);
    return enlsvg_comes_before(cdt->points[vertex[2]], cdt->points[vertex[first]]) ? 2 : first;
}

/* Whether the cover that a triangle has is right. `corner` is its first. */
static bool enlsvg_is_cover_known(const enlsvg_cdt *cdt, uint32_t triangle, uint32_t corner)
{
    const uint32_t flags = cdt->flags[triangle];
    return (flags & ENLSVG_VISITED) != 0 ||
           ((flags & ENLSVG_CHANGED) == 0 &&
            !enlsvg_bounds_hold(cdt->moved, cdt->points[cdt->triangles[triangle].vertex[corner]]));
}

/* Walks up the map to a known cover, by turning about each triangle's first vertex. */
static void enlsvg_derive_cover(const enlsvg_cdt *cdt, uint32_t triangle)
{
    uint32_t *cover = enlsvg_cover_of(cdt, triangle);
    memset(cover, 0, cdt->words * sizeof *cover);
    for (;;) {
        const uint32_t *vertex = cdt->triangles[triangle].vertex;
        const uint32_t corner = enlsvg_first_corner(cdt, triangle);
        if (vertex[0] < ENLSVG_FRAME_VERTICES || vertex[1] < ENLSVG_FRAME_VERTICES ||
            vertex[2] < ENLSVG_FRAME_VERTICES) {
            cover[0] = (cover[0] + cdt->outside) % ENLSVG_LID_WEIGHT;
            return;
        }
        const bool is_known = enlsvg_is_cover_known(cdt, triangle, corner);
        const uint32_t half = triangle << 2 | enlsvg_next(corner);
        for (uint32_t word = 0; word < cdt->words; word++)
            cover[word] += is_known ? enlsvg_cover_of(cdt, triangle)[word]
                                    : 0 - enlsvg_weight_of(cdt, half)[word];
        cover[0] %= ENLSVG_LID_WEIGHT;
        if (is_known)
            return;
        triangle = enlsvg_twin(cdt, half) >> 2;
    }
}

/* False if two ways to a triangle give different covers. */
static bool enlsvg_spread_cover(enlsvg_cdt *cdt, uint32_t first)
{
    const uint32_t words = cdt->words;
    uint8_t *const flags = cdt->flags;
    bool is_closed = true;
    flags[first] |= ENLSVG_VISITED;
    cdt->queue[0] = first;
    for (uint32_t count = 1; count > 0;) {
        const uint32_t triangle = cdt->queue[--count], *cover = enlsvg_cover_of(cdt, triangle);
        for (uint32_t edge = 0; edge < 3; edge++) {
            const uint32_t neighbour = cdt->triangles[triangle].neighbour[edge];
            if (neighbour == 0)
                continue;
            const uint32_t other = enlsvg_neighbour_triangle(neighbour);
            const uint32_t *weight = enlsvg_weight_of(cdt, triangle << 2 | edge);
            uint32_t *beyond = enlsvg_cover_of(cdt, other), differs = 0;
            for (uint32_t word = 0; word < words; word++) {
                const uint32_t sum =
                    (cover[word] + weight[word]) & (word == 0 ? ENLSVG_LID_WEIGHT - 1 : UINT32_MAX);
                differs |= beyond[word] ^ sum;
                beyond[word] = sum;
            }
            if ((flags[other] & ENLSVG_VISITED) != 0) {
                is_closed &= differs == 0;
            } else if (differs != 0 || (flags[other] & ENLSVG_CHANGED) != 0) {
                enlsvg_note_change(cdt, other);
                flags[other] |= ENLSVG_VISITED;
                cdt->queue[count++] = other;
            }
        }
    }
    return is_closed;
}

static inline void enlsvg_rotate_words(uint32_t *words, size_t stride, uint32_t first)
{
    const uint32_t old[3] = {words[0], words[stride], words[2 * stride]};
    words[0] = old[first];
    words[stride] = old[enlsvg_next(first)];
    words[2 * stride] = old[enlsvg_previous(first)];
}

/* Searches go round a triangle from vertex 0, and their ties must not depend on past edits. */
static void enlsvg_put_first_corner_first(enlsvg_cdt *cdt, uint32_t triangle)
{
    const uint32_t first = enlsvg_first_corner(cdt, triangle);
    enlsvg_triangle *own = &cdt->triangles[triangle];
    if (first == 0)
        return;
    enlsvg_rotate_words(own->vertex, 1, first);
    enlsvg_rotate_words(own->neighbour, 1, first);
    for (uint32_t word = 0; word < cdt->words; word++)
        enlsvg_rotate_words(enlsvg_weight_of(cdt, triangle << 2) + word, cdt->words, first);
    for (uint32_t edge = 0; edge < 3; edge++) {
        const uint32_t neighbour = own->neighbour[edge];
        if (neighbour != 0)
            cdt->triangles[enlsvg_neighbour_triangle(neighbour)]
                .neighbour[enlsvg_neighbour_edge(neighbour)] =
                enlsvg_neighbour(triangle, edge, ENLSVG_NO_DEAD_END);
    }
}

/* The way in over a lid leads to just the triangle behind it; see enlsvg_leads_to(). */
static void enlsvg_set_reaches(enlsvg_cdt *cdt, uint32_t triangle)
{
    for (uint32_t half = triangle << 2; half < (triangle << 2 | 3); half++) {
        const uint32_t twin = enlsvg_twin(cdt, half), weight = enlsvg_weight_of(cdt, half)[0];
        if (enlsvg_neighbour_at(cdt, half) == 0)
            continue;
        cdt->triangles[triangle].neighbour[half & 3] =
            twin << 6 |
            (weight == 0 - ENLSVG_LID_WEIGHT ? enlsvg_reach_of(1) : (uint32_t)ENLSVG_NO_DEAD_END);
        if (weight == ENLSVG_LID_WEIGHT)
            cdt->triangles[twin >> 2].neighbour[twin & 3] = half << 6 | enlsvg_reach_of(1);
    }
}

bool enlsvg_settle_covers(enlsvg_cdt *cdt)
{
    bool is_closed = true;
    enlsvg_make_delaunay(cdt);
    for (uint32_t index = 0; index < cdt->changed_count; index++) {
        const uint32_t triangle = cdt->changed[index];
        if (enlsvg_is_unused(cdt, triangle))
            continue;
        enlsvg_put_first_corner_first(cdt, triangle);
        enlsvg_set_reaches(cdt, triangle);
        if ((cdt->flags[triangle] & ENLSVG_VISITED) == 0) {
            enlsvg_derive_cover(cdt, triangle);
            is_closed &= enlsvg_spread_cover(cdt, triangle);
        }
    }
    enlsvg_clear_flags(cdt, cdt->changed, cdt->changed_count, ENLSVG_VISITED);
    return is_closed;
}

void enlsvg_forget_changes(enlsvg_cdt *cdt)
{
    enlsvg_clear_flags(cdt, cdt->changed, cdt->changed_count, ENLSVG_CHANGED | ENLSVG_VISITED);
    cdt->changed_count = 0;
    cdt->moved = enlsvg_no_bounds();
}
