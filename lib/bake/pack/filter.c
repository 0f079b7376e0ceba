/* Picks a section's filter, joins its streams, and makes sure that they decode. */
#include "lib/bake/pack/filter.h"

#include "format/sights.h"
#include "lib/bake/pack/streams.h"

#include <string.h>

static void take_head(void *header, size_t header_bytes, enlsvg_bytes section)
{
    memcpy(header, section.data, header_bytes);
}

static void put_head(enlsvg_filter *filter, enlsvg_bytes section, size_t header_bytes)
{
    const uint32_t *fields = section.data;
    for (size_t index = 0; index < header_bytes / sizeof *fields; index++)
        enlsvg_put_varint(filter, ENLSVG_STREAM_HEAD, fields[index]);
}

static void put_sights(enlsvg_filter *filter, enlsvg_bytes section)
{
    enlsvg_sights sights;
    take_head(&sights.header, sizeof sights.header, section);
    enlsvg_sights_view(&sights, section.data, section.size);
    put_head(filter, section, sizeof sights.header);
    for (uint32_t index = 0; filter->is_quick && index < sights.header.triangle_count; index++)
        if (enlsvg_is_core(sights.homes[index]))
            enlsvg_put_varint(filter, ENLSVG_SIGHTS_COUNTS, enlsvg_home_count(sights.homes[index]));
}

/* Returns the size of the decoder's work area. */
static uint64_t write_streams(enlsvg_filter *filter, enlsvg_section_kind kind, enlsvg_bytes section)
{
    enlsvg_labels labels;
    enlsvg_landmarks landmarks;
    enlsvg_point_graph points;
    switch (kind) {
    case ENLSVG_SECTION_MESH:
    case ENLSVG_SECTION_DOOR_MESH:
    case ENLSVG_SECTION_COST_MESH:
        put_head(filter, section, sizeof filter->mesh.header);
        enlsvg_filter_mesh(filter);
        return enlsvg_mesh_work_bytes(&filter->mesh.header);
    case ENLSVG_SECTION_LABELS:
        take_head(&labels.header, sizeof labels.header, section);
        enlsvg_labels_view(&labels, section.data, section.size);
        put_head(filter, section, sizeof labels.header);
        enlsvg_filter_labels(filter, &labels);
        return enlsvg_labels_work_bytes(&filter->graph.header);
    case ENLSVG_SECTION_LANDMARKS:
        take_head(&landmarks.header, sizeof landmarks.header, section);
        enlsvg_landmarks_view(&landmarks, section.data, section.size);
        put_head(filter, section, sizeof landmarks.header);
        enlsvg_put_marks(filter, ENLSVG_LANDMARKS_CHANGES, landmarks.marks,
                         landmarks.header.skip_vertex_count);
        return 0;
    case ENLSVG_SECTION_SIGHTS:
        put_sights(filter, section);
        return ENLSVG_SIGHTS_MAX_DEPTH * sizeof(enlsvg_wedge);
    case ENLSVG_SECTION_POINTS:
        take_head(&points.header, sizeof points.header, section);
        enlsvg_point_graph_view(&points, section.data, section.size);
        put_head(filter, section, sizeof points.header);
        return enlsvg_filter_points(filter, &points);
    default:
        put_head(filter, section, sizeof filter->graph.header);
        enlsvg_filter_graph(filter);
        return enlsvg_graph_work_bytes(&filter->graph.header);
    }
}

static enlsvg_filtered join_streams(enlsvg_filter *filter, uint64_t work_bytes)
{
    enlsvg_filter sizes = {.job = filter->job};
    enlsvg_filtered made = {.scratch_bytes = work_bytes};
    uint64_t total = 0;
    for (size_t index = 0; index < ENLSVG_STREAM_COUNT; index++) {
        enlsvg_put_varint(&sizes, 0, filter->streams[index].count);
        total += filter->streams[index].count;
    }
    size_t end = sizes.streams[0].count;
    made.scratch_bytes += enlsvg_aligned(end + total);
    uint8_t *block = ENLSVG_NEW(filter->job, made.scratch_bytes, uint8_t);
    if (block == NULL)
        return made;
    memcpy(block, sizes.streams[0].items, end);
    enlsvg_release(filter->job, sizes.streams[0].items);
    for (size_t index = 0; index < ENLSVG_STREAM_COUNT; index++) {
        const enlsvg_sink *stream = &filter->streams[index];
        if (stream->count > 0)
            memcpy(block + end, stream->items, stream->count);
        made.ends[index] = end += stream->count;
        enlsvg_release(filter->job, stream->items);
    }
    made.bytes = (enlsvg_bytes){block, end};
    return made;
}

static bool decodes_to(const enlsvg_filter *filter, enlsvg_section_kind kind,
                       const enlsvg_filtered *made, enlsvg_bytes section)
{
    enlsvg_unfilter back = {.plain = ENLSVG_NEW(filter->job, section.size, uint8_t),
                            .plain_bytes = section.size,
                            .mesh = &filter->mesh,
                            .graph = &filter->graph};
    const bool is_same = back.plain != NULL &&
                         enlsvg_unfilter_section(&back, kind, (void *)made->bytes.data,
                                                 made->bytes.size, (size_t)made->scratch_bytes) &&
                         memcmp(back.plain, section.data, section.size) == 0;
    enlsvg_release(filter->job, back.plain);
    return is_same;
}

enlsvg_filtered enlsvg_filter_section(enlsvg_job *job, uint32_t version,
                                      const enlsvg_bytes sections[ENLSVG_SECTION_KINDS],
                                      enlsvg_section_kind kind)
{
    const enlsvg_filtered nothing = {.scratch_bytes = 0};
    const enlsvg_bytes *layer =
        &sections[kind == ENLSVG_SECTION_DOOR_MESH || kind == ENLSVG_SECTION_DOOR_GRAPH
                      ? ENLSVG_SECTION_DOOR_MESH
                  : kind == ENLSVG_SECTION_COST_MESH ? ENLSVG_SECTION_COST_MESH
                                                     : ENLSVG_SECTION_MESH];
    enlsvg_filter filter = {.job = job, .is_quick = version >= ENLSVG_FIRST_QUICK_VERSION};
    if (sections[kind].data == NULL || kind == ENLSVG_SECTION_META ||
        kind == ENLSVG_SECTION_DOORS || kind == ENLSVG_SECTION_PLAN ||
        kind == ENLSVG_SECTION_LINKS || kind == ENLSVG_SECTION_GROUND ||
        kind == ENLSVG_SECTION_COSTS || kind == ENLSVG_SECTION_WALKS)
        return nothing;
    take_head(&filter.mesh.header, sizeof filter.mesh.header, layer[0]);
    enlsvg_mesh_view(&filter.mesh, layer[0].data, layer[0].size);
    if (kind != ENLSVG_SECTION_COST_MESH && layer[1].data != NULL) {
        take_head(&filter.graph.header, sizeof filter.graph.header, layer[1]);
        enlsvg_graph_view(&filter.graph, layer[1].data, layer[1].size);
    }
    const enlsvg_filtered made =
        join_streams(&filter, write_streams(&filter, kind, sections[kind]));
    if (made.bytes.data != NULL && decodes_to(&filter, kind, &made, sections[kind]))
        return made;
    enlsvg_release(job, made.bytes.data);
    return nothing;
}
