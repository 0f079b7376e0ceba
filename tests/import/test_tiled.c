/* Tiled's tile layers: encodings, choices, filters, offsets and faults. */
#include "tests/import/tiled_text.h"

#include <zlib.h>
#include <zstd.h>

#define ROW(attributes, gids)                                                                      \
    "<layer width='4' height='1' " attributes "><data encoding='csv'>" gids "</data></layer>\n"
#define JSON_ROW(gids)                                                                             \
    "'layers':[{'type':'tilelayer','name':'a','width':4,'height':1,'data':[" gids "]}]"

static size_t pack(const char *compression, const uint8_t *bytes, size_t size, uint8_t *out,
                   size_t capacity)
{
    if (strcmp(compression, "zstd") == 0)
        return ZSTD_compress(out, capacity, bytes, size, 1);
    if (!*compression)
        return memcpy(out, bytes, size) ? size : 0;
    z_stream stream = {
        .next_in = (uint8_t *)bytes, .avail_in = size, .next_out = out, .avail_out = capacity};
    deflateInit2(&stream, 6, Z_DEFLATED, compression[0] == 'g' ? 31 : 15, 8, Z_DEFAULT_STRATEGY);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    deflateEnd(&stream);
    return stream.total_out;
}

/* A 100 x 50 map whose every seventh tile is set and flipped, less `cut` bytes of its data. */
static bool try_packed(bool json, const char *compression, size_t tile_count, size_t cut)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t *raw = zeroed(tile_count, 4), packed[21000] = {0};
    for (size_t i = 0; i < tile_count; i++) {
        raw[4 * i + 1] = i % 7 == 0 && i < 5000;
        raw[4 * i + 3] = 0xF0;
    }
    size_t size = pack(compression, raw, 4 * tile_count, packed, sizeof packed - 1) - cut,
           length = 0;
    free(raw);

    char text[29000] = "";
    for (size_t bit = 0; bit < 8 * size; bit += 6)
        text[length++] =
            digits[(packed[bit / 8] << 8 | packed[bit / 8 + 1]) >> (10 - bit % 8) & 63];
    while (length % 4)
        text[length++] = '=';
    return try_text(json ? textf(TMJ(100, 50,
                                     "'layers':[{'type':'tilelayer','width':100,'height':50,'"
                                     "encoding':'base64','compression':'%s','data':'%s'}]"),
                                 compression, text)
                         : textf(TMX(100, 50,
                                     "<layer width='100' height='50'><data encoding='base64' "
                                     "compression='%s'>\n %s\n</data></layer>"),
                                 compression, text),
                    WITH(VALUES({256, 256})));
}

TEST(every_compression_in_both_forms)
{
    static const char *const compressions[] = {"", "zlib", "gzip", "zstd"};
    for (int i = 0; i < 2 * COUNT_OF(compressions); i++) {
        const char *compression = compressions[i / 2];
        assert_true(try_packed(i % 2, compression, 5000, 0));
        for (int tile = 0; tile < 5000; tile++)
            assert_int_equal(last.source.tiles[tile], tile % 7 == 0);

        assert_false(try_packed(i % 2, compression, 5000, 3));
        expect_said("truncated");
        assert_false(try_packed(i % 2, compression, 4999, 0));
        expect_said("holds 4999 tiles, but its width and height make 5000");
        assert_false(try_packed(i % 2, compression, *compression ? 2000000 : 5001, 0));
        expect_said("more than the 5000 tiles");
    }
}

TEST(plain_encodings_and_flips)
{
    expect_tiles(TMX(4, 1, ROW("", "0,2147483649,\n 2147483648 ,7")), NULL, ".#.#");
    expect_tiles(TMJ(4, 1, JSON_ROW("0,2147483649,268435456,7")), NULL, ".#.#");
    expect_tiles(
        "<!DOCTYPE map SYSTEM 'map.dtd'>" TMX(
            2, 1, "<layer width='2' height='1'><data>\n<tile/>\n<tile gid='3'/>\n</data></layer>"),
        NULL, ".#");
    expect_tiles(
        "<?xml version='1.0' encoding='ISO-8859-1'?>" TMX(4, 1, ROW("name='\xE9'", "1,0,0,0")),
        WITH(.rule.layers = NAMES("\xC3\xA9")), "#...");
}

