/* Costs, from every format that has them. */
#include "tests/import/tiled_text.h"

#define COSTS(...) .costs.named = LIST_OF(import_cost, __VA_ARGS__), .costs.any_are_named = true
#define PROPERTY(name) .costs.property = (name), .costs.any_has_property = true
#define BLOCKED(cost) .costs.has_blocked = true, .costs.blocked = (cost)
#define WORD(word, value)                                                                          \
    {                                                                                              \
        .name = (word), .cost = (value)                                                            \
    }
#define NUMBER(number, value)                                                                      \
    {                                                                                              \
        .numbers = {number, number}, .cost = (value)                                               \
    }

/* Each tile's cost or '#', and then in brackets each area's; or the error. */
static const char *last_costs(void)
{
    static char text[1024];
    const enlsvg_bake_source *source = &last.source;
    char *end = text;
    if (last.error[0])
        return last.error;
    *end = '\0';
    for (size_t i = 0; source->tiles && i < (size_t)source->width * source->height; i++) {
        end += sprintf(end, "%s", i == 0 ? "" : i % source->width ? " " : "/");
        end += source->tiles[i]
                   ? sprintf(end, "#")
                   : sprintf(end, "%g", source->tile_costs ? source->tile_costs[i] : 1);
    }
    for (size_t i = 0; i < source->cost_area_count; i++)
        end += sprintf(end, "[%g]", source->cost_areas[i].cost);
    return text;
}

#define expect_costs(text, options, costs)                                                         \
    (try_text(text, options), assert_string_equal(last_costs(), costs))

TEST(letters_and_values_of_grids)
{
    const import_options *legend = WITH(COSTS(WORD("R", 0.5), WORD("W", 6), WORD("S", INFINITY)));
    expect_costs("type octile\nheight 2\nwidth 3\nmap\n.RW\nSTr\n", legend, "1 0.5 6/# # 0.5");
    expect_costs("RRW\nRRR", legend, "0.5 0.5 6/0.5 0.5 0.5");
    expect_costs("R;W;#\r\n.;\"S\";R\r\n", legend, "0.5 6 #/1 # 0.5");
    expect_costs("rR", WITH(COSTS(WORD("r", 2), WORD("R", 3))), "2 3");
    expect_costs("0123", WITH(COSTS({.numbers = {2, 3}, .cost = 4}, NUMBER(3, 5))), "1 # 4 5");
    expect_costs("0,1,12\n12,0,0", WITH(COSTS(NUMBER(12, 2))), "1 # 2/2 1 1");
    expect_costs("mud,0\n1,mud", WITH(COSTS(WORD("mud", 2))), "2 1/# 2");
    expect_costs("0,1,2", WITH(COSTS(NUMBER(2, 3)), .invert = true), "# 1 3");
    expect_costs("012", WITH(COSTS(NUMBER(2, 3), NUMBER(1, INFINITY)), .invert = true), "# # 3");
    expect_costs("..#", legend, "1 1 #");
    assert_null(last.source.tile_costs);
    expect_said("--cost has no effect");
}

static void try_array(const char *type, const char *order, const void *items, size_t item_bytes,
                      const import_options *options)
{
    uint8_t file[256] = "\x93NUMPY\1\0\x60";
    sprintf((char *)file + 10, "{'descr': '%s', 'fortran_order': %s, 'shape': (2, 2)}", type,
            order);
    memcpy(file + 106, items, 4 * item_bytes);
    try_bytes(file, 106 + 4 * item_bytes, options);
}

TEST(arrays)
{
    const import_options *own = WITH(.is_cost_map = true);
    try_array("|u1", "False", "\0\1\2\2", 1, WITH(COSTS(NUMBER(2, 7))));
    assert_string_equal(last_costs(), "1 #/7 7");
    try_array("<f4", "False", (float[]){0.01F, 2, INFINITY, 1000}, 4, own);
    assert_string_equal(last_costs(), "0.01 2/# 1000");
    try_array("<f8", "True", (double[]){0.25, 2, 3, 4}, 8, own);
    assert_string_equal(last_costs(), "0.25 3/2 4");
    try_array(">f2", "False", "\x3C\0\x3E\0\x7C\0\x38\0", 2, own);
    assert_string_equal(last_costs(), "1 1.5/# 0.5");
    try_array("<i2", "False", (int16_t[]){1, -1, 300, 4}, 2,
              WITH(.is_cost_map = true, BLOCKED(-1)));
    assert_string_equal(last_costs(), "1 #/300 4");
    try_array("<f8", "False", (double[]){1, 1, NAN, 4}, 8, own);
    expect_said("row 2, column 1: the cost is 'nan'");
    try_array("<f8", "False", (double[]){1, -INFINITY, 1, 4}, 8, own);
    expect_said("row 1, column 2: the cost is '-inf'");
}

