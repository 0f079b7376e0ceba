/* Staggered and hexagonal Tiled maps. */
#include "tests/import/baked.h"

#define HEXAGONS "orientation='hexagonal' tilewidth='12' tileheight='10' hexsidelength='6' "
#define DIAMONDS "orientation='staggered' tilewidth='16' tileheight='8' "

enum { COLUMNS = 7, ROWS = 6 };

/* Where the cell (0, 0) has its centre, the steps to others, and the shift of every other line. */
typedef struct layout {
    const char *attributes;
    enlsvg_point centre, step, shift;
    double area;
} layout;

static const layout layouts[] = {
    {HEXAGONS "staggeraxis='y'", {6, 5}, {12, 8}, {6, 0}, 96},
    {HEXAGONS "staggeraxis='x'", {6, 5}, {9, 10}, {0, 5}, 90},
    {DIAMONDS "staggeraxis='y' hexsidelength='3'", {8, 4}, {16, 4}, {8, 0}, 64},
    {DIAMONDS "staggeraxis='x'", {8, 4}, {8, 8}, {0, 4}, 64},
    {"orientation='hexagonal' tilewidth='13' tileheight='11' hexsidelength='6'",
     {6, 5},
     {12, 8},
     {6, 0},
     96},
};

static void check_cells(const layout *grid, bool is_even, bool is_infinite, bool inverts,
                        uint32_t seed)
{
    bool is_picked[ROWS * COLUMNS];
    char csv[2 * ROWS * COLUMNS];
    int free_count = 0;
    for (size_t i = 0; i < (size_t)ROWS * COLUMNS; i++) {
        seed = seed * 1664525U + 1013904223U;
        is_picked[i] = seed >> 24 < 100;
        free_count += is_picked[i] == inverts;
        csv[2 * i] = is_picked[i] ? '1' : '0';
        csv[2 * i + 1] = ',';
    }
    csv[sizeof csv - 1] = '\0';
    const int first = is_infinite ? -3 : 0;
    expect_area(
        textf("<map %s staggerindex='%s' width='7' height='6' infinite='%d'><layer width='7' "
              "height='6'><data encoding='csv'>%s%s%s</data></layer></map>",
              grid->attributes, is_even ? "even" : "odd", is_infinite,
              is_infinite ? "<chunk x='-3' y='-3' width='7' height='6'>" : "", csv,
              is_infinite ? "</chunk>" : ""),
        WITH(.invert = inverts), free_count * grid->area, 0);

    for (int i = 0; i < ROWS * COLUMNS; i++) {
        const int x = first + i % COLUMNS, y = first + i / COLUMNS;
        const int shifted = ((grid->shift.x > 0 ? y : x) % 2 != 0) != is_even;
        assert_int_equal(baked_is_free(grid->centre.x + x * grid->step.x + shifted * grid->shift.x,
                                       grid->centre.y + y * grid->step.y + shifted * grid->shift.y),
                         is_picked[i] == inverts);
    }
}

TEST(every_cell_is_where_tiled_draws_it)
{
    for (uint32_t i = 0; i < 32 * COUNT_OF(layouts); i++)
        check_cells(&layouts[i / 32], i & 1, i & 2, i & 4, i * 2654435761U);
}

static const char *three_rows(const char *grid, const char *layer, const char *cells,
                              const char *more)
{
    return textf("<map %s width='3' height='3'>%s<layer name='Walls' width='3' height='3' %s>"
                 "<data encoding='csv'>%s</data></layer></map>",
                 grid, more, layer, cells);
}

#define ACROSS "0,1,0,0,1,0,0,1,0"
#define MIDDLE "0,0,0,0,1,0,0,0,0"

TEST(no_path_slips_between_cells_or_round_the_edge)
{
    assert_int_equal(bake_text(three_rows(HEXAGONS, "", ACROSS, ""), NULL)->info.regions, 2);
    expect_said("a tile is 1 pixel");
    assert_int_equal(last.source.width, 42);
    assert_int_equal(last.source.height, 26);
    assert_int_equal(
        bake_text(three_rows(HEXAGONS, "", ACROSS, ""), WITH(.tile_size = {7, 7}))->info.regions,
        2);
    expect_point(last.source.frame.x_step, 7, 0);
    assert_int_equal(last.source.width, 6);
    assert_int_equal(
        bake_text(three_rows(HEXAGONS, "offsetx='0.3'", ACROSS, ""), WITH(.invert = true))
            ->info.regions,
        1);
}

