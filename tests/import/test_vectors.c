/* WKT, GeoJSON and meshes, and doors and keep-out zones as shapes. */
#include "tests/import/expect.h"

#define UNIT .tile_size = {1, 1}
#define TRIANGLE "POLYGON ((0 0, 4 0, 0 3, 0 0))"
#define TRIANGLE_READ "floor 0 0,4 0,0 3,0 0"
#define HALL_READ "floor 0 0,10 0,10 10,0 10,0 0/5 2,7 8,3 8,5 2; line 5 8,5 10"

/* "KIND x y,x y/x y; ...", in tiles, where a door's name stands for its kind. Or the error. */
static const char *last_shapes(void)
{
    static const char *const kinds[] = {"wall", "floor", "line"};
    const char *text = last.error;
    for (uint32_t i = 0; !last.error[0] && i < last.source.shape_count; i++) {
        const enlsvg_shape *shape = &last.source.shapes[i];
        const enlsvg_point *point = shape->points;
        text = textf("%s%s%s", text, i ? "; " : "", shape->door ? shape->door : kinds[shape->kind]);
        for (uint32_t ring = 0; ring < shape->ring_count; ring++)
            for (uint32_t k = 0; k < shape->ring_sizes[ring]; k++, point++)
                text = textf("%s%s%g %g", text,
                             k      ? ","
                             : ring ? "/"
                                    : " ",
                             point->x + 0.0, point->y + 0.0);
    }
    return text;
}

#define expect_shapes(text, options, shapes)                                                       \
    (try_text(text, options), assert_string_equal(last_shapes(), shapes))
#define expect_file(name, options, shapes)                                                         \
    (try_file(MAPS name, options), assert_string_equal(last_shapes(), shapes))

TEST(wkt_is_read_however_it_is_saved)
{
    static const char *const forms[] = {
        TRIANGLE,
        "polygon((0 0,4 0,0 3,0 0))",
        "\xEF\xBB\xBF\r\n" TRIANGLE "\r\n\r\n",
        "POLYGON (\n  (0 0,\n   4.0 0,\n   0 3e0,\n   +0 -0)\n);\n",
        "POLYGON Z ((0 0 9, 4 0 9, 0 3 NaN, 0 0 9))",
        "POLYGONM((0 0 9, 4 0 9, 0 3 9, 0 0 9))",
        "POLYGON ZM ((0 0 1 2, 4 0 1 2, 0 3 1 2, 0 0 1 2))",
        "POLYGON ((0 0 9, 4 0 9, 0 3 9, 0 0 9))",
        "SRID=3857;" TRIANGLE,
        "MULTIPOLYGON (EMPTY, ((0 0, 4 0, 0 3, 0 0)))",
        "GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (" TRIANGLE "), LINESTRING EMPTY)",
        "POLYGON EMPTY\nMULTILINESTRING Z EMPTY\n" TRIANGLE,
        "# POLYGON ((9 9, 8 8, 7 1))\n" TRIANGLE " # POLYGON ((9 9, 8 8, 7 1))",
        "WKT,id,name\n\"" TRIANGLE "\",1,\"Hall (2)\"\n",
        "id;name;geom\r7;Point (north);" TRIANGLE "\r",
        "Level one\n,,\nid,WKT\n1,\"" TRIANGLE "\"\n,,\n",
        "sep=;\nid;geom\n7;\"" TRIANGLE "\"",
        "  st_astext\n-------------\n " TRIANGLE "\n(1 row)\n",
        "POLYGON ZM ((0 0 0 -1.79769313486232E+308, 4 0 0 1, 0 3 0 1, 0 0 0 1))",
    };
    for (int i = 0; i < COUNT_OF(forms); i++) {
        expect_shapes(forms[i], WITH(UNIT), TRIANGLE_READ);
        assert_string_equal(last.format, "wkt");
        assert_int_equal(last.warnings.count, 0);
    }
    expect_file("hall.wkt", WITH(UNIT), HALL_READ);
    expect_shapes(TRIANGLE ", MULTILINESTRING ((0 0, 1 1), (2 0, 2 1))", WITH(UNIT),
                  TRIANGLE_READ "; line 0 0,1 1; line 2 0,2 1");
    expect_shapes(TRIANGLE "\nMULTIPOINT (1 1, (9 9))", WITH(UNIT), TRIANGLE_READ);
    expect_said("left out 2 points");
}

