/* Writes seeded maps into maps/, stored and compressed: both rules of movement, every
 * kind of index, no graph, a forest, radii, doors, a turned frame, shapes, discs and links. */
#include "tests/support/country.h"
#include "tests/support/generate.h"
#include "tests/support/mosaic.h"
#include "tests/support/squad.h"

enum { SMALL_MAPS = 24, LARGE_MAPS = 6, SLANTED_MAPS = 12 };

static void save(int number, const char *form, enlsvg_status status, enlsvg_bake_result *result)
{
    char name[32];
    snprintf(name, sizeof name, "maps/%02d-%s", number, form);
    FILE *file = status == ENLSVG_OK ? fopen(name, "wb") : NULL;
    if (!file || fwrite(result->bytes, result->size_bytes, 1, file) != 1 || fclose(file) != 0) {
        fprintf(stderr, "%s: %s\n", name, status == ENLSVG_OK ? "cannot write" : result->message);
        exit(1);
    }
    enlsvg_bake_free(result);
}

static scene *make_scene(rng *random, int number)
{
    scene *s = number >= LARGE_MAPS ? generate_any(random, 48)
               : number % 3 == 0    ? generate_rocks(random, 700, 300)
               : number % 3 == 1    ? generate_noise(random, 90, 80, 25)
                                    : generate_rooms(random, 160, 120);
    s->open_gaps = number % 2;
    if (number % 5 == 2)
        generate_radius(random, s);
    if (number % 7 >= 5)
        generate_doors(random, s, 12);
    return s;
}

static void bake_with_frame(rng *random, int number)
{
    scene *s = generate_blocks(random, 40, 30);
    enlsvg_bake_source source = {.struct_bytes = sizeof source,
                                 .width = s->width,
                                 .height = s->height,
                                 .tiles = s->tiles,
                                 .frame = {{-15.1, 25.7}, {0.0271, -0.0419}, {-0.0419, -0.0271}}};
    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    save(number, "framed", enlsvg_bake(&source, NULL, &result), &result);
    scene_free(s);
}

/* Here the plan has paths sought within bounds, whose widths come from square roots. */
static void bake_forest(rng *random, int number)
{
    scene *s = generate_noise(random, 160, 120, 2);
    enlsvg_bake_result result;
    save(number, "forest", scene_bake(s, &(enlsvg_bake_options){0}, &result), &result);
    scene_free(s);
}

static void bake_slanted(rng *random, int number)
{
    static const int sides[] = {9, 300, ENLSVG_MAX_SIDE};
    mosaic *m =
        number < 4 ? mosaic_stars(random, 100) : mosaic_shards(random, sides[number % 3], 30);
    enlsvg_bake_options options = {.index = number % 3, .compression = -(number / 2 % 2)};
    enlsvg_bake_result result;
    m->open_gaps = number % 2;
    options.graph = number % 5 == 3 ? ENLSVG_BAKE_GRAPH_OFF : ENLSVG_BAKE_GRAPH_AUTO;
    options.agent_radius = number >= 8 ? 0.125 : 0;
    options.agent_shape = number >= 9 ? ENLSVG_AGENT_DISC : ENLSVG_AGENT_SQUARE;
    save(number, "slanted", mosaic_bake(m, options, MOSAIC_KEEP_DOORS, &result), &result);
    free(m);
}

/* With chains and with landmarks, and with too many links for chains. */
static void bake_linked(rng *random, int number)
{
    scene *s = generate_rooms(random, 60, 50);
    enlsvg_bake_result result;
    generate_doors(random, s, 6);
    generate_links(random, s, number < 2 ? 20 : 140);
    save(number, "links", scene_bake(s, &(enlsvg_bake_options){.index = number % 2}, &result),
         &result);
    scene_free(s);
}

int main(void)
{
    rng random = {1};
    for (int number = 0; number < LARGE_MAPS + SMALL_MAPS; number++) {
        scene *s = make_scene(&random, number);
        enlsvg_bake_options options = {.index = (number + number / 3) % 3};
        enlsvg_bake_result result;
        save(number, "compressed", scene_bake(s, &options, &result), &result);
        options.compression = ENLSVG_COMPRESS_NONE;
        save(number, "stored", scene_bake(s, &options, &result), &result);
        if (number % 4 == 1 || number % 7 == 6) {
            options = (enlsvg_bake_options){.graph = ENLSVG_BAKE_GRAPH_OFF};
            save(number, "no-graph", scene_bake(s, &options, &result), &result);
        }
        scene_free(s);
    }
    bake_with_frame(&random, LARGE_MAPS + SMALL_MAPS);
    bake_forest(&random, LARGE_MAPS + SMALL_MAPS + 1);
    for (int number = 0; number < SLANTED_MAPS; number++)
        bake_slanted(&random, number);
    for (int number = 0; number < 3; number++)
        bake_linked(&random, number);
    enlsvg_bake_result squad = squad_bake(ENLSVG_COMPRESS_DEFAULT);
    save(0, "agents", ENLSVG_OK, &squad);
    for (int features = 0; features < 8; features += 3) {
        enlsvg_bake_result result;
        save(features, "costs", country_bake(&random, features, (enlsvg_bake_options){0}, &result),
             &result);
    }
    return 0;
}
