/* The cost of a straight line: its length times the mean rate along it. A place on the line is a
 * share of it, in 2^-31. */
#include "format/costs.h"
#include "format/line.h"

enum { ENLSVG_SHARE_BITS = 31 };

#define ENLSVG_WHOLE_SHARE ((uint64_t)1 << ENLSVG_SHARE_BITS)

/* Where a line is among the columns, or the rows, of tiles. */
typedef struct enlsvg_tile_run {
    int32_t tiles[2]; /* On its left and right. They differ if it runs between two. */
    uint64_t end;     /* The share at which it leaves them. */
} enlsvg_tile_run;

typedef struct enlsvg_meter {
    const enlsvg_costs *costs;
    enlsvg_vec from, heading;
    uint32_t sides;
    uint64_t share, sum, most_sum; /* Sums are of rates times shares. */
    enlsvg_tile_run column, row;
} enlsvg_meter;

static uint64_t enlsvg_line_share(uint64_t part, uint64_t whole)
{
    for (; whole >> 32 != 0; whole >>= 2)
        part >>= 2;
    return part < whole ? (part << ENLSVG_SHARE_BITS) / whole : ENLSVG_WHOLE_SHARE;
}

static uint64_t enlsvg_times_share(uint64_t value, uint64_t share)
{
    return (value >> ENLSVG_SHARE_BITS) * share +
           (value % ENLSVG_WHOLE_SHARE * share >> ENLSVG_SHARE_BITS);
}

/* `step` is the line's along this axis, and not 0. */
static void enlsvg_enter_tile(enlsvg_tile_run *run, int32_t tile, int32_t from, int32_t step)
{
    const int32_t ahead = step > 0 ? (tile + 1) * ENLSVG_CELL - from : from - tile * ENLSVG_CELL;
    run->tiles[0] = run->tiles[1] = tile;
    run->end = enlsvg_line_share((uint64_t)ahead, (uint64_t)(step > 0 ? step : -step));
}

static void enlsvg_begin_tiles(enlsvg_tile_run *run, int32_t from, int32_t step, bool is_left_lower,
                               uint32_t count)
{
    const int32_t lower = enlsvg_most(from - 1, 0) / ENLSVG_CELL;
    const int32_t higher = enlsvg_least(from / ENLSVG_CELL, (int32_t)count - 1);
    run->tiles[!is_left_lower] = lower;
    run->tiles[is_left_lower] = higher;
    run->end = ENLSVG_WHOLE_SHARE;
    if (step != 0)
        enlsvg_enter_tile(run, step > 0 ? higher : lower, from, step);
}

/* ENLSVG_NONE if that side does not count. So is the ground beyond the rim. */
static ENLSVG_INLINE uint32_t enlsvg_rate_on_side(const enlsvg_meter *meter, uint32_t ground,
                                                  uint32_t hand)
{
    const enlsvg_costs *costs = meter->costs;
    if (ground == ENLSVG_NONE ||
        (meter->sides == ENLSVG_BY_WALLS ? ground & ENLSVG_UNDER_WALL : ~meter->sides >> hand & 1))
        return ENLSVG_NONE;
    if (!(ground & ENLSVG_BANDED) || costs->header.tile_count == 0)
        return enlsvg_rate_of(ground);
    return enlsvg_rate_of(costs->tile_rates[(uint32_t)meter->row.tiles[hand] * costs->columns +
                                            (uint32_t)meter->column.tiles[hand]]);
}

/* Goes on to a share, between two grounds. False if a wall or the budget stops it. */
static bool enlsvg_run_meter(enlsvg_meter *meter, uint64_t share, uint32_t left, uint32_t right)
{
    const enlsvg_vec from = meter->from, heading = meter->heading;
    enlsvg_tile_run *column = &meter->column, *row = &meter->row;
    do {
        const uint32_t on_left = enlsvg_rate_on_side(meter, left, 0);
        const uint32_t on_right = enlsvg_rate_on_side(meter, right, 1);
        const uint64_t rate = on_left < on_right ? on_left : on_right;
        const uint64_t tile_end = column->end < row->end ? column->end : row->end;
        const uint64_t end = share < tile_end ? share : tile_end;
        if (rate == ENLSVG_NONE) {
            meter->sum = ENLSVG_INFINITE;
            return false;
        }
        if (end <= meter->share)
            break;
        if (meter->sum + rate * (end - meter->share) > meter->most_sum) {
            meter->share += (meter->most_sum - meter->sum) / rate;
            return false;
        }
        meter->sum += rate * (end - meter->share);
        meter->share = end;
        if (end == column->end && end < ENLSVG_WHOLE_SHARE)
            enlsvg_enter_tile(column, column->tiles[0] + (heading.x > 0 ? 1 : -1), from.x,
                              heading.x);
        if (end == row->end && end < ENLSVG_WHOLE_SHARE)
            enlsvg_enter_tile(row, row->tiles[0] + (heading.y > 0 ? 1 : -1), from.y, heading.y);
    } while (meter->share < share);
    return true;
}

