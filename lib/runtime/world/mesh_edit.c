/* Changes a set's triangles, and keeps all that refers to them true. */
#include "lib/runtime/world/set.h"

void enlsvg_begin_list(enlsvg_obstacles *set)
{
    set->stamp++;
    set->listed_count = 0;
}

void enlsvg_list_triangle(enlsvg_obstacles *set, uint32_t triangle)
{
    if (set->stamps[triangle] != set->stamp)
        set->listed[set->listed_count++] = triangle;
    set->stamps[triangle] = set->stamp;
}

void enlsvg_list_near(enlsvg_obstacles *set, uint32_t slot)
{
    const enlsvg_mesh *mesh = &set->mesh;
    enlsvg_bounds bounds = set->obstacles[slot].bounds;
    bounds.least = enlsvg_minus(bounds.least, enlsvg_vec_of(ENLSVG_HAIR, ENLSVG_HAIR));
    bounds.most = enlsvg_minus(bounds.most, enlsvg_vec_of(-ENLSVG_HAIR, -ENLSVG_HAIR));
    enlsvg_box_walk walk;
    enlsvg_begin_box_walk(&walk, mesh, mesh->boxes, enlsvg_all_triangles(mesh), bounds.least,
                          bounds.most, 0);
    for (enlsvg_triangle_span box; enlsvg_next_box(&walk, &box);) {
        for (uint32_t triangle = box.first; triangle < box.end; triangle++) {
            const enlsvg_bounds own = enlsvg_triangle_bounds(mesh, triangle);
            const uint32_t owner = set->plots[triangle].owner;
            if (enlsvg_bounds_touch(&own, &bounds) &&
                (owner == slot + 1 || owner == ENLSVG_SEAM ||
                 enlsvg_overlaps(mesh, triangle, enlsvg_polygon_of(set, slot), true)))
                enlsvg_list_triangle(set, triangle);
        }
    }
    enlsvg_open_seams(set);
}

void enlsvg_note_change(enlsvg_obstacles *set, uint32_t triangle)
{
    enlsvg_list_triangle(set, triangle);
    set->plots[triangle].is_changed = true;
}

/* A neighbour into a dead end keeps its reach while it leads to the same triangle. */
static void enlsvg_link_neighbours_back(const enlsvg_mesh *mesh, uint32_t index)
{
    const enlsvg_triangle *triangle = &mesh->triangles[index];
    for (uint32_t edge = 0; edge < 3; edge++) {
        if (triangle->neighbour[edge] == 0)
            continue;
        uint32_t *back = enlsvg_link_back(mesh, triangle->neighbour[edge]);
        const bool is_kept = enlsvg_neighbour_triangle(*back) == index;
        *back = enlsvg_neighbour(
            index, edge, is_kept ? enlsvg_neighbour_reach(*back) : (uint32_t)ENLSVG_NO_DEAD_END);
    }
}

/* The triangles that take the place of one or two. Their inner neighbours are still 0. */
typedef struct enlsvg_patch {
    enlsvg_triangle triangles[4];
    uint32_t numbers[4];
    uint32_t count;
} enlsvg_patch;

/* A dead end's range starts at the triangle behind its lid, so that number stays there. */
static void enlsvg_keep_lids(const enlsvg_mesh *mesh, enlsvg_patch *patch)
{
    for (uint32_t side = 0; side < 3 * patch->count; side++) {
        const uint32_t neighbour = patch->triangles[side / 3].neighbour[side % 3];
        if (neighbour == 0 ||
            enlsvg_neighbour_reach(*enlsvg_link_back(mesh, neighbour)) == ENLSVG_NO_DEAD_END)
            continue;
        const uint32_t mouth = enlsvg_neighbour_triangle(*enlsvg_link_back(mesh, neighbour));
        for (uint32_t other = 0; other < patch->count; other++)
            if (patch->numbers[other] == mouth)
                patch->numbers[other] = patch->numbers[side / 3];
        patch->numbers[side / 3] = mouth;
    }
}

