/* From a source's costs to the CMSH, COST and PNTS sections. */
#include "lib/bake/costs/costs.h"

/* What lies round a vertex. */
typedef struct surroundings {
    uint32_t spot;        /* One of its triangles. */
    uint32_t ground;      /* Of some floor there, or 0. */
    uint32_t fans;        /* Of floor between walls. */
    enlsvg_vec walls[2];  /* The first and the last ray of one of them, clockwise. */
    bool has_two_grounds; /* On its floor. */
} surroundings;

static bool is_floor_beyond(const enlsvg_costs *costs, uint32_t neighbour)
{
    return neighbour != 0 &&
           !(costs->grounds[enlsvg_neighbour_triangle(neighbour)] & ENLSVG_UNDER_WALL);
}

static void survey_triangle(const enlsvg_costs *costs, uint32_t index, surroundings *all)
{
    const enlsvg_triangle *triangle = &costs->mesh.triangles[index];
    const uint32_t ground = costs->grounds[index];
    for (uint32_t corner = 0; corner < 3 && !(ground & ENLSVG_UNDER_WALL); corner++) {
        surroundings *own = &all[triangle->vertex[corner]];
        const enlsvg_ray_pair rays = enlsvg_rays_at(&costs->mesh, index, corner);
        own->has_two_grounds |= own->ground != 0 && own->ground != ground;
        own->ground = ground;
        own->spot = index;
        if (!is_floor_beyond(costs, triangle->neighbour[enlsvg_previous(corner)])) {
            own->walls[0] = rays.first;
            own->fans++;
        }
        if (!is_floor_beyond(costs, triangle->neighbour[enlsvg_next(corner)]))
            own->walls[1] = rays.last;
    }
}

/* Where walls lie at any angle, one side of a closed pinch may be wide enough to turn in. A query
 * checks each path there against the floor itself. */
static uint8_t role_of(const surroundings *own, const enlsvg_cost_source *all)
{
    const enlsvg_vec first = own->walls[0], last = own->walls[1];
    const int64_t turn = enlsvg_cross(first, last);
    if (own->fans > 1 && !all->meta->open_gaps)
        return ENLSVG_CLOSED_PINCH | (all->floor->header.is_slanted ? ENLSVG_TURNS_ANY : 0);
    if (own->fans != 1 || own->has_two_grounds || turn == 0)
        return own->ground != 0 ? ENLSVG_TURNS_ANY : 0;
    if (turn > 0)
        return 0;
    if ((first.x != 0 && first.y != 0) || (last.x != 0 && last.y != 0) ||
        own->ground & ENLSVG_BANDED)
        return ENLSVG_TURNS_ANY;
    return first.x != 0 ? ENLSVG_TURNS_FALLING : ENLSVG_TURNS_RISING;
}

static uint64_t key_of(enlsvg_vec point)
{
    return (uint64_t)point.y << 32 | (uint32_t)point.x;
}

/* Also finds each link's ends among the vertices. */
static bool give_roles(enlsvg_job *job, const enlsvg_cost_source *all, enlsvg_cost_graph *graph,
                       uint8_t *roles)
{
    const enlsvg_costs *costs = &graph->costs;
    const uint32_t count = costs->header.vertex_count, ends = 2 * all->links.header.link_count;
    surroundings *round = ENLSVG_NEW_ZEROS(job, count, surroundings);
    enlsvg_table vertices = {0};
    graph->spots = ENLSVG_NEW(job, count, uint32_t);
    graph->link_ends = ENLSVG_NEW(job, ends, uint32_t);
    if (!enlsvg_job_ok(job))
        return false;
    for (uint32_t triangle = 0; triangle < costs->header.triangle_count; triangle++)
        survey_triangle(costs, triangle, round);
    for (uint32_t vertex = 0; vertex < count; vertex++) {
        roles[vertex] = role_of(&round[vertex], all);
        graph->spots[vertex] = round[vertex].ground != 0 ? round[vertex].spot : ENLSVG_NONE;
        if (ends > 0)
            enlsvg_find_or_add(job, &vertices, key_of(costs->mesh.vertices[vertex]), vertex);
    }
    for (uint32_t end = 0; end < ends; end++) {
        graph->link_ends[end] = enlsvg_find_or_add(
            job, &vertices, key_of(all->links.records[end / 2].ends[end % 2]), 0);
        roles[graph->link_ends[end]] |= ENLSVG_TURNS_ANY | ENLSVG_ENDS_LINK;
    }
    ENLSVG_RELEASE(job, round, vertices.entries);
    return enlsvg_job_ok(job);
}

