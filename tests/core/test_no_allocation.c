/* Counts every call of the process's allocator, those from inside zstd and the C library too. */
#define _POSIX_C_SOURCE 200809L
#include "enlsvg_agents.h"
#include "enlsvg_costs.h"
#include "tests/core/forms.h"
#include "tests/support/ask_moves.h"
#include "tests/support/clutter.h"
#include "tests/support/country.h"
#include "tests/support/generate.h"
#include "tests/support/march.h"
#include "tests/support/quiz.h"
#include "tests/support/squad.h"

/* The build hides every name, and a shared library cannot call a hidden one. */
#define EXPORTED __attribute__((visibility("default")))

static volatile _Atomic long allocations;

#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif

#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)

EXPORTED void __sanitizer_malloc_hook(const volatile void *block, size_t size_bytes)
{
    (void)block;
    (void)size_bytes;
    allocations++;
}

#elif defined(__GLIBC__)

#define COUNT_CALLS(name, glibc_name, parameters, arguments)                                       \
    void *glibc_name parameters;                                                                   \
    EXPORTED void *name parameters                                                                 \
    {                                                                                              \
        allocations++;                                                                             \
        return glibc_name arguments;                                                               \
    }

COUNT_CALLS(malloc, __libc_malloc, (size_t size), (size))
COUNT_CALLS(calloc, __libc_calloc, (size_t nmemb, size_t size), (nmemb, size))
COUNT_CALLS(realloc, __libc_realloc, (void *ptr, size_t size), (ptr, size))
COUNT_CALLS(aligned_alloc, __libc_memalign, (size_t alignment, size_t size), (alignment, size))

#else
#define CANNOT_COUNT
#endif

static void prove_that_allocations_are_counted(void)
{
#ifdef CANNOT_COUNT
    skip();
#endif
    long before = allocations;
    FILE *stream = fopen("/dev/null", "r");
    assert_true(stream && allocations > before);
    fclose(stream);
}

static void open_and_query(trial *t, uint32_t flags)
{
    opened *o = t->opened;
    quiz q = quiz_new(t, &(rng){3}, 300);
    enlsvg_section_info section = {.struct_bytes = sizeof section};
    size_t buffer_bytes;
    uint32_t door;

    long before = allocations;
    enlsvg_status status = enlsvg_buffer_bytes(o->file, o->file_bytes, &buffer_bytes);
    status |= enlsvg_open(&o->map, o->file, o->file_bytes, o->buffer, buffer_bytes, flags);
    status |= enlsvg_query_init(&o->map, o->workspace, enlsvg_query_bytes(&o->map), &o->query);
    status |= enlsvg_get_info(&o->map, &o->info) | enlsvg_get_section(&o->map, 0, &section);
    if (o->info.doors)
        status |= enlsvg_find_door(&o->map, "door1", &door);
    int wrong = quiz_count_wrong(&q, o->query);
    long made = allocations - before;

    assert_status(status, ENLSVG_OK);
    assert_int_equal(wrong, 0);
    assert_int_equal(made, 0);
    quiz_free(&q);
}

TEST(opening_and_querying_allocate_nothing)
{
    prove_that_allocations_are_counted();
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form);
        open_and_query(t, 0);
        open_and_query(t, ENLSVG_OPEN_TRUSTED);
        trial_free(t);
    }
}

/* Large enough for sections of several zstd blocks, and for a sort to want a buffer. */
TEST(nor_do_they_for_a_large_compressed_file)
{
    prove_that_allocations_are_counted();
    enlsvg_bake_options options = {.index = ENLSVG_BAKE_INDEX_LANDMARKS, .compression = 9};
    trial *t = trial_new(generate_noise(&(rng){4}, 200, 200, 12), options);
    open_and_query(t, 0);
    trial_free(t);
}

TEST(nor_do_obstacles_links_and_moves)
{
    prove_that_allocations_are_counted();
    rng random = {5};
    scene *s = sample_scene(true);
    generate_links(&random, s, 6);
    trial *t = trial_new(s, (enlsvg_bake_options){0});
    const enlsvg_map *map = &t->opened->map;
    quiz q = quiz_new(t, &random, 300);
    clutter c = clutter_new(map, &t->opened->info);
    void *workspace = clutter_use(t->query, c.set);
    move_memory *memory = ask_new_memory(map, c.set);

    long before = allocations;
    enlsvg_status status = enlsvg_obstacles_init(
        map, CLUTTER_SLOTS, 4, c.set, enlsvg_obstacles_bytes(map, CLUTTER_SLOTS, 4), &c.set);
    status |= enlsvg_use_obstacles(t->query, c.set, workspace, enlsvg_obstacles_query_bytes(c.set));
    for (int i = 0; i < 100; i++)
        status |= clutter_edit(&c, &random);
    int changed = quiz_count_wrong(&q, t->query);
    status |= enlsvg_clear_obstacles(c.set);
    const question along_link = {.start = s->links[0].from, .goal = s->links[0].to};
    for (int kind = 0; kind < MOVE_KIND_COUNT; kind++)
        assert_in_range(ask_move(t->query, memory, kind, along_link).status, ENLSVG_OK,
                        ENLSVG_PARTIAL);
    long made = allocations - before;

    assert_status(status, ENLSVG_OK);
    assert_true(changed > 0);
    assert_int_equal(made, 0);
    free(workspace);
    free(memory);
    free(c.set);
    quiz_free(&q);
    trial_free(t);
}

