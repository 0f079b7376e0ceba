/* LDtk projects. */
#include "tests/import/expect.h"

#define GRID(name, size, columns, rows, more)                                                      \
    "{'__identifier':'" name "','__type':'IntGrid','__gridSize':" #size ",'__cWid':" #columns      \
    ",'__cHei':" #rows "," more "}"
#define WALLS(cells) GRID("Walls", 8, 2, 1, "'intGridCsv':[" cells "]")
#define LEVEL(name, x, y, layers)                                                                  \
    "{'identifier':'" name "','worldX':" #x ",'worldY':" #y                                        \
    ",'pxWid':16,'pxHei':8,'layerInstances':[" layers "]}"
#define PROJECT(members, levels) "{'jsonVersion':'1.5.3'," members "\n'levels':[" levels "]}"
#define WORLD(name, layout, levels)                                                                \
    "{'identifier':'" name "','worldLayout':'" layout "','levels':[" levels "]}"

#define THREE_LEVELS                                                                               \
    PROJECT("", LEVEL("A", 0, 0, WALLS("0,1")) "," LEVEL("B", -16, 0, WALLS("2,0")) "," LEVEL(     \
                    "C", 0, -8, WALLS("0,0")))

TEST(one_level_keeps_its_own_coordinates)
{
    expect_tiles(THREE_LEVELS, WITH(.levels = NAMES("B")), "#.");
    assert_int_equal(last.source.min_x, 0);
    expect_point(last.source.frame.origin, -16, 0);
    expect_point(last.source.frame.x_step, 8, 0);
    expect_error(THREE_LEVELS, NULL, "--level C  (level)\n  --all-levels");
    expect_error(THREE_LEVELS, WITH(.levels = NAMES("D")), "no level is named 'D'");
}

TEST(joined_levels_take_the_worlds_and_the_gaps_are_blocked)
{
    expect_tiles(THREE_LEVELS, WITH(.all_levels = true, VALUES({1, 2})), "##../#..#");
    assert_int_equal(last.source.min_x, -2);
    assert_int_equal(last.source.min_y, -1);
    expect_point(last.source.frame.origin, 0, 0);
    expect_tiles(THREE_LEVELS, WITH(.all_levels = true, VALUES({1, 2}), .invert = true),
                 "####/.##.");
    expect_tiles(THREE_LEVELS, WITH(.levels = NAMES("B", "A"), VALUES({2, 2})), "#...");
    expect_error(PROJECT("", LEVEL("A", 0, 0, WALLS("0,1")) "," LEVEL("B", 20, 0, WALLS("0,1"))),
                 WITH(.all_levels = true), "'B' is off the 8-pixel grid");
}

TEST(worlds_and_linear_layouts)
{
#define PAIR LEVEL("A", -1, -1, WALLS("1,0")) "," LEVEL("B", -1, -1, WALLS("0,1"))
    const char *project = PROJECT("'worlds':[" WORLD("Wide", "LinearHorizontal", PAIR) "," WORLD(
                                      "Tall", "LinearVertical", PAIR) "],",
                                  "");
    expect_tiles(project, WITH(.levels = NAMES("Wide")), "#..#");
    expect_tiles(project, WITH(.levels = NAMES("Tall")), "#./.#");
    expect_tiles(project, WITH(.levels = NAMES("Tall/B")), ".#");
    expect_point(last.source.frame.origin, 0, 0);
    expect_tiles(project, WITH(.levels = NAMES("Wide/A", "Wide/B")), "#..#");
    expect_said("end to end from (0, 0), left to right");
    expect_error(project, NULL, "--level Wide  (that world's levels as one map)");
    expect_error(project, WITH(.levels = NAMES("B")), "--level Tall/B");
    expect_error(project, WITH(.all_levels = true), "in different worlds");
}

TEST(the_finest_layer_sets_the_tiles)
{
    const char *project =
        PROJECT("", LEVEL("A", 0, 0,
                          WALLS("0,1") "," GRID("Mud", 4, 4, 2, "'intGridCsv':[0,0,0,0,1,0,0,0]")));
    expect_tiles(project, NULL, ".#");
    expect_said("'Walls' for its name");
    expect_tiles(project, WITH(.rule.layers = NAMES("Walls", "Mud")), "..##/#.##");
    expect_tiles(PROJECT("", LEVEL("A", 8, 0,
                                   GRID("a", 8, 2, 1, "'__pxTotalOffsetX':3,'intGridCsv':[0,1]"))),
                 NULL, ".#");
    expect_point(last.source.frame.origin, 11, 0);
}

