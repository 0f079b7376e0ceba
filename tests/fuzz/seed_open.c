/* Writes fuzz_open's first inputs into a folder: small maps in every form. */
#include "tests/support/container.h"
#include "tests/support/generate.h"
#include "tests/support/trial.h"

enum { SEED_COUNT = 96 };

static scene *scene_for(int number, rng *random)
{
    if (number < 2)
        return generate_zigzag(3, 260); /* Levels that do not fit a byte are kept apart. */
    scene *s = number % 8 < 2 ? generate_any(random, 8) : generate_noise(random, 8, 7, 20);
    s->open_gaps = rng_percent(random, 50);
    s->radius = rng_percent(random, 20) ? 65 : 0;
    generate_doors(random, s, 3 * rng_below(random, 2));
    return s;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: seed_open FOLDER\n", stderr);
        return 2;
    }
    for (int number = 0; number < SEED_COUNT; number++) {
        enlsvg_bake_options options = {.index = number % 3};
        options.compression = number % 2 ? ENLSVG_COMPRESS_NONE : 1;
        trial *t = trial_new(scene_for(number, &(rng){number}), options);
        container c;
        assert_true(container_split(t->opened->file, t->opened->file_bytes, &c));
        container_unzip(&c);
        size_t size;
        uint8_t *bytes = container_join(&c, &size);

        char path[4096];
        snprintf(path, sizeof path, "%s/seed-%d", argv[1], number);
        FILE *file = fopen(path, "wb");
        bool written = file && fwrite(bytes, size, 1, file) == 1 && fclose(file) == 0;
        free(bytes);
        container_free(&c);
        trial_free(t);
        if (!written) {
            perror(path);
            return 1;
        }
    }
    return 0;
}
