/* Opens the input with its hashes repaired, and runs every query on it.
 *
 * zstd would turn nearly every change into the same refusal, so the input holds its compressed
 * sections without it, and it is put back here. */
#include "tests/support/container.h"
#include "tests/support/exercise.h"
#include "tests/support/rehash.h"
#include "tools/bench/random.h"

enum { ROUNDS = 6 };

static bool has_compressed_section(const container *c)
{
    for (uint32_t i = 0; i < c->header.section_count; i++)
        if (c->parts[i].entry.codec != ENLSVG_CODEC_STORED)
            return true;
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size_bytes)
{
    /* The header's hash is about to be replaced, so its place is free to choose the queries. */
    uint64_t seed = 0;
    if (size_bytes >= sizeof(enlsvg_header))
        memcpy(&seed, bytes + offsetof(enlsvg_header, header_hash), sizeof seed);

    uint8_t *file = copy_of(bytes, size_bytes);
    repair_hashes(file, size_bytes);
    exercise_file(file, size_bytes, seed, ROUNDS);
    free(file);

    container c;
    if (!container_split(bytes, size_bytes, &c))
        return 0;
    if (has_compressed_section(&c)) {
        container_zip(&c);
        rehash_decoded_sections(&c);
        file = container_join(&c, &size_bytes);
        exercise_file(file, size_bytes, seed, ROUNDS);
        free(file);
    }
    container_free(&c);
    return 0;
}

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t size_bytes, size_t max_bytes);

/* Inserting a byte moves every section, so most changes are made in place. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size_bytes, size_t max_bytes, unsigned seed)
{
    enum { WINDOW_WORDS = 16, WINDOW_BYTES = 4 * WINDOW_WORDS };
    rng random = {seed};
    int kind = rng_below(&random, 100);
    if (kind < 10 || size_bytes < WINDOW_BYTES)
        return LLVMFuzzerMutate(bytes, size_bytes, max_bytes);

    uint8_t *window = bytes + 4 * rng_below(&random, (int)(size_bytes - WINDOW_BYTES) / 4 + 1);
    uint8_t *word = window + 4 * rng_below(&random, WINDOW_WORDS);
    if (kind < 35)
        memmove(word, window + 4 * rng_below(&random, WINDOW_WORDS), 4);
    else if (kind < 60)
        word[kind % 2] += kind % 4 < 2 ? 1 : -1;
    else
        LLVMFuzzerMutate(window, WINDOW_BYTES, WINDOW_BYTES);
    if (rng_percent(&random, 30))
        bytes[offsetof(enlsvg_header, header_hash)]++;
    return size_bytes;
}