#define LAYERS                                                                                     \
    TMX(4, 1,                                                                                      \
        ROW("name='Ground'", "1,0,0,0") "<group name='a'>" ROW(                                    \
            "name='trees'",                                                                        \
            "0,1,0,0") "<group name='b'>" ROW("name='rocks' visible='0'",                          \
                                              "0,0,1,0") "</group></group>"                        \
                                                         "<group name='my c'>" ROW(                \
                                                             "name='trees'",                       \
                                                             "0,0,0,1") "</group><imagelayer "     \
                                                                        "name='sky'/>")

TEST(layers_by_name_path_and_group)
{
    expect_tiles(LAYERS, WITH(.rule.layers = NAMES("rocks")), "..#.");
    expect_tiles(LAYERS, WITH(.rule.layers = NAMES("a/b/rocks", "ground")), "#.#.");
    expect_tiles(LAYERS, WITH(.rule.layers = NAMES("a")), ".##.");
    expect_tiles(LAYERS, WITH(.rule.layers = NAMES("my c/trees"), .invert = true), "###.");
    expect_error(LAYERS, WITH(.rule.layers = NAMES("trees")),
                 "more than one layer is named 'trees'");
    assert_false(last_says("rocks"));
    expect_error(LAYERS, WITH(.rule.layers = NAMES("rock")), "no layer is named 'rock'");
    expect_error(LAYERS, NULL, "\n  --layer a/b/rocks  (tiles)\n  --layer 'my c/trees'  (tiles)");
}

TEST(only_an_obvious_layer_is_taken)
{
    static const char *const obvious[] = {"Collision", "COLLISIONS", "walls", "CollisionLayer",
                                          "obstacles_2"};
    static const char *const doubtful[] = {"Wall shadows", "wallpaper", "NoCollision", "Layer 1"};
#define TWO_LAYERS TMX(4, 1, ROW("name='%s'", "1,1,1,0") ROW("name='%s'", "0,1,0,0"))
    for (int i = 0; i < COUNT_OF(obvious); i++) {
        expect_tiles(textf(TWO_LAYERS, "Floor", obvious[i]), NULL, ".#..");
        expect_said(obvious[i]);
        expect_error(textf(TWO_LAYERS, "Solid", obvious[i]), NULL, "--layer Solid");
    }
    for (int i = 0; i < COUNT_OF(doubtful); i++)
        expect_error(textf(TWO_LAYERS, "Floor", doubtful[i]), NULL, "--layer Floor");
    expect_error(TMX(4, 1, ""), NULL, "there is no layer");
}

#define PROPERTY(id, attributes)                                                                   \
    "<tile id='" #id "'><properties><property " attributes "</properties></tile>"

