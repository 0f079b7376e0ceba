/* What a spot sees of its own ground. The baker's edges and a query's first steps are both these.
 */
#include "format/costs.h"

enlsvg_spot_fan enlsvg_fan_of_spot(const enlsvg_mesh *mesh, enlsvg_spot spot)
{
    const uint32_t on = enlsvg_sides_of(mesh, spot.triangle, spot.point).on;
    enlsvg_spot_fan fan = {spot.triangle, on, ENLSVG_NONE, spot.triangle, false};
    if (enlsvg_is_at_vertex(on))
        fan.vertex = mesh->triangles[spot.triangle].vertex[(on ^ 7) >> 1];
    return fan;
}

/* The neighbour across one of the two edges at a triangle's vertex. */
static uint32_t enlsvg_round_vertex(const enlsvg_triangle *triangle, uint32_t index, bool goes_back)
{
    return triangle->neighbour[goes_back ? enlsvg_previous(index) : enlsvg_next(index)];
}

void enlsvg_next_in_fan(const enlsvg_mesh *mesh, enlsvg_spot_fan *fan)
{
    const enlsvg_triangle *triangle = &mesh->triangles[fan->triangle];
    uint32_t neighbour = 0;
    if (fan->vertex != ENLSVG_NONE) {
        neighbour = enlsvg_round_vertex(triangle, (fan->on ^ 7) >> 1, fan->goes_back);
        if (neighbour == 0 && !fan->goes_back) {
            triangle = &mesh->triangles[fan->first];
            fan->goes_back = true;
            neighbour = enlsvg_round_vertex(triangle, enlsvg_index_of(triangle, fan->vertex), true);
        }
    } else if (fan->on != 0) {
        neighbour = triangle->neighbour[fan->on >> 1];
    }
    const uint32_t next = enlsvg_neighbour_triangle(neighbour);
    const uint32_t entry = enlsvg_neighbour_edge(neighbour);
    fan->triangle = neighbour == 0 || next == fan->first ? ENLSVG_NONE : next;
    fan->on = 1U << entry;
    if (fan->vertex != ENLSVG_NONE)
        fan->on |= 1U << (fan->goes_back ? enlsvg_next(entry) : enlsvg_previous(entry));
}

enum { ENLSVG_FARTHEST_LOOK = 1 << 24 }; /* In steps: across any map. */

typedef struct enlsvg_look_box {
    enlsvg_vec least, most;
} enlsvg_look_box;

typedef struct enlsvg_gaze {
    const enlsvg_costs *costs;
    const enlsvg_look_memory *look;
    enlsvg_vec eye;
    enlsvg_look_box box; /* From the eye. */
    int32_t farthest;
    uint32_t count;
} enlsvg_gaze;

static ENLSVG_INLINE bool enlsvg_has_room_to_see(const enlsvg_gaze *gaze)
{
    return gaze->count < enlsvg_most_sightings(gaze->costs);
}

static ENLSVG_INLINE void enlsvg_note_vertex(enlsvg_gaze *gaze, uint32_t vertex, enlsvg_vec line,
                                             uint32_t ground)
{
    const enlsvg_sighting sighting = {vertex, ground};
    if (!enlsvg_has_room_to_see(gaze))
        return;
    gaze->look->sightings[gaze->count] = sighting;
    gaze->count += enlsvg_may_turn(gaze->costs->roles[vertex], line);
}

static ENLSVG_INLINE bool enlsvg_is_out_of_reach(enlsvg_vec a, enlsvg_vec b, enlsvg_look_box box)
{
    return ((box.most.x - enlsvg_least(a.x, b.x)) | (box.most.y - enlsvg_least(a.y, b.y)) |
            (enlsvg_most(a.x, b.x) - box.least.x) | (enlsvg_most(a.y, b.y) - box.least.y)) < 0;
}

