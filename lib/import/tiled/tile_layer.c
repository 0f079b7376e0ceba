/* Blocks the tiles of a tile layer that a rule picks, or paints their costs. */
#include "lib/import/geometry/frame.h"
#include "lib/import/tiled/map.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { CACHE_SLOTS = 1024 };

/* The part of a cell by which a shape drawn by hand may miss its side. */
#define SLIP 0.05

typedef enum effect { BLOCKS_NOTHING, BLOCKS_ITS_CELL, BLOCKS_ITS_COVER } effect;

typedef struct known_tile {
    uint32_t gid;
    effect effect;
    double cost;
    tiled_cover cover; /* From the corner of its cell. */
} known_tile;

typedef struct painter {
    tiled_pass *pass;
    const tiled_layer *layer;
    tiled_box chunk;
    int64_t x, y; /* Of the next cell, within the chunk. */
    bool failed, fell_off, shape_fell_off;
    uint32_t gid_off_its_cell, gid_cut, gid_short; /* The first of each, for a warning. */

    /* A layer uses few distinct tiles, and looking one up is slow. GID 0 never blocks. */
    known_tile cache[CACHE_SLOTS];
} painter;

/* Isometric pictures are as tall as they like, and tilesets lower them to show the ground's depth.
 */
static bool stays_on_its_cell(const tiled_map *map, const tiled_picture *picture)
{
    const enlsvg_point a = map->screen.x_step, b = map->screen.y_step;
    const bounding_box box = tiled_picture_box(picture);
    bounding_box cell = {{fmin(b.x, 0), fmin(a.y, 0)}, {a.x + fmax(b.x, 0), b.y + fmax(a.y, 0)}};
    if (map->is_staggered) {
        /* Their pictures overlap by design, so it is enough that one stands on the cell's centre.
         */
        const enlsvg_point size = map->cell_size, centre = {size.x / 2, size.y / 2};
        return box.high.x - box.low.x < 2 * size.x &&
               bounds_hold(box, (bounding_box){centre, centre});
    }
    if (map->in->layout.isometric) {
        if (box.high.y < b.y)
            return false;
        cell.low.y = -INFINITY;
        cell.high.y += b.y;
    } else if (b.x != 0 || a.y != 0) {
        cell.high.x += fmax(b.x, 0);
    }
    return bounds_hold(cell, box);
}

/* Whether the shapes miss the sides of their cell by so little that it is probably a slip. */
static bool falls_short_of_cell(const tiled_map *map, const primitive_list *shapes)
{
    const enlsvg_point size = map->is_staggered
                                  ? frame_to_tiles(&map->screen, stagger_cell_size(&map->stagger))
                                  : (enlsvg_point){1, 1};
    const bounding_box drawn = primitives_bounds(shapes);
    const bounding_box core = {{size.x * SLIP, size.y * SLIP},
                               {size.x * (1 - SLIP), size.y * (1 - SLIP)}};
    return bounds_hold(drawn, core) && !bounds_hold(drawn, (bounding_box){{0, 0}, size});
}

static bool is_one_cell(const tiled_map *map, const primitive_list *shapes)
{
    return !map->is_staggered && outlines_are_whole(shapes) &&
           bounds_hold((bounding_box){{0, 0}, {1, 1}}, primitives_bounds(shapes));
}

static bool learn_tile(painter *paint, known_tile *known)
{
    tiled_pass *pass = paint->pass;
    const tiled_tile tile = tiled_find_tile(pass->map, known->gid);
    const tiled_item item = {paint->layer, NULL, &tile};
    if (!pass->rule) {
        const bool done = tiled_find_cost(pass->map, item, &known->cost);
        known->cost = pass->plain_cost > 0 ? pass->plain_cost : known->cost;
        known->effect = known->cost > 0 ? BLOCKS_ITS_CELL : BLOCKS_NOTHING;
        return done;
    }
    if (!tiled_rule_picks(pass->map, pass->rule, item)) {
        pass->took_part = true;
        return true;
    }
    tiled_picture picture;
    if (!tiled_picture_of_cell(pass->map, &tile, &picture))
        return false;
    const bool stays = stays_on_its_cell(pass->map, &picture);
    known->effect = BLOCKS_ITS_CELL;
    if (!tiled_blocks_by_shapes(pass->rule, &tile)) {
        if (!stays && !paint->gid_off_its_cell)
            paint->gid_off_its_cell = tile.gid;
        return true;
    }
    if (!tiled_cover_by_shapes(pass->map, &picture, stays, &known->cover))
        return false;
    const tiled_cover *cover = &known->cover;
    const bool is_as_drawn = outlines_are_exact(pass->map->in) && !cover->is_footprint;
    if (is_as_drawn ? !is_one_cell(pass->map, &cover->primitives) : !stays || !cover->is_footprint)
        known->effect = BLOCKS_ITS_COVER;
    pass->took_part |= known->effect == BLOCKS_ITS_COVER;
    if (is_as_drawn && !paint->gid_short && falls_short_of_cell(pass->map, &cover->primitives))
        paint->gid_short = tile.gid;
    if (known->cover.is_cut && !paint->gid_cut)
        paint->gid_cut = tile.gid;
    return true;
}