static void note_rate(enlsvg_costs_header *header, uint32_t rate)
{
    header->least_rate = rate < header->least_rate ? rate : header->least_rate;
    header->most_rate = rate > header->most_rate ? rate : header->most_rate;
}

static uint8_t *write_costs(enlsvg_job *job, const enlsvg_cost_source *all,
                            const enlsvg_draft *draft, enlsvg_costs *costs)
{
    enlsvg_costs_header *header = &costs->header;
    *header = (enlsvg_costs_header){
        .triangle_count = draft->mesh.header.triangle_count,
        .vertex_count = draft->mesh.header.vertex_count,
        .tile_count = all->tiles.rates != NULL ? all->meta->width * all->meta->height : 0,
        .least_rate = ENLSVG_RATE_LIMIT};
    for (uint32_t triangle = 0; triangle < header->triangle_count; triangle++)
        if (!(draft->grounds[triangle] & ENLSVG_BANDED))
            note_rate(header, enlsvg_rate_of(draft->grounds[triangle]));
    for (uint32_t tile = 0; tile < header->tile_count; tile++)
        note_rate(header, all->tiles.rates[tile]);
    const uint64_t bytes = enlsvg_costs_view(costs, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    if (section == NULL)
        return NULL;
    memcpy(section, header, sizeof *header);
    enlsvg_view_costs(costs, all->meta, draft->mesh_section.data, section);
    memcpy(enlsvg_array_in(section, costs->grounds), draft->grounds,
           header->triangle_count * sizeof(uint32_t));
    if (all->tiles.rates != NULL)
        memcpy(enlsvg_array_in(section, costs->tile_rates), all->tiles.rates,
               header->tile_count * sizeof(uint32_t));
    return section;
}

static bool has_other_costs(const enlsvg_bake_source *source)
{
    bool has_other = false;
    for (uint32_t index = 0; index < source->cost_area_count; index++)
        has_other |= enlsvg_rate_for(source->cost_areas[index].cost) != ENLSVG_RATE_OF_ONE;
    for (size_t tile = 0;
         source->tile_costs != NULL && !has_other && tile < (size_t)source->width * source->height;
         tile++)
        has_other = enlsvg_has_tile_cost(source, tile) &&
                    enlsvg_rate_for(source->tile_costs[tile]) != ENLSVG_RATE_OF_ONE;
    return has_other;
}

bool enlsvg_bake_costs(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       const enlsvg_mesh *floor, enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    const enlsvg_bytes links = sections[ENLSVG_SECTION_LINKS];
    enlsvg_cost_source all = {.source = source, .meta = meta, .floor = floor};
    enlsvg_cost_graph graph = {.links = &all.links};
    enlsvg_draft draft;
    if (!has_other_costs(source))
        return true;
    if (links.data != NULL) {
        memcpy(&all.links.header, links.data, sizeof all.links.header);
        enlsvg_links_view(&all.links, links.data, links.size);
    }
    if (!enlsvg_ground_tiles(job, source, &all.tiles) || !enlsvg_mesh_costs(job, &all, &draft))
        return false;
    uint8_t *section = write_costs(job, &all, &draft, &graph.costs);
    ENLSVG_RELEASE(job, all.tiles.grounds, all.tiles.rates, draft.grounds);
    if (section == NULL || (graph.costs.header.least_rate == ENLSVG_RATE_OF_ONE &&
                            graph.costs.header.most_rate == ENLSVG_RATE_OF_ONE))
        return enlsvg_job_ok(job);
    sections[ENLSVG_SECTION_COST_MESH] = draft.mesh_section;
    sections[ENLSVG_SECTION_COSTS] =
        (enlsvg_bytes){section, (size_t)enlsvg_costs_view(&graph.costs, section, UINT64_MAX)};
    if (!give_roles(job, &all, &graph, enlsvg_array_in(section, graph.costs.roles)) ||
        !enlsvg_index_costs(job, &graph, &sections[ENLSVG_SECTION_POINTS]))
        return false;
    const enlsvg_point_graph_header *index = sections[ENLSVG_SECTION_POINTS].data;
    const bool is_asked = job->options.index != ENLSVG_BAKE_INDEX_AUTO;
    if (index != NULL && index->label_count != 0)
        enlsvg_remark(job, "hub labels for the %u vertices of the costs, as they fit the budget",
                      index->vertex_count);
    else
        enlsvg_remark(job, "%s for the costs, as %s", index != NULL ? "landmarks" : "no index",
                      is_asked ? "asked"
                               : "hub labels would pass the budget; far paths are much slower");
    return true;
}
