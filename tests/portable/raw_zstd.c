/* Stands in for libzstd on machines that we have no build of it for. It writes real zstd frames
 * (RFC 8878) whose blocks are all raw, and reads only those. */
#define ZSTD_STATIC_LINKING_ONLY
#include <stdint.h>
#include <string.h>
#include <zstd.h>

enum {
    FRAME_HEADER_BYTES = 9, /* The magic, a descriptor and the content's size. */
    ONE_SEGMENT_WITH_32_BIT_SIZE = 0xA0,
    BLOCK_HEADER_BYTES =
        3, /* The size above two bits of type, 0 for raw, and a bit for the last. */
    MAX_BLOCK_BYTES = 1 << 17
};

#define FAILED ((size_t)-1)

static uint8_t *put(uint8_t *out, size_t value, int width)
{
    for (int i = 0; i < width; i++)
        *out++ = (uint8_t)(value >> 8 * i);
    return out;
}

unsigned ZSTD_isError(size_t code)
{
    return code == FAILED;
}

size_t ZSTD_compressBound(size_t srcSize)
{
    return FRAME_HEADER_BYTES + srcSize + (srcSize / MAX_BLOCK_BYTES + 1) * BLOCK_HEADER_BYTES;
}

size_t ZSTD_compress(void *dst, size_t dstCapacity, const void *src, size_t srcSize,
                     int compressionLevel)
{
    (void)compressionLevel;
    if (dstCapacity < ZSTD_compressBound(srcSize))
        return FAILED;
    uint8_t *out = put(dst, ZSTD_MAGICNUMBER, 4);
    out = put(put(out, ONE_SEGMENT_WITH_32_BIT_SIZE, 1), srcSize, 4);
    size_t done = 0;
    do {
        size_t size = srcSize - done < MAX_BLOCK_BYTES ? srcSize - done : MAX_BLOCK_BYTES;
        out = put(out, size << 3 | (done + size == srcSize), BLOCK_HEADER_BYTES);
        memcpy(out, (const uint8_t *)src + done, size);
        out += size;
        done += size;
    } while (done < srcSize);
    return (size_t)(out - (uint8_t *)dst);
}

size_t ZSTD_estimateDCtxSize(void)
{
    return sizeof(uint64_t);
}

ZSTD_DCtx *ZSTD_initStaticDCtx(void *workspace, size_t workspaceSize)
{
    return workspaceSize >= ZSTD_estimateDCtxSize() ? workspace : NULL;
}

size_t ZSTD_decompressDCtx(ZSTD_DCtx *dctx, void *dst, size_t dstCapacity, const void *src,
                           size_t srcSize)
{
    (void)dctx;
    const uint8_t *in = src;
    size_t done = 0;
    for (size_t at = FRAME_HEADER_BYTES; at + BLOCK_HEADER_BYTES <= srcSize;) {
        size_t header = in[at] | (size_t)in[at + 1] << 8 | (size_t)in[at + 2] << 16;
        size_t size = header >> 3;
        at += BLOCK_HEADER_BYTES;
        if ((header & 6) != 0 || size > srcSize - at || size > dstCapacity - done)
            return FAILED;
        memcpy((uint8_t *)dst + done, in + at, size);
        at += size;
        done += size;
    }
    return done;
}