#define AT_DEPTH(depth, name, x)                                                                   \
    "{'identifier':'" name "','worldDepth':" #depth ",'worldX':" #x                                \
    ",'pxWid':16,'pxHei':8,'layerInstances':[" WALLS("0,1") "]}"

TEST(only_joins_that_work_are_suggested)
{
    const char *project =
        PROJECT("", AT_DEPTH(0, "A", 0) "," AT_DEPTH(0, "B", 16) "," AT_DEPTH(-1, "Cellar", 0));
    expect_error(project, NULL, "--all-levels --depth -1  (");
    assert_false(last_says("--all-levels  ("));
    expect_error(project, WITH(.all_levels = true), "pick with --depth");
    expect_tiles(project, WITH(.all_levels = true, .has_depth = true), ".#.#");
    expect_tiles(project, WITH(.has_depth = true, .depth = -1), ".#");
    expect_error(project, WITH(.has_depth = true, .depth = 2), "no level is at the depth 2");

    expect_error(PROJECT("", AT_DEPTH(0, "A", 0) "," AT_DEPTH(0, "B", 20)), NULL, "--level B");
    assert_false(last_says("--all-levels"));
    expect_tiles(PROJECT("'worldLayout':'Free',", LEVEL("A", -1, -1, WALLS("0,1"))), NULL, ".#");
    expect_point(last.source.frame.origin, -1, -1);
}

#define ROW(name, more) GRID(name, 8, 4, 1, more)

TEST(rules_add_up_and_a_guess_must_be_sure)
{
    const char *project = PROJECT(
        "'defs':{'layers':[{'identifier':'Terrain','intGridValues':[{'value':1,'identifier':'grass'"
        "},{'value':2,'identifier':'stone_wall'}]}]},",
        LEVEL(
            "A", 0, 0,
            ROW("Walls", "'intGridCsv':[1,0,0,0]") "," ROW(
                "Terrain",
                "'intGridCsv':[0,1,2,0]") "," ROW("Tree_obstacles",
                                                  "'__pxTotalOffsetX':8,'intGridCsv':[0,0,1,3]")));
    expect_error(project, NULL,
                 "  --layer Walls --layer Tree_obstacles --or --layer Terrain --values 2");

    const import_rule second = {
        .layers = NAMES("Terrain"), .values = &(import_range){2, 2}, .value_count = 1};
    expect_tiles(project, WITH(.rule = {.layers = NAMES("Walls"), .next = &second}), "#.#.");
    assert_int_equal(last.warnings.count, 0);
    expect_tiles(project, WITH(.rule.layers = NAMES("Walls"), .rule.next = &second, VALUES({5, 5})),
                 "..#.");
    expect_said("rule 1 of those that --or joins blocks nothing");
    expect_tiles(project, WITH(.rule.layers = NAMES("Walls", "Tree_obstacles")), "#..#");
    expect_said("moves some of its cells off the map");
    expect_said("took every value of layer 'Tree_obstacles'");
}

TEST(values_and_the_old_sparse_form)
{
    const char *project =
        PROJECT("'defs':{'layers':[{'identifier':'a','intGridValues':[{'identifier':'wall'},{'"
                "identifier':'ladder'}]}]},",
                LEVEL("A", 0, 0,
                      GRID("a", 8, 2, 2, "'intGrid':[{'coordId':1,'v':0},{'coordId':2,'v':1}]")));
    expect_error(project, NULL,
                 "--layer a  (every value)\n  --values 1  (wall)\n  --values 2  (ladder)");
    expect_tiles(project, WITH(.rule.layers = NAMES("a")), ".#/#.");
    assert_int_equal(last.warnings.count, 0);
    expect_tiles(project, WITH(VALUES({1, 1})), ".#/..");
    assert_int_equal(last.warnings.count, 0);
}

