#include "tests/fields/ground.h"

#include "tests/support/generate.h"

enum { TRIANGLES = 4 };

static opened *bake(const scene *s, enlsvg_bake_options options, enlsvg_point (*corners)[3],
                    const enlsvg_bake_link *links, int link_count)
{
    static const char *const names[] = {"0", "1", "2"};
    enlsvg_door_rect rects[64];
    enlsvg_shape shapes[TRIANGLES];
    enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                 .width = s->width,
                                 .height = s->height,
                                 .min_x = s->min_x,
                                 .min_y = s->min_y,
                                 .tiles = s->tiles,
                                 .door_rects = rects,
                                 .door_rect_count = s->rect_count,
                                 .shapes = shapes,
                                 .shape_count = corners ? TRIANGLES : 0,
                                 .links = links,
                                 .link_count = link_count};
    for (int i = 0; i < s->rect_count; i++)
        rects[i] =
            (enlsvg_door_rect){names[s->rects[i].door], s->min_x + s->rects[i].x,
                               s->min_y + s->rects[i].y, s->rects[i].width, s->rects[i].height};
    for (int i = 0; corners && i < TRIANGLES; i++)
        shapes[i] = (enlsvg_shape){.point_count = 3, .points = corners[i]};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    if (enlsvg_bake(&source, &options, &result) != ENLSVG_OK)
        fail_msg("%s", result.message);
    opened *o = opened_new(result.bytes, result.size_bytes, 0);
    assert_status(o->status, ENLSVG_OK);
    enlsvg_bake_free(&result);
    return o;
}

static int pick_links(const ground *g, enlsvg_bake_link *links)
{
    const int wanted = 1 + rng_below(g->random, MOST_LINKS);
    const bool are_honest = rng_percent(g->random, 40);
    int count = 0;
    for (int tries = 0; tries < 4 * wanted && count < wanted; tries++) {
        enlsvg_bake_link *link = &links[count];
        *link = (enlsvg_bake_link){.name = rng_percent(g->random, 50) ? "0" : "stairs"};
        link->from = ground_point(g);
        link->to = ground_point(g);
        link->cost = are_honest ? hypot(link->to.x - link->from.x, link->to.y - link->from.y)
                                : rng_below(g->random, 4);
        link->one_way = rng_percent(g->random, 50);
        count += enlsvg_same_region(g->query, link->from, link->to) <= ENLSVG_UNREACHABLE;
    }
    return count;
}

static ground *make(rng *random, int most_side, bool is_still)
{
    ground *g = zeroed(1, sizeof *g);
    enlsvg_point corners[TRIANGLES][3];
    enlsvg_bake_link links[MOST_LINKS];
    scene *s = g->scene = generate_any(random, most_side);
    g->random = random;
    s->min_x %= 1000;
    s->min_y %= 1000;
    s->open_gaps = rng_percent(random, 50);
    s->radius = rng_percent(random, 25) ? TILE / 4 : 0;
    generate_doors(random, s, rng_percent(random, 40) ? 3 : 0);
    for (int i = 0; i < 3 * TRIANGLES; i++) {
        corners[i / 3][i % 3].x = s->min_x + rng_below(random, 16 * s->width) / 16.0;
        corners[i / 3][i % 3].y = s->min_y + rng_below(random, 16 * s->height) / 16.0;
    }
    enlsvg_point(*slants)[3] = rng_percent(random, 25) ? corners : NULL;
    enlsvg_bake_options options = trial_random_options(random);
    options.struct_bytes = sizeof options;
    options.diagonal_gaps = s->open_gaps;
    options.diggable = 1;
    g->thin = bake(s, options, slants, NULL, 0);
    options.agent_radius = (double)s->radius / TILE;
    g->opened = bake(s, options, slants, NULL, 0);
    g->query = g->opened->query;
    if (!is_still && rng_percent(random, 35)) {
        const int link_count = pick_links(g, links);
        opened_free(g->opened);
        g->opened = bake(s, options, slants, links, link_count);
        g->query = g->opened->query;
    }
    g->closed = (uint8_t)rng_next(random);
    assert_status(enlsvg_set_doors(g->query, &g->closed, 1), ENLSVG_OK);
    if (is_still) {
        options.graph = ENLSVG_BAKE_GRAPH_OFF;
        options.index = 0;
        g->bare = bake(s, options, slants, NULL, 0);
        assert_status(enlsvg_set_doors(g->bare->query, &g->closed, 1), ENLSVG_OK);
    } else if (rng_percent(random, 40)) {
        const enlsvg_obstacles_room room = {.most_obstacles = CLUTTER_SLOTS,
                                            .most_dug_corners = 256};
        g->clutter =
            (clutter){.info = &g->opened->info, .set = clutter_new_set_for(&g->opened->map, room)};
        g->workspace = clutter_use(g->query, g->clutter.set);
        for (int digs = rng_between(random, -2, 3); digs > 0; digs--) {
            const enlsvg_point at = ground_point(g);
            assert_status(enlsvg_dig_rectangle(g->clutter.set, at.x, at.y, digs, 4 - digs),
                          ENLSVG_OK);
        }
        for (int edits = rng_below(random, 12); edits > 0; edits--)
            clutter_edit(&g->clutter, random);
    } else if (!slants && g->opened->info.links == 0) {
        g->brute = brute_new(s, &g->closed);
    }
    return g;
}