TEST(cost_maps_of_text_and_pixels)
{
    const import_options *own = WITH(.is_cost_map = true);
    expect_costs("1,2.5,inf,\n1e1,#,0.5,\n", own, "1 2.5 #/10 # 0.5");
    expect_costs("1;2,5\r\n\r\n3;4\r\n", own, "1 2.5/3 4");
    expect_costs("1.0e+00 2.0e+00\ninf inf\n", own, "1 2/# #");
    expect_costs("19#\n.23", own, "1 9 #/1 2 3");
    expect_costs("1,99\n98,100", WITH(.is_cost_map = true, BLOCKED(99)), "1 #/98 #");
    expect_costs("10", WITH(.is_cost_map = true, BLOCKED(0)), "1 #");
    expect_error("1,2\n\n3,-4", own, "inline:3: row 2, column 2: the cost is '-4'");
    expect_error("1,2\n3,nan", own, "inline:2: column 2: the cost is 'nan'");
    expect_error("1,1001", own, "--blocked-cost 1001 makes it a wall");
    expect_error("1,,2\n1,1,1", own, "column 2 is empty");
    expect_costs("P2 4 1 255 255 254 235 0", own, "1 1 20 255");
    expect_said("black costs 255");
    expect_costs("P2 2 1 65535 0 60395", WITH(.is_cost_map = true, BLOCKED(255)), "# 20");
    expect_error("POLYGON ((0 0, 1 0, 1 1))", own, "a cost map is a picture");
}

TEST(a_cost_map_lies_on_the_map)
{
    const char *grid = MAPS "costs.csv"; /* 1,2 / inf,4 */
    expect_costs("m.\n.#", WITH(COSTS(WORD("m", 3)), .costs.map_path = grid), "3 2/# #");
    assert_int_equal(last.blocked_tiles, 2);
    expect_costs("...", WITH(.costs.map_path = grid), "1 2 1");
    expect_said("it is 2 x 2, and the map 3 x 1");
    expect_costs("{'tilewidth':2,'tileheight':2,'width':1,'height':1,'layers':[{'type':'tilelayer',"
                 "'name':'walls','width':1,'height':1,'data':[0]}]}",
                 WITH(.costs.map_path = grid), "1[2][4]");
    assert_int_equal(last.source.shape_count, 1);

    const char *square = "POLYGON ((0 0, 2 0, 2 2, 0 2))";
    expect_error(square, WITH(.costs.map_path = grid), "--tile-size");
    expect_costs(square, WITH(.costs.map_path = grid, .tile_size = {1, 1}), "");
    assert_true(last.source.tile_costs[3] == 4 && last.source.shapes[1].kind == ENLSVG_SHAPE_WALL);
}

/* The greys are 255, 191, 127 and 0, at 0.5 m each from (1, 0). */
TEST(a_speed_mask_is_placed_and_read_as_by_nav2)
{
#define ROBOT(x) .tile_size = {0.25, 0.25}, .has_origin = true, .origin = {x, 0}, .y_up = true
    expect_costs("..........", WITH(.costs.map_path = MAPS "speed.yaml", ROBOT(0.5)),
                 "1 1 1 1 1.33333 1.33333 2 2 1 1");
    expect_said("set no speed limit");
    expect_costs("....", WITH(.costs.map_path = MAPS "speed.yaml", ROBOT(1.3), BLOCKED(2)),
                 "1 1.33333 1.33333 #");
    expect_error("..", WITH(.costs.map_path = MAPS "speed.yaml"), "is placed in metres");
}

#define HAS(value) "<properties><property name='cost' value='" value "'/></properties>"
#define TILESET                                                                                    \
    "<tileset firstgid='1' tilewidth='10' tileheight='10'>\n<tile id='1'>" HAS(                    \
        "2") "</tile>"                                                                             \
             "\n<tile id='2'>" HAS("99") "</tile>\n<tile id='3'>" HAS(                             \
                 "0.5") "</tile>"                                                                  \
                        "\n<tile id='4'>" HAS("0") "</tile>\n<tile id='5'>" HAS(                   \
                            "bog") "</tile></tileset>\n"
#define LAYER(name, more, cells)                                                                   \
    "<layer name='" name "' width='4' height='1'>" more "<data encoding='csv'>" cells              \
    "</data></layer>"
#define OBJECT(place, body) "<object " place ">" body "</object>"
#define ROW(body) TMX(4, 1, TILESET body)