TEST(entities_as_doors)
{
    const char *project = PROJECT(
        "'defs':{'entities':[{'uid':5,'identifier':'Gate','width':6,'height':8,'pivotX':0.5,'"
        "pivotY':1},{'identifier':'Trap'}]},",
        LEVEL("A", 64, 0,
              WALLS("0,0") ",{'__identifier':'Things','__type':'Entities','entityInstances':["
                           "{'__identifier':'Gate','defUid':5,'px':[12,8]},"
                           "{'__identifier':'Hero','px':[4,0],'width':8,'height':8}]}"));
    try_text(project, ROUNDED(.door_layers = NAMES("Things")));
    assert_string_equal(last_doors(), "Gate_1_0 1 0 1 1; Hero_0_0 0 0 2 1");
    try_text(project, ROUNDED(.door_layers = NAMES("Things/Gate")));
    assert_string_equal(last_doors(), "Gate_1_0 1 0 1 1");
    assert_true(try_text(project, WITH(.door_layers = NAMES("Trap"))));
    expect_said("found no entity");
    expect_error(project, WITH(.door_layers = NAMES("Walls")), "--door-layer Things/Gate");
}

TEST(faults_name_the_line)
{
    expect_error(PROJECT("", LEVEL("A", 0, 0, "\n" WALLS("0,1,0"))), NULL,
                 ":3: layer 'Walls': the data holds 3 cells, but its size is 2 x 1");
    expect_error(PROJECT("", LEVEL("A", 0, 0, WALLS("0,null"))), NULL,
                 "item 2 is not a whole number");
    expect_error(PROJECT("", LEVEL("A", 0, 0, GRID("a", 8, 2, 1, "'intGrid':[{'coordId':2}]"))),
                 NULL, "the cell 2 is outside");
    expect_error(PROJECT("", LEVEL("A", 0, 0, GRID("a", 8, 99999, 1, "'intGrid':[]"))), NULL,
                 "the limit");
    expect_tiles(PROJECT("", LEVEL("A", 0, 0, WALLS("0.0,1.0"))), NULL, ".#");
    expect_error(PROJECT("", LEVEL("A", 0, 0, WALLS("0.5,1"))), NULL, "item 1 is not a whole");
    expect_error(
        PROJECT("", LEVEL("A", 0, 0,
                          WALLS("0,0") ",{'__identifier':'E','__type':'Entities','entityInstances':"
                                       "[{'__identifier':'Gate','px':[0,0],'__pivot':[null,0]}]}")),
        WITH(.door_layers = NAMES("E")), "'__pivot' is not a pair of numbers");
    expect_error(PROJECT("", LEVEL("A", 0, 0, "")), NULL, "there is no IntGrid layer");
    expect_error(PROJECT("", ""), NULL, "there is no level");
    expect_error(PROJECT("", "{'pxWid':8,'pxHei':8,'externalRelPath':'lost.ldtkl'}"), NULL,
                 ":2: cannot read the level '" MAPS "lost.ldtkl'");
}

TEST(values_and_entities_are_judged_by_their_names)
{
    const char *project =
        PROJECT("'defs':{'layers':[{'identifier':'Walls','intGridValues':[{'identifier':'wall'},"
                "{'identifier':'solid_rock'},{'identifier':'ladder'}]}]},",
                LEVEL("A", 0, 0, WALLS("%s") "%s"));
    const char *things = ",{'__identifier':'Things','__type':'Entities','entityInstances':["
                         "{'__identifier':'Obstacle','px':[8,0]}]}";
    expect_tiles(textf(project, "1,2", ""), NULL, "##");
    expect_error(textf(project, "0,3", ""), NULL, "--values 3  (ladder)");
    expect_error(textf(project, "1,0", things), NULL,
                 "the entities of layer 'Things' look like walls");
    expect_tiles(textf(project, "1,0", things), WITH(.door_layers = NAMES("Things/Obstacle")),
                 "#.");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_level_keeps_its_own_coordinates),
        cmocka_unit_test(joined_levels_take_the_worlds_and_the_gaps_are_blocked),
        cmocka_unit_test(worlds_and_linear_layouts),
        cmocka_unit_test(the_finest_layer_sets_the_tiles),
        cmocka_unit_test(only_joins_that_work_are_suggested),
        cmocka_unit_test(rules_add_up_and_a_guess_must_be_sure),
        cmocka_unit_test(values_and_the_old_sparse_form),
        cmocka_unit_test(entities_as_doors),
        cmocka_unit_test(faults_name_the_line),
        cmocka_unit_test(values_and_entities_are_judged_by_their_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
