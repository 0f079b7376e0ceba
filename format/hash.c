/* Follows xxHash's specification (doc/xxhash_spec.md); a test holds it to the real library. */
#include "format/hash.h"

#include "format/inlining.h"

#include <string.h>

#define ENLSVG_PRIME_1 UINT64_C(0x9E3779B185EBCA87)
#define ENLSVG_PRIME_2 UINT64_C(0xC2B2AE3D27D4EB4F)
#define ENLSVG_PRIME_3 UINT64_C(0x165667B19E3779F9)
#define ENLSVG_PRIME_4 UINT64_C(0x85EBCA77C2B2AE63)
#define ENLSVG_PRIME_5 UINT64_C(0x27D4EB2F165667C5)

static inline uint64_t enlsvg_rotate(uint64_t value, uint32_t bits)
{
    return value << bits | value >> (64 - bits);
}

static inline uint64_t enlsvg_lane_at(const uint8_t *bytes)
{
    uint64_t lane;
    memcpy(&lane, bytes, sizeof lane);
    return lane;
}

static inline uint64_t enlsvg_hash_round(uint64_t state, uint64_t lane)
{
    return enlsvg_rotate(state + lane * ENLSVG_PRIME_2, 31) * ENLSVG_PRIME_1;
}

static uint64_t enlsvg_hash_stripes(const uint8_t *bytes, size_t stripes, uint64_t seed)
{
    uint64_t state[4] = {seed + ENLSVG_PRIME_1 + ENLSVG_PRIME_2, seed + ENLSVG_PRIME_2, seed,
                         seed - ENLSVG_PRIME_1};
    for (; stripes > 0; stripes--) {
        ENLSVG_UNROLLED
        for (size_t lane = 0; lane < 4; lane++, bytes += 8)
            state[lane] = enlsvg_hash_round(state[lane], enlsvg_lane_at(bytes));
    }
    uint64_t hash = enlsvg_rotate(state[0], 1) + enlsvg_rotate(state[1], 7) +
                    enlsvg_rotate(state[2], 12) + enlsvg_rotate(state[3], 18);
    for (size_t lane = 0; lane < 4; lane++)
        hash = (hash ^ enlsvg_hash_round(0, state[lane])) * ENLSVG_PRIME_1 + ENLSVG_PRIME_4;
    return hash;
}

uint64_t enlsvg_hash(const void *bytes, size_t size_bytes, uint64_t seed)
{
    const uint8_t *at = (const uint8_t *)bytes;
    size_t left = size_bytes % 32;
    uint64_t hash =
        size_bytes < 32 ? seed + ENLSVG_PRIME_5 : enlsvg_hash_stripes(at, size_bytes / 32, seed);
    hash += size_bytes;
    for (at += size_bytes - left; left >= 8; left -= 8, at += 8)
        hash = enlsvg_rotate(hash ^ enlsvg_hash_round(0, enlsvg_lane_at(at)), 27) * ENLSVG_PRIME_1 +
               ENLSVG_PRIME_4;
    if (left >= 4) {
        uint32_t word;
        memcpy(&word, at, sizeof word);
        hash = enlsvg_rotate(hash ^ word * ENLSVG_PRIME_1, 23) * ENLSVG_PRIME_2 + ENLSVG_PRIME_3;
        left -= 4;
        at += 4;
    }
    for (; left > 0; left--, at++)
        hash = enlsvg_rotate(hash ^ *at * ENLSVG_PRIME_5, 11) * ENLSVG_PRIME_1;
    hash = (hash ^ hash >> 33) * ENLSVG_PRIME_2;
    hash = (hash ^ hash >> 29) * ENLSVG_PRIME_3;
    return hash ^ hash >> 32;
}
