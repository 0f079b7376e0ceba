/* XXH64, so that the runtime has no dependency when zstd is left out. */
#ifndef ENLSVG_RUNTIME_HASH_H
#define ENLSVG_RUNTIME_HASH_H

#include <stddef.h>
#include <stdint.h>

/* For little-endian machines. */
uint64_t enlsvg_hash(const void *bytes, size_t size_bytes, uint64_t seed);

#endif
