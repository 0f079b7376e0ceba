/* Files with several agents: baking them, and opening one by name. */
#include "enlsvg_file.h"
#include "enlsvg_owned.h"
#include "tests/support/container.h"
#include "tests/support/opened.h"
#include "tests/support/squad.h"

#include <math.h>

static opened *open_agent(const enlsvg_bake_result *baked, const char *name)
{
    enlsvg_agent agent;
    assert_status(enlsvg_find_agent(baked->bytes, baked->size_bytes, name, &agent), ENLSVG_OK);
    assert_string_equal(agent.name, name);
    opened *o = opened_new(agent.file, agent.file_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    return o;
}

static double length_of(const opened *o, enlsvg_point start, enlsvg_point goal)
{
    double length;
    return enlsvg_find_length(o->query, start, goal, &length) == ENLSVG_OK ? length : -1;
}

static void check_squad(enlsvg_bake_result baked)
{
    opened *soldier = open_agent(&baked, "soldier"), *tank = open_agent(&baked, "tank");
    opened *plain = opened_new(baked.bytes, baked.size_bytes, 0);
    const enlsvg_point start = {1.5, 1}, goal = {1.5, 4};
    assert_true(length_of(soldier, start, goal) == 3);
    assert_true(length_of(tank, start, goal) == 9); /* By the ladder. */
    assert_status(enlsvg_set_door(tank->query, 2, 1), ENLSVG_OK);
    assert_true(fabs(length_of(tank, start, goal) - 11.581) < 0.001);
    assert_int_equal(plain->info.content_hash, soldier->info.content_hash);
    opened_free(plain);
    opened_free(tank);
    opened_free(soldier);
}

TEST(soldiers_go_straight_and_tanks_take_the_wide_gap)
{
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_DEFAULT);
    enlsvg_file golden;
    assert_status(enlsvg_map_file("tests/golden/format-3/agents.enlsvg", &golden), ENLSVG_OK);
    check_squad(baked);
    check_squad((enlsvg_bake_result){.bytes = golden.bytes, .size_bytes = golden.size_bytes});
    enlsvg_unmap_file(&golden);
    enlsvg_bake_free(&baked);
}

TEST(an_agent_is_the_file_that_it_would_be_alone)
{
    for (int32_t compression = ENLSVG_COMPRESS_NONE; compression <= 0; compression++) {
        enlsvg_bake_source source = squad_source;
        enlsvg_bake_agent agents[SQUAD_SIZE];
        enlsvg_bake_options options = {sizeof options, .compression = compression};
        enlsvg_bake_result all = {.struct_bytes = sizeof all}, one = all;
        enlsvg_agent agent;
        source.link_count = 0;
        for (int i = 0; i < SQUAD_SIZE; i++) {
            agents[i] = squad_agents[i];
            agents[i].source = &source;
            agents[i].denied_link_count = 0;
        }
        assert_status(enlsvg_bake_agents(agents, SQUAD_SIZE, &options, &all), ENLSVG_OK);
        for (int i = 0; i < SQUAD_SIZE; i++) {
            options.agent_radius = agents[i].agent_radius;
            options.agent_shape = agents[i].agent_shape;
            assert_status(enlsvg_bake(&source, &options, &one), ENLSVG_OK);
            assert_status(enlsvg_get_agent(one.bytes, one.size_bytes, 0, &agent), ENLSVG_NOT_FOUND);
            assert_status(enlsvg_get_agent(all.bytes, all.size_bytes, i, &agent), ENLSVG_OK);
            assert_string_equal(agent.name, agents[i].name);
            assert_int_equal(agent.file_bytes, one.size_bytes);
            assert_memory_equal(agent.file, one.bytes, one.size_bytes);
            assert_int_equal((uintptr_t)agent.file % 8, 0);
            enlsvg_bake_free(&one);
        }
        assert_status(enlsvg_get_agent(all.bytes, all.size_bytes, SQUAD_SIZE, &agent),
                      ENLSVG_NOT_FOUND);
        enlsvg_bake_free(&all);
    }
}

TEST(links_keep_their_numbers_where_they_are_left_out)
{
    static const bool left_out[SQUAD_SIZE][SQUAD_LINKS] = {{0, 0}, {1, 0}, {0, 1}};
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_DEFAULT);
    for (int i = 0; i < SQUAD_SIZE; i++) {
        opened *o = open_agent(&baked, squad_agents[i].name);
        assert_string_equal(enlsvg_door_name(&o->map, 0), "gate");
        for (uint32_t number = 0; number < SQUAD_LINKS; number++) {
            enlsvg_link_info link = {.struct_bytes = sizeof link};
            assert_status(enlsvg_get_link(&o->map, number, &link), ENLSVG_OK);
            assert_int_equal(link.door, number + 1);
            assert_int_equal(link.left_out, left_out[i][number]);
            assert_int_equal(length_of(o, link.from, link.to) == link.cost, !link.left_out);
        }
        opened_free(o);
    }
    enlsvg_bake_free(&baked);
}

