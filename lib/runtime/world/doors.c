#include "lib/runtime/world/doors.h"

/* Gives the free zones that are joined the same root. */
static void enlsvg_join_zones(const enlsvg_doors *doors, const uint8_t *blocked, uint32_t *roots)
{
    for (uint32_t zone = 0; zone < doors->header.zone_count; zone++)
        roots[zone] = zone;
    for (uint32_t index = 0; index < doors->header.join_count; index++) {
        const enlsvg_zone_pair join = doors->joins[index];
        if (blocked[join.first] | blocked[join.second])
            continue;
        const uint32_t root = enlsvg_root_of(roots, join.first);
        roots[enlsvg_root_of(roots, join.second)] = root;
    }
    for (uint32_t zone = 0; zone < doors->header.zone_count; zone++)
        roots[zone] = enlsvg_root_of(roots, zone);
}

void enlsvg_apply_doors(enlsvg_door_state *state, const enlsvg_contents *contents)
{
    const enlsvg_doors *doors = &contents->doors;
    bool is_any_blocked = false;
    memset(state->blocked, 0, doors->header.zone_count);
    for (uint32_t index = 0; index < doors->header.cover_count; index++) {
        const enlsvg_cover cover = doors->covers[index];
        if (state->closed[cover.door]) {
            state->blocked[cover.zone] = 1;
            is_any_blocked = true;
        }
    }
    state->space = enlsvg_open_floor(contents);
    if (!is_any_blocked)
        return;
    state->blocked[ENLSVG_ZONE_WALL] = 1;
    enlsvg_join_zones(doors, state->blocked, state->roots);
    state->space.mesh = &contents->door_layer.mesh;
    state->space.zones = doors->zones;
    state->space.blocked = state->blocked;
}
