/* Arrangements of seeded shapes, against points tried on the shapes themselves. */
#include "format/body.h"
#include "tests/shapes/sketch.h"

static uint64_t rounds(uint64_t usual)
{
    const char *more = getenv("ENLSVG_SHAPE_ROUNDS");
    return more ? strtoull(more, NULL, 10) : usual;
}

static double size_of(double value)
{
    return value < 0 ? -value : value;
}

typedef struct palette {
    int style;
    double left, top, side;
    enlsvg_point used[SKETCH_SHAPES * SKETCH_POINTS];
    int used_count;
} palette;

enum { ANYWHERE, ON_GRID, ON_HALVES, ON_LATTICE, MIXED, STYLES };

/* Often on or just beside an earlier corner or edge. */
static enlsvg_point pick_point(sketch *s, palette *p)
{
    enlsvg_point at = {p->left + sketch_between(s, 0, p->side),
                       p->top + sketch_between(s, 0, p->side)};
    if (p->used_count > 1 && sketch_below(s, 2)) {
        const enlsvg_point *edge = &p->used[sketch_below(s, p->used_count - 1)];
        double along = sketch_below(s, 5) / 4.0, shake = sketch_below(s, 3);
        at.x = edge[0].x + along * (edge[1].x - edge[0].x) + sketch_between(s, -shake, shake);
        at.y = edge[0].y + along * (edge[1].y - edge[0].y) + sketch_between(s, -shake, shake);
    }
    int style = p->style == MIXED ? sketch_below(s, MIXED) : p->style;
    double grain = style == ON_GRID ? 1 : style == ON_HALVES ? 0.5 : p->side / 6;
    if (style != ANYWHERE)
        at = (enlsvg_point){(double)(int64_t)(at.x / grain) * grain,
                            (double)(int64_t)(at.y / grain) * grain};
    return p->used[p->used_count++] = at;
}

static void add_shape(sketch *s, palette *p, uint32_t kind, const char *door)
{
    sketch_shape(s, kind, door);
    for (int ring = 0; ring == 0 || (ring < 3 && sketch_below(s, 4) == 0); ring++) {
        if (ring > 0)
            sketch_ring(s);
        for (int left = 1 + sketch_below(s, 8); left > 0; left--) {
            enlsvg_point at = pick_point(s, p);
            sketch_point(s, at.x, at.y);
        }
    }
}

/* From a few units across, where all is rounding, to the largest map and far beyond it. */
static sketch *scatter(uint64_t seed, palette *p)
{
    static const double sides[] = {12, 48, 300, 1536, 1536, 9e6, 2.4e8};
    static const char *const doors[] = {"a", "b", "c"};
    double side = sides[seed % COUNT_OF(sides)];
    uint32_t tiles = side > 1e6 ? ENLSVG_MAX_SIDE : 5;
    sketch *s = sketch_new(tiles, tiles, seed);
    double corner = side > 1e8 ? -side / 2 : side < 1000 && sketch_below(s, 2) ? 250 : -side / 12;
    *p = (palette){.style = sketch_below(s, STYLES), .left = corner, .top = corner, .side = side};
    s->source.min_x = sketch_below(s, 3) * -7;
    s->source.min_y = sketch_below(s, 3) * 1000;
    s->options.diagonal_gaps = (uint32_t)sketch_below(s, 2);
    if (tiles == 5 && sketch_below(s, 3) == 0) {
        s->source.tiles = s->tiles;
        for (int tile = 0; tile < 25; tile++)
            s->tiles[tile] = sketch_below(s, 4) == 0 ? 200 : 0;
    }
    for (int left = 1 + sketch_below(s, 7); left > 0; left--) {
        uint32_t kind = (uint32_t)sketch_below(s, 3);
        bool is_door = kind != ENLSVG_SHAPE_FLOOR && sketch_below(s, 3) == 0;
        add_shape(s, p, kind, is_door ? doors[sketch_below(s, 3)] : NULL);
    }
    return s;
}

