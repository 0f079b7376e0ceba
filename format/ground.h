/* The GRND section: what digging needs beyond the mesh.
 *
 * That is the doors, grown, as they would lie if all were floor; and, if walls have grown by an
 * agent's radius, those as they were drawn. Here a zone is all that lies under one set of doors,
 * and zones are numbered as in doors.h. */
#ifndef ENLSVG_FORMAT_GROUND_H
#define ENLSVG_FORMAT_GROUND_H

#include "format/doors.h"
#include "format/geometry.h"

typedef struct enlsvg_ground_header {
    uint32_t wall_count;
    uint32_t side_count;
    uint32_t zone_count;
    uint32_t cover_count;
} enlsvg_ground_header;

/* A side of a zone, which is on its left. */
typedef struct enlsvg_zone_side {
    enlsvg_edge edge;
    uint32_t zone;
} enlsvg_zone_side;

typedef struct enlsvg_ground {
    enlsvg_ground_header header;
    const enlsvg_edge *walls; /* With the floor on their right. */
    const enlsvg_zone_side *sides;
    const enlsvg_cover *covers;
} enlsvg_ground;

static_assert(sizeof(enlsvg_ground_header) == 16, "GRND's header is fixed");
static_assert(sizeof(enlsvg_zone_side) == 20, "a side's size is fixed");

/* Points the arrays into `block`, by the counts in ground->header. Returns the section's size. */
uint64_t enlsvg_ground_view(enlsvg_ground *ground, const void *block, uint64_t block_bytes);

#endif
