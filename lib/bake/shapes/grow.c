/* Grows walls and doors by a body. Each side of an outline sweeps a parallelogram, and each outer
 * corner a wedge of the body. Only their sum is drawn, in which the sides that they share cancel:
 * the outline moved outward, which at an inner corner goes back by way of the corner. */
#include "lib/bake/shapes/drawing.h"

enum { PLACE_BITS = 24 };

/* A side of an outline, with what blocks on its left. Ring 0 is wall, and the rest are doors. */
typedef struct enlsvg_outline_side {
    enlsvg_vec from, to;
    uint32_t ring;
} enlsvg_outline_side;

typedef struct enlsvg_grower {
    enlsvg_drawing *drawing;
    const enlsvg_body *body;
    ENLSVG_LIST(enlsvg_outline_side) sides;
} enlsvg_grower;

static uint32_t ring_of_door(uint32_t door)
{
    return door == ENLSVG_NONE ? ENLSVG_BEYOND_MAP : door + 1;
}

static enlsvg_vec heading_of(const enlsvg_outline_side *side)
{
    return enlsvg_minus(side->to, side->from);
}

static uint32_t corner_for(const enlsvg_grower *grower, const enlsvg_outline_side *side)
{
    return enlsvg_rightmost_corner(grower->body, heading_of(side));
}

static enlsvg_vec moved(const enlsvg_grower *grower, enlsvg_vec point, uint32_t corner)
{
    const enlsvg_vec step = grower->body->corners[corner];
    return enlsvg_vec_of(point.x + step.x, point.y + step.y);
}

static void draw_arc(enlsvg_grower *grower, uint32_t ring, enlsvg_vec centre, uint32_t corner,
                     uint32_t sides)
{
    const uint32_t count = grower->body->count;
    for (uint32_t side = corner; side < corner + sides; side++)
        enlsvg_add_segment(grower->drawing, ring, moved(grower, centre, side % count),
                           moved(grower, centre, (side + 1) % count));
}

static void draw_spoke(enlsvg_grower *grower, const enlsvg_outline_side *side, bool is_leaving)
{
    const uint32_t corner = corner_for(grower, side);
    enlsvg_add_segment(grower->drawing, side->ring,
                       is_leaving ? side->from : moved(grower, side->to, corner),
                       is_leaving ? moved(grower, side->from, corner) : side->to);
}

static void draw_turn(enlsvg_grower *grower, const enlsvg_outline_side *in,
                      const enlsvg_outline_side *out)
{
    const uint32_t first = corner_for(grower, in), last = corner_for(grower, out);
    if (enlsvg_cross(heading_of(in), heading_of(out)) <= 0) {
        draw_arc(grower, in->ring, in->to, first,
                 last >= first ? last - first : last + grower->body->count - first);
    } else if (first != last) {
        draw_spoke(grower, in, false);
        draw_spoke(grower, out, true);
    }
}

/* `ends` are the sides that arrive at one point, and then as many that leave it. */
static void draw_meeting(enlsvg_grower *grower, const enlsvg_keyed *ends, uint32_t count)
{
    const enlsvg_outline_side *sides = grower->sides.items, *in = &sides[ends[0].value];
    if (count == 2) {
        draw_turn(grower, in, &sides[ends[1].value]);
    } else if (count == 4 && enlsvg_same(in->from, sides[ends[2].value].to) &&
               enlsvg_same(sides[ends[1].value].from, sides[ends[3].value].to)) {
        draw_turn(grower, in, &sides[ends[3].value]); /* The two sides of a hairline that bends. */
        draw_turn(grower, &sides[ends[1].value], &sides[ends[2].value]);
    } else {
        for (uint32_t index = 0; index < count; index++)
            draw_spoke(grower, &sides[ends[index].value], index >= count / 2);
        draw_arc(grower, in->ring, in->to, 0, grower->body->count);
    }
}

static uint64_t key_of_end(uint32_t ring, enlsvg_vec point)
{
    return ((uint64_t)ring << PLACE_BITS | (uint64_t)point.y) << PLACE_BITS | (uint64_t)point.x;
}

