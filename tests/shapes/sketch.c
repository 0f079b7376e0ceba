#include "tests/shapes/sketch.h"

#include "lib/bake/doors/doors.h"
#include "lib/bake/request.h"

sketch *sketch_new(uint32_t width, uint32_t height, uint64_t seed)
{
    sketch *s = zeroed(1, sizeof *s);
    s->source = (enlsvg_bake_source){
        .struct_bytes = sizeof s->source, .width = width, .height = height, .shapes = s->shapes};
    s->options = (enlsvg_bake_options){
        .struct_bytes = sizeof s->options, .jobs = 1, .max_memory_bytes = 1 << 30};
    s->seed = seed;
    s->state = enlsvg_scramble(seed);
    return s;
}

static void end_job(sketch *s)
{
    enlsvg_bake_result result;
    if (s->has_job)
        enlsvg_end_job(&s->job, (enlsvg_bytes){NULL, 0}, &result);
}

void sketch_free(sketch *s)
{
    end_job(s);
    free(s);
}

int sketch_below(sketch *s, int bound)
{
    return (int)((enlsvg_scramble(s->state++) >> 16) % (uint64_t)bound);
}

double sketch_between(sketch *s, double low, double high)
{
    return low + (high - low) * (sketch_below(s, 1 << 30) + 0.5) / (1 << 30);
}

void sketch_shape(sketch *s, uint32_t kind, const char *door)
{
    uint32_t index = s->source.shape_count++;
    assert_true(index < SKETCH_SHAPES);
    s->shapes[index] = (enlsvg_shape){kind, 0, s->points[index], 1, 0, s->ring_sizes[index], door};
}

void sketch_ring(sketch *s)
{
    assert_true(++s->shapes[s->source.shape_count - 1].ring_count <= SKETCH_RINGS);
}

void sketch_point(sketch *s, double x, double y)
{
    uint32_t index = s->source.shape_count - 1;
    enlsvg_shape *shape = &s->shapes[index];
    assert_true(shape->point_count < SKETCH_POINTS);
    s->points[index][shape->point_count++] =
        (enlsvg_point){s->source.min_x + x / ENLSVG_CELL, s->source.min_y + y / ENLSVG_CELL};
    s->ring_sizes[index][shape->ring_count - 1]++;
}

void sketch_box(sketch *s, double left, double top, double right, double bottom)
{
    sketch_point(s, left, top);
    sketch_point(s, right, top);
    sketch_point(s, right, bottom);
    sketch_point(s, left, bottom);
}

enlsvg_point sketch_in_units(const sketch *s, enlsvg_point point)
{
    return (enlsvg_point){(point.x - s->source.min_x) * ENLSVG_CELL,
                          (point.y - s->source.min_y) * ENLSVG_CELL};
}

enlsvg_status sketch_make(sketch *s)
{
    enlsvg_bake_source source;
    enlsvg_door_list doors;
    end_job(s);
    s->has_job = true;
    enlsvg_meta meta;
    if (!enlsvg_accept_options(&s->job, &s->options) ||
        !enlsvg_accept_source(&s->job, &s->source, &source, &meta) ||
        !enlsvg_list_doors(&s->job, &source, &meta, &doors) ||
        !enlsvg_make_arrangement(&s->job, &source, &meta, &doors, &s->base, &s->whole)) {
        assert_false(enlsvg_job_ok(&s->job));
        return (enlsvg_status)enlsvg_atomic_read(&s->job.status);
    }
    assert_true(enlsvg_job_ok(&s->job));
    for (uint32_t door = 0; door < doors.names.offsets.count; door++)
        s->door_bits[door] = 1 << (doors.names.text.items[doors.names.offsets.items[door]] - 'a');
    if (doors.names.offsets.count == 0)
        s->whole = s->base;
    return ENLSVG_OK;
}

static int sign_of(int64_t value)
{
    return (value > 0) - (value < 0);
}

