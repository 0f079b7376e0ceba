/* Sizes a set, and lays it out in the caller's memory. */
#include "lib/runtime/world/set.h"

enum {
    ENLSVG_LEAST_CROSSINGS = 256,
    ENLSVG_CROWDED_VERTICES = 180000, /* 400 fences, or 10,000 round towers that overlap. */
    ENLSVG_GROWN_CROSSINGS = 8,    /* Grown obstacles overlap even where they only stand close. */
    ENLSVG_SPARE_SEGMENTS = 49152, /* For obstacles that rounding or growth gives more sides. */
    ENLSVG_LEAST_PIECES = 4096,
    ENLSVG_MOST_COUNTED_REACH = 8 * ENLSVG_CELL,
    ENLSVG_MOST_RADIUS = 1 << 18
};

typedef struct enlsvg_capacity {
    uint64_t vertices, segments;
} enlsvg_capacity;

static uint64_t enlsvg_fewer(uint64_t count, uint64_t other)
{
    return count < other ? count : other;
}

static uint64_t enlsvg_obstacle_corners(const enlsvg_obstacles *set)
{
    return (uint64_t)set->room.most_obstacles * (set->room.most_points + set->agent.count);
}

/* A few obstacles may each cross all the others at four points, and many walls, however small the
 * map. Tens of thousands cannot. */
static uint32_t enlsvg_usual_crossings(const enlsvg_obstacles *set)
{
    const uint64_t count = set->room.most_obstacles, corners = enlsvg_obstacle_corners(set);
    const uint64_t crowded =
        enlsvg_fewer(2 * count * count + 5 * corners,
                     ENLSVG_CROWDED_VERTICES - enlsvg_fewer(corners, ENLSVG_CROWDED_VERTICES));
    return (uint32_t)((crowded > corners / 4 ? crowded : corners / 4) +
                      (set->agent.count > 0 ? ENLSVG_GROWN_CROSSINGS * count : 0) +
                      enlsvg_mesh_with_doors(set->contents)->header.vertex_count / 4 +
                      ENLSVG_LEAST_CROSSINGS);
}

/* Two walls end at a pinch, so there are more walls than corners. */
static enlsvg_capacity enlsvg_with_dug_room(const enlsvg_obstacles *set, uint64_t vertices,
                                            uint64_t segments)
{
    const uint64_t dug = set->room.most_dug_corners, spare = dug > 0 ? ENLSVG_LEAST_CROSSINGS : 0;
    const enlsvg_capacity capacity = {vertices + dug + spare, segments + dug + dug / 4 + spare};
    return capacity;
}

/* An inner corner takes three segments and a crossing, and an outer one about a quarter of the
 * body. The farther walls grow, the more they cross each other. */
static enlsvg_capacity enlsvg_grown_room(const enlsvg_obstacles *set, enlsvg_capacity drawn)
{
    const uint64_t reach =
        enlsvg_fewer(set->contents->meta->agent_radius, ENLSVG_MOST_COUNTED_REACH);
    const uint64_t each = 3 + set->agent.count / 8, sides = set->ground.header.side_count;
    const enlsvg_capacity capacity = {drawn.vertices * each +
                                          drawn.vertices * 3 * reach / ENLSVG_CELL + 4 * sides,
                                      drawn.segments * each + sides};
    return capacity;
}

static bool enlsvg_lay_out_with(enlsvg_overlay *overlay, const enlsvg_meta *meta,
                                enlsvg_capacity capacity, uint32_t words, enlsvg_arena *arena)
{
    capacity.vertices += ENLSVG_FRAME_VERTICES;
    if (2 * capacity.vertices > ENLSVG_MAX_TRIANGLES || capacity.segments > ENLSVG_MOST_SEGMENTS)
        return false;
    overlay->cdt.vertex_capacity = (uint32_t)capacity.vertices;
    overlay->cdt.words = words;
    overlay->cdt.extent = enlsvg_extent(meta);
    overlay->segments.capacity = (uint32_t)capacity.segments;
    enlsvg_lay_out_overlay(overlay, arena);
    return true;
}

