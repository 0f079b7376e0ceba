#include "lib/bake/graph/ray.h"

enlsvg_anchor *enlsvg_find_anchors(enlsvg_job *job, const enlsvg_mesh *mesh)
{
    const uint32_t corners = mesh->header.corner_count;
    const uint32_t count = corners + mesh->header.junction_count;
    enlsvg_anchor *anchors = ENLSVG_NEW(job, count, enlsvg_anchor);
    if (anchors == NULL)
        return NULL;
    for (uint32_t triangle = 0; triangle < mesh->header.triangle_count; triangle++) {
        for (uint32_t index = 0; index < 3; index++) {
            const uint32_t vertex = mesh->triangles[triangle].vertex[index];
            if (vertex < count)
                anchors[vertex] = (enlsvg_anchor){vertex, triangle};
        }
    }
    for (uint32_t vertex = corners; vertex < count; vertex++) {
        const enlsvg_junction *junction = &mesh->junctions[vertex - corners];
        if (vertex > corners && enlsvg_junction_goes_on(mesh, vertex - corners - 1))
            anchors[vertex] = anchors[vertex - 1];
        for (size_t place = 0; place < 4; place++)
            if (junction->corner[place] != ENLSVG_NONE)
                anchors[junction->corner[place]] = anchors[vertex];
    }
    return anchors;
}

enlsvg_fan enlsvg_begin_fan_at(const enlsvg_mesh *mesh, uint32_t triangle, uint32_t vertex)
{
    const uint32_t index =
        triangle == ENLSVG_NONE ? 0 : enlsvg_index_of(&mesh->triangles[triangle], vertex);
    return (enlsvg_fan){triangle, index, triangle, index, false};
}

/* Clockwise as far as a wall, and then the other way from the start. */
void enlsvg_turn_fan(const enlsvg_mesh *mesh, enlsvg_fan *fan)
{
    const uint32_t *neighbours = mesh->triangles[fan->triangle].neighbour;
    uint32_t neighbour =
        neighbours[fan->is_going_back ? enlsvg_previous(fan->index) : enlsvg_next(fan->index)];
    if (neighbour == 0 && !fan->is_going_back) {
        fan->is_going_back = true;
        neighbour = mesh->triangles[fan->first].neighbour[enlsvg_previous(fan->first_index)];
    }
    const uint32_t edge = enlsvg_neighbour_edge(neighbour),
                   triangle = enlsvg_neighbour_triangle(neighbour);
    fan->triangle = neighbour == 0 || triangle == fan->first ? ENLSVG_NONE : triangle;
    fan->index = fan->is_going_back ? enlsvg_previous(edge) : enlsvg_next(edge);
}

static void tell(const enlsvg_ray *ray, uint32_t triangle, uint32_t other)
{
    if (ray->pass != NULL)
        ray->pass(ray->context, triangle, other);
}

static bool cross_triangles(enlsvg_ray *ray, uint32_t neighbour)
{
    const enlsvg_mesh *mesh = ray->mesh;
    const enlsvg_vec from = mesh->vertices[ray->vertex];
    while (neighbour != 0) {
        const uint32_t index = enlsvg_neighbour_triangle(neighbour),
                       edge = enlsvg_neighbour_edge(neighbour);
        const enlsvg_triangle *triangle = &mesh->triangles[index];
        const int64_t side =
            enlsvg_cross(ray->heading, enlsvg_minus(mesh->vertices[triangle->vertex[edge]], from));
        tell(ray, index, index);
        if (side == 0) {
            ray->vertex = triangle->vertex[edge];
            ray->triangle = index;
            return true;
        }
        neighbour = triangle->neighbour[side > 0 ? enlsvg_next(edge) : enlsvg_previous(edge)];
    }
    return false;
}

bool enlsvg_advance_ray(enlsvg_ray *ray)
{
    const enlsvg_mesh *mesh = ray->mesh;
    const enlsvg_vec from = mesh->vertices[ray->vertex];
    for (enlsvg_fan fan = enlsvg_begin_fan_at(mesh, ray->triangle, ray->vertex);
         fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(mesh, &fan)) {
        const enlsvg_triangle *triangle = &mesh->triangles[fan.triangle];
        const uint32_t left = enlsvg_next(fan.index), right = enlsvg_previous(fan.index);
        const int64_t left_part =
            enlsvg_cross(enlsvg_minus(mesh->vertices[triangle->vertex[left]], from), ray->heading);
        const int64_t right_part =
            enlsvg_cross(ray->heading, enlsvg_minus(mesh->vertices[triangle->vertex[right]], from));
        if (left_part < 0 || right_part < 0)
            continue;
        if (left_part > 0 && right_part > 0) {
            tell(ray, fan.triangle, fan.triangle);
            return cross_triangles(ray, triangle->neighbour[fan.index]);
        }
        const uint32_t beside = triangle->neighbour[left_part == 0 ? right : left];
        tell(ray, fan.triangle, beside == 0 ? ENLSVG_NONE : enlsvg_neighbour_triangle(beside));
        ray->vertex = triangle->vertex[left_part == 0 ? left : right];
        ray->triangle = fan.triangle;
        return true;
    }
    return false;
}

bool enlsvg_launch_ray(enlsvg_ray *ray, const enlsvg_anchor *anchor)
{
    ray->vertex = anchor->vertex;
    for (uint32_t fan = 0;; fan++) {
        ray->triangle = enlsvg_anchor_fan(ray->mesh, anchor, fan);
        if (ray->triangle == ENLSVG_NONE)
            return false;
        if (enlsvg_advance_ray(ray))
            return true;
    }
}
