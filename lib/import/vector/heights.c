/* Scans the floors along lines of equal y. Between two of its edges, a floor's height is linear. */
#include "lib/import/vector/builder.h"

#include <math.h>
#include <stdlib.h>

/* The lines are as close as so many crossings allow. */
enum { MAX_LINES = 1 << 16, CROSSINGS = 1 << 21, CROSSINGS_PER_EDGE = 4 };

/* Between two points of a floor, of which `low` has the lesser y. */
typedef struct floor_edge {
    uint32_t shape, low, high;
    double start_y;
    double x, z; /* Where the line at hand crosses it. */
} floor_edge;

/* The part of that line which lies in a floor: from an edge to the one after it. */
typedef struct floor_span {
    const floor_edge *from;
} floor_span;

typedef struct height_scan {
    importer *in;
    const enlsvg_point *points;
    const double *heights;
    double noise; /* What rounding may have moved a point by. */
    floor_edge *edges;
    floor_span *spans;
    size_t edge_count;
} height_scan;

static int compare(double a, double b)
{
    return (a > b) - (a < b);
}

static int by_start(const void *a, const void *b)
{
    return compare(((const floor_edge *)a)->start_y, ((const floor_edge *)b)->start_y);
}

static int by_shape_and_x(const void *first, const void *second)
{
    const floor_edge *a = first, *b = second;
    return a->shape != b->shape ? compare(a->shape, b->shape) : compare(a->x, b->x);
}

static int by_left_end(const void *a, const void *b)
{
    return compare(((const floor_span *)a)->from->x, ((const floor_span *)b)->from->x);
}

/* Returns the edges' whole extent in y. */
static double list_edges(height_scan *scan)
{
    const shape_list *list = &scan->in->map->shapes;
    const uint32_t *size = list->ring_sizes;
    double extent = 0;
    for (uint32_t shape = 0, first = 0; shape < list->count; shape++) {
        for (uint32_t ring = 0; ring < list->items[shape].ring_count; ring++, first += *size++) {
            for (uint32_t i = 0; list->items[shape].kind == ENLSVG_SHAPE_FLOOR && i < *size; i++) {
                const uint32_t a = first + i, b = first + (i + 1) % *size;
                const double rise = scan->points[b].y - scan->points[a].y;
                const uint32_t low = rise > 0 ? a : b, high = rise > 0 ? b : a;
                scan->edges[scan->edge_count++] =
                    (floor_edge){shape, low, high, .start_y = scan->points[low].y};
                extent += fabs(rise);
            }
        }
    }
    return extent;
}

static double height_at(const floor_edge *from, double x)
{
    return from->z + (from[1].z - from->z) * (x - from->x) / (from[1].x - from->x);
}

/* A ramp that overlaps its landing a little is off it by a small part of its rise. */
static double slack_of(const height_scan *scan, const floor_edge *from)
{
    const double *z = scan->heights;
    const double a = z[from->low], b = z[from->high], c = z[from[1].low], d = z[from[1].high];
    return (fmax(fmax(a, b), fmax(c, d)) - fmin(fmin(a, b), fmin(c, d))) / 8;
}

/* Whether the point is further into the span's floor than rounding could have put it. */
static bool lies_deep_in(const height_scan *scan, const floor_edge *from, enlsvg_point point)
{
    for (const floor_edge *edge = from; edge <= from + 1; edge++) {
        const enlsvg_point a = scan->points[edge->low], b = scan->points[edge->high];
        const double dx = b.x - a.x, dy = b.y - a.y;
        if (fabs(point.x - edge->x) * dy < scan->noise * sqrt(dx * dx + dy * dy) ||
            fmin(point.y - a.y, b.y - point.y) < scan->noise)
            return false;
    }
    return true;
}

