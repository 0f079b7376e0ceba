/* Lists, saves, loads and copies what a set holds. */
#include "lib/runtime/world/set.h"

/* The checks of every call that fills an array with `needed` items. */
static enlsvg_status enlsvg_begin_listing(const void *items, size_t capacity, size_t *count,
                                          uint64_t needed)
{
    if (count == NULL || (items == NULL && capacity != 0))
        return ENLSVG_BAD_ARGUMENT;
    *count = (size_t)needed;
    return needed > capacity ? ENLSVG_SHORT_BUFFER : ENLSVG_OK;
}

static enlsvg_status enlsvg_refuse_listing(size_t *count, enlsvg_status status)
{
    if (count != NULL)
        *count = 0;
    return status;
}

enlsvg_status enlsvg_list_obstacles(const enlsvg_obstacles *set, enlsvg_obstacle_id *ids,
                                    size_t capacity, size_t *count)
{
    if (set == NULL)
        return enlsvg_refuse_listing(count, ENLSVG_BAD_ARGUMENT);
    const enlsvg_status status = enlsvg_begin_listing(ids, capacity, count, set->count);
    for (uint32_t slot = 0, index = 0; status == ENLSVG_OK && index < *count; slot++)
        if (enlsvg_obstacle_in(set, slot) != NULL)
            ids[index++] = enlsvg_id_in(set, slot);
    return status;
}

enlsvg_status enlsvg_get_obstacle(const enlsvg_obstacles *set, enlsvg_obstacle_id id,
                                  enlsvg_point *points, size_t capacity, size_t *count,
                                  uint32_t *mask)
{
    const enlsvg_obstacle *obstacle = set != NULL ? enlsvg_obstacle_with(set, id) : NULL;
    if (obstacle == NULL)
        return enlsvg_refuse_listing(count, set != NULL ? ENLSVG_NOT_FOUND : ENLSVG_BAD_ARGUMENT);
    const enlsvg_polygon polygon = enlsvg_polygon_in(set, obstacle->slot);
    const enlsvg_status status = enlsvg_begin_listing(points, capacity, count, polygon.count);
    for (uint32_t index = 0; status == ENLSVG_OK && index < *count; index++)
        points[index] = enlsvg_give_corner(&set->units, polygon.corners[index]);
    if (status != ENLSVG_BAD_ARGUMENT && mask != NULL)
        *mask = obstacle->mask;
    return status;
}

enlsvg_status enlsvg_list_ground(const enlsvg_obstacles *set, enlsvg_ground_edge *edges,
                                 size_t capacity, size_t *count)
{
    if (set == NULL || count == NULL || (edges == NULL && capacity != 0))
        return enlsvg_refuse_listing(count, ENLSVG_BAD_ARGUMENT);
    const enlsvg_segments *segments = &set->walls.overlay->segments;
    size_t found = 0;
    for (const enlsvg_cdt_segment *at = segments->items; at < segments->items + segments->end;
         at++) {
        if (!at->is_laid || !enlsvg_is_wall_segment(at) || found++ >= capacity)
            continue;
        edges[found - 1].from = enlsvg_give_point(&set->units, at->edge.from);
        edges[found - 1].to = enlsvg_give_point(&set->units, at->edge.to);
    }
    return enlsvg_begin_listing(edges, capacity, count, found);
}

enlsvg_status enlsvg_save_obstacles(const enlsvg_obstacles *set, void *bytes, size_t capacity,
                                    size_t *size_bytes)
{
    if (set == NULL)
        return enlsvg_refuse_listing(size_bytes, ENLSVG_BAD_ARGUMENT);
    const enlsvg_status status =
        enlsvg_begin_listing(bytes, capacity, size_bytes, enlsvg_saved_bytes(set));
    if (status == ENLSVG_OK)
        enlsvg_write_set(set, (uint8_t *)bytes);
    return status;
}

enlsvg_status enlsvg_load_obstacles(enlsvg_obstacles *set, const void *bytes, size_t size_bytes)
{
    return set != NULL && bytes != NULL
               ? enlsvg_restore_from_bytes(set, (const uint8_t *)bytes, size_bytes)
               : (enlsvg_status)ENLSVG_BAD_ARGUMENT;
}

enlsvg_status enlsvg_copy_obstacles(enlsvg_obstacles *to, const enlsvg_obstacles *from)
{
    return to != NULL && from != NULL ? enlsvg_restore_from_set(to, from)
                                      : (enlsvg_status)ENLSVG_BAD_ARGUMENT;
}
