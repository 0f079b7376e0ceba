#include "lib/import/scene/links.h"

#include "lib/import/scene/doors.h"
#include "lib/import/table/headings.h"
#include "lib/os/text.h"

bool links_add(importer *in, enlsvg_bake_link link, size_t line)
{
    import_map *map = in->map;
    const uint32_t count = map->source.link_count;
    if (count == ENLSVG_MAX_LINKS)
        return import_fail(in, ((import_place){line ? in->options->links_path : in->path, line}),
                           "the links are past the limit of %d", ENLSVG_MAX_LINKS);
    if (!import_grow(in, &map->link_lines, count, sizeof line) ||
        !import_grow(in, &map->source.links, count, sizeof link))
        return false;
    link.name = os_strdup(link.name);
    map->link_lines[count] = line;
    ((enlsvg_bake_link *)map->source.links)[map->source.link_count++] = link;
    return link.name || import_out_of_memory(in);
}

const char *links_cost_fault(const importer *in, double cost)
{
    if (cost < 0)
        return "is below 0";
    /* A coarser grid has a higher limit, which the baker checks. */
    return cost <= ENLSVG_MAX_LINK_COST || in->map->source.grid_step != 0
               ? NULL
               : "is past the limit of 100000 tiles";
}

bool links_means_cost(const char *name)
{
    return text_is(text_span_of(name), "cost");
}

bool links_means_one_way(const char *name)
{
    return table_is_spelt(text_span_of(name), LINK_ONE_WAY_HEADINGS);
}

bool links_means_two_way(const char *name)
{
    return table_is_spelt(text_span_of(name), LINK_TWO_WAY_HEADINGS);
}

bool links_to_number(const json_t *value, double *number)
{
    *number = json_number_value(value);
    return json_is_number(value) ||
           (json_is_string(value) &&
            text_to_number(text_trim(text_span_of(json_string_value(value))), number));
}

static bool to_flag(const json_t *value, uint32_t *flag)
{
    const text_span word = text_span_of(json_is_string(value) ? json_string_value(value) : "");
    *flag = json_is_true(value) || json_number_value(value) != 0 || text_is(word, "true");
    return *flag || json_is_false(value) || json_is_number(value) || text_is(word, "false");
}

static bool is_given(const json_t *value)
{
    return value && !json_is_null(value);
}

static bool take_direction(importer *in, const json_t *node, link_values values,
                           enlsvg_bake_link *link)
{
    uint32_t two_way;
    if (is_given(values.one_way) && !to_flag(values.one_way, &link->one_way))
        return document_fail(in, node, "'one_way' of the link '%s' must be true or false",
                             link->name);
    if (!is_given(values.two_way))
        return true;
    if (!to_flag(values.two_way, &two_way))
        return document_fail(in, node, "'two_way' of the link '%s' must be true or false",
                             link->name);
    if (is_given(values.one_way) && two_way == link->one_way)
        return document_fail(in, node, "'one_way' and 'two_way' of the link '%s' disagree",
                             link->name);
    link->one_way = !two_way;
    return true;
}

bool links_add_drawn(importer *in, const json_t *node, enlsvg_bake_link link, link_values values)
{
    const char *fault = NULL;
    if (!doors_check_name(in, node, "link", link.name))
        return false;
    if (!is_given(values.cost))
        import_note(in, "links without a 'cost' cost 0");
    else
        fault = links_to_number(values.cost, &link.cost) ? links_cost_fault(in, link.cost)
                                                         : "is not a number";
    if (fault)
        return document_fail(in, node, "the cost of the link '%s' %s", link.name, fault);
    return take_direction(in, node, values, &link) && links_add(in, link, 0);
}
