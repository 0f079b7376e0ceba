/* Lays the costs and the walls over each other. A drawing knows only doors, and tells the last one
 * that covers a place; so each ground is drawn as a door. The borders are then drawn again, with
 * points along them at which a path can cross. */
#include "lib/bake/costs/costs.h"
#include "lib/bake/shapes/drawing.h"

#include <stdlib.h>

/* Points along borders, beyond their turns. */
enum { MOST_CROSSING_POINTS = 16384, POINTS_ACROSS_POLYGONS = 256 };

/* Each round may split an edge once more, at least so many steps from its ends. */
enum { FOOT_ROUNDS = 3, MOST_FEET = 8192, LEAST_FOOT_GAP = 8 };

typedef struct canvas {
    enlsvg_drawing drawing;
    enlsvg_words grounds; /* For each door. */
    enlsvg_table rings;   /* For each ground that has one ring. */
} canvas;

static uint32_t add_door(canvas *own, uint32_t ground)
{
    const enlsvg_part part = {ENLSVG_SHAPE_WALL, own->grounds.count, ENLSVG_NONE};
    ENLSVG_PUSH(own->drawing.job, &own->grounds, ground);
    return enlsvg_add_part(&own->drawing, part);
}

/* Draws a line with a ground on its left. What nothing covers costs 1. */
static void draw_side(canvas *own, uint32_t ground, enlsvg_vec from, enlsvg_vec to)
{
    enlsvg_drawing *drawing = &own->drawing;
    if (ground == ENLSVG_RATE_OF_ONE || ground == ENLSVG_NONE)
        return;
    const uint32_t ring =
        enlsvg_find_or_add(drawing->job, &own->rings, ground, drawing->rings.count);
    if (ring == drawing->rings.count)
        add_door(own, ground);
    enlsvg_add_segment(drawing, ring, from, to);
}

static void draw_border(canvas *own, const uint32_t grounds[2], enlsvg_vec from, enlsvg_vec to)
{
    if (grounds[0] == grounds[1])
        return;
    draw_side(own, grounds[0], from, to);
    draw_side(own, grounds[1], to, from);
}

static uint32_t ground_of_tile(const enlsvg_meta *meta, const uint32_t *grounds, enlsvg_vec tile)
{
    return (uint32_t)tile.x < meta->width && (uint32_t)tile.y < meta->height
               ? grounds[(size_t)tile.y * meta->width + (size_t)tile.x]
               : ENLSVG_NONE;
}

/* Draws the borders that run from a corner of the tiles one way, to the map's edge. */
static void draw_tile_line(canvas *own, const enlsvg_meta *meta, const uint32_t *grounds,
                           enlsvg_vec corner, enlsvg_vec way)
{
    uint32_t run[2] = {ENLSVG_NONE, ENLSVG_NONE};
    enlsvg_vec start = corner;
    do {
        const enlsvg_vec point = {corner.x * ENLSVG_CELL, corner.y * ENLSVG_CELL};
        const uint32_t left =
            ground_of_tile(meta, grounds, enlsvg_vec_of(corner.x, corner.y - way.x));
        const uint32_t right =
            ground_of_tile(meta, grounds, enlsvg_vec_of(corner.x - way.y, corner.y));
        if (left != run[0] || right != run[1]) {
            draw_border(own, run, start, point);
            start = point;
            run[0] = left;
            run[1] = right;
        }
        corner = enlsvg_vec_of(corner.x + way.x, corner.y + way.y);
    } while ((run[0] & run[1]) != ENLSVG_NONE);
}

/* Starts a drawing with the map's edge, and with the first `count` areas as its first doors. */
static bool draw_areas(canvas *own, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       uint32_t count)
{
    enlsvg_job *job = own->drawing.job;
    enlsvg_shape *shapes = ENLSVG_NEW(job, count, enlsvg_shape);
    const enlsvg_door_list doors = {.shape_doors = ENLSVG_NEW(job, count, uint32_t)};
    enlsvg_bake_source areas = *source;
    enlsvg_hairlines hairlines = {0};
    if (!enlsvg_job_ok(job))
        return false;
    for (uint32_t index = 0; index < count; index++) {
        shapes[index] = enlsvg_shape_of_area(&source->cost_areas[index]);
        doors.shape_doors[index] = index;
    }
    areas.tiles = NULL;
    areas.door_rect_count = 0;
    areas.shapes = shapes;
    areas.shape_count = count;
    enlsvg_draw_source(&own->drawing, &areas, meta, &doors, &hairlines);
    ENLSVG_RELEASE(job, shapes, doors.shape_doors, hairlines.items);
    return enlsvg_job_ok(job);
}

