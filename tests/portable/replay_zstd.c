/* Stands in for libzstd, by giving back what the real one gave. See recording.h. */
#include "tests/portable/recording.h"

#define FAILED ((size_t)-1)

enum { CONTEXT_BYTES = 8 };

static size_t replay(void *output, size_t capacity, const void *input, size_t input_bytes)
{
    FILE *file = open_record("rb", input, input_bytes);
    size_t output_bytes = fread(output, 1, capacity, file);
    int next = fgetc(file);
    fclose(file);
    return next == EOF ? output_bytes : FAILED;
}

unsigned ZSTD_isError(size_t code)
{
    return code == FAILED;
}

size_t ZSTD_compressBound(size_t srcSize)
{
    return ZSTD_COMPRESSBOUND(srcSize);
}

ZSTD_compressionParameters ZSTD_getCParams(int compressionLevel,
                                           unsigned long long estimatedSrcSize, size_t dictSize)
{
    (void)compressionLevel, (void)estimatedSrcSize, (void)dictSize;
    return (ZSTD_compressionParameters){0};
}

size_t ZSTD_estimateCCtxSize_usingCParams(ZSTD_compressionParameters cParams)
{
    (void)cParams;
    return CONTEXT_BYTES;
}

ZSTD_CCtx *ZSTD_initStaticCCtx(void *workspace, size_t workspaceSize)
{
    return workspaceSize >= CONTEXT_BYTES ? workspace : NULL;
}

size_t ZSTD_compressCCtx(ZSTD_CCtx *cctx, void *dst, size_t dstCapacity, const void *src,
                         size_t srcSize, int compressionLevel)
{
    (void)compressionLevel;
    return cctx ? replay(dst, dstCapacity, src, srcSize) : FAILED;
}

size_t ZSTD_estimateDCtxSize(void)
{
    return CONTEXT_BYTES;
}

ZSTD_DCtx *ZSTD_initStaticDCtx(void *workspace, size_t workspaceSize)
{
    return workspaceSize >= CONTEXT_BYTES ? workspace : NULL;
}

size_t ZSTD_decompressDCtx(ZSTD_DCtx *dctx, void *dst, size_t dstCapacity, const void *src,
                           size_t srcSize)
{
    return dctx ? replay(dst, dstCapacity, src, srcSize) : FAILED;
}