static double cross(enlsvg_point a, enlsvg_point b, enlsvg_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Whether a square of this half-width about `p` meets the segment. */
static bool is_near(enlsvg_point a, enlsvg_point b, enlsvg_point p, double reach)
{
    double wide = size_of(b.x - a.x), high = size_of(b.y - a.y);
    return size_of(a.x + b.x - 2 * p.x) <= wide + 2 * reach &&
           size_of(a.y + b.y - 2 * p.y) <= high + 2 * reach &&
           size_of(cross(a, b, p)) <= reach * (wide + high);
}

/* Sets `is_close` if an edge is within `reach`. */
static bool shape_covers(const sketch *s, const enlsvg_shape *shape, enlsvg_point p, double reach,
                         bool *is_close)
{
    bool covers = false, is_line = shape->kind == ENLSVG_SHAPE_LINE;
    const enlsvg_point *points = shape->points;
    for (uint32_t ring = 0; ring < shape->ring_count; points += shape->ring_sizes[ring++]) {
        uint32_t size = shape->ring_sizes[ring];
        int winding = 0;
        for (uint32_t index = 0; index < size; index++) {
            enlsvg_point a = sketch_in_units(s, points[index]);
            enlsvg_point b = sketch_in_units(s, points[index + 1 < size ? index + 1
                                                       : is_line        ? index
                                                                        : 0]);
            *is_close |= is_near(a, b, p, reach);
            if ((a.y <= p.y) != (b.y <= p.y) && (cross(a, b, p) > 0) == (b.y > a.y))
                winding += b.y > a.y ? 1 : -1;
        }
        covers = ring == 0 ? winding != 0 : covers && winding == 0;
    }
    return covers && !is_line;
}

static bool is_by_tile_side(double at, double reach)
{
    return (int64_t)((at - reach) / ENLSVG_CELL + 1) != (int64_t)((at + reach) / ENLSVG_CELL + 1);
}

static int ground_as_drawn(const sketch *s, enlsvg_point p, double reach, bool *is_close)
{
    const enlsvg_bake_source *source = &s->source;
    bool has_floors = source->tiles != NULL, is_floor = false, is_wall = false;
    int doors = 0;
    *is_close = is_by_tile_side(p.x, reach) || is_by_tile_side(p.y, reach);
    if (p.x < 0 || p.y < 0 || p.x >= source->width * 256.0 || p.y >= source->height * 256.0)
        return IS_WALL;
    if (source->tiles != NULL)
        is_floor = !source->tiles[(int)p.y / 256 * (int)source->width + (int)p.x / 256];
    for (uint32_t index = 0; index < source->shape_count; index++) {
        const enlsvg_shape *shape = &s->shapes[index];
        has_floors |= shape->kind == ENLSVG_SHAPE_FLOOR;
        if (!shape_covers(s, shape, p, reach, is_close))
            continue;
        is_floor |= shape->kind == ENLSVG_SHAPE_FLOOR;
        is_wall |= shape->kind == ENLSVG_SHAPE_WALL && !shape->door;
        doors |= shape->door ? 1 << (shape->door[0] - 'a') : 0;
    }
    return is_wall || (has_floors && !is_floor) ? IS_WALL : doors;
}

static enlsvg_point sample(sketch *s, const palette *p, double spread)
{
    const enlsvg_point *edge = &p->used[sketch_below(s, p->used_count)];
    double along = sketch_below(s, 3) ? sketch_between(s, 0, 1) : 0;
    spread = sketch_below(s, 4) ? spread : p->side;
    return (enlsvg_point){
        edge[0].x + along * (edge[1].x - edge[0].x) + sketch_between(s, -spread, spread),
        edge[0].y + along * (edge[1].y - edge[0].y) + sketch_between(s, -spread, spread)};
}

TEST(away_from_edges_the_ground_is_as_drawn)
{
    long compared = 0;
    for (uint64_t seed = 0; seed < rounds(1500); seed++) {
        palette p;
        sketch *s = scatter(seed, &p);
        sketch_make_well(s);
        for (int tries = 0; tries < 100; tries++) {
            bool is_close;
            enlsvg_point at = sample(s, &p, 10);
            int expected = ground_as_drawn(s, at, 4, &is_close);
            compared += !is_close;
            sketch_check(s, is_close || ground_in_arrangement(s, &s->whole, at) == expected);
            sketch_check(s, is_close || ground_in_arrangement(s, &s->base, at) ==
                                            (expected == IS_WALL ? IS_WALL : 0));
        }
        sketch_free(s);
    }
    assert_true(compared > 30 * (long)rounds(1500));
}

static enlsvg_point point_of(const enlsvg_arrangement *arrangement, uint32_t index)
{
    return (enlsvg_point){arrangement->points.items[index].x, arrangement->points.items[index].y};
}

/* Whether the body about `p`, made `more` units larger along the axes, meets the segment. */
static bool body_meets(const enlsvg_body *body, double more, enlsvg_point p, enlsvg_point a,
                       enlsvg_point b)
{
    for (uint32_t index = 0; index <= body->count; index++) {
        enlsvg_point side = {b.x - a.x, b.y - a.y};
        if (index < body->count) {
            enlsvg_vec step =
                enlsvg_minus(body->corners[(index + 1) % body->count], body->corners[index]);
            side = (enlsvg_point){step.x, step.y};
        }
        double reach = 0;
        for (uint32_t corner = 0; corner < body->count; corner++) {
            double out = side.x * body->corners[corner].y - side.y * body->corners[corner].x;
            reach = out > reach ? out : reach;
        }
        reach += more * (size_of(side.x) + size_of(side.y));
        double first = side.x * (a.y - p.y) - side.y * (a.x - p.x);
        double second = side.x * (b.y - p.y) - side.y * (b.x - p.x);
        if ((first > reach && second > reach) || (first < -reach && second < -reach))
            return false;
    }
    return true;
}

/* IS_WALL has every bit, so grounds add up by or. */
static int ground_under_body(const sketch *s, const enlsvg_body *body, double more, enlsvg_point p)
{
    int ground = ground_in_arrangement(s, &s->whole, p);
    for (uint32_t index = 0; index < s->whole.borders.count && ground != IS_WALL; index++) {
        const enlsvg_border *border = &s->whole.borders.items[index];
        if (body_meets(body, more, p, point_of(&s->whole, border->from),
                       point_of(&s->whole, border->to)))
            ground |= ground_bits(s, &s->whole, border->ground[0]) |
                      ground_bits(s, &s->whole, border->ground[1]);
    }
    return ground;
}

TEST(a_point_is_blocked_where_the_body_would_touch)
{
    long free_points = 0;
    for (uint64_t seed = 0; seed < rounds(500); seed++) {
        palette p;
        sketch *bare = scatter(seed, &p), *s = scatter(seed, &p);
        uint32_t radius = 8 + (uint32_t)sketch_below(s, p.side > 1e6 ? 262000 : 150);
        enlsvg_body body;
        s->options.agent_radius = radius / 256.0;
        s->options.agent_shape = (uint32_t)sketch_below(s, 2);
        enlsvg_make_body(radius, s->options.agent_shape == ENLSVG_AGENT_DISC, &body);
        sketch_make_well(bare);
        sketch_make_well(s);
        for (int tries = 0; tries < 100; tries++) {
            enlsvg_point at = sample(s, &p, 1.5 * radius);
            int ground = ground_in_arrangement(s, &s->whole, at);
            free_points += ground != IS_WALL;
            sketch_check(s, (ground_under_body(bare, &body, -4, at) & ~ground) == 0);
            sketch_check(s, (ground & ~ground_under_body(bare, &body, 3, at)) == 0);
        }
        sketch_free(bare);
        sketch_free(s);
    }
    assert_true(free_points > 5 * (long)rounds(500));
}

/* Whether the outline of the plain floor runs, by any way, from the left edge to the right. */
static bool floor_spans_map(const sketch *s)
{
    const enlsvg_arrangement *arrangement = &s->whole;
    bool *reached = zeroed(arrangement->points.count, sizeof *reached), spans = false;
    for (bool spreads = true; spreads;) {
        spreads = false;
        for (uint32_t end = 0; end < 2 * arrangement->borders.count; end++) {
            const enlsvg_border *border = &arrangement->borders.items[end / 2];
            uint32_t from = end % 2 ? border->from : border->to;
            uint32_t to = end % 2 ? border->to : border->from;
            if ((border->ground[0] != ENLSVG_GROUND_FREE &&
                 border->ground[1] != ENLSVG_GROUND_FREE) ||
                reached[to] || !(reached[from] || arrangement->points.items[from].x < 9))
                continue;
            reached[to] = spreads = true;
            spans |= arrangement->points.items[to].x > (int32_t)s->source.width * ENLSVG_CELL - 9;
        }
    }
    free(reached);
    return spans;
}

/* From the top of the map to the bottom, at most a step or so thick. */
static void add_barrier(sketch *s, palette *p, double height)
{
    enum { BENDS = 6 };
    int form = sketch_below(s, 3);
    double thickness = sketch_between(s, 0.05, 1.5);
    enlsvg_point spine[BENDS];
    for (int bend = 0; bend < BENDS; bend++) {
        double y = p->top + p->side * (bend - sketch_between(s, 0.1, 0.9)) / (BENDS - 2);
        spine[bend] = (enlsvg_point){pick_point(s, p).x, bend == 0          ? 0
                                                         : bend < BENDS - 1 ? y
                                                                            : height};
        p->used[p->used_count - 1] = spine[bend];
    }
    if (form == 0) {
        sketch_shape(s, ENLSVG_SHAPE_FLOOR, NULL);
        sketch_box(s, 0, 0, s->source.width * 256.0, height);
        sketch_ring(s);
    } else {
        sketch_shape(s, form == 1 ? ENLSVG_SHAPE_WALL : ENLSVG_SHAPE_LINE,
                     sketch_below(s, 3) ? NULL : "a");
    }
    for (int bend = 0; bend < BENDS; bend++)
        sketch_point(s, spine[bend].x, spine[bend].y);
    for (int bend = BENDS - 1; bend >= 0 && form < 2; bend--)
        sketch_point(s, spine[bend].x + thickness, spine[bend].y);
}

TEST(no_barrier_leaks_even_at_a_point)
{
    for (uint64_t seed = 0; seed < rounds(2000); seed++) {
        sketch *s = sketch_new(3, 2, seed);
        palette p = {
            .style = sketch_below(s, STYLES), .left = 300, .top = 100, .side = seed % 2 ? 12 : 180};
        s->options.diagonal_gaps = ENLSVG_GAPS_OPEN;
        s->options.agent_radius = seed % 5 == 0 ? sketch_below(s, 5) / 256.0 : 0;
        s->options.agent_shape = (uint32_t)sketch_below(s, 2);
        add_barrier(s, &p, 512);
        for (int left = sketch_below(s, 3); left > 0; left--)
            add_shape(s, &p, ENLSVG_SHAPE_WALL, sketch_below(s, 2) ? NULL : "b");
        sketch_make_well(s);
        sketch_check(s, !floor_spans_map(s));
        sketch_free(s);
    }
}

/* Cuts a triangle in two from a corner, again and again, so that corners lie on other's edges. */
static void add_shards(sketch *s, uint32_t kind, const enlsvg_point whole[3], int count)
{
    enlsvg_point shards[SKETCH_SHAPES][3] = {{whole[0], whole[1], whole[2]}};
    for (int made = 1; made < count; made++) {
        enlsvg_point *old = shards[sketch_below(s, made)];
        int apex = sketch_below(s, 3);
        enlsvg_point a = old[(apex + 1) % 3], b = old[(apex + 2) % 3];
        double along = sketch_between(s, 0.3, 0.7);
        memcpy(shards[made], old, sizeof shards[made]);
        shards[made][(apex + 1) % 3] = old[(apex + 2) % 3] =
            (enlsvg_point){a.x + along * (b.x - a.x), a.y + along * (b.y - a.y)};
    }
    for (int shard = 0; shard < count; shard++) {
        sketch_shape(s, kind, NULL);
        for (int corner = 0, step = 1 + sketch_below(s, 2); corner < 3; corner++)
            sketch_point(s, shards[shard][corner * step % 3].x, shards[shard][corner * step % 3].y);
    }
}

/* What is left is one outline, all of which lies along the whole triangle's. */
TEST(shards_join_with_no_sliver_between)
{
    for (uint64_t seed = 0; seed < rounds(1000); seed++) {
        sketch *s = sketch_new(400, 400, seed);
        enlsvg_point whole[3] = {{2000, 2000}, {90000, 20000}, {30000, 90000}};
        for (int corner = 0; corner < 3; corner++) {
            whole[corner].x += seed % 4 < 2 ? sketch_below(s, 999) : sketch_between(s, 0, 999);
            whole[corner].y += seed % 4 < 2 ? sketch_below(s, 999) : sketch_between(s, 0, 999);
        }
        add_shards(s, seed % 2 ? ENLSVG_SHAPE_FLOOR : ENLSVG_SHAPE_WALL, whole, 16);
        sketch_make_well(s);
        sketch_check(s, s->base.points.count >= 3 && s->base.points.count == s->base.borders.count);
        for (uint32_t index = 0; index < s->base.points.count; index++) {
            enlsvg_point at = point_of(&s->base, index);
            sketch_check(s, at.x == 0 || at.x == 400 * 256 ||
                                is_near(whole[0], whole[1], at, 0.51) ||
                                is_near(whole[1], whole[2], at, 0.51) ||
                                is_near(whole[2], whole[0], at, 0.51));
        }
        sketch_free(s);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(away_from_edges_the_ground_is_as_drawn),
        cmocka_unit_test(a_point_is_blocked_where_the_body_would_touch),
        cmocka_unit_test(no_barrier_leaks_even_at_a_point),
        cmocka_unit_test(shards_join_with_no_sliver_between),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
