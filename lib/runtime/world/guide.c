#include "lib/runtime/world/guide.h"

#include "lib/runtime/mesh/locate.h"
#include "lib/runtime/world/doors.h"

/* At a closed pinch, a site may be on another side than the baked floor gives it. A path can turn
 * only on the side that has the corner. */
static bool enlsvg_is_on_known_side(const enlsvg_space *floor, uint32_t vertex, bool is_turn)
{
    const enlsvg_mesh *mesh = floor->mesh;
    return vertex == ENLSVG_NONE || floor->open_gaps ||
           (vertex < mesh->header.corner_count && (is_turn || !mesh->header.is_slanted));
}

void enlsvg_mark_point(enlsvg_guide *guide, enlsvg_marked_point *marked, enlsvg_vec point,
                       bool is_turn)
{
    const enlsvg_set_landmarks *landmarks = guide->landmarks;
    const enlsvg_outlook *outlook = &guide->outlook;
    const enlsvg_mesh *mesh = outlook->mesh;
    const enlsvg_site site = {point, enlsvg_locate(&guide->floor, point)};
    enlsvg_marks marks = {{-1}};
    marked->point = point;
    marked->marks = marks;
    if (site.triangle == ENLSVG_NONE)
        return;
    const uint32_t own = enlsvg_support_of(mesh, site).vertex;
    if (!enlsvg_is_on_known_side(&guide->floor, own, is_turn))
        return;
    if (own < mesh->header.corner_count) {
        /* Its own marks are right for all paths that graze it. The rest come from across its walls.
         */
        const enlsvg_walls walls = enlsvg_walls_at(mesh, own);
        const enlsvg_ray_pair across = {{-walls.first.x, -walls.first.y},
                                        {-walls.last.x, -walls.last.y}};
        marks = landmarks->marks[own];
        enlsvg_look_for_marks(&guide->outlook, &guide->floor, site, false, &across);
    } else {
        for (size_t lane = 0; lane < ENLSVG_LANDMARK_COUNT; lane++)
            marks.distance[lane] = ENLSVG_LANDMARK_MAX;
        enlsvg_look_for_marks(&guide->outlook, &guide->floor, site, false, NULL);
    }
    for (uint32_t index = 0; index < outlook->seen_count; index++) {
        const uint32_t vertex = outlook->seen[index], corners = mesh->header.corner_count;
        const enlsvg_vec there = vertex < corners
                                     ? mesh->vertices[vertex]
                                     : outlook->guests[ENLSVG_FIRST_GUEST + vertex - corners].point;
        const int16_t step = enlsvg_mark_for(enlsvg_distance(point, there), landmarks->shift);
        const int16_t *rest = landmarks->marks[vertex].distance;
        for (size_t lane = 0; lane < ENLSVG_LANDMARK_COUNT; lane++) {
            const int16_t best = (int16_t)(marks.distance[lane] - step);
            marks.distance[lane] = (int16_t)((rest[lane] < best ? rest[lane] : best) + step);
        }
    }
    marked->marks = marks;
}

void enlsvg_cut_guide(enlsvg_arena *arena, enlsvg_guide *guide, const enlsvg_contents *contents,
                      const enlsvg_set_landmarks *landmarks, uint32_t known_count)
{
    guide->landmarks = landmarks;
    guide->floor = enlsvg_open_floor(contents);
    guide->outlook = landmarks->outlook;
    enlsvg_cut_landmark_look(arena, &guide->outlook);
    guide->known = ENLSVG_CUT(arena, known_count, enlsvg_marked_point);
    guide->known_count = known_count;
    for (uint32_t vertex = 0; arena->memory != NULL && vertex < known_count; vertex++)
        guide->known[vertex].point = enlsvg_vec_of(INT32_MIN, INT32_MIN);
}
