#include "enlsvg_costs.h"
#include "lib/owned/memory.h"

#include <string.h>

/* A path that does not fit is searched for twice, so there is room for nearly any. */
enum { ENLSVG_USUAL_POINTS = 1024 };

static enlsvg_status enlsvg_build_query(enlsvg_query_memory *memory, const enlsvg_info *info)
{
    const enlsvg_map *map = memory->map;
    enlsvg_block *own = &memory->workspace, *links = &memory->link_workspace;
    enlsvg_block *costs = &memory->cost_workspace;
    size_t *total = &memory->owned.memory_bytes;
    if (!enlsvg_replace_block(own, enlsvg_query_bytes(map), 1, total) ||
        !enlsvg_replace_block(links, enlsvg_links_query_bytes(map), 1, total) ||
        !enlsvg_replace_block(costs, enlsvg_costs_query_bytes(map), 1, total) ||
        !enlsvg_replace_block(&memory->door_bits, info->doors / 8 + 1, 1, total) ||
        !enlsvg_replace_block(&memory->points, ENLSVG_USUAL_POINTS, sizeof(enlsvg_point), total) ||
        !enlsvg_replace_block(&memory->link_steps, info->links, sizeof(enlsvg_link_step), total))
        return ENLSVG_OUT_OF_MEMORY;
    enlsvg_status status = enlsvg_query_init(map, own->start, own->bytes, &memory->owned.query);
    if (status == ENLSVG_OK)
        status = enlsvg_use_costs(memory->owned.query, costs->start, costs->bytes);
    if (status != ENLSVG_OK)
        return status;
    return enlsvg_use_links(memory->owned.query, links->start, links->bytes);
}

enlsvg_status enlsvg_new_query(const enlsvg_map *map, enlsvg_owned_query **query)
{
    enlsvg_info info = {.struct_bytes = sizeof info};
    if (query != NULL)
        *query = NULL;
    if (query == NULL || enlsvg_get_info(map, &info) != ENLSVG_OK)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_query_memory *memory = malloc(sizeof *memory);
    if (memory == NULL)
        return ENLSVG_OUT_OF_MEMORY;
    *memory = (enlsvg_query_memory){
        .owned.memory_bytes = sizeof *memory, .map = map, .door_count = info.doors};
    const enlsvg_status status = enlsvg_build_query(memory, &info);
    if (status == ENLSVG_OK)
        *query = &memory->owned;
    else
        enlsvg_free_query(&memory->owned);
    return status;
}

void enlsvg_free_query(enlsvg_owned_query *query)
{
    enlsvg_query_memory *memory = enlsvg_memory_of(query);
    if (memory == NULL)
        return;
    free(memory->workspace.start);
    free(memory->link_workspace.start);
    free(memory->cost_workspace.start);
    free(memory->set_workspace.start);
    free(memory->range_workspace.start);
    free(memory->door_bits.start);
    free(memory->points.start);
    free(memory->link_steps.start);
    free(memory->tiles.start);
    free(memory);
}

enlsvg_status enlsvg_owned_set_doors(enlsvg_owned_query *query, const uint32_t *doors, size_t count)
{
    const enlsvg_query_memory *memory = enlsvg_memory_of(query);
    if (memory == NULL || (doors == NULL && count != 0))
        return ENLSVG_BAD_ARGUMENT;
    uint8_t *bits = memset(memory->door_bits.start, 0, memory->door_bits.bytes);
    for (size_t index = 0; index < count; index++) {
        if (doors[index] >= memory->door_count)
            return ENLSVG_NOT_FOUND;
        bits[doors[index] / 8] |= (uint8_t)(1U << doors[index] % 8);
    }
    return enlsvg_set_doors(query->query, bits, memory->door_bits.bytes);
}

/* Each search reads the members that are its own. */
typedef struct enlsvg_path_request enlsvg_path_request;
struct enlsvg_path_request {
    enlsvg_status (*search)(enlsvg_query *query, const enlsvg_path_request *request,
                            size_t capacity, enlsvg_path *path);
    enlsvg_point start, goal;
    const enlsvg_target *target;
    const enlsvg_query *sight;
    enlsvg_field *field;
};

