#include "tests/support/audit.h"

#include "lib/runtime/api/query.h"

#include <math.h>

enum { STARTS = 3, GOALS = 6, PROBES = 30 };

void audit_fail(const audit *a, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it is, on the line above. */
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    sketch_print(&a->sketch, stderr);
    fprintf(stderr, "closed doors %#x; graph %u, index %u, compression %d; walls from the %s\n",
            a->tracing.closed, a->options.graph, a->options.index, a->options.compression,
            a->tracing.is_exact ? "shapes" : "file");
    trial_fail(NULL, "in %s from (%lld, %lld) to (%lld, %lld): %s", a->call, (long long)a->start.x,
               (long long)a->start.y, (long long)a->goal.x, (long long)a->goal.y, text);
}

static void take_walls_from_file(rim *r, const enlsvg_space *space)
{
    for (uint32_t triangle = 0; triangle < space->mesh->header.triangle_count; triangle++) {
        for (uint32_t edge = 0; edge < 3 && !enlsvg_is_blocked(space, triangle); edge++) {
            const enlsvg_vec from = enlsvg_vertex_of(space->mesh, triangle, enlsvg_next(edge));
            const enlsvg_vec to = enlsvg_vertex_of(space->mesh, triangle, enlsvg_previous(edge));
            if (!enlsvg_is_passable(space, space->mesh->triangles[triangle].neighbour[edge]))
                rim_add(r, (spot){from.x, from.y}, (spot){to.x, to.y});
        }
    }
}

rim audit_walls_in_file(const opened *o)
{
    rim walls = {.open_gaps = o->info.diagonal_gaps == ENLSVG_GAPS_OPEN};
    take_walls_from_file(&walls, &o->query->router.space);
    return walls;
}

static spot spot_of(place at)
{
    return (spot){llround(at.x), llround(at.y)};
}

static place place_along(rim_wall wall, double part)
{
    return (place){(double)wall.from.x + (double)(wall.to.x - wall.from.x) * part,
                   (double)wall.from.y + (double)(wall.to.y - wall.from.y) * part};
}

static spot beside(rng *random, spot at, int reach)
{
    at.x += rng_between(random, -reach, reach);
    at.y += rng_between(random, -reach, reach);
    return at;
}

/* Often on or just beside a wall or its end. */
static spot pick_spot(const audit *a, rng *random)
{
    const int how = rng_below(random, 8);
    if (how < 2 || a->rim.wall_count == 0) {
        const int x = rng_between(random, 0, a->sketch.width * TILE);
        return (spot){x, rng_between(random, 0, a->sketch.height * TILE)};
    }
    const rim_wall wall = a->rim.walls[rng_below(random, a->rim.wall_count)];
    const spot at = spot_of(place_along(wall, how < 5 ? 0 : rng_below(random, 16) / 16.0));
    return beside(random, at, how == 4 ? 2 : how == 6 ? 1 : how == 7 ? 12 : 0);
}

/* Sometimes in line with the start and such a point, or far off the map. */
static spot pick_goal(const audit *a, rng *random, spot start)
{
    const spot at = pick_spot(a, random);
    const int how = rng_below(random, 20);
    if (how < 4)
        return (spot){2 * at.x - start.x, 2 * at.y - start.y};
    return how == 4 ? beside(random, at, 250000000 >> rng_below(random, 20)) : at;
}

