#include "tests/support/squad.h"

#include <stdlib.h>

static const uint8_t tiles[5 * 8] = {[16] = 1, 0, 1, 1, 1, 0, 0, 1};
static const enlsvg_door_rect gate = {"gate", 1, 2, 1, 1};
static const enlsvg_bake_link links[SQUAD_LINKS] = {{{7.5, 0.5}, {7.5, 4.5}, 1, .name = "hatch"},
                                                    {{4, 1}, {4, 4}, 4, .name = "ladder"}};
static const char *const ladder = "ladder";

const enlsvg_bake_source squad_source = {.struct_bytes = sizeof squad_source,
                                         .width = 8,
                                         .height = 5,
                                         .tiles = tiles,
                                         .door_rects = &gate,
                                         .door_rect_count = 1,
                                         .links = links,
                                         .link_count = SQUAD_LINKS};

const enlsvg_bake_agent squad_agents[SQUAD_SIZE] = {
    {"soldier", &squad_source, .agent_radius = 0.4},
    {"tank", &squad_source, .agent_radius = 0.9},
    {"dog", &squad_source, 0.25, ENLSVG_AGENT_DISC, 1, &ladder}};

enlsvg_bake_result squad_bake(int32_t compression)
{
    const enlsvg_bake_options options = {sizeof options, .compression = compression, .diggable = 1};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    if (enlsvg_bake_agents(squad_agents, SQUAD_SIZE, &options, &result) != ENLSVG_OK)
        abort();
    return result;
}
