/* PNG, Netpbm and ROS maps, and the frames that flags set. */
#define _POSIX_C_SOURCE 200809L
#include "tests/import/expect.h"

#include <png.h>
#include <unistd.h>

enum { WIDTH = 11, HEIGHT = 9 };

typedef struct png_form {
    int type, depth;
    bool interlaced;
    bool by_alpha; /* The pattern is in the transparency, and what shows is all white. */
} png_form;

static bool in_pattern(int x, int y)
{
    return (x * x + 3 * y) % 5 < 2;
}

static void fill_row(png_form form, int y, uint8_t *row)
{
    bool has_alpha = form.type & PNG_COLOR_MASK_ALPHA;
    int colours = form.type == PNG_COLOR_TYPE_RGB || form.type == PNG_COLOR_TYPE_RGBA ? 3 : 1;
    int full = (1 << form.depth) - 1, half = full / 2;
    for (int x = 0; x < WIDTH; x++) {
        for (int channel = 0; channel < colours + has_alpha; channel++) {
            int value = channel == colours ? full : half + !in_pattern(x, y);
            if (form.type == PNG_COLOR_TYPE_PALETTE)
                value = in_pattern(x, y);
            else if (form.by_alpha)
                value = in_pattern(x, y) ? full : 0;
            if (form.depth == 16)
                *row++ = (uint8_t)(value >> 8);
            *row++ = (uint8_t)value;
        }
    }
}

static bool try_png(png_form form, const import_options *options)
{
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_IHDR(png, info, WIDTH, HEIGHT, form.depth, form.type, form.interlaced, 0, 0);
    png_set_gAMA(png, info, 1.0);
    uint8_t dark = form.by_alpha ? 255 : 0;
    if (form.type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, (png_color[]){{255, 255, 255}, {dark, dark, dark}}, 2);
    if (form.by_alpha && !(form.type & PNG_COLOR_MASK_ALPHA))
        png_set_tRNS(png, info, (png_byte[]){0}, 1, &(png_color_16){0});

    uint8_t pixels[HEIGHT][8 * WIDTH], *rows[HEIGHT];
    for (int y = 0; y < HEIGHT; y++)
        fill_row(form, y, rows[y] = pixels[y]);
    png_set_rows(png, info, rows);
    png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
    bool done = try_bytes(bytes, size, options);
    free(bytes);
    return done;
}

TEST(png_of_every_depth_and_colour_type)
{
    static const png_form forms[] = {
        {.type = 0, 1}, {.type = 0, 2},  {.type = 0, 4},  {.type = 0, 8}, {.type = 0, 16},
        {.type = 2, 8}, {.type = 2, 16}, {.type = 3, 1},  {.type = 3, 2}, {.type = 3, 4},
        {.type = 3, 8}, {.type = 4, 8},  {.type = 4, 16}, {.type = 6, 8}, {.type = 6, 16}};
    for (int i = 0; i < 4 * COUNT_OF(forms); i++) {
        png_form form = {forms[i / 4].type, forms[i / 4].depth, i % 2, i / 2 % 2};
        assert_true(try_png(form, NULL));
        for (int tile = 0; tile < WIDTH * HEIGHT; tile++)
            assert_int_equal(last.source.tiles[tile], in_pattern(tile % WIDTH, tile / WIDTH));
        assert_int_equal(last_says("differ only in alpha"), form.by_alpha);

        assert_true(try_png(form, WITH(.channel = IMPORT_CHANNEL_ALPHA)));
        assert_int_equal(last_says("every tile is blocked"), !form.by_alpha);
    }
    assert_false(try_png(forms[0], WITH(.max_memory_bytes = 50)));
    expect_said("--max-memory");
}

#define expect_raw(bytes, tiles)                                                                   \
    (try_bytes(bytes, sizeof(bytes) - 1, NULL), assert_string_equal(last_tiles(), tiles))

TEST(netpbm_in_all_six_forms)
{
    expect_raw("P1 # c\n3 2\n01 0\n100", ".#./#..");
    expect_raw("P2\n# c\n3#c\n1 100\n50 49 100\n", ".#.");
    expect_raw("P3 2 1 255  0 255 0  255 0 255", ".#");
    expect_raw("P4 9 2\n\x80\xFF\x01\x00", "#.......#/.......#.");
    expect_raw("P5 3 1 255\n\n \xFF", "##.");
    expect_raw("P5 2 1 255\r\n\xFF\n", "#.");
    expect_raw("P5\r\n2 1\r\n255\r\n\xFF\x00", ".#");
    expect_raw("P5 2 1 65535 \x00\xFF\xFF\x00", "#.");
    expect_raw("P6 2 1 255\n\x00\x00\xFF\xFF\xFF\x00", "#.");
}