static void check_sandwich(audit *a, rng *random)
{
    const tracing *t = &a->tracing;
    a->call = "the outline";
    for (int i = 0; i < 2 * a->rim.wall_count; i++) {
        const place at = place_along(a->rim.walls[i / 2], i % 2 * 0.5);
        if (tracing_must_be_free(t, at) || tracing_must_be_blocked(t, at))
            audit_fail(a, "a wall passes (%g, %g), far from any border", at.x, at.y);
    }
    for (int i = 0; i < PROBES + t->piece_count; i++) {
        const spot at =
            i < PROBES ? pick_spot(a, random)
                       : beside(random, spot_of(t->pieces[i - PROBES].from), a->sketch.radius + 8);
        const place exactly = {(double)at.x, (double)at.y};
        const bool is_free = rim_stance(&a->rim, at).fan != FAN_BLOCKED;
        if (is_free ? tracing_must_be_blocked(t, exactly) : tracing_must_be_free(t, exactly))
            audit_fail(a, "(%g, %g) is wrongly %s", exactly.x, exactly.y,
                       is_free ? "free" : "blocked");
    }
}

static void find_walls(audit *a, rng *random)
{
    a->rim = audit_walls_in_file(a->opened);
    assert_int_equal(a->rim.open_gaps, a->sketch.open_gaps);
    check_sandwich(a, random);
    if (a->tracing.is_exact) {
        const double area = rim_area(&a->rim);
        a->rim.wall_count = 0;
        for (int i = 0; i < a->tracing.piece_count; i++)
            rim_add(&a->rim, spot_of(a->tracing.pieces[i].from), spot_of(a->tracing.pieces[i].to));
        if (area != rim_area(&a->rim))
            audit_fail(a, "the floor's area is %.9f, expected %.9f", area, rim_area(&a->rim));
    }
    if (a->tracing.closed == 0 && a->opened->info.free_area != rim_area(&a->rim))
        audit_fail(a, "free_area is %.9f, expected %.9f", a->opened->info.free_area,
                   rim_area(&a->rim));
}

static void audit_start(audit *a, rng *random)
{
    stance start = rim_stance(&a->rim, pick_spot(a, random));
    for (int tries = 0; tries < 3 && start.fan == FAN_BLOCKED; tries++)
        start = rim_stance(&a->rim, pick_spot(a, random));
    if (start.fan != FAN_BLOCKED)
        rim_start_at(&a->rim, start);
    spot goals[GOALS];
    for (int i = 0; i < GOALS; i++) {
        goals[i] = pick_goal(a, random, start.at);
        audit_pair(a, start.at, goals[i]);
    }
    audit_many_goals(a, start.at, goals, GOALS);
    if (a->tracing.closed == 0)
        audit_random_point(a, start.at, rng_next(random));
}

static bool audit_doors(audit *a, rng *random, uint8_t closed)
{
    assert_status(enlsvg_set_doors(a->opened->query, &closed, 1), ENLSVG_OK);
    a->tracing = tracing_new(&a->sketch, closed);
    find_walls(a, random);
    for (int i = 0; i < STARTS; i++)
        audit_start(a, random);
    rim_free(&a->rim);
    tracing_free(&a->tracing);
    return a->tracing.is_exact;
}

bool audit_bytes(const uint8_t *bytes, size_t size_bytes)
{
    byte_string in = {bytes, bytes + size_bytes};
    rng random = {next_byte(&in)};
    random.state = random.state << 8 | next_byte(&in);
    audit a = {.options = trial_random_options(&random), .call = "enlsvg_bake"};
    a.options.graph = rng_below(&random, 3);
    sketch_draw(&a.sketch, &in);

    enlsvg_bake_result baked;
    if (sketch_bake(&a.sketch, &a.options, &baked) != ENLSVG_OK)
        audit_fail(&a, "%s", baked.message);
    a.call = "enlsvg_open";
    a.opened = opened_new(baked.bytes, baked.size_bytes, 0);
    enlsvg_bake_free(&baked);
    if (a.opened->status != ENLSVG_OK)
        audit_fail(&a, "%s", enlsvg_open_error(&a.opened->map));

    const bool is_exact = audit_doors(&a, &random, 0);
    for (int i = 0; i < a.sketch.door_count && i < 2; i++)
        audit_doors(&a, &random, rng_between(&random, 1, (1 << a.sketch.door_count) - 1));
    opened_free(a.opened);
    return is_exact;
}
