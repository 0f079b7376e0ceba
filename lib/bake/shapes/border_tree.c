#include "lib/bake/shapes/border_tree.h"

#include "lib/bake/shapes/sweep_line.h"

typedef struct enlsvg_new_border {
    const enlsvg_arrangement *arrangement;
    uint32_t from, to;
} enlsvg_new_border;

static bool leaves_east(const void *sought, uint32_t line)
{
    const enlsvg_new_border *own = sought;
    const enlsvg_vec *points = own->arrangement->points.items;
    const enlsvg_border *other = &own->arrangement->borders.items[line];
    return enlsvg_side(points[other->from], points[other->to],
                       points[other->from == own->from ? own->to : own->from]) < 0;
}

enlsvg_border_node *enlsvg_build_border_tree(const enlsvg_drawing *drawing,
                                             const enlsvg_arrangement *arrangement)
{
    enlsvg_job *job = drawing->job;
    const enlsvg_border *borders = arrangement->borders.items;
    const uint32_t count = arrangement->borders.count;
    enlsvg_border_node *nodes =
        enlsvg_allocate_filled(job, (uint64_t)count + 1, sizeof *nodes, 0xFF);
    uint32_t *first_ending = ENLSVG_NEW_NONES(job, arrangement->points.count);
    uint32_t *next_ending = ENLSVG_NEW(job, count, uint32_t);
    enlsvg_sweep_line sweep_line;
    if (!enlsvg_begin_sweep_line(job, count, &sweep_line))
        return NULL;
    for (uint32_t point = 0, end = 0; point < arrangement->points.count; point++) {
        const uint32_t first = end;
        if (!enlsvg_report_step(drawing, 3, point, arrangement->points.count))
            return NULL;
        for (uint32_t line = first_ending[point]; line != ENLSVG_NONE; line = next_ending[line])
            enlsvg_leave_sweep_line(&sweep_line, line);
        for (; end < count && borders[end].from == point; end++) {
            const enlsvg_new_border own = {arrangement, point, borders[end].to};
            if (!enlsvg_join_sweep_line(&sweep_line, end,
                                        enlsvg_search_sweep_line(&sweep_line, leaves_east, &own)))
                return NULL;
            next_ending[end] = first_ending[own.to];
            first_ending[own.to] = end;
        }
        for (uint32_t line = first; line < end; line++) {
            const uint32_t west = enlsvg_beside(&sweep_line, line, ENLSVG_WEST);
            nodes[line].parent = west == ENLSVG_NONE ? count : west;
            nodes[line].sibling = nodes[nodes[line].parent].child;
            nodes[nodes[line].parent].child = line;
        }
    }
    enlsvg_end_sweep_line(&sweep_line);
    ENLSVG_RELEASE(job, first_ending, next_ending);
    return nodes;
}
