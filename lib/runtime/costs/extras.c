/* The vertices along a border are about a tile apart, and know nothing of obstacles. These are the
 * other points of a border at which a cheap path turns. */
#include "lib/runtime/costs/state.h"
#include "lib/runtime/mesh/around.h"

enum { ENLSVG_JUNCTIONS_A_WALL = 4 };

/* Crossings keep to this many places along an edge, so that they are soon all there. */
enum { ENLSVG_PLACES_AN_EDGE = 16 };

void enlsvg_add_junctions(const enlsvg_cost_state *state, enlsvg_cost_tree *tree,
                          const enlsvg_stop *corner)
{
    const enlsvg_space *space = &state->router->space;
    for (enlsvg_around around = enlsvg_first_around(space, enlsvg_site_at_stop(corner));
         around.triangle != ENLSVG_NONE && around.vertex != ENLSVG_NONE;
         enlsvg_next_around(space, &around)) {
        const enlsvg_triangle *triangle = &space->mesh->triangles[around.triangle];
        const uint32_t own = enlsvg_index_of(triangle, around.vertex);
        for (uint32_t edge = enlsvg_next(own); edge != own; edge = enlsvg_next(edge)) {
            const enlsvg_vec end = space->mesh->vertices[triangle->vertex[3 - own - edge]];
            enlsvg_site site = enlsvg_site_at_stop(corner);
            enlsvg_spot from = corner->spot;
            for (uint32_t count = 0;
                 !enlsvg_is_passable(space, triangle->neighbour[edge]) &&
                 count < ENLSVG_JUNCTIONS_A_WALL && from.triangle != ENLSVG_NONE &&
                 enlsvg_find_crossing(&state->costs, from, end, &site.point);
                 count++) {
                enlsvg_add_extra(state, tree, site.point, false);
                from = enlsvg_stop_at(state, site).spot;
            }
        }
    }
}

uint32_t enlsvg_list_crossings(enlsvg_vec point, const enlsvg_border_edge *edge, bool is_near_side,
                               enlsvg_vec crossings[3])
{
    const enlsvg_vec from = {point.x + edge->ends.first.x, point.y + edge->ends.first.y};
    const enlsvg_vec to = {point.x + edge->ends.last.x, point.y + edge->ends.last.y};
    const enlsvg_vec line = enlsvg_minus(to, from);
    const int64_t square = enlsvg_dot(line, line), foot = -enlsvg_dot(edge->ends.first, line);
    const int64_t gap = enlsvg_most((int32_t)edge->rate - (int32_t)edge->beyond, 0);
    const uint64_t cosine = enlsvg_root(gap * (edge->rate + edge->beyond)) >> ENLSVG_COST_SHIFT;
    const int64_t aside =
        cosine * ENLSVG_PLACES_AN_EDGE <= edge->beyond
            ? 0
            : (int64_t)enlsvg_scale((uint64_t)enlsvg_cross(edge->ends.first, edge->ends.last),
                                    edge->beyond, cosine);
    uint32_t count = 0;
    for (int64_t hand = -(aside != 0), last = 0; hand <= (aside != 0); hand++) {
        const int64_t place = ((foot + hand * aside) * ENLSVG_PLACES_AN_EDGE + square / 2) / square;
        if (place <= last || place >= ENLSVG_PLACES_AN_EDGE)
            continue;
        last = place;
        crossings[count++] = enlsvg_point_beside(
            from, to, (int32_t)(enlsvg_major_length(line) * place / ENLSVG_PLACES_AN_EDGE),
            is_near_side);
    }
    return count;
}

/* A point beside a slanted border sees only one of its grounds, so each side gets one. */
void enlsvg_add_crossings(const enlsvg_cost_state *state, enlsvg_cost_tree *tree, enlsvg_spot spot)
{
    enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES];
    enlsvg_vec crossings[3];
    const uint32_t count = enlsvg_close_borders_of(state, spot, ENLSVG_OVER_50_DEGREES, edges);
    for (const enlsvg_border_edge *edge = edges; edge < edges + count; edge++) {
        const enlsvg_vec line = enlsvg_minus(edge->ends.last, edge->ends.first);
        for (uint32_t side = line.x != 0 && line.y != 0 ? 2 : 1; side-- > 0;)
            for (uint32_t index = enlsvg_list_crossings(spot.point, edge, side, crossings);
                 index-- > 0;)
                enlsvg_add_extra(state, tree, crossings[index], false);
    }
}
