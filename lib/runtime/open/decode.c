#include "lib/runtime/open/decode.h"

#ifdef ENLSVG_NO_ZSTD

size_t enlsvg_decoder_bytes(void)
{
    return 0;
}

bool enlsvg_decode(const enlsvg_decoder *decoder, const enlsvg_contents *contents,
                   const enlsvg_section *section, const void *packed, void *plain)
{
    (void)decoder, (void)contents, (void)section, (void)packed, (void)plain;
    return false;
}

#else

#include <string.h>

#ifndef ZSTD_STATIC_LINKING_ONLY
#define ZSTD_STATIC_LINKING_ONLY
#endif
#include <zstd.h>

size_t enlsvg_decoder_bytes(void)
{
    return ZSTD_estimateDCtxSize();
}

bool enlsvg_decode(const enlsvg_decoder *decoder, const enlsvg_contents *contents,
                   const enlsvg_section *section, const void *packed, void *plain)
{
    ZSTD_DCtx *context = ZSTD_initStaticDCtx(decoder->context, enlsvg_decoder_bytes());
    (void)contents;
    return ZSTD_decompressDCtx(context, plain, (size_t)section->plain_bytes, packed,
                               (size_t)section->file_bytes) == section->plain_bytes;
}

#endif
