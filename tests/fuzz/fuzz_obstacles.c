/* Makes the edits that the input describes, checks the set's mesh after each, and compares every
 * query with fresh bakes. */
#include "tests/fuzz/input.h"
#include "tests/obstacles/world.h"

typedef enum edit_kind {
    EDIT_ADD,
    EDIT_REMOVE,
    EDIT_DIG,
    EDIT_DOORS,
    EDIT_SEEDED,
    EDIT_KINDS
} edit_kind;

static uint64_t take_seed(input *in)
{
    const uint64_t low = take(in);
    return low | take(in) << 8;
}

/* In quarter tiles, so that the fuzzer can steer a side onto a wall or another obstacle. */
static piece take_rectangle(input *in, const scene *s)
{
    const double left = s->min_x - 1 + take(in) % (4 * s->width + 5) / 4.0;
    const double top = s->min_y - 1 + take(in) % (4 * s->height + 5) / 4.0;
    const int size = take(in);
    const double right = left + (1 + size % 16) / 4.0, bottom = top + (1 + (size >> 4)) / 4.0;
    return (piece){{{left, top}, {right, top}, {right, bottom}, {left, bottom}},
                   4,
                   ENLSVG_MASK_ALL,
                   size & 1,
                   0};
}

static void take_edit(input *in, world *w)
{
    const int choice = take(in), detail = choice / EDIT_KINDS;
    const edit_kind kind = choice % EDIT_KINDS;
    if (kind == EDIT_ADD && w->held.count < MOST_PIECES) {
        world_add(w, take_rectangle(in, w->scene));
    } else if (kind == EDIT_REMOVE && w->held.count > 0) {
        world_remove(w, detail % w->held.count);
    } else if (kind == EDIT_DIG && w->kinds & WORLD_DIGS && w->held.dig_count < MOST_DIGS) {
        world_dig(w, take_rectangle(in, w->scene));
    } else if (kind == EDIT_DOORS) {
        world_close_doors(w, detail % (1 << WORLD_DOORS));
    } else {
        *w->random = (rng){take_seed(in)};
        world_edit(w);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    input in = {bytes, bytes + size_bytes};
    rng random = {take_seed(&in)};
    const int shape = take(&in);
    world *w = world_new(&random, shape / 8, shape % 8);
    while (in.next < in.end) {
        take_edit(&in, w);
        check_set_mesh(w->set);
    }
    world_compare(w);
    world_check_no_trace(w);
    world_free(w);
    return 0;
}
