/* The objects of enlsvg_owned.h: growth, faults, and running out of memory. */
#include "enlsvg_bake.h"
#include "enlsvg_owned.h"
#include "tests/support/testing.h"

#include <math.h>

static int allocations_left = -1;

void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t bytes);

static bool may_allocate(void)
{
    return allocations_left < 0 || allocations_left-- != 0;
}

void *__wrap_malloc(size_t bytes)
{
    return may_allocate() ? __real_malloc(bytes) : NULL;
}

void *__wrap_calloc(size_t count, size_t bytes)
{
    return may_allocate() ? __real_calloc(count, bytes) : NULL;
}

/* A zigzag of three rows, with a door halfway and a costly link past it. */
enum { WIDTH = 2401, FREE_TILES = 3 * WIDTH - (WIDTH - 1) };
static const enlsvg_point west = {0.5, 1.5}, east = {WIDTH - 0.5, 1.5};
static enlsvg_bake_result file = {.struct_bytes = sizeof file};

static enlsvg_status bake_tiles(const enlsvg_bake_source *source, enlsvg_bake_result *result)
{
    return enlsvg_bake(source, &(enlsvg_bake_options){sizeof(enlsvg_bake_options), .jobs = 1},
                       result);
}

static int bake_zigzag(void **state)
{
    static uint8_t tiles[3][WIDTH];
    (void)state;
    for (int x = 1; x < WIDTH; x += 2)
        tiles[1][x] = tiles[x % 4 == 1 ? 0 : 2][x] = 1;
    const enlsvg_door_rect gate = {"gate", 1200, 0, 1, 3};
    const enlsvg_bake_link tunnel = {west, east, .cost = 90000, .name = "tunnel"};
    const enlsvg_bake_source source = {sizeof source,
                                       WIDTH,
                                       3,
                                       .tiles = tiles[0],
                                       .door_rect_count = 1,
                                       .door_rects = &gate,
                                       .links = &tunnel,
                                       .link_count = 1};
    return bake_tiles(&source, &file);
}

static int free_zigzag(void **state)
{
    (void)state;
    enlsvg_bake_free(&file);
    return 0;
}

TEST(a_copy_needs_no_alignment_and_a_bad_file_says_why)
{
    uint8_t *shifted = zeroed(file.size_bytes + 1, 1);
    memcpy(shifted + 1, file.bytes, file.size_bytes);
    enlsvg_owned_map *map;
    enlsvg_open_fault fault;
    assert_status(enlsvg_new_map(shifted + 1, file.size_bytes, 0, &map, NULL), ENLSVG_MISALIGNED);
    assert_status(enlsvg_new_map(file.bytes, file.size_bytes - 9, 0, &map, &fault),
                  ENLSVG_TRUNCATED);
    assert_true(map == NULL && strlen(fault.cause) > 9);
    assert_in_range(enlsvg_new_map(NULL, 0, ENLSVG_OPEN_COPY, &map, &fault), ENLSVG_NOT_A_MAP,
                    ENLSVG_TRUNCATED);
    assert_status(enlsvg_new_map(NULL, 9, ENLSVG_OPEN_COPY, &map, &fault), ENLSVG_BAD_ARGUMENT);

    assert_status(enlsvg_new_map(shifted + 1, file.size_bytes, ENLSVG_OPEN_COPY, &map, &fault),
                  ENLSVG_OK);
    free(shifted);
    assert_string_equal(fault.cause, "");
    assert_memory_equal(map->file, file.bytes, file.size_bytes);
    assert_string_equal(enlsvg_door_name(map->map, 1), "tunnel");
    enlsvg_free_map(map);
}

/* Each call meets a refusal at most once, and must then work when it is made again. */
#define assert_works(call, expected)                                                               \
    do {                                                                                           \
        const enlsvg_status first = call;                                                          \
        refusals += first == ENLSVG_OUT_OF_MEMORY;                                                 \
        assert_status(first == ENLSVG_OUT_OF_MEMORY ? (call) : first, expected);                   \
    } while (0)

