/* From a source to its figures: unite what was drawn, grow it, and unite that. */
#include "lib/bake/grid.h"
#include "lib/bake/shapes/drawing.h"

/* Thickening one hair can flatten a sliver beside it, and so make another. */
enum { MOST_ROUNDS = 32 };

void enlsvg_free_figure(enlsvg_job *job, enlsvg_figure *figure)
{
    enlsvg_give_back(job, figure->points.items);
    enlsvg_give_back(job, figure->borders.items);
    enlsvg_give_back(job, figure->sets.items);
    *figure = (enlsvg_figure){0};
}

/* Drops the borders that part nothing, and joins those in line. `degrees` starts as zeros. */
static void join_borders(enlsvg_figure *figure, uint32_t *degrees, uint32_t *arriving)
{
    enlsvg_border *borders = figure->borders.items;
    const enlsvg_vec *points = figure->points.items;
    const uint32_t count = figure->borders.count;
    for (uint32_t index = 0; index < count; index++) {
        const bool parts = borders[index].ground[0] != borders[index].ground[1];
        degrees[borders[index].from] += parts;
        degrees[borders[index].to] += parts;
    }
    figure->borders.count = 0;
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_border border = borders[index];
        uint32_t kept = arriving[border.from];
        if (border.ground[0] == border.ground[1])
            continue;
        if (degrees[border.from] == 2 && kept != ENLSVG_NONE &&
            enlsvg_side(points[borders[kept].from], points[border.from], points[border.to]) == 0) {
            borders[kept].to = border.to;
            degrees[border.from] = 0;
        } else {
            kept = figure->borders.count++;
            borders[kept] = border;
        }
        arriving[border.to] = kept;
    }
}

static bool tidy(enlsvg_job *job, enlsvg_figure *figure)
{
    const uint32_t count = figure->points.count;
    uint32_t *degrees = ENLSVG_TAKE_ZEROS(job, count, uint32_t);
    uint32_t *numbers = ENLSVG_TAKE_NONES(job, count);
    if (!enlsvg_is_well(job))
        return false;
    join_borders(figure, degrees, numbers);
    figure->points.count = 0;
    for (uint32_t point = 0; point < count; point++) {
        numbers[point] = figure->points.count;
        if (degrees[point] > 0)
            figure->points.items[figure->points.count++] = figure->points.items[point];
    }
    for (uint32_t index = 0; index < figure->borders.count; index++) {
        enlsvg_border *border = &figure->borders.items[index];
        border->from = numbers[border->from];
        border->to = numbers[border->to];
    }
    enlsvg_give_back(job, degrees);
    enlsvg_give_back(job, numbers);
    return figure->points.count <= ENLSVG_MAX_TURNS || enlsvg_refuse_turns(job);
}

/* Uses up the drawing. */
static bool unite(enlsvg_drawing *drawing, bool plugs, enlsvg_figure *figure, enlsvg_hairs *hairs)
{
    enlsvg_job *job = drawing->job;
    enlsvg_snapped snapped = {0};
    if (!enlsvg_snap(drawing, &snapped) || !enlsvg_fill(drawing, &snapped, figure, hairs) ||
        !enlsvg_mend(drawing, &snapped, plugs, figure, hairs))
        return false;
    const void *const blocks[] = {snapped.spots.items,    snapped.pieces.items,
                                  drawing->parts.items,   drawing->rings.items,
                                  drawing->strokes.items, drawing->squeezes.items};
    for (size_t index = 0; index < sizeof blocks / sizeof blocks[0]; index++)
        enlsvg_give_back(job, blocks[index]);
    return tidy(job, figure);
}

static bool make_with_doors(enlsvg_job *job, const enlsvg_bake_source *source,
                            const enlsvg_meta *meta, const enlsvg_door_list *doors,
                            enlsvg_figure *figure)
{
    const bool has_open_gaps = job->options.diagonal_gaps == ENLSVG_GAPS_OPEN;
    const uint32_t door_count = doors->names.offsets.count;
    enlsvg_drawing drawing = {.job = job, .door_count = door_count};
    enlsvg_hairs hairs = {0};
    enlsvg_body body;
    enlsvg_make_body(meta->agent_radius, meta->agent_shape == ENLSVG_AGENT_DISC, &body);
    const bool plugs = has_open_gaps && body.count == 0;
    if (!enlsvg_report_round(&drawing, 0) ||
        !enlsvg_draw_source(&drawing, source, meta, doors, &hairs) ||
        !unite(&drawing, plugs, figure, &hairs))
        return false;
    for (uint32_t round = 1; figure->borders.count > 0 && (body.count > 0 || hairs.count > 0);
         round++) {
        if (round == MOST_ROUNDS)
            return enlsvg_fail(
                job, ENLSVG_TOO_LARGE,
                "too many walls thinner than the grid's step lie together near (%.9g, "
                "%.9g); simplify them, or use smaller tiles",
                enlsvg_tiles_of(meta, meta->min_x + (double)hairs.items[0].from.x / ENLSVG_TILE),
                enlsvg_tiles_of(meta, meta->min_y + (double)hairs.items[0].from.y / ENLSVG_TILE));
        drawing = (enlsvg_drawing){.job = job, .round = round, .door_count = door_count};
        if (!enlsvg_draw_grown(&drawing, figure, &hairs, &body))
            return false;
        enlsvg_free_figure(job, figure);
        body.count = hairs.count = 0;
        if (!unite(&drawing, plugs, figure, &hairs))
            return false;
    }
    enlsvg_give_back(job, hairs.items);
    return true;
}

static bool leave_out_doors(enlsvg_job *job, const enlsvg_figure *whole, enlsvg_figure *base)
{
    for (uint32_t index = 0; index < whole->points.count; index++)
        ENLSVG_PUSH(job, &base->points, whole->points.items[index]);
    for (uint32_t index = 0; index < whole->borders.count; index++) {
        enlsvg_border border = whole->borders.items[index];
        for (size_t hand = 0; hand < 2; hand++)
            if (border.ground[hand] != ENLSVG_GROUND_WALL)
                border.ground[hand] = ENLSVG_GROUND_FREE;
        ENLSVG_PUSH(job, &base->borders, border);
    }
    for (uint32_t ground = 0; ground <= ENLSVG_GROUND_WALL; ground++)
        ENLSVG_PUSH(job, &base->sets, whole->sets.items[ground]);
    return tidy(job, base);
}

bool enlsvg_make_figure(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                        const enlsvg_door_list *doors, enlsvg_figure *base,
                        enlsvg_figure *door_layer)
{
    *base = *door_layer = (enlsvg_figure){0};
    if (doors->names.offsets.count == 0)
        return make_with_doors(job, source, meta, doors, base);
    return make_with_doors(job, source, meta, doors, door_layer) &&
           leave_out_doors(job, door_layer, base);
}