/* Gives the set its doors, and returns the room that they and the walls take in its overlay. */
static enlsvg_capacity enlsvg_lay_out_ground(enlsvg_obstacles *set, enlsvg_arena *arena)
{
    const enlsvg_contents *contents = set->contents;
    const enlsvg_ground *ground = &set->ground;
    enlsvg_wall_list *walls = &set->walls;
    const bool has_ground = enlsvg_uses_ground_section(set);
    set->covers = has_ground ? ground->covers : contents->doors.covers;
    set->cover_count = has_ground ? ground->header.cover_count : contents->doors.header.cover_count;
    set->parts.zone_count =
        has_ground ? ground->header.zone_count : contents->doors.header.zone_count;
    if (!has_ground || set->agent.count == 0) {
        const uint64_t sides = has_ground ? ground->header.side_count : 0;
        walls->overlay = &set->overlay;
        return enlsvg_with_dug_room(set,
                                    enlsvg_mesh_with_doors(contents)->header.vertex_count + sides,
                                    enlsvg_count_baked_sides(contents) + sides);
    }
    const enlsvg_capacity drawn =
        enlsvg_with_dug_room(set, ground->header.wall_count, ground->header.wall_count);
    if (!enlsvg_lay_out_with(&walls->drawn, contents->meta, drawn, 1, arena))
        return drawn; /* Which is too much for the set's overlay as well. */
    walls->overlay = &walls->drawn;
    walls->joints = ENLSVG_CUT(arena, drawn.segments, uint8_t);
    walls->waiting = ENLSVG_CUT(arena, drawn.segments, uint32_t);
    return enlsvg_grown_room(set, drawn);
}

static void enlsvg_lay_out_lists(enlsvg_obstacles *set, enlsvg_arena *arena)
{
    const enlsvg_obstacles_room *room = &set->room;
    enlsvg_wall_list *walls = &set->walls;
    set->slots = ENLSVG_CUT(arena, room->most_obstacles, enlsvg_slot);
    set->corners = ENLSVG_CUT(arena, room->most_obstacles * room->most_points, enlsvg_given_point);
    set->taken = ENLSVG_CUT(arena, room->most_obstacles / 64 + 1, uint64_t);
    enlsvg_lay_out_strips(&set->strips, arena, room->most_obstacles, set->overlay.cdt.extent);
    enlsvg_cut_wall_changes(arena, &walls->changes, room->most_dug_corners > 0);
    set->lid_over = ENLSVG_CUT(arena, set->contents->base.mesh.header.triangle_count, uint32_t);
    set->has_door = ENLSVG_CUT(arena, set->parts.zone_count, uint8_t);

    /* A polygon's first and last points are the last to be found to make no corner. */
    set->given_capacity =
        2 + (room->most_dug_corners > 0 ? (uint32_t)ENLSVG_MAX_OBSTACLE_POINTS : room->most_points);
    set->given = ENLSVG_CUT(arena, set->given_capacity, enlsvg_given_point);
    set->ring = ENLSVG_CUT(arena, set->given_capacity, enlsvg_vec);
    if (room->most_dug_corners > 0) {
        walls->piece_capacity = ENLSVG_LEAST_PIECES + walls->overlay->segments.capacity / 24;
        walls->pieces = ENLSVG_CUT(arena, walls->piece_capacity, enlsvg_edge);
        walls->picked = ENLSVG_CUT(arena, walls->overlay->segments.capacity, uint32_t);
    }
}

