/* answers FILE... asks each file seeded questions of every kind, and prints a digest of the bits of
 * the answers. The questions are exact binary fractions, so no compiler flag can change them. */
#include <inttypes.h>

#include "enlsvg_agents.h"
#include "enlsvg_costs.h"
#include "enlsvg_file.h"
#include "enlsvg_links.h"
#include "tests/portable/digest.h"
#include "tests/support/ask_moves.h"
#include "tests/support/clutter.h"
#include "tests/support/march.h"

enum { QUESTIONS = 300, MOVES = 12, EDITS = 40, DIGS = 3, FINE_STEPS = 1024 };

/* On the lattice, between 1/256ths and on their ties, a little off the map, or not finite. */
static double pick_coordinate(rng *random, int32_t min, uint32_t size)
{
    static const uint64_t odd_bits[] = {UINT64_C(0x7FF8000000000000), UINT64_C(0xFFF0000000000000),
                                        UINT64_C(0x7FEFFFFFFFFFFFFF), UINT64_C(0x8000000000000001)};
    double coordinate;
    int kind = rng_below(random, 100);
    int64_t steps = ((int64_t)min + rng_below(random, (int)size + 1)) * FINE_STEPS;
    if (kind == 0) {
        memcpy(&coordinate, &odd_bits[rng_below(random, COUNT_OF(odd_bits))], sizeof coordinate);
        return coordinate;
    }
    if (kind > 40)
        steps += rng_below(random, FINE_STEPS);
    if (kind > 96)
        steps += rng_between(random, -20, 20) * FINE_STEPS;
    return (double)steps / FINE_STEPS;
}

static enlsvg_point pick_point(rng *random, const enlsvg_info *info)
{
    double x = pick_coordinate(random, info->min_x, info->width);
    return (enlsvg_point){x, pick_coordinate(random, info->min_y, info->height)};
}

/* Searches of the whole mesh are slow under an emulator, so a larger one gets fewer. */
static int fewer(int count, const enlsvg_info *info)
{
    return 3 + count * 40 / (40 + (int)info->triangles);
}

/* Returns how many answers were a path with a turn in it. */
static int ask_everything(const char *name, const enlsvg_map *map, const enlsvg_info *info,
                          enlsvg_query *query, int count)
{
    int turning_paths = 0;
    rng random = {info->content_hash};
    for (int kind = 0; kind < ASK_KIND_COUNT; kind++) {
        uint64_t hash = 0;
        for (int i = 0; i < count; i++) {
            question q = {.kind = kind, .bits = i % 4 ? (uint32_t)rng_next(&random) : 0};
            q.start = pick_point(&random, info);
            q.goal = pick_point(&random, info);
            const bool is_in_source = i % 5 == 4;
            if (enlsvg_set_units(query, is_in_source ? ENLSVG_UNITS_SOURCE : ENLSVG_UNITS_TILES) ==
                    ENLSVG_OK &&
                is_in_source) {
                q.start = enlsvg_to_world(map, q.start);
                q.goal = enlsvg_to_world(map, q.goal);
            }
            answer a = ask(query, q);
            digest(&hash, &a.status, sizeof a.status);
            digest(&hash, a.values, a.value_count * sizeof *a.values);
            turning_paths += kind == ASK_PATH && a.status == ENLSVG_OK && a.values[1] > 2;
        }
        printf("%s %s %016" PRIx64 "\n", name, ask_kind_name(kind), hash);
    }
    return turning_paths;
}

static void ask_every_move(const char *name, const enlsvg_map *map, const enlsvg_info *info,
                           enlsvg_query *query, const enlsvg_obstacles *set)
{
    rng random = {4};
    move_memory *memory = ask_new_memory(map, set);
    for (int kind = 0; kind < MOVE_KIND_COUNT; kind++) {
        uint64_t hash = 0;
        for (int i = 0; i < fewer(MOVES, info); i++) {
            question q = {.bits = i % 4 ? (uint32_t)rng_next(&random) : 0};
            q.start = pick_point(&random, info);
            q.goal = pick_point(&random, info);
            const answer a = ask_move(query, memory, kind, q);
            digest(&hash, &a.status, sizeof a.status);
            digest(&hash, a.values, a.value_count * sizeof *a.values);
        }
        printf("%s move-%d %016" PRIx64 "\n", name, kind, hash);
    }
    free(memory);
}

static void walk_crowd(const char *name, const enlsvg_info *info, enlsvg_query *query)
{
    size_t size_bytes;
    enlsvg_set_units(query, ENLSVG_UNITS_TILES);
    march m = march_new(query, info);
    uint64_t hash = march_on(&m, &(rng){5}, 40 + fewer(QUESTIONS, info));
    uint8_t *saved = march_save(m.crowd, &size_bytes);
    digest(&hash, saved, size_bytes);
    printf("%s crowd %016" PRIx64 "\n", name, hash);
    free(saved);
    free(m.crowd);
}