TEST(bad_wkt_is_refused_with_its_place)
{
    static const char *const cases[][2] = {
        {TRIANGLE "\nPOLYGON ((0 0, nan 0, 0 3))", ":2: column 16: expected a finite number"},
        {"POLYGON ((0 0, 1e999 0, 0 3))", "expected a finite number, not '1e999"},
        {"POLYGON ((0 0, 1e13 0, 0 3))", "(1e+13, 0) is past the limit"},
        {"POLYGON ((0 0, 4 0,\n0 3\n", ":2: column 4: the text is cut short"},
        {"POLYGON (0 0, 4 0, 0 3)", "expected a second '('"},
        {"POLYGON ((0 0, 4 0 0 3, 0 0))", "a comma may be missing"},
        {"POLYGON Z ((0 0, 4 0, 0 3))", "this geometry's have 3"},
        {"POLYGON ((0,5 0, 4 0, 0 3))", "decimals follow a dot"},
        {"POLYGON ((0 0, 4 0))", "needs 3 points"},
        {"LINESTRING (0 0)", "needs 2 points"},
        {TRIANGLE ")", "')' follows the geometry"},
        {TRIANGLE ", (1 1, 2 1, 1 2)", ":1: expected a geometry"},
        {TRIANGLE "\n\nPOLYGN ((0 0, 4 0, 0 3))", ":3: expected a geometry"},
        {"POLYGN ((0 0, 4 0, 0 3))\n" TRIANGLE, ":1: expected a geometry"},
        {"CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))", "a CURVEPOLYGON may have arcs"},
        {"id,geom\n1,01030000000100000004000000000000000000F03F00000000", "ST_AsText()"},
        {"SRID=x;" TRIANGLE, "a whole number after SRID="},
        {"POLYGON EMPTY", "no polygon and no line"},
        {"LINESTRING (0 0, 0 5)", "there is no floor"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        expect_error(cases[i][0], NULL, cases[i][1]);

    const char *nested = TRIANGLE;
    for (int i = 0; i < 40; i++)
        nested = textf("GEOMETRYCOLLECTION (%s)", nested);
    expect_error(nested, NULL, "nested past the limit");
}

TEST(geojson_is_read)
{
    expect_file("hall.geojson", WITH(UNIT), HALL_READ);
    assert_string_equal(last.format, "geojson");
#define RINGS "[[[0,0],[4,0,7],[0,3],[0,0]]]"
#define POLYGON "{'type':'Polygon','coordinates':" RINGS "}"
    expect_shapes(POLYGON, WITH(UNIT), TRIANGLE_READ);
    expect_shapes("{'type':'MultiPolygon','coordinates':[[]," RINGS "]}", WITH(UNIT),
                  TRIANGLE_READ);
    expect_shapes("{'type':'GeometryCollection','geometries':[" POLYGON
                  ",{'type':'MultiLineString','coordinates':[[[0,0],[1,1]]]}]}",
                  WITH(UNIT), TRIANGLE_READ "; line 0 0,1 1");
    expect_shapes("{'type':'FeatureCollection','features':[{'type':'Feature','geometry':null},"
                  "{'type':'Feature','properties':null,'geometry':" POLYGON "},"
                  "{'type':'Feature','properties':{'door':'gate'},'geometry':" POLYGON "},"
                  "{'type':'Feature','properties':{'door':true,'name':'b'},'geometry':" POLYGON
                  "}]}",
                  WITH(UNIT), TRIANGLE_READ "; gate 0 0,4 0,0 3,0 0; b 0 0,4 0,0 3,0 0");
    assert_int_equal(last.source.shapes[1].kind, ENLSVG_SHAPE_WALL);

    expect_shapes("{'type':'Feature','id':9926595690882924544,'geometry':" POLYGON "}", WITH(UNIT),
                  TRIANGLE_READ);
    expect_shapes(POLYGON "\r\n\r\n{'type':'Feature','geometry':" POLYGON "}\n", WITH(UNIT),
                  TRIANGLE_READ "; " TRIANGLE_READ);
    expect_shapes("\x1E{\"type\":\"Point\",\"coordinates\":[]}\n\x1E{\"type\":\"Polygon\","
                  "\n\"coordinates\":" RINGS "}\n",
                  WITH(UNIT), TRIANGLE_READ);
    expect_error(POLYGON "\n" POLYGON "\n{'type':'Polygon'}", NULL, ":3: a Polygon needs");

    expect_error("{'type':'Polygon',\n'coordinates':\n[[0,0],[4,0],[0,3]]}", NULL,
                 ":3: expected a position");
    expect_error("{'type':'LineString','coordinates':[[0,0],\n['1',1]]}", NULL,
                 ":2: expected a position");
    expect_error("{'type':'Polygon'}", NULL, "a Polygon needs an array 'coordinates'");
    expect_error("{'type':'FeatureCollection','features':[{'type':'Circle'}]}", NULL, "'Circle'");
    expect_error("{'type':'Feature','properties':{'door':'a,b'},'geometry':" POLYGON "}", NULL,
                 "holds a comma");
}

TEST(meshes_are_read)
{
    expect_file("wedge-2.mesh", WITH(UNIT), "floor 0 0,8 0,8 6; floor 0 0,8 6,0 3");
    expect_file("wedge-3.mesh", WITH(UNIT), "floor 0 0,8 0,8 6; floor 0 0,8 6,0 3");
    assert_string_equal(last.format, "mesh");
#define SQUARE "mesh\n3\n4 2 // counts\n0 0\n2 0\n2 2\n0 2\n"
    expect_shapes(SQUARE "1 3 1 2 3 -2 0 0\n1 3 1 3 4 0 -1 0", WITH(UNIT),
                  "floor 0 0,2 0,2 2; floor 0 0,2 2,0 2; line 0 0,2 2");
    expect_shapes("mesh 2 3 1 0 0 0 4 0 0 0 3 0 3 0 1 2 -1 -1 -1", WITH(UNIT), "floor 0 0,4 0,0 3");

    expect_error("mesh\n4\n", NULL, ":2: expected the mesh's version, from 2 to 3, not '4'");
    expect_error("mesh\n3\n4000000000 1\n", NULL, ":3: expected the number of vertices");
    expect_error(SQUARE "1 3 1 2 0 0 0 0", NULL, ":8: expected a face's vertex, from 1 to 4");
    expect_error(SQUARE "1 3 1 2 3 3 0 0", NULL, ":8: expected a neighbouring face");
    expect_error(SQUARE "1 3 1 2 3 0 0 0\n", NULL, "cut short");
    expect_error(SQUARE "0 3 1 2 3 2 0 0\n0 3 1 3 4 0 1 0", NULL, "none of the mesh's faces");
    expect_error(SQUARE "1 3 1 2 3 2 0 0\n1 3 1 3 4 0 1 0\n1", NULL, ":10: '1' follows the last");
}

static void expect_box(int32_t min_x, int32_t min_y, uint32_t width, uint32_t height)
{
    const enlsvg_bake_source *source = &last.source;
    assert_string_equal(last.error, "");
    assert_true(source->min_x == min_x && source->min_y == min_y && !source->tiles);
    assert_true(source->width == width && source->height == height);
}

TEST(tiles_are_laid_over_the_world)
{
    try_text(TRIANGLE, NULL);
    expect_box(0, 0, 4, 3);
    expect_point(last.source.frame.x_step, 1, 0);
    try_text("POLYGON ((-0.001 0, 4 0, 0 3))", NULL);
    expect_box(-1, 0, 5, 3);
    try_text("POLYGON ((0 0, 1e6 0, 0 1e6))", NULL);
    expect_box(0, 0, 1000000, 1000000);
    expect_error("POLYGON ((0 0, 2e9 0, 0 3))", NULL, "give a larger --tile-size");

    expect_shapes(TRIANGLE, WITH(.tile_size = {2, 0.5}), "floor 0 0,2 0,0 6,0 0");
    expect_shapes(TRIANGLE, WITH(UNIT, .y_up = true), "floor 0 0,4 0,0 -3,0 0");
    expect_point(last.source.frame.y_step, 0, -1);
    expect_shapes(TRIANGLE, WITH(UNIT, .has_origin = true, .origin = {-1, 2}),
                  "floor 1 -2,5 -2,1 1,1 -2");
    expect_box(1, -2, 4, 3);
    try_text("POLYGON ((0.3 0.3, 0.7 0.3, 0.3 0.6))", WITH(.tile_size = {0.1, 0.1}));
    expect_box(3, 3, 4, 3);

    try_text("POLYGON ((500000 6000000, 500004 6000000, 500000 6000003))", NULL);
    expect_box(500000, 6000000, 4, 3);
    expect_shapes("POLYGON ((5e9 0, 5000000004 0, 5e9 3))", NULL, "floor 0 0,4 0,0 3");
    expect_said("tiles count from (5000000000, 0)");
    expect_error("POLYGON ((0 0, 40000 0, 0 3))", WITH(UNIT),
                 "40000 x 3 tiles; the limit is 32768");
}

TEST(without_floors_the_box_is_floor)
{
    expect_shapes(TRIANGLE "\nPOINT (-1 5)", WITH(UNIT, .invert = true),
                  "wall 0 0,4 0,0 3,0 0; floor -1 0,4 0,4 5,-1 5");
    expect_said("from (-1, 0) to (4, 5)");
    expect_shapes("LINESTRING (0 0, 2 1)", WITH(UNIT), "line 0 0,2 1; floor 0 0,2 0,2 1,0 1");
}

TEST(degrees_and_idle_flags_get_warnings)
{
    static const char *const degrees[] = {
        "POLYGON ((13.40 52.51, 13.41 52.51, 13.40 52.52))",
        "POLYGON ((37.77 -122.41, 37.78 -122.41, 37.77 -122.42))", "SRID=4326;" TRIANGLE,
        "{'type':'Polygon','coordinates':[[[6.1,47.3],[15,47.3],[10,55]]]}"};
    static const char *const planes[] = {
        "POLYGON ((0.1 0.1, 0.9 0.1, 0.1 0.9))", "POLYGON ((50 50, 51 50, 50 51))",
        "POLYGON ((200.5 50, 201 50, 200.5 51))",
        "{'type':'Polygon','coordinates':[[[0.5,0.5],[15,0],[10,55]]]}"};
    for (size_t i = 0; i < 4; i++) {
        assert_true(try_text(degrees[i], NULL) && last_says("look like degrees"));
        assert_true(try_text(planes[i], NULL) && last.warnings.count == 0);
    }
    try_text(TRIANGLE, WITH(.threshold = 9));
    expect_said("--threshold has no effect on a map in the format 'wkt'");
}

TEST(doors_and_zones_are_in_the_worlds_units)
{
    expect_file("hall.wkt", WITH(UNIT, .doors_path = MAPS "hall.doors"),
                HALL_READ "; north 4.5 0,5.5 0,5 2.5,4.5 0; west gate 0 8,3 8");
    expect_shapes("...\n...\n", WITH(.tile_size = {5, 5}, .keep_outs = NAMES(MAPS "hall.wkt")),
                  "wall 0 0,2 0,2 2,0 2,0 0/1 0.4,1.4 1.6,0.6 1.6,1 0.4; line 1 1.6,1 2");
    assert_string_equal(last_tiles(), ".../...");
    assert_int_equal(last.warnings.count, 0);
    expect_error(TRIANGLE, WITH(.keep_outs = NAMES(MAPS "room.txt")), "with --tile-size");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wkt_is_read_however_it_is_saved),
        cmocka_unit_test(bad_wkt_is_refused_with_its_place),
        cmocka_unit_test(geojson_is_read),
        cmocka_unit_test(meshes_are_read),
        cmocka_unit_test(tiles_are_laid_over_the_world),
        cmocka_unit_test(without_floors_the_box_is_floor),
        cmocka_unit_test(degrees_and_idle_flags_get_warnings),
        cmocka_unit_test(doors_and_zones_are_in_the_worlds_units),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
