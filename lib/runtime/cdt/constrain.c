/* Makes a straight line a chain of edges, by flipping away those that cross it. */
#include "lib/runtime/cdt/cdt.h"

/* A vertex, and how far it is to the right of the line. */
typedef struct enlsvg_offset {
    enlsvg_vec point;
    int64_t side;
} enlsvg_offset;

uint32_t enlsvg_half_between(const enlsvg_cdt *cdt, uint32_t from, uint32_t to)
{
    const uint32_t first = enlsvg_first_spoke(cdt, from);
    uint32_t spoke = first;
    while (enlsvg_half_end(cdt, spoke) != to)
        if ((spoke = enlsvg_next_spoke(cdt, spoke)) == first)
            return ENLSVG_NONE;
    return spoke;
}

static bool enlsvg_is_farther(enlsvg_offset one, enlsvg_offset other)
{
    const int64_t more = enlsvg_magnitude(one.side) - enlsvg_magnitude(other.side);
    return more != 0 ? more > 0 : enlsvg_comes_before(one.point, other.point);
}

/* A flip must leave an edge that misses the line, or one whose farther end is nearer to it, so
 * flipping ends. The farthest vertex of all always has such a flip. */
static bool enlsvg_flip_helps(enlsvg_offset apex, enlsvg_offset start, enlsvg_offset end,
                              enlsvg_offset beyond)
{
    if (enlsvg_side(apex.point, beyond.point, start.point) >= 0 ||
        enlsvg_side(apex.point, beyond.point, end.point) <= 0)
        return false;
    const enlsvg_offset farthest = enlsvg_is_farther(start, end) ? start : end;
    return !enlsvg_are_opposed(apex.side, beyond.side) ||
           (enlsvg_is_farther(farthest, apex) && enlsvg_is_farther(farthest, beyond));
}

static inline enlsvg_offset enlsvg_offset_of(enlsvg_vec from, enlsvg_vec to, enlsvg_vec point)
{
    const enlsvg_offset offset = {point, enlsvg_side(from, to, point)};
    return offset;
}

/* Goes once through the edges that cross the line, from `half` to the next vertex on the line. */
static bool enlsvg_flip_crossers(enlsvg_cdt *cdt, enlsvg_vec from, enlsvg_vec to, uint32_t half)
{
    const enlsvg_vec *points = cdt->points;
    while (!enlsvg_is_constraint(cdt, half)) {
        const uint32_t twin = enlsvg_twin(cdt, half);
        const enlsvg_offset beyond =
            enlsvg_offset_of(from, to, points[enlsvg_half_apex(cdt, twin)]);
        const uint32_t onward =
            enlsvg_twin(cdt, beyond.side > 0 ? enlsvg_next_half(twin) : enlsvg_previous_half(twin));
        if (enlsvg_flip_helps(enlsvg_offset_of(from, to, points[enlsvg_half_apex(cdt, half)]),
                              enlsvg_offset_of(from, to, points[enlsvg_half_start(cdt, half)]),
                              enlsvg_offset_of(from, to, points[enlsvg_half_end(cdt, half)]),
                              beyond))
            enlsvg_flip_half(cdt, half);
        if (beyond.side == 0)
            return true;
        half = enlsvg_twin(cdt, onward);
    }
    return false;
}

bool enlsvg_constrain_line(enlsvg_cdt *cdt, uint32_t from, uint32_t to,
                           const enlsvg_cover_words *weight)
{
    const enlsvg_vec *points = cdt->points, target = points[to];
    bool is_whole = true;
    while (from != to) {
        const enlsvg_vec at = points[from];
        uint32_t spoke = enlsvg_first_spoke(cdt, from);
        int64_t side = enlsvg_side(at, points[enlsvg_half_end(cdt, spoke)], target);
        for (;; spoke = enlsvg_next_spoke(cdt, spoke)) {
            const int64_t next = enlsvg_side(at, points[enlsvg_half_apex(cdt, spoke)], target);
            if (side >= 0 && next < 0)
                break;
            side = next;
        }
        if (side == 0) {
            enlsvg_add_weight(cdt, spoke, weight);
            is_whole &= enlsvg_is_constraint(cdt, spoke);
            from = enlsvg_half_end(cdt, spoke);
        } else if (!enlsvg_flip_crossers(cdt, at, target, enlsvg_next_half(spoke))) {
            return false;
        }
    }
    return is_whole;
}

void enlsvg_remove_vertex(enlsvg_cdt *cdt, uint32_t vertex)
{
    const uint32_t first = enlsvg_first_spoke(cdt, vertex);
    uint32_t spoke = first, ends[2] = {ENLSVG_NONE, ENLSVG_NONE};
    enlsvg_cover_words weight;
    do {
        if (enlsvg_is_constraint(cdt, spoke)) {
            ends[0] = ends[1];
            ends[1] = enlsvg_half_end(cdt, spoke);
            enlsvg_take_weight(cdt, spoke, &weight);
        }
    } while ((spoke = enlsvg_next_spoke(cdt, spoke)) != first);
    enlsvg_remove_free_vertex(cdt, vertex);
    if (ends[0] != ENLSVG_NONE)
        enlsvg_constrain_line(cdt, ends[0], ends[1], &weight);
}
