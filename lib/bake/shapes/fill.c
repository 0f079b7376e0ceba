/* Finds the ground on each side of every border. Where several segments were rounded onto one
 * border, they are crossed in the order in which they lay, so a wall squeezed flat is noticed. */
#include "lib/bake/shapes/border_tree.h"
#include "lib/bake/shapes/coverage.h"

typedef struct enlsvg_filler {
    const enlsvg_drawing *drawing;
    const enlsvg_keyed *pieces;
    enlsvg_arrangement *arrangement;
    enlsvg_hairlines *hairlines;
    enlsvg_words first_piece; /* For each border, and one more. */
    enlsvg_coverage coverage;
    enlsvg_keyed_list bundle; /* One border's pieces, keyed from its right to its left. */
    enlsvg_words flattened;   /* The doors, and ENLSVG_NONE for wall, that lie flat on it. */
    enlsvg_words floors;      /* Its parts that are floor on its right. */
} enlsvg_filler;

static uint32_t ring_of(const enlsvg_filler *filler, enlsvg_keyed piece)
{
    return filler->drawing->segments.items[piece.value].ring;
}

static uint32_t part_of(const enlsvg_filler *filler, enlsvg_keyed piece)
{
    return filler->drawing->rings.items[ring_of(filler, piece)].part;
}

static int32_t turns_of(enlsvg_keyed piece)
{
    return piece.extra != 0 ? -1 : 1;
}

/* How far to the left the segment passes, halfway along a border that it was rounded to. */
static uint64_t offset_to_left(const enlsvg_segment *segment, enlsvg_vec from, enlsvg_vec to)
{
    const enlsvg_subpixel middle = {((int64_t)from.x + to.x) * (ENLSVG_SUBPIXELS / 2),
                                    ((int64_t)from.y + to.y) * (ENLSVG_SUBPIXELS / 2)};
    const bool is_steep = to.y - from.y >= enlsvg_size_of(to.x - from.x);
    const enlsvg_subpixel across = {middle.x + is_steep, middle.y + !is_steep};
    const enlsvg_subpixel at = enlsvg_intersection(segment->from, segment->to, middle, across);
    return (uint64_t)(ENLSVG_SUBPIXEL_BIAS + (is_steep ? at.x : to.x > from.x ? -at.y : at.y));
}

static bool gather_bundle(enlsvg_filler *filler, uint32_t border, enlsvg_vec from, enlsvg_vec to)
{
    const uint32_t first = filler->first_piece.items[border];
    const uint32_t end = filler->first_piece.items[border + 1];
    filler->bundle.count = 0;
    for (uint32_t index = first; index < end; index++) {
        enlsvg_keyed piece = filler->pieces[index];
        if (end - first > 1)
            piece.key = offset_to_left(&filler->drawing->segments.items[piece.value], from, to);
        ENLSVG_PUSH(filler->drawing->job, &filler->bundle, piece);
    }
    return enlsvg_sort_list(filler->drawing->job, &filler->bundle);
}

static void note_flattened(enlsvg_filler *filler, uint32_t door)
{
    enlsvg_words *doors = &filler->flattened;
    if (doors->count == 0 || doors->items[doors->count - 1] != door)
        ENLSVG_PUSH(filler->drawing->job, doors, door);
}

/* Whether a ring that winds round neither side of its segment blocks along it. A wall does unless
 * it has a hole on both sides. */
static bool blocks_without_area(const enlsvg_filler *filler, enlsvg_ring ring,
                                bool has_hole_on_right)
{
    const enlsvg_coverage *coverage = &filler->coverage;
    if (filler->drawing->parts.items[ring.part].kind == ENLSVG_SHAPE_FLOOR)
        return ring.is_hole && coverage->floors == 1 && enlsvg_part_covers(coverage, ring.part);
    return !ring.is_hole && (!has_hole_on_right || coverage->round[ring.part].holes == 0);
}