static const known_tile *look_up(painter *paint, uint32_t gid)
{
    static const known_tile empty = {.effect = BLOCKS_NOTHING};
    if ((gid & TILED_GID_MASK) == 0)
        return &empty;
    known_tile *known = &paint->cache[(gid ^ gid >> 22) % CACHE_SLOTS];
    if (known->gid != gid) {
        primitives_free(&known->cover.primitives);
        *known = (known_tile){.gid = gid};
        paint->failed = paint->failed || !learn_tile(paint, known);
    }
    return known;
}

static enlsvg_point next_cell(const painter *paint)
{
    const tiled_map *map = paint->pass->map;
    const int64_t x = paint->chunk.x + paint->x, y = paint->chunk.y + paint->y;
    const enlsvg_point cell = map->is_staggered ? stagger_cell_place(&map->stagger, x, y)
                                                : (enlsvg_point){(double)x, (double)y};
    return (enlsvg_point){cell.x + paint->layer->offset.x, cell.y + paint->layer->offset.y};
}

static void paint_staggered_run(painter *paint, int64_t length)
{
    shape_brush *brush = &paint->pass->brush;
    for (int64_t i = 0; i < length && !paint->failed; i++) {
        const bool painted_before = brush->painted;
        brush->painted = false;
        paint->failed =
            !stagger_paint_cell(&paint->pass->map->stagger, brush, paint->chunk.x + paint->x + i,
                                paint->chunk.y + paint->y, paint->layer->offset);
        paint->fell_off |= !brush->painted;
        brush->painted |= painted_before;
    }
}

static void paint_run(painter *paint, int64_t length)
{
    const bounding_box map = bounds_of_map(paint->pass->map->in);
    const enlsvg_point low = next_cell(paint), high = {low.x + (double)length, low.y + 1};
    paint->failed = paint->failed || !outline_box(&paint->pass->brush, low, high);
    paint->fell_off |= low.x + 1 <= map.low.x || low.y + 1 <= map.low.y ||
                       high.x - 1 >= map.high.x || high.y - 1 >= map.high.y;
}

static void paint_cover(painter *paint, const tiled_cover *cover)
{
    shape_brush *brush = &paint->pass->brush;
    const bool painted_before = brush->painted;
    brush->painted = false;
    paint->failed = paint->failed ||
                    !outline_primitives(brush, &cover->primitives, cover->limits, next_cell(paint));
    paint->shape_fell_off |= !brush->painted;
    brush->painted |= painted_before;
}

static bool is_like(const known_tile *tile, effect shared, double cost)
{
    return tile->effect == shared && tile->cost == cost;
}

static void paint_gids(void *context, const uint32_t *gids, size_t count)
{
    painter *paint = context;
    for (size_t i = 0; i < count && !paint->failed;) {
        const known_tile *first = look_up(paint, gids[i++]);
        const effect shared = first->effect;
        const double cost = paint->pass->brush.cost = first->cost;
        int64_t length = 1;
        if (shared == BLOCKS_ITS_COVER)
            paint_cover(paint, &first->cover);
        else
            for (; i < count && paint->x + length < paint->chunk.width &&
                   is_like(look_up(paint, gids[i]), shared, cost);
                 i++)
                length++;
        if (shared == BLOCKS_ITS_CELL)
            (paint->pass->map->is_staggered ? paint_staggered_run : paint_run)(paint, length);
        paint->x += length;
        if (paint->x == paint->chunk.width) {
            paint->x = 0;
            paint->y++;
        }
    }
}

