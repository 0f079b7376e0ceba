#include "lib/runtime/cdt/lids.h"

void enlsvg_lay_out_lids(enlsvg_lids *lids, enlsvg_arena *arena)
{
    enlsvg_lay_out_segments(&lids->segments, arena);
    lids->items = ENLSVG_CUT(arena, lids->segments.capacity, enlsvg_lid);
    lids->loose = ENLSVG_CUT(arena, lids->segments.capacity, uint32_t);
}

static bool enlsvg_weigh_lid(enlsvg_cdt *cdt, const enlsvg_lid *lid, uint32_t first_word)
{
    const enlsvg_cover_words weight = {{first_word}};
    return enlsvg_constrain_line(cdt, lid->from, lid->to, &weight);
}

static void enlsvg_try_to_shut(enlsvg_cdt *cdt, enlsvg_lid *lid, enlsvg_edge edge)
{
    uint32_t triangle;
    lid->from = enlsvg_find_vertex(cdt, edge.from, &triangle);
    lid->to = enlsvg_find_vertex(cdt, edge.to, &triangle);
    if (lid->from == ENLSVG_NONE || lid->to == ENLSVG_NONE)
        return;
    lid->is_open = !enlsvg_weigh_lid(cdt, lid, ENLSVG_LID_WEIGHT) ||
                   enlsvg_half_between(cdt, lid->from, lid->to) == ENLSVG_NONE;
    if (lid->is_open)
        enlsvg_weigh_lid(cdt, lid, 0 - ENLSVG_LID_WEIGHT);
}

uint32_t enlsvg_add_lid(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge)
{
    enlsvg_lid lid = {0, 0, 0, 0, true, false};
    enlsvg_cdt_segment segment = enlsvg_segment_of(edge, ENLSVG_CHANNEL_COUNT, ENLSVG_LID_WEIGHT);
    segment.is_laid = 1;
    enlsvg_try_to_shut(cdt, &lid, edge);
    if (lid.is_open)
        return ENLSVG_NONE;
    const uint32_t number = enlsvg_store_segment(&lids->segments, &segment);
    lids->items[number] = lid;
    return number;
}

void enlsvg_hold_lid(enlsvg_lids *lids, enlsvg_cdt *cdt, uint32_t number, uint32_t more)
{
    enlsvg_lid *lid = &lids->items[number];
    if (!lid->is_open)
        enlsvg_weigh_lid(cdt, lid, 0 - ENLSVG_LID_WEIGHT);
    if (!lid->is_loose)
        lids->loose[lids->loose_count++] = number;
    lid->is_open = lid->is_loose = true;
    lid->hold_count += more;
}

void enlsvg_count_near_lids(enlsvg_lids *lids, enlsvg_cdt *cdt, enlsvg_edge edge, uint32_t more)
{
    enlsvg_list_near(&lids->segments, edge);
    for (uint32_t index = 0; index < lids->segments.near_count; index++) {
        enlsvg_hold_lid(lids, cdt, lids->segments.near[index], 0);
        lids->items[lids->segments.near[index]].near_count += more;
    }
}

void enlsvg_shut_lids(enlsvg_lids *lids, enlsvg_cdt *cdt)
{
    while (lids->loose_count > 0) {
        const uint32_t number = lids->loose[--lids->loose_count];
        enlsvg_lid *lid = &lids->items[number];
        lid->is_loose = false;
        if ((lid->near_count | lid->hold_count) == 0)
            enlsvg_try_to_shut(cdt, lid, lids->segments.items[number].edge);
    }
}
