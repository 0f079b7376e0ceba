#include "lib/bake/shapes/weld.h"

#include "lib/bake/shapes/point_tree.h"

/* A corner is merged into one of the same rank or an earlier one. */
enum { TILE_CORNER, ON_TILE_SIDE, LOOSE, RANKS };

typedef struct enlsvg_weld_point {
    enlsvg_subpixel point;
    uint32_t rank;
    uint32_t leader;    /* What it is merged into, perhaps itself; at first ENLSVG_NONE. */
    uint32_t last_ring; /* That was led through it, or 0. */
    bool has_pulled;    /* Whether that ring had to move for it. */
} enlsvg_weld_point;

typedef struct enlsvg_welder {
    enlsvg_drawing *drawing;
    uint32_t first;
    int64_t tolerance;
    bool trusts_grid;
    ENLSVG_LIST(enlsvg_weld_point) points;
    uint32_t *ends; /* For each segment, the point at its end. Its start is the one before. */
    enlsvg_point_tree tree;
    enlsvg_keyed_list near;
    uint64_t spare_hits;
} enlsvg_welder;

static bool is_tile_side(const enlsvg_welder *welder, uint32_t segment)
{
    return enlsvg_part_of(welder->drawing, segment)->shape == ENLSVG_NONE;
}

static bool list_points(enlsvg_welder *welder)
{
    enlsvg_job *job = welder->drawing->job;
    const enlsvg_segment *segments = welder->drawing->segments.items;
    const uint32_t count = welder->drawing->segments.count;
    welder->ends = ENLSVG_NEW(job, count, uint32_t);
    for (uint32_t index = welder->first; index < count && enlsvg_job_ok(job); index++) {
        const enlsvg_segment *segment = &segments[index];
        const uint32_t rank = is_tile_side(welder, index) ? TILE_CORNER : LOOSE;
        if (index == welder->first || segment[-1].ring != segment->ring ||
            !enlsvg_subpixel_same(segment[-1].to, segment->from))
            ENLSVG_PUSH(job, &welder->points,
                        (enlsvg_weld_point){segment->from, rank, ENLSVG_NONE, 0, false});
        welder->ends[index] = welder->points.count;
        ENLSVG_PUSH(job, &welder->points,
                    (enlsvg_weld_point){segment->to, rank, ENLSVG_NONE, 0, false});
    }
    return enlsvg_job_ok(job);
}

/* Of the points that have not been merged into another. */
static bool index_points(enlsvg_welder *welder)
{
    enlsvg_free_tree(&welder->tree);
    for (uint32_t index = 0; index < welder->points.count; index++) {
        const enlsvg_weld_point *point = &welder->points.items[index];
        if (point->leader == ENLSVG_NONE || point->leader == index)
            enlsvg_add_to_tree(&welder->tree, enlsvg_rounded(point->point), index);
    }
    return enlsvg_build_tree(&welder->tree);
}

static bool is_between(int64_t value, int64_t a, int64_t b, int64_t margin)
{
    return value >= (a < b ? a : b) - margin && value <= (a < b ? b : a) + margin;
}

/* Whether the square round the point, of the tolerance each way, meets the segment. */
static bool is_near(const enlsvg_welder *welder, enlsvg_subpixel from, enlsvg_subpixel to,
                    enlsvg_subpixel point)
{
    const bool is_exact = welder->trusts_grid && enlsvg_is_on_grid(from) && enlsvg_is_on_grid(to) &&
                          enlsvg_is_on_grid(point);
    const int64_t margin = is_exact ? 0 : welder->tolerance;
    const enlsvg_subpixel right = {to.y > from.y ? -margin : margin,
                                   to.x > from.x ? margin : -margin};
    return is_between(point.x, from.x, to.x, margin) && is_between(point.y, from.y, to.y, margin) &&
           enlsvg_subpixel_side(from, to,
                                (enlsvg_subpixel){point.x + right.x, point.y + right.y}) >= 0 &&
           enlsvg_subpixel_side(from, to, enlsvg_subpixel_minus(point, right)) <= 0;
}

/* Sets `near` to the points near a segment, as values. The index may lag a tolerance behind. */
static bool find_near(enlsvg_welder *welder, enlsvg_subpixel from, enlsvg_subpixel to)
{
    enlsvg_keyed_list *near = &welder->near;
    const int32_t margin = enlsvg_nearest_step(2 * welder->tolerance) + 2;
    if (!enlsvg_find_in_tree(&welder->tree, from, to, margin, near))
        return false;
    const uint32_t count = near->count;
    near->count = 0;
    for (uint32_t index = 0; index < count; index++)
        if (is_near(welder, from, to, welder->points.items[near->items[index].value].point))
            near->items[near->count++] = near->items[index];
    return true;
}

static bool find_near_segment(enlsvg_welder *welder, uint32_t segment, enlsvg_subpixel from,
                              enlsvg_subpixel to)
{
    if ((segment % 4096 == 0 && !enlsvg_report_round(welder->drawing, 1.0 / 5)) ||
        !find_near(welder, from, to))
        return false;
    if (welder->near.count > welder->spare_hits)
        return enlsvg_refuse_crossings(welder->drawing, segment, segment);
    welder->spare_hits -= welder->near.count;
    return true;
}

