/* Alters the bytes of a saved set, repairs their hash, and loads them. Whatever loads must answer
 * and take more edits, and must not keep the set from rolling back. */
#include "format/hash.h"
#include "format/saved_set.h"
#include "tests/fuzz/input.h"
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"

enum { WORLDS = 16, EDITS = 24 };

/* They are made once, and each run ends with their first state. */
static world *world_numbered(int number)
{
    static world *worlds[WORLDS];
    static rng randoms[WORLDS];
    if (worlds[number] == NULL) {
        randoms[number] = (rng){(uint64_t)number};
        worlds[number] = world_new(&randoms[number], 8, WORLD_GATES | WORLD_DIGS | (number & 1));
        for (int edit = 0; edit < EDITS; edit++)
            world_edit(worlds[number]);
    }
    return worlds[number];
}

/* Sets a byte, copies a point over another, or swaps two. The last two keep rings closed. */
static void take_change(input *in, uint8_t *bytes, size_t size)
{
    const int kind = take(in) % 4, low = take(in), detail = take(in);
    const size_t at = (size_t)(low | take(in) << 8) % size;
    uint8_t *one = bytes + size - 8 * (1 + at % (size / 8));
    uint8_t *other = bytes + size - 8 * (1 + detail % (size / 8)), held[8];
    memcpy(held, one, sizeof held);
    if (kind == 0)
        bytes[at] = (uint8_t)detail;
    if (kind == 1 || kind == 2)
        memmove(one, other, sizeof held);
    if (kind == 2)
        memcpy(other, held, sizeof held);
    for (size_t end = size; kind == 3 && end >= sizeof(enlsvg_set_header) + 8; end -= 8)
        if (memcmp(bytes + end - 8, held, sizeof held) == 0)
            bytes[end - 8 + detail % 2 * 4 + detail / 2 % 2] ^= (uint8_t)(detail / 4);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t data_bytes)
{
    input in = {data, data + data_bytes};
    const world *w = world_numbered(take(&in) % WORLDS);
    const uint64_t before = hash_set_mesh(w->set);
    size_t size;
    uint8_t *good = clutter_save(w->set, &size), *bytes = copy_of(good, size);
    while (in.next < in.end)
        take_change(&in, bytes, size);
    const uint64_t hash = enlsvg_hash(bytes + ENLSVG_SET_HASHED_FROM, size - ENLSVG_SET_HASHED_FROM,
                                      ENLSVG_SET_VERSION);
    memcpy(bytes + offsetof(enlsvg_set_header, hash), &hash, sizeof hash);

    if (enlsvg_load_obstacles(w->set, bytes, size) == ENLSVG_OK) {
        const double x = w->scene->min_x, y = w->scene->min_y;
        yard_digest(w->opened->query, &w->opened->info, 1);
        enlsvg_dig_polygon(w->set, (enlsvg_point[]){{x, y + 0.3}, {x + 5, y + 1}, {x + 2, y + 6}},
                           3);
        yard_digest(w->opened->query, &w->opened->info, 1);
    }
    assert_status(enlsvg_load_obstacles(w->set, good, size), ENLSVG_OK);
    assert_int_equal(hash_set_mesh(w->set), before);
    check_set_mesh(w->set);
    free(bytes);
    free(good);
    return 0;
}
