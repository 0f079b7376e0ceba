/* Listing, copying, saving and loading. The files of tests/golden/set-1 must load in every later
 * release, so never change them: they are written only if they are missing. */
#include "enlsvg_file.h"
#include "format/hash.h"
#include "format/saved_set.h"
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"
#include "tests/support/golden.h"

#define GOLDEN_MAP "tests/golden/set-1/town.enlsvg"
#define GOLDEN_SET "tests/golden/set-1/town.set"

static const enlsvg_obstacles_room town_room = {
    .most_obstacles = 8, .most_points = 6, .mask_bits = 2, .most_dug_corners = 50};
static const enlsvg_point tent[] = {{1.1, 4.2}, {3.3, 4.7}, {2.2, 5.1}, {2.6, 6.9}, {1.4, 6.3}};

/* Two halves, with a door in the thick wall between them. */
static yard new_town(double radius)
{
    uint8_t tiles[12 * 8] = {0};
    for (int y = 1; y < 8; y++)
        tiles[12 * y + 5] = tiles[12 * y + 6] = 1;
    const enlsvg_door_rect door = {"door", 5, 0, 1, 2};
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = 12,
                                       .height = 8,
                                       .tiles = tiles,
                                       .door_rects = &door,
                                       .door_rect_count = 1};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .agent_radius = radius,
                                         .compression = ENLSVG_COMPRESS_NONE,
                                         .diggable = 1};
    return yard_from(&source, &options, town_room);
}

/* It leaves a free slot among those in use. */
static void build_town(const yard *y)
{
    const enlsvg_point gate[] = {{5, 3}, {6, 3}, {6, 4}, {5, 4}};
    const enlsvg_point mine[] = {{4.5, 6}, {7.5, 6.4}, {7.4, 7.4}, {4.4, 7}};
    assert_status(enlsvg_add_polygon(y->set, tent, COUNT_OF(tent), NULL), ENLSVG_OK);
    const enlsvg_obstacle_id gone = yard_add(y, 9, 1, 1, 1);
    assert_status(enlsvg_add_gate(y->set, gate, 4, 2, NULL), ENLSVG_OK);
    assert_status(enlsvg_dig_rectangle(y->set, 5, 3, 2, 1), ENLSVG_OK);
    assert_status(enlsvg_dig_polygon(y->set, mine, 4), ENLSVG_OK);
    assert_status(enlsvg_fill_rectangle(y->set, 8, 2, 1, 3), ENLSVG_OK);
    assert_status(enlsvg_remove_obstacle(y->set, gone), ENLSVG_OK);
}

TEST(the_golden_set_loads_and_gives_its_ids_and_lengths)
{
    yard made = new_town(0.25);
    size_t size;
    build_town(&made);
    void *bytes = clutter_save(made.set, &size);
    write_if_missing(GOLDEN_MAP, made.opened->file, made.opened->file_bytes);
    write_if_missing(GOLDEN_SET, bytes, size);

    enlsvg_file map, saved;
    assert_status(enlsvg_map_file(GOLDEN_MAP, &map), ENLSVG_OK);
    assert_status(enlsvg_map_file(GOLDEN_SET, &saved), ENLSVG_OK);
    yard y = {.opened = opened_new(map.bytes, map.size_bytes, 0)};
    y.query = y.opened->query;
    y.set = clutter_new_set_for(&y.opened->map, town_room);
    y.workspace = clutter_use(y.query, y.set);
    assert_status(enlsvg_load_obstacles(y.set, saved.bytes, saved.size_bytes), ENLSVG_OK);
    enlsvg_obstacle_id ids[2];
    assert_status(enlsvg_list_obstacles(y.set, ids, 2, &size), ENLSVG_OK);
    assert_true(ids[0] == 0x97589860000 && ids[1] == 0x5BBB74920002);
    for (uint32_t mask = 1; mask <= 2; mask++) {
        assert_status(enlsvg_set_mask(y.query, mask), ENLSVG_OK);
        assert_status(enlsvg_set_mask(made.query, mask), ENLSVG_OK);
        assert_walk(yard_walk(&y, 0.5, 3, 7.5, 4.5), mask == 1 ? 7.576204 : 10.195779);
        assert_true(yard_compare(y.query, made.query, &y.opened->info, 200) > 0);
    }
    yard_free(&y);
    yard_free(&made);
    enlsvg_unmap_file(&map);
    enlsvg_unmap_file(&saved);
    free(bytes);
}

