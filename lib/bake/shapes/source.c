/* Draws the source: the map's edge, the outline of the free tiles, the doors and the shapes. */
#include "lib/bake/shapes/weld.h"

#include <string.h>

static enlsvg_vec tile_corner(uint32_t x, uint32_t y)
{
    return enlsvg_vec_of((int32_t)x * ENLSVG_CELL, (int32_t)y * ENLSVG_CELL);
}

/* A straight stretch of the tiles' outline that has begun. */
typedef struct enlsvg_stretch {
    uint32_t start;
    int32_t way; /* Along the axis, against it, or 0 where there is no outline. */
} enlsvg_stretch;

static void turn_stretch(enlsvg_drawing *drawing, uint32_t ring, enlsvg_stretch *stretch,
                         enlsvg_vec start, enlsvg_vec end, enlsvg_stretch next)
{
    if (stretch->way != 0)
        enlsvg_add_segment(drawing, ring, stretch->way > 0 ? start : end,
                           stretch->way > 0 ? end : start);
    *stretch = next;
}

static void draw_between_rows(enlsvg_drawing *drawing, uint32_t ring, const uint8_t *const rows[2],
                              uint32_t width, uint32_t y, enlsvg_stretch *uprights)
{
    enlsvg_stretch level = {0, 0};
    int32_t was_free = 0;
    for (uint32_t x = 0; x <= width; x++) {
        const int32_t is_free_above = x < width && rows[0] != NULL && rows[0][x] == 0;
        const int32_t is_free = x < width && rows[1] != NULL && rows[1][x] == 0;
        if (level.way != is_free_above - is_free)
            turn_stretch(drawing, ring, &level, tile_corner(level.start, y), tile_corner(x, y),
                         (enlsvg_stretch){x, is_free_above - is_free});
        if (uprights[x].way != is_free - was_free)
            turn_stretch(drawing, ring, &uprights[x], tile_corner(x, uprights[x].start),
                         tile_corner(x, y), (enlsvg_stretch){y, is_free - was_free});
        was_free = is_free;
    }
}

static bool draw_tiles(enlsvg_drawing *drawing, const enlsvg_bake_source *source)
{
    const uint32_t ring =
        enlsvg_add_part(drawing, (enlsvg_part){ENLSVG_SHAPE_FLOOR, ENLSVG_NONE, ENLSVG_NONE});
    const uint32_t width = source->width, first = drawing->segments.count;
    enlsvg_stretch *uprights = ENLSVG_NEW_ZEROS(drawing->job, width + 1, enlsvg_stretch);
    const uint8_t *rows[2] = {NULL, NULL};
    for (uint32_t y = 0;
         y <= source->height && enlsvg_report_step(drawing, 0, y, source->height + 1); y++) {
        rows[0] = rows[1];
        rows[1] = y < source->height ? source->tiles + (size_t)y * width : NULL;
        if (rows[0] == NULL || rows[1] == NULL || memcmp(rows[0], rows[1], width) != 0)
            draw_between_rows(drawing, ring, rows, width, y, uprights);
        if (drawing->segments.count - first > 2 * ENLSVG_MAX_TURNS)
            enlsvg_refuse_turns(drawing->job);
    }
    enlsvg_release(drawing->job, uprights);
    return enlsvg_job_ok(drawing->job);
}

/* Scaling by a power of two is exact, and so is taking off the whole part. Halves go up. */
static int64_t subpixel_coordinate(double cells, int32_t origin)
{
    const int64_t cell = (int64_t)ENLSVG_CELL * ENLSVG_SUBPIXELS;
    const double scaled = cells * (double)cell;
    const int64_t whole = (int64_t)scaled;
    const double rest = scaled - (double)whole;
    return whole + (rest >= 0.5) - (rest < -0.5) - origin * cell;
}

static enlsvg_subpixel subpixel_point(const enlsvg_meta *meta, enlsvg_point point)
{
    return (enlsvg_subpixel){subpixel_coordinate(enlsvg_cells_of(meta, point.x), meta->min_x),
                             subpixel_coordinate(enlsvg_cells_of(meta, point.y), meta->min_y)};
}

/* Draws the ring that was added last. A line of one point is a segment of no length. */
static void draw_ring(enlsvg_drawing *drawing, const enlsvg_meta *meta, const enlsvg_shape *shape,
                      uint32_t first, uint32_t size)
{
    const uint32_t count = size - (shape->kind == ENLSVG_SHAPE_LINE && size > 1);
    enlsvg_subpixel from = subpixel_point(meta, shape->points[first]);
    for (uint32_t index = 0; index < count; index++) {
        const enlsvg_subpixel to = subpixel_point(meta, shape->points[first + (index + 1) % size]);
        ENLSVG_PUSH(drawing->job, &drawing->segments,
                    (enlsvg_segment){from, to, drawing->rings.count - 1, first + index});
        from = to;
    }
}

/* `index` is the shape's in the source, or ENLSVG_NONE. */
static void draw_shape(enlsvg_drawing *drawing, const enlsvg_meta *meta, const enlsvg_shape *shape,
                       uint32_t index, uint32_t door)
{
    const enlsvg_ring later = {drawing->parts.count, shape->kind != ENLSVG_SHAPE_LINE};
    enlsvg_add_part(drawing, (enlsvg_part){shape->kind, door, index});
    for (uint32_t ring = 0, first = 0; first < shape->point_count; ring++) {
        const uint32_t size = shape->ring_count == 0 ? shape->point_count : shape->ring_sizes[ring];
        if (ring > 0)
            ENLSVG_PUSH(drawing->job, &drawing->rings, later);
        draw_ring(drawing, meta, shape, first, size);
        first += size;
    }
}

