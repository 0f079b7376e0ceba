#include "lib/import/vector/builder.h"

#include "lib/import/scene/shape_list.h"

#include <math.h>

enum { SRID_WGS84 = 4326 };

vector_builder vector_builder_of(importer *in)
{
    const bool blocks = in->options->invert || in->options->is_keep_out;
    return (vector_builder){.in = in,
                            .polygons = blocks ? VECTOR_WALL : VECTOR_FLOOR,
                            .lines = VECTOR_WALL,
                            .bounds = BOUNDS_EMPTY};
}

bool vector_is_in_range(enlsvg_point point)
{
    return fabs(point.x) <= VECTOR_MAX_COORDINATE && fabs(point.y) <= VECTOR_MAX_COORDINATE;
}

bool vector_builder_start(vector_builder *builder, wkt_part part)
{
    importer *in = builder->in;
    if (part == WKT_HOLE)
        return !builder->is_drawing || shape_list_start_ring(in);
    const vector_role role = builder->door      ? VECTOR_WALL
                             : part == WKT_LINE ? builder->lines
                                                : builder->polygons;
    const bool has_cost = builder->cost > 0 && role != VECTOR_WALL;
    builder->is_drawing =
        part != WKT_POINT && role != VECTOR_LEFT_OUT && !(has_cost && part == WKT_LINE);
    if (!builder->is_drawing) {
        ++*(part == WKT_POINT ? &builder->lone_point_count
            : has_cost        ? &builder->cost_line_count
                              : &builder->left_out_count);
        return true;
    }
    builder->floor_count += role == VECTOR_FLOOR;
    return shape_list_start(in,
                            part == WKT_LINE        ? ENLSVG_SHAPE_LINE
                            : role == VECTOR_FLOOR  ? ENLSVG_SHAPE_FLOOR
                            : role == VECTOR_GROUND ? SHAPE_GROUND
                                                    : ENLSVG_SHAPE_WALL,
                            builder->door) &&
           (!has_cost || shape_list_add_cost(in, builder->cost));
}

bool vector_builder_add_point(vector_builder *builder, enlsvg_point point, double height)
{
    importer *in = builder->in;
    bounds_widen(&builder->bounds, point);
    builder->has_fractions |= point.x != floor(point.x) || point.y != floor(point.y);
    if (!builder->is_drawing)
        return true;
    if (builder->keeps_heights) {
        const uint32_t count = in->map->shapes.point_count;
        if (!import_grow(in, &builder->heights, count, sizeof height))
            return false;
        /* Shapefiles mark a missing height with a huge number. */
        builder->heights[count] = fabs(height) <= VECTOR_MAX_COORDINATE ? height : NAN;
    }
    return shape_list_add_point(in, point);
}

typedef struct wkt_target {
    vector_builder *builder;
    enlsvg_point last;
} wkt_target;

static bool start_part(void *context, wkt_part part)
{
    return vector_builder_start(((wkt_target *)context)->builder, part);
}

static bool add_point(void *context, enlsvg_point point, double height)
{
    wkt_target *target = context;
    target->last = point;
    return vector_is_in_range(point) && vector_builder_add_point(target->builder, point, height);
}

bool vector_builder_add_row(vector_builder *builder, import_place place, table *t)
{
    wkt_target target = {.builder = builder};
    wkt_reader reader = {.sink = {start_part, add_point, &target}};
    const bool done = table_read_geometry(t, &reader);
    if (reader.srid == SRID_WGS84)
        builder->system = VECTOR_DEGREES;
    place.line = t->row.line;
    if (!vector_is_in_range(target.last))
        return import_fail(builder->in, place, VECTOR_TOO_FAR, target.last.x, target.last.y);
    return done || import_fail(builder->in, place, "%s", t->fault);
}

/* A plan is drawn near its origin. A place on the globe is small beside its distance from there.
 */
static bool looks_like_degrees(const vector_builder *builder)
{
    const enlsvg_point low = builder->bounds.low, high = builder->bounds.high;
    const double reach_x = fmax(-low.x, high.x), reach_y = fmax(-low.y, high.y);
    if (fmax(reach_x, reach_y) > 180 || fmin(reach_x, reach_y) > 90)
        return false;
    if (builder->system == VECTOR_DEGREES)
        return true;
    const double span = fmax(high.x - low.x, high.y - low.y);
    const double distance = fmax(fmax(low.x, -high.x), fmax(low.y, -high.y));
    return builder->has_fractions &&
           (builder->system == VECTOR_USUALLY_DEGREES ? distance > 2 * span
                                                      : distance > 8 * span && span < 2);
}

static bool add_box_as_floor(const vector_builder *builder)
{
    importer *in = builder->in;
    const enlsvg_point low = builder->bounds.low, high = builder->bounds.high;
    if (low.x == high.x || low.y == high.y)
        return import_fail_file(
            in, "there is no floor: the box round all that the file holds has no area");
    import_note(in,
                "the floor is the box round all that the file holds, from (%.10g, %.10g) to "
                "(%.10g, %.10g); a point further out widens it",
                low.x, low.y, high.x, high.y);
    const enlsvg_point corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    return shape_list_add(in, ENLSVG_SHAPE_FLOOR, NULL, corners, 4);
}

bool vector_builder_finish(vector_builder *builder)
{
    importer *in = builder->in;
    const bool is_keep_out = in->options->is_keep_out;
    const bool box_is_floor = !is_keep_out && !builder->floor_count;
    in->map->has_own_frame = in->map->is_vector = true;
    in->map->unit = IMPORT_UNIT_UNNAMED;
    if (!box_is_floor && builder->lone_point_count)
        import_warn(in, "left out %zu point%s, as only polygons and lines count",
                    builder->lone_point_count, text_plural(builder->lone_point_count));
    if (builder->cost_line_count)
        import_warn(in, "left out %zu line%s with a cost, as only an area can have one; buffer it",
                    builder->cost_line_count, text_plural(builder->cost_line_count));
    if (builder->left_out_count)
        import_note(in, "left out %zu shape%s that no rule picks", builder->left_out_count,
                    text_plural(builder->left_out_count));
    if (in->map->shapes.count == 0 && is_keep_out)
        import_warn(in, "the file holds no polygon and no line");
    else if (in->map->shapes.count == 0)
        return import_fail_file(in, "the file holds no polygon and no line");
    if (is_keep_out) {
        in->map->source.frame = (enlsvg_frame){.x_step = {1, 0}, .y_step = {0, 1}};
        return true;
    }
    if (looks_like_degrees(builder))
        import_warn(in, "the coordinates look like degrees of longitude and latitude, in which "
                        "paths are not shortest on the ground; project them to metres first, as "
                        "'ogr2ogr -t_srs' does");
    return (!box_is_floor || add_box_as_floor(builder)) && scale_shapes(in);
}
