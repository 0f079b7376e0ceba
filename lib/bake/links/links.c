/* Checks the source's links, and writes the LINK section. */
#include "lib/bake/links/links.h"

#include "format/snapshot.h"
#include "lib/bake/grid.h"
#include "lib/bake/links/view.h"

#include <string.h>

static_assert((int32_t)ENLSVG_MAX_LINKS == ENLSVG_LINK_LIMIT, "the format holds the most links");
static_assert((uint64_t)ENLSVG_MAX_LINK_COST << (ENLSVG_CELL_SHIFT + ENLSVG_COST_SHIFT) <
                  (uint64_t)1 << ENLSVG_LINK_COST_BITS,
              "and the dearest");

/* False if it is off the map. */
static bool take_coordinate(double value, int32_t first, uint32_t cells, int32_t *steps)
{
    if (!enlsvg_is_below(value, 32))
        return false;
    const int64_t rounded = enlsvg_steps_of(value) - (int64_t)first * ENLSVG_CELL;
    if (rounded < 0 || rounded > (int64_t)cells * ENLSVG_CELL)
        return false;
    *steps = (int32_t)rounded;
    return true;
}

static bool is_free(enlsvg_job *job, const enlsvg_mesh *mesh, enlsvg_vec point)
{
    enlsvg_words holders = {0};
    enlsvg_list_holders(job, mesh, point, &holders);
    enlsvg_release(job, holders.items);
    return holders.count > 0;
}

static bool refuse_end(enlsvg_job *job, const enlsvg_bake_source *source, uint32_t index,
                       uint32_t end, const char *cause)
{
    const enlsvg_bake_link *link = &source->links[index];
    const enlsvg_point point = end == 0 ? link->from : link->to;
    return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                       "link %u ('%.80s'): its %s end, at (%.10g, %.10g) in tiles, is %s", index,
                       link->name, end == 0 ? "first" : "second", point.x, point.y, cause);
}

static bool take_end(const enlsvg_meta *meta, const enlsvg_bake_link *link, uint32_t end,
                     enlsvg_vec *vec)
{
    const enlsvg_point point = end == 0 ? link->from : link->to;
    return take_coordinate(enlsvg_cells_of(meta, point.x), meta->min_x, meta->width, &vec->x) &&
           take_coordinate(enlsvg_cells_of(meta, point.y), meta->min_y, meta->height, &vec->y);
}

static bool check_link(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       uint32_t index)
{
    const enlsvg_bake_link *link = &source->links[index];
    enlsvg_vec unused;
    if (link->name == NULL || link->name[0] == '\0')
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "link %u has no name", index);
    if (strlen(link->name) > ENLSVG_MAX_DOOR_NAME)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE, "link %u has a name past the limit of %d bytes",
                           index, ENLSVG_MAX_DOOR_NAME);
    if (link->one_way > 1 || link->reserved != 0)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                           "link %u ('%.80s'): one_way must be 0 or 1, and reserved 0", index,
                           link->name);
    if (!enlsvg_is_finite(link->cost) || link->cost < 0)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                           "link %u ('%.80s'): its cost must be a number from 0", index,
                           link->name);
    if (enlsvg_cells_of(meta, link->cost) > ENLSVG_MAX_LINK_COST)
        return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                           "link %u ('%.80s'): its cost is past the limit of %.0f tiles", index,
                           link->name, enlsvg_tiles_of(meta, ENLSVG_MAX_LINK_COST));
    for (uint32_t end = 0; end < 2; end++)
        if (!take_end(meta, link, end, &unused))
            return refuse_end(job, source, index, end, "off the map");
    return true;
}

static bool check_denied_link(enlsvg_job *job, const enlsvg_bake_source *source, const char *name)
{
    if (name == NULL)
        return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "a denied link's name is NULL");
    for (uint32_t index = 0; index < source->link_count; index++)
        if (strcmp(source->links[index].name, name) == 0)
            return true;
    return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "it is denied '%.80s', but no link has that name",
                       name);
}

static bool is_denied(const enlsvg_bake_agent *agent, const char *name)
{
    for (uint32_t index = 0; agent != NULL && index < agent->denied_link_count; index++)
        if (strcmp(agent->denied_links[index], name) == 0)
            return true;
    return false;
}

bool enlsvg_check_links(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta)
{
    for (uint32_t index = 0; index < source->link_count; index++)
        if (!check_link(job, source, meta, index))
            return false;
    const enlsvg_bake_agent *agent = job->agent;
    for (uint32_t index = 0; agent != NULL && index < agent->denied_link_count; index++)
        if (!check_denied_link(job, source,
                               agent->denied_links != NULL ? agent->denied_links[index] : NULL))
            return false;
    return true;
}

static bool write_record(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                         uint32_t index, const enlsvg_mesh *mesh, enlsvg_link_record *record)
{
    const double halves = (double)((int64_t)2 * ENLSVG_CELL << ENLSVG_COST_SHIFT);
    record->cost =
        (uint64_t)((int64_t)(enlsvg_cells_of(meta, source->links[index].cost) * halves) + 1) / 2;
    record->flags = source->links[index].one_way ? ENLSVG_LINK_ONE_WAY : 0;
    if (is_denied(job->agent, source->links[index].name))
        record->flags |= ENLSVG_LINK_LEFT_OUT;
    if (job->snapshot != NULL)
        record->flags |= job->snapshot->links.records[index].flags & ENLSVG_LINK_LEFT_OUT;
    for (uint32_t end = 0; end < 2; end++) {
        if (take_end(meta, &source->links[index], end, &record->ends[end]) &&
            is_free(job, mesh, record->ends[end]))
            continue;
        if (job->agent == NULL && job->snapshot == NULL)
            return refuse_end(job, source, index, end,
                              job->options.agent_radius > 0
                                  ? "in a wall, or too near one for the agent's radius"
                                  : "in a wall");
        record->flags |= ENLSVG_LINK_LEFT_OUT;
    }
    return true;
}

bool enlsvg_bake_links(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       const enlsvg_door_list *doors, const enlsvg_mesh *mesh,
                       enlsvg_bytes sections[ENLSVG_SECTION_KINDS])
{
    if (source->link_count == 0)
        return true;
    const enlsvg_name_list *names = &doors->link_names;

    /* `names` is never empty, so that it always ends with a NUL. */
    const enlsvg_links_header header = {source->link_count, names->offsets.count,
                                        names->text.count + (names->text.count == 0),
                                        ENLSVG_LINK_GRAPH_NONE, 0};
    enlsvg_links links = {.header = header};
    const uint64_t bytes = enlsvg_links_view(&links, NULL, 0);
    uint8_t *section = ENLSVG_NEW_ZEROS(job, bytes, uint8_t);
    if (section == NULL)
        return false;
    enlsvg_links_view(&links, section, bytes);
    memcpy(section, &header, sizeof header);
    if (header.name_count > 0) {
        memcpy((void *)links.name_offsets, names->offsets.items,
               header.name_count * sizeof(uint32_t));
        memcpy((void *)links.names, names->text.items, header.name_bytes);
    }
    for (uint32_t index = 0; index < header.link_count; index++) {
        enlsvg_link_record *record = (enlsvg_link_record *)&links.records[index];
        record->door = doors->link_doors[index];
        if (!write_record(job, source, meta, index, mesh, record))
            return false;
    }
    sections[ENLSVG_SECTION_LINKS] = (enlsvg_bytes){section, (size_t)bytes};
    return true;
}
