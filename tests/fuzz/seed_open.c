/* Writes fuzz_open's first inputs into a folder: small maps in every form. */
#include "tests/support/container.h"
#include "tests/support/country.h"
#include "tests/support/generate.h"
#include "tests/support/mosaic.h"
#include "tests/support/squad.h"
#include "tests/support/trial.h"

enum { TILE_SEEDS = 96, SEEDS_WITHOUT_COSTS = 128, SEED_COUNT = 144 };

static scene *scene_for(int number, rng *random)
{
    if (number < 2)
        return generate_zigzag(3, 260); /* Levels that do not fit a byte are kept apart. */
    scene *s = number % 8 < 2 ? generate_any(random, 8) : generate_noise(random, 8, 7, 20);
    s->open_gaps = rng_percent(random, 50);
    s->radius = rng_percent(random, 20) ? 65 : 0;
    generate_doors(random, s, 3 * rng_below(random, 2));
    if (number % 6 >= 3) /* Some have too many for chains. */
        generate_links(random, s, number % 24 == 3 ? 130 : 4);
    return s;
}

static container bake_slanted(int number, enlsvg_bake_options options)
{
    rng random = {number};
    mosaic *m = number % 8 < 6 ? mosaic_stars(&random, 25) : mosaic_shards(&random, 8, 4);
    enlsvg_bake_result result;
    container c;
    assert_status(mosaic_bake(m, options, number % 3 ? MOSAIC_KEEP_DOORS : 0, &result), ENLSVG_OK);
    assert_true(container_split(result.bytes, result.size_bytes, &c));
    container_unzip(&c);
    enlsvg_bake_free(&result);
    free(m);
    return c;
}

static container bake_costs(int number, enlsvg_bake_options options)
{
    enlsvg_bake_result result;
    container c;
    assert_status(country_bake(&(rng){number}, number / 2 % 8, options, &result), ENLSVG_OK);
    assert_true(container_split(result.bytes, result.size_bytes, &c));
    container_unzip(&c);
    enlsvg_bake_free(&result);
    return c;
}

static container bake_unzipped(int number, int compression)
{
    enlsvg_bake_options options = {.index = number % 3, .compression = compression};
    options.graph = number % 5 == 4 ? ENLSVG_BAKE_GRAPH_OFF : ENLSVG_BAKE_GRAPH_AUTO;
    if (number >= SEEDS_WITHOUT_COSTS)
        return bake_costs(number, options);
    if (number >= TILE_SEEDS)
        return bake_slanted(number, options);
    trial *t = trial_new(scene_for(number, &(rng){number}), options);
    if (number % 7 == 3)
        trial_replace_plan(t, NULL);
    else if (number % 7 == 5)
        trial_replace_plan(t, &(enlsvg_plan){UINT32_MAX, number, 1, 1});
    container c;
    assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
    container_unzip(&c);
    trial_free(t);
    return c;
}

/* Stored, compressed, or stored up to some section: a decoder builds on the sections before it, and
 * those take small changes only when they are stored. */
static container seed_for(int number)
{
    container c = bake_unzipped(number, 1), stored = bake_unzipped(number, ENLSVG_COMPRESS_NONE);
    int stored_count = number % 2 ? CONTAINER_MAX_PARTS : number % 4 ? 2 + number / 4 % 2 : 0;
    for (int i = 0; i < stored_count && i < (int)c.header.section_count; i++) {
        container_part part = c.parts[i];
        c.parts[i] = stored.parts[i];
        stored.parts[i] = part;
    }
    container_free(&stored);
    return c;
}

static container seed_of_agents(void)
{
    enlsvg_bake_result result = squad_bake(ENLSVG_COMPRESS_NONE);
    container c;
    assert_true(container_split(result.bytes, result.size_bytes, &c));
    enlsvg_bake_free(&result);
    return c;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: seed_open FOLDER\n", stderr);
        return 2;
    }
    for (int number = 0; number <= SEED_COUNT; number++) {
        container c = number < SEED_COUNT ? seed_for(number) : seed_of_agents();
        size_t size;
        uint8_t *bytes = container_join(&c, &size);

        char path[4096];
        snprintf(path, sizeof path, "%s/seed-%d", argv[1], number);
        FILE *file = fopen(path, "wb");
        bool written = file && fwrite(bytes, size, 1, file) == 1 && fclose(file) == 0;
        free(bytes);
        container_free(&c);
        if (!written) {
            perror(path);
            return 1;
        }
    }
    return 0;
}