TEST(a_denied_link_joins_nothing)
{
    static const uint8_t tiles[] = {0, 1, 0};
    const enlsvg_bake_link link = {{0.5, 0.5}, {2.5, 0.5}, 0, .name = "ladder"};
    const enlsvg_bake_source source = {sizeof source,  3, 1, .tiles = tiles, .links = &link,
                                       .link_count = 1};
    const enlsvg_bake_agent dog = {"dog", &source, .denied_link_count = 1, &link.name};
    const enlsvg_point path[] = {link.from, link.to};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    enlsvg_progress progress;
    assert_status(enlsvg_bake_agents(&dog, 1, NULL, &baked), ENLSVG_OK);
    opened *o = open_agent(&baked, "dog");
    assert_status(enlsvg_same_region(o->query, link.from, link.to), ENLSVG_UNREACHABLE);
    assert_true(length_of(o, link.from, link.to) == -1);
    assert_status(enlsvg_advance(o->query, path, 2, &(enlsvg_link_step){0, 0}, 1, 9, &progress),
                  ENLSVG_OBSTRUCTED);
    opened_free(o);
    enlsvg_bake_free(&baked);
}

TEST(all_get_one_grid_for_the_widest_agent_and_every_floor)
{
    const enlsvg_point corners[] = {{0, 0}, {100, 0}, {100, 100}, {0, 100}};
    const enlsvg_shape floor = {ENLSVG_SHAPE_FLOOR, 4, .points = corners};
    const enlsvg_bake_source source = {sizeof source,
                                       100,
                                       100,
                                       .shapes = &floor,
                                       .shape_count = 1,
                                       .grid_step = ENLSVG_FINEST_STEP};
    const enlsvg_shape hill = {ENLSVG_SHAPE_FLOOR, 3,
                               .points = (enlsvg_point[]){{4, 4}, {9, 4}, {4, 9}}};
    enlsvg_bake_source dry = source;
    dry.shapes = &hill;
    const enlsvg_bake_agent agents[] = {{"ant", .source = &dry},
                                        {"whale", &source, .agent_radius = 20}};
    enlsvg_bake_result baked = {.struct_bytes = sizeof baked};
    assert_status(enlsvg_bake_agents(agents, 2, NULL, &baked), ENLSVG_OK);
    opened *ant = open_agent(&baked, "ant"), *whale = open_agent(&baked, "whale");
    assert_true(ant->info.grid_step == 1.0 / 8192 && whale->info.grid_step == 1.0 / 8192);
    assert_true(ant->info.min_x == 0 && ant->info.width == 100 && ant->info.free_area == 12.5);
    opened_free(whale);
    opened_free(ant);
    enlsvg_bake_free(&baked);
}

static void refuses(enlsvg_bake_agent second, enlsvg_status status, const char *text)
{
    const enlsvg_bake_agent agents[] = {squad_agents[0], second};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(enlsvg_bake_agents(agents, 2, NULL, &result), status);
    assert_null(result.bytes);
    if (!strstr(result.message, text))
        fail_msg("'%s' lacks '%s'", result.message, text);
}

TEST(bad_agents_are_refused_by_name)
{
    const enlsvg_status bad = ENLSVG_BAD_ARGUMENT;
    const char *const gate = "gate", *const nothing = NULL;
    char long_name[ENLSVG_MAX_AGENT_NAME + 2] = "";
    memset(long_name, 'x', sizeof long_name - 1);
    enlsvg_bake_source source = squad_source;
    const enlsvg_bake_agent boat = {"boat", .source = &source};
    refuses((enlsvg_bake_agent){.source = &source}, bad, "agent 1 has no name");
    refuses((enlsvg_bake_agent){long_name, .source = &source}, ENLSVG_TOO_LARGE, "63 bytes");
    refuses(squad_agents[0], bad, "two agents are named 'soldier'");
    refuses((enlsvg_bake_agent){.name = "boat"}, bad, "agent 'boat': the source is NULL");
    refuses((enlsvg_bake_agent){"boat", &source, .agent_radius = NAN}, bad, "'boat': the agent's");
    refuses((enlsvg_bake_agent){"boat", &source, 0, 0, 1, &gate}, bad, "no link has that name");
    refuses((enlsvg_bake_agent){"boat", &source, 0, 0, 1, &nothing}, bad, "is NULL");
    refuses((enlsvg_bake_agent){"boat", &source, 0, 0, 1, NULL}, bad, "is NULL");
    source.link_count = 1;
    refuses(boat, bad, "agent 'boat': its doors and links");
    source = squad_source;
    source.door_rect_count = 0;
    refuses(boat, bad, "agent 'boat': its doors and links");
    source = squad_source;
    source.frame = (enlsvg_frame){{0, 0}, {2, 0}, {0, 2}};
    refuses(boat, bad, "agent 'boat': its map's size");

    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(enlsvg_bake_agents(NULL, 1, NULL, &result), bad);
    assert_status(enlsvg_bake_agents(&boat, 0, NULL, &result), bad);
    assert_status(enlsvg_bake_agents(&boat, 1, NULL, NULL), bad);
    assert_status(enlsvg_bake_agents(&boat, ENLSVG_MAX_AGENTS + 1, NULL, &result),
                  ENLSVG_TOO_LARGE);
}

