/* One room in every format, and those files as people save them, cut them and damage them. */
#define _POSIX_C_SOURCE 200809L
#include "lib/import/text/text.h"
#include "tests/import/expect.h"

#include <unistd.h>

#define ROOM_DOORS "gate 3 2 1 1; back door 4 1 1 1"

static const struct {
    const char *path, *format;
    size_t file_count;
} rooms[] = {
    {MAPS "room.map", "movingai", 1},      {MAPS "room.txt", "grid", 1},
    {MAPS "room.csv", "grid", 1},          {MAPS "room.pgm", "netpbm", 1},
    {MAPS "room.yaml", "ros", 2},          {MAPS "room.tmx", "tiled", 2},
    {MAPS "room.tmj", "tiled", 2},         {MAPS "room.ldtk", "ldtk", 2},
    {MAPS "levels/Room.ldtkl", "ldtk", 1}, {MAPS "levels/room.json", "ogmo", 2},
    {MAPS "room.png", "png", 1},           {MAPS "room.npy", "npy", 1},
};
enum { TEXT_ROOM_COUNT = COUNT_OF(rooms) - 2 };

static text_file load(const char *path)
{
    text_file file;
    assert_true(text_read_bytes(path, UINT32_MAX, &file));
    return file;
}

TEST(every_format_gives_the_room_with_no_flags)
{
    for (int i = 0; i < COUNT_OF(rooms); i++) {
        try_file(rooms[i].path, NULL);
        assert_string_equal(last_tiles(), ROOM);
        assert_string_equal(last.format, rooms[i].format);
        assert_int_equal(last.files.count, rooms[i].file_count);
        assert_string_equal(last.files.items[0], rooms[i].path);
        assert_int_equal(last.warnings.count, 0);
    }
}

/* `width` is the bytes of a character, negative for big-endian. */
static size_t encode(const char *text, int width, bool mark, const char *line_end, uint8_t *out)
{
    size_t size = 0, bytes = (size_t)abs(width);
    for (const char *c = mark ? "\xEF\xBB\xBF" : ""; *c && width == 1; c++)
        out[size++] = (uint8_t)*c;
    for (size_t i = 0; i < bytes && mark && width != 1; i++)
        out[size++] = (uint8_t)(0xFEFF >> 8 * (width < 0 ? bytes - 1 - i : i));
    for (; *text; text++)
        for (const char *c = *text == '\n' ? line_end : (char[]){*text, 0}; *c; c++)
            for (size_t i = 0; i < bytes; i++)
                out[size++] = i == (width < 0 ? bytes - 1 : 0) ? (uint8_t)*c : 0;
    return size;
}

TEST(encodings_and_line_ends_change_nothing)
{
    static const int widths[] = {1, 2, -2};
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\n\n", " \r\n\r\n", "\r\r\n"};
    static uint8_t bytes[1 << 15];
    for (int i = 0; i < TEXT_ROOM_COUNT; i++) {
        text_file file = load(rooms[i].path);
        for (int k = 0; k < 2 * COUNT_OF(widths) * COUNT_OF(line_ends); k++) {
            const char *text = textf("%s%s", k % 4 < 2 ? "" : "\n", file.bytes);
            const int width = widths[k / 2 % COUNT_OF(widths)];
            size_t size = encode(text, width, k % 2 || width != 1,
                                 line_ends[k / 2 / COUNT_OF(widths)], bytes);
            try_bytes(bytes, size, NULL);
            assert_string_equal(last_tiles(), ROOM);
        }
        free(file.bytes);
    }
}

TEST(wide_text_keeps_characters_past_ascii)
{
    static const char utf16[] = "\xFF\xFE\xE9\0\xAC\x20\x3D\xD8\xAA\xDE";
    text_file file = {copy_of(utf16, sizeof utf16), sizeof utf16 - 1};
    size_t offset;
    assert_null(text_decode(&file, &offset));
    assert_string_equal(file.bytes, "\xC3\xA9\xE2\x82\xAC\xF0\x9F\x9A\xAA");
    free(file.bytes);

    assert_false(try_bytes(utf16, 5, NULL));
    expect_said("damaged or truncated");
    assert_false(try_bytes(utf16, 8, NULL));
    expect_said("damaged or truncated");
    assert_false(try_bytes(".\0.\0", 4, NULL));
    expect_said("UTF-16 with a byte-order mark");
    assert_false(try_bytes("..\0.", 4, NULL));
    expect_said("byte 2: a NUL byte");
    expect_error("\xFF\xD8\xFF\xE0", NULL, "a JPEG picture");
    assert_false(try_file(MAPS "absent", NULL));
    expect_said("absent: cannot read the file: No such file");
    assert_false(try_file(MAPS "room.tmx", WITH(.max_memory_bytes = 100)));
    expect_said("--max-memory");
}

/* A grid with no header cannot know that it was cut; every other format must notice. */
TEST(a_cut_file_is_refused_or_has_lost_nothing)
{
    for (int i = 0; i < COUNT_OF(rooms); i++) {
        text_file file = load(rooms[i].path);
        for (size_t size = 0; size < file.size; size++) {
            if (!try_bytes(file.bytes, size, NULL))
                expect_said(MAPS);
            else if (strcmp(last.format, "grid") != 0)
                assert_string_equal(last_tiles(), ROOM);
        }
        free(file.bytes);
    }
}

