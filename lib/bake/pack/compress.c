#include "lib/bake/pack/pack.h"

#include "format/graph.h"
#include "lib/bake/pack/filter.h"
#include "lib/bake/work/list.h"
#include "lib/bake/work/parallel.h"

#include <string.h>

#ifdef ENLSVG_NO_ZSTD

/* The default is the best that the build has, which is to store. */
void enlsvg_compress_payloads(enlsvg_job *job, uint32_t version, enlsvg_payload *payloads,
                              uint32_t count)
{
    (void)version, (void)payloads, (void)count;
    if (job->options.compression != ENLSVG_COMPRESS_DEFAULT)
        enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                    "compression level %d needs zstd, and this baker was built with ENLSVG_NO_ZSTD",
                    (int)job->options.compression);
}

#else

#define ZSTD_STATIC_LINKING_ONLY
#include <zstd.h>

/* Each stream has its own statistics, so it gets its own frame if it is long enough to pay for one.
 * Long streams are cut up, so that all cores have work. */
enum { LEAST_FRAME_BYTES = 256, MOST_FRAME_BYTES = 1 << 19 };

/* Filtered streams have few repeats but are worth a search; plain sections are long and gain
 * little. */
enum { FILTERED_LEVEL = 17, PLAIN_LEVEL = 9 };

/* A forest's graph is nearly random: a search would double the bake's time to save a twentieth. */
enum { FOREST_LEVEL = 9, FOREST_SKIP_EDGES_A_CORNER = 12 };

/* Shorter matches in a filtered stream save next to nothing, and take long to decode. */
enum { FILTERED_LEAST_MATCH = 6 };

typedef struct frame {
    enlsvg_bytes bytes; /* Plain, and then compressed. */
    uint32_t payload;
    int32_t level, least_match; /* 0 leaves that to the level. */
} frame;

typedef struct packing {
    enlsvg_job *job;
    uint32_t version;
    enlsvg_bytes sections[ENLSVG_SECTION_KINDS];
    enlsvg_filtered filtered[ENLSVG_SECTION_KINDS];
    ENLSVG_LIST(frame) frames;
} packing;

static void filter_one(void *context, uint32_t worker, uint32_t kind)
{
    packing *work = context;
    (void)worker;
    if (work->sections[kind].data != NULL)
        work->filtered[kind] =
            enlsvg_filter_section(work->job, work->version, work->sections, kind);
}

static void add_frames(packing *work, uint32_t payload, enlsvg_bytes bytes, int32_t default_level,
                       int32_t least_match)
{
    const int32_t asked = work->job->options.compression;
    const int32_t level = asked == ENLSVG_COMPRESS_DEFAULT ? default_level : asked;
    for (size_t done = 0; done < bytes.size; done += MOST_FRAME_BYTES) {
        const size_t size =
            bytes.size - done < MOST_FRAME_BYTES ? bytes.size - done : MOST_FRAME_BYTES;
        ENLSVG_PUSH(
            work->job, &work->frames,
            (frame){{(const uint8_t *)bytes.data + done, size}, payload, level, least_match});
    }
}

static int32_t level_for_streams(enlsvg_section_kind kind, enlsvg_bytes plain)
{
    enlsvg_graph_header graph;
    if (kind != ENLSVG_SECTION_GRAPH && kind != ENLSVG_SECTION_DOOR_GRAPH)
        return FILTERED_LEVEL;
    memcpy(&graph, plain.data, sizeof graph);
    return graph.skip_edge_count > FOREST_SKIP_EDGES_A_CORNER * graph.corner_count ? FOREST_LEVEL
                                                                                   : FILTERED_LEVEL;
}

static void add_streams(packing *work, uint32_t payload, enlsvg_section_kind kind)
{
    const enlsvg_filtered *filtered = &work->filtered[kind];
    const int32_t level = level_for_streams(kind, work->sections[kind]);
    for (size_t stream = 0, start = 0; stream < ENLSVG_STREAM_COUNT; stream++) {
        const size_t end = filtered->ends[stream];
        if (end - start < LEAST_FRAME_BYTES && end < filtered->bytes.size)
            continue;
        add_frames(work, payload,
                   (enlsvg_bytes){(const uint8_t *)filtered->bytes.data + start, end - start},
                   level, FILTERED_LEAST_MATCH);
        start = end;
    }
}

static size_t context_bytes_for(const frame *own)
{
    return ZSTD_estimateCCtxSize_usingCParams(ZSTD_getCParams(own->level, own->bytes.size, 0));
}