static void check_border(const sketch *s, const enlsvg_arrangement *arrangement, uint32_t index)
{
    const enlsvg_vec *points = arrangement->points.items;
    const enlsvg_border *own = &arrangement->borders.items[index];
    enlsvg_vec a = points[own->from], b = points[own->to];
    sketch_check(s, own->from < own->to && own->ground[0] != own->ground[1]);
    sketch_check(s, index == 0 || own[-1].from <= own->from);
    for (uint32_t point = own->from + 1; point < own->to; point++)
        sketch_check(s, enlsvg_side(a, b, points[point]) != 0);
    for (const enlsvg_border *other = own + 1;
         other < arrangement->borders.items + arrangement->borders.count && other->from < own->to;
         other++) {
        enlsvg_vec c = points[other->from], d = points[other->to];
        sketch_check(s, other->from != own->from || other->to != own->to);
        sketch_check(s, sign_of(enlsvg_side(a, b, c)) * sign_of(enlsvg_side(a, b, d)) >= 0 ||
                            sign_of(enlsvg_side(c, d, a)) * sign_of(enlsvg_side(c, d, b)) >= 0);
    }
}

/* Round each point, every ground that is entered is left again. */
static void check_arrangement(const sketch *s, const enlsvg_arrangement *arrangement)
{
    const enlsvg_vec *points = arrangement->points.items;
    struct meeting {
        uint64_t balance;
        int degree;
        enlsvg_vec others[2];
    } *meetings = zeroed(arrangement->points.count, sizeof *meetings);
    for (uint32_t end = 0; end < 2 * arrangement->borders.count; end++) {
        const enlsvg_border *border = &arrangement->borders.items[end / 2];
        struct meeting *at = &meetings[end % 2 ? border->to : border->from];
        at->balance += enlsvg_scramble(border->ground[end % 2]);
        at->balance -= enlsvg_scramble(border->ground[1 - end % 2]);
        at->others[at->degree++ % 2] = points[end % 2 ? border->from : border->to];
        if (end % 2)
            check_border(s, arrangement, end / 2);
    }
    for (uint32_t index = 0; index < arrangement->points.count; index++) {
        enlsvg_vec p = points[index];
        const struct meeting *at = &meetings[index];
        sketch_check(s, p.x >= 0 && p.x <= (int32_t)s->source.width * ENLSVG_CELL);
        sketch_check(s, p.y >= 0 && p.y <= (int32_t)s->source.height * ENLSVG_CELL);
        sketch_check(s, index == 0 || points[index - 1].y < p.y ||
                            (points[index - 1].y == p.y && points[index - 1].x < p.x));
        sketch_check(s, at->balance == 0 && at->degree >= 2);
        sketch_check(s, at->degree > 2 || enlsvg_side(at->others[0], p, at->others[1]) != 0);
    }
    free(meetings);
}

void sketch_make_well(sketch *s)
{
    if (sketch_make(s) != ENLSVG_OK)
        fail_msg("seed %llu: %s", (unsigned long long)s->seed, s->job.message);
    check_arrangement(s, &s->base);
    check_arrangement(s, &s->whole);
    sketch_check(s, free_area(&s->base) == free_area(&s->whole));
}

int ground_bits(const sketch *s, const enlsvg_arrangement *arrangement, uint32_t ground)
{
    int bits = 0;
    if (ground == ENLSVG_GROUND_WALL)
        return IS_WALL;
    for (; ground != ENLSVG_GROUND_FREE; ground = arrangement->sets.items[ground].rest)
        bits |= s->door_bits[arrangement->sets.items[ground].door];
    return bits;
}

/* From the nearest border to the west. */
int ground_in_arrangement(const sketch *s, const enlsvg_arrangement *arrangement,
                          enlsvg_point point)
{
    uint32_t ground = ENLSVG_GROUND_WALL;
    double nearest = -1;
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        const enlsvg_border *border = &arrangement->borders.items[index];
        enlsvg_vec a = arrangement->points.items[border->from],
                   b = arrangement->points.items[border->to];
        if (point.y < a.y || point.y >= b.y)
            continue;
        double x = a.x + (point.y - a.y) * (b.x - a.x) / (b.y - a.y);
        if (x < point.x && x > nearest) {
            nearest = x;
            ground = border->ground[0];
        }
    }
    return ground_bits(s, arrangement, ground);
}

double free_area(const enlsvg_arrangement *arrangement)
{
    int64_t twice = 0;
    for (uint32_t index = 0; index < arrangement->borders.count; index++) {
        const enlsvg_border *border = &arrangement->borders.items[index];
        twice +=
            enlsvg_cross(arrangement->points.items[border->from],
                         arrangement->points.items[border->to]) *
            ((border->ground[0] == ENLSVG_GROUND_WALL) - (border->ground[1] == ENLSVG_GROUND_WALL));
    }
    return (double)twice / 2;
}
