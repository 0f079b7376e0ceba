/* What must hold of a set's mesh after any edit. */
#include "format/circle.h"
#include "format/hash.h"
#include "lib/runtime/world/set.h"
#include "tests/obstacles/world.h"
#include "tests/obstacles/yard.h"

#define REQUIRE(condition) ((condition) ? (void)0 : fail_with(#condition))

static void fail_with(const char *condition)
{
    fail_msg("of the set's mesh, this does not hold: %s", condition);
}

static void check_edge(const enlsvg_cdt *cdt, uint32_t half)
{
    const uint32_t twin = enlsvg_twin(cdt, half);
    const enlsvg_vec *at = cdt->points;
    REQUIRE(enlsvg_twin(cdt, twin) == half);
    REQUIRE(enlsvg_half_start(cdt, twin) == enlsvg_half_end(cdt, half));
    for (uint32_t word = 0; word < cdt->words; word++)
        REQUIRE((enlsvg_cover_of(cdt, half >> 2)[word] + enlsvg_weight_of(cdt, half)[word] -
                 enlsvg_cover_of(cdt, twin >> 2)[word])
                    << (word == 0 ? 2 : 0) ==
                0);
    REQUIRE((enlsvg_neighbour_reach(enlsvg_neighbour_at(cdt, half)) != ENLSVG_NO_DEAD_END) ==
            (enlsvg_weight_of(cdt, half)[0] == 0 - ENLSVG_LID_WEIGHT));
    REQUIRE(enlsvg_is_constraint(cdt, half) ||
            enlsvg_in_circle(at[enlsvg_half_apex(cdt, half)], at[enlsvg_half_start(cdt, half)],
                             at[enlsvg_half_end(cdt, half)], at[enlsvg_half_apex(cdt, twin)]) <= 0);
}

static void check_triangulation(const enlsvg_cdt *cdt)
{
    uint32_t count = 0;
    for (uint32_t triangle = 0; triangle < cdt->triangle_end; triangle++) {
        const uint32_t *vertex = cdt->triangles[triangle].vertex;
        REQUIRE(cdt->flags[triangle] == 0);
        if (enlsvg_is_unused(cdt, triangle))
            continue;
        count++;
        REQUIRE(enlsvg_side(cdt->points[vertex[0]], cdt->points[vertex[1]],
                            cdt->points[vertex[2]]) > 0);
        REQUIRE(enlsvg_cover_of(cdt, triangle)[0] % ENLSVG_COVER_OBSTACLE <
                ENLSVG_COVER_OBSTACLE / 2);
        REQUIRE(enlsvg_cover_of(cdt, triangle)[0] <= INT32_MAX);
        for (uint32_t edge = 0; edge < 3; edge++) {
            REQUIRE(enlsvg_index_of(&cdt->triangles[cdt->triangle_at[vertex[edge]]], vertex[edge]) <
                    3);
            if (cdt->triangles[triangle].neighbour[edge] != 0)
                check_edge(cdt, triangle << 2 | edge);
        }
    }
    REQUIRE(count == 2 * cdt->vertex_count - 6);
}

static uint64_t kind_of(const enlsvg_parts *parts, uint32_t triangle)
{
    return parts->zones[triangle] | (uint64_t)(parts->gates ? parts->gates[triangle] : 0) << 32;
}

/* Joins alike triangles across an edge or, with open gaps, at a vertex. It knows no pinches. */
static void join_alike(const enlsvg_obstacles *set, uint32_t triangle, uint32_t *roots)
{
    const enlsvg_cdt *cdt = &set->overlay.cdt;
    for (uint32_t first = triangle << 2; first < (triangle << 2 | 3); first++) {
        uint32_t spoke = enlsvg_next_spoke(cdt, first);
        do
            if (kind_of(&set->parts, spoke >> 2) == kind_of(&set->parts, triangle))
                roots[enlsvg_root_of(roots, spoke >> 2)] = enlsvg_root_of(roots, triangle);
        while (set->parts.open_gaps && (spoke = enlsvg_next_spoke(cdt, spoke)) != first);
    }
}

