/* Sits between enlsvg and the real libzstd, by the linker's --wrap. See recording.h. */
#include "tests/portable/recording.h"

__typeof__(ZSTD_compressCCtx) __real_ZSTD_compressCCtx;
__typeof__(ZSTD_decompressDCtx) __real_ZSTD_decompressDCtx;

static size_t record(const void *input, size_t input_bytes, const void *output, size_t output_bytes)
{
    FILE *file = open_record("wb", input, input_bytes);
    if (ZSTD_isError(output_bytes) || fwrite(output, 1, output_bytes, file) != output_bytes ||
        fclose(file) != 0)
        abort();
    return output_bytes;
}

size_t __wrap_ZSTD_compressCCtx(ZSTD_CCtx *context, void *output, size_t capacity,
                                const void *input, size_t input_bytes, int level)
{
    return record(input, input_bytes, output,
                  __real_ZSTD_compressCCtx(context, output, capacity, input, input_bytes, level));
}

size_t __wrap_ZSTD_decompressDCtx(ZSTD_DCtx *context, void *output, size_t capacity,
                                  const void *input, size_t input_bytes)
{
    return record(input, input_bytes, output,
                  __real_ZSTD_decompressDCtx(context, output, capacity, input, input_bytes));
}