/* Returns the size, or 0. With `memory`, which `set` then begins, it sets the pointers too. */
static size_t enlsvg_lay_out_set(enlsvg_obstacles *set, const enlsvg_contents *contents,
                                 enlsvg_obstacles_room room, void *memory)
{
    const enlsvg_meta *meta = contents->meta;
    enlsvg_arena arena = enlsvg_arena_after(memory, sizeof *set);
    if (room.most_obstacles > ENLSVG_MAX_OBSTACLES || room.most_points < 4 ||
        room.most_points > ENLSVG_MAX_OBSTACLE_POINTS || room.mask_bits > ENLSVG_MAX_MASK_BITS)
        return 0;
    memset(set, 0, sizeof *set);
    set->contents = contents;
    set->units.meta = meta;
    set->room = room;
    if (room.most_dug_corners > 0)
        set->ground = enlsvg_ground_of(contents);
    enlsvg_make_body((uint32_t)enlsvg_fewer(meta->agent_radius, ENLSVG_MOST_RADIUS),
                     meta->agent_shape != 0, &set->agent);
    if (room.most_crossings == 0)
        set->room.most_crossings = enlsvg_usual_crossings(set);
    set->needed = set->room;

    const uint64_t least_bytes = enlsvg_needs_landmarks(contents)
                                     ? enlsvg_survey_landmarks(&set->landmarks, contents, &arena)
                                     : 0;
    const uint64_t corners = enlsvg_obstacle_corners(set), crossings = set->room.most_crossings;
    enlsvg_capacity capacity = enlsvg_lay_out_ground(set, &arena);
    capacity.vertices += corners + crossings;
    capacity.segments += corners + enlsvg_fewer(2 * corners, ENLSVG_SPARE_SEGMENTS) + crossings / 4;
    set->overlay.lids.segments.capacity = enlsvg_lay_lids(contents, NULL);
    const uint32_t words = 1 + (room.mask_bits + 1) / 2 + (set->parts.zone_count > 0);
    if (!enlsvg_lay_out_with(&set->overlay, meta, capacity, words, &arena))
        return 0;
    set->parts.mask_bits = room.mask_bits;
    set->parts.open_gaps = meta->open_gaps != 0;
    enlsvg_lay_out_parts(&set->parts, set->overlay.cdt.vertex_capacity, &arena);
    enlsvg_lay_out_lists(set, &arena);
    if (least_bytes != 0)
        set->stamps = ENLSVG_CUT(&arena, set->overlay.cdt.vertex_capacity, uint32_t);
    set->mesh.vertices = set->overlay.cdt.points;
    set->mesh.triangles = set->overlay.cdt.triangles;
    arena.used = arena.used > least_bytes ? arena.used : least_bytes;
    return enlsvg_arena_bytes(&arena);
}

size_t enlsvg_set_bytes(const enlsvg_contents *contents, enlsvg_obstacles_room room)
{
    enlsvg_obstacles set;
    return enlsvg_lay_out_set(&set, contents, room, NULL);
}

enlsvg_status enlsvg_reset_set(enlsvg_obstacles *set)
{
    set->count = set->slot_end = set->first_word = 0;
    memset(set->taken, 0, (set->room.most_obstacles / 64 + 1) * sizeof *set->taken);
    if (set->stamps != NULL)
        memset(set->stamps, 0, set->overlay.cdt.vertex_capacity * sizeof *set->stamps);
    enlsvg_clear_overlay(&set->overlay);
    enlsvg_clear_parts(&set->parts);
    return enlsvg_lay_baked_ground(set);
}

enlsvg_status enlsvg_make_set(enlsvg_obstacles *set, const enlsvg_contents *contents,
                              enlsvg_obstacles_room room)
{
    enlsvg_lay_out_set(set, contents, room, set);
    if (room.most_dug_corners > 0 && set->agent.count > 0 && !enlsvg_uses_ground_section(set))
        return ENLSVG_NOT_DIGGABLE;
    return enlsvg_reset_set(set);
}

enlsvg_status enlsvg_ask_for_ground(enlsvg_obstacles *set, uint32_t more_corners)
{
    return enlsvg_ask_for(&set->needed.most_dug_corners, 2 * (uint64_t)set->room.most_dug_corners +
                                                             more_corners + ENLSVG_LEAST_PIECES);
}
