/* Where Tiled's tiles and their collision shapes land, in whole tiles. */
#include "tests/import/tiled_text.h"

#define SIZED(width, height) "tilewidth='" #width "' tileheight='" #height "' "
#define BOX(x, y, width, height)                                                                   \
    "<object x='" #x "' y='" #y "' width='" #width "' height='" #height "'/>"
#define SHAPED(shapes) "<tile id='0'><objectgroup>" shapes "</objectgroup></tile>"
#define OFFSET(x, y) "<tileoffset x='" #x "' y='" #y "'/>"
#define ISOMETRIC "orientation='isometric' " SIZED(20, 10)

#define FLIP_X 0x80000000U
#define FLIP_Y 0x40000000U
#define FLIP_DIAGONAL 0x20000000U

static const import_options by_shapes = {.rule.shapes = true, .outlines = IMPORT_OUTLINES_TILES};

/* A map of 4 x 4 with one tile, on the cell (1, 2). */
static const char *on_grid(const char *grid, const char *attributes, const char *body,
                           uint32_t flips)
{
    return textf("<map width='4' height='4' %s><tileset firstgid='1' %s>%s</tileset>"
                 "<layer width='4' height='4'><data encoding='csv'>0,0,0,0,0,0,0,0,0,%u,0,0,0,0,0,0"
                 "</data></layer></map>",
                 grid, attributes, body, 1 | flips);
}

static const char *on_cell(const char *attributes, const char *body, uint32_t flips)
{
    return on_grid(SIZED(10, 10), attributes, body, flips);
}

static const char *as_object(const char *attributes, const char *body, const char *object)
{
    return textf(
        TMX(4, 4, "<tileset firstgid='1' %s>%s</tileset><objectgroup><object %s/></objectgroup>"),
        attributes, body, object);
}

#define ITS_CELL "..../..../.#../...."

static const import_options rounded = {.outlines = IMPORT_OUTLINES_TILES};

TEST(a_large_tile_grows_up_and_to_the_right)
{
    const char *house = on_cell(SIZED(30, 20), SHAPED(BOX(0, 0, 30, 20)), 0);
    expect_tiles(house, &by_shapes, "..../.###/.###/....");
    expect_tiles(house, ROUNDED(VALUES({1, 1})), ITS_CELL);
    expect_said("only the cell blocks; --shapes-or-cells follows");
    expect_tiles(on_cell(SIZED(10, 30), SHAPED(BOX(3, 22, 4, 8)), 0), &by_shapes, ITS_CELL);
    expect_tiles(on_cell(SIZED(30, 20) "tilerendersize='grid'", SHAPED(BOX(0, 0, 30, 20)), 0),
                 &by_shapes, ITS_CELL);
    expect_tiles(on_cell(SIZED(20, 20), SHAPED("<object><polyline points='0,0 5,5'/></object>"), 0),
                 &by_shapes, "..../.##./.##./....");
}

TEST(each_image_of_a_collection_has_its_own_size)
{
#define IMAGE(attributes)                                                                          \
    "<tile id='0' " attributes                                                                     \
    "><image width='20' height='20'/><objectgroup>" BOX(0, 0, 5, 5) "</objectgroup></tile>"
    expect_tiles(on_cell(SIZED(30, 30), IMAGE(""), 0), &by_shapes, "..../.#../..../....");
    expect_tiles(on_cell(SIZED(30, 30), IMAGE("width='20' height='10'"), 0), &by_shapes, ITS_CELL);
    expect_tiles(TMJ(1, 3,
                     "'tilesets':[{'firstgid':1,'tilewidth':30,'tileheight':30,'tiles':[{'id':0,"
                     "'imagewidth':10,'imageheight':20,'objectgroup':{'objects':[{'width':5,'"
                     "height':5}]}}]}],"
                     "'layers':[{'type':'tilelayer','width':1,'height':3,'data':[0,0,1]}]"),
                 &by_shapes, "./#/.");
}