TEST(thresholds_and_channels)
{
    expect_tiles("P2 3 1 255 9 10 200", WITH(.threshold = 10), "#..");
    expect_tiles("P2 3 1 255 127 128 255", WITH(.invert = true), ".##");
    const char *colours = "P3 3 1 1  0 1 1  1 0 1  1 1 0";
    expect_tiles(colours, WITH(.channel = IMPORT_CHANNEL_RED), "#..");
    expect_tiles(colours, WITH(.channel = IMPORT_CHANNEL_GREEN), ".#.");
    expect_tiles(colours, WITH(.channel = IMPORT_CHANNEL_BLUE), "..#");
}

TEST(picture_faults_name_the_byte)
{
    expect_error("P5 4 4 255\nabc", NULL,
                 "byte 14: truncated: 4 x 4 pixels need a file of 27 bytes");
    expect_error("P5 1 1 255\nabcd", NULL, "more pixels than");
    expect_error("P2 2 1 9\n1\n10", NULL, ":3: byte 13: a pixel is above the maxval");
    expect_error("P2 2 1 9\n1", NULL, "truncated");
    expect_error("P2 2 1 0\n", NULL, "the maxval must be");
    expect_error("P5 99999 99999 255\n", NULL, "the limit is 1 to 32768");
    expect_error("\x89PNG\r\n\x1A\n", NULL, "byte 8: bad PNG: the file is truncated");
}

#define PLACE "resolution: 0.5\norigin: [1, 2, 0]\n"
#define THRESHOLDS(free) "free_thresh: " #free "\noccupied_thresh: 0.65\n"

/* `form` has a %s for the image's path. */
static const char *ros_picture(const char *form, const char *picture, const import_options *options)
{
    char path[] = "/tmp/enlsvg-ros-XXXXXX";
    int descriptor = mkstemp(path);
    assert_true(dprintf(descriptor, "%s", picture) > 0);
    close(descriptor);
    try_text(textf(form, path), options);
    unlink(path);
    return last_tiles();
}

static const char *ros_tiles(const char *settings, const char *greys, const import_options *options)
{
    char form[512], picture[64];
    snprintf(form, sizeof form, "image: %%s\n%s", settings);
    snprintf(picture, sizeof picture, "P2 3 1 255 %s", greys);
    return ros_picture(form, picture, options);
}

TEST(where_ros_1_and_nav2_differ_the_reading_that_frees_less_is_taken)
{
    const import_options *freeing = WITH(.unknown_is_free = true);
    /* Free by the mean alone, free by luma alone, and occupied by luma alone. */
    const char *colours = "P3 4 1 255  250 254 252  255 150 255  255 255 0  60 0 255";
    assert_string_equal(ros_picture("image: %s\n" PLACE THRESHOLDS(0.196), colours, NULL), ".###");
    expect_said("differ on whether 2 pixels are free");
    assert_string_equal(ros_picture("image: %s\n" PLACE THRESHOLDS(0.196), colours, freeing),
                        "...#");

    const char *raw = PLACE THRESHOLDS(0.196) "mode: raw\nnegate: 1";
    assert_string_equal(ros_tiles(raw, "255 155 0", NULL), "###");
    expect_said("only ROS 1 applies 'negate'");
    assert_string_equal(ros_tiles(raw, "255 155 0", freeing), ".#.");
}

TEST(ros_yaml_may_be_between_braces)
{
    static const char *const forms[] = {
        "{image: %s, resolution: 1, origin: [0, 0, 0], occupied_thresh: 0.6, free_thresh: 0.2}",
        "# a map\n--- {origin: [0, 0, 0], image: %s, resolution: 1,\n"
        " occupied_thresh: 0.6, free_thresh: 0.2}",
        "{'image': '%s', 'resolution': 1, 'origin': [0, 0, 0], 'occupied_thresh': 0.6,"
        " 'free_thresh': 0.2}"};
    for (int i = 0; i < COUNT_OF(forms); i++)
        assert_string_equal(ros_picture(forms[i], "P2 3 1 255 255 0 255", NULL), ".#.");
    expect_error("{image: a.pgm}", NULL, "a ROS map needs 'resolution'");
}

TEST(unexplored_space_is_blocked_or_warned_of)
{
    const import_options *freeing = WITH(.unknown_is_free = true);
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.196), "254 205 254", NULL), ".#.");
    expect_said("1 unknown pixels as blocked");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.25), "254 205 254", NULL), "...");
    expect_said("grey 205");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.196), "254 205 0", freeing), "..#");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.196), "254 205 0", WITH(.invert = true)),
                        "##.");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0), "255 254 0", NULL), ".##");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.2), "205 204 0", NULL), ".##");
    expect_said("exactly on free_thresh");
}

