#include "tests/support/country.h"

#include <string.h>

enlsvg_door_rect country_rectangle(rng *random, int most)
{
    enlsvg_door_rect rect = {.name = "gate"};
    rect.width = (uint32_t)rng_between(random, 1, most);
    rect.height = (uint32_t)rng_between(random, 1, most);
    rect.x = rng_between(random, 0, COUNTRY_WIDTH - (int)rect.width);
    rect.y = rng_between(random, 0, COUNTRY_HEIGHT - (int)rect.height);
    return rect;
}

static enlsvg_point clear_centre(country *c, rng *random)
{
    const int x = rng_between(random, 0, COUNTRY_WIDTH - 1),
              y = rng_between(random, 0, COUNTRY_HEIGHT - 1);
    c->tiles[y * COUNTRY_WIDTH + x] = 0;
    return (enlsvg_point){x + 0.5, y + 0.5};
}

/* The walls keep to the bottom rows, and the links then keep out of those. */
static void add_shapes(country *c, rng *random)
{
    for (int shape = 0; shape < 5; shape++) {
        for (int corner = 0; corner < 3; corner++) {
            c->corners[shape][corner].x = rng_between(random, -8, 16 * COUNTRY_WIDTH) / 16.0;
            c->corners[shape][corner].y =
                rng_between(random, shape < 3 ? -8 : 128, 16 * COUNTRY_HEIGHT) / 16.0;
        }
        if (shape < 3)
            c->areas[shape] =
                (enlsvg_cost_area){(double[]){4, 0.25, 2}[shape], 3, 0, c->corners[shape], NULL};
        else
            c->walls[shape - 3] = (enlsvg_shape){.point_count = 3, .points = c->corners[shape]};
    }
    c->source.cost_areas = c->areas;
    c->source.cost_area_count = 3;
    c->source.shapes = c->walls;
    c->source.shape_count = 2;
}

void country_make(country *c, rng *random, int features)
{
    static const float costs[] = {0.5F, 1.5F, 3, 6};
    memset(c, 0, sizeof *c);
    for (int tile = 0; tile < COUNTRY_TILES; tile++) {
        c->costs[tile] = 1;
        c->tiles[tile] = rng_percent(random, 5);
    }
    for (int patch = 0; patch < 18; patch++) {
        const enlsvg_door_rect rect = country_rectangle(random, patch < 12 ? 7 : 4);
        for (uint32_t i = 0; i < rect.width * rect.height; i++) {
            const uint32_t tile = ((uint32_t)rect.y + i / rect.width) * COUNTRY_WIDTH +
                                  (uint32_t)rect.x + i % rect.width;
            c->costs[tile] = costs[patch % 4];
            c->tiles[tile] |= patch >= 12;
        }
    }
    c->door = country_rectangle(random, 5);
    c->source = (enlsvg_bake_source){.struct_bytes = sizeof c->source,
                                     .width = COUNTRY_WIDTH,
                                     .height = COUNTRY_HEIGHT,
                                     .tiles = c->tiles,
                                     .tile_costs = c->costs,
                                     .door_rects = &c->door,
                                     .door_rect_count = (features & COUNTRY_DOOR) != 0,
                                     .links = c->links};
    while (features & COUNTRY_LINKS && c->source.link_count < 3) {
        enlsvg_bake_link *link = &c->links[c->source.link_count];
        link->from = clear_centre(c, random);
        link->to = clear_centre(c, random);
        link->cost = rng_between(random, 0, 4);
        link->one_way = rng_percent(random, 50);
        link->name = c->source.link_count == 0 ? "gate" : "stairs";
        c->source.link_count +=
            !(features & COUNTRY_SHAPES) || (link->from.y < 7 && link->to.y < 7);
    }
    if (features & COUNTRY_SHAPES)
        add_shapes(c, random);
}

enlsvg_status country_bake(rng *random, int features, enlsvg_bake_options options,
                           enlsvg_bake_result *result)
{
    country c;
    country_make(&c, random, features);
    options.struct_bytes = sizeof options;
    *result = (enlsvg_bake_result){.struct_bytes = sizeof *result};
    return enlsvg_bake(&c.source, &options, result);
}
