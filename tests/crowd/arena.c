#include "tests/crowd/arena.h"

arena *arena_new(wall_test *is_wall, uint32_t agent_shape, enlsvg_bake_source extras)
{
    static uint8_t tiles[ARENA_SIDE * ARENA_SIDE];
    arena *a = zeroed(1, sizeof *a);
    for (int i = 0; i < COUNT_OF(tiles); i++)
        tiles[i] = is_wall && is_wall(i % ARENA_SIDE, i / ARENA_SIDE);
    extras.struct_bytes = sizeof extras;
    extras.width = extras.height = ARENA_SIDE;
    extras.tiles = tiles;
    const enlsvg_bake_options options = {sizeof options, .jobs = 1, .agent_radius = 0.45,
                                         .agent_shape = agent_shape};
    a->file.struct_bytes = sizeof a->file;
    assert_ok(enlsvg_bake(&extras, &options, &a->file));
    assert_ok(enlsvg_new_map(a->file.bytes, a->file.size_bytes, 0, &a->map, NULL));
    assert_ok(enlsvg_new_query(a->map->map, &a->owned_query));
    assert_ok(enlsvg_new_obstacles(a->map->map, 8, 4, &a->owned_set));
    a->query = a->owned_query->query;
    a->set = a->owned_set->set;
    assert_ok(enlsvg_owned_use_obstacles(a->owned_query, a->set));
    assert_ok(enlsvg_new_crowd(&a->query, 1, ARENA_UNITS, 1.0 / ARENA_RATE, &a->owned_crowd));
    a->crowd = a->owned_crowd->crowd;
    return a;
}

void arena_free(arena *a)
{
    enlsvg_free_crowd(a->owned_crowd);
    enlsvg_free_query(a->owned_query);
    enlsvg_free_obstacles(a->owned_set);
    enlsvg_free_map(a->map);
    enlsvg_bake_free(&a->file);
    free(a);
}

uint32_t arena_add(arena *a, double x, double y, enlsvg_unit_options options)
{
    uint32_t unit;
    options.struct_bytes = sizeof options;
    options.speed = options.speed > 0 ? options.speed : ARENA_SPEED;
    assert_ok(enlsvg_crowd_add(a->crowd, (enlsvg_point){x, y}, &options, &unit));
    assert_ok(enlsvg_crowd_get_options(a->crowd, unit, &options));
    assert_ok(enlsvg_crowd_read(a->crowd, unit, 1, &a->at[unit], NULL, &a->states[unit]));
    a->radii[unit] = options.radius;
    return unit;
}

uint32_t arena_send(arena *a, double x, double y, double goal_x, double goal_y)
{
    const uint32_t unit = arena_add(a, x, y, (enlsvg_unit_options){0});
    assert_ok(enlsvg_crowd_go_to(a->crowd, unit, (enlsvg_point){goal_x, goal_y}));
    return unit;
}

static void check_overlaps(const arena *a, uint32_t unit)
{
    for (uint32_t other = 0; other < unit; other++) {
        const double x = a->at[unit].x - a->at[other].x, y = a->at[unit].y - a->at[other].y;
        const double least = 0.85 * (a->radii[unit] + a->radii[other]);
        if (x * x + y * y < least * least && a->states[other] != ENLSVG_UNIT_ABSENT)
            fail_msg("units %u and %u are %g apart", unit, other, hypot(x, y));
    }
}

/* Returns whether any unit moved. */
static bool step(arena *a)
{
    const uint32_t count = enlsvg_crowd_size(a->crowd);
    enlsvg_point before[ARENA_UNITS], last[ARENA_UNITS];
    bool has_moved = false;
    memcpy(before, a->at, sizeof before);
    memcpy(last, a->velocities, sizeof last);
    assert_ok(enlsvg_crowd_step(a->crowd));
    assert_ok(enlsvg_crowd_read(a->crowd, 0, count, a->at, a->velocities, a->states));
    for (uint32_t unit = 0; unit < count; unit++) {
        const double stride = arena_gap(a, unit, before[unit].x, before[unit].y);
        if (a->states[unit] == ENLSVG_UNIT_ABSENT || stride == 0)
            continue;
        has_moved = true;
        a->moves++;
        a->reversals +=
            last[unit].x * a->velocities[unit].x + last[unit].y * a->velocities[unit].y < -0.01;
        assert_ok(enlsvg_same_region(a->query, a->at[unit], a->at[unit]));
        if (!a->is_lax) {
            assert_true(stride * ARENA_RATE <= 1.15 * ARENA_SPEED);
            check_overlaps(a, unit);
        }
    }
    return has_moved;
}

void arena_run(arena *a, double seconds)
{
    for (long left = lround(seconds * ARENA_RATE); left > 0; left--)
        step(a);
}

double arena_settle(arena *a, double most_seconds)
{
    int last_move = 0;
    for (int tick = 1; tick < last_move + 5 * ARENA_RATE; tick++) {
        last_move = step(a) ? tick : last_move;
        if (last_move > most_seconds * ARENA_RATE)
            fail_msg("%u move and %u wait", arena_count(a, ENLSVG_UNIT_MOVING),
                     arena_count(a, ENLSVG_UNIT_WAITING));
    }
    return (double)last_move / ARENA_RATE;
}

uint32_t arena_count(const arena *a, enlsvg_unit_state state)
{
    uint32_t count = 0;
    for (uint32_t unit = 0; unit < enlsvg_crowd_size(a->crowd); unit++)
        count += a->states[unit] == state;
    return count;
}
