#include "lib/import/scene/shape_list.h"

#include "lib/os/text.h"

#include <stdlib.h>

/* Arrays double as they grow, so the memory is counted whenever one is full. */
static bool may_grow(importer *in, uint32_t count)
{
    const shape_list *list = &in->map->shapes;
    if ((count & (count - 1)) != 0)
        return true;
    if (count > ENLSVG_MAX_SHAPE_POINTS)
        return import_fail_file(in, "the shapes are past the limit of %d points",
                                ENLSVG_MAX_SHAPE_POINTS);
    const uint64_t bytes = (uint64_t)list->count * sizeof *list->items +
                           (uint64_t)list->point_count * sizeof *list->points +
                           (uint64_t)list->ring_count * sizeof *list->ring_sizes;
    return import_check_memory(in, import_line(in, 0), "holding the shapes", 2 * bytes);
}

bool shape_list_start(importer *in, uint32_t kind, const char *door)
{
    shape_list *list = &in->map->shapes;
    if (!may_grow(in, list->count) ||
        !IMPORT_PUSH(in, list->items, list->count,
                     (enlsvg_shape){.kind = kind, .door = door ? os_strdup(door) : NULL}))
        return false;
    return door && !list->items[list->count - 1].door ? import_out_of_memory(in)
                                                      : shape_list_start_ring(in);
}

bool shape_list_start_ring(importer *in)
{
    shape_list *list = &in->map->shapes;
    if (!may_grow(in, list->ring_count) || !IMPORT_PUSH(in, list->ring_sizes, list->ring_count, 0))
        return false;
    list->items[list->count - 1].ring_count++;
    return true;
}

bool shape_list_add_point(importer *in, enlsvg_point point)
{
    shape_list *list = &in->map->shapes;
    if (!may_grow(in, list->point_count) ||
        !IMPORT_PUSH(in, list->points, list->point_count, point))
        return false;
    list->ring_sizes[list->ring_count - 1]++;
    list->items[list->count - 1].point_count++;
    return true;
}

bool shape_list_add(importer *in, uint32_t kind, const char *door, const enlsvg_point *points,
                    size_t count)
{
    bool done = shape_list_start(in, kind, door);
    for (size_t i = 0; done && i < count; i++)
        done = shape_list_add_point(in, points[i]);
    return done;
}

bool shape_list_add_cost(importer *in, double cost)
{
    shape_list *list = &in->map->shapes;
    return IMPORT_PUSH(in, list->costs, list->cost_count, (shape_cost){list->count - 1, cost});
}

static bool take_cost_areas(importer *in)
{
    shape_list *list = &in->map->shapes;
    enlsvg_cost_area *areas = calloc(list->cost_count, sizeof *areas);
    if (!areas)
        return import_out_of_memory(in);
    for (uint32_t i = 0; i < list->cost_count; i++) {
        const enlsvg_shape *shape = &list->items[list->costs[i].shape];
        areas[i] = (enlsvg_cost_area){list->costs[i].cost, shape->point_count, shape->ring_count,
                                      shape->points, shape->ring_sizes};
    }
    in->map->source.cost_areas = areas;
    in->map->source.cost_area_count = list->cost_count;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i].kind != SHAPE_GROUND)
            list->items[kept++] = list->items[i];
    list->count = kept;
    return true;
}

bool shape_list_finish(importer *in)
{
    const shape_list *list = &in->map->shapes;
    size_t point = 0, ring = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        enlsvg_shape *shape = &list->items[i];
        shape->points = list->points ? list->points + point : NULL;
        shape->ring_sizes = list->ring_sizes + ring;
        point += shape->point_count;
        ring += shape->ring_count;
    }
    if (list->cost_count && !take_cost_areas(in))
        return false;
    in->map->source.shapes = list->items;
    in->map->source.shape_count = list->count;
    return true;
}

bool shape_list_has_floor(const shape_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i].kind == ENLSVG_SHAPE_FLOOR)
            return true;
    return false;
}

bool shape_list_has_wall(const shape_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i].kind != ENLSVG_SHAPE_FLOOR && list->items[i].kind != SHAPE_GROUND &&
            !list->items[i].door)
            return true;
    return false;
}

bool shape_list_has_door(const shape_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i].door)
            return true;
    return false;
}

void shape_list_free(shape_list *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        free((void *)list->items[i].door);
    free(list->items);
    free(list->points);
    free(list->ring_sizes);
    free(list->costs);
    *list = (shape_list){0};
}
