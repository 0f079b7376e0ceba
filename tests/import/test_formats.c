/* Ogmo levels, NumPy arrays, and files that are refused by name. */
#include "tests/import/expect.h"

#define OGMO(layers) "{'ogmoVersion':'3.4.0','width':24,'height':16,'layers':[" layers "]}"
#define LAYER(name, rest) "{'name':'" name "','gridCellWidth':8,'gridCellHeight':8," rest "}"
#define WALLS LAYER("walls", "'data':[0,-1,-1,-1,-1,2]")

TEST(every_form_of_ogmo_cells_gives_the_same_tiles)
{
    static const char *const forms[] = {
        "'data':[0,-1,-1,-1,-1,2]",
        "'data2D':[[0,-1,-1],[-1,-1,2]]",
        "'dataCoords':[[0,0],[-1],[-1],[-1],[-1],[2,0]]",
        "'dataCoords2D':[[[0,0],[-1],[-1]],[[-1],[-1],[2,0]]]",
        "'grid':['1','0','0','0','0','a']",
        "'grid2D':[['1','0','0'],['0','0','2']]",
    };
    for (int i = 0; i < COUNT_OF(forms); i++)
        expect_tiles(textf(OGMO(LAYER("any", "%s")), forms[i]), WITH(.rule.layers = NAMES("any")),
                     "#../..#");
    assert_string_equal(last.format, "ogmo");
    expect_point(last.source.frame.x_step, 8, 0);
}

TEST(ogmo_rules_pick_layers_and_values)
{
    const char *level = OGMO(WALLS "," LAYER("floor", "'data':[5,5,6,5,5,5]"));
    expect_error(level, NULL, "--layer walls  (every value)\n  --values 0");
    expect_tiles(level, WITH(.rule.layers = NAMES("walls")), "#../..#");
    assert_int_equal(last.warnings.count, 0);
    expect_tiles(level, WITH(VALUES({2, 2})), ".../..#");
    const import_rule second = {NAMES("floor"), .values = LIST_OF(import_range, {6, 6})};
    expect_tiles(level, WITH(.rule = {NAMES("walls"), .next = &second}), "#.#/..#");

    const char *two = OGMO(LAYER("walls", "'data':[0,-1,-1,-1,-1,0]") "," LAYER(
        "tree colliders", "'data':[-1,1,-1,-1,-1,-1]"));
    expect_error(two, NULL, "--layer walls --layer 'tree colliders'");
    const import_names both = NAMES("walls", "tree colliders");
    const import_rule ones = {both, .values = LIST_OF(import_range, {1, 1})};
    expect_tiles(two, WITH(.rule = {both, .values = LIST_OF(import_range, {0, 0}), .next = &ones}),
                 "##./..#");
    assert_int_equal(last.warnings.count, 0);
}

TEST(the_first_character_of_an_ogmo_legend_is_empty)
{
    expect_tiles(OGMO(LAYER("a", "'_eid':'103','grid':['.','#','.','.','.','#']")), NULL,
                 ".#./..#");
    expect_tiles(OGMO(LAYER("a", "'_eid':'103','grid2D':[['.','0','.'],['.','.','.']]")), NULL,
                 ".#./...");
    expect_error(OGMO(LAYER("a", "'grid':['.','#','.','.','.','#']")),
                 WITH(.rule.layers = NAMES("a")), "says which character is empty");
}

TEST(missing_ogmo_cells_are_empty)
{
    static const char *const forms[] = {
        "'grid2D':[['0','1','0'],['0','0']]", "'data2D':[[-1,4],[null,-1,-1]]",
        "'dataCoords2D':[[[-1],[0,0]]]", "'gridCellsX':3,'grid':['0','1']"};
    for (int i = 0; i < COUNT_OF(forms); i++)
        expect_tiles(textf(OGMO(LAYER("a", "%s")), forms[i]), NULL, ".#./...");
    expect_error(OGMO(LAYER("a", "'data2D':[[0,0,0,0],[0,0]]")), NULL, "does not hold the 3 x 2");
}

TEST(the_finest_ogmo_layer_sets_the_tiles)
{
    expect_tiles(OGMO(WALLS ",{'name':'big','gridCellWidth':16,'gridCellHeight':16,'offsetX':8,"
                            "'grid':['1']}"),
                 WITH(.rule.layers = NAMES("walls", "big")), "###/.##");
}

TEST(ogmo_entities_are_walls_or_doors)
{
    const char *level = OGMO(WALLS "," LAYER(
        "things", "'entities':[{'name':'gate','id':4,'x':16,'y':0,'width':16,'height':8,"
                  "'rotation':1.5707963267948966}]"));
    expect_tiles(level, WITH(.rule.layers = NAMES("things", "walls")), "##./.##");
    expect_said("taken as radians");
    assert_true(try_text(level, WITH(VALUES({0, 2}), .door_layers = NAMES("things"))));
    assert_string_equal(last_doors(), "gate_4 1 0 1 2");

    /* Here the project gives the size, the origin and the unit of angles. */
    assert_true(try_file(MAPS "levels/room.json", WITH(.door_layers = NAMES("Doors"))));
    assert_string_equal(last_doors(), "gate 3 2 1 1; back door 4 1 1 1");
    assert_int_equal(last.files.count, 2);
    assert_int_equal(last.warnings.count, 0);
}

