/* Bakes the door layer, and writes the DOOR section. */
#include "lib/bake/doors/doors.h"

#include <string.h>

typedef struct door_parts {
    ENLSVG_LIST(enlsvg_cover) covers;
    enlsvg_zone_pairs joins, cuts;
    uint32_t *first_cut;
} door_parts;

static void find_covers(const enlsvg_zoning *zoning, door_parts *parts)
{
    const enlsvg_door_set *sets = zoning->draft->sets.items;
    for (uint32_t zone = 0; zone < zoning->grounds.count; zone++)
        for (uint32_t set = zoning->grounds.items[zone]; set > ENLSVG_GROUND_WALL;
             set = sets[set].rest)
            ENLSVG_PUSH(zoning->job, &parts->covers, (enlsvg_cover){sets[set].door, zone});
}

static void put(const void *array, const void *items, uint32_t count, size_t item_bytes)
{
    if (count > 0)
        memcpy((void *)array, items, count * item_bytes);
}

static enlsvg_bytes write_doors(const enlsvg_zoning *zoning, const enlsvg_door_list *list,
                                const door_parts *parts)
{
    const enlsvg_draft *draft = zoning->draft;
    const enlsvg_doors_header header = {list->names.offsets.count,
                                        list->rect_count,
                                        list->names.text.count,
                                        zoning->grounds.count,
                                        parts->covers.count,
                                        parts->joins.count,
                                        parts->cuts.count,
                                        draft->mesh.header.triangle_count,
                                        draft->mesh.header.corner_count,
                                        draft->graph.header.arc_count};
    enlsvg_doors doors = {.header = header};
    const uint64_t bytes = enlsvg_doors_view(&doors, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(zoning->job, bytes, uint8_t);
    if (section == NULL)
        return (enlsvg_bytes){NULL, 0};
    enlsvg_doors_view(&doors, section, bytes);
    put(section, &header, 1, sizeof header);
    put(doors.name_offsets, list->names.offsets.items, header.door_count, sizeof(uint32_t));
    put(doors.names, list->names.text.items, header.name_bytes, 1);
    put(doors.rects, list->rects, header.rect_count, sizeof *doors.rects);
    put(doors.covers, parts->covers.items, header.cover_count, sizeof *doors.covers);
    put(doors.joins, parts->joins.items, header.join_count, sizeof *doors.joins);
    put(doors.zones, zoning->zones, header.triangle_count, sizeof(uint32_t));
    put(doors.first_cut, parts->first_cut, header.arc_count, sizeof(uint32_t));
    put(doors.cuts, parts->cuts.items, header.cut_count, sizeof *doors.cuts);
    for (uint32_t corner = 0; corner < header.corner_count; corner++)
        ((enlsvg_gate *)doors.gates)[corner] = enlsvg_gate_of(zoning, corner);
    return (enlsvg_bytes){section, (size_t)bytes};
}

bool enlsvg_bake_doors(enlsvg_job *job, const enlsvg_door_list *list, enlsvg_draft *draft,
                       bool has_graph, enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    enlsvg_zoning zoning = {
        .job = job, .draft = draft, .open_gaps = job->options.diagonal_gaps == ENLSVG_GAPS_OPEN};
    const enlsvg_edge_test test = {enlsvg_depends_on_doors, &zoning};
    door_parts parts = {0};
    if (!enlsvg_find_zones(&zoning) || !enlsvg_index_zones(&zoning) ||
        (has_graph && !(enlsvg_make_graph(job, draft, &test) && enlsvg_index_zones(&zoning))) ||
        !enlsvg_find_joins(&zoning, &parts.joins))
        return false;
    find_covers(&zoning, &parts);
    parts.first_cut = ENLSVG_NEW(job, draft->graph.header.arc_count, uint32_t);
    if (parts.first_cut == NULL || !enlsvg_find_cuts(&zoning, parts.first_cut, &parts.cuts) ||
        !enlsvg_refine_hints(job, draft))
        return false;
    sections[ENLSVG_SECTION_DOOR_MESH] = draft->mesh_section;
    sections[ENLSVG_SECTION_DOOR_GRAPH] = draft->graph_section;
    sections[ENLSVG_SECTION_DOORS] = write_doors(&zoning, list, &parts);
    ENLSVG_RELEASE(job, parts.first_cut, zoning.quadrant_zones);
    return enlsvg_job_ok(job);
}
