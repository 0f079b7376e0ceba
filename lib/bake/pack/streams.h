/* The streams that a filter writes, and the filter of each kind of section. */
#ifndef ENLSVG_BAKE_STREAMS_H
#define ENLSVG_BAKE_STREAMS_H

#include "format/filters/filters.h"
#include "lib/bake/work/list.h"

typedef ENLSVG_LIST(uint8_t) enlsvg_sink;

/* A filter expects a section as the baker lays it out. From any other sound one it may make streams
 * that do not decode to it, so enlsvg_filter_section() tries them. */
typedef struct enlsvg_filter {
    enlsvg_job *job;
    enlsvg_mesh mesh; /* Of the section's layer. */
    enlsvg_graph graph;
    bool is_quick; /* It may use the forms of format 3, which are larger and decode sooner. */
    enlsvg_sink streams[ENLSVG_STREAM_COUNT];
} enlsvg_filter;

static inline void enlsvg_put_byte(enlsvg_filter *filter, uint32_t stream, uint32_t byte)
{
    ENLSVG_PUSH(filter->job, &filter->streams[stream], (uint8_t)byte);
}

static inline void enlsvg_put_varint(enlsvg_filter *filter, uint32_t stream, uint32_t number)
{
    for (; number >= 0x80; number >>= 7)
        enlsvg_put_byte(filter, stream, number | 0x80);
    enlsvg_put_byte(filter, stream, number);
}

static inline void enlsvg_put_marks(enlsvg_filter *filter, uint32_t stream,
                                    const enlsvg_marks *marks, uint32_t count)
{
    enlsvg_marks last = {{0}};
    for (uint32_t vertex = 0; vertex < count; last = marks[vertex++])
        for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++)
            enlsvg_put_varint(
                filter, stream,
                enlsvg_fold((uint32_t)(marks[vertex].distance[mark] - last.distance[mark])));
}

/* Each writes all that follows the section's header. */
void enlsvg_filter_mesh(enlsvg_filter *filter);
void enlsvg_filter_graph(enlsvg_filter *filter);
void enlsvg_filter_labels(enlsvg_filter *filter, const enlsvg_labels *labels);

/* Likewise. Returns the size of the decoder's work area. */
uint64_t enlsvg_filter_points(enlsvg_filter *filter, const enlsvg_point_graph *graph);

#endif