/* Uses up the canvas but for its grounds. */
static bool fill_canvas(canvas *own, enlsvg_arrangement *arrangement)
{
    enlsvg_drawing *drawing = &own->drawing;
    enlsvg_snapped snapped = {0};
    enlsvg_hairlines hairlines = {0};
    drawing->door_count = own->grounds.count;
    if (!enlsvg_job_ok(drawing->job) || !enlsvg_snap(drawing, &snapped) ||
        !enlsvg_fill(drawing, &snapped, arrangement, &hairlines))
        return false;
    ENLSVG_RELEASE(drawing->job, snapped.hot_pixels.items, snapped.pieces.items, hairlines.items,
                   drawing->parts.items, drawing->rings.items, drawing->segments.items,
                   drawing->squeezes.items, own->rings.entries);
    return true;
}

/* The last door is no ground, but a mark on top of one. Returns whether a set has it. */
static bool read_set(const canvas *own, const enlsvg_door_sets *sets, uint32_t set,
                     uint32_t *ground)
{
    const bool is_marked =
        set > ENLSVG_GROUND_WALL && sets->items[set].door == own->grounds.count - 1;
    set = is_marked ? sets->items[set].rest : set;
    *ground = set == ENLSVG_GROUND_WALL   ? ENLSVG_NONE
              : set == ENLSVG_GROUND_FREE ? (uint32_t)ENLSVG_RATE_OF_ONE
                                          : own->grounds.items[sets->items[set].door];
    return is_marked;
}

/* The borders get grounds in place of their sets, and ENLSVG_NONE beyond the map. */
static bool overlay(enlsvg_job *job, const enlsvg_cost_source *all, enlsvg_arrangement *arrangement)
{
    const enlsvg_bake_source *source = all->source;
    const enlsvg_meta *meta = all->meta;
    const enlsvg_mesh *floor = all->floor;
    canvas own = {.drawing = {.job = job}};
    if (!draw_areas(&own, source, meta, source->cost_area_count))
        return false;
    const uint32_t area_parts = own.drawing.parts.count;
    for (uint32_t x = 0; all->tiles.grounds != NULL && x <= meta->width; x++)
        draw_tile_line(&own, meta, all->tiles.grounds, enlsvg_vec_of((int32_t)x, 0),
                       enlsvg_vec_of(0, 1));
    for (uint32_t y = 0; all->tiles.grounds != NULL && y <= meta->height; y++)
        draw_tile_line(&own, meta, all->tiles.grounds, enlsvg_vec_of(0, (int32_t)y),
                       enlsvg_vec_of(1, 0));
    for (uint32_t part = ENLSVG_BEYOND_MAP + 1; part < area_parts; part++)
        own.drawing.parts.items[part].door += own.grounds.count;
    for (uint32_t index = 0; index < source->cost_area_count; index++)
        ENLSVG_PUSH(job, &own.grounds, enlsvg_rate_for(source->cost_areas[index].cost));
    const uint32_t floor_ring = add_door(&own, ENLSVG_NONE);
    for (uint32_t side = 0; side < 3 * floor->header.triangle_count; side++)
        if (floor->triangles[side / 3].neighbour[side % 3] == 0)
            enlsvg_add_segment(&own.drawing, floor_ring,
                               enlsvg_vertex_of(floor, side / 3, enlsvg_next(side % 3)),
                               enlsvg_vertex_of(floor, side / 3, enlsvg_previous(side % 3)));
    if (!fill_canvas(&own, arrangement))
        return false;
    for (uint32_t side = 0; side < 2 * arrangement->borders.count; side++) {
        uint32_t *ground = &arrangement->borders.items[side / 2].ground[side % 2];
        if (!read_set(&own, &arrangement->sets, *ground, ground))
            *ground |= ENLSVG_UNDER_WALL;
    }
    enlsvg_release(job, own.grounds.items);
    return enlsvg_tidy_arrangement(job, arrangement);
}

static bool can_be_crossed(const enlsvg_border *border)
{
    return ((border->ground[0] | border->ground[1]) & ENLSVG_UNDER_WALL) == 0;
}