TEST(tiled_tiles_and_layers)
{
    const import_options *by = WITH(PROPERTY("cost"), BLOCKED(99));
    expect_costs(ROW(LAYER("terrain", "", "1,2,3,0")), by, "1 2 # 1");
    expect_said("only costs block");
    expect_costs(ROW(LAYER("water", "", "3,3,3,2") LAYER("bridges", "", "0,4,1,0")), by,
                 "# 0.5 # 2");
    expect_costs(ROW(LAYER("mud", HAS("5"), "1,2,0,0") LAYER("walls", "", "0,2,0,1")), by,
                 "5 # 1 #");
    expect_costs(ROW(LAYER("a", "", "1,2,6,0")),
                 WITH(PROPERTY("cost"), COSTS(NUMBER(2, 7), WORD("bog", 4), NUMBER(0, INFINITY))),
                 "1 7 4 #");
    expect_costs(ROW(LAYER("a", "", "1,2,2147483650,0")), WITH(COSTS(NUMBER(2, 7))), "# 7 7 1");
    expect_costs(ROW(LAYER("a", "", "1,2,3,0")), WITH(.costs.any_has_property = true), "1 1 1 1");
    expect_error(ROW(LAYER("a", "", "1,5,0,0")), by, "inline:6: the tile's 'cost' is '0'");
    expect_error(ROW(LAYER("a", "", "6,0,0,0")), by, "inline:7: the tile's 'cost' is 'bog'");
    expect_error(ROW(LAYER("a", HAS("-2"), "1,0,0,0")), by, "inline:8: the layer");
    expect_error(ROW(LAYER("a", "", "1,0,0,0")), WITH(PROPERTY("cots")), "--cost-property cost");
    expect_error(ROW(LAYER("a", "<properties><property name='collides' value='1'/></properties>",
                           "1,0,0,0") LAYER("b", "", "2,0,0,0")),
                 by, "--property collides");
}

TEST(tiled_objects_lie_on_top_in_order)
{
    const import_options *by = WITH(PROPERTY("cost"));
#define OBJECTS(body)                                                                              \
    ROW("<objectgroup name='zones'>" body "</objectgroup>" LAYER("a", "", "2,2,2,2"))
#define BOX(value) OBJECT("x='10' y='0' width='20' height='10'", HAS(value))
#define POND(value) OBJECT("x='0' y='0' width='15' height='10'", HAS(value) "<ellipse/>")
    expect_costs(OBJECTS(BOX("3") POND("4") OBJECT("x='1' y='1'", HAS("5000") "<point/>")), by,
                 "2 3 3 2[4]");
    assert_int_equal(last.source.shape_count, 0);
    expect_costs(OBJECTS(POND("4") BOX("1")), by, "2 2 2 2[4][1]");
    expect_costs(OBJECTS(BOX("inf") POND("inf")), by, "2 # # 2");
    assert_int_equal(last.source.shapes[0].kind, ENLSVG_SHAPE_WALL);
    expect_costs(OBJECTS(POND("4")), ROUNDED(PROPERTY("cost")), "4 4 2 2");
    expect_error(OBJECTS(BOX("1e9")), by, "the object's 'cost' is '1e9'");
}

TEST(hexagons)
{
    expect_costs(TMX_WITH("width='4' height='1' orientation='hexagonal' hexsidelength='4'",
                          TILESET LAYER("a", "", "2,3,1,3") LAYER("b", "", "0,0,0,4")),
                 WITH(PROPERTY("cost"), BLOCKED(99)), "[2][0.5]");
    assert_int_equal(last.source.shape_count, 2);
    expect_point(last.source.cost_areas[1].points[0], 35, 0);
}

#define INT_GRID(name, cells)                                                                      \
    "{'__identifier':'" name "','__type':'IntGrid','__gridSize':8,'__cWid':3,'__cHei':1,"          \
    "'intGridCsv':[" cells "]}"
#define PROJECT(layers)                                                                            \
    "{'jsonVersion':'1.5.3','defs':{'layers':[{'identifier':'Ground','intGridValues':[{'value':1," \
    "'identifier':'mud'}]}],'tilesets':[{'uid':7,'customData':[{'tileId':4,'data':"                \
    "'gold_cost=0\\ncost: 2.5'},\n{'tileId':5,'data':'{\\'cost\\': -1}'}]}]},'levels':[{"          \
    "'identifier':'A','pxWid':24,'pxHei':8,'layerInstances':[" layers "]}]}"
#define TILES(id)                                                                                  \
    "{'__identifier':'Art','__type':'Tiles','__gridSize':8,'__tilesetDefUid':7,'gridTiles':["      \
    "{'px':[8,0],'t':" #id "},{'px':[16,0],'t':" #id "}]},"
#define ENTITY                                                                                     \
    "{'__identifier':'Zones','__type':'Entities','entityInstances':[{'__identifier':'Bog',"        \
    "'px':[16,0],'width':8,'height':8,'fieldInstances':[{'__identifier':'Cost','__value':6}]}]},"

