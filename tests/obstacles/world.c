#include "tests/obstacles/world.h"

#include "tests/support/clutter.h"
#include "tests/support/generate.h"

#include <math.h>

static double quarters(rng *random, int least, int most)
{
    const int step = rng_below(random, 2) ? 4 : 1;
    return (least * 4 + step * rng_below(random, (most - least) * 4 / step + 1)) / 4.0;
}

static double fraction(rng *random)
{
    return rng_below(random, 1 << 20) / (double)(1 << 20);
}

static bool is_slanted(const world *w)
{
    return (w->kinds & WORLD_SLANTED) != 0;
}

static piece rectangle(double x, double y, double width, double height)
{
    return (piece){.points = {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}},
                   .count = 4,
                   .mask = ENLSVG_MASK_ALL};
}

/* Cuts a notch into a rectangle's last side. */
static void notch(piece *p)
{
    const double x = p->points[0].x, y = p->points[0].y, bottom = p->points[2].y;
    const double depth = p->points[1].x - 0.25;
    if (depth <= x || bottom - y < 0.75)
        return;
    p->points[4] = (enlsvg_point){x, bottom - 0.25};
    p->points[5] = (enlsvg_point){depth, bottom - 0.25};
    p->points[6] = (enlsvg_point){depth, y + 0.25};
    p->points[7] = (enlsvg_point){x, y + 0.25};
    p->count = 8;
}

/* Turns a piece about its first point, and puts that at `to`. */
static void turn_to(piece *p, double angle, enlsvg_point to)
{
    const enlsvg_point first = p->points[0];
    for (enlsvg_point *at = p->points; at < p->points + p->count; at++) {
        const double x = at->x - first.x, y = at->y - first.y;
        *at = (enlsvg_point){to.x + x * cos(angle) - y * sin(angle),
                             to.y + x * sin(angle) + y * cos(angle)};
    }
}

/* An ellipse's corners, of which every other one may be drawn in to make a star. */
static void make_round(piece *p, rng *random, double width, double height)
{
    const enlsvg_point centre = p->points[0];
    const double phase = 7 * fraction(random);
    p->count = 3 + rng_below(random, MOST_PIECE_POINTS - 2);
    const double dent = p->count >= 6 && rng_below(random, 2) ? 0.4 : 1;
    for (uint32_t i = 0; i < p->count; i++) {
        const double angle = phase + i * 2 * acos(-1) / p->count, scale = i % 2 ? dent : 1;
        p->points[i] = (enlsvg_point){centre.x + scale * width * cos(angle),
                                      centre.y + scale * height * sin(angle)};
    }
}

piece world_piece(const world *w)
{
    rng *random = w->random;
    const double x = w->scene->min_x + quarters(random, -2, w->scene->width);
    const double y = w->scene->min_y + quarters(random, -2, w->scene->height);
    const double width = 0.25 + quarters(random, 0, 4) + 0.75 * rng_below(random, 2);
    const double height = 0.25 + quarters(random, 0, 4) + 0.75 * rng_below(random, 2);
    const int kind = rng_below(random, 4);
    piece made = rectangle(x, y, width, height);
    if (rng_below(random, 5) == 0)
        notch(&made);
    if (!is_slanted(w) || kind == 0)
        return made;
    if (kind == 1 && w->held.count > 0) {
        const enlsvg_point *side = w->held.pieces[w->held.count - 1].points + 1;
        turn_to(&made, atan2(side[0].y - side[1].y, side[0].x - side[1].x), side[1]);
        return made;
    }
    if (kind == 2)
        make_round(&made, random, 0.25 + width * (1 + rng_below(random, 2)), 0.5 + height / 2);
    turn_to(&made, 7 * fraction(random), made.points[0]);
    return made;
}

/* Moves each edge outward, or inward as far as a small growth allows. */
static piece grown(const piece *p, double growth)
{
    piece made = *p;
    for (uint32_t i = 0; i < p->count; i++) {
        const enlsvg_point at = p->points[i], before = p->points[(i + p->count - 1) % p->count];
        const enlsvg_point after = p->points[(i + 1) % p->count];
        const double in = hypot(at.x - before.x, at.y - before.y);
        const double out = hypot(after.x - at.x, after.y - at.y);
        const enlsvg_point a = {(at.x - before.x) / in, (at.y - before.y) / in};
        const enlsvg_point b = {(after.x - at.x) / out, (after.y - at.y) / out};
        const double scale = growth / (1 + a.x * b.x + a.y * b.y);
        made.points[i] = (enlsvg_point){at.x + (a.y + b.y) * scale, at.y - (a.x + b.x) * scale};
    }
    return made;
}

