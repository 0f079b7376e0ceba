/* An editor's shapes as they are drawn, beside what --outlines tiles makes of them. */
#include "tests/import/baked.h"
#include "tests/import/tiled_text.h"

#define OBJECTS(objects) TMX(10, 10, "<objectgroup name='Walls'>" objects "</objectgroup>")
#define BOX(x, y, width, height)                                                                   \
    "<object x='" #x "' y='" #y "' width='" #width "' height='" #height "'/>"
#define FIGURE(kind, points) "<object><" kind " points='" points "'/></object>"
#define PI 3.14159265358979

static const import_options tiles = {.outlines = IMPORT_OUTLINES_TILES};
static const import_options by_shapes = {.rule.shapes = true};

TEST(a_slanted_wall_is_no_staircase)
{
    const char *wedge = OBJECTS(FIGURE("polygon", "50,20 70,80 30,80"));
    expect_area(wedge, NULL, 88, 0);
    expect_near(baked_length(1, 5, 9, 5), 10, 1e-9);

    expect_area(wedge, &tiles, 82, 0);
    expect_area(wedge, WITH(.invert = true), 12, 0);
    assert_true(baked_is_free(5, 5));
}

TEST(a_fence_holds)
{
    const char *fence = OBJECTS(FIGURE("polyline", "10,0 10,10"));
    bake_text(fence, NULL);
    expect_near(baked_length(0.5, 0.5, 1.5, 0.5), 1.414, 0.02);
    assert_int_equal(last.warnings.count, 0);
    bake_text(fence, &tiles);
    expect_said("--outlines tiles takes no lines");

    /* It still blocks on a floor that --invert makes. */
    bake_text(OBJECTS(BOX(0, 0, 25, 10) FIGURE("polyline", "10,0 10,10")), WITH(.invert = true));
    assert_true(baked_is_free(2.4, 0.5));
    expect_near(baked_length(0.5, 0.5, 1.5, 0.5), -1, 0);

    /* A polygon that doubles back along the tiles' borders is one too. */
    bake_text(OBJECTS(FIGURE("polygon", "10,0 10,10 10,0")), NULL);
    expect_near(baked_length(0.5, 0.5, 1.5, 0.5), 1.414, 0.02);
}

TEST(whole_tiles_stay_tiles)
{
    const char *whole =
        TMX(3, 2,
            "<objectgroup>" BOX(0, 0, 10, 10) "<object x='30' width='20' height='10' "
                                              "rotation='90'/></objectgroup>");
    expect_tiles(whole, NULL, "#.#/..#");
    assert_int_equal(last.source.shape_count, 0);
    expect_tiles(whole, &tiles, "#.#/..#");
}

TEST(round_shapes_are_held_within_a_quarter_of_a_pixel)
{
    bake_text(OBJECTS("<object x='10' y='30' width='80' height='40'><ellipse/></object>"), NULL);
    for (int i = 0; i < 360; i++) {
        const double x = cos(i * PI / 180), y = sin(i * PI / 180), out = 0.025 + 2.0 / 256;
        assert_false(baked_is_free(5 + 3.99 * x, 5 + 1.99 * y));
        assert_true(baked_is_free(5 + (4 + out) * x, 5 + (2 + out) * y));
    }
    expect_area(
        OBJECTS("<object x='50' y='10' width='60' height='20' rotation='60'><capsule/></object>"),
        NULL, 100 - 8 - PI - 0.03, 0.04);
}

static const char *shaped(const char *tileset, const char *shapes, const char *layer,
                          uint32_t flips)
{
    return textf(TMX(3, 3,
                     "<tileset firstgid='1' %s<tile id='0'><objectgroup>%s</objectgroup></tile>"
                     "</tileset><layer width='3' height='3' %s><data encoding='csv'>"
                     "0,0,0,0,%u,0,0,0,0</data></layer>"),
                 tileset, shapes, layer, 1 | flips);
}

