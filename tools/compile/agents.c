#include "tools/compile/agents.h"

#include "lib/import/reader/costs.h"
#include "lib/import/rules/rules.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COSTS = 4096, UNSET = 255 };

struct agent_flags agent_flags = {.shape = UNSET};

/* Until the first --agent, `shared` is the one being read. */
static agent_settings shared, agents[ENLSVG_MAX_AGENTS];
static size_t agent_count, first_with_shared_costs = SIZE_MAX;

/* Static, since they last until the program ends. */
static cli_list kept_blocks;

static void *allocate(size_t count, size_t item_bytes)
{
    void *block = cli_allocate(count, item_bytes);
    cli_append(&kept_blocks, block);
    return block;
}

static void parse_radius(const char *text, agent_settings *agent)
{
    text_span number = text_trim(text_span_of(text));
    const size_t length = number.length;
    while (number.length && isalpha((unsigned char)number.start[number.length - 1]))
        number.length--;
    const text_span suffix = {number.start + number.length, length - number.length};

    agent->radius_unit = text_is(suffix, "px")  ? IMPORT_UNIT_PIXELS
                         : text_is(suffix, "m") ? IMPORT_UNIT_METRES
                                                : IMPORT_UNIT_TILES;
    agent->has_radius = true;
    const bool in_tiles = agent->radius_unit == IMPORT_UNIT_TILES;
    if (!text_to_number(text_trim(number), &agent->radius) || agent->radius < 0 ||
        (in_tiles && (suffix.length || agent->radius > ENLSVG_MAX_AGENT_RADIUS)))
        cli_bad_value("--agent-radius", text,
                      "a number of tiles from 0 to 1024, or a length such as 6px or 0.2m");
}

static const char *copy_text(text_span text)
{
    return memcpy(allocate(text.length + 1, 1), text.start, text.length);
}

/* [LAYER/]KEY=COST. The key may be any one character, so each mark is sought from the end. */
static bool parse_cost(text_span item, import_cost *entry)
{
    size_t equals = item.length, slash;
    while (equals > 0 && item.start[--equals] != '=')
        continue;
    if (equals == 0)
        return false;
    for (slash = equals - 1; slash > 0 && item.start[slash - 1] != '/';)
        slash--;
    const text_span key = text_trim((text_span){item.start + slash, equals - slash});
    entry->layer = slash > 1 ? copy_text((text_span){item.start, slash - 1}) : NULL;
    entry->name = rules_parse_range(key, &entry->numbers) ? NULL : copy_text(key);
    return key.length > 0 &&
           costs_parse(text_trim((text_span){item.start + equals + 1, item.length - equals - 1}),
                       &entry->cost);
}

static void parse_costs(const char *text, import_costs *costs)
{
    size_t most = costs->named_count + 1;
    for (const char *c = text; *c; c++)
        most += *c == ',';
    if (most > MAX_COSTS)
        cli_usage_error("--cost takes up to %d entries for an agent", MAX_COSTS);
    import_cost *named = allocate(most, sizeof *named);
    if (costs->named_count)
        memcpy(named, costs->named, costs->named_count * sizeof *named);
    costs->named = named;
    for (const char *rest = text;; rest++) {
        const text_span item = {rest, strcspn(rest, ",")};
        if (!parse_cost(text_trim(item), &named[costs->named_count++]))
            cli_usage_error("--cost takes entries such as R=0.5,S=3,10-19=inf, and '%s' is none",
                            text_show(item).text);
        rest += item.length;
        if (*rest == '\0')
            return;
    }
}

/* Returns whether there were any. */
static bool take_cost_flags(import_costs *costs)
{
    const struct agent_flags *given = &agent_flags;
    for (size_t i = 0; i < given->costs.count; i++)
        parse_costs(given->costs.items[i], costs);
    costs->property = given->cost_property ? given->cost_property : costs->property;
    costs->map_path = given->cost_map ? given->cost_map : costs->map_path;
    costs->has_blocked |= given->blocked_cost != NULL;
    if (given->blocked_cost && !costs_parse(text_span_of(given->blocked_cost), &costs->blocked))
        cli_bad_value("--blocked-cost", given->blocked_cost, "a number");
    return given->costs.count || given->cost_property || given->cost_map || given->blocked_cost;
}