/* `tiles` are blocked but for the floors among the shapes, which follow the baked ones. */
static opened *bake(const world *w, const uint8_t *tiles, const piece *pieces, int piece_count,
                    uint32_t graph)
{
    static const char *const names[WORLD_DOORS] = {"a", "b", "c"};
    enlsvg_shape *shapes = zeroed(w->baked_count + piece_count, sizeof *shapes);
    enlsvg_door_rect rects[WORLD_DOORS];
    uint32_t count = 0, rect_count = 0;
    for (int i = 0; i < w->baked_count + piece_count; i++) {
        const piece *p = i < w->baked_count ? &w->baked[i] : &pieces[i - w->baked_count];
        const enlsvg_point low = p->points[0], high = p->points[2];
        if (i < w->door_count && w->has_door_rects)
            rects[rect_count++] =
                (enlsvg_door_rect){names[i], (int32_t)low.x, (int32_t)low.y,
                                   (uint32_t)(high.x - low.x), (uint32_t)(high.y - low.y)};
        else
            shapes[count++] =
                (enlsvg_shape){.kind = p->mask == 0 ? ENLSVG_SHAPE_FLOOR : ENLSVG_SHAPE_WALL,
                               .point_count = p->count,
                               .points = p->points,
                               .door = i < w->door_count ? names[i] : NULL};
    }
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = w->scene->width,
                                       .height = w->scene->height,
                                       .min_x = w->scene->min_x,
                                       .min_y = w->scene->min_y,
                                       .tiles = tiles,
                                       .door_rects = rects,
                                       .door_rect_count = rect_count,
                                       .shapes = shapes,
                                       .shape_count = count};
    enlsvg_bake_options options = w->options;
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    options.graph = graph;
    if (enlsvg_bake(&source, &options, &result) != ENLSVG_OK)
        world_fail(w, "the bake failed: %s", result.message);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    enlsvg_bake_free(&result);
    free(shapes);
    assert_status(o->status, ENLSVG_OK);
    assert_status(enlsvg_set_doors(o->query, &w->closed, 1), ENLSVG_OK);
    return o;
}

bool piece_holds(const piece *p, double x, double y)
{
    bool is_inside = false;
    for (uint32_t i = 0; i < p->count; i++) {
        const enlsvg_point a = p->points[i], b = p->points[(i + 1) % p->count];
        is_inside ^= (a.y > y) != (b.y > y) && x < a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y);
    }
    return is_inside;
}

static bool is_quarter_floor(const world *w, int column, int row)
{
    const scene *s = w->scene;
    for (int i = w->held.dig_count - 1; i >= 0; i--)
        if (piece_holds(&w->held.digs[i], s->min_x + (column + 0.5) / 4,
                        s->min_y + (row + 0.5) / 4))
            return !w->held.digs[i].is_fill;
    return !s->tiles[row / 4 * s->width + column / 4];
}

/* The floor of an upright world, as runs of quarter tiles. */
static int list_floor_runs(const world *w, piece *runs)
{
    const scene *s = w->scene;
    int count = 0;
    for (int row = 0; row < 4 * s->height; row++) {
        for (int first = 0, end = 0; first < 4 * s->width; first = ++end) {
            while (end < 4 * s->width && is_quarter_floor(w, end, row))
                end++;
            runs[count] =
                rectangle(s->min_x + first / 4.0, s->min_y + row / 4.0, (end - first) / 4.0, 0.25);
            runs[count].mask = 0;
            count += end > first;
        }
    }
    return count;
}

