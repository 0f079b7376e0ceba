/* What Tiled passes a property on to, rules that add up, and when a layer may be guessed. */
#include "tests/import/tiled_text.h"

#define TILESET(attributes, body) "<tileset firstgid='1' " attributes ">" body "</tileset>"
#define TILE(id, body) "<tile id='" #id "'>" body "</tile>"
#define PROPERTIES(body) "<properties>" body "</properties>"
#define TYPED(name, type, value) "<property name='" name "' type='" type "' value='" value "'/>"
#define FLAG(name, value) PROPERTIES(TYPED(name, "bool", #value))
#define BODY(members)                                                                              \
    "<property name='body' type='class' propertytype='Body'>\n" members "</property>"
#define SHAPE "<objectgroup><object width='5' height='5'/></objectgroup>"
#define ROW(attributes, body, gids)                                                                \
    "<layer width='4' height='1' " attributes ">" body "<data encoding='csv'>" gids                \
    "</data></layer>"
#define OBJECTS(name, body) "<objectgroup name='" name "'>" body "</objectgroup>"
#define BOX(x, attributes, body)                                                                   \
    "<object x='" #x "' width='10' height='10' " attributes ">" body "</object>"
#define PROJECT MAPS "classes/game.tiled-project"

static const import_options rounded = {.outlines = IMPORT_OUTLINES_TILES};

static const char *map_of(const char *a, const char *b, const char *c)
{
    return textf(TMX(4, 1, "%s%s%s"), a, b, c);
}

#define expect_picks(map, wanted, tiles) expect_tiles(map, WITH(.rule.property = (wanted)), tiles)

TEST(the_nearest_holder_of_a_property_wins)
{
    const char *tiles = TILESET("", TILE(1, FLAG("c", false)));
    expect_picks(map_of(tiles, ROW("", FLAG("c", true), "1,2,0,0"), ROW("", "", "0,0,1,0")), "c",
                 "#...");
    expect_picks(
        map_of(TILESET("", FLAG("c", true) TILE(1, FLAG("c", false))), ROW("", "", "1,2,0,1"), ""),
        "c", "#..#");

    const char *group = "<group>" FLAG("c", true) "<group>" ROW("", FLAG("c", false), "1,0,0,0")
        OBJECTS("", BOX(10, "", "") BOX(20, "", FLAG("c", false))) "</group></group>";
    expect_picks(map_of(tiles, group, OBJECTS("", BOX(30, "", ""))), "c", ".#..");
    expect_picks(TMJ(4, 1,
                     "'layers':[{'type':'group','properties':[{'name':'c','value':true}],'layers':"
                     "[{'type':'tilelayer','width':4,'height':1,'data':[0,0,1,0]}]}]"),
                 "c", "..#.");
    expect_picks(map_of(ROW("class='Rock'", "", "1,0,0,0"), ROW("", "", "0,1,0,0"), ""),
                 "class=Rock", "#...");
}

TEST(classes_have_defaults_in_the_project)
{
    assert_true(try_file(MAPS "classes/levels/quarry.tmx", WITH(.rule.property = "solid")));
    assert_string_equal(last_tiles(), "#..#");
    assert_string_equal(last.files.items[1], MAPS "classes/levels/../game.tiled-project");

    const import_options *solid = WITH(.rule.property = "solid", .tiled_project_path = PROJECT);
    expect_tiles(
        map_of(ROW("class='Rock'", "", "1,0,0,0"), OBJECTS("", BOX(10, "type='Rock'", "")), ""),
        solid, "#...");
    expect_tiles(map_of(TILESET("class='Rock'", ""), ROW("", "", "0,1,0,0"), ""), solid, ".#..");

    expect_tiles(map_of(OBJECTS("", BOX(20, "type='Barrel'", "")), "", ""), solid, "..#.");

    const char *crates =
        OBJECTS("", BOX(0, "type='Crate'", "") BOX(10, "", PROPERTIES(BODY("")))
                        BOX(20, "type='Crate'", PROPERTIES(BODY(FLAG("solid", false)))));
    expect_tiles(map_of(crates, "", ""),
                 WITH(.rule.property = "body.solid", .tiled_project_path = PROJECT), "##..");
    expect_error(map_of(crates, "", ""), WITH(.rule.property = "hard"), "--tiled-project");
    expect_error(map_of(crates, "", ""), WITH(.tiled_project_path = "lost"), "lost: cannot read");
}

