#include "tests/support/mosaic.h"

static mosaic *new_mosaic(rng *random, int side)
{
    mosaic *m = zeroed(1, sizeof *m);
    m->side = side;
    m->open_gaps = rng_percent(random, 50);
    m->pieces[m->count++] = (mosaic_piece){
        {{0, 0}, {side, 0}, {side, side}, {0, side}}, 4, ENLSVG_SHAPE_FLOOR, MOSAIC_NO_DOOR};
    return m;
}

static void maybe_add(rng *random, mosaic *m, const enlsvg_point corners[3], int percent)
{
    mosaic_piece p = {{corners[0], corners[1], corners[2]}, 3, ENLSVG_SHAPE_WALL, MOSAIC_NO_DOOR};
    if (rng_percent(random, percent))
        m->pieces[m->count++] = p;
    for (p.door = 0; p.door < MOSAIC_DOORS; p.door++)
        if (rng_percent(random, percent / 5))
            m->pieces[m->count++] = p;
}

mosaic *mosaic_stars(rng *random, int ramp)
{
    int reach = 1 + rng_below(random, 3), blocks = 1 + ramp / (reach == 1 ? 25 : 50);
    int step = reach == 1 ? 1 + rng_below(random, 2) : 1, percent = 5 + rng_below(random, 35);
    mosaic *m = new_mosaic(random, 2 * reach * blocks);
    for (int block = 0; block < blocks * blocks; block++) {
        int x = (2 * (block % blocks) + 1) * reach, y = (2 * (block / blocks) + 1) * reach;
        for (int turn = 0, c = 1, s = 0; turn < 4; turn++) {
            for (int at = -reach; at < reach; at += step) {
                enlsvg_point slice[3] = {{x, y}};
                for (int end = 0, along = at; end < 2; end++, along += step)
                    slice[1 + end] =
                        (enlsvg_point){x + c * reach - s * along, y + s * reach + c * along};
                maybe_add(random, m, slice, percent);
            }
            int old = c;
            c = -s;
            s = old;
        }
    }
    return m;
}

enlsvg_point mosaic_pick_point(rng *random, int side)
{
    static const int fineness[] = {1, 2, 4, 256};
    int parts = fineness[rng_below(random, COUNT_OF(fineness))];
    double x = rng_below(random, side * parts + 1), y = rng_below(random, side * parts + 1);
    return (enlsvg_point){x / parts, y / parts};
}

static enlsvg_point pick_near(rng *random, enlsvg_point point, int units)
{
    point.x += (double)rng_between(random, -units, units) / TILE;
    point.y += (double)rng_between(random, -units, units) / TILE;
    return point;
}

mosaic *mosaic_shards(rng *random, int side, int count)
{
    mosaic *m = new_mosaic(random, side);
    for (; m->count <= count; m->count++) {
        mosaic_piece *p = &m->pieces[m->count];
        p->points[0] = rng_percent(random, 40) ? m->pieces[rng_below(random, m->count)].points[0]
                                               : mosaic_pick_point(random, side);
        p->points[1] = pick_near(random, p->points[0], side * TILE / 3);
        p->points[2] =
            pick_near(random, p->points[1], rng_percent(random, 30) ? 3 : side * TILE / 6);
        p->point_count = 3;
        p->kind = rng_percent(random, 20) ? ENLSVG_SHAPE_LINE : ENLSVG_SHAPE_WALL;
        p->door = rng_percent(random, 35) ? rng_below(random, MOSAIC_DOORS) : MOSAIC_NO_DOOR;
    }
    return m;
}

enlsvg_status mosaic_bake(const mosaic *m, enlsvg_bake_options options, int closed,
                          enlsvg_bake_result *result)
{
    static const char *const names[MOSAIC_DOORS] = {"0", "1", "2", "3"};
    enlsvg_shape *shapes = zeroed(m->count, sizeof *shapes);
    enlsvg_point(*points)[4] = zeroed(m->count, sizeof *points);
    const double scale = m->shift < 0 ? 1 << -m->shift : 1.0 / (1 << m->shift);
    enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                 .width = (uint32_t)(m->side * scale),
                                 .height = (uint32_t)(m->side * scale),
                                 .shapes = shapes,
                                 .grid_step = m->shift != 0 ? scale / TILE : 0};
    for (const mosaic_piece *p = m->pieces; p < m->pieces + m->count; p++) {
        bool is_door = p->door != MOSAIC_NO_DOOR && closed == MOSAIC_KEEP_DOORS;
        enlsvg_point *scaled = points[p - m->pieces];
        for (uint32_t i = 0; i < p->point_count; i++)
            scaled[i] = (enlsvg_point){p->points[i].x * scale, p->points[i].y * scale};
        if (is_door || p->door == MOSAIC_NO_DOOR || (closed >> p->door & 1))
            shapes[source.shape_count++] = (enlsvg_shape){p->kind, p->point_count, scaled,
                                                          .door = is_door ? names[p->door] : NULL};
    }
    options.struct_bytes = sizeof options;
    options.diagonal_gaps = m->open_gaps ? ENLSVG_GAPS_OPEN : ENLSVG_GAPS_CLOSED;
    *result = (enlsvg_bake_result){.struct_bytes = sizeof *result};
    enlsvg_status status = enlsvg_bake(&source, &options, result);
    free(points);
    free(shapes);
    return status;
}
