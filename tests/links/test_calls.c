/* The calls of enlsvg_links.h, small cases, what the baker refuses, and malformed files. */
#include "enlsvg_links.h"
#include "enlsvg_move.h"
#include "format/links.h"
#include "tests/support/container.h"
#include "tests/support/exercise.h"
#include "tests/support/generate.h"
#include "tests/support/opened.h"

#include <math.h>

static const enlsvg_bake_options stored = {.compression = ENLSVG_COMPRESS_NONE};
static const enlsvg_point west = {0.5, 0.5}, east = {4.5, 0.5};
static const enlsvg_bake_link stairs = {{1.5, 0.5}, {3.5, 0.5}, .one_way = 1, .name = "stairs"};

static opened *open_scene(scene *s)
{
    enlsvg_bake_result result;
    assert_status(scene_bake(s, &stored, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&result);
    scene_free(s);
    return o;
}

static scene *two_rooms(const enlsvg_bake_link *links, int count)
{
    scene *s = scene_parse("..#..");
    s->links = copy_of(links, count * sizeof *links);
    s->link_count = count;
    return s;
}

TEST(one_way_stairs_lead_there_and_not_back)
{
    opened *o = open_scene(two_rooms(&stairs, 1));
    enlsvg_point points[4];
    enlsvg_link_step step;
    size_t count;
    double length;
    assert_status(enlsvg_find_path(o->query, west, east, points, 4, &count, &length), ENLSVG_OK);
    assert_true(length == 2 && count == 4 && points[1].x == 1.5 && points[2].x == 3.5);
    assert_status(enlsvg_path_links(o->query, NULL, 0, &count), ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_path_links(o->query, &step, 1, &count), ENLSVG_OK);
    assert_true(count == 1 && step.point == 1 && step.link == 0);
    assert_status(enlsvg_same_region(o->query, east, west), ENLSVG_UNREACHABLE);

    enlsvg_link_info link = {.struct_bytes = sizeof link};
    assert_status(enlsvg_get_link(&o->map, 1, &link), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_get_link(&o->map, 0, &link), ENLSVG_OK);
    assert_true(link.from.x == 1.5 && link.to.x == 3.5 && link.cost == 0 && link.one_way);
    assert_string_equal(enlsvg_door_name(&o->map, link.door), "stairs");
    assert_true(o->info.links == 1 && o->info.doors == 1);
    opened_free(o);
}

/* The rounded walk from the warp's exit seems shorter than the same walk from the start. */
TEST(a_free_warp_is_not_taken_there_and_back_for_nothing)
{
    const enlsvg_point start = {0.5, 1.5}, cell = {4.5, 0.5};
    const enlsvg_bake_link links[] = {{start, cell, .one_way = 1, .name = "there"},
                                      {cell, start, .one_way = 1, .name = "back"},
                                      {{2.5, 1.5}, {6.5, 0.5}, .cost = 1, .name = "stairs"}};
    scene *s = scene_parse("...#.#../.#.#.#..");
    s->links = copy_of(links, sizeof links);
    s->link_count = COUNT_OF(links);
    opened *o = open_scene(s);
    enlsvg_point points[16];
    size_t count;
    assert_status(
        enlsvg_find_path(o->query, start, (enlsvg_point){7.5, 0.5}, points, 16, &count, NULL),
        ENLSVG_OK);
    assert_status(enlsvg_path_links(o->query, NULL, 0, &count), ENLSVG_SHORT_BUFFER);
    assert_int_equal(count, 1);
    opened_free(o);
}

TEST(one_door_closes_by_its_number_and_leaves_the_others)
{
    const enlsvg_bake_link links[] = {stairs, {west, east, .cost = 7, .name = "tunnel"}};
    opened *o = open_scene(two_rooms(links, 2));
    double length;
    assert_status(enlsvg_set_door(o->query, 0, 256), ENLSVG_OK);
    assert_true(enlsvg_door_is_closed(o->query, 0) == 1 && !enlsvg_door_is_closed(o->query, 1));
    assert_true(enlsvg_find_length(o->query, west, east, &length) == ENLSVG_OK && length == 7);
    assert_status(enlsvg_set_door(o->query, 1, 1), ENLSVG_OK);
    assert_status(enlsvg_same_region(o->query, west, east), ENLSVG_UNREACHABLE);

    assert_status(enlsvg_set_doors(o->query, (const uint8_t[]){0xFE}, 1), ENLSVG_OK);
    assert_true(!enlsvg_door_is_closed(o->query, 0) && enlsvg_door_is_closed(o->query, 1));
    assert_true(enlsvg_find_length(o->query, west, east, &length) == ENLSVG_OK && length == 2);
    assert_status(enlsvg_set_door(o->query, 2, 1), ENLSVG_NOT_FOUND);
    assert_status(enlsvg_set_door(NULL, 0, 1), ENLSVG_BAD_ARGUMENT);
    assert_true(!enlsvg_door_is_closed(o->query, 2) && !enlsvg_door_is_closed(NULL, 0));
    opened_free(o);
}

TEST(a_link_dearer_than_its_straight_walk_is_taken_while_a_door_blocks_that)
{
    const enlsvg_bake_link tunnel = {{1, 1}, {19, 1}, .cost = 19, .name = "tunnel"};
    const enlsvg_point start = {2, 1}, goal = {18, 1};

    /* The door is too short to matter, makes the walk dearer than the link, or leaves no walk. */
    const struct {
        int height;
        double length;
    } doors[] = {{2, hypot(8, 1) + 1 + hypot(7, 1)}, {9, 21}, {10, 21}};
    for (int i = 0; i < COUNT_OF(doors); i++) {
        scene *s = scene_new(20, 10);
        s->links = copy_of(&tunnel, sizeof tunnel);
        s->link_count = 1;
        scene_add_rect(s, (scene_rect){0, 10, 0, 1, doors[i].height});
        opened *o = open_scene(s);
        double length;
        assert_true(enlsvg_find_length(o->query, start, goal, &length) == ENLSVG_OK &&
                    length == 16);
        assert_status(enlsvg_set_door(o->query, 0, 1), ENLSVG_OK);
        assert_status(enlsvg_find_length(o->query, start, goal, &length), ENLSVG_OK);
        assert_true(fabs(length - doors[i].length) < 1e-6);
        assert_status(enlsvg_find_lengths(o->query, goal, &start, 1, &length, NULL), ENLSVG_OK);
        assert_true(fabs(length - doors[i].length) < 1e-6);
        opened_free(o);
    }
}

TEST(a_ranges_capacity_allows_for_the_links_that_it_can_pay_for)
{
    const enlsvg_bake_link tunnel = {west, east, .cost = 0.5, .name = "tunnel"};
    opened *o = open_scene(two_rooms(&tunnel, 1));
    assert_int_equal(enlsvg_range_capacity(o->query, 0.25), 1);
    assert_int_equal(enlsvg_range_capacity(o->query, 0.5), 2 + 2);
    assert_int_equal(enlsvg_range_capacity(o->query, INFINITY), 5);
    assert_true(!enlsvg_range_capacity(o->query, -1) && !enlsvg_range_capacity(o->query, NAN));
    opened_free(o);
}

TEST(a_query_gives_no_path_until_it_uses_the_links)
{
    opened *o = open_scene(two_rooms(&stairs, 1));
    const size_t bytes = enlsvg_links_query_bytes(&o->map);
    uint8_t *memory = zeroed(bytes, 1);
    enlsvg_query *query;
    size_t count;
    double length;
    assert_status(enlsvg_query_init(&o->map, o->workspace, enlsvg_query_bytes(&o->map), &query),
                  ENLSVG_OK);
    assert_status(enlsvg_use_links(query, NULL, bytes), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_use_links(query, memory + 1, bytes), ENLSVG_MISALIGNED);
    assert_status(enlsvg_use_links(query, memory, bytes - 1), ENLSVG_SHORT_BUFFER);
    const enlsvg_status statuses[] = {
        enlsvg_find_path(query, west, west, NULL, 0, &count, NULL),
        enlsvg_find_closest_path(query, west, east, NULL, 0, &count, NULL),
        enlsvg_find_length(query, west, east, &length),
        enlsvg_find_lengths(query, west, &east, 1, &length, NULL),
        enlsvg_find_nearest_goal(query, west, &east, 1, &count, NULL),
        enlsvg_same_region(query, west, east),
        enlsvg_path_links(query, NULL, 0, &count)};
    for (int i = 0; i < COUNT_OF(statuses); i++)
        assert_status(statuses[i], ENLSVG_NEEDS_LINKS);

    assert_status(enlsvg_set_doors(query, &(uint8_t){1}, 1), ENLSVG_OK);
    assert_status(enlsvg_use_links(query, memory, bytes), ENLSVG_OK);
    assert_status(enlsvg_find_length(query, west, east, &length), ENLSVG_UNREACHABLE);
    assert_status(enlsvg_set_doors(query, NULL, 0), ENLSVG_OK);
    assert_status(enlsvg_find_length(query, west, east, &length), ENLSVG_OK);
    free(memory);
    opened_free(o);
}

TEST(the_most_links_make_one_chain)
{
    scene *s = scene_new(2 * ENLSVG_MAX_LINKS + 1, 1);
    s->link_count = ENLSVG_MAX_LINKS;
    s->links = zeroed(s->link_count, sizeof *s->links);
    for (int i = 0; i < s->link_count; i++) {
        scene_fill(s, 2 * i + 1, 0, 1, 1, true);
        s->links[i] = (enlsvg_bake_link){
            {2 * i + 0.5, 0.5}, {2 * i + 2.5, 0.5}, ENLSVG_MAX_LINK_COST, .name = "hop"};
    }
    opened *o = open_scene(s);
    const enlsvg_point last = {2 * ENLSVG_MAX_LINKS + 0.5, 0.5};
    size_t count;
    double length;
    assert_status(enlsvg_find_path(o->query, west, last, NULL, 0, &count, &length),
                  ENLSVG_SHORT_BUFFER);
    assert_int_equal(count, ENLSVG_MAX_LINKS + 1);
    assert_true(length == (double)ENLSVG_MAX_LINKS * ENLSVG_MAX_LINK_COST);
    opened_free(o);
}

static void expect_refusal(enlsvg_bake_link link, int radius, enlsvg_status status,
                           const char *words)
{
    scene *s = two_rooms((enlsvg_bake_link[]){stairs, link}, 2);
    enlsvg_bake_result result;
    s->radius = radius;
    assert_status(scene_bake(s, &stored, &result), status);
    if (!strstr(result.message, words))
        fail_msg("'%s' lacks '%s'", result.message, words);
    scene_free(s);
}

TEST(the_baker_names_a_bad_link)
{
    expect_refusal((enlsvg_bake_link){west, {2.5, 0.5}, .name = "pit"}, 0, ENLSVG_BAD_ARGUMENT,
                   "link 1 ('pit'): its second end, at (2.5, 0.5) in tiles, is in a wall");
    expect_refusal((enlsvg_bake_link){{1.9, 0.5}, east, .name = "a"}, TILE / 4, ENLSVG_BAD_ARGUMENT,
                   "the agent's radius");
    expect_refusal((enlsvg_bake_link){{NAN, 0}, east, .name = "a"}, 0, ENLSVG_BAD_ARGUMENT,
                   "off the map");
    expect_refusal((enlsvg_bake_link){west, east, -1, .name = "a"}, 0, ENLSVG_BAD_ARGUMENT, "cost");
    expect_refusal((enlsvg_bake_link){west, east, 1e6, .name = "a"}, 0, ENLSVG_TOO_LARGE, "limit");
    expect_refusal((enlsvg_bake_link){west, east, .name = NULL}, 0, ENLSVG_BAD_ARGUMENT, "no name");
}

static const container_part *find_part(const container *c, enlsvg_section_kind kind)
{
    uint32_t index = 0;
    while (c->parts[index].entry.name != enlsvg_section_name(kind))
        assert_true(++index < c->header.section_count);
    return &c->parts[index];
}

/* Dear links get labels, a few others get chains, and many that are free get short rows. */
static void change_words(enlsvg_section_kind kind, size_t stride, int link_count)
{
    static const uint32_t values[] = {0, 1, 2, 300, 1 << 17, 1 << 18, UINT32_MAX};
    scene *s = sample_scene(true);
    generate_links(&(rng){1}, s, link_count);
    for (int i = 0; i < link_count; i++) {
        s->links[i].cost = kind == ENLSVG_SECTION_POINTS ? 50
                           : link_count > 5              ? 0
                                                         : s->links[i].cost;
    }
    opened *o = open_scene(s);
    container c;
    size_t bytes;
    int opened_count = 0, refused_count = 0;
    assert_true(container_split(o->file, o->file_bytes, &c));
    const container_part *part = find_part(&c, kind);
    assert_int_equal(part->entry.flags, kind == ENLSVG_SECTION_LINKS ? ENLSVG_SECTION_REQUIRED : 0);
    uint32_t *words = (uint32_t *)part->bytes;
    for (size_t word = 0; word < part->entry.file_bytes / sizeof *words;
         word += word < 8 ? 1 : stride) {
        const uint32_t kept = words[word];
        for (int i = 0; i < COUNT_OF(values); i++) {
            words[word] = values[i];
            uint8_t *file = container_join(&c, &bytes);
            const enlsvg_status status = exercise_file(file, bytes, word, 4);
            opened_count += status == ENLSVG_OK;
            refused_count += status == ENLSVG_CORRUPT;
            free(file);
        }
        words[word] = kept;
    }
    assert_true(opened_count > 50 && refused_count > 30);

    c.header.version = 1;
    uint8_t *file = container_join(&c, &bytes);
    assert_status(exercise_file(file, bytes, 0, 0), ENLSVG_CORRUPT);
    free(file);
    container_free(&c);
    opened_free(o);
}

TEST(no_word_of_a_malformed_section_does_harm)
{
    change_words(ENLSVG_SECTION_LINKS, 1, 5);
    change_words(ENLSVG_SECTION_POINTS, 41, 17);
    change_words(ENLSVG_SECTION_WALKS, 1, 5);
    change_words(ENLSVG_SECTION_WALKS, 1201, 130);
}

TEST(a_malformed_link_between_two_walls_is_not_taken)
{
    scene *s = scene_parse("#......#");
    s->links = copy_of(&stairs, sizeof stairs);
    s->link_count = 1;
    opened *o = open_scene(s);
    container c;
    assert_true(container_split(o->file, o->file_bytes, &c));
    const container_part *part = find_part(&c, ENLSVG_SECTION_LINKS);
    enlsvg_links links;
    memcpy(&links.header, part->bytes, sizeof links.header);
    enlsvg_links_view(&links, part->bytes, part->entry.file_bytes);
    enlsvg_link_record *record = (enlsvg_link_record *)links.records;
    record->ends[0].x = TILE / 2;
    record->ends[1].x = 7 * TILE + TILE / 2;

    size_t bytes;
    double length;
    uint8_t *file = container_join(&c, &bytes);
    opened *malformed = opened_new(file, bytes, 0);
    assert_status(malformed->status, ENLSVG_OK);
    assert_status(enlsvg_find_length(malformed->query, (enlsvg_point){1.5, 0.5},
                                     (enlsvg_point){6.5, 0.5}, &length),
                  ENLSVG_OK);
    assert_true(length == 5);
    opened_free(malformed);
    free(file);
    container_free(&c);
    opened_free(o);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_way_stairs_lead_there_and_not_back),
        cmocka_unit_test(a_free_warp_is_not_taken_there_and_back_for_nothing),
        cmocka_unit_test(one_door_closes_by_its_number_and_leaves_the_others),
        cmocka_unit_test(a_link_dearer_than_its_straight_walk_is_taken_while_a_door_blocks_that),
        cmocka_unit_test(a_ranges_capacity_allows_for_the_links_that_it_can_pay_for),
        cmocka_unit_test(a_query_gives_no_path_until_it_uses_the_links),
        cmocka_unit_test(the_most_links_make_one_chain),
        cmocka_unit_test(the_baker_names_a_bad_link),
        cmocka_unit_test(no_word_of_a_malformed_section_does_harm),
        cmocka_unit_test(a_malformed_link_between_two_walls_is_not_taken),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
