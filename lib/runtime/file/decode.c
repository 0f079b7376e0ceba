#include "lib/runtime/file/decode.h"

#ifdef ENLSVG_NO_ZSTD

size_t enlsvg_decoder_bytes(void)
{
    return 0;
}

bool enlsvg_decode(enlsvg_decoder *decoder, const enlsvg_contents *contents,
                   const enlsvg_section *section, const void *packed, void *plain)
{
    (void)decoder, (void)contents, (void)section, (void)packed, (void)plain;
    return false;
}

#else

#include "format/filters/filters.h"

#ifndef ZSTD_STATIC_LINKING_ONLY
#define ZSTD_STATIC_LINKING_ONLY
#endif
#include <zstd.h>

size_t enlsvg_decoder_bytes(void)
{
    return ZSTD_estimateDCtxSize();
}

bool enlsvg_decode(enlsvg_decoder *decoder, const enlsvg_contents *contents,
                   const enlsvg_section *section, const void *packed, void *plain)
{
    if (!decoder->is_ready)
        decoder->context = ZSTD_initStaticDCtx(decoder->context, enlsvg_decoder_bytes());
    decoder->is_ready = true;
    ZSTD_DCtx *context = (ZSTD_DCtx *)decoder->context;
    const enlsvg_section_kind kind = enlsvg_section_kind_of(section->name);
    const enlsvg_layer *layer = enlsvg_layer_of(contents, kind);
    const size_t scratch_bytes = (size_t)section->scratch_bytes;
    if (section->codec == ENLSVG_CODEC_ZSTD)
        return ZSTD_decompressDCtx(context, plain, (size_t)section->plain_bytes, packed,
                                   (size_t)section->file_bytes) == section->plain_bytes;
    const size_t stream_bytes = ZSTD_decompressDCtx(context, decoder->scratch, scratch_bytes,
                                                    packed, (size_t)section->file_bytes);
    enlsvg_unfilter filter;
    filter.plain = plain;
    filter.plain_bytes = section->plain_bytes;
    filter.mesh = &layer->mesh;
    filter.graph = &layer->graph;
    return !ZSTD_isError(stream_bytes) &&
           enlsvg_unfilter_section(&filter, kind, decoder->scratch, stream_bytes, scratch_bytes);
}

#endif
