/* From a source to its arrangements: unite what was drawn, grow it, and unite that. */
#include "lib/bake/grid.h"
#include "lib/bake/shapes/drawing.h"

/* Thickening one hairline can flatten a sliver beside it, and so make another. */
enum { MOST_ROUNDS = 32 };

void enlsvg_free_arrangement(enlsvg_job *job, enlsvg_arrangement *arrangement)
{
    ENLSVG_RELEASE(job, arrangement->points.items, arrangement->borders.items,
                   arrangement->sets.items);
    *arrangement = (enlsvg_arrangement){0};
}

/* Drops the borders that separate nothing, and joins those in line. `degrees` starts as zeros. */
static void join_borders(enlsvg_arrangement *arrangement, uint32_t *degrees, uint32_t *arriving)
{
    enlsvg_border *borders = arrangement->borders.items;
    const enlsvg_vec *points = arrangement->points.items;
    const uint32_t count = arrangement->borders.count;
    for (uint32_t index = 0; index < count; index++) {
        const bool parts = borders[index].ground[0] != borders[index].ground[1];
        degrees[borders[index].from] += parts;
        degrees[borders[index].to] += parts;
    }
    arrangement->borders.count = 0;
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
            kept = arrangement->borders.count++;
            borders[kept] = border;
        }
        arriving[border.to] = kept;
    }
}

bool enlsvg_tidy_arrangement(enlsvg_job *job, enlsvg_arrangement *arrangement)
{
    const uint32_t count = arrangement->points.count;
    uint32_t *degrees = ENLSVG_NEW_ZEROS(job, count, uint32_t);
    uint32_t *numbers = ENLSVG_NEW_NONES(job, count);
    if (!enlsvg_job_ok(job))
        return false;
    join_borders(arrangement, degrees, numbers);
    arrangement->points.count = 0;
    for (uint32_t point = 0; point < count; point++) {
        numbers[point] = arrangement->points.count;
        if (degrees[point] > 0)
            arrangement->points.items[arrangement->points.count++] =
                arrangement->points.items[point];
    }
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        enlsvg_border *border = &arrangement->borders.items[index];
        border->from = numbers[border->from];
        border->to = numbers[border->to];
    }
    ENLSVG_RELEASE(job, degrees, numbers);
    return arrangement->points.count <= ENLSVG_MAX_TURNS || enlsvg_refuse_turns(job);
}

/* Uses up the drawing. */
static bool unite(enlsvg_drawing *drawing, bool plugs, enlsvg_arrangement *arrangement,
                  enlsvg_hairlines *hairlines)
{
    enlsvg_job *job = drawing->job;
    enlsvg_snapped snapped = {0};
    if (!enlsvg_snap(drawing, &snapped) ||
        !enlsvg_fill(drawing, &snapped, arrangement, hairlines) ||
        !enlsvg_plug_pinches(drawing, &snapped, plugs, arrangement, hairlines))
        return false;
    ENLSVG_RELEASE(job, snapped.hot_pixels.items, snapped.pieces.items, drawing->parts.items,
                   drawing->rings.items, drawing->segments.items, drawing->squeezes.items);
    return enlsvg_tidy_arrangement(job, arrangement);
}

static bool make_with_doors(enlsvg_job *job, const enlsvg_bake_source *source,
                            const enlsvg_meta *meta, const enlsvg_door_list *doors,
                            enlsvg_arrangement *arrangement)
{
    const bool has_open_gaps = job->options.diagonal_gaps == ENLSVG_GAPS_OPEN;
    const uint32_t door_count = doors->names.offsets.count;
    enlsvg_drawing drawing = {.job = job, .door_count = door_count};
    enlsvg_hairlines hairlines = {0};
    enlsvg_body body;
    const uint32_t radius = job->snapshot == NULL ? meta->agent_radius : 0; /* It has grown. */
    enlsvg_make_body(radius, meta->agent_shape == ENLSVG_AGENT_DISC, &body);
    const bool plugs = has_open_gaps && body.count == 0;
    if (!enlsvg_report_round(&drawing, 0) ||
        !enlsvg_draw_source(&drawing, source, meta, doors, &hairlines) ||
        !unite(&drawing, plugs, arrangement, &hairlines))
        return false;
    for (uint32_t round = 1;
         arrangement->borders.count > 0 && (body.count > 0 || hairlines.count > 0); round++) {
        if (round == MOST_ROUNDS)
            return enlsvg_fail(
                job, ENLSVG_TOO_LARGE,
                "too many walls thinner than the grid's step lie together near (%.9g, "
                "%.9g); simplify them, or use smaller tiles",
                enlsvg_tiles_of(meta,
                                meta->min_x + (double)hairlines.items[0].from.x / ENLSVG_CELL),
                enlsvg_tiles_of(meta,
                                meta->min_y + (double)hairlines.items[0].from.y / ENLSVG_CELL));
        drawing = (enlsvg_drawing){.job = job, .round = round, .door_count = door_count};
        if (!enlsvg_draw_grown(&drawing, arrangement, &hairlines, &body))
            return false;
        enlsvg_free_arrangement(job, arrangement);
        body.count = hairlines.count = 0;
        if (!unite(&drawing, plugs, arrangement, &hairlines))
            return false;
    }
    enlsvg_release(job, hairlines.items);
    return true;
}

static bool leave_out_doors(enlsvg_job *job, const enlsvg_arrangement *whole,
                            enlsvg_arrangement *base)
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
    return enlsvg_tidy_arrangement(job, base);
}

bool enlsvg_make_arrangement(enlsvg_job *job, const enlsvg_bake_source *source,
                             const enlsvg_meta *meta, const enlsvg_door_list *doors,
                             enlsvg_arrangement *base, enlsvg_arrangement *door_layer)
{
    *base = *door_layer = (enlsvg_arrangement){0};
    if (doors->names.offsets.count == 0)
        return make_with_doors(job, source, meta, doors, base);
    return make_with_doors(job, source, meta, doors, door_layer) &&
           leave_out_doors(job, door_layer, base);
}