/* In a bake walls win over floors, so a slanted world never digs where it has filled. */
opened *world_bake_afresh(const world *w, double growth)
{
    const size_t area = (size_t)w->scene->width * w->scene->height;
    const bool has_runs = w->held.dig_count > 0 && !is_slanted(w);
    piece *pieces = zeroed(MOST_PIECES + MOST_DIGS + (has_runs ? 16 * area : 0), sizeof *pieces);
    uint8_t *rock = memset(zeroed(area, 1), 1, area);
    int count = has_runs ? list_floor_runs(w, pieces) : 0;
    for (const piece *p = w->held.digs; !has_runs && p < w->held.digs + w->held.dig_count; p++) {
        pieces[count] = grown(p, p->is_fill ? growth : -growth);
        pieces[count++].mask = p->is_fill;
    }
    for (const piece *p = w->held.pieces; p < w->held.pieces + w->held.count; p++)
        if (p->mask == ENLSVG_MASK_ALL || (p->mask & w->mask) != 0)
            pieces[count++] = grown(p, growth);
    opened *o = bake(w, has_runs ? rock : w->scene->tiles, pieces, count, ENLSVG_BAKE_GRAPH_ON);
    free(rock);
    free(pieces);
    return o;
}

/* A door must hold some of the map. */
static piece random_door(const world *w)
{
    if (w->has_door_rects) {
        const int x = rng_below(w->random, w->scene->width),
                  y = rng_below(w->random, w->scene->height);
        const int width = rng_between(w->random, 1, 3);
        return rectangle(w->scene->min_x + x, w->scene->min_y + y, width,
                         rng_between(w->random, 1, 3));
    }
    piece made = world_piece(w);
    enlsvg_point shift = {w->scene->min_x + rng_below(w->random, w->scene->width) + 0.25,
                          w->scene->min_y + rng_below(w->random, w->scene->height) + 0.25};
    shift = (enlsvg_point){shift.x - made.points[0].x, shift.y - made.points[0].y};
    for (uint32_t i = 0; i < made.count; i++)
        made.points[i] = (enlsvg_point){made.points[i].x + shift.x, made.points[i].y + shift.y};
    return made;
}

world *world_new(rng *random, int ramp, uint32_t kinds)
{
    world *w = zeroed(1, sizeof *w);
    w->random = random;
    w->kinds = kinds;
    w->mask = ENLSVG_MASK_ALL;
    const bool digs = (kinds & WORLD_DIGS) != 0;
    w->scene = generate_any(random, 6 + ramp / 4);
    w->scene->min_x %= 1000;
    w->scene->min_y %= 1000;
    w->options = (enlsvg_bake_options){
        .struct_bytes = sizeof w->options,
        .diagonal_gaps = rng_below(random, 2),
        .agent_radius = rng_below(random, 3) == 0
                            ? (1 + 64 * rng_below(random, 2) + 63 + rng_below(random, 2)) / 256.0
                            : 0,
        .agent_shape = is_slanted(w) && rng_below(random, 2),
        .compression = ENLSVG_COMPRESS_NONE,
        .index = rng_below(random, 3),
        .diggable = digs,
        .jobs = 1};
    w->door_count = rng_below(random, 3) == 0 ? WORLD_DOORS : 0;
    w->has_door_rects = rng_below(random, 2) || (digs && w->options.agent_radius == 0);
    while (w->baked_count < w->door_count)
        w->baked[w->baked_count++] = random_door(w);
    for (int walls = is_slanted(w) && !digs ? rng_below(random, WORLD_DOORS + 1) : 0; walls > 0;
         walls--)
        w->baked[w->baked_count++] = world_piece(w);
    w->opened = bake(w, w->scene->tiles, NULL, 0,
                     rng_below(random, 5) == 0 ? ENLSVG_BAKE_GRAPH_OFF : ENLSVG_BAKE_GRAPH_ON);

    w->room = (enlsvg_obstacles_room){.most_obstacles = MOST_PIECES,
                                      .most_points = MOST_PIECE_POINTS,
                                      .mask_bits = kinds & WORLD_GATES ? WORLD_TEAMS : 0,
                                      .most_dug_corners = digs ? 1000 : 0};
    w->set = clutter_new_set_for(&w->opened->map, w->room);
    w->workspace = clutter_use(w->opened->query, w->set);
    return w;
}

void world_free(world *w)
{
    free(w->saved_bytes);
    free(w->workspace);
    free(w->set);
    opened_free(w->opened);
    scene_free(w->scene);
    free(w);
}

