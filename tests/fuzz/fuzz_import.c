/* Any bytes give a message, or a map that the baker would accept. */
#define _GNU_SOURCE
#include "tests/fuzz/fuzz_import.h"

#include "lib/import/import.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void require(bool holds)
{
    if (!holds)
        abort();
}

static void check_shape(const enlsvg_shape *shape)
{
    require(shape->kind <= ENLSVG_SHAPE_LINE);
    require(!shape->door ||
            (shape->kind != ENLSVG_SHAPE_FLOOR && strlen(shape->door) - 1 < ENLSVG_MAX_DOOR_NAME));
    size_t points = 0;
    for (uint32_t i = 0; i < shape->ring_count; i++)
        points += shape->ring_sizes[i];
    require(points == shape->point_count);
    for (size_t i = 0; i < points; i++)
        require(isfinite(shape->points[i].x + shape->points[i].y));
}

/* A vector map is as large as its shapes, and the floor's are all the map's own. */
static void check_floor(const enlsvg_bake_source *source, const enlsvg_shape *shape)
{
    for (uint32_t i = 0; shape->kind == ENLSVG_SHAPE_FLOOR && i < shape->point_count; i++) {
        const double x = shape->points[i].x - source->min_x, y = shape->points[i].y - source->min_y;
        require(x > -0.001 && y > -0.001 && x < source->width + 0.001 &&
                y < source->height + 0.001);
    }
}

static void check_map(const import_map *map)
{
    const enlsvg_bake_source *source = &map->source;
    const uint32_t side = source->grid_step == 0 ? ENLSVG_MAX_SIDE : ENLSVG_MAX_ORIGIN;
    require(source->width - 1 < side && source->height - 1 < side);
    require(labs(source->min_x) <= ENLSVG_MAX_ORIGIN && labs(source->min_y) <= ENLSVG_MAX_ORIGIN);
    require(isfinite(source->frame.origin.x + source->frame.origin.y));

    require(source->tiles || source->shape_count);
    for (uint32_t i = 0; i < source->shape_count; i++) {
        check_shape(&source->shapes[i]);
        if (map->is_vector)
            check_floor(source, &source->shapes[i]);
    }

    size_t count = source->tiles ? (size_t)source->width * source->height : 0, blocked = 0;
    for (size_t i = 0; i < count && count <= 4096; i++) {
        require(source->tiles[i] <= 1);
        blocked += source->tiles[i];
    }
    require(!count || count > 4096 || blocked == map->blocked_tiles);

    for (size_t i = 0; source->tile_costs && i < count && count <= 4096; i++)
        require(source->tile_costs[i] >= (float)ENLSVG_MIN_COST &&
                source->tile_costs[i] <= ENLSVG_MAX_COST);
    for (uint32_t i = 0; i < source->cost_area_count; i++)
        require(source->cost_areas[i].cost > 0 && source->cost_areas[i].cost < ENLSVG_MAX_COST + 1);

    for (uint32_t i = 0; i < source->door_rect_count; i++) {
        const enlsvg_door_rect *rect = &source->door_rects[i];
        int64_t x = (int64_t)rect->x - source->min_x, y = (int64_t)rect->y - source->min_y;
        require(strlen(rect->name) - 1 < ENLSVG_MAX_DOOR_NAME && rect->width && rect->height);
        require(x >= 0 && y >= 0 && x + rect->width <= source->width &&
                y + rect->height <= source->height);
    }
}

/* Returns a path to the bytes, in a temporary file that has no name to leave behind. */
static const char *save_second_file(const uint8_t *bytes, size_t size)
{
    static FILE *file;
    static char path[32];
    file = file ? file : tmpfile();
    require(file && ftruncate(fileno(file), 0) == 0 &&
            pwrite(fileno(file), bytes, size, 0) == (ssize_t)size);
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    return path;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const uint8_t *mark = memmem(bytes, size, SECOND_FILE_MARK, strlen(SECOND_FILE_MARK));
    const uint8_t *second = mark ? mark + strlen(SECOND_FILE_MARK) : bytes + size;
    const char *second_path = save_second_file(second, (size_t)(bytes + size - second));

    static const char *names[] = {"Walls", "Doors", "Links"};
    static const import_range values[] = {{1, 1}, {3, 9}};
    static const import_rule by_shapes = {.shapes = true};
    static const import_cost costs[] = {{.name = "S", .cost = 3},
                                        {.numbers = {0, 0}, .cost = 0.5},
                                        {.numbers = {2, 4}, .cost = INFINITY}};
    import_options ways[] = {
        {.costs = {costs, 3, .any_are_named = true}, .all_levels = true},
        {.costs =
             {.property = "cost", .has_blocked = true, .blocked = 9, .any_has_property = true}},
        {.costs.map_path = mark ? second_path : NULL, .tile_size = {1, 1}},
        {.is_cost_map = true},
        {.doors_path = mark ? second_path : NULL},
        {.links_path = mark ? second_path : NULL},
        {.link_layers = {names + 2, 1}, .all_levels = true},
        {.keep_outs = {&second_path, mark != NULL}},
        {.door_layers = {names + 1, 1},
         .all_levels = true,
         .rule.property = "solid",
         .rule.next = &by_shapes,
         .invert = true},
        {.rule.layers = {names, 2},
         .rule.shapes = true,
         .rule.values = values,
         .rule.value_count = 2,
         .y_up = true},
        {.outlines = IMPORT_OUTLINES_TILES,
         .rule = {.layers = {names, 1}, .shapes_or_cells = true, .next = &by_shapes},
         .door_layers = {names + 1, 1},
         .keep_outs = {&second_path, mark != NULL}},
        {.outlines = IMPORT_OUTLINES_TILES, .invert = true},
        {.tile_size = {0.5, 0.25},
         .has_yaw = true,
         .yaw = 1,
         .keep_outs = {&second_path, mark != NULL}},
    };
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        ways[i].stand_in_path = second_path;
        ways[i].max_memory_bytes = 1 << 20;
        import_map map;
        bool done =
            import_bytes("map", bytes, mark ? (size_t)(mark - bytes) : size, &ways[i], &map);
        require(done == (map.error[0] == '\0'));
        if (done)
            check_map(&map);
        import_free(&map);
    }
    return 0;
}
