/* Lays a set out in the caller's memory, and copies the baked mesh into it. */
#include "lib/runtime/world/set.h"
#include "lib/runtime/mesh/regions.h"

/* Vertices for each obstacle, beyond its own corners; and for all, where they cross many walls. */
enum { ENLSVG_CROSSINGS_EACH = 20, ENLSVG_LEAST_CROSSINGS = 256, ENLSVG_WALLS_A_CROSSING = 4 };

enum { ENLSVG_CELLS_EACH = 2 };

/* One vertex in this many is kept back; see `vertex_limit`. */
enum { ENLSVG_RESERVE_SHARE = 8 };

/* The hints are as fine as the baked ones, or as the obstacles may need. */
static void enlsvg_size_set_hints(enlsvg_mesh_header *header, enlsvg_vec extent, uint32_t obstacles)
{
    while (header->hint_shift > ENLSVG_TILE_SHIFT &&
           (uint64_t)header->hint_columns * header->hint_rows < ENLSVG_CELLS_EACH * obstacles) {
        header->hint_shift--;
        header->hint_columns = (uint32_t)(extent.x >> header->hint_shift) + 1;
        header->hint_rows = (uint32_t)(extent.y >> header->hint_shift) + 1;
    }
}

/* The mesh follows the struct, and the other arrays follow that. */
static size_t enlsvg_carve_set(enlsvg_obstacles *set, const enlsvg_contents *contents, void *memory)
{
    const uint32_t slots = set->most_obstacles, triangles = set->triangle_capacity;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *set);
    const uint64_t mesh_bytes = enlsvg_mesh_view(&set->mesh, NULL, 0);
    enlsvg_mesh_view(&set->mesh, enlsvg_cut(&arena, mesh_bytes), mesh_bytes);
    set->plots = ENLSVG_CUT(&arena, triangles, enlsvg_plot);
    set->zones = ENLSVG_CUT(&arena, triangles, uint32_t);
    set->parts = ENLSVG_CUT(&arena, triangles, uint32_t);
    set->origins = ENLSVG_CUT(&arena, triangles, uint32_t);
    set->stamps = ENLSVG_CUT(&arena, triangles, uint32_t);
    set->listed = ENLSVG_CUT(&arena, triangles, uint32_t);
    set->queue = ENLSVG_CUT(&arena, triangles, uint32_t);
    set->pinches = ENLSVG_CUT(&arena, set->vertex_capacity, uint8_t);
    set->obstacles = ENLSVG_CUT(&arena, slots, enlsvg_obstacle);
    set->order = ENLSVG_CUT(&arena, slots, uint16_t);
    set->points = ENLSVG_CUT(&arena, slots * (set->most_points + set->body.count), enlsvg_vec);
    set->strips = ENLSVG_CUT(&arena, 4 * ENLSVG_STRIPS * set->strip_words, uint64_t);
    set->space.blocked =
        ENLSVG_CUT(&arena, contents->doors.header.zone_count + ENLSVG_ZONE_WALL + 1, uint8_t);
    return enlsvg_arena_bytes(&arena);
}

