/* Tiled's objects, and the tiles that shapes overlap. */
#include "lib/import/geometry/frame.h"
#include "lib/import/scene/raster.h"
#include "tests/import/tiled_text.h"

#define OBJECTS(objects) TMX(4, 4, "<objectgroup name='o'>" objects "</objectgroup>")
#define OBJECT(attributes, body) OBJECTS("<object " attributes ">" body "</object>")

static const import_options rounded = {.outlines = IMPORT_OUTLINES_TILES};

TEST(objects_block_what_they_overlap_and_not_what_they_touch)
{
    expect_tiles(OBJECT("x='10' y='10' width='20' height='10'", ""), &rounded,
                 "..../.##./..../....");
    expect_tiles(OBJECT("x='9.9' y='-50' width='0.2' height='60.1'", ""), &rounded,
                 "##../##../..../....");
    expect_tiles(OBJECT("x='20' y='10' width='20' height='10' rotation='90'", ""), &rounded,
                 "..../.#../.#../....");
    expect_tiles(OBJECT("x='6' y='6' width='28' height='28'", "<ellipse/>"), &rounded,
                 ".##./####/####/.##.");
    expect_tiles(OBJECT("x='-5' y='6' width='39' height='28'", "<capsule/>"), &rounded,
                 "###./####/####/###.");
    expect_tiles(OBJECT("x='10'", "<polygon points='-10,0 30,0 -10,40'/>"), &rounded,
                 "####/###./##../#...");
    expect_tiles(OBJECT("", "<polygon points='0,0 40,0 40,40 30,40 30,10 10,10 10,40 0,40'/>"),
                 &rounded, "####/#..#/#..#/#..#");
    expect_tiles(
        TMX(4, 1, "<objectgroup offsetx='20'><object width='5' height='5'/></objectgroup>"),
        &rounded, "..#.");
    expect_error(OBJECT("", "<polygon points='0,0 1'/>"), &rounded, ":2: the polygon's point '1'");
}

TEST(objects_with_no_area_are_left_out_with_a_warning)
{
    expect_tiles(OBJECTS("<object x='5' y='5'/><object x='5' y='5'><point/></object>"
                         "<object><polyline points='1,1 30,35'/></object>"
                         "<object width='9' height='9'><text>hi</text></object>"),
                 &rounded, "..../..../..../....");
    expect_said("left out 4 objects");
}

TEST(tile_objects_hang_from_their_anchor)
{
    expect_tiles(OBJECT("gid='1' x='10' y='30' width='20' height='10'", ""), &rounded,
                 "..../..../.##./....");
    expect_tiles(
        TMX(3, 3,
            "<tileset firstgid='1' objectalignment='topright' tilewidth='20' tileheight='10'/>"
            "<objectgroup><object gid='1' x='30' y='10'/></objectgroup>"),
        &rounded, ".../.##/...");
}

TEST(isometric_objects_are_measured_in_tile_heights)
{
#define ISOMETRIC(object)                                                                          \
    "<map orientation='isometric' width='3' height='3' tilewidth='32' "                            \
    "tileheight='16'><objectgroup><object " object "/></objectgroup></map>"
    expect_tiles(ISOMETRIC("x='16' y='0' width='32' height='16'"), &rounded, ".##/.../...");
    expect_tiles(ISOMETRIC("gid='1' x='32' y='48' width='32' height='64'"), &rounded,
                 ".../.../.#.");
}

TEST(a_map_of_every_kind_of_shape)
{
    try_file(MAPS "shapes.tmx",
             ROUNDED(.rule.layers = NAMES("Walls"), .door_layers = NAMES("Doors")));
    assert_string_equal(last_tiles(), "#..#/..../..../.#..");
    assert_string_equal(last_doors(), "door_1 1 1 1 1; door_2 0 1 1 2; door_3 3 1 1 1");
}

TEST(templates_give_defaults_that_an_object_overrides)
{
    const char *map =
        OBJECTS("<object template='tiles/gate.tx' y='20'/>"
                "<object template='tiles/gate.tx' x='30' y='40' width='10' height='10'>"
                "<properties><property name='solid' value='false'/></properties></object>");
    expect_tiles(map, ROUNDED(.rule.layers = NAMES("o")), "##../##../..../...#");
    expect_tiles(map, ROUNDED(.rule.property = "solid"), "##../##../..../....");
    assert_int_equal(last.files.count, 2);
    expect_error(OBJECT("template='lost.tx'", ""), &rounded, ":2: cannot read the template");
}

#define DOORS(objects)                                                                             \
    TMX(4, 4, "<objectgroup name='w'/><objectgroup name='d'>" objects "</objectgroup>")

TEST(objects_as_doors)
{
    const import_options *options = ROUNDED(.door_layers = NAMES("d"));
    try_text(DOORS("<object id='7' x='6' y='6' width='28' height='28'><ellipse/></object>"
                   "<object name='a' x='-10' width='15' height='20'/>"),
             options);
    assert_string_equal(last_doors(), "door_7 1 0 2 1; door_7 0 1 4 2; door_7 1 3 2 1; a 0 0 1 2");
    assert_int_equal(last.blocked_tiles, 0);
    expect_error(DOORS("<object name='far' x='40' width='5' height='5'/>"), options,
                 ":2: the door 'far' is outside the map");
    expect_error(DOORS("<object name='a&#10;b' width='5' height='5'/>"), options,
                 "control character");
    expect_error(DOORS(""), ROUNDED(.door_layers = NAMES("e")), "--door-layer d");
}

