#include "lib/runtime/cdt/lids.h"

void enlsvg_lay_out_lids(enlsvg_lids *lids, enlsvg_arena *arena)
{
    enlsvg_lay_out_segments(&lids->segments, arena);
    lids->items = ENLSVG_CUT(arena, lids->segments.capacity, enlsvg_lid);
}

static bool enlsvg_weigh_lid(enlsvg_cdt *cdt, enlsvg_lid lid, uint32_t first_word)
{
    const enlsvg_cover_words weight = {{first_word}};
    return enlsvg_constrain_line(cdt, lid.from, lid.to, &weight);
}

void enlsvg_add_lid(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge, uint32_t value)
{
    uint32_t triangle;
    const enlsvg_lid lid = {enlsvg_find_vertex(cdt, edge.from, &triangle),
                            enlsvg_find_vertex(cdt, edge.to, &triangle), 0};
    enlsvg_cdt_segment segment = enlsvg_segment_of(edge, ENLSVG_CHANNEL_COUNT, value);
    segment.is_laid = 1;
    if (lid.from == ENLSVG_NONE || lid.to == ENLSVG_NONE ||
        lids->segments.count == lids->segments.capacity)
        return;
    if (enlsvg_weigh_lid(cdt, lid, ENLSVG_LID_WEIGHT) &&
        enlsvg_half_between(cdt, lid.from, lid.to) != ENLSVG_NONE)
        lids->items[enlsvg_store_segment(&lids->segments, &segment)] = lid;
    else
        enlsvg_weigh_lid(cdt, lid, 0 - ENLSVG_LID_WEIGHT);
}

void enlsvg_lift_lids_near(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge)
{
    enlsvg_list_near(&lids->segments, edge);
    for (uint32_t index = 0; index < lids->segments.near_count; index++) {
        enlsvg_lid *lid = &lids->items[lids->segments.near[index]];
        if (lid->near_count++ == 0)
            enlsvg_weigh_lid(cdt, *lid, 0 - ENLSVG_LID_WEIGHT);
    }
}

void enlsvg_restore_lids_near(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge)
{
    enlsvg_list_near(&lids->segments, edge);
    for (uint32_t index = 0; index < lids->segments.near_count; index++) {
        enlsvg_lid *lid = &lids->items[lids->segments.near[index]];
        if (--lid->near_count == 0)
            enlsvg_weigh_lid(cdt, *lid, ENLSVG_LID_WEIGHT);
    }
}
