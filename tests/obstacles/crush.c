#include "tests/obstacles/crush.h"

#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"

enum { SLOTS = 12, POINTS = 6 };

typedef enum edit_kind { ADD, ADD_GATE, REMOVE, DIG, FILL, ROLL_BACK, EDIT_KINDS } edit_kind;

/* About (1, 1), on the grid or between its points; now and then one lies very far off. */
static size_t take_polygon(input *in, enlsvg_point *points)
{
    const int form = take(in), spread = 4 << (form & 3);
    const size_t count = 3 + (form >> 2) % (POINTS - 2);
    for (size_t i = 0; i < count; i++) {
        const int x = take(in), y = take(in);
        const double step = x == 255 ? 7000 : 1.0 / 256, rest = form & 64 ? (x + y) % 7 / 7.0 : 0;
        points[i] = (enlsvg_point){1 + (x % spread - spread / 2.0 + rest) * step,
                                   1 + (y % spread - spread / 2.0 - rest) * step};
    }
    return count;
}

static opened *take_map(input *in)
{
    const int form = take(in);
    const uint8_t tiles[4] = {form & 1, 0, form & 2, form & 4};
    enlsvg_point points[2][POINTS];
    enlsvg_shape shapes[2] = {{.points = points[0]}, {.points = points[1], .door = "door"}};
    for (int i = 0; i < 2; i++)
        shapes[i].point_count = (uint32_t)take_polygon(in, points[i]);
    const enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                       .width = 2,
                                       .height = 2,
                                       .tiles = tiles,
                                       .shapes = shapes,
                                       .shape_count = take(in) % 3};
    const enlsvg_bake_options options = {.struct_bytes = sizeof options,
                                         .diagonal_gaps = form >> 3 & 1,
                                         .agent_radius =
                                             form & 16 ? (2 + 3 * (form >> 6)) / 256.0 : 0,
                                         .agent_shape = form >> 5 & 1,
                                         .compression = ENLSVG_COMPRESS_NONE,
                                         .diggable = 1,
                                         .jobs = 1};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    if (enlsvg_bake(&source, &options, &result) != ENLSVG_OK)
        return NULL;
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    enlsvg_bake_free(&result);
    return o;
}

static void take_edit(input *in, const world *w, enlsvg_obstacles *spare)
{
    const int choice = take(in), detail = choice / EDIT_KINDS;
    const edit_kind kind = choice % EDIT_KINDS;
    const uint64_t before = hash_set_mesh(w->set);
    enlsvg_obstacle_id ids[SLOTS];
    enlsvg_point points[POINTS];
    size_t count;
    if (kind == ROLL_BACK) {
        enlsvg_obstacles *to = detail % 2 ? spare : w->set, *from = detail % 2 ? w->set : spare;
        assert_status(enlsvg_copy_obstacles(to, from), ENLSVG_OK);
        assert_int_equal(hash_set_mesh(to), hash_set_mesh(from));
    } else if (kind == REMOVE) {
        assert_status(enlsvg_list_obstacles(w->set, ids, SLOTS, &count), ENLSVG_OK);
        if (count > 0)
            assert_status(enlsvg_remove_obstacle(w->set, ids[detail % count]), ENLSVG_OK);
    } else {
        count = take_polygon(in, points);
        const uint32_t mask = kind == ADD ? ENLSVG_MASK_ALL : detail % 8U;
        const enlsvg_status status = kind == DIG ? enlsvg_dig_polygon(w->set, points, count)
                                     : kind == FILL
                                         ? enlsvg_fill_polygon(w->set, points, count)
                                         : enlsvg_add_gate(w->set, points, count, mask, ids);
        assert_true(status == ENLSVG_OK || status == ENLSVG_FULL || status == ENLSVG_BAD_SHAPE);
        const bool is_taken_back = status == ENLSVG_OK && kind < REMOVE && detail > 32;
        if (is_taken_back)
            assert_status(enlsvg_remove_obstacle(w->set, ids[0]), ENLSVG_OK);
        if (is_taken_back || status != ENLSVG_OK)
            assert_int_equal(hash_set_mesh(w->set), before);
    }
}

void crush(input in)
{
    world w = {.opened = take_map(&in), .mask = 5};
    if (w.opened == NULL)
        return;
    w.room = (enlsvg_obstacles_room){.most_obstacles = SLOTS,
                                     .most_points = POINTS,
                                     .most_crossings = 1 + take(&in),
                                     .mask_bits = 3,
                                     .most_dug_corners = 1};
    w.set = clutter_new_set_for(&w.opened->map, w.room);
    enlsvg_obstacles *spare = clutter_new_set_for(&w.opened->map, w.room);
    while (in.next < in.end) {
        take_edit(&in, &w, spare);
        check_set_mesh(w.set);
    }
    world_check_no_trace(&w);
    free(spare);
    free(w.set);
    opened_free(w.opened);
}