static void compress_frame(void *context, uint32_t worker, uint32_t index)
{
    const packing *work = context;
    frame *own = &work->frames.items[index];
    const size_t context_bytes = context_bytes_for(own);
    const size_t bound = ZSTD_compressBound(own->bytes.size);
    void *memory = ENLSVG_NEW(work->job, context_bytes, uint8_t);
    void *packed = ENLSVG_NEW(work->job, bound, uint8_t);
    (void)worker;
    if (memory == NULL || packed == NULL)
        return;
    ZSTD_CCtx *zstd = ZSTD_initStaticCCtx(memory, context_bytes);
    size_t size = 0;
    if (zstd != NULL) {
        ZSTD_CCtx_setParameter(zstd, ZSTD_c_compressionLevel, own->level);
        ZSTD_CCtx_setParameter(zstd, ZSTD_c_minMatch, own->least_match);
        size = ZSTD_compress2(zstd, packed, bound, own->bytes.data, own->bytes.size);
    }
    if (zstd == NULL || ZSTD_isError(size))
        enlsvg_fail(work->job, ENLSVG_OUT_OF_MEMORY, "zstd failed at level %d", own->level);
    own->bytes = (enlsvg_bytes){packed, size};
    enlsvg_release(work->job, memory);
}

/* zstd's contexts are large, so only as many threads work as the memory limit has room for. */
static bool compress_frames(packing *work)
{
    enlsvg_job *job = work->job;
    const uint32_t jobs = job->options.jobs;
    uint64_t output_bytes = 0, context_bytes = 1;
    for (uint32_t index = 0; index < work->frames.count; index++) {
        const uint64_t needed = context_bytes_for(&work->frames.items[index]);
        output_bytes += ZSTD_compressBound(work->frames.items[index].bytes.size);
        context_bytes = needed > context_bytes ? needed : context_bytes;
    }
    while (job->options.jobs > 1 &&
           2 * output_bytes + job->options.jobs * context_bytes > enlsvg_spare_bytes(job))
        job->options.jobs--;
    enlsvg_run_tasks(job, "compress", work->frames.count, compress_frame, work);
    job->options.jobs = jobs;
    return enlsvg_job_ok(job);
}

/* A section that would not get smaller stays stored. */
static void join_frames(const packing *work, uint32_t index, enlsvg_payload *payload)
{
    const enlsvg_section_kind kind = enlsvg_section_kind_of(payload->entry.name);
    size_t size = 0;
    for (uint32_t part = 0; part < work->frames.count; part++)
        size += work->frames.items[part].payload == index ? work->frames.items[part].bytes.size : 0;
    uint8_t *joined = size < payload->bytes.size ? ENLSVG_NEW(work->job, size, uint8_t) : NULL;
    if (joined == NULL)
        return;
    payload->bytes = (enlsvg_bytes){joined, size};
    payload->entry.scratch_bytes = work->filtered[kind].scratch_bytes;
    payload->entry.codec =
        work->filtered[kind].bytes.data != NULL ? ENLSVG_CODEC_FILTERED : ENLSVG_CODEC_ZSTD;
    for (uint32_t part = 0; part < work->frames.count; part++) {
        const frame *own = &work->frames.items[part];
        if (own->payload != index)
            continue;
        memcpy(joined, own->bytes.data, own->bytes.size);
        joined += own->bytes.size;
        enlsvg_release(work->job, own->bytes.data);
    }
}

void enlsvg_compress_payloads(enlsvg_job *job, uint32_t version, enlsvg_payload *payloads,
                              uint32_t count)
{
    packing work = {.job = job, .version = version};
    for (uint32_t index = 0; index < count; index++)
        if (!payloads[index].is_sealed)
            work.sections[enlsvg_section_kind_of(payloads[index].entry.name)] =
                payloads[index].bytes;
    if (!enlsvg_run_tasks(job, "filters", ENLSVG_SECTION_KINDS, filter_one, &work))
        return;
    for (uint32_t index = 0; index < count; index++) {
        if (payloads[index].is_sealed)
            continue;
        const enlsvg_section_kind kind = enlsvg_section_kind_of(payloads[index].entry.name);
        if (work.filtered[kind].bytes.data != NULL)
            add_streams(&work, index, kind);
        else
            add_frames(&work, index, payloads[index].bytes, PLAIN_LEVEL, 0);
    }
    if (!compress_frames(&work))
        return;
    for (uint32_t index = 0; index < count; index++)
        if (!payloads[index].is_sealed)
            join_frames(&work, index, &payloads[index]);
}

#endif