/* A junction may name a triangle that has just lost its vertex to this one. */
static void enlsvg_mend_junctions(const enlsvg_mesh *mesh, uint32_t triangle)
{
    for (uint32_t index = 0; index < 3; index++) {
        const uint32_t vertex = mesh->triangles[triangle].vertex[index];
        uint32_t junction = vertex - mesh->header.corner_count;
        for (bool goes_on = junction < mesh->header.junction_count; goes_on;
             goes_on = enlsvg_junction_goes_on(mesh, junction++)) {
            uint32_t *fans = (uint32_t *)mesh->junctions[junction].triangle;
            for (uint32_t fan = 0; fan < 2; fan++)
                if (fans[fan] != ENLSVG_NONE &&
                    enlsvg_index_of(&mesh->triangles[fans[fan]], vertex) == 3)
                    fans[fan] = triangle;
        }
    }
}

static uint32_t enlsvg_clone_triangle(enlsvg_obstacles *set, uint32_t triangle)
{
    const uint32_t clone = set->mesh.header.triangle_count++;
    ((uint32_t *)set->mesh.region_first)[1] = clone + 1;
    set->plots[clone] = set->plots[triangle];
    set->zones[clone] = set->zones[triangle];
    set->parts[clone] = set->parts[triangle];
    set->origins[clone] = set->origins[triangle];
    set->stamps[clone] = 0;
    set->free_count += set->plots[clone].owner == 0;
    enlsvg_list_triangle(set, clone);
    return clone;
}

static void enlsvg_join_edges(enlsvg_patch *patch, uint32_t one, uint32_t edge, uint32_t other,
                              uint32_t other_edge)
{
    patch->triangles[one].neighbour[edge] =
        enlsvg_neighbour(patch->numbers[other], other_edge, ENLSVG_NO_DEAD_END);
    patch->triangles[other].neighbour[other_edge] =
        enlsvg_neighbour(patch->numbers[one], edge, ENLSVG_NO_DEAD_END);
}

static void enlsvg_sew_in(enlsvg_obstacles *set, const enlsvg_patch *patch)
{
    for (uint32_t index = 0; index < patch->count; index++)
        ((enlsvg_triangle *)set->mesh.triangles)[patch->numbers[index]] = patch->triangles[index];
    for (uint32_t index = 0; index < patch->count; index++) {
        enlsvg_link_neighbours_back(&set->mesh, patch->numbers[index]);
        enlsvg_mend_junctions(&set->mesh, patch->numbers[index]);
    }
}

/* Adds a triangle from the new vertex to each of `count` edges of an old one, after `edge`. */
static void enlsvg_add_rim(enlsvg_obstacles *set, enlsvg_patch *wheel, uint32_t triangle,
                           uint32_t edge, uint32_t count)
{
    const enlsvg_triangle *old = &set->mesh.triangles[triangle];
    for (uint32_t index = 0; index < count; index++) {
        edge = enlsvg_next(edge);
        const enlsvg_triangle made = {{set->mesh.header.vertex_count,
                                       old->vertex[enlsvg_next(edge)],
                                       old->vertex[enlsvg_previous(edge)]},
                                      {old->neighbour[edge], 0, 0}};
        wheel->triangles[wheel->count] = made;
        wheel->numbers[wheel->count++] =
            index == 0 ? triangle : enlsvg_clone_triangle(set, triangle);
    }
}