static void check_parts(const enlsvg_obstacles *set)
{
    const enlsvg_parts *parts = &set->parts;
    const uint32_t count = set->overlay.cdt.triangle_end;
    uint32_t *roots = zeroed(count, sizeof *roots), *sizes = zeroed(count, sizeof *sizes);
    for (uint32_t triangle = 0; triangle < count; triangle++)
        roots[triangle] = triangle;
    for (uint32_t triangle = 0; triangle < count; triangle++)
        if (parts->zones[triangle] != ENLSVG_ZONE_WALL)
            join_alike(set, triangle, roots);
    for (uint32_t triangle = 0; triangle < count; triangle++)
        sizes[enlsvg_root_of(roots, triangle)]++;
    for (uint32_t triangle = 0; triangle < count; triangle++) {
        const uint32_t label = parts->labels[triangle], root = enlsvg_root_of(roots, triangle);
        REQUIRE((label == ENLSVG_NONE) == (parts->zones[triangle] == ENLSVG_ZONE_WALL));
        REQUIRE(label == parts->labels[root]);
        REQUIRE(label == ENLSVG_NONE || parts->sizes[label] == sizes[root]);
    }
    free(roots);
    free(sizes);
}

/* Walls that have not grown wind once round what they enclose. */
static void check_walls(const enlsvg_cdt *cdt)
{
    for (uint32_t triangle = 0; triangle < cdt->triangle_end; triangle++) {
        const uint32_t cover = enlsvg_cover_of(cdt, triangle)[0] % ENLSVG_COVER_OBSTACLE;
        REQUIRE(enlsvg_is_unused(cdt, triangle) || cover <= ENLSVG_COVER_WALL ||
                cover == cdt->outside);
    }
}

void check_set_mesh(const enlsvg_obstacles *set)
{
    check_triangulation(&set->overlay.cdt);
    if (set->walls.overlay != &set->overlay)
        check_triangulation(&set->walls.overlay->cdt);
    check_walls(&set->walls.overlay->cdt);
    check_parts(set);
}

uint64_t hash_set_mesh(const enlsvg_obstacles *set)
{
    uint64_t sum = 0;
    for (uint32_t triangle = 0; triangle < set->mesh.header.triangle_count; triangle++) {
        enlsvg_vec points[3];
        for (uint32_t index = 0; index < 3; index++)
            points[index] = enlsvg_vertex_of(&set->mesh, triangle, index);
        if (!enlsvg_is_unused(&set->overlay.cdt, triangle))
            sum += enlsvg_hash(points, sizeof points, kind_of(&set->parts, triangle));
    }
    return sum;
}

static uint64_t digest_with(const world *w, const enlsvg_obstacles *set)
{
    void *memory;
    enlsvg_query *query = opened_new_query(w->opened, &memory);
    void *workspace = clutter_use(query, set);
    assert_status(enlsvg_set_mask(query, w->mask), ENLSVG_OK);
    const uint64_t digest = yard_digest(query, &w->opened->info, 8);
    free(workspace);
    free(memory);
    return digest;
}

/* Two edits that cross much of the map, and the id that the second gets. */
static uint64_t edit_on(const world *w, enlsvg_obstacles *set)
{
    const double x = w->opened->info.min_x, y = w->opened->info.min_y;
    const enlsvg_point points[] = {{x, y + 0.01}, {x + 9.3, y + 9.4}, {x + 0.4, y + 7}};
    enlsvg_obstacle_id id = 0;
    const enlsvg_status dug = enlsvg_dig_polygon(set, points, 3);
    const enlsvg_status added = enlsvg_add_rectangle(set, x + 1, y + 0.7, 5.01, 2, &id);
    return hash_set_mesh(set) + id + (uint64_t)(64 * dug + added);
}

void world_check_no_trace(const world *w)
{
    enlsvg_obstacles *fresh = clutter_new_set_for(&w->opened->map, w->room);
    size_t size, again_size, count;
    void *bytes = clutter_save(w->set, &size);
    assert_status(enlsvg_load_obstacles(fresh, bytes, size), ENLSVG_OK);
    void *again = clutter_save(fresh, &again_size);
    if (again_size != size || memcmp(again, bytes, size) != 0)
        world_fail(w, "a loaded set saves other bytes");
    if (hash_set_mesh(fresh) != hash_set_mesh(w->set))
        world_fail(w, "a loaded set has another mesh");
    if (digest_with(w, fresh) != digest_with(w, w->set))
        world_fail(w, "a loaded set gives other answers");
    for (int i = 0; i < w->held.count; i++)
        assert_status(enlsvg_get_obstacle(fresh, w->held.pieces[i].id, NULL, 0, &count, NULL),
                      ENLSVG_SHORT_BUFFER);
    if (edit_on(w, fresh) != edit_on(w, w->set))
        world_fail(w, "a loaded set goes on in another way");
    assert_status(enlsvg_load_obstacles(w->set, bytes, size), ENLSVG_OK);
    free(again);
    free(bytes);
    free(fresh);
}