/* Returns the size, or 0. With `memory`, which `set` then begins, it sets the pointers too. */
static size_t enlsvg_lay_out_set(enlsvg_obstacles *set, const enlsvg_map *map,
                                 uint32_t most_obstacles, uint32_t most_points, void *memory)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    if (contents == NULL || most_obstacles > ENLSVG_MAX_OBSTACLES || most_points < 4 ||
        most_points > ENLSVG_MAX_OBSTACLE_POINTS)
        return 0;
    memset(set, 0, sizeof *set);
    set->map = map;
    set->has_doors = contents->doors.zones != NULL;
    set->baked = set->has_doors ? &contents->door_layer.mesh : &contents->base.mesh;
    set->most_obstacles = most_obstacles;
    set->most_points = most_points;
    set->space.open_gaps = contents->meta->open_gaps != 0;
    set->strip_words = most_obstacles / ENLSVG_STRIP_WORD_BITS + 1;

    /* Only a malformed file has an agent wider than any map, whose obstacles would overflow. */
    const uint32_t radius = contents->meta->agent_radius, most = ENLSVG_SIDE_LIMIT * ENLSVG_TILE;
    enlsvg_make_body(radius < most ? radius : most, contents->meta->agent_shape != 0, &set->body);

    enlsvg_mesh_header *header = &set->mesh.header;
    *header = set->baked->header;
    const uint32_t spare =
        most_obstacles * (most_points + set->body.count + ENLSVG_CROSSINGS_EACH) +
        ENLSVG_LEAST_CROSSINGS + header->vertex_count / ENLSVG_WALLS_A_CROSSING;
    const uint32_t all_spare = spare + spare / ENLSVG_RESERVE_SHARE;
    set->vertex_limit = header->vertex_count + spare;
    set->vertex_capacity = header->vertex_count += all_spare;
    set->triangle_capacity = header->triangle_count += 2 * all_spare;
    header->region_count = 1;
    header->is_slanted = 0; /* Only the graph's searches read flanks. */
    enlsvg_size_set_hints(header, enlsvg_extent(contents->meta), most_obstacles);
    if (header->triangle_count > ENLSVG_MAX_TRIANGLES || header->vertex_count > ENLSVG_MAX_VERTICES)
        return 0;
    return enlsvg_carve_set(set, contents, memory);
}

size_t enlsvg_obstacles_bytes(const enlsvg_map *map, uint32_t most_obstacles, uint32_t most_points)
{
    enlsvg_obstacles set;
    return enlsvg_lay_out_set(&set, map, most_obstacles, most_points, NULL);
}

void enlsvg_widen_boxes(enlsvg_obstacles *set, uint32_t triangle, enlsvg_box box)
{
    for (uint32_t level = 0, index = triangle; level < set->mesh.box_levels; level++) {
        index /= ENLSVG_BOX_FAN;
        enlsvg_box *over = (enlsvg_box *)&set->mesh.boxes[set->mesh.box_first[level] + index];
        const enlsvg_box both = {(uint16_t)enlsvg_least(box.min_x, over->min_x),
                                 (uint16_t)enlsvg_least(box.min_y, over->min_y),
                                 (uint16_t)enlsvg_most(box.max_x, over->max_x),
                                 (uint16_t)enlsvg_most(box.max_y, over->max_y)};
        if (memcmp(&both, over, sizeof both) == 0)
            break;
        *over = both;
    }
}

static void enlsvg_copy_finders(enlsvg_obstacles *set)
{
    const enlsvg_mesh *baked = set->baked, *mesh = &set->mesh;
    const enlsvg_box empty = {UINT16_MAX, UINT16_MAX, 0, 0};
    const uint32_t finer = (uint32_t)baked->header.hint_shift - mesh->header.hint_shift;
    uint32_t *hint = (uint32_t *)mesh->hints;
    for (uint32_t row = 0; row < mesh->header.hint_rows; row++)
        for (uint32_t column = 0; column < mesh->header.hint_columns; column++)
            *hint++ = baked->hints[(row >> finer) * baked->header.hint_columns + (column >> finer)];
    for (uint32_t box = 0; box < mesh->box_first[mesh->box_levels]; box++)
        ((enlsvg_box *)mesh->boxes)[box] = empty;
    for (uint32_t first = 0; first < baked->header.triangle_count; first += ENLSVG_BOX_FAN)
        enlsvg_widen_boxes(set, first, baked->boxes[first / ENLSVG_BOX_FAN]);
}

