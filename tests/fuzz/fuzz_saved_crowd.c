/* Alters the bytes of a saved crowd, repairs their hash, and loads them. Whatever loads must step,
 * take orders, and save as bytes that load again. */
#include "format/hash.h"
#include "format/saved_crowd.h"
#include "tests/fuzz/input.h"
#include "tests/support/generate.h"
#include "tests/support/march.h"
#include "tests/support/trial.h"

enum { SCENES = 8 };

typedef struct start {
    march march;
    uint8_t *saved;
    size_t size;
} start;

/* They are made once. Every other one has links. */
static start *start_numbered(int number)
{
    static start starts[SCENES];
    static trial *trials[SCENES];
    start *s = &starts[number];
    if (s->saved == NULL) {
        rng random = {(uint64_t)number};
        scene *tiles = generate_noise(&random, 24, 24, 15);
        if (number % 2)
            generate_links(&random, tiles, 6);
        trials[number] = trial_new(tiles, (enlsvg_bake_options){0});
        s->march = march_new(trials[number]->query, &trials[number]->opened->info);
        march_on(&s->march, &random, 300);
        s->saved = march_save(s->march.crowd, &s->size);
    }
    return s;
}

/* Sets a byte, or a whole field to a power of two or near one, where the limits lie. */
static void take_change(input *in, uint8_t *bytes, size_t size)
{
    const int kind = take(in) % 4, low = take(in), detail = take(in);
    const size_t at = (size_t)(low | take(in) << 8) % size;
    const uint32_t power = 1U << detail % 32;
    const uint32_t field = kind == 1 ? power : kind == 2 ? power - 1 : 0 - power;
    if (kind == 0)
        bytes[at] = (uint8_t)detail;
    else
        memcpy(bytes + at / 4 * 4, &field, sizeof field);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t data_bytes)
{
    input in = {data, data + data_bytes};
    const int choice = take(&in);
    start *s = start_numbered(choice % SCENES);
    size_t size = s->size;
    uint8_t *bytes = copy_of(s->saved, size);
    while (in.next < in.end)
        take_change(&in, bytes, size);
    const uint64_t hash = enlsvg_hash(bytes + ENLSVG_CROWD_HASHED_FROM,
                                      size - ENLSVG_CROWD_HASHED_FROM, ENLSVG_CROWD_VERSION);
    memcpy(bytes + offsetof(enlsvg_crowd_header, hash), &hash, sizeof hash);
    if (enlsvg_crowd_load(s->march.crowd, bytes, size) == ENLSVG_OK) {
        march_on(&s->march, &(rng){(uint64_t)choice}, 10);
        free(bytes);
        bytes = march_save(s->march.crowd, &size);
        assert_status(enlsvg_crowd_load(s->march.crowd, bytes, size), ENLSVG_OK);
    }
    free(bytes);
    return 0;
}