static void take_denied_links(import_names *names)
{
    const cli_list given = agent_flags.denied_links;
    const char **items = allocate(names->count + given.count + 1, sizeof *items);
    for (size_t i = 0; i < names->count + given.count; i++)
        items[i] = i < names->count ? names->items[i] : given.items[i - names->count];
    *names = (import_names){items, names->count + given.count};
}

/* A name stands in messages, and is typed again for every query. */
static void check_name(const char *name)
{
    bool is_plain = strlen(name) <= ENLSVG_MAX_AGENT_NAME;
    for (const char *c = name; *c; c++)
        is_plain &= !iscntrl((unsigned char)*c);
    if (!is_plain)
        cli_bad_value("--agent", text_show(text_span_of(name)).text,
                      "a name of up to 63 bytes, with no control character");
    for (size_t i = 0; i < agent_count; i++)
        if (strcmp(agents[i].name, name) == 0)
            cli_usage_error("two agents are named '%s'", name);
    if (agent_count == ENLSVG_MAX_AGENTS)
        cli_usage_error("a file has up to %d agents", ENLSVG_MAX_AGENTS);
}

void agents_end_group(void)
{
    agent_settings agent = shared;
    agent.name = agent_flags.name;
    if (agent_flags.radius)
        parse_radius(agent_flags.radius, &agent);
    agent.shape = agent_flags.shape != UNSET ? agent_flags.shape : agent.shape;
    take_denied_links(&agent.denied_links);
    const bool has_own_costs = take_cost_flags(&agent.costs);
    if (agent.name) {
        check_name(agent.name);
        if (!has_own_costs && first_with_shared_costs == SIZE_MAX)
            first_with_shared_costs = agent_count;
        agent.reads_as = has_own_costs ? agent_count : first_with_shared_costs;
    }
    *(agent.name ? &agents[agent_count++] : &shared) = agent;
    free(agent_flags.costs.items);
    free(agent_flags.denied_links.items);
    agent_flags = (struct agent_flags){.shape = UNSET};
}

static void check_costs(const import_costs *costs)
{
    for (size_t i = 0; i < costs->named_count; i++) {
        const import_cost *entry = &costs->named[i];
        double cost = entry->cost;
        char key[32], number[32];
        snprintf(key, sizeof key, "%" PRId64, entry->numbers.first);
        snprintf(number, sizeof number, "%.9g", cost);
        if (!costs_allow(costs, &cost))
            cli_usage_error("--cost: the cost of '%s' is %s", entry->name ? entry->name : key,
                            costs_refuse(text_span_of(number)).text);
    }
}

agent_list agents_finish(void)
{
    agents_end_group();
    if (agent_count == 0 && shared.denied_links.count)
        cli_usage_error("--deny-link needs --agent NAME");
    if (agent_count == 0)
        agents[agent_count++] = shared;
    bool any_are_named = false, any_has_property = false, any_has_map = false;
    for (const agent_settings *agent = agents; agent < agents + agent_count; agent++) {
        check_costs(&agent->costs);
        any_are_named |= agent->costs.named_count > 0;
        any_has_property |= agent->costs.property != NULL;
        any_has_map |= agent->costs.map_path != NULL;
    }
    for (agent_settings *agent = agents; agent < agents + agent_count; agent++) {
        if (agent->costs.has_blocked && !any_are_named && !any_has_property && !any_has_map)
            cli_usage_error("--blocked-cost needs --cost, --cost-property or --cost-map");
        agent->costs.any_are_named = any_are_named;
        agent->costs.any_has_property = any_has_property;
    }
    return (agent_list){agents, agent_count};
}
