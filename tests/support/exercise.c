#include "tests/support/exercise.h"
#include "enlsvg_agents.h"

#include "lib/runtime/api/inspect.h"
#include "tests/support/ask_moves.h"
#include "tests/support/clutter.h"
#include "tests/support/opened.h"
#include "tools/bench/random.h"

static double pick_coordinate(rng *random, int32_t least, uint32_t tiles)
{
    int steps_a_tile = 1 << rng_below(random, 3) * 4;
    return least + (double)rng_between(random, 0, (int)tiles * steps_a_tile) / steps_a_tile;
}

static enlsvg_point pick_point(rng *random, const enlsvg_info *info)
{
    double x = pick_coordinate(random, info->min_x, info->width);
    return (enlsvg_point){x, pick_coordinate(random, info->min_y, info->height)};
}

static bool is_allowed(enlsvg_status status)
{
    return (status >= ENLSVG_OK && status <= ENLSVG_NOT_FOUND) || status == ENLSVG_SHORT_BUFFER ||
           status == ENLSVG_CORRUPT;
}

static void ask_everything(const opened *o, rng *random)
{
    question q = {.bits = rng_percent(random, 30) ? 0 : (uint32_t)rng_next(random)};
    const enlsvg_status units = enlsvg_set_units(o->query, q.bits % 8 < 3 ? q.bits % 8 : 0);
    assert_true(units == ENLSVG_OK || units == ENLSVG_NOT_SQUARE);
    for (q.kind = ASK_PATH; q.kind < ASK_KIND_COUNT; q.kind++) {
        q.start = pick_point(random, &o->info);
        q.goal = pick_point(random, &o->info);
        answer a = ask(o->query, q);
        assert_true(is_allowed(a.status));
        /* A caller goes on to index its own arrays with these. */
        if ((q.kind == ASK_PATH || q.kind == ASK_CLOSEST_PATH) && a.status <= ENLSVG_PARTIAL)
            assert_in_range(a.values[1], 2, ANSWER_POINTS);
        if (q.kind == ASK_NEAREST_GOAL && a.status == ENLSVG_OK)
            assert_in_range(a.values[0], 0, 2);
    }
}

static void ask_every_move(const opened *o, const enlsvg_obstacles *set, rng *random)
{
    if (enlsvg_range_bytes(&o->map, set, MOVE_RANGE_TILES) - 1 >= EXERCISE_MOST_BYTES)
        return;
    move_memory *memory = ask_new_memory(&o->map, set);
    question q = {.bits = rng_percent(random, 30) ? 0 : (uint32_t)rng_next(random)};
    for (int kind = 0; kind < MOVE_KIND_COUNT; kind++) {
        q.start = pick_point(random, &o->info);
        q.goal = pick_point(random, &o->info);
        assert_true(is_allowed(ask_move(o->query, memory, kind, q).status));
    }
    free(memory);
}

/* The context is the limit on the value. */
static void visit_segment(void *context, enlsvg_point a, enlsvg_point b, uint32_t value)
{
    (void)a;
    (void)b;
    assert_true(!context || value < *(const uint32_t *)context);
}

static void visit_triangle(void *context, const enlsvg_point vertices[3], uint32_t region)
{
    visit_segment(context, vertices[0], vertices[2], region);
}

static void list_everything(opened *o)
{
    enlsvg_visit_triangles(&o->map, visit_triangle, &o->info.regions);
    enlsvg_visit_walls(&o->map, visit_segment, &o->info.regions);
    enlsvg_visit_edges(&o->map, visit_segment, NULL);
    enlsvg_visit_skip_edges(&o->map, visit_segment, NULL);
    enlsvg_visit_door_rects(&o->map, visit_segment, &o->info.doors);

    enlsvg_section_info section = {.struct_bytes = sizeof section};
    for (uint32_t i = 0; i < o->info.sections; i++) {
        assert_status(enlsvg_get_section(&o->map, i, &section), ENLSVG_OK);
        assert_true(strlen(section.name) <= 4);
    }
    for (uint32_t door = 0, found; door < o->info.doors && door < 64; door++)
        assert_status(enlsvg_find_door(&o->map, enlsvg_door_name(&o->map, door), &found),
                      ENLSVG_OK);
    enlsvg_to_tiles(&o->map, enlsvg_to_world(&o->map, (enlsvg_point){1, 2}));
}