TEST(collision_shapes_follow_their_tile)
{
    const char *slope = FIGURE("polygon", "0,0 10,10 0,10");
    expect_area(shaped(">", slope, "", 0), &by_shapes, 8.5, 0);
    assert_true(baked_is_free(1.9, 1.5) && !baked_is_free(1.1, 1.5));
    expect_area(shaped(">", slope, "", 0x80000000U), &by_shapes, 8.5, 0);
    assert_true(!baked_is_free(1.9, 1.5) && baked_is_free(1.1, 1.5));
    expect_area(shaped("><tileoffset x='5' y='0'/>", slope, "offsety='-5'", 0), &by_shapes, 8.5, 0);
    assert_true(!baked_is_free(2.3, 1.4) && baked_is_free(1.4, 1.4));
    expect_area(shaped("tilewidth='20' tileheight='20'>", BOX(10, 0, 5, 5), "", 0), &by_shapes,
                8.75, 0);
    assert_false(baked_is_free(2.25, 0.25));

    expect_area(shaped(">", slope, "", 0), ROUNDED(.rule.shapes = true), 8, 0);
    expect_area(shaped(">", BOX(0, 0, 10, 10), "", 0), &by_shapes, 8, 0);
    assert_int_equal(last.source.shape_count, 0);
    expect_area(shaped(">", BOX(0, 0, 10, 10), "", 0), ROUNDED(.rule.shapes = true), 8, 0);
    expect_area(shaped(">", "<object><point/></object>", "", 0), &by_shapes, 8, 0);

    bake_text(shaped(">", BOX(0.2, 0, 9.7, 10), "", 0), &by_shapes);
    expect_said("paths may slip between");
}

TEST(an_offset_layer_keeps_its_size)
{
    expect_area(shaped(">", "", "offsetx='5' offsety='5'", 0), NULL, 8, 0);
    assert_int_equal(last.warnings.count, 0);
    assert_true(baked_is_free(1.4, 1.4) && !baked_is_free(2.4, 2.4));
}

TEST(slanted_views_keep_their_tile_coordinates)
{
    expect_area("<map orientation='isometric' width='4' height='4' tilewidth='20' tileheight='10'>"
                "<objectgroup>" BOX(10, 20, 15, 5) "</objectgroup></map>",
                NULL, 15.25, 0);
    assert_true(!baked_is_free(2.4, 2.4) && baked_is_free(2.4, 2.6));
    expect_point(last.source.frame.x_step, 10, 5);

    /* An oblique map's objects are saved unskewed, but turn on the screen. */
    const char *oblique = TMX_WITH("orientation='oblique' skewx='10' width='6' height='4'",
                                   "<objectgroup><object x='40' y='10' width='20' height='5' "
                                   "rotation='%d'/></objectgroup>");
    expect_area(textf(oblique, 0), NULL, 23, 0);
    assert_true(!baked_is_free(5.9, 1.4) && baked_is_free(3.9, 1.4));
    expect_area(textf(oblique, 90), NULL, 23, 0);
    assert_true(!baked_is_free(2.25, 2.5) && baked_is_free(3.75, 2.5));
    expect_tiles(textf(oblique, 0), &tiles, "....../....##/....../......");
}

#define BESIDE_WALLS(objects)                                                                      \
    TMX(4, 4,                                                                                      \
        "<objectgroup name='Walls'>" BOX(                                                          \
            0, 0, 15, 10) "</objectgroup><objectgroup name='tree_blocking'>" objects               \
                          "</objectgroup>")

TEST(rules_join_and_trials_see_shapes)
{
    const char *both = BESIDE_WALLS(BOX(10, 0, 10, 5));
    const import_rule trees = {.layers = NAMES("tree_blocking")};
    expect_area(both, WITH(.rule = {.layers = NAMES("Walls"), .next = &trees}), 14.25, 0);
    expect_area(BESIDE_WALLS(BOX(0, 0, 5, 5)), NULL, 14.5, 0);
    expect_error(both, NULL, "--layer Walls --layer tree_blocking");

    /* Only the tiles that a wall covers wholly are known to be taken: not those in its notch. */
    const char *arch =
        TMX(5, 4,
            "<objectgroup name='Walls'>" FIGURE(
                "polygon",
                "-5,0 45,0 45,35 30,35 30,10 15,10 15,35 -5,35") "</objectgroup><objectgroup "
                                                                 "name='solid props'><object "
                                                                 "x='%d' y='%d' width='4' "
                                                                 "height='4'/></objectgroup>");
    for (int y = 0; y < 4; y++)
        for (int x = 0; x < 5; x++)
            assert_int_equal(try_text(textf(arch, 10 * x + 3, 10 * y + 3), NULL),
                             y < 3 && (x == 0 || x == 3 || (y == 0 && x < 4)));

    const char *fenced = BESIDE_WALLS(FIGURE("polyline", "30,0 30,40"));
    expect_error(fenced, NULL, "looks as if it blocks");
    expect_error(fenced, &tiles, "looks as if it blocks");
}

