#include "tests/support/ask_moves.h"

#include "enlsvg_links.h"

move_memory *ask_new_memory(const enlsvg_map *map, const struct enlsvg_obstacles *set)
{
    const size_t range_bytes = enlsvg_range_bytes(map, set, MOVE_RANGE_TILES);
    const size_t field_bytes = enlsvg_field_bytes(map, set, 2);
    const size_t bytes = sizeof(move_memory) + range_bytes + field_bytes;
    move_memory *memory = memset(zeroed(bytes, 1), 0xA5, bytes);
    if (enlsvg_range_init(map, set, MOVE_RANGE_TILES, memory->blocks, range_bytes,
                          &memory->range) != ENLSVG_OK ||
        enlsvg_field_init(map, set, 2, (char *)memory->blocks + range_bytes, field_bytes,
                          &memory->field) != ENLSVG_OK)
        abort();
    return memory;
}

static answer answer_of(enlsvg_status status, enlsvg_point point, double length, double count)
{
    return (answer){status, 4, {point.x, point.y, length, count}};
}

static answer ask_advance(enlsvg_query *query, question q, double distance)
{
    enlsvg_point points[ANSWER_POINTS];
    enlsvg_link_step steps[ANSWER_POINTS];
    enlsvg_progress progress = {0};
    size_t count = 0, step_count = 0;
    enlsvg_status status =
        enlsvg_find_path(query, q.start, q.goal, points, ANSWER_POINTS, &count, NULL);
    if (status == ENLSVG_OK)
        status = enlsvg_path_links(query, steps, ANSWER_POINTS, &step_count);
    if (status == ENLSVG_OK)
        status = enlsvg_advance(query, points, count, steps, step_count, distance, &progress);
    return answer_of(status, progress.point, progress.length, progress.next);
}

/* The tiles are summed up in whole numbers, which no compiler flag rounds another way. */
static answer ask_range(enlsvg_query *query, enlsvg_range *range, question q, double distance)
{
    enlsvg_range_tile tiles[MOVE_RANGE_TILES];
    size_t count = 0;
    uint64_t sum = 0, bits;
    const enlsvg_status status =
        enlsvg_find_range(query, range, q.start, distance, tiles, MOVE_RANGE_TILES, &count);
    for (size_t i = 0; status == ENLSVG_OK && i < count; i++) {
        memcpy(&bits, &tiles[i].length, sizeof bits);
        sum = (sum * 31 + (uint32_t)tiles[i].x) * 31 + (uint32_t)tiles[i].y + bits;
    }
    return (answer){status, 3, {(double)count, (uint32_t)sum, (uint32_t)(sum >> 32)}};
}

static answer ask_snapped_path(enlsvg_query *query, question q, double distance)
{
    q.kind = ASK_PATH;
    enlsvg_set_snap_distance(query, distance);
    const answer a = ask(query, q);
    enlsvg_set_snap_distance(query, 0);
    return a;
}

static answer ask_within(enlsvg_query *query, question q, double distance)
{
    const enlsvg_target target = {q.goal, q.bits >> 8 & 3, q.bits >> 10 & 1, distance};
    enlsvg_point points[ANSWER_POINTS] = {{0, 0}};
    size_t count = 0;
    double length = 0;
    const enlsvg_status status =
        enlsvg_find_path_within(query, q.start, &target, q.bits >> 11 & 1 ? query : NULL, points,
                                ANSWER_POINTS, &count, &length);
    return answer_of(status, points[status == ENLSVG_OK ? count - 1 : 0], length, (double)count);
}

static answer ask_field(enlsvg_query *query, enlsvg_field *field, question q, double distance)
{
    const enlsvg_point goals[2] = {q.goal, {q.start.x, q.goal.y}};
    const double head_starts[2] = {distance, 0};
    enlsvg_waypoint next = {0};
    enlsvg_point points[ANSWER_POINTS];
    size_t count = 0;
    enlsvg_status status = enlsvg_set_field_goals(query, field, goals, head_starts, 2);
    if (status == ENLSVG_OK)
        status = enlsvg_field_waypoint(query, field, q.start, &next);
    if (status == ENLSVG_OK)
        status = enlsvg_field_path(query, field, q.start, points, ANSWER_POINTS, &count, NULL);
    return answer_of(status, next.beyond, next.length, (double)count);
}

static answer ask_refuge(enlsvg_query *query, const move_memory *memory, question q,
                         double distance)
{
    enlsvg_refuge refuge = {0};
    enlsvg_status status = enlsvg_set_field_threats(query, memory->field, &q.goal, NULL, 1);
    if (status == ENLSVG_OK)
        status =
            enlsvg_find_refuge(query, memory->field, memory->range, q.start, distance, &refuge);
    return answer_of(status, refuge.point, refuge.length, refuge.distance);
}

answer ask_move(enlsvg_query *query, move_memory *memory, move_kind kind, question q)
{
    const double distance = 1 + q.bits % 128 / 16.0;
    const enlsvg_point step = {(int)(q.bits >> 8 & 0xFFF) / 256.0 - 8, (q.bits >> 20) / 256.0 - 8};
    enlsvg_point point = {0, 0};
    uint64_t seed = q.bits;
    double length = 0;
    enlsvg_status status;
    ask_set_doors(query, q.bits);
    switch (kind) {
    case MOVE_ADVANCE:
        return ask_advance(query, q, distance);
    case MOVE_RANGE:
        return ask_range(query, memory->range, q, distance);
    case MOVE_WITHIN:
        return ask_within(query, q, distance);
    case MOVE_FIELD:
        return ask_field(query, memory->field, q, distance);
    case MOVE_REFUGE:
        return ask_refuge(query, memory, q, distance);
    case MOVE_SNAPPED_PATH:
        return ask_snapped_path(query, q, distance);
    case MOVE_STEP:
        status = enlsvg_move(query, q.start, step, &point);
        break;
    case MOVE_WANDER:
        status = enlsvg_random_point_near(query, q.start, distance, &seed, &point);
        break;
    default:
        status = enlsvg_wall_distance(query, q.start, 1000, &length, &point);
    }
    return answer_of(status, point, length, 0);
}
