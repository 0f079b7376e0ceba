#include "lib/bake/shapes/point_tree.h"

/* Each split halves one of two sides, which are under 2^31. */
enum { LEAF_POINTS = 8, MOST_DEPTH = 64 };

static void add_box(enlsvg_point_tree *tree, uint32_t first, uint32_t count)
{
    enlsvg_point_box box = {{INT32_MAX, INT32_MAX}, {INT32_MIN, INT32_MIN}, first, count};
    for (uint32_t index = first; index < first + count; index++) {
        const enlsvg_vec at = tree->points.items[index].point;
        box.low = enlsvg_vec_of(enlsvg_least(box.low.x, at.x), enlsvg_least(box.low.y, at.y));
        box.high = enlsvg_vec_of(enlsvg_most(box.high.x, at.x), enlsvg_most(box.high.y, at.y));
    }
    ENLSVG_PUSH(tree->job, &tree->boxes, box);
}

static void split_box(enlsvg_point_tree *tree, uint32_t index)
{
    const enlsvg_point_box box = tree->boxes.items[index];
    const enlsvg_vec size = enlsvg_minus(box.high, box.low);
    const bool is_wide = size.x >= size.y;
    const int32_t middle = is_wide ? box.low.x + size.x / 2 : box.low.y + size.y / 2;
    enlsvg_tree_point *items = tree->points.items + box.first;
    uint32_t low_count = 0;
    for (uint32_t place = 0; place < box.count; place++) {
        const enlsvg_tree_point item = items[place];
        items[place] = items[low_count];
        items[low_count] = item;
        low_count += (is_wide ? item.point.x : item.point.y) <= middle;
    }
    tree->boxes.items[index].first = tree->boxes.count;
    tree->boxes.items[index].count = 0;
    add_box(tree, box.first, low_count);
    add_box(tree, box.first + low_count, box.count - low_count);
}

bool enlsvg_build_tree(enlsvg_point_tree *tree)
{
    if (tree->points.count > 0)
        add_box(tree, 0, tree->points.count);
    for (uint32_t index = 0; index < tree->boxes.count; index++) {
        const enlsvg_point_box *box = &tree->boxes.items[index];
        if (box->count > LEAF_POINTS && !enlsvg_same(box->low, box->high))
            split_box(tree, index);
    }
    return enlsvg_job_ok(tree->job);
}

void enlsvg_free_tree(enlsvg_point_tree *tree)
{
    ENLSVG_RELEASE(tree->job, tree->points.items, tree->boxes.items);
    *tree = (enlsvg_point_tree){.job = tree->job};
}

/* A segment with its ends rounded, which moves no part of it by more than half a step. */
typedef struct enlsvg_probe {
    enlsvg_vec from, step, low, high;
    int32_t margin;
} enlsvg_probe;

static inline bool may_meet(const enlsvg_probe *probe, enlsvg_vec low, enlsvg_vec high)
{
    if (low.x > probe->high.x || high.x < probe->low.x || low.y > probe->high.y ||
        high.y < probe->low.y)
        return false;
    const int64_t twice_aside = enlsvg_cross(probe->step, enlsvg_minus(low, probe->from)) +
                                enlsvg_cross(probe->step, enlsvg_minus(high, probe->from));
    const int32_t spare = 2 * (probe->margin + 1);
    return enlsvg_size_of(twice_aside) <=
           enlsvg_size_of(probe->step.x) * (high.y - low.y + spare) +
               enlsvg_size_of(probe->step.y) * (high.x - low.x + spare);
}

bool enlsvg_find_in_tree(const enlsvg_point_tree *tree, enlsvg_subpixel from, enlsvg_subpixel to,
                         int32_t margin, enlsvg_keyed_list *hits)
{
    const enlsvg_vec a = enlsvg_rounded(from), b = enlsvg_rounded(to);
    const enlsvg_probe probe = {a,
                                enlsvg_minus(b, a),
                                {enlsvg_least(a.x, b.x) - margin, enlsvg_least(a.y, b.y) - margin},
                                {enlsvg_most(a.x, b.x) + margin, enlsvg_most(a.y, b.y) + margin},
                                margin};
    const enlsvg_point_box *boxes = tree->boxes.items;
    uint32_t waiting[MOST_DEPTH], waiting_count = 1;
    waiting[0] = hits->count = 0;
    while (waiting_count > 0) {
        const enlsvg_point_box *box = &boxes[waiting[--waiting_count]];
        for (uint32_t half = box->first; box->count == 0 && half < box->first + 2; half++)
            if (may_meet(&probe, boxes[half].low, boxes[half].high))
                waiting[waiting_count++] = half;
        for (uint32_t index = box->first; index < box->first + box->count; index++) {
            const enlsvg_tree_point item = tree->points.items[index];
            if (may_meet(&probe, item.point, item.point))
                ENLSVG_PUSH(tree->job, hits, (enlsvg_keyed){0, item.number, 0});
        }
    }
    return enlsvg_job_ok(tree->job);
}