static void ask_among_obstacles(const opened *o, rng *random, int rounds)
{
    const enlsvg_obstacles_room room = {.struct_bytes = sizeof room,
                                        .most_obstacles = CLUTTER_SLOTS,
                                        .most_dug_corners = 100 * rng_below(random, 2)};
    if (enlsvg_obstacles_bytes_for(&o->map, &room) > EXERCISE_MOST_BYTES)
        return;
    clutter c = {&o->info, clutter_try_set(&o->map, room), {0}};
    if (c.set == NULL) /* Its walls cross, or it cannot be dug. */
        return;
    assert_status(enlsvg_set_obstacle_units(c.set, ENLSVG_UNITS_TILES), ENLSVG_OK);
    void *workspace = clutter_use(o->query, c.set);
    for (int i = 0; i < rounds; i++) {
        for (int edit = 0; edit < 4; edit++) {
            const enlsvg_status status = clutter_edit(&c, random);

            /* On a fine grid, a shape of a few tiles can be too far off the map. */
            assert_true(status == ENLSVG_OK || status == ENLSVG_FULL ||
                        (status == ENLSVG_BAD_SHAPE && o->info.grid_step < 1.0 / 256));
        }
        const enlsvg_point dug[] = {{o->info.min_x + i, o->info.min_y + 0.3},
                                    {o->info.min_x + 7.1, o->info.min_y + 2},
                                    {o->info.min_x + 1, o->info.min_y + 6.2}};
        enlsvg_dig_polygon(c.set, dug, 3);
        ask_everything(o, random);
        ask_every_move(o, c.set, random);
    }
    uint32_t *regions = zeroed(enlsvg_region_limit(c.set), sizeof *regions);
    enlsvg_number_regions(c.set, regions);
    enlsvg_visit_walls_among(c.set, regions, visit_segment, NULL);
    free(regions);
    free(workspace);
    free(c.set);
}

static enlsvg_status exercise_map(const void *file, size_t file_bytes, uint64_t seed, int rounds)
{
    size_t buffer_bytes;
    if (enlsvg_buffer_bytes(file, file_bytes, &buffer_bytes) == ENLSVG_OK &&
        buffer_bytes > EXERCISE_MOST_BYTES)
        return ENLSVG_TOO_LARGE;
    opened *o = opened_new(file, file_bytes, 0);
    enlsvg_status status = o->status;
    if (status == ENLSVG_OK) {
        rng random = {seed};
        list_everything(o);
        for (int i = 0; i < rounds; i++)
            ask_everything(o, &random);
        for (int i = 0; i < (rounds + 2) / 3; i++)
            ask_every_move(o, NULL, &random);
        ask_among_obstacles(o, &random, (rounds + 2) / 3);
    } else if (status != ENLSVG_TOO_LARGE) {
        assert_in_range(status, ENLSVG_NOT_A_MAP, ENLSVG_UNKNOWN_SECTION);
    }
    opened_free(o);
    return status;
}

enlsvg_status exercise_file(const void *file, size_t file_bytes, uint64_t seed, int rounds)
{
    enlsvg_agent agent;
    for (uint32_t i = 1; i < 4 && enlsvg_get_agent(file, file_bytes, i, &agent) == ENLSVG_OK; i++) {
        assert_status(enlsvg_find_agent(file, file_bytes, agent.name, &agent), ENLSVG_OK);
        exercise_map(agent.file, agent.file_bytes, seed, rounds);
    }
    return exercise_map(file, file_bytes, seed, rounds);
}
