/* The CMSH and COST sections: the ground's costs.
 *
 * CMSH is laid out as MESH, but tiles the map's whole box, and has no corners. Its edges hold the
 * walls and the borders between costs, so each triangle has one ground. Its vertices are those of
 * the PNTS section. A rate is a cost for a unit of length, in 65,536ths. */
#ifndef ENLSVG_FORMAT_COSTS_H
#define ENLSVG_FORMAT_COSTS_H

#include "format/mesh.h"
#include "format/point_graph.h"

enum { ENLSVG_RATE_OF_ONE = 1 << ENLSVG_RATE_SHIFT, ENLSVG_RATE_LIMIT = 1 << 26 };

/* A ground is a rate, and these flags above it. */
enum {
    ENLSVG_UNDER_WALL = ENLSVG_RATE_LIMIT,
    ENLSVG_BANDED = 2 * ENLSVG_RATE_LIMIT /* Its rate is only its band's: each tile has its own. */
};

/* A vertex's role: the lines on which a path may turn there, and two flags. */
enum {
    ENLSVG_TURNS_FALLING = 1, /* Lines on which x and y grow together, or that follow an axis. */
    ENLSVG_TURNS_RISING = 2,  /* The others, and again those along an axis. */
    ENLSVG_TURNS_ANY = 3,
    ENLSVG_CLOSED_PINCH = 4,
    ENLSVG_ENDS_LINK = 8
};

typedef struct enlsvg_costs_header {
    uint32_t triangle_count, vertex_count;
    uint32_t tile_count; /* 0, or all of the map's. */
    uint32_t least_rate, most_rate;
    uint32_t reserved;
} enlsvg_costs_header;

typedef struct enlsvg_costs {
    enlsvg_costs_header header;
    const uint32_t *grounds; /* For each triangle. */
    const uint32_t *tile_rates;
    const uint8_t *roles; /* For each vertex. */

    /* Not of the section. */
    enlsvg_mesh mesh;
    uint32_t columns, rows;
} enlsvg_costs;

static_assert(sizeof(enlsvg_costs_header) == 24, "COST's header is fixed");

/* Points the arrays into `block`, by the counts in costs->header. Returns the section's size. */
uint64_t enlsvg_costs_view(enlsvg_costs *costs, const void *block, uint64_t block_bytes);

/* Views both sections, which must be sound. */
void enlsvg_view_costs(enlsvg_costs *costs, const enlsvg_meta *meta, const void *mesh_section,
                       const void *cost_section);

static inline uint32_t enlsvg_rate_of(uint32_t ground)
{
    return ground % ENLSVG_RATE_LIMIT;
}

/* Whether a path that comes or goes on this line may turn at a vertex. */
static inline bool enlsvg_may_turn(uint32_t role, enlsvg_vec line)
{
    const int64_t slope = (int64_t)line.x * line.y;
    return (role & ((uint32_t)(slope >= 0) | (uint32_t)(slope <= 0) << 1)) != 0;
}

/* No way at this rate is longer for that cost. */
static inline uint64_t enlsvg_most_length(uint32_t rate, uint64_t cost)
{
    const uint64_t whole = cost / rate + 1;
    return whole < ENLSVG_INFINITE / ENLSVG_RATE_OF_ONE ? whole * ENLSVG_RATE_OF_ONE
                                                        : ENLSVG_INFINITE;
}

/* Along the axis that it follows more. */
static inline int32_t enlsvg_major_length(enlsvg_vec line)
{
    return enlsvg_most(enlsvg_most(line.x, -line.x), enlsvg_most(line.y, -line.y));
}

/* The point that is `steps` of its major length along a line: on it, or just to one hand. */
static inline enlsvg_vec enlsvg_point_beside(enlsvg_vec from, enlsvg_vec to, int32_t steps,
                                             bool is_on_right)
{
    const enlsvg_vec line = enlsvg_minus(to, from);
    const int64_t length = enlsvg_major_length(line);
    const int64_t x = (int64_t)line.x * steps, y = (int64_t)line.y * steps;
    const int64_t up_x = (line.y < 0) == is_on_right ? length - 1 : 0;
    const int64_t up_y = (line.x > 0) == is_on_right ? length - 1 : 0;
    return enlsvg_vec_of((int32_t)((from.x * length + x + up_x) / length),
                         (int32_t)((from.y * length + y + up_y) / length));
}

/* As above, for the foot of a point on the line, or the end that is nearest to that. */
static inline enlsvg_vec enlsvg_foot_beside(enlsvg_vec from, enlsvg_vec to, enlsvg_vec point,
                                            bool is_on_right)
{
    const enlsvg_vec line = enlsvg_minus(to, from);
    const int64_t length = enlsvg_major_length(line);
    const int64_t steps =
        enlsvg_dot(enlsvg_minus(point, from), line) / (enlsvg_dot(line, line) / length);
    return steps <= 0        ? from
           : steps >= length ? to
                             : enlsvg_point_beside(from, to, (int32_t)steps, is_on_right);
}

