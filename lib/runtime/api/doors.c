/* Doors by their names and numbers. */
#include "lib/runtime/api/query.h"

static void enlsvg_heed_doors(enlsvg_router *router)
{
    enlsvg_apply_doors(&router->doors, router->contents);
    enlsvg_refresh_router(router);
}

enlsvg_status enlsvg_set_doors(enlsvg_query *query, const uint8_t *closed, size_t closed_bytes)
{
    if (query == NULL || (closed == NULL && closed_bytes != 0))
        return ENLSVG_BAD_ARGUMENT;
    const uint32_t count = enlsvg_count_doors(query->router.contents);
    bool has_changed = false;
    for (uint32_t door = 0; door < count; door++) {
        const bool is_closed = door / 8 < closed_bytes && (closed[door / 8] >> door % 8 & 1);
        has_changed |= query->router.doors.closed[door] != is_closed;
        query->router.doors.closed[door] = is_closed;
    }
    if (has_changed)
        enlsvg_heed_doors(&query->router);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_set_door(enlsvg_query *query, uint32_t door, int32_t closed)
{
    if (query == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (door >= enlsvg_count_doors(query->router.contents))
        return ENLSVG_NOT_FOUND;
    if (query->router.doors.closed[door] != (closed != 0)) {
        query->router.doors.closed[door] = closed != 0;
        enlsvg_heed_doors(&query->router);
    }
    return ENLSVG_OK;
}

int32_t enlsvg_door_is_closed(const enlsvg_query *query, uint32_t door)
{
    return query != NULL && door < enlsvg_count_doors(query->router.contents) &&
           query->router.doors.closed[door];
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