bool tiled_read_box(importer *in, const json_t *chunk, tiled_box *box)
{
    *box = (tiled_box){0};
    return document_integer(in, chunk, "x", &box->x) && document_integer(in, chunk, "y", &box->y) &&
           document_size(in, chunk, "width", &box->width) &&
           document_size(in, chunk, "height", &box->height);
}

static bool paint_chunk(painter *paint, const json_t *chunk)
{
    const tiled_layer *layer = paint->layer;
    const tiled_map *map = paint->pass->map;
    importer *in = map->in;
    tiled_box box;
    if (!tiled_read_box(in, chunk, &box))
        return false;

    /* Tiled before 1.0 could move a layer and give it a size of its own. */
    const bool whole_map =
        chunk == layer->node && box.x == 0 && box.y == 0 && !document_flag(map->root, "infinite");
    if (box.width > map->columns || box.height > map->rows ||
        (whole_map && (box.width < map->columns || box.height < map->rows)))
        return document_fail(in, chunk,
                             "layer '%s' is %" PRId64 " x %" PRId64
                             " tiles, but the map is %" PRId64 " x %" PRId64,
                             layer->path, box.width, box.height, map->columns, map->rows);

    paint->chunk = box;
    paint->x = paint->y = 0;
    return tiled_decode(in, layer, chunk, (uint64_t)(box.width * box.height), paint_gids, paint) &&
           !paint->failed;
}

static void warn_of_places(const painter *paint)
{
    importer *in = paint->pass->map->in;
    const char *path = paint->layer->path;
    const enlsvg_point offset = paint->layer->offset;
    if (paint->pass->brush.painted && !outlines_are_exact(in) &&
        (fabs(offset.x - round(offset.x)) > 1e-6 || fabs(offset.y - round(offset.y)) > 1e-6))
        import_warn(in,
                    "layer '%s' is offset by (%g, %g) tiles, so each of its tiles blocks all those "
                    "that it overlaps",
                    path, offset.x, offset.y);
    if (paint->fell_off)
        import_warn(in, "the offset of layer '%s' moves some of its tiles off the map", path);
    if (paint->shape_fell_off)
        import_warn(in, "layer '%s': left out collision shapes that are outside the map", path);
    if (paint->gid_cut)
        import_warn(in,
                    "layer '%s': left out what collision shapes cover beyond their tile, as for "
                    "tile %" PRIu32,
                    path, paint->gid_cut);
    if (paint->gid_short)
        import_warn(in,
                    "layer '%s': the collision shapes of tile %" PRIu32 " stop just short of its "
                    "cell's sides, so paths may slip between such tiles; --agent-radius or "
                    "--outlines tiles closes the cracks",
                    path, paint->gid_short);
    if (paint->gid_off_its_cell)
        import_warn(in,
                    "layer '%s': tile %" PRIu32 " is drawn beyond its cell, by its size or its "
                    "tileset's offset, but only the cell blocks; %s",
                    path, paint->gid_off_its_cell,
                    tiled_find_tile(paint->pass->map, paint->gid_off_its_cell).shapes
                        ? "--shapes-or-cells follows the drawing"
                        : "a collision shape on the tile would follow the drawing");
}

bool tiled_paint_tiles(tiled_pass *pass, const tiled_layer *layer)
{
    painter *paint = calloc(1, sizeof *paint);
    if (!paint)
        return import_out_of_memory(pass->map->in);
    paint->pass = pass;
    paint->layer = layer;
    bool done = true;
    for (size_t i = 0; done && tiled_chunk(pass->map, layer, i); i++)
        done = paint_chunk(paint, tiled_chunk(pass->map, layer, i));
    if (done)
        warn_of_places(paint);
    for (size_t i = 0; i < CACHE_SLOTS; i++)
        primitives_free(&paint->cache[i].cover.primitives);
    free(paint);
    return done;
}

const json_t *tiled_chunk(const tiled_map *map, const tiled_layer *layer, size_t i)
{
    const json_t *chunks = json_object_get(layer->node, "chunks");
    if (chunks || layer->kind != TILED_TILES)
        return json_array_get(chunks, i);

    /* An empty layer of an infinite map has no chunk, and in XML only blanks for its data. */
    const bool has_data = json_array_size(json_object_get(layer->node, "data")) > 0 ||
                          text_trim(text_span_of(document_text(layer->node, "data"))).length > 0;
    return i == 0 && (has_data || !document_flag(map->root, "infinite")) ? layer->node : NULL;
}