TEST(a_keep_out_map_is_exact_too)
{
    const char *hall = TMX(10, 10, "<objectgroup/>");
    expect_area(hall, WITH(.keep_outs = NAMES(MAPS "wedge.tmx")), 88, 0);
    expect_area(hall, WITH(.keep_outs = NAMES(MAPS "wedge.tmx"), .invert = true), 0, 0);
    expect_area(hall, ROUNDED(.keep_outs = NAMES(MAPS "wedge.tmx")), 82, 0);

    /* Two hexagons of 96 square pixels. */
    expect_area(hall, WITH(.keep_outs = NAMES(MAPS "hexagons.tmx")), 100 - 1.92, 0.01);
}

static void expect_door_shape(const char *name, uint32_t kind)
{
    assert_int_equal(last.source.shape_count, 1);
    assert_string_equal(last.source.shapes[0].door, name);
    assert_int_equal(last.source.shapes[0].kind, kind);
    assert_false(last_says("no door"));
}

TEST(doors_become_shapes)
{
    const char *map =
        TMX(4, 4, "<objectgroup name='Walls'/><objectgroup name='Doors'>%s</objectgroup>");
    const import_options *doors = WITH(.door_layers = NAMES("Doors"));
    assert_int_equal(bake_text(textf(map, BOX(12, 0, 3, 40)), doors)->info.doors, 1);
    expect_door_shape("door_1", ENLSVG_SHAPE_WALL);
    bake_text(textf(map, BOX(12, 0, 3, 40)), WITH(.door_layers = NAMES("Doors"), .invert = true));
    expect_door_shape("door_1", ENLSVG_SHAPE_WALL);
    bake_text(textf(map, FIGURE("polyline", "10,0 10,40")), doors);
    expect_door_shape("door_1", ENLSVG_SHAPE_LINE);
    bake_text(textf(map, BOX(10, 0, 10, 40)), doors);
    assert_string_equal(last_doors(), "door_1 1 0 1 4");
    expect_error(textf(map, BOX(45, 0, 3, 3)), doors, "the door 'door_1' is outside the map");
}

TEST(entities_off_the_grid)
{
    const char *ogmo = "{'ogmoVersion':'3','width':32,'height':32,'layers':[{'name':'things',"
                       "'gridCellWidth':8,'gridCellHeight':8,'entities':[{'name':'rock','id':4,"
                       "'x':4,'y':4,'width':12,'height':8}]}]}";
    expect_area(ogmo, WITH(.rule.layers = NAMES("things")), 14.5, 0);
    expect_area(ogmo, ROUNDED(.rule.layers = NAMES("things")), 12, 0);

    bake_text("{'jsonVersion':'1.5.3','levels':[{'identifier':'A','worldX':0,'worldY':0,'pxWid':16,"
              "'pxHei':8,'layerInstances':[{'__identifier':'Walls','__type':'IntGrid','__cWid':2,"
              "'__cHei':1,'__gridSize':8,'intGridCsv':[0,0]},{'__identifier':'Things','__type':"
              "'Entities','entityInstances':[{'__identifier':'Gate','px':[6,0],'width':4,"
              "'height':8}]}]}]}",
              WITH(.door_layers = NAMES("Things")));
    expect_door_shape("Gate_0_0", ENLSVG_SHAPE_WALL);
    expect_point(last.source.shapes[0].points[2], 1.25, 1);
}

TEST(what_is_far_away_is_left_out_or_refused)
{
    bake_text(OBJECTS(BOX(1e8, 0, 5, 5) "<object><point/></object>"), NULL);
    expect_said("left out 1 object outside the map");
    expect_said("left out 1 object with no area (points or text)");
    expect_error(OBJECTS(BOX(5, 5, 1e8, 5)), NULL, "reaches past the limit of 1048576");
}

