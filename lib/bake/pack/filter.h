/* Rewrites sections as the streams that format/filters turns back. */
#ifndef ENLSVG_BAKE_FILTER_H
#define ENLSVG_BAKE_FILTER_H

#include "format/filters/filters.h"
#include "lib/bake/work/job.h"

typedef struct enlsvg_filtered {
    enlsvg_bytes bytes; /* The sizes, then the streams. Nothing if no filter suits the section. */
    size_t ends[ENLSVG_STREAM_COUNT];
    uint64_t scratch_bytes;
} enlsvg_filtered;

enlsvg_filtered enlsvg_filter_section(enlsvg_job *job, uint32_t version,
                                      const enlsvg_bytes sections[ENLSVG_SECTION_KINDS],
                                      enlsvg_section_kind kind);

#endif
