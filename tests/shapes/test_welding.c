/* The rounding of a file's coordinates changes no region, at any angle. */
#include "enlsvg_bake.h"
#include "tests/support/opened.h"

#include <math.h>

enum { FLOOR = ENLSVG_SHAPE_FLOOR, WALL = ENLSVG_SHAPE_WALL, LINE = ENLSVG_SHAPE_LINE, DOOR };
enum { MOST_PIECES = 4, ANGLES = 120 };

/* A rectangle, or a line between two of its corners. A piece that `moves` is shifted by the gap. */
typedef struct piece {
    uint32_t kind;
    double left, top, right, bottom;
    enlsvg_point moves;
} piece;

/* From (1, 5) to (19, 5): whether there is a way if the pieces touch. A gap gives the opposite. */
typedef struct plan {
    const char *name;
    bool is_joined;
    piece pieces[MOST_PIECES];
} plan;

#define ROOM                                                                                       \
    {                                                                                              \
        FLOOR, 0, 0, 20, 10,                                                                       \
        {                                                                                          \
            0, 0                                                                                   \
        }                                                                                          \
    }

static const plan plans[] = {
    {"a corridor", true, {{FLOOR, 0, 0, 10, 10, {0, 0}}, {FLOOR, 10, 4, 20, 6, {1, 0}}}},
    {"staggered floors", true, {{FLOOR, 0, 0, 10, 7, {0, 0}}, {FLOOR, 10, 3, 20, 10, {1, 0}}}},
    {"floors face to face", true, {{FLOOR, 0, 0, 10, 10, {0, 0}}, {FLOOR, 10, 0, 20, 10, {1, 0}}}},
    {"a wall on the floor's edge", false, {ROOM, {WALL, 9, 0, 11, 11, {0, 1}}}},
    {"walls end to end", false, {ROOM, {WALL, 8, -1, 12, 5, {0, 0}}, {WALL, 9, 5, 10, 11, {0, 1}}}},
    {"corner to corner",
     false,
     {ROOM, {WALL, 8, -1, 10, 5, {0, 0}}, {WALL, 10, 5, 12, 11, {1, 1}}}},
    {"a fence on the floor's edge", false, {ROOM, {LINE, 9, 0, 12, 11, {0, 1}}}},
    {"a fence on a fence",
     false,
     {ROOM, {LINE, 7, -1, 13, 7, {0, 0}}, {LINE, 10, 3, 7, 11, {-1, 1}}}},
    {"a door between walls",
     false,
     {ROOM,
      {WALL, 9, -1, 11, 4, {0, -1}},
      {WALL, 9, 6, 11, 11, {0, 0}},
      {DOOR, 10, 4, 10, 6, {0, 0}}}}};

typedef struct writing {
    double scale, offset;
    int decimals; /* 0 for 32-bit floats. */
    double gap;   /* Clearly wider than the error, before the scale. */
    double tile;  /* In the world's units, with the default grid; or 0 for the finest. */
} writing;

static const writing writings[] = {
    {1, 0, 3, 0.005, 0},       {1, 5e6, 3, 0.005, 0},   {0.05, 0, 3, 0.1, 0},
    {100, 0, 3, 0.00005, 0},   {1, 0, 6, 0.0002, 0},    {1, 0, 0, 0.0002, 0},
    {1, 3000, 0, 0.005, 0},    {100, 1e5, 0, 0.001, 0}, {0.0001, 0, 0, 0.001, 0},
    {0.0001, 50, 8, 0.005, 0}, {1, 0, 3, 0.03, 1},      {16, 0, 3, 0.03, 16},
    {1, 0, 3, 0.005, 0.05},    {1, 0, 0, 0.03, 1}};

/* In tiles. `jitter` stands for another order of arithmetic, which may tip the rounding. */
static enlsvg_point place(const writing *w, double angle, double x, double y, double jitter)
{
    double world[2] = {(x * cos(angle) - y * sin(angle)) * w->scale + w->offset,
                       (x * sin(angle) + y * cos(angle)) * w->scale + w->offset};
    for (int axis = 0; axis < 2; axis++) {
        const double unit = pow(10, w->decimals);
        world[axis] = w->decimals
                          ? round(world[axis] * unit + (w->decimals == 3 ? jitter : 0)) / unit
                          : (float)world[axis];
        world[axis] /= w->tile != 0 ? w->tile : 1;
    }
    return (enlsvg_point){world[0], world[1]};
}

