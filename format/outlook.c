#include "format/outlook.h"

/* The way into a dead end leads through each triangle's edge 0, or through an open pinch. A dead
 * end is a range of triangles, so the one before then lies in it too. */
void enlsvg_add_guest(enlsvg_outlook *outlook, uint32_t triangle, enlsvg_vec point, uint32_t vertex)
{
    const enlsvg_guest guest = {point, vertex, outlook->first_guest[triangle]};
    outlook->guests[outlook->guest_count] = guest;
    outlook->first_guest[triangle] = outlook->guest_count++;
    while (triangle > 0) {
        const uint32_t out = outlook->mesh->triangles[triangle].neighbour[0];
        triangle = out != 0 && enlsvg_neighbour_triangle(out) < triangle
                       ? enlsvg_neighbour_triangle(out)
                       : triangle - 1;
        if (outlook->first_guest[triangle] != ENLSVG_NO_GUEST_BEYOND)
            return;
        outlook->first_guest[triangle] = ENLSVG_NO_GUEST_HERE;
    }
}

void enlsvg_forget_seen(enlsvg_outlook *outlook)
{
    for (uint32_t index = 0; index < outlook->seen_count; index++)
        outlook->is_seen[outlook->seen[index]] = false;
    outlook->seen_count = 0;
}

static ENLSVG_INLINE void enlsvg_note_if(enlsvg_outlook *outlook, uint32_t vertex, bool is_in_sight)
{
    outlook->seen[outlook->seen_count] = vertex;
    outlook->seen_count += is_in_sight & !outlook->is_seen[vertex];
    outlook->is_seen[vertex] |= is_in_sight;
}

static ENLSVG_INLINE void enlsvg_note_corners(enlsvg_outlook *outlook, const enlsvg_mesh *mesh,
                                              uint32_t vertex, bool is_in_sight)
{
    const bool is_corner = vertex < mesh->header.corner_count;
    enlsvg_note_if(outlook, is_corner ? vertex : 0, is_corner & is_in_sight);
    if (vertex - mesh->header.corner_count >= mesh->header.junction_count || !is_in_sight)
        return;
    for (uint32_t place = 0; enlsvg_has_corner_place(mesh, vertex, place); place++)
        if (enlsvg_corner_in_place(mesh, vertex, place) != ENLSVG_NONE)
            enlsvg_note_if(outlook, enlsvg_corner_in_place(mesh, vertex, place), true);
}

static ENLSVG_INLINE bool enlsvg_cone_holds(const enlsvg_outlook_cone *cone, enlsvg_vec ray)
{
    return (enlsvg_cross(cone->left, ray) | enlsvg_cross(ray, cone->right)) >= 0;
}

static ENLSVG_INLINE void enlsvg_note_guests(enlsvg_outlook *outlook, enlsvg_vec eye,
                                             uint32_t triangle, const enlsvg_outlook_cone *cone)
{
    for (uint32_t at = outlook->first_guest[triangle]; at >= ENLSVG_FIRST_GUEST;
         at = outlook->guests[at].next)
        enlsvg_note_if(outlook, outlook->guests[at].vertex,
                       enlsvg_cone_holds(cone, enlsvg_minus(outlook->guests[at].point, eye)));
}

static ENLSVG_INLINE uint16_t enlsvg_sides_passed(enlsvg_vec ray, int32_t reach)
{
    return (uint16_t)((ray.x > reach) + 2 * (ray.x < -reach) + 4 * (ray.y > reach) +
                      8 * (ray.y < -reach));
}

static ENLSVG_INLINE bool enlsvg_is_worth_following(const enlsvg_outlook *outlook,
                                                    const enlsvg_outlook_cone *cone,
                                                    bool enters_all)
{
    const uint32_t neighbour = cone->neighbour;
    const bool is_no_dead_end = enlsvg_neighbour_reach(neighbour) == ENLSVG_NO_DEAD_END;
    const bool has_guests =
        outlook->first_guest[enlsvg_neighbour_triangle(neighbour)] != ENLSVG_NO_GUEST_BEYOND;
    return (neighbour != 0) & ((cone->left_outside & cone->right_outside) == 0) &
           (enters_all | is_no_dead_end | has_guests);
}

