#include "tests/support/sketch.h"

#include <math.h>

/* Points lie on a coarse lattice, so that they often coincide or line up. */
typedef struct pen {
    byte_string *in;
    sketch *sketch;
    int pitch, cells;
    place corner;
    bool is_tidy; /* Nothing may need rounding. */
} pen;

uint32_t sketch_next_point(const sketch_shape *shape, uint32_t index)
{
    const uint32_t first = shape->ring_sizes[0];
    if (index + 1 == first)
        return 0;
    return index + 1 == shape->point_count ? first : index + 1;
}

/* By up to two steps, and by parts of a step where rounding is allowed. */
static place nudged(pen *p, place at)
{
    const int bits = next_byte(p->in);
    const double step = !p->is_tidy && bits & 128 ? 0.25 : 1;
    return (place){at.x + (bits % 5 - 2) * step, at.y + (bits / 5 % 5 - 2) * step};
}

static place on_lattice(pen *p)
{
    const int x = next_byte(p->in) % (p->cells + 1), y = next_byte(p->in) % (p->cells + 1);
    return (place){p->corner.x + x * p->pitch, p->corner.y + y * p->pitch};
}

/* On the lattice, or a vertex of an earlier shape, or on its edge; sometimes just beside that. */
static place draw_point(pen *p)
{
    const int how = next_byte(p->in);
    place at;
    if (how % 4 < 2 || p->sketch->shape_count == 0) {
        at = on_lattice(p);
    } else {
        const int which = next_byte(p->in);
        const sketch_shape *other = &p->sketch->shapes[how / 4 % p->sketch->shape_count];
        const uint32_t index = (uint32_t)which % other->point_count;
        const place from = other->points[index],
                    to = other->points[sketch_next_point(other, index)];
        const double part = how % 4 == 2 ? 0 : (1 + which / 16 % 3) / 4.0,
                     fine = p->is_tidy ? 1 : 4;
        at = (place){floor((from.x + (to.x - from.x) * part) * fine) / fine,
                     floor((from.y + (to.y - from.y) * part) * fine) / fine};
    }
    return how >= 208 ? nudged(p, at) : at;
}

static void add_point(sketch_shape *shape, place at)
{
    shape->points[shape->point_count++] = at;
    shape->ring_sizes[shape->ring_count - 1]++;
}

static void draw_ring(pen *p, sketch_shape *shape)
{
    enum { TRIANGLE, FAN, SLIVER, BOX, STAR, SCRIBBLE, FORMS };
    const int how = next_byte(p->in), form = how % FORMS;
    const int middle = p->cells / 2 * p->pitch;
    const place first =
        form == FAN ? (place){p->corner.x + middle, p->corner.y + middle} : draw_point(p);
    const place second = draw_point(p);
    shape->ring_count++;
    if (form == STAR) {
        const int count = how & 64 ? 7 : 5;
        const double size = hypot(second.x - first.x, second.y - first.y) / 2;
        for (int i = 0; i < count; i++) {
            const double angle = how + i * 4 * acos(-1) / count;
            add_point(shape, (place){first.x + round(size * cos(angle)),
                                     first.y + round(size * sin(angle))});
        }
        return;
    }
    add_point(shape, first);
    if (form == BOX)
        add_point(shape, (place){second.x, first.y});
    add_point(shape, second);
    if (form == BOX)
        add_point(shape, (place){first.x, second.y});
    else if (form == SLIVER)
        add_point(shape, nudged(p, second));
    else
        for (int left = form == SCRIBBLE ? how / FORMS % 6 : 1; left > 0; left--)
            add_point(shape, draw_point(p));
}

static bool crosses(const sketch_shape *shape, const sketch_shape *other)
{
    for (uint32_t i = 0; i < shape->point_count; i++)
        for (uint32_t k = 0; k < other->point_count; k++)
            if (places_cross(shape->points[i], shape->points[sketch_next_point(shape, i)],
                             other->points[k], other->points[sketch_next_point(other, k)]))
                return true;
    return false;
}

static bool is_untidy(const sketch *s, const sketch_shape *shape)
{
    for (uint32_t i = 0; i < shape->point_count; i++) {
        const place at = shape->points[i];
        if (at.x < 0 || at.y < 0 || at.x > s->width * TILE || at.y > s->height * TILE)
            return true;
    }
    for (int i = 0; i < s->shape_count; i++)
        if (crosses(shape, &s->shapes[i]))
            return true;
    return crosses(shape, shape) || shape->point_count < 3 ||
           place_side(shape->points[0], shape->points[1], shape->points[2]) == 0;
}

