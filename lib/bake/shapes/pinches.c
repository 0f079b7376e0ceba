/* Plugs the points at which rounding has worn a wall or a door through. With open gaps, a path
 * would pass where one is pinched: that is, where four or more sides of its outline meet. */
#include "lib/bake/shapes/drawing.h"

/* Plugging a sliver at one place can wear it through just beyond. So from this round on, a sliver
 * that ends at such a place is thickened all along. */
enum { FIRST_LENGTHWISE_ROUND = 2 };

typedef struct enlsvg_pinch_search {
    const enlsvg_drawing *drawing;
    const enlsvg_arrangement *arrangement;
    enlsvg_hairlines *hairlines;
    const enlsvg_keyed *ends; /* At one point: the value is a border, and `extra` its other end. */
    uint32_t count;
} enlsvg_pinch_search;

/* In place of a door's number: with every door open, or every door closed. */
#define NO_DOOR ENLSVG_NONE
#define EVERY_DOOR (ENLSVG_NONE - 1)

static bool blocks(const enlsvg_door_sets *sets, uint32_t ground, uint32_t door)
{
    return ground == ENLSVG_GROUND_WALL ||
           (door == EVERY_DOOR ? ground != ENLSVG_GROUND_FREE
                               : enlsvg_has_door(sets, ground, door));
}

/* The ground that blocks beside a border, if the other does not; otherwise plain floor. */
static uint32_t blocker_beside(const enlsvg_pinch_search *search, uint32_t end, uint32_t door)
{
    const uint32_t *ground = search->arrangement->borders.items[search->ends[end].value].ground;
    const bool on_left = blocks(&search->arrangement->sets, ground[0], door);
    const bool on_right = blocks(&search->arrangement->sets, ground[1], door);
    return on_left == on_right ? ENLSVG_GROUND_FREE : ground[on_right];
}

/* Whether there is a pinch while `door` is closed. */
static bool plug_if_pinched(const enlsvg_pinch_search *search, uint32_t door)
{
    const enlsvg_door_set *sets = search->arrangement->sets.items;
    const enlsvg_vec at = search->arrangement->points.items[search->ends[0].key];
    uint32_t sides = 0;
    for (uint32_t end = 0; end < search->count; end++)
        sides += blocker_beside(search, end, door) != ENLSVG_GROUND_FREE;
    for (uint32_t end = 0; end < search->count && sides >= 4; end++)
        for (uint32_t ground = blocker_beside(search, end, door); ground != ENLSVG_GROUND_FREE;
             ground = sets[ground].rest)
            if (sets[ground].door == door || (door == EVERY_DOOR && ground != ENLSVG_GROUND_WALL))
                ENLSVG_PUSH(search->drawing->job, search->hairlines,
                            (enlsvg_hairline){at, at, sets[ground].door});
    return sides >= 4;
}

/* `tried_at` holds, for each door, the last point at which it was tried. */
static void plug_point(const enlsvg_pinch_search *search, uint32_t *tried_at)
{
    const enlsvg_door_set *sets = search->arrangement->sets.items;
    const uint32_t point = (uint32_t)search->ends[0].key;
    if (plug_if_pinched(search, NO_DOOR) || plug_if_pinched(search, EVERY_DOOR))
        return;
    for (uint32_t side = 0; side < 2 * search->count; side++) {
        const enlsvg_border *border =
            &search->arrangement->borders.items[search->ends[side / 2].value];
        for (uint32_t ground = border->ground[side % 2]; ground > ENLSVG_GROUND_WALL;
             ground = sets[ground].rest) {
            if (tried_at[sets[ground].door] != point)
                plug_if_pinched(search, sets[ground].door);
            tried_at[sets[ground].door] = point;
        }
    }
}

/* The ground between a border and another at a sharp angle to it, or else plain floor. A wedge of
 * up to 53 degrees can be under a step wide at a step from its tip, which is where a plug crosses
 * it. */
static uint32_t sliver_between(const enlsvg_pinch_search *search, uint32_t end, uint32_t other)
{
    const enlsvg_vec *points = search->arrangement->points.items, at = points[search->ends[0].key];
    const enlsvg_border *border = &search->arrangement->borders.items[search->ends[end].value];
    const enlsvg_vec own = enlsvg_minus(points[search->ends[end].extra], at);
    const enlsvg_vec beside = enlsvg_minus(points[search->ends[other].extra], at);
    const int64_t turn = enlsvg_cross(own, beside);
    if (end == other || enlsvg_size_of(turn) >= 2 * enlsvg_dot(own, beside))
        return ENLSVG_GROUND_FREE;
    return border->ground[(turn > 0) == (border->from == search->ends[0].key)];
}

static void thicken_slivers(const enlsvg_pinch_search *search)
{
    const enlsvg_door_set *sets = search->arrangement->sets.items;
    const enlsvg_vec *points = search->arrangement->points.items, at = points[search->ends[0].key];
    for (uint32_t end = 0; end < search->count; end++) {
        uint32_t last = ENLSVG_GROUND_FREE;
        for (uint32_t other = 0; other < search->count; other++) {
            const uint32_t sliver = sliver_between(search, end, other);
            if (sliver == ENLSVG_GROUND_FREE || sliver == last)
                continue;
            last = sliver;
            for (uint32_t ground = sliver; ground != ENLSVG_GROUND_FREE; ground = sets[ground].rest)
                ENLSVG_PUSH(
                    search->drawing->job, search->hairlines,
                    (enlsvg_hairline){at, points[search->ends[end].extra], sets[ground].door});
        }
    }
}

bool enlsvg_plug_pinches(const enlsvg_drawing *drawing, const enlsvg_snapped *snapped, bool plugs,
                         const enlsvg_arrangement *arrangement, enlsvg_hairlines *hairlines)
{
    enlsvg_job *job = drawing->job;
    const bool is_lengthwise = drawing->round >= FIRST_LENGTHWISE_ROUND;
    enlsvg_keyed_list ends = {0};
    uint32_t *tried_at = ENLSVG_NEW_NONES(job, drawing->door_count);
    for (uint32_t end = 0; end < 2 * arrangement->borders.count; end++) {
        const enlsvg_border *border = &arrangement->borders.items[end / 2];
        const uint32_t points[2] = {border->from, border->to};
        const enlsvg_hot_pixel *hot_pixel = &snapped->hot_pixels.items[points[end % 2]];
        if (border->ground[0] != border->ground[1] &&
            ((plugs && hot_pixel->is_sealed) || (is_lengthwise && hot_pixel->ends_hairline)))
            ENLSVG_PUSH(job, &ends, (enlsvg_keyed){points[end % 2], end / 2, points[1 - end % 2]});
    }
    if (!enlsvg_sort_list(job, &ends))
        return false;
    for (uint32_t first = 0, end = 1; first < ends.count; first = end++) {
        const enlsvg_hot_pixel *hot_pixel = &snapped->hot_pixels.items[ends.items[first].key];
        const uint32_t hairline_count = hairlines->count;
        while (end < ends.count && ends.items[end].key == ends.items[first].key)
            end++;
        const enlsvg_pinch_search search = {drawing, arrangement, hairlines, ends.items + first,
                                            end - first};
        if (plugs && hot_pixel->is_sealed && search.count >= 4)
            plug_point(&search, tried_at);
        if (is_lengthwise && (hot_pixel->ends_hairline || hairlines->count > hairline_count))
            thicken_slivers(&search);
    }
    ENLSVG_RELEASE(job, ends.items, tried_at);
    return enlsvg_job_ok(job);
}
