/* Forces the outline's lines into the triangulation. The faces that a line crosses are taken out,
 * and the hole on each side of it is filled again by clipping ears. */
#include "lib/bake/mesh/triangulation.h"

/* A vertex on a hole's rim, and the old or new side that joins it to the vertex before. */
typedef struct rim_stop {
    uint32_t vertex, side;
    bool is_old;
} rim_stop;

typedef ENLSVG_LIST(rim_stop) rim_stack;

typedef struct cavity {
    enlsvg_triangulation *made;
    rim_stack rims[2]; /* Left and right of the line. */
    enlsvg_words crossed, unused;
} cavity;

/* An old side's twin is read only now, as it may itself have been replaced. */
static uint32_t side_outside(const enlsvg_triangulation *made, rim_stop stop)
{
    return stop.is_old ? enlsvg_across(made, stop.side) : stop.side;
}

static uint32_t new_face(cavity *work)
{
    if (work->unused.count > 0)
        return work->unused.items[--work->unused.count];
    enlsvg_triangulation *made = work->made;
    return ENLSVG_MAKE_ROOM(made->job, &made->faces, 1) ? made->faces.count++ : ENLSVG_NONE;
}

/* Every vertex of the rim sees the line, so each convex one is an ear. */
static void extend_rim(cavity *work, uint32_t hand, uint32_t vertex, uint32_t old_side)
{
    enlsvg_triangulation *made = work->made;
    rim_stack *rim = &work->rims[hand];
    rim_stop stop = {vertex, old_side, true};
    for (; rim->count >= 2; rim->count--) {
        const rim_stop tip = rim->items[rim->count - 1];
        const uint32_t base = rim->items[rim->count - 2].vertex;
        const int64_t turn =
            enlsvg_side(made->points[base], made->points[tip.vertex], made->points[vertex]);
        const uint32_t face = (hand == 0 ? turn > 0 : turn < 0) ? new_face(work) : ENLSVG_NONE;
        if (face == ENLSVG_NONE)
            break;
        uint32_t *vertices = made->faces.items[face].vertex;
        vertices[0] = tip.vertex;
        vertices[1 + hand] = vertex;
        vertices[2 - hand] = base;
        enlsvg_join_sides(made, face << 2 | (1 + hand), side_outside(made, tip));
        enlsvg_join_sides(made, face << 2 | (2 - hand), side_outside(made, stop));
        for (uint32_t index = 0; index < 3; index++) {
            made->face_at[vertices[index]] = face;
            ENLSVG_PUSH(made->job, &made->suspects, face << 2 | index);
        }
        stop = (rim_stop){vertex, face << 2, false};
    }
    ENLSVG_PUSH(made->job, rim, stop);
}

/* The side that the line crosses first, or ENLSVG_NONE if it is an edge already. */
static uint32_t first_crossing(const enlsvg_triangulation *made, uint32_t from, uint32_t to)
{
    const enlsvg_vec *points = made->points;
    uint32_t side = enlsvg_side_facing(made, made->face_at[from], from);
    for (;; side = enlsvg_turn_side(made, side)) {
        const uint32_t left = enlsvg_side_start(made, side), right = enlsvg_side_end(made, side);
        if (left == to || right == to)
            return ENLSVG_NONE;
        if (enlsvg_side(points[from], points[to], points[left]) < 0 &&
            enlsvg_side(points[from], points[to], points[right]) > 0)
            return side;
    }
}

static void force_line(cavity *work, uint32_t from, uint32_t to)
{
    enlsvg_triangulation *made = work->made;
    uint32_t side = first_crossing(made, from, to);
    if (side == ENLSVG_NONE)
        return;
    work->crossed.count = work->rims[0].count = work->rims[1].count = 0;
    extend_rim(work, 0, from, ENLSVG_NONE);
    extend_rim(work, 1, from, ENLSVG_NONE);
    extend_rim(work, 0, enlsvg_side_start(made, side), enlsvg_previous_side(side));
    extend_rim(work, 1, enlsvg_side_end(made, side), enlsvg_next_side(side));
    ENLSVG_PUSH(made->job, &work->crossed, side >> 2);
    for (uint32_t apex = from; apex != to;) {
        const uint32_t entry = enlsvg_across(made, side);
        const uint32_t left = enlsvg_next_side(entry), right = enlsvg_previous_side(entry);
        apex = enlsvg_apex(made, entry);
        const int64_t turn = enlsvg_side(made->points[from], made->points[to], made->points[apex]);
        ENLSVG_PUSH(made->job, &work->crossed, entry >> 2);
        if (turn <= 0)
            extend_rim(work, 0, apex, left);
        if (turn >= 0)
            extend_rim(work, 1, apex, right);
        side = turn < 0 ? right : left;
    }
    if (!enlsvg_job_ok(made->job))
        return;
    enlsvg_join_sides(made, work->rims[0].items[1].side, work->rims[1].items[1].side);
    for (uint32_t index = 0; index < work->crossed.count; index++) {
        made->faces.items[work->crossed.items[index]].vertex[0] = ENLSVG_NONE;
        ENLSVG_PUSH(made->job, &work->unused, work->crossed.items[index]);
    }
    enlsvg_restore_delaunay(made);
}

/* Takes each line once, at its later joint. Finding its way out of a busy one would be slow. */
static void force_lines_of(cavity *work, uint32_t index)
{
    const enlsvg_outline *outline = work->made->outline;
    const enlsvg_joint *joint = &outline->joints.items[index];
    const bool is_slanted = enlsvg_is_slanted(outline);
    for (uint32_t line = 0; line < (is_slanted ? joint->spoke_count : 2); line++) {
        const uint32_t to = is_slanted  ? outline->spokes[joint->first_spoke + line].to
                            : line == 0 ? joint->west
                                        : joint->north;
        if (to >= index || !enlsvg_job_ok(work->made->job))
            continue;
        if (is_slanted && outline->joints.items[to].spoke_count < joint->spoke_count)
            force_line(work, to, index);
        else
            force_line(work, index, to);
    }
}

bool enlsvg_constrain(enlsvg_triangulation *made)
{
    cavity work = {.made = made};
    for (uint32_t index = 0; index < made->outline->joints.count; index++)
        force_lines_of(&work, index);
    ENLSVG_RELEASE(made->job, work.rims[0].items, work.rims[1].items, work.crossed.items,
                   work.unused.items);
    return enlsvg_job_ok(made->job);
}
