#ifndef ENLSVG_TESTS_DIGEST_H
#define ENLSVG_TESTS_DIGEST_H

#include <stddef.h>
#include <stdint.h>

/* FNV-1a. */
static inline void digest(uint64_t *hash, const void *bytes, size_t size_bytes)
{
    for (size_t i = 0; i < size_bytes; i++)
        *hash = (*hash ^ ((const uint8_t *)bytes)[i]) * UINT64_C(0x100000001B3);
}

#endif