/* A point, and any triangle of CMSH that holds it. */
typedef struct enlsvg_spot {
    enlsvg_vec point;
    uint32_t triangle;
} enlsvg_spot;

/* Goes through the triangles that hold a spot. */
typedef struct enlsvg_spot_fan {
    uint32_t triangle; /* ENLSVG_NONE at the end. */
    uint32_t on;       /* Its edges, as bits, on which the spot lies. */
    uint32_t vertex;   /* The spot's, or ENLSVG_NONE. */
    uint32_t first;
    bool goes_back; /* It has met the rim, and turns the other way from `first`. */
} enlsvg_spot_fan;

enlsvg_spot_fan enlsvg_fan_of_spot(const enlsvg_mesh *mesh, enlsvg_spot spot);
void enlsvg_next_in_fan(const enlsvg_mesh *mesh, enlsvg_spot_fan *fan);

/* ---- cost_walk.c ---- */

/* The sides of a line that are free. With neither, the walls of CMSH say. */
enum { ENLSVG_BY_WALLS = 0, ENLSVG_LEFT_FREE = 1, ENLSVG_RIGHT_FREE = 2, ENLSVG_BOTH_FREE = 3 };

typedef struct enlsvg_toll {
    uint64_t cost;     /* ENLSVG_INFINITE if the walls of CMSH are in the way. */
    uint64_t length;   /* As far as that cost goes. */
    uint32_t triangle; /* Where the line ends, if the budget lasts. */
} enlsvg_toll;

/* The cost of a straight line, or `budget` if that is less. */
enlsvg_toll enlsvg_pay_line(const enlsvg_costs *costs, enlsvg_spot from, enlsvg_vec to,
                            uint32_t sides, uint64_t budget);

/* Where a line first goes from one rate to another. False if it never does. */
bool enlsvg_find_crossing(const enlsvg_costs *costs, enlsvg_spot from, enlsvg_vec to,
                          enlsvg_vec *crossing);

/* ---- cost_close.c ---- */

enum { ENLSVG_MOST_CLOSE_EDGES = 8 };

/* The least angle under which a close edge is seen, as five times its cotangent. */
typedef enum enlsvg_closeness {
    ENLSVG_OVER_90_DEGREES = 0,
    ENLSVG_OVER_50_DEGREES = 4
} enlsvg_closeness;

typedef struct enlsvg_border_edge {
    enlsvg_ray_pair ends; /* From the spot, which is on its right. */
    uint32_t side;        /* Three times its triangle, plus its edge. */
    uint32_t rate, beyond;
} enlsvg_border_edge;

/* Returns their number. Grounds that have a flag of `barred` do not count. */
uint32_t enlsvg_list_close_borders(const enlsvg_costs *costs, enlsvg_spot spot, uint32_t barred,
                                   enlsvg_closeness closeness,
                                   enlsvg_border_edge edges[ENLSVG_MOST_CLOSE_EDGES]);

/* ---- cost_look.c ---- */

/* A vertex that is seen across one ground. */
typedef struct enlsvg_sighting {
    uint32_t vertex, ground;
} enlsvg_sighting;

typedef struct enlsvg_beam {
    enlsvg_vec left, right;
    uint32_t neighbour, ground;
} enlsvg_beam;

enum { ENLSVG_MOST_BEAMS = 256 };

typedef struct enlsvg_look_memory {
    enlsvg_sighting *sightings; /* With room for enlsvg_most_sightings(). */
    enlsvg_beam *beams;         /* ENLSVG_MOST_BEAMS of them. */
    int32_t farthest;           /* The last look saw nothing beyond this, along either axis. */
} enlsvg_look_memory;

static inline uint32_t enlsvg_most_sightings(const enlsvg_costs *costs)
{
    return 2 * costs->header.vertex_count;
}

/* Lists the vertices at which a path from `eye` may turn before it leaves its first ground, and
 * returns their number. It may leave out those that cost over `budget`, with the way on to `other`
 * unless that is NULL. One along a border is listed for each side. An eye in a wall looks out of
 * it. */
uint32_t enlsvg_look_over_ground(const enlsvg_costs *costs, enlsvg_look_memory *look,
                                 enlsvg_spot eye, uint64_t budget, const enlsvg_vec *other);

/* The cost of the way to a sighting. */
uint64_t enlsvg_cost_of_sighting(const enlsvg_costs *costs, enlsvg_spot eye,
                                 enlsvg_sighting sighting);

#endif