TEST(every_memory_limit_gives_a_file_or_a_clean_refusal)
{
    enlsvg_bake_options options = {sizeof options, .compression = ENLSVG_COMPRESS_NONE, .jobs = 1};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    enlsvg_status status = ENLSVG_TOO_LARGE;
    for (options.max_memory_bytes = 100; status != ENLSVG_OK;
         options.max_memory_bytes += options.max_memory_bytes / 8) {
        assert_status(status, ENLSVG_TOO_LARGE);
        status = enlsvg_bake_agents(squad_agents, SQUAD_SIZE, &options, &result);
    }
    enlsvg_bake_free(&result);
}

TEST(damage_is_found_by_the_agent_that_it_touches)
{
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_DEFAULT);
    const size_t size = baked.size_bytes;
    uint8_t *file = copy_of(baked.bytes, size);
    enlsvg_agent tank, first;
    assert_status(enlsvg_find_agent(file, size, "tank", &tank), ENLSVG_OK);
    assert_status(enlsvg_get_agent(file, size, 0, &first), ENLSVG_OK);
    for (uint8_t *byte = file; byte < file + size; byte++) {
        const uint8_t *start = tank.file;
        const bool is_read = byte < (const uint8_t *)first.name + sizeof "soldier\0tank\0dog" ||
                             (byte >= start && byte < start + tank.file_bytes);
        enlsvg_owned_map *map;
        enlsvg_open_fault fault;
        *byte ^= 4;
        const enlsvg_status status = enlsvg_new_agent_map(file, size, "tank", 0, &map, &fault);
        assert_int_equal(status >= ENLSVG_NOT_A_MAP, is_read);
        assert_int_equal(fault.cause[0] != '\0', is_read);
        enlsvg_free_map(map);
        *byte ^= 4;
    }
    assert_status(enlsvg_find_agent(file, size - 1, "tank", &tank), ENLSVG_TRUNCATED);
    free(file);
    enlsvg_bake_free(&baked);
}

TEST(names_that_are_missing_are_refused)
{
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_NONE);
    container c;
    enlsvg_agent agent;
    size_t size;
    assert_true(container_split(baked.bytes, baked.size_bytes, &c));
    container_insert(&c, 1, ENLSVG_AGENT_FILE, 1, baked.bytes, baked.size_bytes);
    uint8_t *file = container_join(&c, &size);
    assert_status(enlsvg_get_agent(file, size, SQUAD_SIZE, &agent), ENLSVG_CORRUPT);
    free(file);
    container_remove(&c, 0);
    file = container_join(&c, &size);
    assert_status(enlsvg_get_agent(file, size, 0, &agent), ENLSVG_CORRUPT);
    free(file);
    container_free(&c);
    enlsvg_bake_free(&baked);
}

TEST(a_name_must_match_whole)
{
    enlsvg_bake_result baked = squad_bake(ENLSVG_COMPRESS_DEFAULT);
    const char *const others[] = {"", "tan", "tanks", "Tank"};
    enlsvg_agent agent;
    enlsvg_owned_map *map;
    for (int i = 0; i < COUNT_OF(others); i++)
        assert_status(enlsvg_new_agent_map(baked.bytes, baked.size_bytes, others[i],
                                           ENLSVG_OPEN_COPY, &map, NULL),
                      ENLSVG_NOT_FOUND);
    assert_status(enlsvg_find_agent(baked.bytes, baked.size_bytes, NULL, &agent),
                  ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_get_agent(baked.bytes, baked.size_bytes, 0, NULL), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_get_agent(NULL, 0, 0, &agent), ENLSVG_BAD_ARGUMENT);
    enlsvg_bake_free(&baked);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(soldiers_go_straight_and_tanks_take_the_wide_gap),
        cmocka_unit_test(an_agent_is_the_file_that_it_would_be_alone),
        cmocka_unit_test(links_keep_their_numbers_where_they_are_left_out),
        cmocka_unit_test(a_denied_link_joins_nothing),
        cmocka_unit_test(all_get_one_grid_for_the_widest_agent_and_every_floor),
        cmocka_unit_test(bad_agents_are_refused_by_name),
        cmocka_unit_test(every_memory_limit_gives_a_file_or_a_clean_refusal),
        cmocka_unit_test(damage_is_found_by_the_agent_that_it_touches),
        cmocka_unit_test(names_that_are_missing_are_refused),
        cmocka_unit_test(a_name_must_match_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
