/* GeoJSON, by RFC 7946, with the "crs" member of 2008. */
#include "lib/import/vector/features.h"
#include "lib/import/vector/vector.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct geometry_type {
    const char *name;
    wkt_part part;
    bool is_multiple;
} geometry_type;

static const geometry_type types[] = {
    {"Polygon", WKT_POLYGON, false}, {"MultiPolygon", WKT_POLYGON, true},
    {"LineString", WKT_LINE, false}, {"MultiLineString", WKT_LINE, true},
    {"Point", WKT_POINT, false},     {"MultiPoint", WKT_POINT, true},
};

static bool has_type(const json_t *node, const char *name)
{
    return text_is(text_trim(text_span_of(document_text(node, "type"))), name);
}

static const geometry_type *type_of(const json_t *node)
{
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (has_type(node, types[i].name))
            return &types[i];
    return NULL;
}

bool geojson_recognise(const json_t *root)
{
    return type_of(root) || has_type(root, "FeatureCollection") || has_type(root, "Feature") ||
           has_type(root, "GeometryCollection");
}

/* Only arrays and objects can be found again, so `parent` stands for a node that is neither. */
static const json_t *findable(const json_t *node, const json_t *parent)
{
    return json_is_array(node) || json_is_object(node) ? node : parent;
}

static bool read_position(vector_builder *builder, const json_t *position, const json_t *parent)
{
    const json_t *x = json_array_get(position, 0), *y = json_array_get(position, 1);
    if (!json_is_number(x) || !json_is_number(y))
        return document_fail(builder->in, findable(position, parent),
                             "expected a position, [x, y] in numbers; check how deeply "
                             "'coordinates' is nested for its type");
    const json_t *z = json_array_get(position, 2);
    const enlsvg_point point = {json_number_value(x), json_number_value(y)};
    return vector_is_in_range(point)
               ? vector_builder_add_point(builder, point,
                                          json_is_number(z) ? json_number_value(z) : NAN)
               : document_fail(builder->in, position, VECTOR_TOO_FAR, point.x, point.y);
}

static bool read_positions(vector_builder *builder, wkt_part part, const json_t *list,
                           const json_t *parent)
{
    if (!vector_builder_start(builder, part))
        return false;
    const size_t count = json_array_size(list), least = part == WKT_LINE ? 2 : 3;
    for (size_t i = 0; i < count; i++)
        if (!read_position(builder, json_array_get(list, i), list))
            return false;
    return count >= least ||
           document_fail(builder->in, findable(list, parent), "%s needs %zu positions or more",
                         part == WKT_LINE ? "a line" : "a polygon's ring", least);
}

static bool is_empty(const json_t *list)
{
    return json_is_array(list) && json_array_size(list) == 0;
}

static bool read_part(vector_builder *builder, wkt_part part, const json_t *list,
                      const json_t *parent)
{
    if (!json_is_array(list))
        return document_fail(builder->in, parent,
                             "expected an array; check how deeply 'coordinates' is nested");
    const size_t count = json_array_size(list);
    if (count == 0 || (part == WKT_POLYGON && count == 1 && is_empty(json_array_get(list, 0))))
        return true;
    if (part == WKT_POINT)
        return vector_builder_start(builder, part) && read_position(builder, list, parent);
    if (part == WKT_LINE)
        return read_positions(builder, part, list, parent);
    for (size_t i = 0; i < count; i++)
        if (!read_positions(builder, i ? WKT_HOLE : WKT_POLYGON, json_array_get(list, i), list))
            return false;
    return true;
}

static const json_t *array_of(importer *in, const json_t *node, const char *key)
{
    const json_t *list = json_object_get(node, key);
    if (json_is_array(list))
        return list;
    (void)document_fail(in, node, "a %s needs an array '%s'", document_text(node, "type"), key);
    return NULL;
}

static bool read_geometry(vector_builder *builder, const json_t *node, const geometry_type *type)
{
    const json_t *list = array_of(builder->in, node, "coordinates");
    if (!list || !type->is_multiple)
        return list && read_part(builder, type->part, list, node);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!read_part(builder, type->part, json_array_get(list, i), list))
            return false;
    return true;
}

/* The parser bounds the depth, here and below. */
static bool read_shape(vector_builder *builder, const json_t *node, const json_t *parent)
{
    const geometry_type *type = type_of(node);
    if (type)
        return read_geometry(builder, node, type);
    if (!has_type(node, "GeometryCollection"))
        return document_fail(builder->in, findable(node, parent),
                             "expected a GeoJSON feature or geometry, not the type '%s'",
                             text_show(text_span_of(document_text(node, "type"))).text);
    const json_t *members = array_of(builder->in, node, "geometries");
    for (size_t i = 0; i < json_array_size(members); i++)
        if (!read_shape(builder, json_array_get(members, i), members))
            return false;
    return members != NULL;
}