/* `b` starts within `a`. */
static bool check_pair(const height_scan *scan, const floor_edge *a, const floor_edge *b, double y)
{
    const double left = b->x, right = fmin(a[1].x, b[1].x);
    const double slack = scan->noise + fmax(slack_of(scan, a), slack_of(scan, b));
    for (int i = 1; i < 8 && right - left > scan->noise; i += 3) {
        const enlsvg_point at = {left + (right - left) * i / 8, y};
        const double first = height_at(a, at.x), second = height_at(b, at.x);
        if (fabs(first - second) > slack && lies_deep_in(scan, a, at) && lies_deep_in(scan, b, at))
            return import_fail_file(
                scan->in,
                "floors overlap at (%.10g, %.10g), at the heights %.6g and %.6g; a "
                "map is flat, so lay storeys side by side and join them with "
                "--links, or drop the heights with 'ogr2ogr -dim XY'",
                at.x, at.y, fmin(first, second), fmax(first, second));
    }
    return true;
}

/* The first `count` edges cross the line. Spans that overlap have been found to agree, so each need
 * only be compared with the one that reaches furthest. */
static bool check_line(const height_scan *scan, size_t count, double y)
{
    for (floor_edge *edge = scan->edges; edge < scan->edges + count; edge++) {
        const enlsvg_point a = scan->points[edge->low], b = scan->points[edge->high];
        const double part = (y - a.y) / (b.y - a.y), z = scan->heights[edge->low];
        edge->x = a.x + part * (b.x - a.x);
        edge->z = z + part * (scan->heights[edge->high] - z);
    }
    qsort(scan->edges, count, sizeof *scan->edges, by_shape_and_x);
    size_t span_count = 0;
    for (size_t i = 0; i + 1 < count; i += 2)
        if (isfinite(scan->edges[i].z + scan->edges[i + 1].z))
            scan->spans[span_count++].from = &scan->edges[i];
    qsort(scan->spans, span_count, sizeof *scan->spans, by_left_end);

    const floor_edge *furthest = NULL;
    for (size_t i = 0; i < span_count; i++) {
        const floor_edge *from = scan->spans[i].from;
        if (furthest && !check_pair(scan, furthest, from, y))
            return false;
        furthest = furthest && furthest[1].x > from[1].x ? furthest : from;
    }
    return true;
}

static bool check_lines(height_scan *scan, double low, double high)
{
    const double extent = list_edges(scan);
    const double budget = CROSSINGS + CROSSINGS_PER_EDGE * (double)scan->edge_count;
    const double gap = fmax(extent / budget, (high - low) / MAX_LINES);
    floor_edge *edges = scan->edges;
    qsort(edges, scan->edge_count, sizeof *edges, by_start);
    size_t count = 0, next = 0;
    for (size_t line = 0; line < MAX_LINES && (count || next < scan->edge_count); line++) {
        const double y = low + ((double)line + 0.5) * gap;
        while (next < scan->edge_count && edges[next].start_y <= y)
            edges[count++] = edges[next++];
        for (size_t i = count; i-- > 0;)
            if (scan->points[edges[i].high].y <= y)
                edges[i] = edges[--count];
        if (!check_line(scan, count, y))
            return false;
    }
    return true;
}

bool heights_check(importer *in, const double *heights, bounding_box bounds)
{
    const shape_list *list = &in->map->shapes;
    double lowest = INFINITY, highest = -INFINITY;
    for (uint32_t i = 0; i < list->point_count; i++) {
        lowest = fmin(lowest, heights[i]);
        highest = fmax(highest, heights[i]);
    }
    /* That of three decimals, unless the map is tiny, or that of 32-bit floats. */
    const double size = fmax(bounds.high.x - bounds.low.x, bounds.high.y - bounds.low.y);
    const double noise = fmax(fmin(0.002, size / 1000), size / 1e6);
    if (list->point_count == 0 || !(highest - lowest > noise))
        return true;

    const size_t count = list->point_count;
    if (!import_reserve(in, in->path, count * (sizeof(floor_edge) + sizeof(floor_span))))
        return false;
    height_scan scan = {in,
                        list->points,
                        heights,
                        noise,
                        .edges = calloc(count, sizeof(floor_edge)),
                        .spans = calloc(count, sizeof(floor_span))};
    const bool done = scan.edges && scan.spans ? check_lines(&scan, bounds.low.y, bounds.high.y)
                                               : import_out_of_memory(in);
    free(scan.edges);
    free(scan.spans);
    return done;
}
