#include "lib/runtime/move/range.h"

#include "lib/runtime/obstacles/set.h"
#include "lib/runtime/workspace.h"

/* Rows that share buckets are set apart by the golden ratio, which spreads any patch evenly. */
#define ENLSVG_GOLDEN_SHARE UINT64_C(0x9E3779B9)

/* As many as the largest map of tiles has. */
enum { ENLSVG_MOST_RUNS = ENLSVG_SIDE_LIMIT / ENLSVG_RUN_TILES * ENLSVG_SIDE_LIMIT };

/* No map is half as wide as this spacing, so it stands for any wider one. */
enum { ENLSVG_WIDEST_SPACING_SHIFT = 24 };

/* The first centre at or after a cell's start, in steps from there. */
static int32_t enlsvg_first_centre(const enlsvg_meta *meta, int32_t cell)
{
    const uint64_t tile = (uint64_t)1 << enlsvg_most(ENLSVG_TILE_SHIFT + meta->cell_shift, 0);
    const uint64_t first = (tile / 2 - (uint64_t)cell * ENLSVG_TILE) % tile;
    const int32_t off_the_map = (1 << ENLSVG_WIDEST_SPACING_SHIFT) - 1;
    return first < (uint64_t)off_the_map ? (int32_t)first : off_the_map;
}

static enlsvg_centres enlsvg_centres_of(const enlsvg_meta *meta)
{
    const int32_t shift = enlsvg_most(ENLSVG_TILE_SHIFT + meta->cell_shift, 0);
    enlsvg_centres centres = {
        {enlsvg_first_centre(meta, meta->min_x), enlsvg_first_centre(meta, meta->min_y)},
        enlsvg_least(shift, ENLSVG_WIDEST_SPACING_SHIFT),
        0,
        0};
    const enlsvg_vec span = enlsvg_minus(enlsvg_extent(meta), centres.first);
    centres.columns = (uint32_t)(enlsvg_most(span.x, 0) >> centres.shift) + 1;
    centres.rows = (uint32_t)(enlsvg_most(span.y, 0) >> centres.shift) + 1;
    return centres;
}

/* The first tile that a column or a row of centres stands for. Halves round away from zero. */
static int64_t enlsvg_first_tile(const enlsvg_meta *meta, int32_t cell, int64_t index)
{
    const int32_t shift = ENLSVG_TILE_SHIFT + meta->cell_shift;
    const int64_t start = (int64_t)cell * ENLSVG_TILE, step = start + index;
    if (shift > 0)
        return ((start + ((int64_t)1 << (shift - 1)) - 1) >> shift) + index;
    return shift == 0 ? step - (step > 0) : (2 * step - 1) * (1 << (-shift - 1));
}

/* Returns the size, or 0. With `memory`, which `range` then begins, it sets the pointers too. */
static size_t enlsvg_lay_out_range(enlsvg_range *range, const enlsvg_map *map,
                                   const enlsvg_obstacles *set, size_t most_tiles, void *memory)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL)
        return 0;
    const enlsvg_mesh_header *base = &contents->base.mesh.header;
    const enlsvg_mesh_header *doors = &contents->door_layer.mesh.header;
    const enlsvg_centres centres = enlsvg_centres_of(contents->meta);
    const uint32_t row_runs = (centres.columns + ENLSVG_RUN_TILES - 1) / ENLSVG_RUN_TILES;
    const uint64_t all_runs = (uint64_t)row_runs * centres.rows;
    most_tiles = most_tiles < ENLSVG_MOST_RUNS ? most_tiles : (size_t)ENLSVG_MOST_RUNS;
    const uint32_t vertices = range->most_vertices = (uint32_t)enlsvg_most(
        (int32_t)base->vertex_count, (int32_t)(set ? set->vertex_capacity : doors->vertex_count));
    const uint32_t triangles = range->most_triangles =
        (uint32_t)enlsvg_most((int32_t)base->triangle_count,
                              (int32_t)(set ? set->triangle_capacity : doors->triangle_count));
    range->most_ends = 2 * contents->links.header.link_count;
    range->most_runs = (uint32_t)(most_tiles < all_runs ? most_tiles : all_runs);
    uint32_t buckets = 1;
    while (buckets < range->most_runs)
        buckets *= 2;
    range->bucket_mask = buckets - 1;
    range->row_stride =
        buckets >= all_runs ? row_runs : (uint32_t)(buckets * ENLSVG_GOLDEN_SHARE >> 32) | 1;

    enum { VERTICES, TRIANGLES, SPRINGS, BUCKETS, RUNS };
    const uint32_t counts[] = {vertices, triangles, range->most_ends + 1, buckets,
                               range->most_runs};
    static const enlsvg_work_array arrays[] = {
        ENLSVG_WORK_ARRAY(enlsvg_range, heap.nodes, VERTICES),
        ENLSVG_WORK_ARRAY(enlsvg_range, heap.keys, VERTICES),
        ENLSVG_WORK_ARRAY(enlsvg_range, arrivals, VERTICES),
        ENLSVG_WORK_ARRAY(enlsvg_range, reached, VERTICES),
        ENLSVG_WORK_ARRAY(enlsvg_range, marks, TRIANGLES),
        ENLSVG_WORK_ARRAY(enlsvg_range, marked, TRIANGLES),
        ENLSVG_WORK_ARRAY(enlsvg_range, laters, TRIANGLES),
        ENLSVG_WORK_ARRAY(enlsvg_range, springs, SPRINGS),
        ENLSVG_WORK_ARRAY(enlsvg_range, unseeded, SPRINGS),
        ENLSVG_WORK_ARRAY(enlsvg_range, buckets, BUCKETS),
        ENLSVG_WORK_ARRAY(enlsvg_range, runs, RUNS),
        {0, 0, 0}};
    return enlsvg_lay_out_arrays(memory, sizeof *range, arrays, counts);
}