/* Draws the sides, and forgets them. */
static bool draw_sides(enlsvg_grower *grower)
{
    enlsvg_job *job = grower->drawing->job;
    const enlsvg_outline_side *sides = grower->sides.items;
    const uint32_t count = grower->sides.count;
    enlsvg_keyed_list ends = {0};
    if (count == 0)
        return enlsvg_job_ok(job);
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_outline_side *side = &sides[index];
        const uint32_t corner = corner_for(grower, side);
        enlsvg_add_segment(grower->drawing, side->ring, moved(grower, side->from, corner),
                           moved(grower, side->to, corner));
        if (grower->body->count > 0)
            ENLSVG_PUSH(job, &ends, (enlsvg_keyed){key_of_end(side->ring, side->to), index, 0});
    }
    for (uint32_t index = 0; index < count && grower->body->count > 0; index++)
        ENLSVG_PUSH(job, &ends,
                    (enlsvg_keyed){key_of_end(sides[index].ring, sides[index].from), index, 0});
    if (!enlsvg_sort_list(job, &ends))
        return false;
    for (uint32_t first = 0, end = 1; first < ends.count; first = end++) {
        while (end < ends.count && ends.items[end].key == ends.items[first].key)
            end++;
        if (!enlsvg_job_ok(job))
            return false;
        draw_meeting(grower, ends.items + first, end - first);
    }
    enlsvg_release(job, ends.items);
    grower->sides.count = 0;
    return enlsvg_job_ok(job);
}

/* Adds a side for each thing that blocks on the left and not on the right. */
static void add_sides(enlsvg_grower *grower, const enlsvg_door_sets *sets, enlsvg_vec from,
                      enlsvg_vec to, uint32_t left, uint32_t right)
{
    enlsvg_job *job = grower->drawing->job;
    if (left == ENLSVG_GROUND_WALL)
        ENLSVG_PUSH(job, &grower->sides, (enlsvg_outline_side){from, to, ENLSVG_BEYOND_MAP});
    for (; left > ENLSVG_GROUND_WALL; left = sets->items[left].rest) {
        const uint32_t door = sets->items[left].door;
        while (right > ENLSVG_GROUND_WALL && sets->items[right].door > door)
            right = sets->items[right].rest;
        if (sets->items[right].door != door)
            ENLSVG_PUSH(job, &grower->sides, (enlsvg_outline_side){from, to, ring_of_door(door)});
    }
}

static bool draw_hairlines(enlsvg_grower *grower, const enlsvg_hairlines *hairlines)
{
    enlsvg_job *job = grower->drawing->job;
    for (uint32_t index = 0; index < hairlines->count; index++) {
        const enlsvg_hairline hairline = hairlines->items[index];
        const uint32_t ring = ring_of_door(hairline.door);
        if (enlsvg_same(hairline.from, hairline.to)) {
            draw_arc(grower, ring, hairline.from, 0, grower->body->count);
        } else {
            ENLSVG_PUSH(job, &grower->sides,
                        (enlsvg_outline_side){hairline.from, hairline.to, ring});
            ENLSVG_PUSH(job, &grower->sides,
                        (enlsvg_outline_side){hairline.to, hairline.from, ring});
        }
    }
    return draw_sides(grower);
}

bool enlsvg_draw_grown(enlsvg_drawing *drawing, const enlsvg_arrangement *arrangement,
                       const enlsvg_hairlines *hairlines, const enlsvg_body *body)
{
    /* Rounding moves each side by up to half a step, so a step each way always leaves some wall. */
    static const enlsvg_body pen = {4, {{1, 1}, {1, -1}, {-1, -1}, {-1, 1}}}, nothing = {0};
    enlsvg_grower grower = {.drawing = drawing, .body = body->count > 0 ? body : &nothing};
    drawing->is_all_floor = true;
    for (uint32_t ring = 0; ring <= drawing->door_count; ring++)
        enlsvg_add_part(drawing, (enlsvg_part){ENLSVG_SHAPE_WALL,
                                               ring == 0 ? ENLSVG_NONE : ring - 1, ENLSVG_NONE});
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        const enlsvg_border border = arrangement->borders.items[index];
        const enlsvg_vec from = arrangement->points.items[border.from];
        const enlsvg_vec to = arrangement->points.items[border.to];
        add_sides(&grower, &arrangement->sets, from, to, border.ground[0], border.ground[1]);
        add_sides(&grower, &arrangement->sets, to, from, border.ground[1], border.ground[0]);
    }
    if (!draw_sides(&grower))
        return false;
    grower.body = body->count > 0 ? body : &pen;
    draw_hairlines(&grower, hairlines);
    enlsvg_release(drawing->job, grower.sides.items);
    return enlsvg_job_ok(drawing->job);
}
