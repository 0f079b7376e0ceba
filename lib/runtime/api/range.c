/* The tiles within a walk. */
#include "lib/runtime/field/range.h"
#include "lib/runtime/api/query.h"
#include "lib/runtime/base/fixed.h"
#include "lib/runtime/world/set.h"

size_t enlsvg_range_capacity(const enlsvg_query *query, double distance)
{
    int64_t cost;
    if (query == NULL || !enlsvg_take_cost(&query->units, distance, &cost))
        return 0;
    const enlsvg_meta *meta = query->units.meta;
    const enlsvg_links *links = &query->router.contents->links;
    const uint64_t limit = (uint64_t)cost + ENLSVG_COST_TIE;
    const enlsvg_centres centres = enlsvg_centres_of(meta);
    const uint64_t all = (uint64_t)centres.columns * centres.rows;
    uint64_t count = enlsvg_count_centres(&centres, limit);
    for (uint32_t link = 0; link < links->header.link_count; link++)
        if (links->records[link].cost <= limit)
            count += 2 * enlsvg_count_centres(&centres, limit - links->records[link].cost);
    count = (count < all ? count : all)
            << 2 * enlsvg_most(-ENLSVG_TILE_SHIFT - meta->cell_shift, 0);
    return count == (size_t)count ? (size_t)count : SIZE_MAX;
}

static size_t enlsvg_cut_range_for(const enlsvg_map *map, const enlsvg_obstacles *set,
                                   size_t most_tiles, void *memory)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL)
        return 0;
    const uint32_t vertices = enlsvg_larger(enlsvg_most_vertices(contents),
                                            set != NULL ? set->overlay.cdt.vertex_capacity : 0);
    return enlsvg_cut_range(contents, vertices, most_tiles, memory);
}

size_t enlsvg_range_bytes(const enlsvg_map *map, const enlsvg_obstacles *obstacles,
                          size_t most_tiles)
{
    return enlsvg_cut_range_for(map, obstacles, most_tiles, NULL);
}

enlsvg_status enlsvg_range_init(const enlsvg_map *map, const enlsvg_obstacles *obstacles,
                                size_t most_tiles, void *memory, size_t memory_bytes,
                                enlsvg_range **range)
{
    if (range == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status =
        enlsvg_check_memory(memory, memory_bytes, enlsvg_range_bytes(map, obstacles, most_tiles));
    if (status == ENLSVG_OK) {
        enlsvg_cut_range_for(map, obstacles, most_tiles, memory);
        *range = (enlsvg_range *)memory;
    }
    return status;
}

enlsvg_status enlsvg_find_range(enlsvg_query *query, enlsvg_range *range, enlsvg_point start,
                                double distance, enlsvg_range_tile *tiles, size_t capacity,
                                size_t *count)
{
    int64_t limit;
    enlsvg_site site;
    if (count != NULL)
        *count = 0;
    if (query == NULL || range == NULL || count == NULL || (tiles == NULL && capacity != 0) ||
        !enlsvg_take_cost(&query->units, distance, &limit) ||
        query->router.space.mesh->header.vertex_count > range->outward.memory.first_source ||
        2 * query->router.contents->links.header.link_count > range->outward.memory.end_count)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_find_start(query, start, &site);
    if (status != ENLSVG_OK)
        return status;
    const size_t found = enlsvg_list_range(range, &query->router, &query->units, site,
                                           (uint64_t)limit, tiles, capacity);
    if (found == SIZE_MAX || found > capacity)
        return ENLSVG_SHORT_BUFFER;
    *count = found;
    return ENLSVG_OK;
}
