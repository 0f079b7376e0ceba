/* Copies a set's outlines for the baker. */
#include "format/snapshot.h"
#include "lib/runtime/world/set.h"

/* Only counts, if the list has no items. */
static void enlsvg_note_side(enlsvg_side_list *list, enlsvg_edge edge, uint32_t outline)
{
    const enlsvg_zone_side side = {edge, outline};
    if (list->items != NULL)
        list->items[list->count] = side;
    list->count++;
}

static void enlsvg_note_placed(const enlsvg_obstacles *set, enlsvg_side_list *list)
{
    const uint32_t *zones = set->parts.zones;
    for (uint32_t triangle = 0; triangle < set->mesh.header.triangle_count; triangle++) {
        const uint32_t zone = zones[triangle];
        for (uint32_t edge = 0; edge < 3 && zone != ENLSVG_ZONE_WALL; edge++) {
            const uint32_t beyond =
                zones[enlsvg_neighbour_triangle(set->mesh.triangles[triangle].neighbour[edge])];
            if (beyond == zone)
                continue;
            const enlsvg_edge side =
                enlsvg_edge_of(enlsvg_vertex_of(&set->mesh, triangle, enlsvg_next(edge)),
                               enlsvg_vertex_of(&set->mesh, triangle, enlsvg_previous(edge)));
            if (beyond == ENLSVG_ZONE_WALL)
                enlsvg_note_side(list, side, ENLSVG_ZONE_WALL);
            if (zone != ENLSVG_ZONE_FAR)
                enlsvg_note_side(list, side, zone);
        }
    }
}

/* A set with no room for digging has no drawn walls of its own. */
static void enlsvg_note_drawn_walls(const enlsvg_obstacles *set, enlsvg_side_list *list)
{
    const enlsvg_segments *segments = &set->walls.drawn.segments;
    const enlsvg_ground ground = enlsvg_ground_of(set->contents);
    if (!enlsvg_uses_ground_section(set)) {
        for (uint32_t index = 0; index < ground.header.wall_count; index++)
            enlsvg_note_side(list, ground.walls[index], 0);
        return;
    }
    for (const enlsvg_cdt_segment *at = segments->items; at < segments->items + segments->end; at++)
        if (at->is_laid && enlsvg_is_wall_segment(at))
            enlsvg_note_side(list, at->edge, 0);
}

static void enlsvg_note_drawn(const enlsvg_obstacles *set, enlsvg_side_list *list)
{
    if (set->agent.count == 0 || set->contents->sections[ENLSVG_SECTION_GROUND] == NULL)
        return;
    enlsvg_note_drawn_walls(set, list);
    for (uint32_t slot = 0; slot < set->slot_end; slot++) {
        const enlsvg_polygon polygon = enlsvg_polygon_in(set, slot);
        if (polygon.count == 0 || set->slots[slot].obstacle.mask != ENLSVG_MASK_ALL)
            continue;
        for (uint32_t from = polygon.count - 1, to = 0; to < polygon.count; from = to++)
            enlsvg_note_side(list, enlsvg_edge_of(polygon.corners[from].at, polygon.corners[to].at),
                             slot + 1);
    }
}

size_t enlsvg_snapshot_bytes(const enlsvg_obstacles *set)
{
    enlsvg_arena arena = enlsvg_arena_after(NULL, sizeof(enlsvg_snapshot));
    enlsvg_side_list list = {NULL, 0};
    if (set == NULL)
        return 0;
    enlsvg_note_placed(set, &list);
    enlsvg_note_drawn(set, &list);
    (void)ENLSVG_CUT(&arena, list.count, enlsvg_zone_side);
    return enlsvg_arena_bytes(&arena);
}

enlsvg_status enlsvg_take_snapshot(const enlsvg_obstacles *set, void *memory, size_t memory_bytes,
                                   const enlsvg_snapshot **snapshot)
{
    if (snapshot == NULL)
        return ENLSVG_BAD_ARGUMENT;
    *snapshot = NULL;
    const enlsvg_status status =
        enlsvg_check_memory(memory, memory_bytes, enlsvg_snapshot_bytes(set));
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_contents *contents = set->contents;
    enlsvg_snapshot *own = (enlsvg_snapshot *)memory;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *own);
    memset(own, 0, sizeof *own);
    memcpy(own->version, ENLSVG_VERSION, sizeof ENLSVG_VERSION);
    own->info.struct_bytes = sizeof own->info;
    own->meta = contents->meta;
    own->doors = contents->doors;
    own->links = contents->links;
    own->ground = enlsvg_ground_of(contents);
    if (enlsvg_has_costs(contents))
        enlsvg_costs_of(contents, &own->costs);
    own->covers = set->covers;
    own->cover_count = set->cover_count;
    own->zone_count = set->parts.zone_count;
    own->placed.items = ENLSVG_CUT(&arena, 0, enlsvg_zone_side);
    enlsvg_note_placed(set, &own->placed);
    own->drawn.items = own->placed.items + own->placed.count;
    enlsvg_note_drawn(set, &own->drawn);
    own->drawn_outline_count = set->slot_end + 1;
    *snapshot = own;
    return enlsvg_get_info((const enlsvg_map *)(const void *)contents, &own->info);
}
