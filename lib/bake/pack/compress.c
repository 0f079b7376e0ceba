#include "lib/bake/pack/compress.h"

#include <zstd.h>

void enlsvg_compress_parcels(enlsvg_job *job, enlsvg_parcel *parcels, uint32_t count)
{
    for (uint32_t index = 0; index < count; index++) {
        enlsvg_parcel *parcel = &parcels[index];
        const size_t bound = ZSTD_compressBound(parcel->bytes.size);
        uint8_t *frame = parcel->is_sealed ? NULL : ENLSVG_TAKE(job, bound, uint8_t);
        if (frame == NULL)
            continue;
        const size_t size = ZSTD_compress(frame, bound, parcel->bytes.data, parcel->bytes.size,
                                          job->options.compression);
        if (ZSTD_isError(size) || size >= parcel->bytes.size)
            continue;
        parcel->bytes = (enlsvg_bytes){frame, size};
        parcel->entry.codec = ENLSVG_CODEC_ZSTD;
    }
}
