/* Rewrites sections as the streams that format/filters turns back. */
#ifndef ENLSVG_BAKE_FILTER_H
#define ENLSVG_BAKE_FILTER_H

#include "format/filters/filters.h"
#include "lib/bake/work/list.h"

typedef ENLSVG_LIST(uint8_t) enlsvg_sink;

/* A filter expects a section as the baker lays it out. From any other sound one it may make streams
 * that do not decode to it, so enlsvg_filter_section() tries them. */
typedef struct enlsvg_filter {
    enlsvg_job *job;
    enlsvg_mesh mesh; /* Of the section's layer. */
    enlsvg_graph graph;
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

/* Each writes all that follows the section's header. */
void enlsvg_filter_mesh(enlsvg_filter *filter);
void enlsvg_filter_graph(enlsvg_filter *filter);
void enlsvg_filter_labels(enlsvg_filter *filter, const enlsvg_labels *labels);

typedef struct enlsvg_filtered {
    enlsvg_bytes bytes; /* The sizes, then the streams. Nothing if no filter suits the section. */
    size_t ends[ENLSVG_STREAM_COUNT];
    uint64_t scratch_bytes;
} enlsvg_filtered;

enlsvg_filtered enlsvg_filter_section(enlsvg_job *job,
                                      const enlsvg_bytes sections[ENLSVG_SECTION_KINDS],
                                      enlsvg_section_kind kind);

#endif