TEST(ogmo_faults_name_the_layer)
{
    expect_error(OGMO(LAYER("a", "'data':[0,0]")), NULL, "layer 'a': the data does not hold");
    expect_error(OGMO(LAYER("a", "'data':[0,0,0,0,0.5,0]")), NULL, "the cell (1, 1) is neither");
    expect_error(OGMO(LAYER("a", "'dataCoords':[[0,0],[-1],[-1],[-1],[-1],[-1]]")),
                 WITH(VALUES({0, 0})), "--values takes IDs");
    expect_error(OGMO(""), NULL, "no tile or grid layer");
}

/* The items are 0 but for the second and the last, which have `byte` first. */
static const char *npy_tiles(int version, const char *type, const char *order, const char *shape,
                             size_t item_bytes, char byte, const import_options *options)
{
    char file[256] = "\x93NUMPY";
    const size_t start = version == 1 ? 10 : 12, data = 128;
    file[6] = (char)version;
    file[8] = (char)(data - start);
    snprintf(file + start, data - start, "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }",
             type, order, shape);
    file[data + item_bytes] = file[data + 5 * item_bytes] = byte;
    try_bytes(file, data + 6 * item_bytes, options);
    return last_tiles();
}

TEST(numpy_arrays_of_every_type_and_order)
{
    static const char *const types[] = {"|b1", "|u1", "|i1", "<i2", ">u2",
                                        "<u4", ">i4", "<i8", ">u8"};
    for (int i = 0; i < COUNT_OF(types); i++) {
        const size_t bytes = (size_t)(types[i][2] - '0');
        assert_string_equal(npy_tiles(1 + i % 3, types[i], "False", "(2, 3)", bytes, -1, NULL),
                            ".#./..#");
        assert_string_equal(npy_tiles(1, types[i], "True", "(2, 3)", bytes, 1, NULL), ".../#.#");
    }
    assert_string_equal(npy_tiles(1, "|i1", "False", "(1, 6)", 1, -1, WITH(VALUES({-1, -1}))),
                        ".#...#");
    assert_string_equal(npy_tiles(1, ">u2", "False", "(1, 6)", 2, 1, WITH(VALUES({256, 256}))),
                        ".#...#");
}

TEST(numpy_faults_name_the_cause)
{
    static const char *const faults[][3] = {
        {"<f8", "(2, 3)", "astype(int)"},
        {"|u1", "(6,)", "has 1 dimension"},
        {"|u1", "(1, 2, 3)", "with the shape (1, 2, 3)"},
        {"|u1", "(3, 3)", "truncated"},
        {"|u1", "(2, 2)", "more data"},
        {"|u1", "(2, 99999999999999999999)", "32768"},
        {"|u1", "2", "no readable 'shape'"},
    };
    for (int i = 0; i < COUNT_OF(faults); i++) {
        npy_tiles(1, faults[i][0], "False", faults[i][1], 1, 1, NULL);
        expect_said(faults[i][2]);
    }
}

TEST(other_files_are_refused_by_name)
{
    static const char *const files[][2] = {
        {"[gd_scene load_steps=2 format=3]\n", "scene, which only Godot reads; bake it there"},
        {"; made by hand\n[gd_resource type='TileSet']", "a Godot resource"},
        {"RSRC", "a binary Godot scene"},
        {"{'maps':[{'fileName':'a.tmx','x':16,'y':0}],'type':'world'}", "a.tmx  (at 16,0)"},
        {"{'patterns':[{'regexp':'a'}]}", "a Tiled world"},
        {"{'tilesetId':1,'width':1,'height':1,'data':[0]}", "an RPG Maker map"},
        {"\x04\x08o:\x0DRPG::Map", "an RPG Maker map"},
        {"{'ogmoVersion':'3.4.0','levelPaths':[],'layers':[]}", "an Ogmo project"},
        {"<level width='8'></level>", "an Ogmo 2 level"},
        {"<!DOCTYPE html>\n<html><br></html>", "no known format: it starts with <html>"},
        {"[section]\nkey=1", "no known format"},
        {"[[0,1],[1,0]]", "write its rows as CSV"},
        {"{\\rtf1 hello}", "no known format"},
        {"{'name':1}", "no known format"},
        {"Dear reader,\nthis is a letter, and no map.\n",
         "no known format: it starts with 'Dear reader,'"},
        {"0,(1),(1)\n(1),(1),0\n", ":1: unknown value '(1)' in column 2"},
        {"{'layers':[],}", "bad JSON at byte 14: a comma comes before"},
        {"{'layers':[1,\n]}", "a comma comes before"},
        {"{'layers':[tru", "truncated JSON"},
    };
    for (int i = 0; i < COUNT_OF(files); i++)
        expect_error(files[i][0], NULL, files[i][1]);
    assert_false(try_bytes("\177ELF\2\0", 6, NULL));
    expect_said("nor is it in a known binary format");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_ogmo_cells_gives_the_same_tiles),
        cmocka_unit_test(ogmo_rules_pick_layers_and_values),
        cmocka_unit_test(the_first_character_of_an_ogmo_legend_is_empty),
        cmocka_unit_test(missing_ogmo_cells_are_empty),
        cmocka_unit_test(the_finest_ogmo_layer_sets_the_tiles),
        cmocka_unit_test(ogmo_entities_are_walls_or_doors),
        cmocka_unit_test(ogmo_faults_name_the_layer),
        cmocka_unit_test(numpy_arrays_of_every_type_and_order),
        cmocka_unit_test(numpy_faults_name_the_cause),
        cmocka_unit_test(other_files_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
