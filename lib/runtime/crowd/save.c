/* A crowd as bytes: a header, the units, and their routes. docs/format.md gives the layout. */
#include "format/hash.h"
#include "lib/runtime/crowd/crowd.h"

enum { ENLSVG_CROWD_VERSION = 1 };

typedef struct enlsvg_saved_crowd {
    char magic[8];
    uint64_t hash; /* Of all that follows it. */
    uint64_t maps; /* A hash of the kinds' content hashes. */
    uint32_t version;
    enlsvg_crowd_clock clock;
} enlsvg_saved_crowd;

static const char enlsvg_crowd_magic[8] = {'E', 'N', 'L', 'S', 'C', 'R', 'W', 'D'};

static uint64_t enlsvg_saved_size(uint32_t units)
{
    return sizeof(enlsvg_saved_crowd) +
           (uint64_t)units * (sizeof(enlsvg_unit) + sizeof(enlsvg_unit_route));
}

static uint64_t enlsvg_hash_of_saved(const uint8_t *bytes, size_t size_bytes)
{
    const size_t skipped = offsetof(enlsvg_saved_crowd, maps);
    return enlsvg_hash(bytes + skipped, size_bytes - skipped, 0);
}

static uint64_t enlsvg_hash_of_maps(const enlsvg_crowd *crowd)
{
    uint64_t hash = 0;
    for (uint32_t kind = 0; kind < crowd->kind_count; kind++)
        hash = enlsvg_hash(&crowd->kinds[kind].query->router.contents->header->content_hash,
                           sizeof hash, hash);
    return hash;
}

size_t enlsvg_crowd_saved_bytes(const enlsvg_crowd *crowd)
{
    return crowd != NULL ? (size_t)enlsvg_saved_size(crowd->clock.size) : 0;
}

enlsvg_status enlsvg_crowd_save(const enlsvg_crowd *crowd, void *bytes, size_t capacity)
{
    if (crowd == NULL || bytes == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const size_t size_bytes = enlsvg_crowd_saved_bytes(crowd), count = crowd->clock.size;
    if (capacity < size_bytes)
        return ENLSVG_SHORT_BUFFER;
    enlsvg_saved_crowd header = {
        {0}, 0, enlsvg_hash_of_maps(crowd), ENLSVG_CROWD_VERSION, crowd->clock};
    uint8_t *units = (uint8_t *)bytes + sizeof header;
    memcpy(header.magic, enlsvg_crowd_magic, sizeof header.magic);
    memcpy(bytes, &header, sizeof header);
    memcpy(units, crowd->units, count * sizeof *crowd->units);
    memcpy(units + count * sizeof *crowd->units, crowd->routes, count * sizeof *crowd->routes);
    header.hash = enlsvg_hash_of_saved((const uint8_t *)bytes, size_bytes);
    memcpy(bytes, &header, sizeof header);
    return ENLSVG_OK;
}

enlsvg_status enlsvg_crowd_load(enlsvg_crowd *crowd, const void *bytes, size_t size_bytes)
{
    enlsvg_saved_crowd header;
    if (crowd == NULL || bytes == NULL)
        return ENLSVG_BAD_ARGUMENT;
    if (size_bytes < sizeof header)
        return ENLSVG_TRUNCATED;
    memcpy(&header, bytes, sizeof header);
    if (memcmp(header.magic, enlsvg_crowd_magic, sizeof header.magic) != 0)
        return ENLSVG_CORRUPT;
    if (header.version > ENLSVG_CROWD_VERSION)
        return ENLSVG_NEWER_VERSION;
    const size_t count = header.clock.size;
    if (size_bytes < enlsvg_saved_size(header.clock.size))
        return ENLSVG_TRUNCATED;
    if (header.hash != enlsvg_hash_of_saved((const uint8_t *)bytes, size_bytes))
        return ENLSVG_BAD_HASH;
    if (header.maps != enlsvg_hash_of_maps(crowd) ||
        header.clock.step_time != crowd->clock.step_time)
        return ENLSVG_BAD_ARGUMENT;
    if (count > crowd->capacity)
        return ENLSVG_FULL;
    const uint8_t *units = (const uint8_t *)bytes + sizeof header;
    crowd->clock = header.clock;
    crowd->lowest_free = 0;
    memcpy(crowd->units, units, count * sizeof *crowd->units);
    memcpy(crowd->routes, units + count * sizeof *crowd->units, count * sizeof *crowd->routes);
    memset(crowd->triangles, 0xFF, count * sizeof *crowd->triangles);
    return ENLSVG_OK;
}