void enlsvg_copy_baked_mesh(enlsvg_obstacles *set)
{
    const enlsvg_mesh *baked = set->baked;
    const uint32_t *grounds = enlsvg_contents_of(set->map)->doors.zones;
    enlsvg_mesh *mesh = &set->mesh;
    const size_t vertices = mesh->header.vertex_count = baked->header.vertex_count;
    const size_t triangles = mesh->header.triangle_count = baked->header.triangle_count;
    memcpy((enlsvg_vec *)mesh->vertices, baked->vertices, vertices * sizeof(enlsvg_vec));
    memcpy((enlsvg_triangle *)mesh->triangles, baked->triangles,
           triangles * sizeof(enlsvg_triangle));
    memcpy((enlsvg_junction *)mesh->junctions, baked->junctions,
           baked->header.junction_count * sizeof(enlsvg_junction));
    ((uint32_t *)mesh->region_first)[0] = 0;
    ((uint32_t *)mesh->region_first)[1] = mesh->header.triangle_count;
    enlsvg_copy_finders(set);
    memset(set->stamps, 0, triangles * sizeof *set->stamps);
    for (uint32_t triangle = 0; triangle < triangles; triangle++) {
        const enlsvg_plot plot = {grounds != NULL ? grounds[triangle] : (uint32_t)ENLSVG_ZONE_FAR,
                                  0, false};
        set->plots[triangle] = plot;
        set->zones[triangle] = plot.ground;
        set->origins[triangle] = triangle;
    }
    if (set->pinches != NULL) {
        memset(set->pinches, 0, vertices);
        memset(set->pinches + baked->header.corner_count, 1, baked->header.junction_count);
    }
    set->free_count = mesh->header.triangle_count;
    set->stamp = set->removed_count = 0;
    set->is_full = false;
}

enlsvg_status enlsvg_clear_obstacles(enlsvg_obstacles *set)
{
    if (set == NULL)
        return ENLSVG_BAD_ARGUMENT;
    for (uint32_t slot = 0; slot < set->most_obstacles; slot++) {
        set->obstacles[slot].id = 0;
        set->order[slot] = (uint16_t)slot;
    }
    memset(set->strips, 0, sizeof(uint64_t) * 4 * ENLSVG_STRIPS * set->strip_words);
    set->count = 0;
    set->edition++;
    enlsvg_copy_baked_mesh(set);
    enlsvg_find_parts(&set->space, set->pinches, set->parts, set->queue);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_obstacles_init(const enlsvg_map *map, uint32_t most_obstacles,
                                    uint32_t most_points, void *memory, size_t memory_bytes,
                                    enlsvg_obstacles **set)
{
    const size_t bytes = enlsvg_obstacles_bytes(map, most_obstacles, most_points);
    if (set == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status = enlsvg_check_memory(memory, memory_bytes, bytes);
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    const enlsvg_vec extent = enlsvg_extent(contents->meta);
    enlsvg_obstacles *made = *set = (enlsvg_obstacles *)memory;
    enlsvg_lay_out_set(made, map, most_obstacles, most_points, memory);
    made->pinches = made->space.open_gaps ? made->pinches : NULL;
    made->space.mesh = &made->mesh;
    made->space.pinches = made->pinches;
    made->space.origins = made->origins;
    made->space.zones = made->zones;
    memset((uint8_t *)made->space.blocked, 0, (size_t)contents->doors.header.zone_count + 1);
    ((uint8_t *)made->space.blocked)[ENLSVG_ZONE_WALL] = 1;
    while ((extent.x | extent.y) >> made->strip_shift >= ENLSVG_STRIPS)
        made->strip_shift++;
    made->twice_area = enlsvg_area_before(made->baked, made->baked->header.triangle_count);
    return enlsvg_clear_obstacles(made);
}

enlsvg_status enlsvg_set_obstacle_units(enlsvg_obstacles *set, uint32_t units)
{
    if (set == NULL || units > ENLSVG_UNITS_SOURCE_POINTS)
        return ENLSVG_BAD_ARGUMENT;
    set->is_in_source_units = units != ENLSVG_UNITS_TILES;
    return ENLSVG_OK;
}

uint32_t enlsvg_obstacle_count(const enlsvg_obstacles *set)
{
    return set != NULL ? set->count : 0;
}