TEST(parallax_gets_a_warning)
{
    const char *map = TMX(2, 1,
                          "<group parallaxx='0.5'><objectgroup name='Walls' parallaxx='%d'>" BOX(
                              0, 0, 10, 10) "</objectgroup></group>");
    expect_tiles(textf(map, 1), &tiles, "#.");
    expect_said("a parallax of (0.5, 1)");
    expect_tiles(textf(map, 2), &tiles, "#.");
    assert_false(last_says("parallax"));
}

TEST(object_types_may_be_json)
{
    expect_tiles(
        TMX(2, 1,
            "<objectgroup><object type='Crate' width='10' height='10'/>"
            "<object type='Coin' x='10' width='10' height='10'/></objectgroup>"),
        WITH(.rule.property = "solid", .tiled_project_path = MAPS "types/game.tiled-project"),
        "#.");
}

TEST(a_doorway_off_the_grid_stays_open)
{
    const char *gap = OBJECTS(BOX(50, 0, 10, 41) BOX(50, 59, 10, 41));
    bake_text(gap, NULL);
    expect_near(baked_length(2, 5, 8, 5), 6, 1e-9);
    bake_text(gap, &tiles);
    expect_near(baked_length(2, 5, 8, 5), -1, 0);
}

TEST(a_tile_blocks_by_its_shapes_or_else_by_its_cell)
{
    const char *map =
        TMX(4, 2,
            "<tileset firstgid='1' tilewidth='10' tileheight='10'><tile id='0'><objectgroup>"
            "<object width='5' height='5'/></objectgroup></tile></tileset>"
            "<layer name='trees' width='4' height='2'><data "
            "encoding='csv'>1,0,0,0,0,0,0,0</data></layer>"
            "<layer name='water' width='4' height='2'><data "
            "encoding='csv'>0,0,2,0,0,0,0,0</data></layer>"
            "<objectgroup name='props'><object gid='1' y='20'/><object gid='2' x='20' "
            "y='20'/></objectgroup>");
    const import_names layers = NAMES("trees", "water");
    expect_area(map, WITH(.rule = {layers, .shapes_or_cells = true}), 6.75, 0);
    assert_int_equal(last.warnings.count, 0);
    expect_area(map, WITH(.rule = {NAMES("props"), .shapes_or_cells = true}), 6.75, 0);
    expect_tiles(map, ROUNDED(.rule = {layers, .shapes_or_cells = true}), "#.#./....");

    /* A layer blocks nothing only if no rule finds anything in it. */
    const import_rule twos = {layers, .values = LIST_OF(import_range, {2, 2})};
    expect_area(map, WITH(.rule = {layers, .shapes = true, .next = &twos}), 6.75, 0);
    assert_int_equal(last.warnings.count, 0);
    expect_area(map, WITH(.rule = {layers, .shapes = true}), 7.75, 0);
    expect_said("layer 'water' blocks nothing");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slanted_wall_is_no_staircase),
        cmocka_unit_test(a_fence_holds),
        cmocka_unit_test(whole_tiles_stay_tiles),
        cmocka_unit_test(round_shapes_are_held_within_a_quarter_of_a_pixel),
        cmocka_unit_test(collision_shapes_follow_their_tile),
        cmocka_unit_test(an_offset_layer_keeps_its_size),
        cmocka_unit_test(slanted_views_keep_their_tile_coordinates),
        cmocka_unit_test(rules_join_and_trials_see_shapes),
        cmocka_unit_test(a_keep_out_map_is_exact_too),
        cmocka_unit_test(doors_become_shapes),
        cmocka_unit_test(entities_off_the_grid),
        cmocka_unit_test(what_is_far_away_is_left_out_or_refused),
        cmocka_unit_test(parallax_gets_a_warning),
        cmocka_unit_test(object_types_may_be_json),
        cmocka_unit_test(a_doorway_off_the_grid_stays_open),
        cmocka_unit_test(a_tile_blocks_by_its_shapes_or_else_by_its_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