static opened *bake(const plan *p, const writing *w, double angle, double gap)
{
    const double tile = w->tile != 0 ? w->tile : 1;
    enlsvg_point points[MOST_PIECES][4];
    enlsvg_shape shapes[MOST_PIECES];
    enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                 .shapes = shapes,
                                 .frame = {.x_step.x = tile, .y_step.y = tile},
                                 .grid_step = w->tile != 0 ? 0 : ENLSVG_FINEST_STEP};
    source.min_x = source.min_y = (int32_t)floor((w->offset - 25 * w->scale) / tile);
    source.width = source.height = (uint32_t)(50 * w->scale / tile) + 2;
    for (const piece *at = p->pieces; at < p->pieces + MOST_PIECES && at->right != 0; at++) {
        const uint32_t index = source.shape_count++, is_line = at->kind >= LINE;
        const enlsvg_point corners[] = {{at->left, at->top},
                                        {at->right, is_line ? at->bottom : at->top},
                                        {at->right, at->bottom},
                                        {at->left, at->bottom}};
        for (int i = 0; i < 4; i++)
            points[index][i] = place(w, angle, corners[i].x + gap * at->moves.x,
                                     corners[i].y + gap * at->moves.y, index % 2 ? 0.02 : -0.02);
        shapes[index] = (enlsvg_shape){is_line ? LINE : at->kind, is_line ? 2 : 4, points[index],
                                       .door = at->kind == DOOR ? "door" : NULL};
    }
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    const enlsvg_bake_options options = {
        .struct_bytes = sizeof options, .compression = ENLSVG_COMPRESS_NONE, .jobs = 1};
    assert_status(enlsvg_bake(&source, &options, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    enlsvg_bake_free(&result);
    assert_status(enlsvg_set_doors(o->query, (uint8_t[]){1}, 1), ENLSVG_OK);
    return o;
}

static void check_plans(bool has_gap)
{
    for (const plan *p = plans; p < plans + COUNT_OF(plans); p++)
        for (const writing *w = writings; w < writings + COUNT_OF(writings); w++)
            for (int turn = 0; turn < ANGLES; turn++) {
                const double angle = turn * 0.0523;
                opened *o = bake(p, w, angle, has_gap ? w->gap : 0);
                const enlsvg_status status = enlsvg_same_region(o->query, place(w, angle, 1, 5, 0),
                                                                place(w, angle, 19, 5, 0));
                if (status != (p->is_joined != has_gap ? ENLSVG_OK : ENLSVG_UNREACHABLE) ||
                    (p->is_joined && !has_gap && o->info.regions != 1))
                    fail_msg("%s, writing %d, turn %d: %s, %u regions", p->name,
                             (int)(w - writings), turn, enlsvg_status_name(status),
                             o->info.regions);
                opened_free(o);
            }
}

TEST(what_touches_still_touches)
{
    check_plans(false);
}

TEST(a_gap_that_is_drawn_stays)
{
    check_plans(true);
}

/* A fence stops a rounding error short of a blocked tile, and of the map's edge. */
TEST(shapes_move_to_tiles_and_tiles_stay)
{
    const uint8_t tiles[3 * 20] = {1, 1, 1};
    const enlsvg_point fence[] = {{1.26, 1.02}, {1.74, 2.98}};
    const enlsvg_shape shape = {.kind = LINE, 2, fence};
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = 20,
                                       .height = 3,
                                       .tiles = tiles,
                                       .frame = {.x_step.x = 0.05, .y_step.y = 0.05},
                                       .shapes = &shape,
                                       .shape_count = 1};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    assert_status(enlsvg_bake(&source, NULL, &result), ENLSVG_OK);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_int_equal(o->info.regions, 2);
    assert_status(enlsvg_line_of_sight(o->query, (enlsvg_point){0, 1}, (enlsvg_point){1.2, 1}),
                  ENLSVG_OK);
    opened_free(o);
    enlsvg_bake_free(&result);
}

TEST(a_sliver_that_is_welded_to_its_own_hole_still_blocks)
{
    for (int is_mirrored = 0; is_mirrored < 2; is_mirrored++) {
        const enlsvg_point steps[] = {{511.5, 511.75}, {320, 320},     {319, 319}, {384, 384},
                                      {320, 192},      {192.5, 192.5}, {577, 767}, {258, 192}};
        enlsvg_point points[COUNT_OF(steps)];
        for (int i = 0; i < COUNT_OF(steps); i++)
            points[i] = is_mirrored ? (enlsvg_point){steps[i].y / 256, steps[i].x / 256}
                                    : (enlsvg_point){steps[i].x / 256, steps[i].y / 256};
        const enlsvg_shape shape = {.kind = WALL, 6, points, 2, .ring_sizes = (uint32_t[]){3, 3}};
        const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                           .width = 3,
                                           .height = 3,
                                           .shapes = &shape,
                                           .shape_count = 1};
        enlsvg_bake_result result = {.struct_bytes = sizeof result};
        assert_status(enlsvg_bake(&source, NULL, &result), ENLSVG_OK);
        opened *o = opened_new(result.bytes, result.size_bytes, 0);
        assert_status(enlsvg_line_of_sight(o->query, points[6], points[7]), ENLSVG_OBSTRUCTED);
        opened_free(o);
        enlsvg_bake_free(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_touches_still_touches),
        cmocka_unit_test(a_gap_that_is_drawn_stays),
        cmocka_unit_test(shapes_move_to_tiles_and_tiles_stay),
        cmocka_unit_test(a_sliver_that_is_welded_to_its_own_hole_still_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
