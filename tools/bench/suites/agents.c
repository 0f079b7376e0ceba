/* A file of three agents: opening one, and one edit for all their sets. */
#include "tools/bench/suites/suite.h"

enum { AGENT_COUNT = 3, MOST_EDITS = 100 };

typedef struct army {
    const workload *w;
    enlsvg_bake_result file;
    enlsvg_obstacles *sets[AGENT_COUNT];
    size_t group; /* How many sets one call edits. */
} army;

static void open_last(void *context, size_t item)
{
    const enlsvg_bake_result *file = &((const army *)context)->file;
    enlsvg_owned_map *map;
    (void)item;
    EXPECT_OK(enlsvg_new_agent_map(file->bytes, file->size_bytes, "tank", 0, &map, NULL));
    enlsvg_free_map(map);
}

static void square_at(const army *a, size_t item, enlsvg_point corners[4])
{
    const enlsvg_point at = vertex_point(a->w->trips[item].start);
    for (size_t i = 0; i < 4; i++)
        corners[i] = (enlsvg_point){at.x + (i == 1 || i == 2 ? 2 : 0), at.y + (i >= 2 ? 2 : 0)};
}

static void build_and_raze(void *context, size_t item)
{
    const army *a = context;
    enlsvg_point corners[4];
    enlsvg_obstacle_id id;
    square_at(a, item, corners);
    for (size_t i = 0; i < AGENT_COUNT; i += a->group) {
        EXPECT_OK(enlsvg_add_to_all(a->sets + i, a->group, corners, 4, ENLSVG_MASK_ALL, &id));
        EXPECT_OK(enlsvg_remove_from_all(a->sets + i, a->group, id));
    }
}

static void fill_and_dig(void *context, size_t item)
{
    const army *a = context;
    enlsvg_point corners[4];
    square_at(a, item, corners);
    for (size_t i = 0; i < AGENT_COUNT; i += a->group) {
        EXPECT_OK(enlsvg_fill_in_all(a->sets + i, a->group, corners, 4));
        EXPECT_OK(enlsvg_dig_in_all(a->sets + i, a->group, corners, 4));
    }
}

static void time_edits(army *a, void (*edit)(void *, size_t))
{
    const size_t count = a->w->trip_count < MOST_EDITS ? a->w->trip_count : MOST_EDITS;
    for (a->group = 1; a->group <= AGENT_COUNT; a->group += AGENT_COUNT - 1)
        cell_time(time_calls(edit, a, count, a->w->rounds).mean);
}

static void run(const workload *w)
{
    const enlsvg_bake_source source = {sizeof source, (uint32_t)w->grid.width,
                                       (uint32_t)w->grid.height, .tiles = w->grid.tiles};
    const enlsvg_bake_agent agents[AGENT_COUNT] = {{"scout", &source, .agent_radius = 0},
                                                   {"soldier", &source, .agent_radius = 0.4},
                                                   {"tank", &source, .agent_radius = 0.9}};
    const enlsvg_bake_options options = {sizeof options, .diggable = 1};
    const enlsvg_obstacles_room room = {sizeof room, .most_obstacles = 1, .most_crossings = 1 << 19,
                                        .most_dug_corners = 32 * MOST_EDITS};
    army a = {.w = w, .file.struct_bytes = sizeof a.file};
    enlsvg_owned_map *maps[AGENT_COUNT];
    enlsvg_owned_obstacles *owned[AGENT_COUNT];
    EXPECT_OK(enlsvg_bake_agents(agents, AGENT_COUNT, &options, &a.file));
    for (size_t i = 0; i < AGENT_COUNT; i++) {
        EXPECT_OK(enlsvg_new_agent_map(a.file.bytes, a.file.size_bytes, agents[i].name, 0, &maps[i],
                                       NULL));
        EXPECT_OK(enlsvg_new_obstacles_for(maps[i]->map, &room, &owned[i]));
        a.sets[i] = owned[i]->set;
    }
    cell_text(w->name);
    cell_bytes(a.file.size_bytes);
    cell_time(time_calls(open_last, &a, 1, w->rounds).mean);
    time_edits(&a, build_and_raze);
    time_edits(&a, fill_and_dig);
    table_end_row();
    for (size_t i = 0; i < AGENT_COUNT; i++) {
        enlsvg_free_obstacles(owned[i]);
        enlsvg_free_map(maps[i]);
    }
    enlsvg_bake_free(&a.file);
}

const suite agents_suite = {
    .name = "agents",
    .title = "Three agents",
    .about =
        "Radii of 0, 0.4 and 0.9 in one file. A square of 2 x 2 tiles is added and removed, or\n"
        "filled and dug, in all three sets: by a call for each, and by one for all.",
    .columns = "map|file|open the last|build, each|build, all|dig, each|dig, all",
    .run = run,
    .max_side = 512};