/* Crosses pieces that were drawn in one place. Their keys are used up. */
static void cross_together(enlsvg_filler *filler, enlsvg_keyed *pieces, uint32_t count)
{
    const enlsvg_drawing *drawing = filler->drawing;
    enlsvg_coverage *coverage = &filler->coverage;
    enum { WOUND = 1, IN_HOLE = 2 }; /* On the right. */
    for (uint32_t index = 0; index < count; index++)
        pieces[index].key =
            (coverage->windings[ring_of(filler, pieces[index])] != 0 ? WOUND : 0U) |
            (coverage->round[part_of(filler, pieces[index])].holes != 0 ? IN_HOLE : 0U);
    for (uint32_t index = 0; index < count; index++)
        enlsvg_wind(coverage, ring_of(filler, pieces[index]), turns_of(pieces[index]));
    for (uint32_t index = 0; index < count; index++) {
        const uint32_t ring = ring_of(filler, pieces[index]), part = part_of(filler, pieces[index]);
        const bool is_flat = (pieces[index].key & WOUND) == 0 && coverage->windings[ring] == 0;
        if (is_flat ? blocks_without_area(filler, drawing->rings.items[ring],
                                          pieces[index].key & IN_HOLE)
                    : drawing->parts.items[part].kind == ENLSVG_SHAPE_WALL &&
                          enlsvg_part_covers(coverage, part))
            note_flattened(filler, drawing->parts.items[part].door);
    }
}

static void list_floors(enlsvg_filler *filler)
{
    filler->floors.count = 0;
    for (uint32_t index = 0; index < filler->bundle.count; index++) {
        const uint32_t part = part_of(filler, filler->bundle.items[index]);
        if (filler->drawing->parts.items[part].kind == ENLSVG_SHAPE_FLOOR &&
            enlsvg_part_covers(&filler->coverage, part))
            ENLSVG_PUSH(filler->drawing->job, &filler->floors, part);
    }
}

/* A sliver between two floors is a seam, and closes. One within a floor is a wall. */
static void cross_bundle(enlsvg_filler *filler)
{
    enlsvg_keyed *pieces = filler->bundle.items;
    const uint32_t count = filler->bundle.count;
    bool has_sliver = false;
    filler->flattened.count = 0;
    list_floors(filler);
    for (uint32_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && pieces[end].key - pieces[end - 1].key <= ENLSVG_SUBPIXEL_SLACK)
            end++;
        cross_together(filler, pieces + first, end - first);
        has_sliver |= filler->coverage.floors == 0;
    }
    for (uint32_t index = 0; index < filler->floors.count && has_sliver; index++)
        if (enlsvg_part_covers(&filler->coverage, filler->floors.items[index]))
            note_flattened(filler, ENLSVG_NONE);
}

/* A door's line that is hidden in walls may yet pass through a gap where they touch. */
static void keep_ends_of_doors(enlsvg_filler *filler, enlsvg_vec from, enlsvg_vec to)
{
    enlsvg_job *job = filler->drawing->job;
    for (uint32_t index = 0; index < filler->bundle.count; index++) {
        const enlsvg_part *part =
            enlsvg_part_of(filler->drawing, filler->bundle.items[index].value);
        if (part->kind == ENLSVG_SHAPE_LINE && part->door != ENLSVG_NONE) {
            ENLSVG_PUSH(job, filler->hairlines, (enlsvg_hairline){from, from, part->door});
            ENLSVG_PUSH(job, filler->hairlines, (enlsvg_hairline){to, to, part->door});
        }
    }
}

