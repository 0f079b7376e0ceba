#include "lib/import/tiled/stagger.h"

#include "lib/import/scene/outlines.h"
#include "lib/import/scene/shape_list.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The bits of a cell. Each of its edges has one, from FIRST_EDGE_TRACED up. */
enum { PICKED = 1, QUEUED = 2, FIRST_EDGE_TRACED = 4 };

static bool read_either(importer *in, const json_t *root, const char *key, const char *usual,
                        const char *other, bool *is_other)
{
    const char *text = document_text(root, key);
    *is_other = strcmp(text, other) == 0;
    return *is_other || !*text || strcmp(text, usual) == 0 ||
           document_fail(in, root, "'%s' is '%s', not %s or %s", key,
                         text_show(text_span_of(text)).text, other, usual);
}

/* Tiled rounds each half down, so a cell of an odd size is a pixel smaller. */
bool stagger_read(importer *in, const json_t *root, enlsvg_point cell_size, stagger_grid *grid)
{
    int64_t side = 0;
    *grid = (stagger_grid){
        .in = in, .is_hexagonal = strcmp(document_text(root, "orientation"), "hexagonal") == 0};
    if (!read_either(in, root, "staggeraxis", "y", "x", &grid->swaps_axes) ||
        !read_either(in, root, "staggerindex", "odd", "even", &grid->shifts_even) ||
        (grid->is_hexagonal && !document_integer(in, root, "hexsidelength", &side)))
        return false;
    const int64_t across = (int64_t)(grid->swaps_axes ? cell_size.x : cell_size.y);
    if (side < 0 || side > across)
        return document_fail(
            in, root, "'hexsidelength' is %" PRId64 ", not from 0 to the tile's %s of %" PRId64,
            side, grid->swaps_axes ? "width" : "height", across);
    grid->half = (int64_t)(grid->swaps_axes ? cell_size.y : cell_size.x) / 2;
    grid->tip = (across - side) / 2;
    grid->pitch = grid->tip + side;
    return (grid->half > 0 && grid->pitch > 0) ||
           document_fail(in, root, "cells of %.0f x %.0f pixels are too small to be staggered",
                         cell_size.x, cell_size.y);
}

static stagger_pair pair_of(const stagger_grid *grid, int64_t x, int64_t y)
{
    return grid->swaps_axes ? (stagger_pair){y, x} : (stagger_pair){x, y};
}

static enlsvg_point point_of(const stagger_grid *grid, stagger_pair pair)
{
    const double along = (double)pair.along, across = (double)pair.across;
    return grid->swaps_axes ? (enlsvg_point){across, along} : (enlsvg_point){along, across};
}

static enlsvg_point in_tiles(const stagger_grid *grid, stagger_pair pixels)
{
    const enlsvg_point point = point_of(grid, pixels), size = grid->in->layout.tile_size;
    return (enlsvg_point){point.x / size.x, point.y / size.y};
}

static int64_t shift_of(const stagger_grid *grid, int64_t row)
{
    return (row % 2 != 0) != grid->shifts_even;
}

static stagger_pair cell_pixels(const stagger_grid *grid, stagger_pair cell)
{
    return (stagger_pair){(2 * cell.along + shift_of(grid, cell.across)) * grid->half,
                          cell.across * grid->pitch};
}

/* Corner 0 is the tip toward the row before. Edge N runs from corner N to the next. */
static stagger_pair corner_pixels(const stagger_grid *grid, size_t corner)
{
    const int64_t half = grid->half, tip = grid->tip, pitch = grid->pitch;
    const stagger_pair corners[STAGGER_CORNERS] = {
        {half, 0}, {2 * half, tip}, {2 * half, pitch}, {half, pitch + tip}, {0, pitch}, {0, tip}};
    return corners[corner];
}

static stagger_pair neighbour(const stagger_grid *grid, stagger_pair cell, size_t edge)
{
    const int64_t shift = shift_of(grid, cell.across);
    const stagger_pair steps[STAGGER_CORNERS] = {{shift, -1},    {1, 0},  {shift, 1},
                                                 {shift - 1, 1}, {-1, 0}, {shift - 1, -1}};
    return (stagger_pair){cell.along + steps[edge].along, cell.across + steps[edge].across};
}

/* Summed in whole pixels, so that cells which share a corner agree on every bit of it. */
static enlsvg_point place_corner(const stagger_grid *grid, stagger_pair cell, size_t corner)
{
    const stagger_pair start = cell_pixels(grid, cell), step = corner_pixels(grid, corner);
    return in_tiles(grid, (stagger_pair){start.along + step.along, start.across + step.across});
}

enlsvg_point stagger_cell_size(const stagger_grid *grid)
{
    return point_of(grid, (stagger_pair){2 * grid->half, grid->pitch + grid->tip});
}

enlsvg_point stagger_corner(const stagger_grid *grid, size_t corner)
{
    return point_of(grid, corner_pixels(grid, corner));
}

