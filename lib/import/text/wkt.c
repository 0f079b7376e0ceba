#include "lib/import/text/wkt.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_NESTING = 32 };

typedef enum geometry_kind {
    GEOMETRY_POINT,
    GEOMETRY_LINE,
    GEOMETRY_POLYGON,
    GEOMETRY_COLLECTION,
    GEOMETRY_CURVE
} geometry_kind;

typedef struct geometry_type {
    const char *name;
    geometry_kind kind;
    bool is_multiple;
} geometry_type;

static const geometry_type types[] = {
    {"POLYGON", GEOMETRY_POLYGON, false},
    {"MULTIPOLYGON", GEOMETRY_POLYGON, true},
    {"TRIANGLE", GEOMETRY_POLYGON, false},
    {"TIN", GEOMETRY_POLYGON, true},
    {"POLYHEDRALSURFACE", GEOMETRY_POLYGON, true},
    {"LINESTRING", GEOMETRY_LINE, false},
    {"LINEARRING", GEOMETRY_LINE, false},
    {"MULTILINESTRING", GEOMETRY_LINE, true},
    {"POINT", GEOMETRY_POINT, false},
    {"MULTIPOINT", GEOMETRY_POINT, true},
    {"GEOMETRYCOLLECTION", GEOMETRY_COLLECTION, true},
    {"GEOMCOLLECTION", GEOMETRY_COLLECTION, true},
    {"CIRCULARSTRING", GEOMETRY_CURVE, false},
    {"COMPOUNDCURVE", GEOMETRY_CURVE, false},
    {"CURVEPOLYGON", GEOMETRY_CURVE, false},
    {"MULTICURVE", GEOMETRY_CURVE, true},
    {"MULTISURFACE", GEOMETRY_CURVE, true},
};

/* One geometry being read. */
typedef struct geometry {
    wkt_reader *reader;
    const geometry_type *type;
    uint32_t ordinates; /* In each point; 0 until a tag or the first point says. */
    uint32_t depth;
    bool lacks_height; /* Its third number is a measure. */
} geometry;

static const char *after_blanks(const char *text)
{
    for (;;) {
        if (*text == ' ' || *text == '\t' || *text == '\r' || *text == '\n')
            text++;
        else if (text[0] == '\xC2' && text[1] == '\xA0')
            text += 2;
        else
            return text;
    }
}

static text_span word_at(const char *text)
{
    text_span word = {text, 0};
    while ((text[word.length] | ' ') >= 'a' && (text[word.length] | ' ') <= 'z')
        word.length++;
    return word;
}

static uint32_t ordinates_of_tag(text_span tag)
{
    return text_is(tag, "ZM") ? 4 : text_is(tag, "Z") || text_is(tag, "M") ? 3 : 0;
}

/* Takes "POINT", "POINT ZM" or "POINTZM". NULL, taking nothing, for an unknown word. */
static const geometry_type *take_type(const char **at, text_span *tag)
{
    const text_span word = word_at(*at);
    for (size_t i = 0; word.length >= 3 && i < sizeof types / sizeof *types; i++) {
        if ((word.start[0] & ~' ') != types[i].name[0])
            continue;
        const size_t length = strlen(types[i].name);
        if (word.length < length || !text_is((text_span){word.start, length}, types[i].name))
            continue;
        *tag = word_at(after_blanks(word.start + length));
        if (ordinates_of_tag(*tag) || word.length == length) {
            *at = ordinates_of_tag(*tag) ? tag->start + tag->length : word.start + length;
            return &types[i];
        }
    }
    return NULL;
}

static bool starts_srid(const char *text)
{
    return text_is(word_at(text), "SRID") && *after_blanks(text + 4) == '=';
}

/* A byte that says little-endian, and a type in four: at most 3007, with flags at the top. */
bool wkt_is_binary(const char *text)
{
    text += strncmp(text, "\\x", 2) == 0 || strncmp(text, "0x", 2) == 0 ? 2 : 0;
    return strncmp(text, "01", 2) == 0 && strspn(text, "0123456789ABCDEFabcdef") >= 42 &&
           text[4] == '0' && strncmp(text + 6, "00", 2) == 0 && text[9] == '0';
}

