/* Which features are floor, walls and doors, in GeoJSON and in a table; and floors' heights. */
#include "tests/import/expect.h"

#define PICK(text) .rule.property = (text)

/* A polygon, or a line if `first` starts with '/'. Values are JSON, or NULL. */
typedef struct feature {
    const char *first, *second;
} feature;

/* A word for each shape: "floor", "wall", "line" or its door's name. Or the error. */
static const char *last_kinds(void)
{
    static const char *const kinds[] = {"wall", "floor", "line"};
    const char *text = last.error;
    for (uint32_t i = 0; !last.error[0] && i < last.source.shape_count; i++) {
        const enlsvg_shape *shape = &last.source.shapes[i];
        text = textf("%s%s%s", text, i ? " " : "", shape->door ? shape->door : kinds[shape->kind]);
    }
    return text;
}

/* A value of JSON as ogr2ogr writes it in a table, but for the quotes. */
static const char *cell_of(const char *json)
{
    return !json ? "" : strcmp(json, "true") == 0 ? "1" : strcmp(json, "false") == 0 ? "0" : json;
}

#define APPEND(text, ...) snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__)

/* The features have the two `keys`. Both forms give the kinds, or an error that holds `want`. */
static void expect_both(feature keys, const feature *features, size_t count,
                        const import_options *options, const char *want)
{
    char json[2048] = "{'type':'FeatureCollection','features':[", csv[2048] = "";
    APPEND(csv, "WKT,%s,%s\n", keys.first, keys.second);
    for (size_t i = 0; i < count; i++) {
        const bool is_line = features[i].first[0] == '/';
        const char *first = features[i].first + is_line, *second = features[i].second;
        APPEND(json, "{'type':'Feature','properties':{'%s':%s,'%s':%s},'geometry':%s}%s",
               keys.first, *first ? first : "null", keys.second, second ? second : "null",
               is_line ? "{'type':'LineString','coordinates':[[0,0],[4,3]]}"
                       : "{'type':'Polygon','coordinates':[[[0,0],[4,0],[0,3]]]}",
               i + 1 < count ? "," : "]}");
        APPEND(csv, "\"%s\",%s,%s\n", is_line ? "LINESTRING (0 0,4 3)" : "POLYGON ((0 0,4 0,0 3))",
               cell_of(first), cell_of(second));
    }
    for (char *c = strchr(csv, '\''); c; c = strchr(c, '\''))
        *c = '"';
    const char *forms[] = {json, csv};
    for (int i = 0; i < COUNT_OF(forms); i++) {
        const bool done = try_text(forms[i], options);
        assert_string_equal(!done && last_says(want) ? want : last_kinds(), want);
    }
}

#define expect_features(first, second, options, want, ...)                                         \
    expect_both((feature){first, second}, LIST_OF(feature, __VA_ARGS__), options, want)
#define F(first, second)                                                                           \
    {                                                                                              \
        first, second                                                                              \
    }

TEST(features_named_as_walls_are_never_floor)
{
    expect_features("type", "name", NULL, "floor wall wall line", F("'building_outline'", NULL),
                    F("'Wall'", NULL), F("", "'obstacle 3'"), F("/'route'", NULL));
    expect_features("SOLID", "wall_height", NULL, "floor wall", F("false", "3"), F("true", NULL));
    expect_features("type", "name", NULL, "floor wall", F("'building'", NULL), F("'wall'", NULL));
    expect_features("type", "name", NULL, "wall floor", F("'wall'", NULL));
    expect_said("the floor is the box");
    try_text("{'type':'Feature','properties':{'tags':{'indoor':['wall']}},'geometry':"
             "{'type':'Polygon','coordinates':[[[0,0],[4,0],[0,3]]]}}",
             NULL);
    assert_string_equal(last_kinds(), "wall floor");
}

TEST(a_polygon_that_may_be_a_wall_stops_the_bake)
{
    expect_features("type", "name", NULL, "--property type=exterior_wall", F("'room'", NULL),
                    F("'wall'", NULL), F("'exterior_wall'", NULL));
    expect_said("--property type=wall");
    expect_features("type", "name", NULL, "--property 'name=North wall'", F("", "'North wall'"));
    expect_features("type", "name", NULL, "--property type=pillar", F("", NULL),
                    F("'pillar'", NULL));
    expect_features("barrier", "name", NULL, "--property barrier ", F("'hedge'", NULL));
    expect_features("walkable", "name", NULL, "--property walkable=", F("true", NULL),
                    F("false", NULL));
    expect_features("type", "name", NULL, "floor line", F("", NULL), F("/'exterior_wall'", NULL));
    expect_error("POLYGON ((0 0,4 0,0 3)),outer wall", NULL, "--property 'field_2=outer wall'");
}

