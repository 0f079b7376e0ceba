/* Splits a filtered section into its streams, and hands them to the decoder of its kind. */
#include "format/filters/filters.h"
#include "format/sights.h"

#ifndef ENLSVG_NO_ZSTD

#include <string.h>

static bool enlsvg_unfilter_landmarks(enlsvg_unfilter *filter)
{
    enlsvg_landmarks landmarks;
    enlsvg_read_head(filter, &landmarks.header, sizeof landmarks.header);
    if (enlsvg_landmarks_view(&landmarks, filter->plain, filter->plain_bytes) !=
        filter->plain_bytes)
        return false;
    enlsvg_read_marks(&filter->streams[ENLSVG_LANDMARKS_CHANGES],
                      ENLSVG_ARRAY_IN(filter->plain, landmarks.marks, enlsvg_marks),
                      landmarks.header.skip_vertex_count);
    return true;
}

/* Without the lists' lengths, which came with format 3, it takes a sweep to count them. */
static bool enlsvg_unfilter_sights(enlsvg_unfilter *filter)
{
    enlsvg_sights sights;
    enlsvg_stream counts = filter->streams[ENLSVG_SIGHTS_COUNTS];
    enlsvg_wedge *waiting = (enlsvg_wedge *)filter->work;
    enlsvg_read_head(filter, &sights.header, sizeof sights.header);
    if (enlsvg_sights_view(&sights, filter->plain, filter->plain_bytes) != filter->plain_bytes ||
        filter->work_bytes < ENLSVG_SIGHTS_MAX_DEPTH * sizeof *waiting)
        return false;
    uint32_t *homes = ENLSVG_ARRAY_IN(filter->plain, sights.homes, uint32_t);
    uint8_t *lists = ENLSVG_ARRAY_IN(filter->plain, sights.sights, uint8_t);
    if (counts.at == counts.end)
        return enlsvg_count_sights(&sights.header, filter->mesh, waiting, homes, false) !=
                   ENLSVG_NONE &&
               enlsvg_sweep_sights(&sights.header, filter->mesh, waiting, homes, lists, false);
    if (!enlsvg_find_pockets(&sights.header, filter->mesh, homes))
        return false;
    for (uint32_t index = 0, total = 0; index < sights.header.triangle_count; index++) {
        if (enlsvg_is_core(homes[index])) {
            homes[index] = enlsvg_empty_list_at(total);
            total += enlsvg_read_number(&counts);
        }
    }
    return enlsvg_sweep_sights(&sights.header, filter->mesh, waiting, homes, lists, true);
}

static bool enlsvg_split_streams(enlsvg_stream all, enlsvg_stream *streams)
{
    uint32_t sizes[ENLSVG_STREAM_COUNT];
    for (size_t index = 0; index < ENLSVG_STREAM_COUNT; index++)
        sizes[index] = enlsvg_read_number(&all);
    for (size_t index = 0; index < ENLSVG_STREAM_COUNT; index++) {
        if (sizes[index] > (size_t)(all.end - all.at))
            return false;
        streams[index].at = all.at;
        streams[index].end = all.at += sizes[index];
    }
    return true;
}

bool enlsvg_unfilter_section(enlsvg_unfilter *filter, enlsvg_section_kind kind, void *scratch,
                             size_t stream_bytes, size_t scratch_bytes)
{
    const enlsvg_stream all = {(const uint8_t *)scratch, (const uint8_t *)scratch + stream_bytes};
    const uint64_t work_start = enlsvg_aligned(stream_bytes);
    if (work_start > scratch_bytes || !enlsvg_split_streams(all, filter->streams))
        return false;
    filter->work = (uint8_t *)scratch + work_start;
    filter->work_bytes = scratch_bytes - work_start;
    memset(filter->plain, 0, (size_t)filter->plain_bytes);
    switch (kind) {
    case ENLSVG_SECTION_MESH:
    case ENLSVG_SECTION_DOOR_MESH:
    case ENLSVG_SECTION_COST_MESH:
        return enlsvg_unfilter_mesh(filter);
    case ENLSVG_SECTION_GRAPH:
    case ENLSVG_SECTION_DOOR_GRAPH:
        return enlsvg_unfilter_graph(filter);
    case ENLSVG_SECTION_LABELS:
        return enlsvg_unfilter_labels(filter);
    case ENLSVG_SECTION_LANDMARKS:
        return enlsvg_unfilter_landmarks(filter);
    case ENLSVG_SECTION_SIGHTS:
        return enlsvg_unfilter_sights(filter);
    case ENLSVG_SECTION_POINTS:
        return enlsvg_unfilter_points(filter);
    default:
        return false;
    }
}

#endif
