#include "lib/import/scene/raster.h"

#include "lib/import/reader/costs.h"
#include "lib/import/scene/doors.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct interval {
    double low, high;
} interval;

/* From `first` up to, but not including, `end`. */
typedef struct tile_run {
    int64_t first, end;
} tile_run;

bounding_box bounds_of_map(const importer *in)
{
    const enlsvg_bake_source *source = &in->map->source;
    const enlsvg_point low = {source->min_x, source->min_y};
    return (bounding_box){low, {low.x + source->width, low.y + source->height}};
}

bool bounds_meet_map(const importer *in, bounding_box bounds)
{
    const enlsvg_bake_source *map = &in->map->source;
    return bounds.high.x > map->min_x && bounds.low.x < (double)map->min_x + map->width &&
           bounds.high.y > map->min_y && bounds.low.y < (double)map->min_y + map->height;
}

bool bounds_are_in_reach(const importer *in, bounding_box bounds)
{
    const enlsvg_bake_source *map = &in->map->source;
    return fmax(fmax(map->min_x - bounds.low.x, bounds.high.x - map->min_x),
                fmax(map->min_y - bounds.low.y, bounds.high.y - map->min_y)) <=
           ENLSVG_MAX_SHAPE_REACH * fmax(1, fmax(map->width, map->height) / ENLSVG_MAX_SIDE);
}

static tile_run overlapped(interval span, int32_t map_first, uint32_t map_size)
{
    const double first = floor(span.low + SHAPE_MARGIN), end = ceil(span.high - SHAPE_MARGIN);
    const double map_end = (double)map_first + map_size;
    if (!(first < end && first < map_end && end > map_first))
        return (tile_run){0, 0};
    return (tile_run){(int64_t)fmax(first, map_first), (int64_t)fmin(end, map_end)};
}

static tile_run rows_of(const shape_brush *brush, interval span)
{
    const enlsvg_bake_source *source = &brush->in->map->source;
    if (brush->limits)
        span = (interval){fmax(span.low, floor(brush->limits->low.y + SHAPE_MARGIN)),
                          fmin(span.high, ceil(brush->limits->high.y - SHAPE_MARGIN))};
    return overlapped(span, source->min_y, source->height);
}

static bool paint(shape_brush *brush, interval span, tile_run rows)
{
    const enlsvg_bake_source *source = &brush->in->map->source;
    if (brush->limits)
        span = (interval){fmax(span.low, floor(brush->limits->low.x + SHAPE_MARGIN)),
                          fmin(span.high, ceil(brush->limits->high.x - SHAPE_MARGIN))};
    const tile_run columns = overlapped(span, source->min_x, source->width);
    const uint32_t width = (uint32_t)(columns.end - columns.first);
    if (width == 0 || rows.first == rows.end)
        return true;

    brush->painted = true;
    if (brush->door)
        return doors_add(brush->in, (enlsvg_door_rect){brush->door, (int32_t)columns.first,
                                                       (int32_t)rows.first, width,
                                                       (uint32_t)(rows.end - rows.first)});
    for (int64_t y = rows.first; y < rows.end; y++) {
        const size_t first =
            (size_t)((y - source->min_y) * source->width + (columns.first - source->min_x));
        if (brush->cost > 0) {
            if (!costs_set_tiles(brush->in, first, width, brush->cost))
                return false;
            continue;
        }
        uint8_t *run = brush->in->tiles + first;
        if (brush->only_looks)
            brush->met_free_tile = brush->met_free_tile || memchr(run, TILE_FREE, width);
        else
            memset(run, TILE_BLOCKED, width);
    }
    return true;
}

bool raster_box(shape_brush *brush, enlsvg_point low, enlsvg_point high)
{
    return paint(brush, (interval){low.x, high.x}, rows_of(brush, (interval){low.y, high.y}));
}

static int compare_lows(const void *a, const void *b)
{
    const double first = ((const interval *)a)->low, second = ((const interval *)b)->low;
    return (first > second) - (first < second);
}

static double x_at(enlsvg_point a, enlsvg_point b, double y)
{
    return a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y));
}

/* What a polygon's edges pass through within a row, and where they cross its middle line. */
typedef struct row_edges {
    interval *spans, *crossings; /* Each has room for the points; they follow each other. */
    size_t span_count, crossing_count;
} row_edges;