TEST(offsets_and_objects_are_in_pixels)
{
    expect_area(three_rows(HEXAGONS, "offsetx='-6'", MIDDLE, ""), NULL, 8 * 96, 0);
    assert_true(!baked_is_free(13, 13) && baked_is_free(25, 13));
    expect_area(three_rows(HEXAGONS, "offsetx='-6'", MIDDLE, ""), WITH(.tile_size = {2, 2}), 8 * 24,
                0);
    assert_true(!baked_is_free(6.5, 6.5) && baked_is_free(12.5, 6.5));

    const char *things = "<objectgroup name='Things'><object x='10' y='10' width='5' height='2.5'/>"
                         "<object gid='1' x='18' y='18' width='12' height='10'/></objectgroup>";
    expect_area(three_rows(HEXAGONS, "", MIDDLE, things), WITH(.rule.layers = NAMES("Things")),
                8 * 96 - 12.5, 0);
    assert_true(!baked_is_free(24, 13) && !baked_is_free(11, 11));
    assert_int_equal(
        bake_text(three_rows(HEXAGONS, "", MIDDLE, things), WITH(.door_layers = NAMES("Things")))
            ->info.doors,
        2);
}

TEST(hexagons_turn_by_sixths)
{
    /* A spot 4 pixels to the right of the picture's centre, which is at (24, 13). */
    const char *tileset = "<tileset firstgid='1'><tile id='0'><objectgroup><object x='9.5' y='4.5' "
                          "width='1' height='1'/></objectgroup></tile></tileset>";
    const struct {
        uint32_t flips;
        double x, y;
    } turns[] = {
        {0, 4, 0}, {0x20000000U, 2, 3.46}, {0x10000000U, -2, 3.46}, {0xA0000000U, -2, -3.46}};
    for (int i = 0; i < COUNT_OF(turns); i++) {
        char cells[64];
        snprintf(cells, sizeof cells, "0,0,0,0,%u,0,0,0,0", 1 | turns[i].flips);
        expect_area(three_rows(HEXAGONS, "", cells, tileset), WITH(.rule.shapes = true), 9 * 96 - 1,
                    0.02);
        assert_false(baked_is_free(24 + turns[i].x, 13 + turns[i].y));
    }
}

TEST(a_wide_map_has_larger_tiles)
{
    expect_area(
        three_rows("orientation='staggered' tilewidth='20000' tileheight='4'", "", MIDDLE, ""),
        NULL, 8 * 40000 / 16.0, 0);
    expect_said("a tile is 4 pixels");
}

TEST(warnings_and_faults)
{
    expect_area(three_rows(DIAMONDS, "", "1,1,1,1,1,1,1,1,1", ""), NULL, 0, 0);
    expect_said("every cell is blocked");
    expect_area(three_rows(DIAMONDS, "", "0,0,0,0,0,0,0,0,0", ""), NULL, 9 * 64, 0);
    expect_said("every cell is free");
    expect_error(three_rows(DIAMONDS "staggeraxis='z'", "", MIDDLE, ""), NULL,
                 ":1: 'staggeraxis' is 'z', not x or y");
    expect_error(
        three_rows("orientation='hexagonal' tilewidth='8' tileheight='8' hexsidelength='9'", "",
                   MIDDLE, ""),
        NULL, "'hexsidelength' is 9, not from 0 to the tile's height of 8");
    expect_error(three_rows("orientation='staggered' tilewidth='1' tileheight='8'", "", MIDDLE, ""),
                 NULL, "too small");
    expect_error(three_rows(DIAMONDS, "", MIDDLE, ""), WITH(.tile_size = {0.001, 0.001}),
                 "give a larger --tile-size");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_cell_is_where_tiled_draws_it),
        cmocka_unit_test(no_path_slips_between_cells_or_round_the_edge),
        cmocka_unit_test(offsets_and_objects_are_in_pixels),
        cmocka_unit_test(hexagons_turn_by_sixths),
        cmocka_unit_test(a_wide_map_has_larger_tiles),
        cmocka_unit_test(warnings_and_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
