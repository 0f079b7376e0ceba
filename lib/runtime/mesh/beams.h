/* Finds where a shortest path to a vicinity can take its last turn. The last step meets the
 * vicinity's edge at a right angle, or at a kink. So beams of rays are sent out from that edge,
 * square to it and fanning out from each kink, and the turn is at a vertex that one of them meets.
 */
#ifndef ENLSVG_RUNTIME_MESH_BEAMS_H
#define ENLSVG_RUNTIME_MESH_BEAMS_H

#include "lib/runtime/mesh/cones.h"
#include "lib/runtime/mesh/vicinity.h"

/* A straight way from a site into the vicinity. It is clear but for the rounding of `end`. */
typedef struct enlsvg_last_step {
    enlsvg_site from;
    enlsvg_vec end; /* `from` itself if the step heads straight for the target. */
    uint64_t cost;
} enlsvg_last_step;

/* It is the first member of its owner's struct. */
typedef struct enlsvg_beams enlsvg_beams;
struct enlsvg_beams {
    enlsvg_viewer viewer; /* Its eye is that of the beam, which may be far off the map. */
    const enlsvg_space *space;
    const enlsvg_vicinity *vicinity;
    uint64_t range;
    enlsvg_site start;
    enlsvg_triangle_span region;
    const enlsvg_sight_edge *source; /* Of the beam; NULL if it comes straight from the target. */
    enlsvg_last_step direct;         /* The best from the start itself. */
    bool checks_sight;
    bool is_whole; /* False if a part of the edge sent no beam. */

    /* For a corner or a junction that is seen across `triangle`. */
    void (*meet)(enlsvg_beams *beams, uint32_t vertex, uint32_t triangle);
};

/* Whether some beams would come from where the target is not seen. That is slow. */
static inline bool enlsvg_needs_sight_checks(const enlsvg_vicinity *vicinity,
                                             const enlsvg_space *space)
{
    return vicinity->sight != NULL &&
           (vicinity->sight != space || !enlsvg_same(vicinity->face.least, vicinity->target.least));
}

/* `space` is a baked one. Set `meet` too. Beams enter only the start's dead ends. */
void enlsvg_begin_beams(enlsvg_beams *beams, const enlsvg_space *space, enlsvg_cone *cones,
                        const enlsvg_vicinity *vicinity, enlsvg_site start);

/* The beams that leave the target itself. From a point, they meet all that it sees. */
void enlsvg_send_from_target(enlsvg_beams *beams);

/* All the others. `memory` is scratch. */
void enlsvg_send_from_walls(enlsvg_beams *beams, void *memory, size_t memory_bytes);

/* A beam from a site into a triangle, by its edge 0. */
void enlsvg_send_into(enlsvg_beams *beams, enlsvg_site eye, uint32_t triangle);

/* For a site that the present beam meets. */
enlsvg_last_step enlsvg_last_step_from(const enlsvg_beams *beams, enlsvg_site site);

/* False for a step that does not count. */
bool enlsvg_ends_in_sight(const enlsvg_beams *beams, const enlsvg_last_step *step);

/* Lists the points of the grid at which a step may end, and returns their number. */
uint32_t enlsvg_round_last_step(const enlsvg_vicinity *vicinity, const enlsvg_last_step *step,
                                enlsvg_vec points[4]);

#endif