static void draw_shape(pen *p, bool has_floors, bool has_doors)
{
    sketch *s = p->sketch;
    const int how = next_byte(p->in);
    sketch_shape shape = {.kind = ENLSVG_SHAPE_WALL, .door = NO_DOOR};
    if (has_floors && how % 8 < 5)
        shape.kind = ENLSVG_SHAPE_FLOOR;
    else if (!p->is_tidy && how % 8 == 7)
        shape.kind = ENLSVG_SHAPE_LINE;
    draw_ring(p, &shape);
    if (how >= 224)
        draw_ring(p, &shape);
    if (p->is_tidy && is_untidy(s, &shape))
        return;
    if (has_doors && shape.kind != ENLSVG_SHAPE_FLOOR && how & 8) {
        shape.door = how & 16 && s->door_count < SKETCH_DOORS ? s->door_count : 0;
        s->door_count += shape.door == s->door_count;
    }
    s->shapes[s->shape_count++] = shape;
}

void sketch_draw(sketch *s, byte_string *in)
{
    static const int pitches[] = {1, 3, 16, 64, 100, 128, 256, 256};
    const int rules = next_byte(in), size = next_byte(in), scale = next_byte(in);
    const int body = next_byte(in);
    pen p = {in, s, pitches[scale % 8], 0, {0, 0}, rules & 2};
    *s = (sketch){.width = 1 + size % SKETCH_MOST_SIDE, .open_gaps = rules & 1};
    s->height = size & 64 ? s->width : 1 + size / 8 % SKETCH_MOST_SIDE;
    s->min_x = size & 128 ? -7 : 0;
    s->min_y = size & 128 ? 1 << 20 : 0;
    p.cells = p.pitch < 64 ? 4 + scale / 8 % 16 : s->width * TILE / p.pitch;
    if (p.pitch < 64 && scale & 128)
        p.corner = (place){120, 120};
    if (!p.is_tidy && rules & 4) {
        s->is_disc = body & 1;
        s->radius = body & 2 ? 2 + body / 4 % 8 : 1 + body / 4 % 16 * 8;
    }
    const bool has_floors = (rules & 24) == 24;
    memset(s->tiles, has_floors, sizeof s->tiles);
    for (int left = !p.is_tidy && rules & 32 ? body % 5 : 0; left > 0; left--)
        s->tiles[next_byte(in) % (s->width * s->height)] ^= 1;
    for (int left = (p.is_tidy ? 8 : 1) + next_byte(in) % 9;
         left > 0 && s->shape_count < SKETCH_MOST_SHAPES; left--)
        draw_shape(&p, has_floors, rules & 64);
}

enlsvg_status sketch_bake(const sketch *s, const enlsvg_bake_options *options,
                          enlsvg_bake_result *result)
{
    static const char *const names[SKETCH_DOORS] = {"door0", "door1", "door2"};
    enlsvg_shape shapes[SKETCH_MOST_SHAPES];
    enlsvg_point points[SKETCH_MOST_SHAPES][SKETCH_MOST_POINTS];
    for (int i = 0; i < s->shape_count; i++) {
        const sketch_shape *shape = &s->shapes[i];
        for (uint32_t k = 0; k < shape->point_count; k++)
            points[i][k] = (enlsvg_point){s->min_x + shape->points[k].x / TILE,
                                          s->min_y + shape->points[k].y / TILE};
        shapes[i] = (enlsvg_shape){.kind = shape->kind,
                                   .point_count = shape->point_count,
                                   .points = points[i],
                                   .ring_count = shape->ring_count,
                                   .ring_sizes = shape->ring_sizes,
                                   .door = shape->door == NO_DOOR ? NULL : names[shape->door]};
    }
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = s->width,
                                       .height = s->height,
                                       .min_x = s->min_x,
                                       .min_y = s->min_y,
                                       .tiles = s->tiles,
                                       .shapes = shapes,
                                       .shape_count = s->shape_count};
    enlsvg_bake_options all = *options;
    all.struct_bytes = sizeof all;
    all.diagonal_gaps = s->open_gaps;
    all.agent_radius = (double)s->radius / TILE;
    all.agent_shape = s->is_disc;
    *result = (enlsvg_bake_result){.struct_bytes = sizeof *result};
    return enlsvg_bake(&source, &all, result);
}

void sketch_print(const sketch *s, FILE *out)
{
    static const char *const kinds[] = {"wall", "floor", "line"};
    fprintf(out, "In 1/256 tile from (%d, %d); gaps %s; a %s of radius %d; tiles ", s->min_x,
            s->min_y, s->open_gaps ? "open" : "closed", s->is_disc ? "disc" : "square", s->radius);
    for (int i = 0; i < s->width * s->height; i++)
        fprintf(out, "%s%c", i > 0 && i % s->width == 0 ? "/" : "", s->tiles[i] ? '#' : '.');
    for (const sketch_shape *shape = s->shapes; shape < s->shapes + s->shape_count; shape++) {
        fprintf(out, "\n%s", kinds[shape->kind]);
        if (shape->door != NO_DOOR)
            fprintf(out, " of door %d", shape->door);
        for (uint32_t k = 0; k < shape->point_count; k++)
            fprintf(out, "%s (%g, %g)", k == shape->ring_sizes[0] ? ";" : "", shape->points[k].x,
                    shape->points[k].y);
    }
    fputc('\n', out);
}
