/* A crowd as bytes. */
#include "format/hash.h"
#include "lib/runtime/crowd/crowd.h"

static uint64_t enlsvg_saved_crowd_bytes(uint32_t units)
{
    return sizeof(enlsvg_crowd_header) +
           (uint64_t)units * (sizeof(enlsvg_unit) + sizeof(enlsvg_unit_route));
}

static uint64_t enlsvg_hash_of_crowd(const uint8_t *bytes, size_t size_bytes, uint32_t version)
{
    return enlsvg_hash(bytes + ENLSVG_CROWD_HASHED_FROM, size_bytes - ENLSVG_CROWD_HASHED_FROM,
                       version);
}

static uint64_t enlsvg_hash_of_maps(const enlsvg_crowd *crowd)
{
    uint64_t hash = 0;
    for (uint32_t kind = 0; kind < crowd->clock.kind_count; kind++)
        hash = enlsvg_hash(&crowd->kinds[kind].query->router.contents->header->content_hash,
                           sizeof hash, hash);
    return hash;
}

enlsvg_status enlsvg_crowd_save(const enlsvg_crowd *crowd, void *bytes, size_t capacity,
                                size_t *size_bytes)
{
    if (size_bytes != NULL)
        *size_bytes = 0;
    if (crowd == NULL || size_bytes == NULL || (bytes == NULL && capacity != 0))
        return ENLSVG_BAD_ARGUMENT;
    const size_t count = crowd->clock.size;
    *size_bytes = (size_t)enlsvg_saved_crowd_bytes(crowd->clock.size);
    if (bytes == NULL || capacity < *size_bytes)
        return ENLSVG_SHORT_BUFFER;
    enlsvg_crowd_header header = {{0}, ENLSVG_CROWD_VERSION,       0,
                                  0,   enlsvg_hash_of_maps(crowd), crowd->clock};
    uint8_t *units = (uint8_t *)bytes + sizeof header;
    memcpy(header.magic, ENLSVG_CROWD_MAGIC, sizeof header.magic);
    memcpy(bytes, &header, sizeof header);
    memcpy(units, crowd->units, count * sizeof *crowd->units);
    memcpy(units + count * sizeof *crowd->units, crowd->routes, count * sizeof *crowd->routes);
    header.hash = enlsvg_hash_of_crowd((const uint8_t *)bytes, *size_bytes, header.version);
    memcpy(bytes, &header, sizeof header);
    return ENLSVG_OK;
}

static bool enlsvg_is_from_to(int64_t value, int64_t least, int64_t most)
{
    return value >= least && value <= most;
}

static bool enlsvg_is_short(enlsvg_vec vec, int32_t most)
{
    return enlsvg_magnitude(vec.x) <= most && enlsvg_magnitude(vec.y) <= most;
}

/* With these limits no sum overflows. */
static bool enlsvg_is_sound_unit(const enlsvg_unit *unit, enlsvg_vec extent)
{
    const int32_t most = ENLSVG_MOST_STRIDE + ENLSVG_MOST_STRIDE / 64,
                  direction = ENLSVG_WHOLE + ENLSVG_WHOLE / 64;
    return unit->order <= ENLSVG_ORDER_FOLLOW && unit->phase <= ENLSVG_PHASE_LEAVING_LINK &&
           unit->flags <= ENLSVG_ALL_UNIT_FLAGS &&
           (unit->order >= ENLSVG_ORDER_GO ||
            (!enlsvg_is_walking(unit) &&
             !enlsvg_has_flag(unit,
                              ENLSVG_NEEDS_ROUTE | ENLSVG_HAS_NO_WAY | ENLSVG_HAS_SETTLED))) &&
           enlsvg_is_within(unit->at, enlsvg_off_grid(extent)) &&
           enlsvg_is_within(unit->target, extent) && enlsvg_is_within(unit->corner, extent) &&
           enlsvg_is_short(unit->velocity, most) && enlsvg_is_short(unit->intent, most) &&
           enlsvg_is_short(unit->swerve, most) && enlsvg_is_short(unit->heading, direction) &&
           enlsvg_is_short(unit->course, direction) &&
           enlsvg_is_from_to(unit->radius, 1, ENLSVG_MOST_RADIUS) &&
           enlsvg_is_from_to(unit->stride, 1, most) &&
           enlsvg_is_from_to(unit->top_stride, 1, most) &&
           enlsvg_is_from_to(unit->acceleration, 1, most) &&
           enlsvg_is_from_to(unit->weight, 1, ENLSVG_MOST_WEIGHT) && unit->layers != 0 &&
           unit->beat >= ENLSVG_LEAST_BEAT && unit->rank >= 0 && unit->best >= 0 &&
           enlsvg_magnitude(unit->momentum) <= ENLSVG_FULL_MOMENTUM &&
           enlsvg_is_from_to(unit->range, 0, ENLSVG_MOST_RANGE) &&
           enlsvg_is_from_to(unit->rest, 0, ENLSVG_MOST_WAY) &&
           enlsvg_is_from_to(unit->stalled, 0, ENLSVG_MOST_TICKS) &&
           enlsvg_is_from_to(unit->room, 0, 1 << 30);
}