/* A member of an object has the key "object.member", and each item of a list has the list's. */
static void add_property(feature_reader *reader, const char *key, const json_t *value)
{
    char text[FEATURE_TEXT_BYTES] = "";
    json_t *object = (json_t *)value;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        snprintf(text, sizeof text, "%s%s%s", key, *key ? "." : "", json_object_iter_key(at));
        add_property(reader, text, json_object_iter_value(at));
    }
    for (size_t i = 0; i < json_array_size(value); i++)
        add_property(reader, key, json_array_get(value, i));

    if (json_is_string(value)) {
        const text_span span = text_trim(text_span_of(json_string_value(value)));
        snprintf(text, sizeof text, "%.*s", (int)span.length, span.start);
    } else if (json_is_integer(value)) {
        snprintf(text, sizeof text, "%lld", (long long)json_integer_value(value));
    } else if (json_is_real(value)) {
        snprintf(text, sizeof text, "%.15g", json_real_value(value));
    } else if (json_is_boolean(value)) {
        snprintf(text, sizeof text, "%s", json_is_true(value) ? "true" : "false");
    } else {
        return;
    }
    features_add_property(reader, key, text);
}

static bool read_object(importer *in, feature_reader *reader, const json_t *node,
                        const json_t *parent)
{
    if (has_type(node, "FeatureCollection")) {
        const json_t *members = array_of(in, node, "features");
        for (size_t i = 0; i < json_array_size(members); i++)
            if (!read_object(in, reader, json_array_get(members, i), members))
                return false;
        return members != NULL;
    }
    const bool is_feature = has_type(node, "Feature");
    const json_t *geometry = is_feature ? json_object_get(node, "geometry") : node;
    if (!geometry)
        return document_fail(in, node, "a Feature needs a 'geometry'");
    if (is_feature && json_is_null(geometry)) {
        import_warn(in, "features with no geometry are left out");
        return true;
    }
    add_property(reader, "", json_object_get(node, "properties"));
    const char *fault = features_start(reader);
    if (fault)
        return document_fail(in, node, "%s", fault);
    vector_builder *builder = features_builder(reader);
    return !builder || read_shape(builder, geometry, is_feature ? node : parent);
}

static bool walk(importer *in, feature_reader *reader, const void *root)
{
    return read_object(in, reader, root, root);
}

bool geojson_read(importer *in, const json_t *root)
{
    const json_t *crs = json_object_get(json_object_get(root, "crs"), "properties");
    const char *name = document_text(crs, "name");
    const bool is_degrees = strstr(name, "CRS84") || strstr(name, ":4326");
    return features_read(in, is_degrees ? VECTOR_DEGREES : VECTOR_USUALLY_DEGREES, walk, root);
}

/* RFC 8142 starts each text with a record separator, and others put each on a line of its own. */
static bool is_sequence(const text_file *file)
{
    text_lines lines = text_lines_of(file);
    text_span first, second;
    return file->bytes[0] == '\x1E' ||
           (text_next_filled_line(&lines, &first) && first.start[0] == '{' &&
            first.start[first.length - 1] == '}' && text_next_filled_line(&lines, &second) &&
            second.start[0] == '{' && strstr(file->bytes, "\"coordinates\""));
}

bool geojson_join_sequence(importer *in, text_file *file)
{
    static const char start[] = "{\"type\":\"FeatureCollection\",\"features\":[", end[] = "]}";
    if (!is_sequence(file))
        return true;
    char *joined = malloc(sizeof start + 2 * file->size + sizeof end), *out = joined;
    if (!joined)
        return import_out_of_memory(in);
    out += snprintf(out, sizeof start, "%s", start);
    char last = '\0'; /* That is not blank. */
    bool is_between = false;
    for (const char *c = file->bytes; *c; c++) {
        if (*c == '{' && last == '}' && is_between)
            *out++ = ',';
        if (*c != '\x1E')
            *out++ = *c;
        is_between = strchr("\x1E\r\n", *c) || (is_between && (*c == ' ' || *c == '\t'));
        last = (char)((unsigned char)*c > ' ' ? *c : last);
    }
    out += snprintf(out, sizeof end, "%s", end);
    free(file->bytes);
    *file = (text_file){joined, (size_t)(out - joined)};
    return true;
}