bool wkt_starts(const char *text)
{
    text_span tag;
    if (!take_type(&text, &tag))
        return starts_srid(text) || wkt_is_binary(text);
    text += strspn(text, " \t");
    if (text_is(word_at(text), "EMPTY"))
        return true;

    /* A name such as "Point (north)" or "Triangle (2)" is no geometry. */
    text = after_blanks(text);
    if (*text != '(')
        return false;
    const text_span word = word_at(text = after_blanks(text + 1));
    const size_t digits = strspn(text, "0123456789");
    if (digits && text[digits] == ')')
        return false;
    return !word.length || text_is(word, "EMPTY") || text_is(word, "nan") || text_is(word, "inf") ||
           take_type(&text, &tag);
}

const char *wkt_end(const char *text)
{
    const char *at = text + (starts_srid(text) ? strcspn(text, ";\r\n") : 0);
    text_span tag;
    at = after_blanks(at + (*at == ';'));
    (void)take_type(&at, &tag);
    at = after_blanks(at);
    if (text_is(word_at(at), "EMPTY"))
        return at + strlen("EMPTY");
    for (size_t depth = 0; *at == '(' || (*at == ')' && depth); at += strcspn(at, "()\"#;|")) {
        depth = *at++ == '(' ? depth + 1 : depth - 1;
        if (depth == 0)
            return at;
    }
    return text + strcspn(text, "\r\n");
}

static bool fail(wkt_reader *reader, const char *cause)
{
    snprintf(reader->fault, sizeof reader->fault, "%s", cause);
    return false;
}

static bool expected(wkt_reader *reader, const char *what)
{
    const text_span rest = {reader->at, strcspn(reader->at, "\r\n")};
    if (*reader->at)
        snprintf(reader->fault, sizeof reader->fault, "expected %s, not '%s'", what,
                 text_show(rest).text);
    else
        snprintf(reader->fault, sizeof reader->fault, "the text is cut short: expected %s", what);
    return false;
}

static bool take(wkt_reader *reader, char mark)
{
    reader->at = after_blanks(reader->at);
    if (*reader->at != mark)
        return false;
    reader->at++;
    return true;
}

static bool take_empty(wkt_reader *reader)
{
    const text_span word = word_at(after_blanks(reader->at));
    if (!text_is(word, "EMPTY"))
        return false;
    reader->at = word.start + word.length;
    return true;
}

static bool open_list(wkt_reader *reader)
{
    return take(reader, '(') || expected(reader, "'('");
}

static bool close_list(wkt_reader *reader)
{
    return take(reader, ')') || expected(reader, "',' or ')'");
}

static text_span next_number(wkt_reader *reader)
{
    reader->at = after_blanks(reader->at);
    return (text_span){reader->at, strcspn(reader->at, " \t\r\n,()\xC2")};
}

/* GEOS writes a missing Z or M as NaN, and GDAL as a number too large for a double. */
static bool to_extra(text_span word, double *value)
{
    char *end;
    *value = strtod(word.start, &end);
    return end == word.start + word.length;
}

static bool read_point(geometry *shape)
{
    wkt_reader *reader = shape->reader;
    double numbers[4] = {0, 0, NAN};
    uint32_t count = 0;
    for (text_span word; count < 4 && (word = next_number(reader)).length; count++) {
        if (!(count < 2 ? text_to_number : to_extra)(word, &numbers[count]))
            return expected(reader, count < 2 ? "a finite number" : "',' or ')'");
        reader->at += word.length;
    }
    if (count == 1 && *reader->at == ',')
        return fail(reader, "a point has one number; spaces separate x from y, commas points, "
                            "and decimals follow a dot");
    if (count < 2)
        return expected(reader, "a number");
    if (shape->ordinates && count != shape->ordinates) {
        snprintf(reader->fault, sizeof reader->fault,
                 "a point has %u numbers, and this geometry's have %u; a comma may be missing",
                 (unsigned)count, (unsigned)shape->ordinates);
        return false;
    }
    shape->ordinates = count;
    return reader->sink.add_point(reader->sink.context, (enlsvg_point){numbers[0], numbers[1]},
                                  shape->lacks_height ? NAN : numbers[2]);
}