static void ask_among_obstacles(const char *name, const enlsvg_map *map, const enlsvg_info *info,
                                enlsvg_query *query)
{
    rng random = {3};
    uint64_t hash = 0;
    const enlsvg_obstacles_room room = {.most_obstacles = CLUTTER_SLOTS,
                                        .most_dug_corners = info->agent_radius == 0 ? 1000 : 0};
    clutter c = {info, clutter_new_set_for(map, room), {0}};
    void *workspace = clutter_use(query, c.set);
    for (int i = 0; i < EDITS; i++) {
        const enlsvg_status status = clutter_edit(&c, &random);
        digest(&hash, &status, sizeof status);
    }
    for (int i = 0; i < DIGS; i++) {
        enlsvg_point points[3];
        for (enlsvg_point *point = points; point < points + 3; point++) {
            point->x = pick_coordinate(&random, info->min_x, info->width);
            point->y = pick_coordinate(&random, info->min_y, info->height);
        }
        const enlsvg_status status =
            (i % 3 ? enlsvg_dig_polygon : enlsvg_fill_polygon)(c.set, points, 3);
        digest(&hash, &status, sizeof status);
    }
    size_t saved_bytes;
    void *saved = clutter_save(c.set, &saved_bytes);
    digest(&hash, saved, saved_bytes);
    free(saved);
    digest(&hash, c.ids, sizeof c.ids);
    printf("%s edits %016" PRIx64 "; among those obstacles:\n", name, hash);
    ask_everything(name, map, info, query, fewer(QUESTIONS / 3, info));
    ask_every_move(name, map, info, query, c.set);
    walk_crowd(name, info, query);
    free(workspace);
    free(c.set);
}

static void convert_points(const char *name, const enlsvg_map *map)
{
    rng random = {2};
    uint64_t hash = 0;
    for (int i = 0; i < QUESTIONS; i++) {
        enlsvg_point point = {(double)rng_between(&random, 1, 1 << 20) / FINE_STEPS, i + 0.5};
        enlsvg_point converted[] = {enlsvg_to_world(map, point), enlsvg_to_tiles(map, point)};
        digest(&hash, converted, sizeof converted);
    }
    printf("%s frame %016" PRIx64 "\n", name, hash);
}

static void expect_ok(const char *name, enlsvg_status status)
{
    if (status != ENLSVG_OK) {
        fprintf(stderr, "%s: %s\n", name, enlsvg_status_name(status));
        exit(1);
    }
}

/* The bytes are kept until the program ends. */
static enlsvg_file load(const char *name)
{
    enlsvg_file file = {0};
#ifdef ENLSVG_NO_FILE
    FILE *stream = fopen(name, "rb");
    expect_ok(name, stream && fseek(stream, 0, SEEK_END) == 0 ? ENLSVG_OK : ENLSVG_IO_ERROR);
    size_t size_bytes = (size_t)ftell(stream);
    void *bytes = zeroed(size_bytes, 1);
    rewind(stream);
    file = (enlsvg_file){bytes, fread(bytes, 1, size_bytes, stream)};
    fclose(stream);
#else
    expect_ok(name, enlsvg_map_file(name, &file));
#endif
    return file;
}

static int answer_map(const char *name, enlsvg_file file)
{
    enlsvg_map map;
    enlsvg_info info = {.struct_bytes = sizeof info};
    enlsvg_query *query;
    size_t buffer_bytes;
    expect_ok(name, enlsvg_buffer_bytes(file.bytes, file.size_bytes, &buffer_bytes));
    void *buffer = zeroed(buffer_bytes, 1);
    expect_ok(name, enlsvg_open(&map, file.bytes, file.size_bytes, buffer, buffer_bytes, 0));
    expect_ok(name, enlsvg_get_info(&map, &info));
    void *workspace = zeroed(enlsvg_query_bytes(&map), 1);
    expect_ok(name, enlsvg_query_init(&map, workspace, enlsvg_query_bytes(&map), &query));
    void *link_workspace = zeroed(enlsvg_links_query_bytes(&map), 1);
    expect_ok(name, enlsvg_use_links(query, link_workspace, enlsvg_links_query_bytes(&map)));
    void *cost_workspace = zeroed(enlsvg_costs_query_bytes(&map), 1);
    expect_ok(name, enlsvg_use_costs(query, cost_workspace, enlsvg_costs_query_bytes(&map)));

    convert_points(name, &map);
    const int count = info.mesh_only || info.links > 0 ? fewer(QUESTIONS, &info) : QUESTIONS;
    int turning_paths = ask_everything(name, &map, &info, query, count);
    ask_every_move(name, &map, &info, query, NULL);
    walk_crowd(name, &info, query);
    ask_among_obstacles(name, &map, &info, query);
    free(cost_workspace);
    free(link_workspace);
    free(workspace);
    free(buffer);
    return turning_paths;
}

static int answer_file(const char *name)
{
    const enlsvg_file file = load(name);
    enlsvg_agent agent;
    int turning_paths = answer_map(name, file);
    for (uint32_t i = 1; enlsvg_get_agent(file.bytes, file.size_bytes, i, &agent) == ENLSVG_OK; i++)
        turning_paths += answer_map(agent.name, (enlsvg_file){agent.file, agent.file_bytes});
    return turning_paths;
}

int main(int argc, char **argv)
{
    int turning_paths = 0;
    for (int i = 1; i < argc; i++)
        turning_paths += answer_file(argv[i]);
    /* Digests of nothing but refusals would agree too. */
    printf("%d paths with a turn\n", turning_paths);
    return turning_paths < 10 * argc;
}
