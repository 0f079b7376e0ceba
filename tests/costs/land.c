#include "tests/costs/land.h"

#include <math.h>

static void cover(land *l, enlsvg_door_rect rect, uint8_t wall)
{
    for (uint32_t y = 0; y < rect.height; y++)
        memset(&l->walls[(rect.y + (int)y) * COUNTRY_WIDTH + rect.x], wall, rect.width);
}

static void change_world(land *l, rng *random)
{
    const enlsvg_obstacles_room room = {.struct_bytes = sizeof room,
                                        .most_obstacles = 8,
                                        .most_dug_corners = l->features & LAND_DUG ? 200 : 0};
    const size_t bytes = enlsvg_obstacles_bytes_for(&l->map->map, &room);
    assert_status(enlsvg_obstacles_init_for(&l->map->map, &room, zeroed(bytes, 1), bytes, &l->set),
                  ENLSVG_OK);
    for (int i = 0; i < 5 && l->features & LAND_DUG; i++) {
        const enlsvg_door_rect rect = country_rectangle(random, 4);
        assert_status(enlsvg_dig_rectangle(l->set, rect.x, rect.y, rect.width, rect.height),
                      ENLSVG_OK);
        cover(l, rect, 0);
    }
    for (int i = 0; i < 6 && l->features & LAND_OBSTACLES; i++) {
        const enlsvg_door_rect rect = country_rectangle(random, 3);
        enlsvg_obstacle_id id;
        assert_status(enlsvg_add_rectangle(l->set, rect.x, rect.y, rect.width, rect.height, &id),
                      ENLSVG_OK);
        cover(l, rect, 1);
    }
    l->set_workspace = zeroed(enlsvg_obstacles_query_bytes(l->set), 1);
    assert_status(enlsvg_use_obstacles(l->query, l->set, l->set_workspace,
                                       enlsvg_obstacles_query_bytes(l->set)),
                  ENLSVG_OK);
}

land *land_new(rng *random, int features)
{
    land *l = zeroed(1, sizeof *l);
    const enlsvg_bake_options options = {
        .struct_bytes = sizeof options,
        .jobs = 1,
        .compression = 1,
        .diagonal_gaps = (features & LAND_OPEN_GAPS) != 0,
        .agent_radius = features & LAND_RADIUS ? 0.3 : 0,
        .agent_shape = features & LAND_RADIUS && rng_percent(random, 50),
        .diggable = (features & LAND_DUG) != 0,
        .index = features & LAND_NO_INDEX ? (uint32_t)rng_between(random, 1, 2) : 0};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    l->features = features;
    country_make(&l->country, random, features);
    memcpy(l->walls, l->country.tiles, sizeof l->walls);
    if (enlsvg_bake(&l->country.source, &options, &baked) != ENLSVG_OK)
        fail_msg("%s", baked.message);
    l->map = opened_new(baked.bytes, baked.size_bytes, 0);
    enlsvg_bake_free(&baked);
    assert_status(enlsvg_new_query(&l->map->map, &l->owned), ENLSVG_OK);
    l->query = l->owned->query;
    if (features & (LAND_OBSTACLES | LAND_DUG))
        change_world(l, random);
    if (features & LAND_CLOSED) {
        assert_status(enlsvg_set_door(l->query, 0, 1), ENLSVG_OK);
        cover(l, l->country.door, 1);
    }
    return l;
}

void land_free(land *l)
{
    enlsvg_free_query(l->owned);
    opened_free(l->map);
    free(l->set);
    free(l->set_workspace);
    free(l);
}

static double tile_cost(const land *l, int x, int y)
{
    const int tile = y * COUNTRY_WIDTH + x;
    if (x < 0 || y < 0 || x >= COUNTRY_WIDTH || y >= COUNTRY_HEIGHT || l->walls[tile])
        return HUGE_VAL;
    return l->country.tiles[tile] ? 1 : l->country.costs[tile];
}

static bool is_closed_pinch(const land *l, int column, int row)
{
    const int x = column / LAND_PARTS, y = row / LAND_PARTS;
    const bool wall = isinf(tile_cost(l, x, y));
    return !(l->features & LAND_OPEN_GAPS) && column % LAND_PARTS == 0 && row % LAND_PARTS == 0 &&
           wall == !!isinf(tile_cost(l, x - 1, y - 1)) && wall != !!isinf(tile_cost(l, x - 1, y)) &&
           wall != !!isinf(tile_cost(l, x, y - 1));
}

enlsvg_point land_pick(const land *l, rng *random)
{
    for (double cost;;) {
        const int column = rng_between(random, 0, LAND_COLUMNS - 1),
                  row = rng_between(random, 0, LAND_ROWS - 1);
        const enlsvg_point point = {(double)column / LAND_PARTS, (double)row / LAND_PARTS};
        if (!is_closed_pinch(l, column, row) && enlsvg_cost_at(l->query, point, &cost) == ENLSVG_OK)
            return point;
    }
}

static bool lower(double *cost, double other)
{
    const bool is_lower = other < *cost - 1e-9;
    *cost = is_lower ? other : *cost;
    return is_lower;
}

