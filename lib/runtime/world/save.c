/* Writes what a set holds. The caller's bytes may lie at any address. */
#include "format/hash.h"
#include "lib/runtime/cdt/sort.h"
#include "lib/runtime/world/set.h"

static enlsvg_set_header enlsvg_describe_set(const enlsvg_obstacles *set)
{
    const enlsvg_wall_list *walls = &set->walls;
    enlsvg_set_header header;
    memset(&header, 0, sizeof header);
    memcpy(header.magic, ENLSVG_SET_MAGIC, sizeof header.magic);
    header.version = ENLSVG_SET_VERSION;
    header.content_hash = set->contents->header->content_hash;
    header.obstacle_count = set->count;
    for (uint32_t slot = 0; slot < set->slot_end; slot++)
        header.corner_count += set->slots[slot].obstacle.corner_count;
    for (uint32_t number = walls->baked_count; number < walls->overlay->segments.end; number++)
        header.new_count += enlsvg_is_changed_wall(walls, number);
    header.gone_count = walls->changed_count - header.new_count;
    return header;
}

uint64_t enlsvg_saved_bytes(const enlsvg_obstacles *set)
{
    const enlsvg_set_header header = enlsvg_describe_set(set);
    return enlsvg_saved_set_bytes(&header);
}

static uint8_t *enlsvg_put_bytes(uint8_t *at, const void *bytes, size_t size_bytes)
{
    memcpy(at, bytes, size_bytes);
    return at + size_bytes;
}

static bool enlsvg_is_earlier_wall(const void *context, const void *one, const void *other)
{
    enlsvg_edge a, b;
    (void)context;
    memcpy(&a, one, sizeof a);
    memcpy(&b, other, sizeof b);
    return enlsvg_same(a.from, b.from) ? enlsvg_comes_before(a.to, b.to)
                                       : enlsvg_comes_before(a.from, b.from);
}

/* Writes the next `count` changed walls from `number` on. They are sorted, as their numbers depend
 * on past edits. */
static uint8_t *enlsvg_put_walls(uint8_t *first, const enlsvg_wall_list *walls, uint32_t number,
                                 uint32_t count)
{
    uint8_t *at = first;
    for (; at < first + (size_t)count * sizeof(enlsvg_edge); number++)
        if (enlsvg_is_changed_wall(walls, number))
            at = enlsvg_put_bytes(at, &walls->overlay->segments.items[number].edge,
                                  sizeof(enlsvg_edge));
    enlsvg_heapsort(first, count, sizeof(enlsvg_edge), enlsvg_is_earlier_wall, NULL);
    return at;
}

void enlsvg_write_set(const enlsvg_obstacles *set, uint8_t *bytes)
{
    enlsvg_set_header header = enlsvg_describe_set(set);
    uint8_t *at = enlsvg_put_bytes(bytes, &header, sizeof header);
    for (uint32_t slot = 0; slot < set->slot_end; slot++) {
        const enlsvg_obstacle *obstacle = enlsvg_obstacle_in(set, slot);
        if (obstacle == NULL)
            continue;
        at = enlsvg_put_bytes(at, obstacle, sizeof *obstacle);
        at = enlsvg_put_bytes(at, enlsvg_polygon_in(set, slot).corners,
                              obstacle->corner_count * sizeof(enlsvg_given_point));
    }
    at = enlsvg_put_walls(at, &set->walls, 0, header.gone_count);
    at = enlsvg_put_walls(at, &set->walls, set->walls.baked_count, header.new_count);
    header.hash = enlsvg_hash(bytes + ENLSVG_SET_HASHED_FROM,
                              (size_t)(at - bytes) - ENLSVG_SET_HASHED_FROM, header.version);
    memcpy(bytes, &header, sizeof header);
}
