/* The SGHT section: for each triangle of the core, the corners at which a path from it can first
 * turn. The core is all but the pockets, which are the small dead ends. The arrays follow from the
 * mesh and the header. */
#ifndef ENLSVG_FORMAT_SIGHTS_H
#define ENLSVG_FORMAT_SIGHTS_H

#include "format/mesh.h"

enum {
    ENLSVG_SIGHTS_MAX_BITS = 21,
    ENLSVG_SIGHTS_MAX_COUNT = (1 << 21) - 1,
    ENLSVG_SIGHTS_MAX_LIST = (1 << 10) - 1,
    ENLSVG_SIGHTS_MAX_DEPTH = 256 /* The wedges that may wait. */
};

typedef struct enlsvg_sights_header {
    uint32_t triangle_count;
    uint32_t sight_count;
    uint32_t pocket_reach; /* A neighbour of a lesser reach leads into a pocket. */
    uint32_t field_bits;   /* Of each of a sight's three numbers. */
} enlsvg_sights_header;

typedef struct enlsvg_sights {
    enlsvg_sights_header header;
    const uint32_t *homes; /* For each triangle: its list, or the mouth of its pocket. */
    const uint8_t *sights; /* With 8 bytes to spare, so that each can be read as a word. */
} enlsvg_sights;

/* A sight that waits to cross a neighbour. */
typedef struct enlsvg_wedge {
    uint32_t neighbour, sight[2];
} enlsvg_wedge;

static_assert(sizeof(enlsvg_sights_header) == 16, "SGHT's header is fixed");

/* Points the arrays into `block`, by the counts in sights->header. Returns the section's size. */
uint64_t enlsvg_sights_view(enlsvg_sights *sights, const void *block, uint64_t block_bytes);

/* Fills the homes, and returns the number of sights; or ENLSVG_NONE if that passes the header's
 * count, or the mesh passes a limit. `waiting` holds ENLSVG_SIGHTS_MAX_DEPTH wedges. Where
 * `sights` is not NULL, it must be zeroed, and is filled too. */
uint32_t enlsvg_derive_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                              enlsvg_wedge *waiting, uint32_t *homes, uint8_t *sights);

/* Its steps. The first gives each triangle its pocket, or an empty list at 0. A sweep adds to the
 * lists, or with no `sights` only counts. The last does both those, and leaves each list empty at
 * its place. Format 2 swept with no queue, which gives a list another order. */
bool enlsvg_find_pockets(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                         uint32_t *homes);
bool enlsvg_sweep_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                         enlsvg_wedge *waiting, uint32_t *homes, uint8_t *sights, bool has_queue);
uint32_t enlsvg_count_sights(const enlsvg_sights_header *header, const enlsvg_mesh *mesh,
                             enlsvg_wedge *waiting, uint32_t *homes, bool has_queue);

static inline uint32_t enlsvg_empty_list_at(uint32_t first)
{
    return first << 11 | 1;
}

static inline bool enlsvg_is_core(uint32_t home)
{
    return (home & 1) != 0;
}

/* The first triangle of the pocket. Its edge 0 is the lid. */
static inline uint32_t enlsvg_home_mouth(uint32_t home)
{
    return home >> 1;
}

static inline uint32_t enlsvg_home_first(uint32_t home)
{
    return home >> 11;
}

static inline uint32_t enlsvg_home_count(uint32_t home)
{
    return home >> 1 & ENLSVG_SIGHTS_MAX_LIST;
}

/* A slot, and the bounds of a wedge from whose points a line grazes it with that hand. A bound is
 * 2 * vertex for the ray from the corner through that vertex, and one more for the opposite ray. */
typedef struct enlsvg_sight {
    uint32_t slot, left, right;
} enlsvg_sight;

static inline uint32_t enlsvg_sight_bytes(uint32_t field_bits)
{
    return (3 * field_bits + 7) / 8;
}

/* The fewest that hold any bound. */
static inline uint32_t enlsvg_sight_bits_for(const enlsvg_mesh_header *mesh)
{
    uint32_t bits = 1;
    while (mesh->vertex_count > (uint64_t)1 << (bits - 1))
        bits++;
    return bits;
}

static inline enlsvg_sight enlsvg_sight_at(const uint8_t *bytes, uint32_t field_bits)
{
    const uint32_t mask = (1U << field_bits) - 1;
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    const enlsvg_sight sight = {(uint32_t)word & mask, (uint32_t)(word >> field_bits) & mask,
                                (uint32_t)(word >> field_bits >> field_bits) & mask};
    return sight;
}

/* Positive if `heading` is to the right of a bound's ray from `corner`. */
static ENLSVG_INLINE int64_t enlsvg_past_bound(const enlsvg_vec *vertices, enlsvg_vec corner,
                                               uint32_t bound, enlsvg_vec heading)
{
    const int64_t flip = -(int64_t)(bound & 1);
    return (enlsvg_cross(enlsvg_minus(vertices[bound >> 1], corner), heading) ^ flip) - flip;
}

#endif