enlsvg_point stagger_cell_place(const stagger_grid *grid, int64_t x, int64_t y)
{
    return in_tiles(grid, cell_pixels(grid, pair_of(grid, x, y)));
}

static bounding_box tiles_round_cells(const stagger_grid *grid)
{
    const stagger_pair first = grid->first, count = grid->count;
    const int64_t least_shift = count.across > 1 ? 0 : shift_of(grid, first.across);
    const int64_t most_shift = count.across > 1 ? 1 : least_shift;
    const enlsvg_point low =
        in_tiles(grid, (stagger_pair){(2 * first.along + least_shift) * grid->half,
                                      first.across * grid->pitch});
    const enlsvg_point high =
        in_tiles(grid, (stagger_pair){(2 * (first.along + count.along) + most_shift) * grid->half,
                                      (first.across + count.across) * grid->pitch + grid->tip});
    return (bounding_box){{floor(low.x), floor(low.y)}, {ceil(high.x), ceil(high.y)}};
}

static bool is_too_large(bounding_box box)
{
    return fmax(box.high.x - box.low.x, box.high.y - box.low.y) > ENLSVG_MAX_SIDE;
}

/* A power of two, so that whole pixels stay on the baker's grid. */
static bool choose_scale(const stagger_grid *grid, import_place place)
{
    importer *in = grid->in;
    enlsvg_point *size = &in->layout.tile_size;
    const bool is_given = in->options->tile_size.x > 0;
    *size = is_given ? in->options->tile_size : (enlsvg_point){1, 1};
    while (!is_given && is_too_large(tiles_round_cells(grid)))
        *size = (enlsvg_point){2 * size->x, 2 * size->y};

    const bounding_box box = tiles_round_cells(grid);
    if (is_too_large(box))
        return import_fail(in, place,
                           "the map is %.0f x %.0f tiles; the limit is %d a side, so give a larger "
                           "--tile-size, or none",
                           box.high.x - box.low.x, box.high.y - box.low.y, ENLSVG_MAX_SIDE);
    if (!is_given)
        import_note(in,
                    "the cells are %s, so they are baked as polygons, and a tile is %.0f pixel%s",
                    grid->is_hexagonal ? "hexagons" : "staggered", size->x, size->x > 1 ? "s" : "");
    return import_set_box(in, place, box.low, box.high);
}

bool stagger_make_cells(stagger_grid *grid, import_place place, bounding_box box)
{
    importer *in = grid->in;
    const enlsvg_bake_source *source = &in->map->source;

    /* Cells have the limits of tiles. Tracing them will take a queue too. */
    if (!import_set_box(in, place, box.low, box.high) ||
        !import_check_memory(in, place, "a map of this size",
                             (uint64_t)source->width * source->height * (1 + sizeof(uint32_t))))
        return false;
    grid->first = pair_of(grid, source->min_x, source->min_y);
    grid->count = pair_of(grid, source->width, source->height);
    grid->cells = calloc(source->width, source->height);
    return (grid->cells || import_out_of_memory(in)) && choose_scale(grid, place);
}

/* NULL off the map. */
static uint8_t *find_cell(const stagger_grid *grid, stagger_pair cell)
{
    const int64_t along = cell.along - grid->first.along, across = cell.across - grid->first.across;
    return along >= 0 && along < grid->count.along && across >= 0 && across < grid->count.across
               ? grid->cells + across * grid->count.along + along
               : NULL;
}

static bool draw_cell(const stagger_grid *grid, shape_brush *brush, stagger_pair cell,
                      enlsvg_point offset)
{
    enlsvg_point corners[STAGGER_CORNERS];
    for (size_t i = 0; i < STAGGER_CORNERS; i++) {
        corners[i] = place_corner(grid, cell, i);
        corners[i] = (enlsvg_point){corners[i].x + offset.x, corners[i].y + offset.y};
    }
    return outline_polygon(brush, corners, STAGGER_CORNERS);
}

bool stagger_paint_cell(stagger_grid *grid, shape_brush *brush, int64_t x, int64_t y,
                        enlsvg_point offset)
{
    const stagger_pair cell = pair_of(grid, x, y);
    if (offset.x != 0 || offset.y != 0)
        return draw_cell(grid, brush, cell, offset);
    uint8_t *state = find_cell(grid, cell);
    if (!state)
        return true;
    brush->painted = true;
    brush->met_free_tile |= !*state;
    if (brush->cost > 0)
        grid->costs[state - grid->cells] = (float)brush->cost;
    else if (!brush->only_looks)
        *state = PICKED;
    return true;
}

bool stagger_fill_costs(stagger_grid *grid, double cost)
{
    const size_t count = (size_t)(grid->count.along * grid->count.across);
    grid->costs = calloc(count, sizeof *grid->costs);
    for (size_t i = 0; grid->costs && i < count; i++)
        grid->costs[i] = (float)cost;
    return grid->costs || import_out_of_memory(grid->in);
}