static bool enlsvg_is_sound_route(const enlsvg_unit_route *route, const enlsvg_unit *unit,
                                  const enlsvg_contents *contents)
{
    const enlsvg_vec extent = enlsvg_extent(contents->meta);
    for (uint32_t index = 0; index < ENLSVG_ROUTE_POINTS; index++)
        if (!enlsvg_is_within(route->points[index], extent))
            return false;
    return route->count <= ENLSVG_ROUTE_POINTS && route->end <= ENLSVG_AT_LINK &&
           route->reserved == 0 && enlsvg_is_within(route->aim, extent) &&
           enlsvg_is_from_to(route->length, 0, ENLSVG_MOST_WAY) &&
           (!enlsvg_is_walking(unit) || enlsvg_is_from_to(route->next, 1, route->count - 1)) &&
           (route->end == ENLSVG_AT_LINK ? route->link / 2 < contents->links.header.link_count
                                         : unit->phase <= ENLSVG_PHASE_WALKING);
}

static bool enlsvg_are_sound_records(const enlsvg_crowd *crowd, const uint8_t *units, size_t count)
{
    static const uint8_t nothing[sizeof(enlsvg_unit)] = {0};
    enlsvg_unit unit, leader;
    enlsvg_unit_route route;
    for (size_t number = 0; number < count; number++) {
        memcpy(&unit, units + number * sizeof unit, sizeof unit);
        memcpy(&route, units + count * sizeof unit + number * sizeof route, sizeof route);
        if (number + 1 < count && memcmp(&unit, nothing, sizeof unit) == 0 &&
            memcmp(&route, nothing, sizeof route) == 0)
            continue;
        if (unit.order == ENLSVG_NO_UNIT || unit.kind >= crowd->clock.kind_count)
            return false;
        const enlsvg_contents *contents = enlsvg_query_for(crowd, &unit)->router.contents;
        if (!enlsvg_is_sound_unit(&unit, enlsvg_extent(contents->meta)) ||
            !enlsvg_is_sound_route(&route, &unit, contents))
            return false;
        if (unit.order != ENLSVG_ORDER_FOLLOW)
            continue;
        if (unit.leader >= count || unit.leader == number)
            return false;
        memcpy(&leader, units + unit.leader * sizeof unit, sizeof unit);
        if (!enlsvg_has_flag(&leader, ENLSVG_WAS_FOLLOWED))
            return false;
    }
    return true;
}

static enlsvg_status enlsvg_read_crowd_header(const uint8_t *bytes, size_t size_bytes,
                                              enlsvg_crowd_header *header)
{
    const size_t magic_bytes = sizeof header->magic;
    if (memcmp(bytes, ENLSVG_CROWD_MAGIC, size_bytes < magic_bytes ? size_bytes : magic_bytes) != 0)
        return ENLSVG_NOT_A_CROWD;
    if (size_bytes < sizeof *header)
        return ENLSVG_TRUNCATED;
    memcpy(header, bytes, sizeof *header);
    if (header->version > ENLSVG_CROWD_VERSION)
        return ENLSVG_NEWER_VERSION;
    const uint64_t needed = enlsvg_saved_crowd_bytes(header->clock.size);
    if (size_bytes < needed)
        return ENLSVG_TRUNCATED;
    if (header->hash != enlsvg_hash_of_crowd(bytes, size_bytes, header->version))
        return ENLSVG_BAD_HASH;
    return header->version != 0 && header->reserved == 0 && size_bytes == needed &&
                   enlsvg_is_from_to(header->clock.budget, 1, ENLSVG_ENDLESS_BUDGET) &&
                   header->clock.debt <= ENLSVG_MOST_DEBT
               ? ENLSVG_OK
               : ENLSVG_CORRUPT;
}

enlsvg_status enlsvg_crowd_load(enlsvg_crowd *crowd, const void *bytes, size_t size_bytes)
{
    enlsvg_crowd_header header;
    if (crowd == NULL || bytes == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const enlsvg_status status =
        enlsvg_read_crowd_header((const uint8_t *)bytes, size_bytes, &header);
    if (status != ENLSVG_OK)
        return status;
    const uint8_t *units = (const uint8_t *)bytes + sizeof header;
    const size_t count = header.clock.size;
    if (header.clock.kind_count != crowd->clock.kind_count ||
        header.maps != enlsvg_hash_of_maps(crowd))
        return ENLSVG_OTHER_MAP;
    if (header.clock.step_time != crowd->clock.step_time)
        return ENLSVG_BAD_ARGUMENT;
    if (count > crowd->capacity)
        return ENLSVG_FULL;
    if (!enlsvg_are_sound_records(crowd, units, count))
        return ENLSVG_CORRUPT;
    crowd->clock = header.clock;
    crowd->lowest_free = 0;
    memcpy(crowd->units, units, count * sizeof *crowd->units);
    memcpy(crowd->routes, units + count * sizeof *crowd->units, count * sizeof *crowd->routes);
    memset(crowd->triangles, 0xFF, count * sizeof *crowd->triangles);
    return ENLSVG_OK;
}