static int use_everything(void)
{
    int refusals = 0;
    enlsvg_owned_map *map;
    enlsvg_owned_query *query;
    enlsvg_owned_obstacles *walls;
    enlsvg_path path;
    enlsvg_range_list range;
    assert_works(enlsvg_new_map(file.bytes, file.size_bytes, ENLSVG_OPEN_COPY, &map, NULL),
                 ENLSVG_OK);
    assert_works(enlsvg_new_query(map->map, &query), ENLSVG_OK);
    assert_works(enlsvg_owned_find_path(query, west, east, &path), ENLSVG_OK);
    assert_true(path.point_count == WIDTH + 1 && path.link_count == 0);
    assert_true(path.points[WIDTH].x == east.x);
    assert_works(enlsvg_owned_find_range(query, west, 1, &range), ENLSVG_OK);
    assert_int_equal(range.tile_count, 3);
    assert_works(enlsvg_owned_find_range(query, west, INFINITY, &range), ENLSVG_OK);
    assert_int_equal(range.tile_count, FREE_TILES);

    assert_status(enlsvg_owned_set_doors(query, (uint32_t[]){0, 0}, 2), ENLSVG_OK);
    assert_status(enlsvg_owned_set_doors(query, (uint32_t[]){1, 2}, 2), ENLSVG_NOT_FOUND);
    assert_works(enlsvg_owned_find_path(query, west, east, &path), ENLSVG_OK);
    assert_true(path.length == 90000 && path.link_count == 1 && path.links[0].link == 0);
    assert_status(enlsvg_owned_set_doors(query, (uint32_t[]){1}, 1), ENLSVG_OK);

    const size_t held = query->memory_bytes;
    const enlsvg_obstacles_room room = {.struct_bytes = sizeof room, .most_obstacles = 4};
    assert_works(enlsvg_new_obstacles_for(map->map, &room, &walls), ENLSVG_OK);
    assert_status(enlsvg_add_rectangle(walls->set, 1, 0, 1, 3, NULL), ENLSVG_OK);
    assert_works(enlsvg_owned_use_obstacles(query, walls->set), ENLSVG_OK);
    assert_int_equal(query->memory_bytes, held + enlsvg_obstacles_query_bytes(walls->set));
    assert_works(enlsvg_owned_find_range(query, west, INFINITY, &range), ENLSVG_OK);
    assert_int_equal(range.tile_count, 3);
    assert_works(enlsvg_owned_find_closest_path(query, west, east, &path), ENLSVG_PARTIAL);
    assert_works(enlsvg_owned_find_path(query, west, east, &path), ENLSVG_UNREACHABLE);
    assert_true(path.point_count == 0 && path.link_count == 0);

    enlsvg_free_obstacles(walls);
    assert_status(enlsvg_owned_use_obstacles(query, NULL), ENLSVG_OK);
    assert_status(enlsvg_owned_find_path(query, west, east, &path), ENLSVG_OK);
    enlsvg_free_map(map);
    enlsvg_free_query(query);
    return refusals;
}

TEST(arrays_grow_and_any_allocation_may_fail)
{
    int allowed = 0;
    do
        allocations_left = allowed++;
    while (use_everything() == 1);
    assert_true(allocations_left >= 0 && allowed > 12);
    allocations_left = -1;
}

TEST(bad_arguments_are_refused_and_change_nothing)
{
    enlsvg_owned_map *map, *other;
    enlsvg_owned_query *query;
    enlsvg_owned_obstacles *foreign;
    enlsvg_path path;
    enlsvg_range_list range;
    enlsvg_bake_result room = {.struct_bytes = sizeof room};
    const enlsvg_bake_source source = {sizeof source, 1, 1, .tiles = (const uint8_t[]){0}};
    assert_status(bake_tiles(&source, &room), ENLSVG_OK);
    assert_status(enlsvg_new_map(room.bytes, room.size_bytes, 0, &other, NULL), ENLSVG_OK);
    assert_status(enlsvg_new_map(file.bytes, file.size_bytes, 0, &map, NULL), ENLSVG_OK);
    assert_status(enlsvg_new_query(NULL, &query), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_new_obstacles(map->map, 1, 9999, &foreign), ENLSVG_BAD_ARGUMENT);
    assert_true(query == NULL && foreign == NULL);
    assert_status(enlsvg_owned_find_path(query, west, east, &path), ENLSVG_BAD_ARGUMENT);

    assert_status(enlsvg_new_query(map->map, &query), ENLSVG_OK);
    assert_status(enlsvg_new_obstacles(other->map, 1, 4, &foreign), ENLSVG_OK);
    const size_t held = query->memory_bytes;
    assert_status(enlsvg_owned_use_obstacles(query, foreign->set), ENLSVG_BAD_ARGUMENT);
    assert_int_equal(query->memory_bytes, held);
    assert_status(enlsvg_owned_find_range(query, west, -1, &range), ENLSVG_BAD_ARGUMENT);
    assert_status(enlsvg_owned_find_path(query, west, east, &path), ENLSVG_OK);
    enlsvg_free_query(query);
    enlsvg_free_obstacles(foreign);
    enlsvg_free_map(map);
    enlsvg_free_map(other);
    enlsvg_bake_free(&room);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_copy_needs_no_alignment_and_a_bad_file_says_why),
        cmocka_unit_test(arrays_grow_and_any_allocation_may_fail),
        cmocka_unit_test(bad_arguments_are_refused_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, bake_zigzag, free_zigzag);
}