/* A tile, or more where that would make too many points. */
static int32_t choose_spacing(const enlsvg_cost_source *all, const enlsvg_arrangement *arrangement)
{
    const enlsvg_vec *points = arrangement->points.items;
    const int32_t side = enlsvg_most((int32_t)all->meta->width, (int32_t)all->meta->height);
    int32_t spacing = all->source->grid_step == 0 ? (int32_t)all->tiles.spacing * ENLSVG_CELL
                                                  : side * ENLSVG_CELL / POINTS_ACROSS_POLYGONS;
    for (;; spacing *= 2) {
        uint64_t count = 0;
        for (uint32_t index = 0; index < arrangement->borders.count; index++) {
            const enlsvg_border *border = &arrangement->borders.items[index];
            const enlsvg_vec line = enlsvg_minus(points[border->to], points[border->from]);
            if (can_be_crossed(border))
                count += (uint64_t)((enlsvg_most(abs(line.x), abs(line.y)) - 1) / spacing);
        }
        if (count <= MOST_CROSSING_POINTS + arrangement->points.count)
            return spacing;
    }
}

/* A point that misses a slanted border lies on its cheaper side, so that a path along the border
 * truly has the cheaper cost. */
static void draw_in_pieces(canvas *own, const enlsvg_border *border, const enlsvg_vec *points,
                           int32_t spacing)
{
    const enlsvg_vec from = points[border->from], to = points[border->to];
    const enlsvg_vec line = enlsvg_minus(to, from);
    const bool is_level = abs(line.x) >= abs(line.y);
    const int32_t length = abs(is_level ? line.x : line.y);
    const int32_t origin = !is_level ? from.y : line.x > 0 ? from.x : spacing - from.x % spacing;
    const bool is_right_cheaper =
        enlsvg_rate_of(border->ground[1]) < enlsvg_rate_of(border->ground[0]);
    enlsvg_vec last = from;
    for (int32_t done = spacing - origin % spacing; can_be_crossed(border) && done < length;
         done += spacing) {
        const enlsvg_vec next = enlsvg_point_beside(from, to, done, is_right_cheaper);
        draw_border(own, border->ground, last, next);
        last = next;
    }
    draw_border(own, border->ground, last, to);
}

/* A mark of one step makes a link's end a vertex. */
static void mark_link_ends(canvas *own, const enlsvg_links *links)
{
    const enlsvg_part part = {ENLSVG_SHAPE_WALL, own->grounds.count, ENLSVG_NONE};
    ENLSVG_PUSH(own->drawing.job, &own->grounds, ENLSVG_NONE);
    for (uint32_t end = 0; end < 2 * links->header.link_count; end++) {
        const enlsvg_vec point = links->records[end / 2].ends[end % 2];
        const enlsvg_vec corners[3] = {
            point, {abs(point.x - 1), point.y}, {point.x, abs(point.y - 1)}};
        const uint32_t ring = enlsvg_add_part(&own->drawing, part);
        for (uint32_t index = 0; index < 3; index++)
            enlsvg_add_segment(&own->drawing, ring, corners[index], corners[enlsvg_next(index)]);
    }
}

/* Uses up the canvas. */
static bool mesh_canvas(canvas *own, const enlsvg_cost_source *all, enlsvg_draft *draft)
{
    enlsvg_job *job = own->drawing.job;
    const enlsvg_vec extent = {(int32_t)all->meta->width * ENLSVG_CELL,
                               (int32_t)all->meta->height * ENLSVG_CELL};
    enlsvg_arrangement in_pieces = {0};
    mark_link_ends(own, &all->links);
    if (!fill_canvas(own, &in_pieces) ||
        !enlsvg_mesh_without_corners(job, &in_pieces, extent, draft))
        return false;
    for (uint32_t triangle = 0; triangle < draft->mesh.header.triangle_count; triangle++)
        read_set(own, &draft->sets, draft->grounds[triangle], &draft->grounds[triangle]);
    return true;
}

/* Gives an edge the foot of a vertex that lies close to it on dearer ground, as across a thin
 * strip. Returns how many got one. The others' stay (0, 0), which is inside no edge. */
