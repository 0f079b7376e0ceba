/* The tiles within a walk. */
#include "lib/runtime/field/range.h"
#include "lib/runtime/api/range.h"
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
    uint64_t count = enlsvg_count_centres(&centres, enlsvg_longest_walk(&query->router, limit));
    for (uint32_t link = 0; link < links->header.link_count; link++)
        if (links->records[link].cost <= limit)
            count += 2 * enlsvg_count_centres(
                             &centres, enlsvg_longest_walk(&query->router,
                                                           limit - links->records[link].cost));
    count = (count < all ? count : all)
            << 2 * enlsvg_most(-ENLSVG_CELL_SHIFT - meta->cell_shift, 0);
    return count == (size_t)count ? (size_t)count : SIZE_MAX;
}

uint32_t enlsvg_most_vertices_with(const enlsvg_contents *contents, const enlsvg_obstacles *set)
{
    return enlsvg_larger(enlsvg_most_vertices(contents),
                         set != NULL ? set->overlay.cdt.vertex_capacity : 0);
}

static size_t enlsvg_cut_range_for(const enlsvg_map *map, const enlsvg_obstacles *set,
                                   size_t most_tiles, void *memory)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL)
        return 0;
    return enlsvg_cut_range(contents, enlsvg_most_vertices_with(contents, set), most_tiles, memory);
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

enlsvg_status enlsvg_begin_range(enlsvg_query *query, const enlsvg_range *range, enlsvg_point start,
                                 double distance, enlsvg_site *site, uint64_t *limit)
{
    int64_t cost;
    if (query == NULL || range == NULL || !enlsvg_take_cost(&query->units, distance, &cost) ||
        !enlsvg_search_fits(&range->outward.memory, &query->router))
        return ENLSVG_BAD_ARGUMENT;
    *limit = (uint64_t)cost;
    return enlsvg_find_start(query, start, site);
}

enlsvg_status enlsvg_find_range(enlsvg_query *query, enlsvg_range *range, enlsvg_point start,
                                double distance, enlsvg_range_tile *tiles, size_t capacity,
                                size_t *count)
{
    uint64_t limit;
    enlsvg_site site;
    if (count != NULL)
        *count = 0;
    if (count == NULL || (tiles == NULL && capacity != 0))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_begin_range(query, range, start, distance, &site, &limit);
    if (status != ENLSVG_OK)
        return status;
    const size_t found =
        enlsvg_list_range(range, &query->router, &query->units, site, limit, tiles, capacity);
    if (found == SIZE_MAX || found > capacity)
        return ENLSVG_SHORT_BUFFER;
    *count = found;
    return ENLSVG_OK;
}