TEST(xml_and_json_agree_on_every_type)
{
    const char *forms[] = {
        TMX(4, 1,
            TILESET("",
                    TILE(0, PROPERTIES(
                                BODY(FLAG("solid", true)) TYPED("cost", "float", "2")
                                    TYPED("wall", "bool", "true") TYPED(
                                        "a.b", "string",
                                        "2") "<property name='tags' type='list'><item "
                                             "value='x'/><item type='int' value='3'/></property>"))
                        TILE(1, PROPERTIES(BODY(
                                    FLAG("solid", false)) "<property name='tags' type='list'/>")))
                ROW("", "", "1,2,3,0")),
        TMJ(4, 1,
            "'tilesets':[{'firstgid':1,'tiles':[{'id':0,'properties':["
            "{'name':'body','type':'class','value':{'solid':true}},{'name':'cost','value':2},"
            "{'name':'wall','value':true},{'name':'a.b','value':'2'},"
            "{'name':'tags','value':[{'value':'x'},{'value':3}]}]},{'id':1,'properties':["
            "{'name':'body','type':'class','value':{'solid':false}},{'name':'tags','value':[]}]}]}]"
            ","
            "'layers':[{'type':'tilelayer','width':4,'height':1,'data':[1,2,3,0]}]")};
    static const char *const first_only[] = {"body.solid", "cost=2.0", "wall=True", "wall=1",
                                             "a.b=2",      "tags",     "tags=x",    "tags=3.0"};
    for (int form = 0; form < COUNT_OF(forms); form++) {
        for (int i = 0; i < COUNT_OF(first_only); i++)
            expect_picks(forms[form], first_only[i], "#...");
        expect_picks(forms[form], "body.solid=false", ".#..");
        expect_picks(forms[form], "a.b=2.0", "....");
        expect_picks(forms[form], "body", "##..");
        expect_said("--property body.MEMBER");
        expect_error(forms[form], WITH(.rule.property = "solid"), "--property body.solid");
    }
}

TEST(what_any_rule_picks_blocks)
{
    const char *tiles = TILESET("", TILE(0, FLAG("c", true)));
    const char *map =
        map_of(tiles, ROW("name='Ground'", "", "1,2,2,3"), OBJECTS("Props", BOX(20, "", "")));
    const import_rule props = {.layers = NAMES("Props")}, idle = {.property = "c=false"};
    expect_tiles(map, WITH(.rule = {.layers = NAMES("Ground"), .property = "c", .next = &props}),
                 "#.#.");
    assert_int_equal(last.warnings.count, 0);
    expect_tiles(map, WITH(VALUES({3, 3}), .rule.next = &props, .invert = true), "##..");
    expect_tiles(map, WITH(.rule = {.property = "c", .next = &idle}), "#...");
    expect_said("rule 2 of those that --or joins blocks nothing");
    expect_error(map, WITH(.rule = {.property = "c", .next = &(import_rule){.shapes = true}}),
                 "no tile has a collision shape");

    const import_rule threes = {.values = &(import_range){3, 3}, .value_count = 1};
    expect_tiles("0,1,2,3", WITH(VALUES({1, 1}), .rule.next = &threes), ".#.#");
    expect_tiles("0123", WITH(VALUES({1, 1}), .rule.next = &threes), ".#.#");
}

