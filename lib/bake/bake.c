/* A bake from end to end: check the request, make each section, and pack them. */
#include "lib/bake/agents.h"
#include "lib/bake/costs/costs.h"
#include "lib/bake/doors/doors.h"
#include "lib/bake/links/links.h"
#include "lib/bake/pack/pack.h"
#include "lib/bake/request.h"
#include "lib/bake/snapshot.h"

#include <string.h>

/* A result from an older header ends sooner. */
#define RESULT_HOLDS(result, field)                                                                \
    ((result)->struct_bytes >= offsetof(enlsvg_bake_result, field) + sizeof(result)->field)

static bool mesh_shapes(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                        const enlsvg_door_list *doors, enlsvg_draft *base, enlsvg_draft *door_layer)
{
    const enlsvg_vec extent = {(int32_t)meta->width * ENLSVG_CELL,
                               (int32_t)meta->height * ENLSVG_CELL};
    enlsvg_arrangement arrangement, with_doors;
    return enlsvg_make_arrangement(job, source, meta, doors, &arrangement, &with_doors) &&
           enlsvg_mesh_arrangement(job, &arrangement, extent, false, base) &&
           (door_layer == NULL ||
            enlsvg_mesh_arrangement(job, &with_doors, extent, true, door_layer));
}

/* `door_layer` is NULL if there are no doors. */
static bool make_meshes(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                        const enlsvg_door_list *doors, enlsvg_draft *base, enlsvg_draft *door_layer)
{
    if (source->tiles == NULL || source->shape_count > 0 || meta->agent_shape == ENLSVG_AGENT_DISC)
        return mesh_shapes(job, source, meta, doors, base, door_layer);
    enlsvg_terrain terrain = {.tiles = source->tiles,
                              .width = source->width,
                              .height = source->height,
                              .growth = enlsvg_most(0, (int32_t)meta->agent_radius - 1)};
    if (!enlsvg_mesh_terrain(job, &terrain, base))
        return false;
    terrain.rects = doors->rects;
    terrain.rect_count = doors->rect_count;
    return door_layer == NULL || enlsvg_mesh_terrain(job, &terrain, door_layer);
}

/* With all that builds on it. */
static bool bake_graph(enlsvg_job *job, enlsvg_draft *draft, const enlsvg_draft *door_layer,
                       enlsvg_graph_choice *choice, enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    if (sections[ENLSVG_SECTION_COSTS].data != NULL) {
        *choice =
            (enlsvg_graph_choice){false, "no graph of the walls alone, as the ground has costs"};
        draft->detour = ENLSVG_DETOUR_UNKNOWN;
        return enlsvg_bake_plan(job, draft, sections);
    }
    return enlsvg_choose_graph(job, draft, door_layer, choice) &&
           (!choice->has_graph || enlsvg_make_graph(job, draft, NULL)) &&
           enlsvg_refine_hints(job, draft) && enlsvg_bake_index(job, draft, sections) &&
           enlsvg_bake_sights(job, draft, sections) && enlsvg_bake_plan(job, draft, sections);
}

static enlsvg_bytes bake(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                         enlsvg_graph_choice *choice)
{
    const enlsvg_bytes nothing = {NULL, 0};
    enlsvg_bytes sections[ENLSVG_SECTION_KINDS] = {{0}};
    enlsvg_door_list doors;
    enlsvg_draft draft, door_draft;
    if (!enlsvg_list_doors(job, source, meta, &doors))
        return nothing;
    enlsvg_draft *door_layer = doors.names.offsets.count > 0 ? &door_draft : NULL;
    if (!make_meshes(job, source, meta, &doors, &draft, door_layer) ||
        !enlsvg_bake_links(job, source, meta, &doors, &draft.mesh, sections) ||
        !enlsvg_bake_ground(job, source, meta, &doors, sections) ||
        !enlsvg_bake_costs(job, source, meta, &draft.mesh, sections) ||
        !bake_graph(job, &draft, door_layer, choice, sections) ||
        !enlsvg_bake_link_graph(job, meta, &draft, sections) ||
        (door_layer != NULL &&
         !enlsvg_bake_doors(job, &doors, door_layer, choice->has_graph, sections)))
        return nothing;
    sections[ENLSVG_SECTION_META] = (enlsvg_bytes){meta, sizeof *meta};
    sections[ENLSVG_SECTION_MESH] = draft.mesh_section;
    sections[ENLSVG_SECTION_GRAPH] = draft.graph_section;
    return enlsvg_pack(job, sections);
}