TEST(nor_do_agents)
{
    prove_that_allocations_are_counted();
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_NONE);
    const enlsvg_obstacles_room room = {sizeof room, .most_obstacles = 1, .most_dug_corners = 20};
    const enlsvg_point corners[] = {{1, 1}, {4, 2}, {2, 4}};
    enlsvg_map maps[SQUAD_SIZE];
    enlsvg_obstacles *sets[SQUAD_SIZE];
    enlsvg_obstacle_id id = 0;
    enlsvg_status status = ENLSVG_OK;
    long made = 0;
    for (int i = 0; i < SQUAD_SIZE; i++) {
        enlsvg_agent agent;
        made -= allocations;
        status |= enlsvg_find_agent(baked.bytes, baked.size_bytes, squad_agents[i].name, &agent);
        status |= enlsvg_open(&maps[i], agent.file, agent.file_bytes, NULL, 0, 0);
        made += allocations;
        const size_t bytes = enlsvg_obstacles_bytes_for(&maps[i], &room);
        status |= enlsvg_obstacles_init_for(&maps[i], &room, zeroed(bytes, 1), bytes, &sets[i]);
    }
    made -= allocations;
    status |= enlsvg_add_to_all(sets, SQUAD_SIZE, corners, 3, ENLSVG_MASK_ALL, &id);
    status |= enlsvg_remove_from_all(sets, SQUAD_SIZE, id);
    status |= enlsvg_dig_in_all(sets, SQUAD_SIZE, corners, 3);
    static _Alignas(16) uint8_t memory[1 << 18];
    const enlsvg_snapshot *snapshot;
    status |= enlsvg_take_snapshot(sets[SQUAD_SIZE - 1], memory, sizeof memory, &snapshot);
    made += allocations;

    assert_status(status, ENLSVG_OK);
    assert_int_equal(made, 0);
    for (int i = 0; i < SQUAD_SIZE; i++)
        free(sets[i]);
    enlsvg_bake_free(&baked);
}

TEST(nor_do_costs)
{
    prove_that_allocations_are_counted();
    rng random = {7};
    enlsvg_bake_result baked;
    assert_status(country_bake(&random, COUNTRY_DOOR | COUNTRY_LINKS | COUNTRY_SHAPES,
                               (enlsvg_bake_options){0}, &baked),
                  ENLSVG_OK);
    opened *o = opened_new(baked.bytes, baked.size_bytes, 0);
    clutter c = clutter_new(&o->map, &o->info);
    void *workspace = clutter_use(o->query, c.set);
    move_memory *memory = ask_new_memory(&o->map, c.set);
    const size_t bytes = enlsvg_costs_query_bytes(&o->map);
    void *costs = zeroed(bytes, 1);
    enlsvg_point points[256];
    size_t count;
    double length;
    int paths = 0, moves = 0;

    long before = allocations;
    enlsvg_status status = enlsvg_use_costs(o->query, costs, bytes);
    for (int i = 0; i < 60; i++) {
        const question q = {.start = {rng_below(&random, COUNTRY_WIDTH) + 0.25, i % COUNTRY_HEIGHT},
                            .goal = {i % COUNTRY_WIDTH, rng_below(&random, COUNTRY_HEIGHT) + 0.25}};
        if (i >= 50)
            status |= clutter_edit(&c, &random);
        for (int kind = 0; kind < MOVE_KIND_COUNT; kind++)
            moves += ask_move(o->query, memory, kind, q).status == ENLSVG_OK;
        if (enlsvg_find_path(o->query, q.start, q.goal, points, 256, &count, &length) != ENLSVG_OK)
            continue;
        status |= enlsvg_cost_at(o->query, q.start, &length);
        status |= enlsvg_path_cost(o->query, points, 1, NULL, 0, &length);
        paths++;
    }
    long made = allocations - before;

    assert_status(status, ENLSVG_OK);
    assert_true(paths > 10 && moves > 10 * MOVE_KIND_COUNT);
    assert_int_equal(made, 0);
    free(costs);
    free(workspace);
    free(memory);
    free(c.set);
    opened_free(o);
    enlsvg_bake_free(&baked);
}

TEST(nor_does_a_crowd)
{
    prove_that_allocations_are_counted();
    static uint8_t saved[8192];
    size_t size_bytes;
    rng random = {6};
    scene *s = sample_scene(true);
    generate_links(&random, s, 6);
    trial *t = trial_new(s, (enlsvg_bake_options){0});
    march m = march_new(t->query, &t->opened->info);

    long before = allocations;
    march_on(&m, &random, 300);
    enlsvg_status status = enlsvg_crowd_save(m.crowd, saved, sizeof saved, &size_bytes);
    status |= enlsvg_crowd_load(m.crowd, saved, size_bytes);
    long made = allocations - before;

    assert_status(status, ENLSVG_OK);
    assert_true(enlsvg_crowd_size(m.crowd) > MARCH_UNITS / 2);
    assert_int_equal(made, 0);
    free(m.crowd);
    trial_free(t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opening_and_querying_allocate_nothing),
        cmocka_unit_test(nor_do_they_for_a_large_compressed_file),
        cmocka_unit_test(nor_do_obstacles_links_and_moves),
        cmocka_unit_test(nor_does_a_crowd),
        cmocka_unit_test(nor_do_agents),
        cmocka_unit_test(nor_do_costs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