static ENLSVG_INLINE bool enlsvg_beam_goes_on(const uint32_t *grounds, uint32_t neighbour,
                                              uint32_t ground)
{
    const uint32_t next = grounds[enlsvg_neighbour_triangle(neighbour)];
    return (neighbour != 0) & ((next | (ground & ENLSVG_UNDER_WALL)) == ground);
}

/* Depth first. A beam for which there is no room is dropped, which only hides a few vertices. */
static void enlsvg_follow_beam(enlsvg_gaze *gaze, enlsvg_beam beam)
{
    const enlsvg_triangle *const triangles = gaze->costs->mesh.triangles;
    const enlsvg_vec *const vertices = gaze->costs->mesh.vertices, eye = gaze->eye;
    const uint32_t *const grounds = gaze->costs->grounds;
    enlsvg_beam *const waiting = gaze->look->beams;
    for (uint32_t depth = 0, splits = 0; splits < gaze->costs->header.vertex_count;) {
        if (!enlsvg_beam_goes_on(grounds, beam.neighbour, beam.ground)) {
            if (depth == 0)
                return;
            beam = waiting[--depth];
        }
        const uint32_t at = enlsvg_neighbour_triangle(beam.neighbour);
        const uint32_t entry = enlsvg_neighbour_edge(beam.neighbour);
        const enlsvg_triangle *triangle = &triangles[at];
        const enlsvg_vec apex = enlsvg_minus(vertices[triangle->vertex[entry]], eye);
        const uint32_t to_right = triangle->neighbour[enlsvg_previous(entry)];
        beam.ground = grounds[at];
        gaze->farthest = enlsvg_most(gaze->farthest, enlsvg_major_length(apex));
        if (enlsvg_is_out_of_reach(apex, apex, gaze->box) &&
            enlsvg_is_out_of_reach(
                enlsvg_minus(vertices[triangle->vertex[enlsvg_next(entry)]], eye),
                enlsvg_minus(vertices[triangle->vertex[enlsvg_previous(entry)]], eye), gaze->box)) {
            beam.neighbour = 0;
            continue;
        }
        const bool has_left = enlsvg_cross(beam.left, apex) > 0;
        beam.neighbour = has_left ? triangle->neighbour[enlsvg_next(entry)] : to_right;
        if (!has_left || enlsvg_cross(apex, beam.right) <= 0)
            continue;
        const enlsvg_beam later = {apex, beam.right, to_right, beam.ground};
        enlsvg_note_vertex(gaze, triangle->vertex[entry], apex, beam.ground);
        waiting[depth] = later;
        depth +=
            enlsvg_beam_goes_on(grounds, to_right, beam.ground) & (depth < ENLSVG_MOST_BEAMS - 1);
        beam.right = apex;
        splits++;
    }
}

static void enlsvg_look_through(enlsvg_gaze *gaze, const enlsvg_spot_fan *fan, uint64_t budget,
                                enlsvg_look_box box)
{
    const enlsvg_costs *costs = gaze->costs;
    const enlsvg_triangle *triangle = &costs->mesh.triangles[fan->triangle];
    const uint32_t ground = costs->grounds[fan->triangle];
    const uint32_t rate =
        ground & ENLSVG_BANDED ? costs->header.least_rate : enlsvg_rate_of(ground);
    const uint64_t reach = enlsvg_most_length(rate | 1, budget) >> ENLSVG_COST_SHIFT;
    const int32_t most = reach < ENLSVG_FARTHEST_LOOK ? (int32_t)reach + 1 : ENLSVG_FARTHEST_LOOK;
    gaze->box.least =
        enlsvg_vec_of(enlsvg_most(box.least.x, -most), enlsvg_most(box.least.y, -most));
    gaze->box.most = enlsvg_vec_of(enlsvg_least(box.most.x, most), enlsvg_least(box.most.y, most));
    for (uint32_t edge = 0; edge < 3; edge++) {
        const enlsvg_ray_pair rays = enlsvg_edge_from(&costs->mesh, fan->triangle, edge, gaze->eye);
        const enlsvg_beam beam = {rays.first, rays.last, triangle->neighbour[edge], ground};
        gaze->farthest = enlsvg_most(gaze->farthest, enlsvg_major_length(rays.first));
        if (fan->on >> edge & 1)
            continue;
        const uint32_t next = triangle->neighbour[enlsvg_next(edge)];
        enlsvg_note_vertex(gaze, triangle->vertex[enlsvg_next(edge)], rays.first, ground);
        if (fan->on >> enlsvg_next(edge) & 1 &&
            (next == 0 || costs->grounds[enlsvg_neighbour_triangle(next)] != ground))
            enlsvg_note_vertex(gaze, triangle->vertex[enlsvg_previous(edge)], rays.last, ground);
        enlsvg_follow_beam(gaze, beam);
    }
}