static enlsvg_bytes bake_in_turn(enlsvg_job *job, const enlsvg_bake_agent *agents, size_t count,
                                 enlsvg_graph_choice *choice)
{
    enlsvg_bytes names;
    const enlsvg_agent_draft *drafts = enlsvg_accept_agents(job, agents, count, &names);
    enlsvg_bytes *files = ENLSVG_NEW(job, count, enlsvg_bytes);
    for (size_t index = 0; files != NULL && index < count; index++) {
        if (!enlsvg_job_ok(job) || !enlsvg_accept_agent(job, &agents[index]))
            break;
        files[index] = bake(job, &drafts[index].source, &drafts[index].meta, choice);
        enlsvg_release_since(job, index > 0 ? files[index - 1].data : files, files[index].data);
    }
    enlsvg_blame_agent(job);
    return enlsvg_job_ok(job) ? enlsvg_pack_agents(job, names, files, (uint32_t)count)
                              : (enlsvg_bytes){NULL, 0};
}

static bool clear_result(enlsvg_bake_result *result)
{
    if (result == NULL || !RESULT_HOLDS(result, message))
        return false;
    memset(&result->reserved, 0, result->struct_bytes - sizeof result->struct_bytes);
    return true;
}

static enlsvg_status fill_result(enlsvg_job *job, enlsvg_bytes file,
                                 const enlsvg_graph_choice *choice, enlsvg_bake_result *result)
{
    if (enlsvg_job_ok(job) && RESULT_HOLDS(result, graph_choice))
        memcpy(result->graph_choice, choice->reason, strlen(choice->reason));
    return enlsvg_end_job(job, file, result);
}

enlsvg_status enlsvg_bake(const enlsvg_bake_source *source, const enlsvg_bake_options *options,
                          enlsvg_bake_result *result)
{
    enlsvg_bake_source own_source;
    enlsvg_meta meta;
    enlsvg_bytes file = {NULL, 0};
    enlsvg_graph_choice choice = {0};
    enlsvg_job job;
    if (!clear_result(result))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_accept_options(&job, options) &&
        enlsvg_accept_source(&job, source, &own_source, &meta))
        file = bake(&job, &own_source, &meta, &choice);
    return fill_result(&job, file, &choice, result);
}

enlsvg_status enlsvg_bake_snapshot(const struct enlsvg_snapshot *snapshot,
                                   const enlsvg_bake_options *options, enlsvg_bake_result *result)
{
    enlsvg_bake_source source;
    enlsvg_meta meta;
    enlsvg_bytes file = {NULL, 0};
    enlsvg_graph_choice choice = {0};
    enlsvg_job job;
    if (!clear_result(result))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_accept_options(&job, options) &&
        enlsvg_accept_snapshot(&job, snapshot, &source, &meta))
        file = bake(&job, &source, &meta, &choice);
    return fill_result(&job, file, &choice, result);
}

enlsvg_status enlsvg_bake_agents(const enlsvg_bake_agent *agents, size_t count,
                                 const enlsvg_bake_options *options, enlsvg_bake_result *result)
{
    enlsvg_bytes file = {NULL, 0};
    enlsvg_graph_choice choice = {0};
    enlsvg_job job;
    if (!clear_result(result))
        return ENLSVG_BAD_ARGUMENT;
    if (enlsvg_accept_options(&job, options))
        file = bake_in_turn(&job, agents, count, &choice);
    return fill_result(&job, file, &choice, result);
}