/* The part of a cone that is in a window. Where there is none, the rays are the wrong way round, or
 * zero. */
static inline enlsvg_ray_pair enlsvg_clip_rays(enlsvg_ray_pair rays, enlsvg_ray_pair window)
{
    const enlsvg_vec none = {0, 0};
    const enlsvg_ray_pair part = {
        enlsvg_is_between(window.first, rays.first, window.last) ? rays.first
        : enlsvg_is_between(rays.first, window.first, rays.last) ? window.first
                                                                 : none,
        enlsvg_is_between(window.first, rays.last, window.last) ? rays.last
        : enlsvg_is_between(rays.first, window.last, rays.last) ? window.last
                                                                : none};
    return part;
}

/* Whether a cone splits is a coin toss to a branch predictor, so both parts are always written. The
 * cones form a queue, so that the loads of one need not wait for another's. */
void enlsvg_look_out_of(enlsvg_outlook *outlook, enlsvg_vec eye, uint32_t triangle, int32_t reach,
                        bool enters_all, const enlsvg_ray_pair *window)
{
    const enlsvg_mesh mesh = *outlook->mesh; /* Copies, which no store can alias. */
    const enlsvg_outlook_cone whole = {{0, 0}, {0, 0}, 0, 0, 0};
    const uint32_t mask = enlsvg_count_outlook_cones(&mesh) - 1;
    enlsvg_outlook own = *outlook;
    uint32_t head = 0, tail = 0;
    enlsvg_note_guests(&own, eye, triangle, &whole);
    for (uint32_t edge = 0; edge < 3; edge++) {
        const enlsvg_ray_pair rays = enlsvg_edge_from(&mesh, triangle, edge, eye);
        const enlsvg_ray_pair part = window != NULL ? enlsvg_clip_rays(rays, *window) : rays;
        const enlsvg_outlook_cone cone = {
            part.first, part.last, mesh.triangles[triangle].neighbour[edge],
            enlsvg_sides_passed(rays.first, reach), enlsvg_sides_passed(rays.last, reach)};
        enlsvg_note_corners(&own, &mesh, mesh.triangles[triangle].vertex[edge], true);
        own.cones[tail] = cone;
        tail += enlsvg_cross(rays.first, rays.last) > 0 &&
                enlsvg_cross(part.first, part.last) > 0 &&
                enlsvg_is_worth_following(&own, &cone, enters_all);
    }
    while (head != tail && tail - head < mask) {
        const enlsvg_outlook_cone cone = own.cones[head++ & mask];
        const uint32_t at = enlsvg_neighbour_triangle(cone.neighbour);
        const uint32_t edge = enlsvg_neighbour_edge(cone.neighbour);
        const uint32_t vertex = mesh.triangles[at].vertex[edge];
        const enlsvg_vec apex = enlsvg_minus(mesh.vertices[vertex], eye);
        const int64_t left_part = enlsvg_cross(cone.left, apex);
        const int64_t right_part = enlsvg_cross(apex, cone.right);
        const uint16_t outside = enlsvg_sides_passed(apex, reach);
        const bool splits = (left_part > 0) & (right_part > 0);
        const enlsvg_vec rays[3] = {cone.left, apex, cone.right};
        const enlsvg_outlook_cone left = {cone.left, rays[2 - splits],
                                          mesh.triangles[at].neighbour[enlsvg_next(edge)],
                                          cone.left_outside, outside};
        const enlsvg_outlook_cone right = {rays[splits], cone.right,
                                           mesh.triangles[at].neighbour[enlsvg_previous(edge)],
                                           outside, cone.right_outside};
        enlsvg_note_guests(&own, eye, at, &cone);
        enlsvg_note_corners(&own, &mesh, vertex, (left_part | right_part) >= 0);
        own.cones[tail & mask] = left;
        tail += (left_part > 0) & enlsvg_is_worth_following(&own, &left, enters_all);
        own.cones[tail & mask] = right;
        tail += (right_part > 0) & enlsvg_is_worth_following(&own, &right, enters_all);
    }
    outlook->seen_count = own.seen_count;
}