TEST(a_set_made_again_from_its_list_is_the_same)
{
    yard y = new_town(0), again = new_town(0);
    enlsvg_obstacle_id ids[2], id;
    enlsvg_point points[COUNT_OF(tent)];
    size_t count;
    uint32_t mask;
    assert_status(enlsvg_add_gate(y.set, tent, COUNT_OF(tent), 3, NULL), ENLSVG_OK);
    yard_add(&y, 2.001, 2, 0.3, 4);
    assert_status(enlsvg_list_obstacles(y.set, ids, 1, &count), ENLSVG_SHORT_BUFFER);
    assert_int_equal(count, 2);
    assert_status(enlsvg_list_obstacles(y.set, ids, 2, &count), ENLSVG_OK);
    for (int i = 0; i < 2; i++) {
        assert_status(enlsvg_get_obstacle(y.set, ids[i], points, COUNT_OF(points), &count, &mask),
                      ENLSVG_OK);
        assert_int_equal(mask, i == 0 ? 3 : ENLSVG_MASK_ALL);
        assert_float_equal(points[0].x, i == 0 ? 1.1 : 2.001, 1e-6);
        assert_status(enlsvg_add_gate(again.set, points, count, mask, &id), ENLSVG_OK);
        assert_int_equal(id, ids[i]);
    }
    assert_int_equal(hash_set_mesh(again.set), hash_set_mesh(y.set));
    assert_status(enlsvg_get_obstacle(y.set, id + 1, NULL, 0, &count, NULL), ENLSVG_NOT_FOUND);
    yard_free(&y);
    yard_free(&again);
}

TEST(a_building_that_is_taken_back_leaves_no_trace)
{
    yard y = new_town(0.25), other = new_town(0.25);
    build_town(&y);
    build_town(&other);
    assert_status(enlsvg_remove_obstacle(y.set, yard_add(&y, 1.3, 0.1, 9.01, 7)), ENLSVG_OK);
    assert_int_equal(yard_add(&y, 9, 6, 1, 1), yard_add(&other, 9, 6, 1, 1));
    assert_int_equal(yard_digest(y.query, &y.opened->info, 40),
                     yard_digest(other.query, &y.opened->info, 40));
    yard_free(&y);
    yard_free(&other);
}

TEST(damaged_bytes_and_those_of_another_map_change_nothing)
{
    yard y = new_town(0), other = new_town(0.25);
    size_t size;
    build_town(&y);
    uint8_t *bytes = clutter_save(y.set, &size);
    yard_add(&y, 9, 6, 1, 1);
    const uint64_t before = hash_set_mesh(y.set);
    for (size_t at = 0; at < size; at++) {
        void *cut = copy_of(bytes, at);
        assert_status(enlsvg_load_obstacles(y.set, cut, at),
                      at < 8 ? ENLSVG_NOT_A_SET : ENLSVG_TRUNCATED);
        free(cut);
        bytes[at] ^= 16;
        assert_true(enlsvg_load_obstacles(y.set, bytes, size) >= ENLSVG_NOT_A_MAP);
        bytes[at] ^= 16;
    }
    assert_int_equal(hash_set_mesh(y.set), before);
    assert_status(enlsvg_load_obstacles(other.set, bytes, size), ENLSVG_OTHER_MAP);
    assert_status(enlsvg_copy_obstacles(other.set, y.set), ENLSVG_OTHER_MAP);
    bytes[offsetof(enlsvg_set_header, version)]++;
    assert_status(enlsvg_load_obstacles(y.set, bytes, size), ENLSVG_NEWER_VERSION);
    free(bytes);
    yard_free(&y);
    yard_free(&other);
}

TEST(walls_that_do_not_close_are_refused)
{
    yard y = new_town(0);
    const uint64_t empty = hash_set_mesh(y.set);
    size_t size;
    build_town(&y);
    uint8_t *bytes = clutter_save(y.set, &size);
    bytes[size - 8] ^= 1;
    const uint64_t hash =
        enlsvg_hash(bytes + ENLSVG_SET_HASHED_FROM, size - ENLSVG_SET_HASHED_FROM, 1);
    memcpy(bytes + offsetof(enlsvg_set_header, hash), &hash, sizeof hash);
    assert_status(enlsvg_load_obstacles(y.set, bytes, size), ENLSVG_CORRUPT);
    assert_int_equal(hash_set_mesh(y.set), empty);
    free(bytes);
    yard_free(&y);
}

TEST(a_set_with_too_little_room_says_what_the_bytes_need)
{
    yard y = new_town(0);
    size_t size;
    build_town(&y);
    const uint64_t built = hash_set_mesh(y.set);
    uint8_t *bytes = clutter_save(y.set, &size), *odd = zeroed(size + 1, 1);
    memcpy(odd + 1, bytes, size);
    free(y.set);
    y.set = clutter_new_set(&y.opened->map, 0, 4);
    assert_status(enlsvg_load_obstacles(y.set, odd + 1, size), ENLSVG_FULL);
    yard_grow(&y);
    assert_status(enlsvg_load_obstacles(y.set, odd + 1, size), ENLSVG_OK);
    assert_int_equal(hash_set_mesh(y.set), built);
    free(odd);
    free(bytes);
    yard_free(&y);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_golden_set_loads_and_gives_its_ids_and_lengths),
        cmocka_unit_test(a_set_made_again_from_its_list_is_the_same),
        cmocka_unit_test(a_building_that_is_taken_back_leaves_no_trace),
        cmocka_unit_test(damaged_bytes_and_those_of_another_map_change_nothing),
        cmocka_unit_test(walls_that_do_not_close_are_refused),
        cmocka_unit_test(a_set_with_too_little_room_says_what_the_bytes_need),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