static uint32_t find_feet(enlsvg_job *job, const enlsvg_draft *draft, enlsvg_vec *feet)
{
    const enlsvg_costs costs = {.grounds = draft->grounds, .mesh = draft->mesh};
    const enlsvg_mesh *mesh = &draft->mesh;
    bool *is_done = ENLSVG_NEW_ZEROS(job, mesh->header.vertex_count, bool);
    uint32_t count = 0;
    for (uint32_t corner = 0; is_done != NULL && corner < 3 * mesh->header.triangle_count;
         corner++) {
        const uint32_t vertex = mesh->triangles[corner / 3].vertex[corner % 3];
        const enlsvg_spot spot = {mesh->vertices[vertex], corner / 3};
        enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES];
        uint32_t index =
            is_done[vertex]
                ? 0
                : enlsvg_list_close_borders(&costs, spot, ENLSVG_BANDED | ENLSVG_UNDER_WALL,
                                            ENLSVG_OVER_50_DEGREES, edges);
        for (is_done[vertex] = true; index-- > 0;) {
            const uint32_t side = edges[index].side;
            const enlsvg_vec from = enlsvg_vertex_of(mesh, side / 3, enlsvg_next(side % 3));
            const enlsvg_vec to = enlsvg_vertex_of(mesh, side / 3, enlsvg_previous(side % 3));
            const enlsvg_vec foot = enlsvg_foot_beside(from, to, spot.point, false);
            const int32_t gap = enlsvg_most(enlsvg_major_length(enlsvg_minus(foot, spot.point)) / 4,
                                            LEAST_FOOT_GAP);
            if (edges[index].beyond > edges[index].rate || (feet[side].x | feet[side].y) != 0 ||
                enlsvg_major_length(enlsvg_minus(foot, from)) < gap ||
                enlsvg_major_length(enlsvg_minus(foot, to)) < gap)
                continue;
            feet[side] = foot;
            count++;
        }
    }
    enlsvg_release(job, is_done);
    return count;
}

static void draw_with_feet(canvas *own, const enlsvg_draft *draft, const enlsvg_vec *feet)
{
    const enlsvg_mesh *mesh = &draft->mesh;
    for (uint32_t side = 0; side < 3 * mesh->header.triangle_count; side++) {
        const uint32_t across = mesh->triangles[side / 3].neighbour[side % 3];
        const uint32_t grounds[2] = {across != 0 ? draft->grounds[enlsvg_neighbour_triangle(across)]
                                                 : ENLSVG_NONE,
                                     draft->grounds[side / 3]};
        const enlsvg_vec from = enlsvg_vertex_of(mesh, side / 3, enlsvg_next(side % 3));
        const enlsvg_vec to = enlsvg_vertex_of(mesh, side / 3, enlsvg_previous(side % 3));
        const bool has_foot = (feet[side].x | feet[side].y) != 0;
        if (across != 0 && grounds[0] > grounds[1]) /* The dearer side draws it. */
            continue;
        if (has_foot)
            draw_border(own, grounds, from, feet[side]);
        draw_border(own, grounds, has_foot ? feet[side] : from, to);
    }
}

bool enlsvg_mesh_costs(enlsvg_job *job, const enlsvg_cost_source *all, enlsvg_draft *draft)
{
    enlsvg_arrangement whole = {0};
    canvas own = {.drawing = {.job = job, .round = 1}};
    if (!overlay(job, all, &whole) || !draw_areas(&own, all->source, all->meta, 0))
        return false;
    const int32_t spacing = choose_spacing(all, &whole);
    for (uint32_t index = 0; index < whole.borders.count; index++)
        draw_in_pieces(&own, &whole.borders.items[index], whole.points.items, spacing);
    enlsvg_free_arrangement(job, &whole);
    for (uint32_t round = 0, room = MOST_FEET; mesh_canvas(&own, all, draft); round++) {
        enlsvg_vec *feet = ENLSVG_NEW_ZEROS(job, 3 * draft->mesh.header.triangle_count, enlsvg_vec);
        const uint32_t count =
            feet != NULL && round < FOOT_ROUNDS ? find_feet(job, draft, feet) : 0;
        const bool goes_on = count != 0 && count <= room;
        own = (canvas){.drawing = {.job = job, .round = 1}};
        if (goes_on && draw_areas(&own, all->source, all->meta, 0))
            draw_with_feet(&own, draft, feet);
        enlsvg_release(job, feet);
        if (!goes_on)
            return enlsvg_job_ok(job);
        ENLSVG_RELEASE(job, draft->grounds, draft->mesh_section.data);
        room -= count;
    }
    return false;
}