void enlsvg_split_at(enlsvg_obstacles *set, uint32_t triangle, enlsvg_vec point)
{
    enlsvg_mesh *mesh = &set->mesh;
    const enlsvg_sides sides = enlsvg_sides_of(mesh, triangle, point);
    if (sides.beyond != 0 || enlsvg_is_at_vertex(sides.on))
        return;
    set->is_full |= mesh->header.vertex_count >= set->vertex_limit;
    if (set->is_full)
        return;
    const uint32_t beyond = sides.on != 0 ? mesh->triangles[triangle].neighbour[sides.on >> 1] : 0;
    if (beyond != 0 && set->plots[enlsvg_neighbour_triangle(beyond)].owner == ENLSVG_SEAM)
        return;
    enlsvg_patch wheel;
    wheel.count = 0;
    enlsvg_note_change(set, triangle);
    if (beyond != 0)
        enlsvg_note_change(set, enlsvg_neighbour_triangle(beyond));
    enlsvg_add_rim(set, &wheel, triangle, sides.on >> 1, sides.on != 0 ? 2 : 3);
    if (beyond != 0)
        enlsvg_add_rim(set, &wheel, enlsvg_neighbour_triangle(beyond),
                       enlsvg_neighbour_edge(beyond), 2);
    if (set->pinches != NULL)
        set->pinches[mesh->header.vertex_count] = 0;
    ((enlsvg_vec *)mesh->vertices)[mesh->header.vertex_count++] = point;
    enlsvg_keep_lids(mesh, &wheel);
    for (uint32_t index = wheel.count == 2; index < wheel.count; index++)
        enlsvg_join_edges(&wheel, index, 2, (index > 0 ? index : wheel.count) - 1, 1);
    enlsvg_sew_in(set, &wheel);
}

bool enlsvg_can_flip(const enlsvg_mesh *mesh, uint32_t neighbour)
{
    const uint32_t back = *enlsvg_link_back(mesh, neighbour);
    const uint32_t triangle = enlsvg_neighbour_triangle(neighbour),
                   edge = enlsvg_neighbour_edge(neighbour);
    const enlsvg_vec near =
        enlsvg_vertex_of(mesh, enlsvg_neighbour_triangle(back), enlsvg_neighbour_edge(back));
    const enlsvg_vec across = enlsvg_minus(enlsvg_vertex_of(mesh, triangle, edge), near);
    const enlsvg_ray_pair ends = enlsvg_edge_from(mesh, triangle, edge, near);
    return enlsvg_are_opposed(enlsvg_cross(across, ends.first), enlsvg_cross(across, ends.last));
}

uint32_t enlsvg_flip_edge(enlsvg_obstacles *set, uint32_t neighbour, uint32_t vertex)
{
    enlsvg_patch pair;
    for (uint32_t half = 0; half < 2;
         half++, neighbour = *enlsvg_link_back(&set->mesh, neighbour)) {
        const uint32_t triangle = enlsvg_neighbour_triangle(neighbour),
                       edge = enlsvg_neighbour_edge(neighbour);
        const enlsvg_triangle *old = &set->mesh.triangles[triangle];
        enlsvg_triangle *own = &pair.triangles[half], *other = &pair.triangles[half ^ 1];
        own->vertex[0] = old->vertex[enlsvg_next(edge)];
        own->vertex[2] = other->vertex[1] = old->vertex[edge];
        own->neighbour[0] = 0;
        own->neighbour[1] = old->neighbour[enlsvg_previous(edge)];
        other->neighbour[2] = old->neighbour[enlsvg_next(edge)];
        pair.numbers[half] = triangle;
        enlsvg_note_change(set, triangle);
    }
    pair.count = 2;
    enlsvg_keep_lids(&set->mesh, &pair);
    enlsvg_join_edges(&pair, 0, 0, 1, 0);
    enlsvg_sew_in(set, &pair);
    return pair.numbers[pair.triangles[0].vertex[0] != vertex];
}

uint32_t *enlsvg_link_back(const enlsvg_mesh *mesh, uint32_t neighbour)
{
    return (uint32_t *)&mesh->triangles[enlsvg_neighbour_triangle(neighbour)]
        .neighbour[enlsvg_neighbour_edge(neighbour)];
}