TEST(ros_modes_and_negation)
{
    const import_options *freeing = WITH(.unknown_is_free = true);
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.2) "negate: true", "0 128 255", freeing),
                        "..#");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.2) "negate: 1", "0 128 255", NULL), ".##");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.2) "mode: scale", "255 128 0", freeing),
                        ".##");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.2) "mode: raw", "0 100 255", freeing), ".#.");
    assert_string_equal(ros_tiles(PLACE THRESHOLDS(0.2) "mode: Raw", "19 20 255", NULL), ".##");
    assert_string_equal(
        ros_tiles("extra: {mode: [x]} # caf\xE9\n" PLACE THRESHOLDS(0.2), "255 0 255", NULL),
        ".#.");
}

TEST(ros_frames_start_at_the_bottom_left)
{
    const enlsvg_frame *frame = &last.source.frame;
    ros_tiles(PLACE THRESHOLDS(0.2), "0 0 255", NULL);
    expect_point(frame->origin, 1, 2.5);
    expect_point(frame->y_step, 0, -0.5);
    ros_tiles("resolution: 0.5\norigin:\n- 1\n- 2\n- 1.5707963267948966\n" THRESHOLDS(0.2),
              "0 0 255", NULL);
    expect_point(frame->origin, 0.5, 2);
    expect_point(frame->x_step, 0, 0.5);
    expect_point(frame->y_step, 0.5, 0);
    ros_tiles(PLACE THRESHOLDS(0.2), "0 0 255", WITH(.tile_size = {2, 2}));
    expect_point(frame->origin, 1, 4);
}

TEST(ros_faults_name_the_line)
{
    static const char *const faults[][2] = {
        {PLACE, "needs 'free_thresh'"},
        {"resolution: 0,05\n", ":2: 'resolution' has '0,05', which is not a number above 0"},
        {"resolution: [1]\n", ":2: 'resolution' needs a plain value"},
        {"resolution: 1\norigin: [1, 2]\n" THRESHOLDS(0.2), ":3: 'origin' needs three numbers"},
        {PLACE THRESHOLDS(25), ":4: 'free_thresh' has '25'"},
        {PLACE THRESHOLDS(0.7), "is above 'occupied_thresh'"},
        {PLACE THRESHOLDS(0.2) "mode: binary", "not trinary, scale or raw"},
        {PLACE PLACE, ":4: 'resolution' is given twice"},
        {"origin: [1, 2", "bad YAML"},
    };
    for (int i = 0; i < COUNT_OF(faults); i++) {
        ros_tiles(faults[i][0], "0 0 0", NULL);
        expect_said(faults[i][1]);
    }
    expect_error("\nimage: lost.pgm\n" PLACE THRESHOLDS(0.2), NULL, ":2: cannot read the image");
    expect_error("image: room.tmx\n" PLACE THRESHOLDS(0.2), NULL,
                 "room.tmx: the image is in an unknown format");
}

TEST(flags_set_the_frame_and_radii_follow_it)
{
    const enlsvg_frame *frame = &last.source.frame;
    bool exact;
    expect_tiles(".#\n..", WITH(.tile_size = {32, 16}, .has_origin = true, .origin = {5, -7}),
                 ".#/..");
    expect_point(frame->origin, 5, -7);
    expect_point(frame->x_step, 32, 0);
    assert_true(frame_radius_in_tiles(&last.source.frame, 8, ENLSVG_AGENT_SQUARE, &exact) == 0.5 &&
                !exact);

    expect_tiles(".#\n..", WITH(.tile_size = {4, 4}, .y_up = true), ".#/..");
    expect_point(frame->origin, 0, 8);
    expect_point(frame->y_step, 0, -4);
    assert_true(frame_radius_in_tiles(&last.source.frame, 1, ENLSVG_AGENT_SQUARE, &exact) == 0.25 &&
                exact);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_of_every_depth_and_colour_type),
        cmocka_unit_test(netpbm_in_all_six_forms),
        cmocka_unit_test(thresholds_and_channels),
        cmocka_unit_test(picture_faults_name_the_byte),
        cmocka_unit_test(unexplored_space_is_blocked_or_warned_of),
        cmocka_unit_test(where_ros_1_and_nav2_differ_the_reading_that_frees_less_is_taken),
        cmocka_unit_test(ros_yaml_may_be_between_braces),
        cmocka_unit_test(ros_modes_and_negation),
        cmocka_unit_test(ros_frames_start_at_the_bottom_left),
        cmocka_unit_test(ros_faults_name_the_line),
        cmocka_unit_test(flags_set_the_frame_and_radii_follow_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