/* Turns round a spot to the triangle by which a line leaves it. */
static uint32_t enlsvg_face_target(const enlsvg_mesh *mesh, enlsvg_spot spot, enlsvg_vec target)
{
    for (;;) {
        const uint32_t on = enlsvg_sides_of(mesh, spot.triangle, spot.point).on;
        const uint32_t ways =
            on == 0 ? 0 : on & enlsvg_sides_of(mesh, spot.triangle, target).beyond;
        if (ways == 0)
            return spot.triangle;
        const uint32_t neighbour =
            mesh->triangles[spot.triangle].neighbour[(ways & (0 - ways)) >> 1];
        if (neighbour == 0)
            return ENLSVG_NONE;
        spot.triangle = enlsvg_neighbour_triangle(neighbour);
    }
}

/* Follows the line from a spot on it to the next vertex, or to its end. */
static bool enlsvg_meter_to_vertex(enlsvg_meter *meter, enlsvg_spot *at, enlsvg_vec to)
{
    const enlsvg_mesh *mesh = &meter->costs->mesh;
    const uint32_t *grounds = meter->costs->grounds, first = enlsvg_face_target(mesh, *at, to);
    if (first == ENLSVG_NONE)
        return enlsvg_run_meter(meter, 0, ENLSVG_NONE, ENLSVG_NONE);
    enlsvg_leg leg = enlsvg_first_leg(mesh, first, at->point, to);
    uint32_t beside[2] = {grounds[first], grounds[first]};
    if (leg.along != ENLSVG_NOT_ALONG) {
        const uint32_t across = mesh->triangles[first].neighbour[leg.along];
        beside[!enlsvg_is_on_right(mesh, leg, at->point, to)] =
            across != 0 ? grounds[enlsvg_neighbour_triangle(across)] : ENLSVG_NONE;
    }
    while (leg.exit < ENLSVG_BY_VERTEX) {
        const uint32_t neighbour = mesh->triangles[leg.triangle].neighbour[leg.exit];
        const uint32_t next = grounds[enlsvg_neighbour_triangle(neighbour)];
        if (neighbour == 0)
            return enlsvg_run_meter(meter, 0, ENLSVG_NONE, ENLSVG_NONE);
        if (next != beside[0]) {
            const int64_t before = enlsvg_side_of_edge(mesh, leg.triangle, leg.exit, meter->from);
            const int64_t after = enlsvg_side_of_edge(mesh, leg.triangle, leg.exit, to);
            if (!enlsvg_run_meter(meter,
                                  enlsvg_line_share((uint64_t)before, (uint64_t)(before - after)),
                                  beside[0], beside[1]) ||
                !enlsvg_run_meter(meter, 0, next, next))
                return false;
            beside[0] = beside[1] = next;
        }
        leg = enlsvg_next_leg(mesh, neighbour, meter->heading, to);
    }
    at->triangle = leg.triangle;
    at->point = to;
    if (leg.exit == ENLSVG_AT_TARGET)
        return enlsvg_run_meter(meter, ENLSVG_WHOLE_SHARE, beside[0], beside[1]);
    const uint32_t vertex = mesh->triangles[leg.triangle].vertex[leg.exit - ENLSVG_BY_VERTEX];
    at->point = mesh->vertices[vertex];
    if (meter->sides == ENLSVG_BY_WALLS && meter->costs->roles[vertex] & ENLSVG_CLOSED_PINCH)
        beside[0] = beside[1] = ENLSVG_NONE;
    const int64_t done = enlsvg_dot(meter->heading, enlsvg_minus(at->point, meter->from));
    return enlsvg_run_meter(
        meter,
        enlsvg_line_share((uint64_t)done, (uint64_t)enlsvg_dot(meter->heading, meter->heading)),
        beside[0], beside[1]);
}