TEST(a_guess_stops_only_for_what_would_add_walls)
{
    const char *walls = ROW("name='Walls'", "", "1,0,0,0");
    expect_error(map_of(walls, OBJECTS("my blocking props", BOX(10, "", "")), ""), NULL,
                 "choose with:\n  --layer Walls --layer 'my blocking props'  (");
    expect_said("\n  --layer 'my blocking props'  (objects)");

    const char *tiles = TILESET("", TILE(1, FLAG("collides", true)) TILE(2, SHAPE) TILE(
                                        3, FLAG("walkable", false)) "<tile id='4' type='Wall'/>");
    static const char *const flags[] = {"--property collides", "--shapes",
                                        "--property walkable=false", "--property class=Wall"};
    for (int i = 0; i < COUNT_OF(flags); i++) {
        char ground[128], wanted[64];
        snprintf(ground, sizeof ground, ROW("name='Ground'", "", "1,1,%d,1"), i + 2);
        snprintf(wanted, sizeof wanted, "  --layer Walls --or %s  (", flags[i]);
        expect_error(map_of(tiles, walls, ground), NULL, wanted);
        expect_tiles(map_of(tiles, walls, ground), WITH(VALUES({1, 1})), "#...");
        expect_tiles(map_of(tiles, walls, ground), WITH(.rule.layers = NAMES("Walls")), "#...");
        assert_int_equal(last.warnings.count, 0);
    }
    const char *harmless = ROW("name='Wall tops'", "", "2,0,0,0")
        ROW("name='Wall shadows'", "", "0,1,0,0") OBJECTS("Props", "<object template='lost.tx'/>");
    expect_tiles(map_of(tiles, walls, harmless), NULL, "#...");
    assert_int_equal(last.warnings.count, 0);
    assert_int_equal(last.files.count, 0);

    const char *ground = ROW("name='Ground'", "", "1,2,0,0");
    expect_error(map_of(tiles, ground, ""), NULL, "--property collides  (that part)");
    expect_tiles(map_of(tiles, ground, ""), WITH(.rule.layers = NAMES("Ground")), "##..");
    assert_int_equal(last.warnings.count, 0);
    expect_error(map_of(tiles, ROW("name='Ground'", "", "3,0,0,0"), ""), NULL,
                 "--shapes  (that part)");
    expect_tiles(map_of(tiles, ROW("name='Ground'", "", "2,0,0,0"), ""), NULL, "#...");
}

TEST(properties_that_limit_movement_stop_a_guess)
{
    static const char *const cases[][2] = {
        {TYPED("enter_from", "string", ""), "--property enter_from=  ("},
        {TYPED("exit_from", "string", "up"), "--property exit_from  ("},
        {TYPED("canWalk", "bool", "false"), "--property canWalk=false  ("},
        {TYPED("passable", "int", "0"), "--property passable=0  ("},
        {TYPED("not_walkable", "bool", "true"), "--property not_walkable  ("},
        {TYPED("canWalk", "bool", "true") TYPED("on_enter", "string", "sound"), NULL},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char tiles[512];
        snprintf(tiles, sizeof tiles, TILESET("", TILE(1, PROPERTIES("%s"))), cases[i][0]);
        const char *map = map_of(tiles, OBJECTS("Collisions", BOX(0, "", "")),
                                 ROW("name='Ground'", "", "1,1,2,1"));
        if (cases[i][1])
            expect_error(map, NULL, cases[i][1]);
        else
            expect_tiles(map, NULL, "#...");
    }
}

TEST(layers_that_may_block_stop_a_guess)
{
    const char *walls = ROW("name='Walls'", "", "1,0,0,0"),
               *trees = ROW("name='Trees'", "", "0,2,0,0");
    expect_error(map_of(walls, trees, ""), NULL, "--layer Walls --layer Trees  (");
    expect_tiles(map_of(ROW("name='Collision'", "", "1,0,0,0"), trees, ""), NULL, "#...");
    expect_error(map_of(walls, OBJECTS("Things", BOX(10, "name='wall'", "")), ""), NULL,
                 "--layer Walls --layer Things  (");
    expect_error(map_of(walls, "<imagelayer name='collision'/>", ""), NULL, "no flag takes them");

    /* --values does not say which layer. */
    expect_tiles(map_of(walls, trees, ""), WITH(VALUES({1, 1})), "#...");
    expect_error(map_of(walls, trees, ""), WITH(VALUES({1, 2})), "--layer Walls --layer Trees  (");
}