bool stagger_take_costs(stagger_grid *grid)
{
    const uint8_t wall = grid->in->options->invert ? 0 : PICKED;
    for (int64_t i = 0; i < grid->count.along * grid->count.across; i++) {
        const stagger_pair cell = {grid->first.along + i % grid->count.along,
                                   grid->first.across + i / grid->count.along};
        shape_brush brush = {.in = grid->in, .cost = grid->costs[i]};
        if (isinf(brush.cost))
            grid->cells[i] = wall;
        else if (brush.cost > 0 && brush.cost != 1 &&
                 !draw_cell(grid, &brush, cell, (enlsvg_point){0, 0}))
            return false;
    }
    return true;
}

/* Makes one shape of each patch of cells, so that the baker sees only the edges round it. */
typedef struct tracer {
    const stagger_grid *grid;
    uint32_t kind;
    uint8_t wanted; /* PICKED, or 0. */
    uint32_t *queue;
} tracer;

static bool is_wanted(const tracer *work, stagger_pair cell)
{
    const uint8_t *state = find_cell(work->grid, cell);
    return state && (*state & PICKED) == work->wanted;
}

static bool trace_ring(const tracer *work, stagger_pair cell, size_t edge)
{
    const stagger_grid *grid = work->grid;
    for (uint8_t *state = find_cell(grid, cell); state && !(*state & FIRST_EDGE_TRACED << edge);
         state = find_cell(grid, cell)) {
        *state |= (uint8_t)(FIRST_EDGE_TRACED << edge);
        const bool has_length = grid->pitch > grid->tip || edge % 3 != 1;
        if (has_length && !shape_list_add_point(grid->in, place_corner(grid, cell, edge)))
            return false;
        edge = (edge + 1) % STAGGER_CORNERS;
        if (is_wanted(work, neighbour(grid, cell, edge))) {
            cell = neighbour(grid, cell, edge);
            edge = (edge + 4) % STAGGER_CORNERS;
        }
    }
    return true;
}

/* `first` is the patch's earliest cell, so its edge 0 is on the outer ring. */
static bool trace_patch(const tracer *work, uint32_t first)
{
    const stagger_grid *grid = work->grid;
    size_t count = 0, rings = 0;
    work->queue[count++] = first;
    grid->cells[first] |= QUEUED;
    for (size_t i = 0; i < count; i++) {
        const uint32_t at = work->queue[i];
        const stagger_pair cell = {grid->first.along + at % grid->count.along,
                                   grid->first.across + at / grid->count.along};
        for (size_t edge = 0; edge < STAGGER_CORNERS; edge++) {
            uint8_t *beside = find_cell(grid, neighbour(grid, cell, edge));
            if (beside && (*beside & PICKED) == work->wanted) {
                if (!(*beside & QUEUED))
                    work->queue[count++] = (uint32_t)(beside - grid->cells);
                *beside |= QUEUED;
            } else if (!(grid->cells[at] & FIRST_EDGE_TRACED << edge)) {
                if (!(rings++ ? shape_list_start_ring(grid->in)
                              : shape_list_start(grid->in, work->kind, NULL)) ||
                    !trace_ring(work, cell, edge))
                    return false;
            }
        }
    }
    return true;
}

/* Without any floor, the baker would take the whole map as free. */
static bool block_all(importer *in)
{
    const bounding_box map = bounds_of_map(in);
    const enlsvg_point corners[] = {
        map.low, {map.high.x, map.low.y}, map.high, {map.low.x, map.high.y}};
    import_warn(in, "every cell is blocked; check the flags that say what blocks");
    return shape_list_add(in, ENLSVG_SHAPE_WALL, NULL, corners, sizeof corners / sizeof *corners);
}

bool stagger_finish(stagger_grid *grid)
{
    importer *in = grid->in;
    const bool is_keep_out = in->options->is_keep_out, inverts = in->options->invert;
    const uint32_t count = (uint32_t)(grid->count.along * grid->count.across);
    const tracer work = {.grid = grid,
                         .kind = is_keep_out ? ENLSVG_SHAPE_WALL : ENLSVG_SHAPE_FLOOR,
                         .wanted = is_keep_out || inverts ? PICKED : 0,
                         .queue = calloc(count, sizeof *work.queue)};
    if (!memchr(grid->cells, inverts ? 0 : PICKED, count) && !is_keep_out && !grid->costs &&
        !shape_list_has_wall(&in->map->shapes))
        import_warn(in, "every cell is free; check the flags that say what blocks");

    bool done = work.queue || import_out_of_memory(in);
    for (uint32_t i = 0; done && i < count; i++)
        if ((grid->cells[i] & (PICKED | QUEUED)) == work.wanted)
            done = trace_patch(&work, i);
    free(work.queue);
    return done && (is_keep_out || shape_list_has_floor(&in->map->shapes) || block_all(in));
}
