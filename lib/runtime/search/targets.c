#include "lib/runtime/search/targets.h"

#include "lib/runtime/mesh/walk.h"

void enlsvg_cut_targets(enlsvg_arena *arena, enlsvg_targets *targets, uint32_t capacity)
{
    targets->sites = ENLSVG_CUT(arena, capacity, enlsvg_site);
    enlsvg_cut_multimap(arena, &targets->places, 2 * capacity);
}

void enlsvg_clear_targets(enlsvg_targets *targets)
{
    enlsvg_clear_multimap(&targets->places);
    targets->has_vertices = false;
}

void enlsvg_file_target(enlsvg_targets *targets, const enlsvg_mesh *mesh, uint32_t target)
{
    const enlsvg_site site = targets->sites[target];
    const enlsvg_support support = enlsvg_support_of(mesh, site);
    const bool is_at_vertex = support.vertex != ENLSVG_NONE;
    targets->has_vertices |= is_at_vertex;
    enlsvg_add_entry(&targets->places,
                     is_at_vertex ? support.vertex | ENLSVG_AT_VERTEX : site.triangle, 2 * target);
    if (support.across != ENLSVG_NONE)
        enlsvg_add_entry(&targets->places, support.across, 2 * target + 1);
}

static inline void enlsvg_visit_filed(const enlsvg_targets *targets, uint32_t key,
                                      enlsvg_viewer *viewer, const enlsvg_glimpse *glimpse)
{
    for (uint32_t entry = enlsvg_first_entry(&targets->places, key); entry != ENLSVG_NONE;
         entry = enlsvg_next_entry(&targets->places, entry)) {
        const enlsvg_site site = targets->sites[entry / 2], here = {site.point, glimpse->triangle};
        if (enlsvg_glimpse_holds(viewer, glimpse, site.point) &&
            (key < ENLSVG_AT_VERTEX || enlsvg_sites_touch(&viewer->space, here, site)))
            targets->visit(viewer, entry / 2);
    }
}

/* A vertex in sight is the apex of some glimpse, or belongs to a triangle about the eye. */
void enlsvg_visit_targets(const enlsvg_targets *targets, enlsvg_viewer *viewer,
                          const enlsvg_glimpse *glimpse)
{
    const uint32_t *vertices = viewer->space.mesh->triangles[glimpse->triangle].vertex;
    enlsvg_visit_filed(targets, glimpse->triangle, viewer, glimpse);
    for (uint32_t index = 0; targets->has_vertices && index < 3; index++)
        if (glimpse->edge == index || glimpse->edge == ENLSVG_NO_EDGE)
            enlsvg_visit_filed(targets, vertices[index] | ENLSVG_AT_VERTEX, viewer, glimpse);
}