enum { SIDE = 12, SAMPLES = 16 };

typedef struct figure {
    enlsvg_point points[7]; /* For an ellipse: its centre and two axes. */
    size_t count;
    bool is_ellipse;
} figure;

/* Negative inside. For a polygon its size is the distance to the border; for an ellipse, at most.
 */
static double signed_distance(const figure *shape, double x, double y)
{
    const enlsvg_point *p = shape->points;
    if (shape->is_ellipse) {
        double area = p[1].x * p[2].y - p[1].y * p[2].x, dx = x - p[0].x, dy = y - p[0].y;
        double radius = hypot(dx * p[2].y - dy * p[2].x, dy * p[1].x - dx * p[1].y) / fabs(area);
        return (radius - 1) * fabs(area) / hypot(hypot(p[1].x, p[1].y), hypot(p[2].x, p[2].y));
    }
    double nearest = INFINITY;
    bool inside = false;
    for (size_t i = 0; i < shape->count; i++) {
        enlsvg_point a = p[i], b = p[(i + 1) % shape->count], d = {b.x - a.x, b.y - a.y};
        double t = fmin(1, fmax(0, ((x - a.x) * d.x + (y - a.y) * d.y) / (d.x * d.x + d.y * d.y)));
        nearest = fmin(nearest, hypot(a.x + t * d.x - x, a.y + t * d.y - y));
        inside ^= (a.y > y) != (b.y > y) && x < a.x + d.x * (y - a.y) / d.y;
    }
    return inside ? -nearest : nearest;
}

static void compare_with_samples(const figure *shape, const uint8_t *tiles)
{
    for (int tile = 0; tile < SIDE * SIDE; tile++) {
        int column = tile % SIDE - 3, row = tile / SIDE - 3;
        double least = INFINITY;
        for (int i = 0; i < SAMPLES; i++)
            for (int k = 0; k < SAMPLES; k++)
                least = fmin(least, signed_distance(shape, column + (i + 0.5) / SAMPLES,
                                                    row + (k + 0.5) / SAMPLES));
        if (least < 0 || least > 1.0 / SAMPLES)
            assert_int_equal(tiles[tile], least < 0);
    }
}

TEST(seeded_shapes_agree_with_sampling)
{
    uint64_t seed = 1;
    for (size_t round = 0; round < 200; round++) {
        figure shape = {.count = 3 + round % 5, .is_ellipse = round % 2};
        for (size_t i = 0; i < shape.count; i++) {
            seed = seed * 6364136223846793005U + 1442695040888963407U;
            double scale = shape.is_ellipse ? 9 : 16;
            shape.points[i] = (enlsvg_point){(double)(seed >> 44) / 0x1p20 * scale - 4.5,
                                             (double)(seed >> 24 & 0xFFFFF) / 0x1p20 * scale - 4.5};
        }
        uint8_t tiles[SIDE * SIDE] = {0};
        import_map map = {.source = {.width = SIDE, .height = SIDE, .min_x = -3, .min_y = -3}};
        shape_brush brush = {.in = &(importer){.map = &map, .tiles = tiles}};
        const enlsvg_point *p = shape.points;
        assert_true(shape.is_ellipse ? raster_ellipse(&brush, p[0], p[1], p[2])
                                     : raster_polygon(&brush, p, shape.count));
        compare_with_samples(&shape, tiles);
    }
}

TEST(turns_match_libm_and_are_the_same_bits_everywhere)
{
    for (int step = -2000; step <= 2000; step++) {
        double angle = step * 0.0173;
        expect_point(frame_turn_radians(angle), cos(angle), sin(angle));
    }
    assert_true(frame_turn_degrees(-270).x == 0 && frame_turn_degrees(-270).y == 1);
    assert_true(frame_turn_degrees(540).x == -1 && frame_turn_degrees(540).y == 0);
    assert_string_equal(textf("%a %a", frame_turn_radians(1).x, frame_turn_radians(1).y),
                        "0x1.14a280fb5068bp-1 0x1.aed548f090ceep-1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(objects_block_what_they_overlap_and_not_what_they_touch),
        cmocka_unit_test(objects_with_no_area_are_left_out_with_a_warning),
        cmocka_unit_test(tile_objects_hang_from_their_anchor),
        cmocka_unit_test(isometric_objects_are_measured_in_tile_heights),
        cmocka_unit_test(a_map_of_every_kind_of_shape),
        cmocka_unit_test(templates_give_defaults_that_an_object_overrides),
        cmocka_unit_test(objects_as_doors),
        cmocka_unit_test(seeded_shapes_agree_with_sampling),
        cmocka_unit_test(turns_match_libm_and_are_the_same_bits_everywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