static inline enlsvg_status enlsvg_fill_path(enlsvg_owned_query *query,
                                             const enlsvg_path_request *request, enlsvg_path *path)
{
    if (path != NULL)
        *path = (enlsvg_path){.length = 0};
    if (query == NULL || path == NULL)
        return ENLSVG_BAD_ARGUMENT;
    enlsvg_block *points = &enlsvg_memory_of(query)->points;
    const enlsvg_block *steps = &enlsvg_memory_of(query)->link_steps;
    enlsvg_path found = {.points = points->start, .links = steps->start};
    enlsvg_status status;
    while ((status = request->search(query->query, request, points->bytes / sizeof *found.points,
                                     &found)) == ENLSVG_SHORT_BUFFER) {
        if (!enlsvg_replace_block(points, 2 * found.point_count, sizeof *found.points,
                                  &query->memory_bytes))
            return ENLSVG_OUT_OF_MEMORY;
        found.points = points->start;
    }
    *path = found;
    if (path->point_count == 0 || steps->bytes == 0)
        return status;
    const enlsvg_status listed = enlsvg_path_links(
        query->query, path->links, steps->bytes / sizeof *path->links, &path->link_count);
    if (listed == ENLSVG_OK)
        return status;
    *path = (enlsvg_path){.length = 0};
    return listed;
}

static enlsvg_status enlsvg_ask_for_path(enlsvg_query *query, const enlsvg_path_request *request,
                                         size_t capacity, enlsvg_path *path)
{
    return enlsvg_find_path(query, request->start, request->goal, path->points, capacity,
                            &path->point_count, &path->length);
}

enlsvg_status enlsvg_owned_find_path(enlsvg_owned_query *query, enlsvg_point start,
                                     enlsvg_point goal, enlsvg_path *path)
{
    const enlsvg_path_request request = {enlsvg_ask_for_path, .start = start, .goal = goal};
    return enlsvg_fill_path(query, &request, path);
}

static enlsvg_status enlsvg_ask_for_closest(enlsvg_query *query, const enlsvg_path_request *request,
                                            size_t capacity, enlsvg_path *path)
{
    return enlsvg_find_closest_path(query, request->start, request->goal, path->points, capacity,
                                    &path->point_count, &path->length);
}

enlsvg_status enlsvg_owned_find_closest_path(enlsvg_owned_query *query, enlsvg_point start,
                                             enlsvg_point goal, enlsvg_path *path)
{
    const enlsvg_path_request request = {enlsvg_ask_for_closest, .start = start, .goal = goal};
    return enlsvg_fill_path(query, &request, path);
}

static enlsvg_status enlsvg_ask_for_within(enlsvg_query *query, const enlsvg_path_request *request,
                                           size_t capacity, enlsvg_path *path)
{
    return enlsvg_find_path_within(query, request->start, request->target, request->sight,
                                   path->points, capacity, &path->point_count, &path->length);
}

enlsvg_status enlsvg_owned_find_path_within(enlsvg_owned_query *query, enlsvg_point start,
                                            const enlsvg_target *target, const enlsvg_query *sight,
                                            enlsvg_path *path)
{
    const enlsvg_path_request request = {enlsvg_ask_for_within, .start = start, .target = target,
                                         .sight = sight};
    return enlsvg_fill_path(query, &request, path);
}

static enlsvg_status enlsvg_ask_for_field_path(enlsvg_query *query,
                                               const enlsvg_path_request *request, size_t capacity,
                                               enlsvg_path *path)
{
    return enlsvg_field_path(query, request->field, request->start, path->points, capacity,
                             &path->point_count, &path->length);
}

enlsvg_status enlsvg_owned_field_path(enlsvg_owned_query *query, enlsvg_field *field,
                                      enlsvg_point start, enlsvg_path *path)
{
    const enlsvg_path_request request = {enlsvg_ask_for_field_path, .start = start, .field = field};
    return enlsvg_fill_path(query, &request, path);
}