/* The sum at which a line of this length costs `budget`. */
static uint64_t enlsvg_sum_for(uint64_t budget, uint64_t length)
{
    if (budget / (ENLSVG_RATE_LIMIT / ENLSVG_RATE_OF_ONE) >= length)
        return ENLSVG_INFINITE;
    return (budget / length * ENLSVG_WHOLE_SHARE + enlsvg_line_share(budget % length, length)) *
           ENLSVG_RATE_OF_ONE;
}

enlsvg_toll enlsvg_pay_line(const enlsvg_costs *costs, enlsvg_spot from, enlsvg_vec to,
                            uint32_t sides, uint64_t budget)
{
    const enlsvg_vec heading = enlsvg_minus(to, from.point);
    const enlsvg_tile_run no_tiles = {{0, 0}, ENLSVG_WHOLE_SHARE};
    const uint64_t length = enlsvg_cost(heading);
    enlsvg_meter meter = {
        costs,    from.point, heading, sides, 0, 0, enlsvg_sum_for(budget, length),
        no_tiles, no_tiles};
    if (costs->header.tile_count != 0) {
        enlsvg_begin_tiles(&meter.column, from.point.x, heading.x, heading.y < 0, costs->columns);
        enlsvg_begin_tiles(&meter.row, from.point.y, heading.y, heading.x > 0, costs->rows);
    }
    bool goes_on = true;
    while (goes_on && !enlsvg_same(from.point, to))
        goes_on = enlsvg_meter_to_vertex(&meter, &from, to);
    enlsvg_toll toll = {budget, enlsvg_times_share(length, meter.share), from.triangle};
    if (meter.sum == ENLSVG_INFINITE)
        toll.cost = ENLSVG_INFINITE;
    else if (goes_on)
        toll.cost = enlsvg_cost_at_rate(length, (uint32_t)(meter.sum >> ENLSVG_SHARE_BITS)) +
                    enlsvg_times_share(length, meter.sum % ENLSVG_WHOLE_SHARE) / ENLSVG_RATE_OF_ONE;
    return toll;
}

/* The crossing is rounded to the cheaper side. One within two steps of an end does not count. */
bool enlsvg_find_crossing(const enlsvg_costs *costs, enlsvg_spot from, enlsvg_vec to,
                          enlsvg_vec *crossing)
{
    const enlsvg_mesh *mesh = &costs->mesh;
    const enlsvg_vec start = from.point, heading = enlsvg_minus(to, start);
    uint32_t rate = ENLSVG_NONE;
    while (!enlsvg_same(from.point, to)) {
        const uint32_t first = enlsvg_face_target(mesh, from, to);
        if (first == ENLSVG_NONE)
            return false;
        enlsvg_leg leg = enlsvg_first_leg(mesh, first, from.point, to);
        *crossing = from.point;
        for (;;) {
            const uint32_t last = rate;
            rate = enlsvg_rate_of(costs->grounds[leg.triangle]);
            if (last != ENLSVG_NONE && last != rate &&
                enlsvg_major_length(enlsvg_minus(*crossing, start)) > 2 &&
                enlsvg_major_length(enlsvg_minus(*crossing, to)) > 2)
                return true;
            if (leg.exit >= ENLSVG_BY_VERTEX)
                break;
            const uint32_t neighbour = mesh->triangles[leg.triangle].neighbour[leg.exit];
            const uint32_t next =
                enlsvg_rate_of(costs->grounds[enlsvg_neighbour_triangle(neighbour)]);
            if (neighbour == 0)
                return false;
            if (next != rate) {
                const enlsvg_vec a = enlsvg_vertex_of(mesh, leg.triangle, enlsvg_next(leg.exit));
                const enlsvg_vec b =
                    enlsvg_vertex_of(mesh, leg.triangle, enlsvg_previous(leg.exit));
                const int64_t before = -enlsvg_cross(heading, enlsvg_minus(a, start));
                const int64_t whole = enlsvg_cross(heading, enlsvg_minus(b, a));
                const uint64_t steps =
                    enlsvg_times_share((uint64_t)enlsvg_major_length(enlsvg_minus(b, a)),
                                       enlsvg_line_share((uint64_t)before, (uint64_t)whole));
                *crossing = enlsvg_point_beside(a, b, (int32_t)steps, rate < next);
            }
            leg = enlsvg_next_leg(mesh, neighbour, heading, to);
        }
        if (leg.exit == ENLSVG_AT_TARGET)
            return false;
        from.triangle = leg.triangle;
        from.point = enlsvg_vertex_of(mesh, leg.triangle, leg.exit - ENLSVG_BY_VERTEX);
    }
    return false;
}