TEST(filters_narrow_by_tileset)
{
    const char *map = TMX(
        4, 1,
        "<tileset firstgid='10' source='tiles\\stone.tsj'/><tileset "
        "firstgid='1'>" PROPERTY(0, "name='solid' type='bool' value='false'/>")
            PROPERTY(1, "name='solid'>rock</property>") "<tile "
                                                        "id='2'><objectgroup/></"
                                                        "tile>" PROPERTY(9, "name='solid'"
                                                                            " value='0'/"
                                                                            ">") "</"
                                                                                 "tileset"
                                                                                 ">" ROW("", "1,"
                                                                                             "2,"
                                                                                             "3,"
                                                                                             "107"
                                                                                             "374"
                                                                                             "183"
                                                                                             "4"));
    expect_tiles(map, WITH(.rule.property = "solid"), ".#.#");
    expect_tiles(map, WITH(.rule.property = "solid=rock"), ".#..");
    expect_tiles(map, WITH(.rule.property = "solid=false"), "#...");
    expect_tiles(map, ROUNDED(.rule.shapes = true), "...#");
    expect_tiles(map, WITH(VALUES({1, 1}, {3, 10})), "#.##");
    expect_tiles(map, WITH(.rule.property = "solid", VALUES({1, 3})), ".#..");
    expect_error(map, WITH(.rule.property = "Solid"), "no tile or object has the property 'Solid'");
    expect_said("--property solid");
    expect_error(TMX(4, 1, ROW("", "1,1,1,1")), WITH(.rule.shapes = true),
                 "no tile has a collision shape");

    expect_tiles(TMX(4, 1,
                     "<tileset firstgid='1'><tile id='0' type='rock'/><tile id='1' "
                     "class='rock'/><tile id='2' type='sand'/></tileset>" ROW("", "1,2,3,4")),
                 WITH(.rule.property = "class=rock"), "##..");

    const char *old =
        TMJ(4, 1,
            "'tilesets':[{'firstgid':1,'tileproperties':{'0':{'c':true},'1':{'c':'false'}},"
            "'tiles':{'2':{'objectgroup':{'objects':[{}]}}}}]," JSON_ROW("1,2,3,0"));
    expect_tiles(old, WITH(.rule.property = "c"), "#...");
    expect_tiles(old, WITH(.rule.shapes = true), "..#.");
}

TEST(offsets_add_up_through_groups)
{
    expect_tiles(TMX(4, 1,
                     "<group offsetx='25' offsety='4'>" ROW("offsetx='-5' offsety='-4'",
                                                            "1,0,0,0") "</group>"),
                 NULL, "..#.");
    assert_int_equal(last.warnings.count, 0);
    expect_tiles(TMX(4, 1, ROW("offsetx='3'", "0,1,0,0")), WITH(.outlines = IMPORT_OUTLINES_TILES),
                 ".##.");
    expect_said("is offset by (0.3, 0) tiles");
    expect_tiles(TMX(4, 1, ROW("offsetx='-10'", "1,1,0,0")), NULL, "#...");
    expect_said("off the map");
    expect_tiles(TMX(4, 1, ROW("x='1'", "1,0,0,0")), NULL, ".#..");
}

#define INFINITE(body) TMX_WITH("infinite='1' width='9' height='9'", body)
#define CHUNKED(name, x, y, gids)                                                                  \
    "<layer name='" name "'><data encoding='csv'><chunk x='" #x "' y='" #y                         \
    "' width='2' height='1'>" gids "</chunk></data></layer>"

TEST(an_infinite_map_is_the_box_round_every_layers_chunks)
{
    expect_tiles(INFINITE(CHUNKED("walls", -4, -1, "0,1") CHUNKED(
                     "floor", -2, 0, "1,1") "<layer name='empty' width='9' height='9'><data "
                                            "encoding='csv'>\n</data></layer>"),
                 NULL, ".#../....");
    assert_int_equal(last.source.min_x, -4);
    assert_int_equal(last.source.min_y, -1);
    expect_point(last.source.frame.origin, 0, 0);
    expect_error(INFINITE("<objectgroup/>"), NULL, "has no size");
    expect_error(INFINITE(CHUNKED("walls", 0, 0, "0,1") CHUNKED("b", 40000, 0, "0,1")), NULL,
                 "40002 x 1");
    expect_error(INFINITE(CHUNKED("walls", 2000000000, 0, "0,1")), NULL, "reaches past the limit");
}

#define ORIENTED(attributes)                                                                       \
    "<map width='4' height='1' tilewidth='32' tileheight='16' " attributes                         \
    ">" ROW("", "0,1,0,0") "</map>"