static row_edges edges_in_row(const enlsvg_point *points, size_t count, double y, interval *spans)
{
    const double top = y + SHAPE_MARGIN, middle = y + 0.5, bottom = y + 1 - SHAPE_MARGIN;
    interval *crossings = spans + count;
    size_t span_count = 0, crossing_count = 0;

    for (size_t i = 0; i < count; i++) {
        const enlsvg_point p = points[i], q = points[(i + 1) % count];
        const enlsvg_point a = p.y < q.y ? p : q, b = p.y < q.y ? q : p;
        if (b.y < top || a.y > bottom)
            continue;
        const double from = a.y < y ? x_at(a, b, y) : a.x,
                     to = b.y > y + 1 ? x_at(a, b, y + 1) : b.x;
        spans[span_count++] = (interval){fmin(from, to), fmax(from, to)};
        if (a.y <= middle && b.y > middle)
            crossings[crossing_count++].low = x_at(a, b, middle);
    }
    qsort(crossings, crossing_count, sizeof *crossings, compare_lows);
    return (row_edges){spans, crossings, span_count, crossing_count};
}

/* Within a row, a polygon overlaps what its middle line has inside, and what its edges cross. */
static bool paint_overlapped(shape_brush *brush, row_edges row, int64_t y)
{
    interval *spans = row.spans;
    for (size_t i = 0; i + 1 < row.crossing_count; i += 2)
        spans[row.span_count++] = (interval){row.crossings[i].low, row.crossings[i + 1].low};
    qsort(spans, row.span_count, sizeof *spans, compare_lows);
    for (size_t i = 0; i < row.span_count;) {
        interval joined = spans[i++];
        for (; i < row.span_count && spans[i].low <= joined.high; i++)
            joined.high = fmax(joined.high, spans[i].high);
        if (!paint(brush, joined, (tile_run){y, y + 1}))
            return false;
    }
    return true;
}

/* A stretch between two edges is wholly inside or wholly outside. */
static bool mark_covered(shape_brush *brush, row_edges row, int64_t y)
{
    const enlsvg_bake_source *map = &brush->in->map->source;
    uint8_t *tiles = brush->in->tiles + (y - map->min_y) * map->width;
    double reached = -INFINITY;
    qsort(row.spans, row.span_count, sizeof *row.spans, compare_lows);
    for (size_t i = 0, crossed = 0; i < row.span_count; i++) {
        const interval gap = {ceil(reached - SHAPE_MARGIN), floor(row.spans[i].low + SHAPE_MARGIN)};
        while (crossed < row.crossing_count && row.crossings[crossed].low < gap.low + 0.5)
            crossed++;
        const tile_run run = overlapped(gap, map->min_x, map->width);
        for (int64_t x = run.first; crossed % 2 && x < run.end; x++)
            tiles[x - map->min_x] |= TILE_UNDER_SHAPE;
        reached = fmax(reached, row.spans[i].high);
    }
    return true;
}

static bool each_row(shape_brush *brush, const enlsvg_point *points, size_t count,
                     bool (*visit)(shape_brush *brush, row_edges row, int64_t y))
{
    interval *spans = malloc(2 * count * sizeof *spans), height = {INFINITY, -INFINITY};
    if (!spans)
        return import_out_of_memory(brush->in);
    for (size_t i = 0; i < count; i++)
        height = (interval){fmin(height.low, points[i].y), fmax(height.high, points[i].y)};

    bool done = true;
    const tile_run rows = rows_of(brush, height);
    for (int64_t y = rows.first; done && y < rows.end; y++)
        done = visit(brush, edges_in_row(points, count, (double)y, spans), y);
    free(spans);
    return done;
}

bool raster_polygon(shape_brush *brush, const enlsvg_point *points, size_t count)
{
    return each_row(brush, points, count, paint_overlapped);
}

bool raster_mark_covered(importer *in, const enlsvg_point *points, size_t count)
{
    return each_row(&(shape_brush){.in = in}, points, count, mark_covered);
}

bool raster_ellipse(shape_brush *brush, enlsvg_point centre, enlsvg_point u, enlsvg_point v)
{
    const double xx = u.x * u.x + v.x * v.x, xy = u.x * u.y + v.x * v.y, yy = u.y * u.y + v.y * v.y;
    const double area = fabs(u.x * v.y - u.y * v.x), reach = sqrt(yy);
    const double rightmost_y = xy / sqrt(xx);

    const tile_run rows = rows_of(brush, (interval){centre.y - reach, centre.y + reach});
    for (int64_t y = rows.first; y < rows.end; y++) {
        /* Each side reaches furthest at the height in the row nearest to its extreme point. */
        double top = (double)y - centre.y, bottom = top + 1, ends[2];
        for (int side = 0; side < 2; side++) {
            const double sign = side ? 1 : -1, dy = fmin(fmax(sign * rightmost_y, top), bottom);
            ends[side] = centre.x + (xy * dy + sign * area * sqrt(fmax(yy - dy * dy, 0))) / yy;
        }
        if (!paint(brush, (interval){ends[0], ends[1]}, (tile_run){y, y + 1}))
            return false;
    }
    return true;
}