TEST(any_altered_byte_gives_a_map_or_a_message)
{
    for (int i = 0; i < COUNT_OF(rooms); i++) {
        text_file file = load(rooms[i].path);
        for (size_t at = 0; at < file.size; at++) {
            char old = file.bytes[at];
            for (const char *c = "9-\"\xFF"; *c; c++) {
                file.bytes[at] = *c;
                if (try_bytes(file.bytes, file.size, WITH(.door_layers = NAMES("Doors"))))
                    assert_true(strlen(last_tiles()) > 0);
                else
                    expect_said(MAPS);
            }
            file.bytes[at] = old;
        }
        free(file.bytes);
    }
}

TEST(every_source_of_doors_gives_the_same_doors)
{
    try_file(MAPS "room.txt", WITH(.doors_path = MAPS "room.doors"));
    assert_string_equal(last_doors(), ROOM_DOORS);
    assert_string_equal(last.files.items[1], MAPS "room.doors");
    for (int i = 0; i < COUNT_OF(rooms); i++) {
        if (strcmp(rooms[i].format, "tiled") != 0 && strcmp(rooms[i].format, "ldtk") != 0)
            continue;
        try_file(rooms[i].path, ROUNDED(.door_layers = NAMES("Doors")));
        assert_string_equal(last_doors(), ROOM_DOORS);
        assert_string_equal(last_tiles(), ROOM);
    }
}

static const char *doors_from(const char *text)
{
    char path[] = "/tmp/enlsvg-doors-XXXXXX";
    int descriptor = mkstemp(path);
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
    close(descriptor);
    try_file(MAPS "room.txt", WITH(.doors_path = path));
    unlink(path);
    return last_doors();
}

TEST(door_files_as_people_write_them)
{
    assert_string_equal(
        doors_from("\xEF\xBB\xBFName;X;Y;W;H\r\ngate;3;2;1;1\r\n;;;;\r\n\"back door\";4;1;1;1;"),
        ROOM_DOORS);
    assert_string_equal(doors_from("\tgate, 3, 2, 1, 1 # north\n\n#off\nback door\t4 1 1 1"),
                        ROOM_DOORS);
    assert_string_equal(doors_from("cell #2 -5 1 7 99\n7 2 2 1 1"), "cell #2 0 1 2 3; 7 2 2 1 1");
    doors_from("stuck 0 0 6 1");
    expect_said("'stuck' lies on blocked tiles");
    doors_from("cafe\xCC\x81 1 1 1 1");
    expect_said("has an accent as a character of its own");
    doors_from("# none\n");
    expect_said("lists no door");
}

TEST(door_columns_go_by_their_headings)
{
    static const char *const tables[] = {
        "name,x,y,height,width\nmy gate,1,0,3,2",
        "name,x,y,w,h\nmy gate,1.0,0.0,2.0,3e0",
        "sep=;\nmy gate;1,0;0,0;2,0;3,0",
        "sep=|\nH|W|Row|Column|Door|Note\n3|2|0|1|my gate|a # b",
        ",id,Door Name,X (tiles),Y (tiles),Width,Height\n0,7,my gate,1,0,2,3",
        "x y name h w\n1 0 my gate 3 2 # north",
        "# NAME X Y H W\nmy gate 1 0 3 2",
    };
    for (int i = 0; i < COUNT_OF(tables); i++)
        assert_string_equal(doors_from(tables[i]), "my gate 1 0 2 3");
}

TEST(door_file_faults_name_the_line)
{
    static const char *const faults[][2] = {
        {"a 1 1 1 1\nb 1 1 1", ":2: expected NAME X Y W H"},
        {"1 1 1 1", ":1: expected NAME X Y W H"},
        {"a 1.5 1 1 1", "in whole tiles"},
        {"a 1 1 1 99999999999", "H is '99999999999'"},
        {"a 1 1 0 1", "a width and height of 1 or more"},
        {"a 6 0 1 1", "outside the map, which is 6 x 4 tiles from (0, 0)"},
        {"a,1,1,1,1\n#DIV/0!,1,1,1,1", ":2: the name '#DIV/0!' is a spreadsheet's error"},
        {"x,y,w,h,name\n#DIV/0!,1,1,1,a", ":2: X is '#DIV/0!'"},
        {"a;1;1;1.000;1", "may start decimals or group thousands"},
        {"name,x,y,x2,y2\na,1,1,2,2", ":1: no heading in 'name,x,y,x2,y2' stands for W"},
        {"name,x,y,w,width,h\na,1,1,1,2,1", "'w' and 'width' could both be W"},
        {"gate\na 1 1 1 1", ":1: no heading in 'gate'"},
        {"Tor;x;y;Breite;Tiefe\nmy gate;1;0;2;3", "stands for NAME"},
        {"gate 2 2 1 1 1", "a name that ends in a number needs quotes"},
        {"\"a,b\" 1 1 1 1", "holds a comma"},
        {"t\xFCr 1 1 1 1", "is not UTF-8"},
    };
    for (int i = 0; i < COUNT_OF(faults); i++) {
        doors_from(faults[i][0]);
        expect_said(faults[i][1]);
    }
    doors_from(textf("%0256d 1 1 1 1", 0));
    expect_said("longer than 255 bytes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_gives_the_room_with_no_flags),
        cmocka_unit_test(encodings_and_line_ends_change_nothing),
        cmocka_unit_test(wide_text_keeps_characters_past_ascii),
        cmocka_unit_test(a_cut_file_is_refused_or_has_lost_nothing),
        cmocka_unit_test(any_altered_byte_gives_a_map_or_a_message),
        cmocka_unit_test(every_source_of_doors_gives_the_same_doors),
        cmocka_unit_test(door_files_as_people_write_them),
        cmocka_unit_test(door_columns_go_by_their_headings),
        cmocka_unit_test(door_file_faults_name_the_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
