#include "lib/bake/links/view.h"

#include "lib/bake/mesh/bearing.h"

static bool triangle_holds(const enlsvg_mesh *mesh, uint32_t triangle, enlsvg_vec point)
{
    for (uint32_t edge = 0; edge < 3; edge++)
        if (enlsvg_side(enlsvg_vertex_of(mesh, triangle, edge),
                        enlsvg_vertex_of(mesh, triangle, enlsvg_next(edge)), point) < 0)
            return false;
    return true;
}

void enlsvg_list_holders(enlsvg_job *job, const enlsvg_mesh *mesh, enlsvg_vec point,
                         enlsvg_words *triangles)
{
    const int32_t x = point.x / ENLSVG_CELL, y = point.y / ENLSVG_CELL;
    const uint32_t count = mesh->header.triangle_count;
    for (uint32_t first = 0; first < count; first += ENLSVG_BOX_FAN) {
        const enlsvg_box box = mesh->boxes[first / ENLSVG_BOX_FAN];
        if (x < box.min_x || x > box.max_x || y < box.min_y || y > box.max_y)
            continue;
        for (uint32_t index = first; index < count && index < first + ENLSVG_BOX_FAN; index++)
            if (triangle_holds(mesh, index, point))
                ENLSVG_PUSH(job, triangles, index);
    }
}

static void list_fan(enlsvg_link_view *view, uint32_t triangle, uint32_t vertex)
{
    for (enlsvg_fan fan = enlsvg_begin_fan_at(view->mesh, triangle, vertex);
         fan.triangle != ENLSVG_NONE; enlsvg_turn_fan(view->mesh, &fan))
        ENLSVG_PUSH(view->job, &view->homes, fan.triangle);
}

/* With closed gaps, a point on a vertex belongs to one fan: the first that is met in turning from
 * straight down toward +x. */
static void keep_own_fan(enlsvg_link_view *view, uint32_t first, enlsvg_vec point)
{
    const enlsvg_vec down = {0, 1};
    const uint32_t count = view->homes.count;
    uint32_t owner = ENLSVG_NONE, vertex = ENLSVG_NONE;
    uint64_t least = UINT64_MAX;
    for (uint32_t place = 3 * first; place < 3 * count; place++) {
        const uint32_t triangle = view->homes.items[place / 3];
        if (!enlsvg_same(enlsvg_vertex_of(view->mesh, triangle, place % 3), point))
            continue;
        const enlsvg_ray_pair rays = enlsvg_rays_at(view->mesh, triangle, place % 3);
        const uint64_t turn =
            enlsvg_is_between(rays.first, down, rays.last)
                ? 0
                : enlsvg_turn_between(enlsvg_bearing(rays.last), enlsvg_bearing(down));
        if (turn < least) {
            least = turn;
            owner = triangle;
            vertex = view->mesh->triangles[triangle].vertex[place % 3];
        }
    }
    if (owner == ENLSVG_NONE)
        return;
    view->homes.count = first;
    list_fan(view, owner, vertex);
    view->has_pinched_end |= view->homes.count < count;
}

static void file_ends(enlsvg_link_view *view, uint32_t end_count)
{
    const enlsvg_mesh *mesh = view->mesh;
    enlsvg_job *job = view->job;
    view->outlook = (enlsvg_outlook){
        .mesh = mesh,
        .first_guest = ENLSVG_NEW_ZEROS(job, mesh->header.triangle_count, uint32_t),
        .guests = ENLSVG_NEW(job, ENLSVG_FIRST_GUEST + view->homes.count, enlsvg_guest),
        .guest_count = ENLSVG_FIRST_GUEST,
        .cones = ENLSVG_NEW(job, enlsvg_count_outlook_cones(mesh), enlsvg_outlook_cone),
        .seen = ENLSVG_NEW(job, view->vertex_count + 1, uint32_t),
        .is_seen = ENLSVG_NEW_ZEROS(job, view->vertex_count, bool)};
    for (uint32_t end = 0; end < end_count && enlsvg_job_ok(job); end++) {
        const uint32_t vertex = mesh->header.corner_count + end;
        for (uint32_t home = view->first_home[end]; home < view->first_home[end + 1]; home++)
            enlsvg_add_guest(&view->outlook, view->homes.items[home], view->points[vertex], vertex);
    }
}

bool enlsvg_begin_link_view(enlsvg_job *job, const enlsvg_mesh *mesh, const enlsvg_links *links,
                            bool open_gaps, enlsvg_link_view *view)
{
    const uint32_t corners = mesh->header.corner_count, ends = 2 * links->header.link_count;
    *view = (enlsvg_link_view){.job = job, .mesh = mesh, .vertex_count = corners + ends};
    view->points = ENLSVG_NEW(job, corners + ends, enlsvg_vec);
    view->first_home = ENLSVG_NEW_ZEROS(job, ends + 1, uint32_t);
    view->anchors = enlsvg_find_anchors(job, mesh);
    if (!enlsvg_job_ok(job))
        return false;
    memcpy(view->points, mesh->vertices, corners * sizeof(enlsvg_vec));
    for (uint32_t end = 0; end < ends; end++)
        view->points[enlsvg_vertex_of_end(links, corners, end)] =
            links->records[end / 2].ends[end % 2];
    for (uint32_t end = 0; end < ends; end++) {
        enlsvg_list_holders(job, mesh, view->points[corners + end], &view->homes);
        if (!open_gaps)
            keep_own_fan(view, view->first_home[end], view->points[corners + end]);
        view->first_home[end + 1] = view->homes.count;
    }
    file_ends(view, ends);
    return enlsvg_job_ok(job);
}

void enlsvg_end_link_view(const enlsvg_link_view *view)
{
    const enlsvg_outlook *outlook = &view->outlook;
    ENLSVG_RELEASE(view->job, view->points, view->anchors, view->first_home, view->homes.items,
                   outlook->first_guest, outlook->guests, outlook->cones, outlook->seen,
                   outlook->is_seen);
}

/* A corner's triangles are listed after the ends', for the time of its look. */
void enlsvg_look_from_vertex(enlsvg_link_view *view, uint32_t vertex)
{
    const uint32_t corners = view->mesh->header.corner_count, kept = view->homes.count;
    for (uint32_t fan = 0, triangle;
         vertex < corners &&
         (triangle = enlsvg_anchor_fan(view->mesh, &view->anchors[vertex], fan)) != ENLSVG_NONE;
         fan++)
        list_fan(view, triangle, view->anchors[vertex].vertex);
    const uint32_t first = vertex < corners ? kept : view->first_home[vertex - corners];
    const uint32_t end =
        vertex < corners ? view->homes.count : view->first_home[vertex - corners + 1];
    enlsvg_forget_seen(&view->outlook);
    for (uint32_t home = first; home < end; home++)
        enlsvg_look_out_of(&view->outlook, view->points[vertex], view->homes.items[home], INT32_MAX,
                           true, NULL);
    view->homes.count = kept;
}
