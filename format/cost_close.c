/* The borders that lie close to a spot. A path from there may lose much by crossing one of them
 * only at its ends. */
#include "format/costs.h"

static bool enlsvg_is_close_edge(enlsvg_ray_pair rays, enlsvg_closeness closeness)
{
    const int64_t cross = enlsvg_cross(rays.first, rays.last);
    return cross > 0 && 5 * enlsvg_dot(rays.first, rays.last) < (int64_t)closeness * cross;
}

uint32_t enlsvg_list_close_borders(const enlsvg_costs *costs, enlsvg_spot spot, uint32_t barred,
                                   enlsvg_closeness closeness,
                                   enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES])
{
    const enlsvg_mesh *mesh = &costs->mesh;
    uint32_t triangles[ENLSVG_MOST_CLOSE_EDGES], found = 0;
    for (enlsvg_spot_fan fan = enlsvg_fan_of_spot(mesh, spot); fan.triangle != ENLSVG_NONE;
         enlsvg_next_in_fan(mesh, &fan)) {
        const uint32_t ground = costs->grounds[fan.triangle];
        triangles[0] = fan.triangle;
        for (uint32_t side = 0, count = !(ground & barred); side < 3 * count; side++) {
            const uint32_t at = triangles[side / 3], edge = side % 3;
            const uint32_t across = mesh->triangles[at].neighbour[edge];
            const uint32_t beyond = costs->grounds[enlsvg_neighbour_triangle(across)];
            const enlsvg_border_edge border = {enlsvg_edge_from(mesh, at, edge, spot.point),
                                               3 * at + edge, enlsvg_rate_of(ground),
                                               enlsvg_rate_of(beyond)};
            if (across == 0 || beyond & barred || !enlsvg_is_close_edge(border.ends, closeness))
                continue;
            if (border.rate != border.beyond && found < ENLSVG_MOST_CLOSE_EDGES)
                edges[found++] = border;
            if (border.rate == border.beyond && count < ENLSVG_MOST_CLOSE_EDGES)
                triangles[count++] = enlsvg_neighbour_triangle(across);
        }
    }
    return found;
}
