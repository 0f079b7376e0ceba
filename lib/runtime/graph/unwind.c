/* Unwinds a meeting into corners. */
#include "lib/runtime/graph/fronts.h"

void enlsvg_unwind_front(const enlsvg_graph *graph, const enlsvg_front *front, enlsvg_trail *trail,
                         uint32_t corner)
{
    while (enlsvg_extend(trail, corner)) {
        const uint32_t from = front->nodes[corner].from;
        uint32_t slot = from & ENLSVG_FROM_SLOT_MASK;
        if (from & ENLSVG_FROM_END)
            break;
        if (from & ENLSVG_FROM_SKIP)
            slot = enlsvg_unwind_chain(graph, trail, slot);
        corner = slot >> 1;
    }
}

/* Adds the corners after the meeting's corner on one side, as far as the hub. */
static bool enlsvg_unwind_labels(const enlsvg_graph_search *search, const enlsvg_meeting *meeting,
                                 uint32_t side, enlsvg_trail *trail)
{
    const enlsvg_graph *graph = search->graph;
    const enlsvg_label *labels = search->contents->labels.labels;
    if (meeting->label[side] == ENLSVG_NONE)
        return false;
    uint32_t slot = meeting->slot[side];
    for (const enlsvg_label *label = &labels[meeting->label[side]]; enlsvg_label_exit(label) != 0;
         label = &labels[label->next]) {
        const uint32_t arc = graph->first_arc[slot] + enlsvg_label_exit(label) - 1;
        if (arc >= graph->first_arc[slot + 1] || !enlsvg_arc_is_w(graph->arcs[arc]))
            return false;
        slot = enlsvg_unwind_chain(graph, trail, enlsvg_arc_slot(graph->arcs[arc]));
        if (!enlsvg_extend(trail, slot >> 1))
            return false;
    }
    return true;
}

bool enlsvg_unwind_meeting(const enlsvg_graph_search *search, const enlsvg_meeting *meeting,
                           enlsvg_trail *trail)
{
    const bool is_at_hub = meeting->label[ENLSVG_GOAL] != ENLSVG_NONE;
    const enlsvg_trail empty = {search->space.mesh->vertices, search->fronts[ENLSVG_START].touched,
                                0, search->trail_capacity};
    *trail = empty;
    if (meeting->slot[ENLSVG_START] == ENLSVG_NONE)
        return !is_at_hub;
    enlsvg_unwind_front(search->graph, &search->fronts[ENLSVG_START], trail,
                        meeting->slot[ENLSVG_START] >> 1);
    enlsvg_reverse_from(trail, 0);
    if (is_at_hub) {
        if (!enlsvg_unwind_labels(search, meeting, ENLSVG_START, trail))
            return false;
        const uint32_t hub = trail->count;
        if (!enlsvg_unwind_labels(search, meeting, ENLSVG_GOAL, trail))
            return false;
        enlsvg_reverse_from(trail, hub);
    }
    enlsvg_unwind_front(search->graph, &search->fronts[ENLSVG_GOAL], trail,
                        meeting->slot[ENLSVG_GOAL] >> 1);
    return trail->count < trail->capacity;
}
