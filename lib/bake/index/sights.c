/* Makes the sight lists, with the smallest pockets that there is room for. */
#include "format/sights.h"
#include "lib/bake/draft.h"

#include <string.h>

static const uint8_t pocket_reaches[] = {11, 12, 13, 15, 16, 18, ENLSVG_NO_DEAD_END};

/* Small pockets spare most of the scan, but their long lists pay only while they stay in the cache.
 */
static uint32_t least_reach(const enlsvg_mesh *mesh)
{
    const uint32_t triangles = mesh->header.triangle_count;
    return triangles <= 1024 ? 11 : triangles <= 4096 ? 15 : 16;
}

/* The lists and the hints only add speed, so together they may double all the rest. A budget
 * of several times the default allows as many times that. */
static uint64_t room_for_sights(const enlsvg_job *job, const enlsvg_draft *draft,
                                uint64_t label_bytes)
{
    const enlsvg_mesh_header *mesh = &draft->mesh.header;
    const uint64_t budget = job->options.index_budget_bytes;
    const uint64_t hints = sizeof(uint32_t) * (uint64_t)mesh->hint_columns * mesh->hint_rows;
    const uint64_t rest =
        draft->mesh_section.size - hints + draft->graph_section.size + label_bytes;
    const double times = (double)budget / ENLSVG_DEFAULT_INDEX_BUDGET_BYTES;
    const double share = (double)rest * (times > 1 ? times : 1) - (double)hints;
    if (share <= 0 || budget < label_bytes)
        return 0;
    return share < (double)(budget - label_bytes) ? (uint64_t)share : budget - label_bytes;
}

/* Completes the header. False if no size of pocket leaves at most `most` sights, and some. */
static bool choose_pockets(enlsvg_sights *sights, const enlsvg_mesh *mesh, uint64_t most,
                           enlsvg_wedge *stack, uint32_t *homes)
{
    for (size_t index = 0; index < sizeof pocket_reaches; index++) {
        if (pocket_reaches[index] < least_reach(mesh))
            continue;
        sights->header.pocket_reach = pocket_reaches[index];
        sights->header.sight_count =
            most < ENLSVG_SIGHTS_MAX_COUNT ? (uint32_t)most : ENLSVG_SIGHTS_MAX_COUNT;
        sights->header.sight_count =
            enlsvg_derive_sights(&sights->header, mesh, stack, homes, NULL);
        if (sights->header.sight_count != ENLSVG_NONE)
            return sights->header.sight_count > 0;
    }
    return false;
}

bool enlsvg_bake_sights(enlsvg_job *job, const enlsvg_draft *draft,
                        enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    const enlsvg_mesh *mesh = &draft->mesh;
    const enlsvg_bytes labels = sections[ENLSVG_SECTION_LABELS];
    enlsvg_sights sights = {.header = {.triangle_count = mesh->header.triangle_count,
                                       .field_bits = enlsvg_sight_bits_for(&mesh->header)}};
    enlsvg_wedge stack[ENLSVG_SIGHTS_MAX_DEPTH];

    /* Without labels the scan is a small part of a query. No list can name a junction. */
    if (labels.data == NULL || mesh->header.junction_count > 0)
        return true;
    const uint64_t room = room_for_sights(job, draft, labels.size);
    const uint64_t bare_bytes = enlsvg_sights_view(&sights, NULL, 0);
    if (room <= bare_bytes)
        return true;
    uint32_t *homes = ENLSVG_NEW(job, mesh->header.triangle_count, uint32_t);
    if (homes == NULL)
        return false;
    const bool fits = choose_pockets(&sights, mesh,
                                     (room - bare_bytes) / ENLSVG_ALIGNMENT * ENLSVG_ALIGNMENT /
                                         enlsvg_sight_bytes(sights.header.field_bits),
                                     stack, homes);
    enlsvg_release(job, homes);
    if (!fits)
        return true;

    const uint64_t bytes = enlsvg_sights_view(&sights, NULL, 0);
    uint8_t *block = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    if (block == NULL)
        return false;
    memcpy(block, &sights.header, sizeof sights.header);
    enlsvg_sights_view(&sights, block, bytes);
    enlsvg_derive_sights(&sights.header, mesh, stack,
                         ENLSVG_ARRAY_IN(block, sights.homes, uint32_t),
                         ENLSVG_ARRAY_IN(block, sights.sights, uint8_t));
    sections[ENLSVG_SECTION_SIGHTS] = (enlsvg_bytes){block, (size_t)bytes};
    return true;
}