TEST(ldtk_values_tiles_and_entities)
{
    const char *two = PROJECT(INT_GRID("Walls", "1,0,0") "," INT_GRID("Ground", "1,1,2"));
    expect_costs(two, WITH(COSTS(WORD("Mud", 3), NUMBER(2, 4))), "# 3 4");
    expect_costs(two, WITH(COSTS({"Ground", NULL, {1, 1}, 3})), "# 3 1");
    expect_error(two, WITH(COSTS(NUMBER(1, 3))), "--cost 'Ground/VALUE=3'");
    expect_costs(PROJECT(INT_GRID("Ground", "0,1,2")), WITH(COSTS(WORD("mud", 3))), "1 3 #");
    expect_costs(PROJECT(ENTITY TILES(4) INT_GRID("Walls", "1,0,0")), WITH(PROPERTY("cost")),
                 "# 2.5 6");
    expect_error(PROJECT(TILES(5) INT_GRID("Walls", "1,0,0")), WITH(PROPERTY("cost")),
                 "inline:2: the 'cost' of tile 5 is '-1'");
}

TEST(ogmo_cells)
{
    expect_costs("{'ogmoVersion':'3.4.0','width':24,'height':8,'layers':[{'name':'solids',"
                 "'gridCellWidth':8,'gridCellHeight':8,'grid':['0','1','m']}]}",
                 WITH(COSTS(WORD("m", 2))), "1 # 2");
}

#define SQUARE "POLYGON ((1 1, 2 1, 2 2, 1 2))"
#define FLOOR "wkt;type;cost\nPOLYGON ((0 0, 9 0, 9 9, 0 9));;\n"

static const char *last_kinds(void)
{
    static char text[16];
    memset(text, 0, sizeof text);
    for (size_t i = 0; i < last.source.shape_count; i++)
        text[i] = "WFL"[last.source.shapes[i].kind];
    return text;
}

TEST(features)
{
    const import_options *by = WITH(PROPERTY("cost"));
    expect_costs(FLOOR SQUARE ";water;2,5\n" SQUARE ";;inf\n" SQUARE ";wall;1\n", by, "[2.5]");
    assert_string_equal(last_kinds(), "FFWW");
    expect_costs(FLOOR "LINESTRING (0 1, 5 5);;0.5\nLINESTRING (0 2, 5 5);;\n", by, "");
    assert_string_equal(last_kinds(), "FL");
    expect_said("left out 1 line with a cost");
    expect_costs(FLOOR SQUARE ";mud;7\n", WITH(PROPERTY("type"), COSTS(WORD("mud", 3))), "[3]");
    expect_costs(FLOOR SQUARE ";;0\n", WITH(PROPERTY("cost"), COSTS(NUMBER(0, 3))), "[3]");
    expect_costs(FLOOR SQUARE ";;4\n", WITH(PROPERTY("cost"), .invert = true), "[4]");
    assert_string_equal(last_kinds(), "WF");
    expect_costs(FLOOR SQUARE ";;4\n", WITH(PROPERTY("cost"), .tile_size = {0.5, 0.5}), "[4]");
    expect_point(last.source.cost_areas[0].points[2], 4, 4);
    expect_error(FLOOR SQUARE ";;0\n", by, "inline:3: the feature's 'cost' is '0'");
    expect_costs(FLOOR, by, "");
    expect_said("--cost-property cost has no effect");
#define FEATURE(cost)                                                                              \
    "{'type':'Feature','properties':{'cost':" cost "},'geometry':{'type':'Polygon','coordinates':" \
    "[[[0,0],[9,0],[0,9]],[[1,1],[2,1],[1,2]]]}}"
    expect_costs(FEATURE("0.25"), by, "[0.25]");
    assert_int_equal(last.source.cost_areas[0].ring_count, 2);
    expect_costs(FEATURE("null"), by, "");
    expect_error(FEATURE("true"), by, "the feature's 'cost' is 'true'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(letters_and_values_of_grids),
        cmocka_unit_test(arrays),
        cmocka_unit_test(cost_maps_of_text_and_pixels),
        cmocka_unit_test(a_cost_map_lies_on_the_map),
        cmocka_unit_test(a_speed_mask_is_placed_and_read_as_by_nav2),
        cmocka_unit_test(tiled_tiles_and_layers),
        cmocka_unit_test(tiled_objects_lie_on_top_in_order),
        cmocka_unit_test(hexagons),
        cmocka_unit_test(ldtk_values_tiles_and_entities),
        cmocka_unit_test(ogmo_cells),
        cmocka_unit_test(features),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
