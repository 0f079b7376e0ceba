/* The doors' state, and the rules that a query follows while one is closed. */
#include "lib/runtime/mesh/walk.h"
#include "lib/runtime/path/query.h"

#include <string.h>

static bool enlsvg_zones_join(const enlsvg_query *query, uint32_t triangle, uint32_t other)
{
    const uint32_t *zones = query->space.zones;
    return query->zone_roots[zones[triangle]] == query->zone_roots[zones[other]];
}

static bool enlsvg_ends_see(const enlsvg_query *query)
{
    return enlsvg_is_in_sight(&query->space, query->fronts[ENLSVG_START].end,
                              query->fronts[ENLSVG_GOAL].end);
}

/* A closed door may pinch the vertex shut. On tiles a corner's gate says so, but at other angles it
 * depends on the heading: the way straight on must be in the same fan. */
static bool enlsvg_can_slide_past(const enlsvg_space *space, const enlsvg_front *front,
                                  uint32_t corner)
{
    if (space->open_gaps || !space->mesh->header.is_slanted)
        return true;
    const enlsvg_site site = {space->mesh->vertices[corner],
                              front->nodes[corner].from & ENLSVG_FROM_SLOT_MASK};
    const enlsvg_vec back = enlsvg_minus(front->end.point, site.point);
    return enlsvg_facing(space, site, enlsvg_minus(site.point, back)) != ENLSVG_NONE;
}

static void enlsvg_sift_corners(const enlsvg_query *query, enlsvg_front *front)
{
    uint32_t kept = 0;
    for (uint32_t index = 0; index < front->touched_count; index++) {
        const uint32_t corner = front->touched[index];
        if (enlsvg_is_gate_open(query, corner) &&
            enlsvg_can_slide_past(&query->space, front, corner))
            front->touched[kept++] = corner;
        else
            front->nodes[corner].cost = ENLSVG_INFINITE;
    }
    front->touched_count = kept;
}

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

static void enlsvg_use_door_layer(enlsvg_query *query)
{
    const enlsvg_doors *doors = &query->contents->doors;
    query->blocked_zones[ENLSVG_ZONE_WALL] = 1;
    enlsvg_join_zones(doors, query->blocked_zones, query->zone_roots);
    query->doors.joins = enlsvg_zones_join;
    query->doors.sees = enlsvg_ends_see;
    query->doors.sift = enlsvg_sift_corners;
    query->space.mesh = &query->contents->door_layer.mesh;
    query->space.zones = doors->zones;
    query->graph = &query->contents->door_layer.graph;
}

static uint8_t *enlsvg_closed_doors(const enlsvg_query *query)
{
    return enlsvg_closed_links(query) + query->contents->links.header.link_count;
}

static void enlsvg_apply_doors(enlsvg_query *query)
{
    const uint8_t *closed = enlsvg_closed_doors(query);
    const enlsvg_doors *doors = &query->contents->doors;
    bool is_any_blocked = false;
    memset(query->blocked_zones, 0, doors->header.zone_count);
    for (uint32_t index = 0; index < doors->header.cover_count; index++) {
        const enlsvg_cover cover = doors->covers[index];
        if (closed[cover.door]) {
            query->blocked_zones[cover.zone] = 1;
            is_any_blocked = true;
        }
    }
    const enlsvg_links *links = &query->contents->links;
    for (uint32_t link = 0; link < links->header.link_count; link++)
        enlsvg_closed_links(query)[link] = closed[links->records[link].door];
    enlsvg_displace_link_ends(query);
    enlsvg_use_base_layer(query);
    if (is_any_blocked)
        enlsvg_use_door_layer(query);
    if (query->overlay != NULL)
        query->overlay->follow_doors(query);
}

enlsvg_status enlsvg_set_doors(enlsvg_query *query, const uint8_t *closed, size_t closed_bytes)
{
    if (query == NULL || (closed == NULL && closed_bytes != 0))
        return ENLSVG_BAD_ARGUMENT;
    uint8_t *state = enlsvg_closed_doors(query);
    const uint32_t count = enlsvg_count_doors(query->contents);
    for (uint32_t door = 0; door < count; door++)
        state[door] = door / 8 < closed_bytes && (closed[door / 8] >> door % 8 & 1);
    enlsvg_apply_doors(query);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_set_door(enlsvg_query *query, uint32_t door, int32_t closed)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (door >= enlsvg_count_doors(query->contents))
        return ENLSVG_NOT_FOUND;
    if (enlsvg_closed_doors(query)[door] != (closed != 0)) {
        enlsvg_closed_doors(query)[door] = closed != 0;
        enlsvg_apply_doors(query);
    }
    return ENLSVG_OK;
}

int32_t enlsvg_door_is_closed(const enlsvg_query *query, uint32_t door)
{
    return query != NULL && door < enlsvg_count_doors(query->contents) &&
           enlsvg_closed_doors(query)[door];
}

const char *enlsvg_door_name(const enlsvg_map *map, uint32_t door)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || door >= enlsvg_count_doors(contents))
        return NULL;
    const uint32_t with_areas = contents->doors.header.door_count;
    return door < with_areas
               ? contents->doors.names + contents->doors.name_offsets[door]
               : contents->links.names + contents->links.name_offsets[door - with_areas];
}

enlsvg_status enlsvg_find_door(const enlsvg_map *map, const char *name, uint32_t *door)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || name == NULL || door == NULL)
        return ENLSVG_BAD_ARGUMENT;
    for (uint32_t index = 0; index < enlsvg_count_doors(contents); index++) {
        if (strcmp(enlsvg_door_name(map, index), name) == 0) {
            *door = index;
            return ENLSVG_OK;
        }
    }
    return ENLSVG_NOT_FOUND;
}