static bool read_points(geometry *shape, wkt_part part)
{
    wkt_reader *reader = shape->reader;
    if (!open_list(reader) || !reader->sink.start(reader->sink.context, part))
        return false;
    size_t count = 0;
    do {
        if (!read_point(shape))
            return false;
        count++;
    } while (part != WKT_POINT && take(reader, ','));
    if (part == WKT_POINT)
        return take(reader, ')') || expected(reader, "')'");
    if (!close_list(reader))
        return false;
    if (part == WKT_LINE)
        return count >= 2 || fail(reader, "a line needs 2 points or more");
    return count >= 3 || fail(reader, "a polygon's ring needs 3 points or more");
}

static bool read_polygon(geometry *shape)
{
    wkt_reader *reader = shape->reader;
    if (!open_list(reader))
        return false;
    if (take_empty(reader))
        return take(reader, ')') || expected(reader, "')' after an empty outer ring");
    if (*after_blanks(reader->at) != '(')
        return expected(reader, "a second '(', as in POLYGON ((0 0, 1 0, 0 1, 0 0))");
    if (!read_points(shape, WKT_POLYGON))
        return false;
    while (take(reader, ','))
        if (!take_empty(reader) && !read_points(shape, WKT_HOLE))
            return false;
    return close_list(reader);
}

static bool read_geometry(wkt_reader *reader, uint32_t depth);

static bool read_member(geometry *shape)
{
    wkt_reader *reader = shape->reader;
    if (take_empty(reader))
        return true;
    switch (shape->type->kind) {
    case GEOMETRY_POINT:
        /* Version 1.1 of the standard has no brackets round each of several points. */
        if (shape->type->is_multiple && *after_blanks(reader->at) != '(')
            return reader->sink.start(reader->sink.context, WKT_POINT) && read_point(shape);
        return read_points(shape, WKT_POINT);
    case GEOMETRY_LINE:
        return read_points(shape, WKT_LINE);
    case GEOMETRY_POLYGON:
        return read_polygon(shape);
    default:
        return read_geometry(reader, shape->depth + 1);
    }
}

static bool read_geometry(wkt_reader *reader, uint32_t depth)
{
    if (depth > MAX_NESTING)
        return fail(reader, "collections are nested past the limit of 32");
    geometry shape = {.reader = reader, .depth = depth};
    reader->at = after_blanks(reader->at);
    text_span tag;
    shape.type = take_type(&reader->at, &tag);
    if (!shape.type && wkt_is_binary(reader->at))
        return fail(reader, "the geometry is well-known binary, which is not read; export it as "
                            "text, with ST_AsText() or 'ogr2ogr -lco GEOMETRY=AS_WKT'");
    if (!shape.type)
        return expected(reader, "a geometry such as POLYGON or LINESTRING");
    shape.ordinates = ordinates_of_tag(tag);
    shape.lacks_height = text_is(tag, "M");
    if (take_empty(reader))
        return true;
    if (shape.type->kind == GEOMETRY_CURVE) {
        snprintf(reader->fault, sizeof reader->fault,
                 "a %s may have arcs, which are not read; make them lines first, as "
                 "'ogr2ogr -nlt CONVERT_TO_LINEAR' does",
                 shape.type->name);
        return false;
    }
    if (!shape.type->is_multiple)
        return read_member(&shape);
    if (!open_list(reader))
        return false;
    do {
        if (!read_member(&shape))
            return false;
    } while (take(reader, ','));
    return close_list(reader);
}

bool wkt_read(wkt_reader *reader)
{
    reader->at = after_blanks(reader->at);
    if (starts_srid(reader->at)) {
        reader->at = after_blanks(strchr(reader->at, '=') + 1);
        const text_span number = {reader->at, strspn(reader->at, "-0123456789")};
        if (!text_to_integer(number, &reader->srid))
            return expected(reader, "a whole number after SRID=");
        reader->at += number.length;
        if (!take(reader, ';'))
            return expected(reader, "';' after the SRID");
    }
    return read_geometry(reader, 0);
}