TEST(rules_say_what_the_walls_are)
{
#define PLAN F("'room'", "1"), F("'desk'", "2.0"), F("/'route'", NULL), F("'wall'", "true")
    expect_features("kind", "n", WITH(PICK("kind=desk")), "floor wall", PLAN);
    expect_said("left out 2 shapes");
    expect_features("kind", "n", WITH(PICK("N=2")), "floor wall", PLAN);
    expect_features("kind", "n", WITH(PICK("n=true")), "wall floor wall", PLAN);
    const import_rule lines = {.property = "geometry=line"};
    expect_features("kind", "n", WITH(PICK("kind=wall"), .rule.next = &lines),
                    "floor floor line wall", PLAN);
    assert_int_equal(last.warnings.count, 0);
    expect_features("kind", "n", WITH(PICK("kind=room"), .invert = true), "floor line wall", PLAN);
    expect_features("kind", "n", WITH(PICK("colour")), "floor floor line wall", PLAN);
    expect_said("--property colour has no effect");
}

TEST(doors_are_the_same_in_both_forms)
{
#define expect_doors(want, ...) expect_features("door", "name", NULL, want, __VA_ARGS__)
    expect_doors("floor north 7", F("", NULL), F("/'north'", "'x'"), F("7.0", NULL));
    expect_doors("floor 0 1", F("", NULL), F("/0", NULL), F("/1", NULL));
    expect_doors("floor 0 1 2", F("", NULL), F("/0", "'a'"), F("/1", "'b'"), F("/2", "'c'"));
    expect_doors("floor line 1 2", F("0", NULL), F("/0", NULL), F("/1", NULL), F("/2", NULL));
    expect_doors("floor line north", F("", NULL), F("/'no'", "'w'"), F("/'yes'", "'north'"));
    expect_doors("floor line north", F("", NULL), F("/false", "'w'"), F("/true", "'north'"));
    expect_doors("floor line", F("", NULL), F("/false", NULL));
    expect_doors("is empty; make 'door' the name", F("", NULL), F("/'yes'", NULL));
    expect_doors("the door '0' may be", F("", NULL), F("/0", NULL), F("/0", NULL), F("/2", NULL));
}

/* From (x0, y0) to (x1, y1), at the height `left` at x0 and `right` at x1. */
static const char *slab(double x0, double y0, double x1, double y1, double left, double right)
{
    static char texts[2][256];
    static int turn;
    turn = !turn;
    snprintf(texts[turn], sizeof texts[turn],
             "POLYGON Z ((%g %g %g, %g %g %g, %g %g %g, %g %g %g))\n", x0, y0, left, x1, y0, right,
             x1, y1, right, x0, y1, left);
    return texts[turn];
}

static bool try_both(const char *first, const char *second)
{
    return try_text(textf("%s%s", first, second), NULL);
}

TEST(floors_that_overlap_at_different_heights_are_refused)
{
    assert_false(try_both(slab(0, 4, 10, 6, 0, 0), slab(4, 0, 6, 10, 5, 5)));
    expect_said("floors overlap at (4.25, 4.00");
    expect_said("heights 0 and 5");
    assert_false(try_both(slab(0, 0, 9, 9, 0, 0), slab(0, 0, 9, 9, 3, 3)));
    assert_false(try_both(slab(0, 0, 9, 9, 0, 0), slab(2, 2, 8, 4, 0, 3)));
    assert_false(try_both(slab(0, 0, 9000, 9000, 0, 0), slab(70, 70, 72, 72, 3, 3)));
    expect_error("TIN (((0 0 0, 9 0 0, 0 9 0)), ((1 1 2, 3 1 2, 1 3 2)))", NULL, "floors overlap");
    expect_error("{'type':'MultiPolygon','coordinates':[[[[0,0,0],[9,0,0],[0,9,0]]],"
                 "[[[1,1,2],[3,1,2],[1,3,2]]]]}",
                 NULL, "heights 0 and 2");
}

TEST(other_heights_are_passed_over)
{
    assert_true(try_both(slab(0, 0, 6, 6, 2, 2), slab(4, 4, 9, 9, 2, 2)));
    assert_true(try_both(slab(0, 0, 5, 5.001, 0, 0), slab(0, 5, 5, 9, 1, 1)));
    assert_true(try_both(slab(0, 0, 5.001, 5, 0, 0), slab(5, 0, 9, 5, 1, 1)));
    assert_true(try_both(slab(0, 0, 5.5, 5, 0, 0), slab(5, 0, 15, 5, 0, 3)));
    assert_true(try_both(slab(2, 2, 4, 4, 5, 5), "POLYGON Z ((0 0 0, 9 0 0, 9 9 0, 0 9 0), "
                                                 "(2 2 0, 4 2 0, 4 4 0, 2 4 0))"));
    assert_true(try_both(slab(0, 0, 9, 9, 0, 0), "POLYGON M ((1 1 5, 3 1 5, 1 3 5))"));
    assert_true(try_both(slab(0, 0, 9, 9, 0, 0), "LINESTRING Z (1 1 5, 3 3 5)"));
    assert_true(try_text(textf("%s%s", slab(0, 0, 9, 9, 0, 0), slab(1, 1, 2, 2, 3, 3)),
                         WITH(.invert = true)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(features_named_as_walls_are_never_floor),
        cmocka_unit_test(a_polygon_that_may_be_a_wall_stops_the_bake),
        cmocka_unit_test(rules_say_what_the_walls_are),
        cmocka_unit_test(doors_are_the_same_in_both_forms),
        cmocka_unit_test(floors_that_overlap_at_different_heights_are_refused),
        cmocka_unit_test(other_heights_are_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