static bool cross_tile(const land *l, int x, int y, reference *r)
{
    enum { SIDE = LAND_PARTS + 1 };
    const double rate = tile_cost(l, x, y);
    bool has_changed = false;
    for (int to = 0; to < SIDE * SIDE && !isinf(rate); to++) {
        const int column = x * LAND_PARTS + to % SIDE, row = y * LAND_PARTS + to / SIDE;
        for (int from = is_closed_pinch(l, column, row) ? SIDE * SIDE : 0; from < SIDE * SIDE;
             from++) {
            const int across = from % SIDE - to % SIDE, down = from / SIDE - to / SIDE;
            has_changed |= lower(&r->costs[row][column],
                                 r->costs[row + down][column + across] +
                                     rate * sqrt(across * across + down * down) / LAND_PARTS);
        }
    }
    return has_changed;
}

static bool take_link(const land *l, uint32_t end, reference *r)
{
    const enlsvg_bake_link *link = &l->country.links[end / 2];
    const enlsvg_point from = end % 2 ? link->to : link->from, to = end % 2 ? link->from : link->to;
    return !(end % 2 && link->one_way) && !(end < 2 && l->features & LAND_CLOSED) &&
           !isinf(tile_cost(l, (int)to.x, (int)to.y)) &&
           lower(&r->costs[(int)(to.y * LAND_PARTS)][(int)(to.x * LAND_PARTS)],
                 reference_at(r, from) + link->cost);
}

void land_reference(const land *l, enlsvg_point start, reference *made)
{
    for (int i = 0; i < LAND_ROWS * LAND_COLUMNS; i++)
        made->costs[i / LAND_COLUMNS][i % LAND_COLUMNS] = HUGE_VAL;
    made->costs[(int)(start.y * LAND_PARTS)][(int)(start.x * LAND_PARTS)] = 0;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int i = -COUNTRY_TILES + 1; i < COUNTRY_TILES; i++)
            has_changed |= cross_tile(l, abs(i) % COUNTRY_WIDTH, abs(i) / COUNTRY_WIDTH, made);
        for (uint32_t end = 0; end < 2 * l->country.source.link_count; end++)
            has_changed |= take_link(l, end, made);
    }
}

/* How far a point is inside a triangle; negative outside. */
static double depth_in(const enlsvg_point *p, double x, double y)
{
    const double area =
        (p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[1].y - p[0].y) * (p[2].x - p[0].x);
    double depth = HUGE_VAL;
    for (int i = 0, j = 2; i < 3; j = i++) {
        const double across = p[i].x - p[j].x, down = p[i].y - p[j].y;
        depth = fmin(depth, (across * (y - p[j].y) - down * (x - p[j].x)) /
                                copysign(sqrt(across * across + down * down), area));
    }
    return depth;
}

/* Slanted borders are rounded to the grid, so a sample has a least and a most. */
static void sample(const land *l, double x, double y, double costs[2])
{
    const double aside = l->features & COUNTRY_SHAPES ? 2.0 / 256 : 1e-7;
    costs[0] = HUGE_VAL;
    costs[1] = 0;
    for (int corner = 0; corner < 4; corner++) {
        const double cost = tile_cost(l, (int)floor(x + (corner % 2 ? aside : -aside)),
                                      (int)floor(y + (corner / 2 ? aside : -aside)));
        costs[0] = fmin(costs[0], cost);
        costs[1] = isinf(cost) ? costs[1] : fmax(costs[1], cost);
    }
    assert_false(isinf(costs[0]));
    costs[1] = l->features & COUNTRY_SHAPES ? costs[1] : costs[0];
    for (uint32_t index = 0; index < l->country.source.cost_area_count; index++) {
        const enlsvg_cost_area *area = &l->country.areas[index];
        const double depth = depth_in(area->points, x, y);
        if (depth > -aside) {
            costs[0] = depth > aside ? area->cost : fmin(costs[0], area->cost);
            costs[1] = depth > aside ? area->cost : fmax(costs[1], area->cost);
        }
    }
}

static void add_samples(const land *l, enlsvg_point a, enlsvg_point b, double sums[2])
{
    const double length = hypot(b.x - a.x, b.y - a.y);
    const int count = (int)(length * 1000) + 100;
    for (int i = 0; i < count; i++) {
        double costs[2];
        sample(l, a.x + (b.x - a.x) * (i + 0.5) / count, a.y + (b.y - a.y) * (i + 0.5) / count,
               costs);
        sums[0] += costs[0] * length / count;
        sums[1] += costs[1] * length / count;
    }
}

void land_check_path(const land *l, const enlsvg_path *path)
{
    double sums[2] = {0, 0}, said;
    assert_status(enlsvg_path_cost(l->query, path->points, path->point_count, path->links,
                                   path->link_count, &said),
                  ENLSVG_OK);
    assert_true(fabs(said - path->length) < 1e-5);
    for (size_t i = 0, link = 0; i + 1 < path->point_count; i++) {
        if (link < path->link_count && path->links[link].point == i) {
            sums[0] += l->country.links[path->links[link].link].cost;
            sums[1] += l->country.links[path->links[link++].link].cost;
        } else {
            add_samples(l, path->points[i], path->points[i + 1], sums);
        }
    }
    if (path->length < sums[0] - 0.02 || path->length > sums[1] + 0.02)
        fail_msg("a length of %f, where the ground gives %f to %f", path->length, sums[0], sums[1]);
}
