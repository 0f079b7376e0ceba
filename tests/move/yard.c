#include "tests/move/yard.h"

#include "lib/runtime/api/query.h"
#include "tests/support/mosaic.h"

static opened *bake_mosaic(rng *random, int ramp, bool has_stars)
{
    mosaic *m = has_stars ? mosaic_stars(random, 1 + ramp / 3)
                          : mosaic_shards(random, 6 + ramp / 10, 3 + ramp / 5);
    const enlsvg_bake_options options = {.compression = ENLSVG_COMPRESS_NONE, .jobs = 1};
    enlsvg_bake_result result;
    assert_status(mosaic_bake(m, options, MOSAIC_KEEP_DOORS, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    const uint8_t closed = rng_percent(random, 50) ? 0 : (uint8_t)rng_next(random);
    assert_status(enlsvg_set_doors(o->query, &closed, 1), ENLSVG_OK);
    enlsvg_bake_free(&result);
    free(m);
    return o;
}

static void list_walls(yard *y)
{
    const enlsvg_space *space = &y->query->router.space;
    y->rim.open_gaps = space->open_gaps;
    for (uint32_t triangle = 0; triangle < space->mesh->header.triangle_count; triangle++) {
        for (uint32_t edge = 0; edge < 3 && !enlsvg_is_blocked(space, triangle); edge++) {
            const enlsvg_vec a = enlsvg_vertex_of(space->mesh, triangle, enlsvg_next(edge));
            const enlsvg_vec b = enlsvg_vertex_of(space->mesh, triangle, enlsvg_previous(edge));
            if (!enlsvg_is_passable(space, space->mesh->triangles[triangle].neighbour[edge]))
                rim_add(&y->rim, (spot){a.x, a.y}, (spot){b.x, b.y});
        }
    }
}

yard *yard_new(rng *random, int ramp)
{
    yard *y = zeroed(1, sizeof *y);
    const int kind = rng_below(random, 6);
    y->random = random;
    if (kind < 4) {
        y->world = world_new(random, ramp * 2 / 3, kind == 3 ? WORLD_SLANTED : 0);
        for (int edits = rng_below(random, 16); edits > 0; edits--)
            world_edit(y->world);
        y->set = kind == 0 ? NULL : y->world->set;
    }
    y->opened = y->world ? y->world->opened : bake_mosaic(random, ramp, kind == 4);
    y->query = y->opened->query;
    if (!y->set)
        assert_status(enlsvg_use_obstacles(y->query, NULL, NULL, 0), ENLSVG_OK);
    list_walls(y);

    /* Turned, mirrored and far from its origin. */
    const bool is_in_source = rng_percent(random, 30);
    const enlsvg_frame frame = {{7000.1, -300.7}, {0.03, 0.04}, {0.04, -0.03}};
    y->tile_length = is_in_source ? 0.05 : 1;
    if (is_in_source) {
        memcpy((void *)y->query->router.contents->meta->frame, &frame, sizeof frame);
        assert_status(enlsvg_set_units(y->query, ENLSVG_UNITS_SOURCE), ENLSVG_OK);
    }
    return y;
}

void yard_free(yard *y)
{
    if (y->world)
        world_free(y->world);
    else
        opened_free(y->opened);
    rim_free(&y->rim);
    free(y);
}

enlsvg_point yard_in(const yard *y, enlsvg_point point)
{
    point = (enlsvg_point){point.x + y->opened->info.min_x, point.y + y->opened->info.min_y};
    return y->tile_length == 1 ? point : enlsvg_to_world(&y->opened->map, point);
}

enlsvg_point yard_step_in(const yard *y, enlsvg_point step)
{
    const enlsvg_point turned = {0.03 * step.x + 0.04 * step.y, 0.04 * step.x - 0.03 * step.y};
    return y->tile_length == 1 ? step : turned;
}

enlsvg_point yard_out(const yard *y, enlsvg_point point)
{
    point = y->tile_length == 1 ? point : enlsvg_to_tiles(&y->opened->map, point);
    return (enlsvg_point){point.x - y->opened->info.min_x, point.y - y->opened->info.min_y};
}

double yard_fraction(const yard *y)
{
    return (rng_below(y->random, 1 << 30) + 0.5) / (1 << 30);
}

stance yard_stance(const yard *y, enlsvg_point point)
{
    const enlsvg_info *info = &y->opened->info;
    const spot at = {llround((point.x + info->min_x) * TILE) - (int64_t)info->min_x * TILE,
                     llround((point.y + info->min_y) * TILE) - (int64_t)info->min_y * TILE};
    return rim_stance(&y->rim, at);
}

bool yard_pick_free(const yard *y, enlsvg_point *point)
{
    for (int tries = 0; tries < 50 && y->rim.wall_count > 0; tries++) {
        const int step = rng_percent(y->random, 40) ? TILE / 2 : 1;
        spot at = y->rim.walls[rng_below(y->random, y->rim.wall_count)].from;
        if (rng_percent(y->random, 80)) {
            at.x = step * rng_below(y->random, y->opened->info.width * TILE / step + 1);
            at.y = step * rng_below(y->random, y->opened->info.height * TILE / step + 1);
        }
        *point = point_of(at);
        if (rim_stance(&y->rim, at).fan != FAN_BLOCKED)
            return true;
    }
    return false;
}

double yard_wall_distance(const yard *y, enlsvg_point point)
{
    double least = INFINITY;
    for (int i = 0; i < y->rim.wall_count; i++) {
        const enlsvg_point a = point_of(y->rim.walls[i].from), b = point_of(y->rim.walls[i].to);
        const double dx = b.x - a.x, dy = b.y - a.y;
        const double share =
            fmin(fmax(((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy), 0), 1);
        least = fmin(least, gap(point, (enlsvg_point){a.x + share * dx, a.y + share * dy}));
    }
    return least;
}

bool yard_is_in_wall(const yard *y, enlsvg_point point)
{
    bool is_inside = false;
    for (int i = 0; i < y->rim.wall_count; i++) {
        const enlsvg_point a = point_of(y->rim.walls[i].from), b = point_of(y->rim.walls[i].to);
        is_inside ^= (a.y <= point.y) != (b.y <= point.y) &&
                     point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return !is_inside && yard_wall_distance(y, point) > 1e-8;
}

double yard_length(const yard *y, enlsvg_point from, enlsvg_point to)
{
    double length;
    return enlsvg_find_length(y->query, yard_in(y, from), yard_in(y, to), &length) == ENLSVG_OK
               ? length / y->tile_length
               : INFINITY;
}