TEST(shapes_flip_with_their_tile)
{
    static const struct {
        uint32_t flips;
        const char *tiles;
    } cases[] = {
        {0, "..../.##./..../...."},
        {FLIP_X, "..../..##/..../...."},
        {FLIP_Y, "..../..../.##./...."},
        {FLIP_DIAGONAL, ".#../.#../..../...."},
        {FLIP_DIAGONAL | FLIP_X, "..#./..#./..../...."},
        {FLIP_DIAGONAL | FLIP_Y, "..../.#../.#../...."},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        expect_tiles(on_cell(SIZED(30, 20), SHAPED(BOX(0, 0, 20, 10)), cases[i].flips), &by_shapes,
                     cases[i].tiles);
}

TEST(shapes_follow_the_tilesets_offset_and_cells_do_not)
{
    const char *map = on_cell(SIZED(10, 10), OFFSET(10, -10) SHAPED(BOX(0, 0, 10, 10)), FLIP_X);
    expect_tiles(map, &by_shapes, "..../..#./..../....");
    expect_error(map, &rounded, "looks as if it blocks");
    expect_tiles(map, ROUNDED(VALUES({1, 1})), ITS_CELL);
    expect_said("tile 1 is drawn beyond its cell");
    assert_true(try_text(on_cell("", OFFSET(90, 0) SHAPED(BOX(0, 0, 10, 10)), 0), &by_shapes));
    expect_said("collision shapes that are outside the map");
}

TEST(a_slip_of_the_hand_does_not_thicken_a_wall)
{
    expect_tiles(on_cell("", SHAPED(BOX(-0.5, 2, 11, 3)), 0), &by_shapes, ITS_CELL);
    expect_said("beyond their tile");
    expect_tiles(on_cell(SIZED(20, 10), SHAPED(BOX(-0.5, -1, 21, 12)), 0), &by_shapes,
                 "..../..../.##./....");
    expect_tiles(on_cell("", SHAPED(BOX(-0.5, 2, 25, 3)), 0), &by_shapes, "..../..../.###/....");
    expect_tiles(on_cell("", SHAPED("<object template='lost.tx'/>"), 0), &by_shapes, ITS_CELL);
    expect_said("cannot read the template 'lost.tx'");
}

TEST(tile_objects_scale_their_offset_and_their_shapes)
{
    const char *doubled = "gid='1' x='0' y='20' width='20' height='20'";
    expect_tiles(as_object("", OFFSET(5, 10), doubled), &rounded, "..../..../.##./.##.");
    expect_tiles(as_object("", SHAPED(BOX(5, 0, 5, 5)), doubled), &by_shapes,
                 ".#../..../..../....");
    expect_tiles(as_object("", SHAPED(BOX(5, 0, 5, 5)),
                           "gid='2147483649' x='10' y='10' width='20' height='20' rotation='90'"),
                 &by_shapes, "..../..#./..../....");
    expect_tiles(
        as_object("fillmode='preserve-aspect-fit'", "", "gid='1' y='20' width='40' height='20'"),
        &rounded, ".##./.##./..../....");
    expect_tiles(as_object("", SHAPED(BOX(0, 0, 5, 5)), "width='20' height='20'"), &by_shapes,
                 "..../..../..../....");
}

TEST(isometric_tiles_stand_on_their_diamond)
{
    expect_tiles(on_grid(ISOMETRIC, SIZED(20, 30), OFFSET(0, 5) SHAPED(BOX(0, 0, 20, 30)), 0),
                 &by_shapes, ITS_CELL);
    expect_tiles(on_grid(ISOMETRIC, SIZED(20, 30), "", 0), &rounded, ITS_CELL);
    assert_int_equal(last.warnings.count, 0);

    expect_tiles(on_grid(ISOMETRIC, SIZED(40, 30),
                         OFFSET(-10, 0)
                             SHAPED("<object><polygon points='20,10 40,20 20,30 0,20'/></object>"),
                         0),
                 &by_shapes, "..../##../##../....");
    expect_tiles(
        on_grid(ISOMETRIC, SIZED(40, 30),
                OFFSET(-10, 0) "<grid orientation='isometric' width='40' height='20'/>" SHAPED(
                    BOX(0, 0, 20, 10)),
                0),
        &by_shapes, "..../##../..../....");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_tile_grows_up_and_to_the_right),
        cmocka_unit_test(each_image_of_a_collection_has_its_own_size),
        cmocka_unit_test(shapes_flip_with_their_tile),
        cmocka_unit_test(shapes_follow_the_tilesets_offset_and_cells_do_not),
        cmocka_unit_test(a_slip_of_the_hand_does_not_thicken_a_wall),
        cmocka_unit_test(tile_objects_scale_their_offset_and_their_shapes),
        cmocka_unit_test(isometric_tiles_stand_on_their_diamond),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