/* The tile centres in the square that a walk of this cost cannot leave. */
static uint64_t enlsvg_count_centres(const enlsvg_centres *centres, uint64_t cost)
{
    const uint64_t side = (cost >> (ENLSVG_COST_SHIFT + centres->shift - 1)) + 1;
    return (side < centres->columns ? side : centres->columns) *
           (side < centres->rows ? side : centres->rows);
}

size_t enlsvg_range_capacity(const enlsvg_query *query, double distance)
{
    int64_t cost;
    if (query == NULL || !enlsvg_take_cost(query, distance, &cost))
        return 0;
    const enlsvg_meta *meta = query->contents->meta;
    const enlsvg_links *links = &query->contents->links;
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

size_t enlsvg_range_bytes(const enlsvg_map *map, const enlsvg_obstacles *obstacles,
                          size_t most_tiles)
{
    enlsvg_range range;
    return enlsvg_lay_out_range(&range, map, obstacles, most_tiles, NULL);
}

static inline void enlsvg_unreach(enlsvg_node *node)
{
    node->cost = ENLSVG_INFINITE;
    node->place = ENLSVG_PLACE_WAITING;
}

enlsvg_status enlsvg_range_init(const enlsvg_map *map, const enlsvg_obstacles *obstacles,
                                size_t most_tiles, void *memory, size_t memory_bytes,
                                enlsvg_range **range)
{
    const size_t bytes = enlsvg_range_bytes(map, obstacles, most_tiles);
    if (range == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_check_memory(memory, memory_bytes, bytes);
    if (status != ENLSVG_OK)
        return status;
    enlsvg_range *made = *range = (enlsvg_range *)memset(memory, 0, sizeof *made);
    enlsvg_lay_out_range(made, map, obstacles, most_tiles, memory);
    made->heap.node_mask = ENLSVG_MAX_VERTICES;
    for (uint32_t vertex = 0; vertex < made->most_vertices; vertex++)
        enlsvg_unreach(&made->heap.nodes[vertex]);
    memset(made->marks, 0, made->most_triangles);
    memset(made->buckets, 0, sizeof(uint32_t) * ((size_t)made->bucket_mask + 1));
    return ENLSVG_OK;
}

/* `number` is a vertex or, after all those, a spring. */
static void enlsvg_flood_from(enlsvg_range *range, uint32_t number)
{
    const enlsvg_vec *vertices = range->space->mesh->vertices;
    const uint32_t first_spring = range->most_vertices;
    range->eye_number = number;
    if (number >= first_spring) {
        const enlsvg_spring *spring = &range->springs[number - first_spring];
        range->eye = spring->site.point;
        range->eye_cost = spring->cost;
        enlsvg_flood(range, spring->site.triangle, NULL);
        return;
    }
    const uint32_t from = range->heap.nodes[number].from;
    range->eye = vertices[number];
    range->eye_cost = range->heap.nodes[number].cost;
    enlsvg_flood(range, range->arrivals[number],
                 from < first_spring ? &vertices[from]
                                     : &range->springs[from - first_spring].site.point);
}

/* A link's far end is measured, by the search for paths, only if a straight line from some spring
 * to its near end would leave enough. */
static uint32_t enlsvg_list_springs(enlsvg_range *range, enlsvg_query *query, enlsvg_site start)
{
    const enlsvg_links *links = &query->contents->links;
    uint32_t left = 2 * links->header.link_count, count = 1;
    enlsvg_site sites[2] = {start, start};
    bool keeps_start = false;
    range->springs[0].site = start;
    range->springs[0].cost = 0;
    for (uint32_t end = 0; end < left; end++)
        range->unseeded[end] = end;
    for (const enlsvg_spring *spring = range->springs; spring < range->springs + count; spring++) {
        for (uint32_t index = left; index-- > 0;) {
            const uint32_t end = range->unseeded[index];
            const enlsvg_link_record *link = &links->records[end / 2];
            if (spring->cost + link->cost +
                    enlsvg_cost(enlsvg_minus(link->ends[end & 1], spring->site.point)) >
                range->limit + ENLSVG_COST_TIE)
                continue;
            range->unseeded[index] = range->unseeded[--left];
            sites[1].point = link->ends[~end & 1];
            sites[1].triangle = enlsvg_locate(range->space, sites[1].point);
            if (sites[1].triangle == ENLSVG_NONE ||
                !enlsvg_can_reach(query, start.triangle, sites[1].triangle))
                continue;
            const uint64_t cost = query->links->find(query, sites, keeps_start);
            keeps_start = true;
            range->springs[count].site = sites[1];
            range->springs[count].cost = cost;
            count += cost <= range->limit;
        }
    }
    return count;
}

static void enlsvg_flood_range(enlsvg_range *range, uint32_t springs)
{
    range->is_full = false;
    for (uint32_t spring = 0; spring < springs; spring++)
        enlsvg_flood_from(range, range->most_vertices + spring);
    while (range->heap.count > 0 && !range->is_full)
        enlsvg_flood_from(range, enlsvg_pop(&range->heap));
    range->heap.count = 0;
    while (range->marked_count > 0)
        range->marks[range->marked[--range->marked_count]] = 0;
    while (range->reached_count > 0)
        enlsvg_unreach(&range->heap.nodes[range->reached[--range->reached_count]]);
}

/* Empties the runs, and counts their tiles; or some number over `capacity`. */
static size_t enlsvg_give_tiles(enlsvg_range *range, const enlsvg_query *query,
                                enlsvg_range_tile *tiles, size_t capacity)
{
    const enlsvg_meta *meta = query->contents->meta;
    const uint64_t limit = range->limit;
    size_t count = 0;
    for (const enlsvg_run *run = range->runs; range->run_count > 0; range->run_count--, run++) {
        *enlsvg_bucket_of(range, run->column, run->row) = 0;
        const int64_t top = enlsvg_first_tile(meta, meta->min_y, run->row);
        const int64_t bottom = enlsvg_first_tile(meta, meta->min_y, run->row + 1);
        int64_t right = enlsvg_first_tile(meta, meta->min_x, run->column);
        for (uint32_t index = 0; index < ENLSVG_RUN_TILES; index++) {
            const int64_t left = right;
            right = enlsvg_first_tile(meta, meta->min_x, run->column + index + 1);
            if (run->costs[index] > limit)
                continue;
            const double length = enlsvg_give_length(query, run->costs[index]);
            for (int64_t y = top; y < bottom; y++)
                for (int64_t x = left; x < right && count++ < capacity; x++) {
                    const enlsvg_range_tile tile = {(int32_t)x, (int32_t)y, length};
                    tiles[count - 1] = tile;
                }
        }
    }
    return count;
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
        !enlsvg_take_cost(query, distance, &limit))
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_mesh *mesh = query->space.mesh;
    if (mesh->header.vertex_count > range->most_vertices ||
        mesh->header.triangle_count > range->most_triangles ||
        2 * query->contents->links.header.link_count > range->most_ends)
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_lacks_links(query))
        return ENLSVG_NEEDS_LINKS;
    const enlsvg_status status = enlsvg_find_site(query, start, ENLSVG_START_BLOCKED, &site);
    if (status != ENLSVG_OK)
        return status;
    range->space = &query->space;
    range->centres = enlsvg_centres_of(query->contents->meta);
    range->limit = (uint64_t)limit + ENLSVG_COST_TIE;
    enlsvg_flood_range(range, enlsvg_list_springs(range, query, site));
    const size_t found = enlsvg_give_tiles(range, query, tiles, capacity);
    if (range->is_full || found > capacity)
        return ENLSVG_SHORT_BUFFER;
    *count = found;
    return ENLSVG_OK;
}
