/* The flags that each agent has for itself: its body, its costs and its links. */
#ifndef ENLSVG_COMPILE_AGENTS_H
#define ENLSVG_COMPILE_AGENTS_H

#include "lib/import/import.h"
#include "tools/common/options.h"

typedef struct agent_settings {
    const char *name; /* NULL in a bake without --agent, which has this one alone. */
    bool has_radius;
    double radius;
    import_unit radius_unit;
    uint32_t shape;
    import_costs costs;
    import_names denied_links;
    size_t reads_as; /* The first agent with the very same cost flags, whose import it shares. */
} agent_settings;

typedef struct agent_list {
    const agent_settings *items;
    size_t count;
} agent_list;

/* The targets of the options: what was given since the last --agent. */
extern struct agent_flags {
    const char *name, *radius, *cost_property, *cost_map, *blocked_cost;
    uint32_t shape;
    cli_list costs, denied_links;
} agent_flags;

/* Call the first at each --agent, and the second after all options. Both exit on bad usage. */
void agents_end_group(void);
agent_list agents_finish(void);

#endif