TEST(orientations_and_their_frames)
{
    const enlsvg_frame *frame = &last.source.frame;
    expect_tiles(ORIENTED("orientation='orthogonal'"), NULL, ".#..");
    expect_point(frame->x_step, 32, 0);
    expect_point(frame->y_step, 0, 16);
    expect_tiles(ORIENTED("orientation='isometric'"), NULL, ".#..");
    expect_point(frame->origin, 16, 0);
    expect_point(frame->x_step, 16, 8);
    expect_point(frame->y_step, -16, 8);
    expect_tiles(ORIENTED("orientation='oblique' skewx='4'"), NULL, ".#..");
    expect_point(frame->y_step, 4, 16);
    expect_error(ORIENTED("orientation='round'"), NULL, "unknown orientation 'round'");
}

TEST(faults_name_the_line)
{
    expect_error(TMX(4, 1, ROW("name='a'", "0,\n0,\nx1,0")), NULL,
                 "inline:4: layer 'a': 'x1' is not a tile's number");
    expect_error(TMX(4, 1, ROW("", "0,0,0,4294967296")), NULL, "not a tile's number");
    expect_error(TMJ(4, 1, "'x':['{[\\'',{}],\n" JSON_ROW("0,-1,0,0") "\n"), NULL,
                 "inline:3: layer 'a': item 2");
    expect_error(TMX(5, 1, ROW("", "0,0,0,0")), NULL, "is 4 x 1 tiles, but the map is 5 x 1");
    expect_error(TMX(4, 1, "\n<tileset firstgid='1' source='lost.tsx'/>"), NULL,
                 "inline:3: cannot read the tileset '" MAPS "lost.tsx': No such file");
    expect_error(TMX(4, 1, "<tileset firstgid='1' source='tiles'/>"), NULL, "not a regular file");
    expect_error(TMX(4, 1, "<tileset firstgid='1' source='room.tmx'/>"), NULL, "is not a tileset");
    expect_error(TMX(wide, 1, ""), NULL, ":1: 'width' is 'wide', not a number");
    expect_error(
        TMX(4, 1,
            "<layer width='4' height='1'><data encoding='base64' compression='lz4'/></layer>"),
        NULL, "'lz4' is not zlib");
    expect_error("\n<map>\n<layer>", NULL, ":3: truncated XML");
    expect_error("<map>\n</mop>", NULL, ":2: bad XML");
    expect_error("{'layers':\n[", NULL, ":2: truncated JSON");
    expect_error("{'layers':[],}", NULL, ":1: bad JSON");
    expect_error("<svg/>", NULL, "it starts with <svg>");
    expect_error("{'name':1}", NULL, "holds no map of Tiled, LDtk, Ogmo or GeoJSON");
    expect_error("<tileset/>", NULL, "this is a Tiled tileset");
}

TEST(small_files_cannot_take_much)
{
    expect_error("<!DOCTYPE map [<!ENTITY a 'b'>]><map/>", NULL, "declares entities");
    expect_error(TMX(40000, 40000, ""), NULL, "the limit is 1 to 32768");
    expect_error(TMJ(4, 1, JSON_ROW("0,0,0,0")), WITH(.max_memory_bytes = 500),
                 "parsing the file needs");
    const char *deep = "<map>";
    for (int i = 0; i < 200; i++)
        deep = textf("%s<group>", deep);
    expect_error(deep, NULL, "nest past the limit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_compression_in_both_forms),
        cmocka_unit_test(plain_encodings_and_flips),
        cmocka_unit_test(layers_by_name_path_and_group),
        cmocka_unit_test(only_an_obvious_layer_is_taken),
        cmocka_unit_test(filters_narrow_by_tileset),
        cmocka_unit_test(offsets_add_up_through_groups),
        cmocka_unit_test(an_infinite_map_is_the_box_round_every_layers_chunks),
        cmocka_unit_test(orientations_and_their_frames),
        cmocka_unit_test(faults_name_the_line),
        cmocka_unit_test(small_files_cannot_take_much),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