TEST(what_a_rule_covers_is_not_left_out_in_silence)
{
    expect_tiles(
        map_of("<group name='g'><imagelayer name='hill'/>", ROW("", "", "1,0,0,0"), "</group>"),
        WITH(.rule.layers = NAMES("g")), "#...");
    expect_said("left out the image layer 'g/hill'");
    expect_tiles(map_of(OBJECTS("o", BOX(35, "", "") BOX(40, "", "")), "", ""), &rounded, "...#");
    expect_said("left out 1 object outside the map");
    expect_tiles(
        TMX_WITH("infinite='1'",
                 "<layer><data encoding='csv'><chunk x='0' y='0' width='2' height='1'>1,1"
                 "</chunk></data></layer>" OBJECTS("Walls", BOX(15, "", "") BOX(50, "", ""))),
        &rounded, ".#");
    expect_said("1 object outside the map, which is the box round the chunks");
    expect_said("the part of 1 object");

    const char *map = map_of(TILESET("", TILE(0, SHAPE)), ROW("", "", "1,0,0,0"),
                             OBJECTS("o", "<object template='lost.tx'/>"));
    expect_tiles(map, ROUNDED(.rule.shapes = true), "#...");
    expect_said("1 object that cannot be read");
    expect_error(map, WITH(.rule = {.layers = NAMES("o"), .shapes = true}), "lost.tx");
}

TEST(a_name_that_cannot_be_typed_is_not_suggested)
{
    expect_error(map_of(ROW("", "", "1,0,0,0"), ROW("name='--a'", "", "1,0,0,0"), ""), NULL,
                 "--layer=--a  (tiles)");
    expect_said("rename it");
}

#define TARGETS "<object id='8' x='25' y='5'/><object id='9' x='35' y='5'/>"
#define PORTAL(name, members)                                                                      \
    "<property name='" name                                                                        \
    "' type='class' propertytype='Portal'>" PROPERTIES(members) "</property>"

static void expect_link(uint32_t link, double to_x, double cost)
{
    expect_point(last.source.links[link].from, 0.5, 0.5);
    expect_point(last.source.links[link].to, to_x, 0.5);
    assert_true(last.source.links[link].cost == cost);
}

TEST(a_reference_may_be_a_member_of_a_class)
{
    const char *portals = OBJECTS(
        "Links",
        BOX(0, "",
            PROPERTIES(TYPED("cost", "int", "7")
                           PORTAL("a", TYPED("to", "object", "8") TYPED("cost", "int", "2"))
                               PORTAL("b", PORTAL("next", TYPED("to", "object", "9"))))) TARGETS);
    assert_true(
        try_text(map_of(ROW("", "", "0,1,0,0"), portals, ""), WITH(.link_layers = NAMES("Links"))));
    assert_int_equal(last.source.link_count, 2);
    expect_link(0, 2.5, 2);
    expect_link(1, 3.5, 7);

    /* JSON does not say which members are references, but the project does. */
    const char *json =
        TMJ(4, 1,
            "'layers':[{'type':'tilelayer','width':4,'height':1,'data':[0,1,0,0]},"
            "{'type':'objectgroup','name':'Links','objects':[{'id':8,'x':25,'y':5},{'id':9,'x':35,'"
            "y':5},"
            "{'x':5,'y':5,'properties':[{'name':'a','type':'class','propertytype':'Portal',"
            "'value':{'cost':8,'to':9}}]}]}]");
    assert_true(try_text(json, WITH(.link_layers = NAMES("Links"), .tiled_project_path = PROJECT)));
    assert_int_equal(last.source.link_count, 1);
    expect_link(0, 3.5, 8);
    assert_true(try_text(json, WITH(.link_layers = NAMES("Links"))));
    expect_said("no project gives the types of its class 'Portal'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_nearest_holder_of_a_property_wins),
        cmocka_unit_test(classes_have_defaults_in_the_project),
        cmocka_unit_test(xml_and_json_agree_on_every_type),
        cmocka_unit_test(what_any_rule_picks_blocks),
        cmocka_unit_test(a_guess_stops_only_for_what_would_add_walls),
        cmocka_unit_test(properties_that_limit_movement_stop_a_guess),
        cmocka_unit_test(layers_that_may_block_stop_a_guess),
        cmocka_unit_test(what_a_rule_covers_is_not_left_out_in_silence),
        cmocka_unit_test(a_name_that_cannot_be_typed_is_not_suggested),
        cmocka_unit_test(a_reference_may_be_a_member_of_a_class),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