static void cross_border(enlsvg_filler *filler, uint32_t index)
{
    enlsvg_border *border = &filler->arrangement->borders.items[index];
    const enlsvg_vec from = filler->arrangement->points.items[border->from];
    const enlsvg_vec to = filler->arrangement->points.items[border->to];
    if (!gather_bundle(filler, index, from, to))
        return;
    const uint32_t right = border->ground[1] = enlsvg_ground_covered(&filler->coverage);
    cross_bundle(filler);
    const uint32_t left = border->ground[0] = enlsvg_ground_covered(&filler->coverage);
    if (left == ENLSVG_GROUND_WALL || right == ENLSVG_GROUND_WALL) {
        if (filler->drawing->job->options.diagonal_gaps == ENLSVG_GAPS_OPEN)
            keep_ends_of_doors(filler, from, to);
        return;
    }
    for (uint32_t place = 0; place < filler->flattened.count; place++) {
        const uint32_t door = filler->flattened.items[place];
        if (!enlsvg_has_door(&filler->coverage.sets, left, door) &&
            !enlsvg_has_door(&filler->coverage.sets, right, door))
            ENLSVG_PUSH(filler->drawing->job, filler->hairlines, (enlsvg_hairline){from, to, door});
    }
}

static void cross_back(enlsvg_filler *filler, uint32_t border)
{
    const uint32_t *first = filler->first_piece.items;
    for (uint32_t index = first[border]; index < first[border + 1]; index++)
        enlsvg_wind(&filler->coverage, ring_of(filler, filler->pieces[index]),
                    -turns_of(filler->pieces[index]));
}

static bool list_borders(enlsvg_filler *filler, const enlsvg_snapped *snapped)
{
    enlsvg_job *job = filler->drawing->job;
    enlsvg_arrangement *arrangement = filler->arrangement;
    if (!ENLSVG_MAKE_ROOM(job, &arrangement->points, snapped->hot_pixels.count))
        return false;
    for (uint32_t hot_pixel = 0; hot_pixel < snapped->hot_pixels.count; hot_pixel++)
        arrangement->points.items[arrangement->points.count++] =
            snapped->hot_pixels.items[hot_pixel].point;
    for (uint32_t index = 0; index < snapped->pieces.count; index++) {
        const uint64_t key = filler->pieces[index].key;
        if (index > 0 && key == filler->pieces[index - 1].key)
            continue;
        ENLSVG_PUSH(job, &filler->first_piece, index);
        ENLSVG_PUSH(job, &arrangement->borders,
                    (enlsvg_border){(uint32_t)(key >> 32), (uint32_t)key, {0, 0}});
    }
    ENLSVG_PUSH(job, &filler->first_piece, snapped->pieces.count);
    return enlsvg_job_ok(job);
}

bool enlsvg_fill(const enlsvg_drawing *drawing, enlsvg_snapped *snapped,
                 enlsvg_arrangement *arrangement, enlsvg_hairlines *hairlines)
{
    enlsvg_filler filler = {.drawing = drawing,
                            .pieces = snapped->pieces.items,
                            .arrangement = arrangement,
                            .hairlines = hairlines};
    const enlsvg_border_node *nodes =
        list_borders(&filler, snapped) ? enlsvg_build_border_tree(drawing, arrangement) : NULL;
    if (nodes == NULL || !enlsvg_begin_coverage(drawing, &filler.coverage))
        return false;
    const uint32_t count = arrangement->borders.count;
    for (uint32_t step = 0, at = count; step < count; step++) {
        uint32_t next = nodes[at].child;
        for (; next == ENLSVG_NONE; at = nodes[at].parent) {
            cross_back(&filler, at);
            next = nodes[at].sibling;
        }
        at = next;
        const uint32_t hairline_count = hairlines->count;
        cross_border(&filler, at);
        if (hairlines->count > hairline_count) {
            snapped->hot_pixels.items[arrangement->borders.items[at].from].ends_hairline = true;
            snapped->hot_pixels.items[arrangement->borders.items[at].to].ends_hairline = true;
        }
        if (!enlsvg_report_step(drawing, 4, step, count))
            return false;
    }
    arrangement->sets = filler.coverage.sets;
    enlsvg_end_coverage(&filler.coverage);
    ENLSVG_RELEASE(drawing->job, nodes, filler.first_piece.items, filler.bundle.items,
                   filler.flattened.items, filler.floors.items);
    return true;
}