ground *ground_new(rng *random, int ramp)
{
    return make(random, 6 + ramp / 4, false);
}

ground *ground_new_still(rng *random, int most_side)
{
    return make(random, most_side, true);
}

void ground_free(ground *g)
{
    if (g->brute)
        brute_free(g->brute);
    free(g->workspace);
    free(g->clutter.set);
    opened_free(g->opened);
    opened_free(g->thin);
    if (g->bare)
        opened_free(g->bare);
    scene_free(g->scene);
    free(g);
}

enlsvg_point ground_point(const ground *g)
{
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    if (enlsvg_get_link(&g->opened->map, rng_below(g->random, 6 * MOST_LINKS), &link) == ENLSVG_OK)
        return rng_percent(g->random, 50) ? link.from : link.to;
    const int step = (int[]){1, 1, TILE / 4, TILE / 2, TILE}[rng_below(g->random, 5)];
    const int x = step * rng_below(g->random, g->scene->width * TILE / step + 1);
    const int y = step * rng_below(g->random, g->scene->height * TILE / step + 1);
    return scene_point(g->scene, (spot){x, y});
}

double ground_length(const ground *g, enlsvg_point from, enlsvg_point to)
{
    double length;
    spot a, b;
    if (!g->brute)
        return enlsvg_find_length(g->query, from, to, &length) == ENLSVG_OK ? length : INFINITY;
    assert_true(scene_spot(g->scene, from, &a));
    assert_true(scene_spot(g->scene, to, &b));
    return brute_status(g->brute, a, b) == ENLSVG_OK ? brute_length(g->brute, a, b) : INFINITY;
}

double ground_replay(const ground *g, const enlsvg_point *points, size_t count)
{
    enlsvg_link_step steps[MOST_LINKS];
    size_t step_count, next = 0;
    double sum = 0;
    assert_status(enlsvg_path_links(g->query, steps, MOST_LINKS, &step_count), ENLSVG_OK);
    assert_true(count >= 2);
    for (size_t i = 0; i + 1 < count; i++) {
        const enlsvg_point a = points[i], b = points[i + 1];
        if (next == step_count || steps[next].point != i) {
            /* A corner on a closed pinch may belong to its other side. */
            if (g->scene->open_gaps || g->brute)
                assert_status(enlsvg_line_of_sight(g->query, a, b), ENLSVG_OK);
            sum += hypot(a.x - b.x, a.y - b.y);
            continue;
        }
        enlsvg_link_info link = {.struct_bytes = sizeof link};
        assert_status(enlsvg_get_link(&g->opened->map, steps[next++].link, &link), ENLSVG_OK);
        assert_true((same_point(a, link.from) && same_point(b, link.to)) ||
                    (!link.one_way && same_point(b, link.from) && same_point(a, link.to)));
        assert_false(enlsvg_door_is_closed(g->query, link.door));
        sum += link.cost;
    }
    assert_int_equal(next, step_count);
    return sum;
}