/* The box round the ellipse that holds all the ways to `other` under the budget. */
static enlsvg_look_box enlsvg_box_of_ways(const enlsvg_costs *costs, enlsvg_vec eye,
                                          uint64_t budget, const enlsvg_vec *other)
{
    enlsvg_look_box box = {{-ENLSVG_FARTHEST_LOOK, -ENLSVG_FARTHEST_LOOK},
                           {ENLSVG_FARTHEST_LOOK, ENLSVG_FARTHEST_LOOK}};
    if (other == NULL)
        return box;
    const int64_t length =
        (int64_t)(enlsvg_most_length(costs->header.least_rate, budget) >> ENLSVG_COST_SHIFT) + 2;
    const enlsvg_vec axis = enlsvg_minus(*other, eye);
    if (length >= ENLSVG_FARTHEST_LOOK || length < enlsvg_major_length(axis))
        return box;
    const enlsvg_vec size = {
        (int32_t)(enlsvg_root(length * length - (int64_t)axis.y * axis.y) >> ENLSVG_COST_SHIFT) + 2,
        (int32_t)(enlsvg_root(length * length - (int64_t)axis.x * axis.x) >> ENLSVG_COST_SHIFT) +
            2};
    box.least = enlsvg_vec_of((axis.x - size.x) / 2, (axis.y - size.y) / 2);
    box.most = enlsvg_vec_of((axis.x + size.x) / 2, (axis.y + size.y) / 2);
    return box;
}

uint32_t enlsvg_look_over_ground(const enlsvg_costs *costs, enlsvg_look_memory *look,
                                 enlsvg_spot eye, uint64_t budget, const enlsvg_vec *other)
{
    const enlsvg_look_box box = enlsvg_box_of_ways(costs, eye.point, budget, other);
    enlsvg_gaze gaze = {costs, look, eye.point, box, 0, 0};
    bool has_floor = false;
    for (uint32_t wall = 0; !has_floor; wall = ENLSVG_UNDER_WALL) {
        for (enlsvg_spot_fan fan = enlsvg_fan_of_spot(&costs->mesh, eye);
             fan.triangle != ENLSVG_NONE; enlsvg_next_in_fan(&costs->mesh, &fan)) {
            if ((costs->grounds[fan.triangle] & ENLSVG_UNDER_WALL) != wall)
                continue;
            has_floor = true;
            enlsvg_look_through(&gaze, &fan, budget, box);
        }
    }
    look->farthest = gaze.farthest;
    return gaze.count;
}

uint64_t enlsvg_cost_of_sighting(const enlsvg_costs *costs, enlsvg_spot eye,
                                 enlsvg_sighting sighting)
{
    const enlsvg_vec point = costs->mesh.vertices[sighting.vertex];
    if (!(sighting.ground & ENLSVG_BANDED))
        return enlsvg_cost_at_rate(enlsvg_cost(enlsvg_minus(point, eye.point)),
                                   enlsvg_rate_of(sighting.ground));
    return enlsvg_pay_line(costs, eye, point,
                           sighting.ground & ENLSVG_UNDER_WALL ? ENLSVG_BOTH_FREE : ENLSVG_BY_WALLS,
                           ENLSVG_INFINITE)
        .cost;
}
