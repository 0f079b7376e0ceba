/* What several decoders read: the header, and landmarks. */
#include "format/filters/filters.h"

#ifndef ENLSVG_NO_ZSTD

#include <string.h>

void enlsvg_read_head(enlsvg_unfilter *filter, void *header, size_t header_bytes)
{
    for (size_t index = 0; index < header_bytes / sizeof(uint32_t); index++) {
        const uint32_t field = enlsvg_read_number(&filter->streams[ENLSVG_STREAM_HEAD]);
        memcpy((uint8_t *)header + index * sizeof field, &field, sizeof field);
    }
    if (header_bytes <= filter->plain_bytes)
        memcpy(filter->plain, header, header_bytes);
}

void enlsvg_read_marks(enlsvg_stream *stream, enlsvg_marks *marks, uint32_t count)
{
    uint32_t last[ENLSVG_LANDMARK_COUNT] = {0};
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        for (size_t mark = 0; mark < ENLSVG_LANDMARK_COUNT; mark++) {
            last[mark] += enlsvg_unfold(enlsvg_read_number(stream));
            marks[vertex].distance[mark] = (int16_t)(last[mark] & ENLSVG_LANDMARK_MAX);
        }
    }
}

#endif
