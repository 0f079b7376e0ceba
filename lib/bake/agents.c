#include "lib/bake/agents.h"

#include "lib/bake/doors/list.h"
#include "lib/bake/grid.h"
#include "lib/bake/request.h"

#include <stdio.h>
#include <string.h>

static_assert((int32_t)ENLSVG_MAX_AGENTS < ENLSVG_MAX_SECTIONS, "the table holds the most agents");

static bool list_agent_names(enlsvg_job *job, const enlsvg_bake_agent *agents, size_t count,
                             enlsvg_bytes *names)
{
    char *text = ENLSVG_NEW(job, count * (ENLSVG_MAX_AGENT_NAME + 1), char);
    *names = (enlsvg_bytes){text, 0};
    for (uint32_t index = 0; text != NULL && index < count; index++) {
        const char *name = agents[index].name;
        if (name == NULL || name[0] == '\0')
            return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "agent %u has no name", index);
        const size_t length = strlen(name);
        if (length > ENLSVG_MAX_AGENT_NAME)
            return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                               "agent %u has a name past the limit of %d bytes", index,
                               ENLSVG_MAX_AGENT_NAME);
        for (uint32_t other = 0; other < index; other++)
            if (strcmp(agents[other].name, name) == 0)
                return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "two agents are named '%s'", name);
        memcpy(text + names->size, name, length + 1);
        names->size += length + 1;
    }
    return text != NULL;
}

static bool has_same_place(const enlsvg_agent_draft *a, const enlsvg_agent_draft *b)
{
    bool is_same = a->source.width == b->source.width && a->source.height == b->source.height &&
                   a->source.min_x == b->source.min_x && a->source.min_y == b->source.min_y &&
                   a->source.grid_step == b->source.grid_step;
    for (size_t index = 0; index < 6; index++)
        is_same &= a->meta.frame[index] == b->meta.frame[index];
    return is_same;
}

static bool is_same_text(const enlsvg_name_list *a, const enlsvg_name_list *b)
{
    return a->text.count == b->text.count &&
           (a->text.count == 0 || memcmp(a->text.items, b->text.items, a->text.count) == 0);
}

static bool check_like_first(enlsvg_job *job, const enlsvg_agent_draft *first,
                             const enlsvg_agent_draft *draft)
{
    const uint32_t links = first->source.link_count;
    enlsvg_door_list a, b;
    if (!has_same_place(first, draft))
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                           "its map's size, place, frame or grid_step is not the first agent's");
    if (!enlsvg_list_doors(job, &first->source, &first->meta, &a) ||
        !enlsvg_list_doors(job, &draft->source, &draft->meta, &b))
        return false;
    return (is_same_text(&a.names, &b.names) && is_same_text(&a.link_names, &b.link_names) &&
            links == draft->source.link_count &&
            (links == 0 || memcmp(a.link_doors, b.link_doors, links * sizeof(uint32_t)) == 0)) ||
           enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                       "its doors and links must have the first agent's names, in that order");
}

/* Returns the greatest step of the agents' grids, or 0 after a fault. */
static double place_all(enlsvg_job *job, const enlsvg_bake_agent *agents, size_t count,
                        enlsvg_area floor, double least_step, enlsvg_agent_draft *drafts)
{
    double step = 0;
    for (size_t index = 0; index < count; index++) {
        enlsvg_bake_source source = drafts[index].source;
        if (source.grid_step != 0)
            source.grid_step = enlsvg_greater(source.grid_step, least_step);
        if (!enlsvg_accept_agent(job, &agents[index]) ||
            !enlsvg_place_source(job, &source, floor, &drafts[index].meta) ||
            (agents[index].source != agents[0].source &&
             !check_like_first(job, drafts, &drafts[index])))
            return 0;
        enlsvg_release_since(job, drafts, NULL);
        step = enlsvg_greater(step, enlsvg_tiles_of(&drafts[index].meta, 1.0 / ENLSVG_CELL));
    }
    return step;
}

enlsvg_agent_draft *enlsvg_accept_agents(enlsvg_job *job, const enlsvg_bake_agent *agents,
                                         size_t count, enlsvg_bytes *names)
{
    if (agents == NULL || count == 0)
        enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "there are no agents");
    if (count > ENLSVG_MAX_AGENTS)
        enlsvg_fail(job, ENLSVG_TOO_LARGE, "more than the limit of %d agents", ENLSVG_MAX_AGENTS);
    if (agents == NULL || !enlsvg_job_ok(job) || !list_agent_names(job, agents, count, names))
        return NULL;
    enlsvg_agent_draft *drafts = ENLSVG_NEW(job, count, enlsvg_agent_draft);
    if (drafts == NULL)
        return NULL;
    /* All get one grid, so that a point and an obstacle's id are the same for all. It holds every
     * agent's floor, and is as coarse as the widest needs. */
    enlsvg_area floor = {{0, 0}, {0, 0}};
    for (size_t index = 0; index < count; index++) {
        job->agent = &agents[index];
        if (!enlsvg_take_source(job, agents[index].source, &drafts[index].source))
            return NULL;
        const enlsvg_area own = enlsvg_floor_area(&drafts[index].source);
        floor = index > 0 ? enlsvg_area_with(enlsvg_area_with(floor, own.low), own.high) : own;
    }
    const double step = place_all(job, agents, count, floor, 0, drafts);
    return step > 0 && place_all(job, agents, count, floor, step, drafts) > 0 ? drafts : NULL;
}

void enlsvg_blame_agent(enlsvg_job *job)
{
    char cause[sizeof job->message];
    if (enlsvg_job_ok(job) || job->agent == NULL)
        return;
    memcpy(cause, job->message, sizeof cause);
    const size_t length = strlen(job->agent->name) + sizeof "agent '': ";
    snprintf(job->message, sizeof job->message, "agent '%s': %.*s", job->agent->name,
             (int)(sizeof cause - length), cause);
}