/* For a shape of a snapshot. */
static void draw_edges(enlsvg_drawing *drawing, const enlsvg_meta *meta, const enlsvg_shape *shape,
                       uint32_t index, uint32_t door)
{
    const uint32_t ring = enlsvg_add_part(drawing, (enlsvg_part){shape->kind, door, index});
    for (uint32_t place = 0; place < shape->point_count; place += 2)
        ENLSVG_PUSH(drawing->job, &drawing->segments,
                    (enlsvg_segment){subpixel_point(meta, shape->points[place]),
                                     subpixel_point(meta, shape->points[place + 1]), ring, place});
}

static void draw_rectangle(enlsvg_drawing *drawing, const enlsvg_meta *meta, enlsvg_area area,
                           uint32_t door)
{
    const enlsvg_point corners[4] = {
        area.low, {area.high.x, area.low.y}, area.high, {area.low.x, area.high.y}};
    const enlsvg_shape shape = {.kind = ENLSVG_SHAPE_WALL, .point_count = 4, .points = corners};
    const enlsvg_shape nothing = {.kind = ENLSVG_SHAPE_WALL};
    const bool has_area = area.low.x < area.high.x && area.low.y < area.high.y;
    draw_shape(drawing, meta, has_area ? &shape : &nothing, ENLSVG_NONE, door);
}

/* Drops the segments of no length, and the rings that are wholly beyond a side of the map. A ring
 * that blocks, and rounds to one point, becomes a hairline. */
static void tidy_rings(enlsvg_drawing *drawing, enlsvg_vec extent, enlsvg_hairlines *hairlines)
{
    enlsvg_segment *segments = drawing->segments.items;
    uint32_t kept = 0;
    for (uint32_t index = 0; index < drawing->segments.count;) {
        const uint32_t ring = segments[index].ring, first_kept = kept;
        const enlsvg_part *part = enlsvg_part_of(drawing, index);
        enlsvg_vec low = enlsvg_rounded(segments[index].from), high = low;
        for (; index < drawing->segments.count && segments[index].ring == ring; index++) {
            const enlsvg_vec end = enlsvg_rounded(segments[index].to);
            low = enlsvg_vec_of(enlsvg_least(low.x, end.x), enlsvg_least(low.y, end.y));
            high = enlsvg_vec_of(enlsvg_most(high.x, end.x), enlsvg_most(high.y, end.y));
            if (!enlsvg_subpixel_same(segments[index].from, segments[index].to))
                segments[kept++] = segments[index];
        }
        if (high.x < 0 || high.y < 0 || low.x > extent.x || low.y > extent.y)
            kept = first_kept;
        else if (enlsvg_same(low, high) &&
                 drawing->rings.items[ring].is_hole == (part->kind == ENLSVG_SHAPE_FLOOR))
            ENLSVG_PUSH(drawing->job, hairlines, (enlsvg_hairline){low, low, part->door});
    }
    drawing->segments.count = kept;
}

bool enlsvg_draw_source(enlsvg_drawing *drawing, const enlsvg_bake_source *source,
                        const enlsvg_meta *meta, const enlsvg_door_list *doors,
                        enlsvg_hairlines *hairlines)
{
    const enlsvg_area map = enlsvg_area_on_grid(source, meta);
    const bool is_rounded = drawing->job->snapshot != NULL;
    draw_rectangle(drawing, meta, map, ENLSVG_NONE);
    const uint32_t edge_segments = drawing->segments.count;
    drawing->is_all_floor = source->tiles == NULL;
    if (source->tiles != NULL && !draw_tiles(drawing, source))
        return false;
    for (uint32_t index = 0; index < source->door_rect_count; index++) {
        const enlsvg_door_rect *rect = &source->door_rects[index];
        const enlsvg_point low = {rect->x, rect->y};
        const enlsvg_area area = {low, {low.x + rect->width, low.y + rect->height}};
        draw_rectangle(drawing, meta, enlsvg_common_area(area, map), doors->rects[index].door);
    }
    for (uint32_t index = 0; index < source->shape_count; index++) {
        drawing->is_all_floor &= source->shapes[index].kind != ENLSVG_SHAPE_FLOOR;
        (is_rounded ? draw_edges : draw_shape)(drawing, meta, &source->shapes[index], index,
                                               doors->shape_doors[index]);
    }

    /* A box that was only fitted round the floors is nothing for them to touch. */
    const bool is_fitted = source->grid_step != 0 && !drawing->is_all_floor;
    if (!enlsvg_job_ok(drawing->job) ||
        (source->shape_count > 0 && !is_rounded &&
         !enlsvg_weld(drawing, is_fitted ? edge_segments : 0, enlsvg_weld_tolerance(source, meta),
                      source->grid_step == 0)))
        return false;
    tidy_rings(drawing, tile_corner(meta->width, meta->height), hairlines);
    return enlsvg_job_ok(drawing->job);
}