void world_add(world *w, piece made)
{
    assert_status(enlsvg_add_gate(w->set, made.points, made.count, made.mask, &made.id), ENLSVG_OK);
    w->held.pieces[w->held.count++] = made;
}

void world_remove(world *w, int index)
{
    assert_status(enlsvg_remove_obstacle(w->set, w->held.pieces[index].id), ENLSVG_OK);
    w->held.pieces[index] = w->held.pieces[--w->held.count];
}

void world_dig(world *w, piece made)
{
    if (is_slanted(w))
        made.is_fill = w->held.dig_count >= MOST_DIGS / 4;
    assert_status(
        (made.is_fill ? enlsvg_fill_polygon : enlsvg_dig_polygon)(w->set, made.points, made.count),
        ENLSVG_OK);
    w->held.digs[w->held.dig_count++] = made;
}

static void save_or_roll_back(world *w)
{
    if (w->saved_bytes != NULL && rng_below(w->random, 2)) {
        assert_status(enlsvg_load_obstacles(w->set, w->saved_bytes, w->saved_size), ENLSVG_OK);
        w->held = w->saved;
        return;
    }
    free(w->saved_bytes);
    w->saved_bytes = clutter_save(w->set, &w->saved_size);
    w->saved = w->held;
}

void world_close_doors(world *w, uint8_t closed)
{
    w->closed = closed;
    assert_status(enlsvg_set_doors(w->opened->query, &w->closed, 1), ENLSVG_OK);
}

void world_edit(world *w)
{
    const int most = 2 + w->scene->width * w->scene->height / 20;
    if (rng_below(w->random, 4) == 0)
        world_close_doors(w, (uint8_t)rng_below(w->random, 1 << WORLD_DOORS));
    if (rng_below(w->random, 8) == 0)
        save_or_roll_back(w);
    piece made = world_piece(w);
    if (w->kinds & WORLD_GATES && rng_below(w->random, 3) == 0) {
        made.mask = rng_below(w->random, 1 << WORLD_TEAMS);
        w->mask = rng_below(w->random, 1 << WORLD_TEAMS);
        assert_status(enlsvg_set_mask(w->opened->query, w->mask), ENLSVG_OK);
    }
    made.is_fill = rng_below(w->random, 3) == 0;
    if (w->kinds & WORLD_DIGS && w->held.dig_count < MOST_DIGS && rng_below(w->random, 2))
        world_dig(w, made);
    else if (w->held.count > rng_below(w->random, most < MOST_PIECES ? most : MOST_PIECES))
        world_remove(w, rng_below(w->random, w->held.count));
    else
        world_add(w, made);
}

enlsvg_point world_point(const world *w)
{
    const scene *s = w->scene;
    const bool is_even = !is_slanted(w) && rng_below(w->random, 3) > 0;
    const double x = is_even ? quarters(w->random, 0, s->width) : s->width * fraction(w->random);
    const double y = is_even ? quarters(w->random, 0, s->height) : s->height * fraction(w->random);
    return (enlsvg_point){s->min_x + x, s->min_y + y};
}

static void print_piece(const char *kind, const piece *p)
{
    fprintf(stderr, "%s, mask %x:", kind, p->mask);
    for (uint32_t i = 0; i < p->count; i++)
        fprintf(stderr, " %.4f,%.4f", p->points[i].x, p->points[i].y);
    fputc('\n', stderr);
}

_Noreturn void world_fail(const world *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\ngaps %u, radius %g, shape %u, closed %x, mask %x\n",
            w->options.diagonal_gaps, w->options.agent_radius, w->options.agent_shape, w->closed,
            w->mask);
    scene_print(w->scene, NULL, stderr);
    for (int i = 0; i < w->baked_count; i++)
        print_piece(i < w->door_count ? "door" : "wall", &w->baked[i]);
    for (int i = 0; i < w->held.dig_count; i++)
        print_piece(w->held.digs[i].is_fill ? "fill" : "dig", &w->held.digs[i]);
    for (int i = 0; i < w->held.count; i++)
        print_piece("obstacle", &w->held.pieces[i]);
    fail();
    abort();
}