static bool move_onto_tile_sides(enlsvg_welder *welder)
{
    for (uint32_t index = welder->first; index < welder->drawing->segments.count; index++) {
        const enlsvg_segment *side = &welder->drawing->segments.items[index];
        if (!is_tile_side(welder, index))
            continue;
        if (!find_near(welder, side->from, side->to))
            return false;
        for (uint32_t hit = 0; hit < welder->near.count; hit++) {
            enlsvg_weld_point *point = &welder->points.items[welder->near.items[hit].value];
            if (point->rank == TILE_CORNER)
                continue;
            point->rank = ON_TILE_SIDE;
            if (side->from.x == side->to.x)
                point->point.x = side->from.x;
            else
                point->point.y = side->from.y;
        }
    }
    return true;
}

/* Each point joins the first leader that is near it, so none drifts along a chain of them. */
static bool merge_points(enlsvg_welder *welder)
{
    enlsvg_weld_point *points = welder->points.items;
    for (uint32_t rank = 0; rank < RANKS; rank++)
        for (uint32_t leader = 0; leader < welder->points.count; leader++) {
            if (points[leader].rank != rank || points[leader].leader != ENLSVG_NONE)
                continue;
            if (!find_near(welder, points[leader].point, points[leader].point))
                return false;
            points[leader].leader = leader;
            for (uint32_t hit = 0; hit < welder->near.count; hit++) {
                enlsvg_weld_point *other = &points[welder->near.items[hit].value];
                if (other->leader == ENLSVG_NONE)
                    other->leader = leader;
            }
        }
    return true;
}

static enlsvg_subpixel merged_point(const enlsvg_welder *welder, uint32_t point)
{
    return welder->points.items[welder->points.items[point].leader].point;
}

/* A wall that is thinner than the tolerance must not be pinched into a gap. */
static void note_passing(enlsvg_welder *welder, uint32_t number, uint32_t ring, bool is_pulled)
{
    enlsvg_weld_point *point = &welder->points.items[welder->points.items[number].leader];
    if (point->last_ring == ring && (is_pulled || point->has_pulled))
        ENLSVG_PUSH(welder->drawing->job, &welder->drawing->squeezes, point->point);
    point->last_ring = ring;
    point->has_pulled = is_pulled;
}

/* The points are sorted along the longer axis, so a segment and its reverse are bent alike. */
static bool bend_segment(enlsvg_welder *welder, uint32_t index, enlsvg_segments *bent)
{
    enlsvg_job *job = welder->drawing->job;
    enlsvg_keyed_list *near = &welder->near;
    const enlsvg_segment drawn = welder->drawing->segments.items[index];
    enlsvg_segment piece = drawn;
    const enlsvg_subpixel from = merged_point(welder, welder->ends[index] - 1);
    const enlsvg_subpixel to = merged_point(welder, welder->ends[index]);
    const enlsvg_subpixel step = enlsvg_subpixel_minus(to, from);
    const bool is_wide = enlsvg_size_of(step.x) >= enlsvg_size_of(step.y);
    const bool is_reversed = (is_wide ? step.x : step.y) < 0;
    if (!find_near_segment(welder, index, from, to))
        return false;
    for (uint32_t hit = 0; hit < near->count; hit++) {
        const enlsvg_subpixel point = welder->points.items[near->items[hit].value].point;
        near->items[hit].key = (uint64_t)(ENLSVG_SUBPIXEL_BIAS + (is_wide ? point.x : point.y));
    }
    if (!enlsvg_sort_list(job, near))
        return false;
    piece.from = from;
    for (uint32_t hit = 0; hit < near->count; hit++) {
        const uint32_t point = near->items[is_reversed ? near->count - 1 - hit : hit].value;
        piece.to = merged_point(welder, point);
        if (enlsvg_subpixel_same(piece.to, from) || enlsvg_subpixel_same(piece.to, to))
            continue;
        note_passing(welder, point, drawn.ring, enlsvg_misses(drawn.from, drawn.to, piece.to));
        ENLSVG_PUSH(job, bent, piece);
        piece.from = piece.to;
    }
    piece.to = to;
    if (!enlsvg_subpixel_same(drawn.from, drawn.to))
        note_passing(welder, welder->ends[index], drawn.ring, !enlsvg_subpixel_same(drawn.to, to));
    ENLSVG_PUSH(job, bent, piece);
    return true;
}

bool enlsvg_weld(enlsvg_drawing *drawing, uint32_t first, int64_t tolerance, bool trusts_grid)
{
    enlsvg_job *job = drawing->job;
    enlsvg_segments bent = {0};
    enlsvg_welder welder = {.drawing = drawing,
                            .first = first,
                            .tolerance = tolerance,
                            .trusts_grid = trusts_grid,
                            .tree.job = job,
                            .spare_hits = enlsvg_most_hits(drawing)};
    if (!list_points(&welder) || !index_points(&welder) || !move_onto_tile_sides(&welder) ||
        !merge_points(&welder) || !index_points(&welder))
        return false;
    for (uint32_t index = 0; index < drawing->segments.count; index++)
        if (is_tile_side(&welder, index))
            ENLSVG_PUSH(job, &bent, drawing->segments.items[index]);
        else if (!bend_segment(&welder, index, &bent))
            return false;
    ENLSVG_RELEASE(job, drawing->segments.items, welder.points.items, welder.ends,
                   welder.near.items);
    enlsvg_free_tree(&welder.tree);
    drawing->segments = bent;
    return enlsvg_job_ok(job);
}
