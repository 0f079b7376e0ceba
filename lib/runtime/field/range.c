#include "lib/runtime/field/range.h"

/* Rows that share buckets are set apart by the golden ratio, which spreads any patch evenly. */
#define ENLSVG_GOLDEN_SHARE UINT64_C(0x9E3779B9)

/* As many as the largest map of tiles has. */
enum { ENLSVG_MOST_RUNS = ENLSVG_SIDE_LIMIT / ENLSVG_RUN_TILES * ENLSVG_SIDE_LIMIT };

static void enlsvg_cut_canvas(enlsvg_arena *arena, enlsvg_canvas *canvas, const enlsvg_meta *meta,
                              size_t most_tiles)
{
    const enlsvg_centres centres = canvas->centres = enlsvg_centres_of(meta);
    const uint32_t row_runs = (centres.columns + ENLSVG_RUN_TILES - 1) / ENLSVG_RUN_TILES;
    const uint64_t all_runs = (uint64_t)row_runs * centres.rows;
    const uint64_t most_runs = most_tiles < all_runs ? most_tiles : all_runs;
    canvas->most_runs =
        (uint32_t)(most_runs < ENLSVG_MOST_RUNS ? most_runs : (uint64_t)ENLSVG_MOST_RUNS);
    uint32_t buckets = 1;
    while (buckets < canvas->most_runs)
        buckets *= 2;
    canvas->run_count = 0;
    canvas->bucket_mask = buckets - 1;
    canvas->row_stride =
        buckets >= all_runs ? row_runs : (uint32_t)(buckets * ENLSVG_GOLDEN_SHARE >> 32) | 1;
    canvas->runs = ENLSVG_CUT(arena, canvas->most_runs, enlsvg_run);
    canvas->buckets = ENLSVG_CUT(arena, buckets, uint32_t);
    if (arena->memory != NULL)
        memset(canvas->buckets, 0, sizeof(uint32_t) * buckets);
}

size_t enlsvg_cut_range(const enlsvg_contents *contents, uint32_t vertex_count, size_t most_tiles,
                        void *memory)
{
    enlsvg_range measured, *range = memory != NULL ? (enlsvg_range *)memory : &measured;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *range);
    enlsvg_cut_outward(&arena, &range->outward, vertex_count, 2 * contents->links.header.link_count,
                       1);
    enlsvg_cut_canvas(&arena, &range->canvas, contents->meta, most_tiles);
    return enlsvg_arena_bytes(&arena);
}

static void enlsvg_show_range(enlsvg_outward *outward, const enlsvg_glimpse *glimpse,
                              enlsvg_crossings entry)
{
    enlsvg_paint(&((enlsvg_range *)outward)->canvas, &outward->search, glimpse, entry);
}

/* Counts the tiles, whether or not they fit. */
static size_t enlsvg_give_tiles(const enlsvg_canvas *canvas, const enlsvg_units *units,
                                uint64_t limit, enlsvg_range_tile *tiles, size_t capacity)
{
    const enlsvg_meta *meta = units->meta;
    size_t count = 0;
    for (const enlsvg_run *run = canvas->runs; run < canvas->runs + canvas->run_count; run++) {
        const int64_t top = enlsvg_first_tile(meta, meta->min_y, run->row);
        const int64_t bottom = enlsvg_first_tile(meta, meta->min_y, run->row + 1);
        int64_t right = enlsvg_first_tile(meta, meta->min_x, run->column);
        for (uint32_t index = 0; index < ENLSVG_RUN_TILES; index++) {
            const int64_t left = right;
            right = enlsvg_first_tile(meta, meta->min_x, run->column + index + 1);
            if (run->costs[index] >= limit)
                continue;
            const double length = enlsvg_give_length(units, run->costs[index]);
            for (int64_t y = top; y < bottom; y++)
                for (int64_t x = left; x < right && count++ < capacity; x++) {
                    const enlsvg_range_tile tile = {(int32_t)x, (int32_t)y, length};
                    tiles[count - 1] = tile;
                }
        }
    }
    return count;
}

bool enlsvg_paint_range(enlsvg_range *range, enlsvg_router *router, enlsvg_site start,
                        uint64_t limit)
{
    enlsvg_outward *outward = &range->outward;
    range->canvas.centres = enlsvg_centres_of(router->contents->meta);
    range->canvas.is_full = false;
    enlsvg_begin_outward(outward, &router->space, limit + ENLSVG_COST_TIE);
    if (router->costs != NULL) {
        router->costs->paint(&range->canvas, router, start, outward->search.limit);
        return !range->canvas.is_full;
    }
    outward->show = enlsvg_show_range;
    if (router->links != NULL)
        router->links->join(router, &outward->search);
    enlsvg_add_source(&outward->search, outward->memory.end_count, start, 0, ENLSVG_NONE);
    while (!range->canvas.is_full && enlsvg_step_outward(outward))
        continue;
    enlsvg_end_outward(outward);
    return !range->canvas.is_full;
}

size_t enlsvg_list_range(enlsvg_range *range, enlsvg_router *router, const enlsvg_units *units,
                         enlsvg_site start, uint64_t limit, enlsvg_range_tile *tiles,
                         size_t capacity)
{
    const size_t count =
        enlsvg_paint_range(range, router, start, limit)
            ? enlsvg_give_tiles(&range->canvas, units, range->outward.search.limit, tiles, capacity)
            : SIZE_MAX;
    enlsvg_clear_canvas(&range->canvas);
    return count;
}
