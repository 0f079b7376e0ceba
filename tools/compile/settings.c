#include "tools/compile/settings.h"

#include "lib/import/rules/rules.h"
#include "lib/os/files.h"
#include "lib/os/machine/machine.h"
#include "tools/common/output.h"
#include "tools/compile/c_array.h"
#include "tools/compile/console.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_JOBS = 1024, MAX_VALUE_RANGES = 4096, MAX_RULES = 64 };

static settings parsed = {
    .bake = {.struct_bytes = sizeof parsed.bake, .index_budget_bytes = UINT64_MAX}};

/* Values that need a second look before they go into `parsed`. */
static struct {
    cli_list layers, properties, values; /* Of the rule being read, like `shapes`. */
    bool shapes, shapes_or_cells;
    cli_list levels, door_layers, link_layers, keep_outs;
    const char *tile_size, *origin;
    int64_t threshold, jobs, depth;
    uint32_t channel, unknown, outlines;
    bool diggable;
} given = {.depth = INT64_MAX, .outlines = UINT32_MAX};

static void start_next_rule(void);

static const cli_option options[] = {
    {.help = "Output:"},
    {"--output", "FILE", "the baked file; - is standard output", .letter = 'o',
     .text = &parsed.output},
    {"--out-dir", "DIR", "bake each MAP, or folder of maps, to DIR/NAME.enlsvg",
     .text = &parsed.out_dir},
    {"--compress", "none|LEVEL", "none: query in place; or a zstd level, 1 to 22",
     .compression = &parsed.bake.compression},
    {"--emit-c", "NAME", "write C source that defines NAME[] and NAME_size",
     .text = &parsed.c_name},
    {"--depfile", "FILE", "list the files read, for Make, Ninja and CMake",
     .text = &parsed.depfile},
    {"--report", "FILE", "write statistics as JSON", .text = &parsed.report},
    {"--quiet", NULL, "print only warnings and errors", .letter = 'q', .flag = &parsed.quiet},
    {"--warnings-as-errors", NULL, "a map that gets a warning fails, and is not written",
     .flag = &parsed.warnings_as_errors},

    {.help = "Movement:"},
    {"--diagonal-gaps", "closed|open",
     "whether paths pass between walls that touch only\nby their corners (default: closed)",
     .choice = &parsed.bake.diagonal_gaps},
    {"--diggable", NULL, "keep what digging needs when an agent has a radius",
     .flag = &given.diggable},
    {"--doors", "FILE", "doors, as lines of NAME X Y W H, or NAME and WKT",
     .text = &parsed.import.doors_path},
    {"--door-layer", "NAME", "take a layer's objects or entities as doors",
     .list = &given.door_layers},
    {"--links", "FILE", "links, as lines of NAME X1 Y1 X2 Y2 COST [one-way]",
     .text = &parsed.import.links_path},
    {"--link-layer", "NAME", "take a layer's lines, references and warps as links",
     .list = &given.link_layers},

    {.help = "Agents and costs (flags before the first --agent are for all):"},
    {"--agent", "NAME", "begin an agent: a kind of unit, with its own flags\nfrom this list",
     .text = &agent_flags.name, .ends_group = agents_end_group},
    {"--agent-radius", "R", "the agent's half-width: in tiles, or as 6px or 0.2m",
     .text = &agent_flags.radius, .is_grouped = true},
    {"--agent-shape", "square|disc", "the body that has that radius (default: square)",
     .choice = &agent_flags.shape, .is_grouped = true},
    {"--deny-link", "NAME", "the agent takes no link of this name; repeatable",
     .list = &agent_flags.denied_links},
    {"--cost", "LIST",
     "make floor of letters, values or tile IDs, at a cost\nfor each unit of length: "
     "R=0.5,S=3,10-19=inf",
     .list = &agent_flags.costs},
    {"--cost-property", "NAME", "tiles, objects and features have their cost in this\nproperty",
     .text = &agent_flags.cost_property, .is_grouped = true},
    {"--cost-map", "FILE",
     "costs from a picture, a NumPy or CSV grid, or a Nav2\nspeed mask; without a MAP, it is the "
     "map",
     .text = &agent_flags.cost_map, .is_grouped = true},
    {"--blocked-cost", "N", "this cost means a wall; if it is over 1, so do all\ngreater ones",
     .text = &agent_flags.blocked_cost, .is_grouped = true},

    {.help = "What blocks:"},
    {"--layer", "NAME", "an editor's layer, or group/name; repeatable", .list = &given.layers},
    {"--property", "NAME[=VALUE]", "only tiles, objects and features with this property",
     .list = &given.properties},
    {"--shapes", NULL,
     "only Tiled tiles and tile objects with collision\nshapes, where those reach",
     .flag = &given.shapes},
    {"--shapes-or-cells", NULL,
     "a Tiled tile blocks by its collision shapes, or if it\nhas none, by its cell",
     .flag = &given.shapes_or_cells},
    {"--values", "LIST", "only these tiles or cells, such as 1,3,10-19", .list = &given.values},
    {"--or", NULL, "start another rule of the five flags above; what\nany rule picks, blocks",
     .action = start_next_rule},
    {"--outlines", "exact|tiles",
     "an editor's shapes: as they are drawn (the default),\nor rounded out to whole tiles",
     .choice = &given.outlines},
    {"--tiled-project", "FILE",
     "where classes have their defaults (default: the\nnearest .tiled-project at or above MAP)",
     .text = &parsed.import.tiled_project_path},
    {"--level", "NAME", "an LDtk level or world; repeat to join levels", .list = &given.levels},
    {"--all-levels", NULL, "all of an LDtk project's levels as one map",
     .flag = &parsed.import.all_levels},
    {"--depth", "N", "only the LDtk levels at this depth", .integer = &given.depth,
     .min = INT32_MIN, .max = INT32_MAX},
    {"--each-level", NULL, "each LDtk level to DIR/NAME_LEVEL.enlsvg", .flag = &parsed.each_level},
    {"--threshold", "N", "pixels darker than N of 255 block (default: 128)",
     .integer = &given.threshold, .min = 1, .max = 255},
    {"--channel", "auto|grey|alpha|red|green|blue",
     "the channel of a picture; with alpha, opaque blocks", .choice = &given.channel},
    {"--unknown", "blocked|free", "a ROS map's unknown space (default: blocked)",
     .choice = &given.unknown},
    {"--invert", NULL, "swap free and blocked; polygons become walls",
     .flag = &parsed.import.invert},
    {"--keep-out", "MAP", "also what blocks in a second map; repeatable", .list = &given.keep_outs},

    {.help = "The world's units (default: the source's own):"},
    {"--tile-size", "W[xH]", "the size of a tile (for polygons, by default, one\nof their units)",
     .text = &given.tile_size},
    {"--origin", "X,Y[,YAW]", "where tile (0, 0) starts, and a turn in radians",
     .text = &given.origin},
    {"--y-up", NULL, "y grows upward, from an origin at the bottom left",
     .flag = &parsed.import.y_up},

    {.help = "Effort:"},
    {"--graph", "auto|on|off", "auto: a graph, unless the map is too open for one",
     .choice = &parsed.bake.graph},
    {"--index", "auto|off|landmarks", "auto: hub labels, else landmarks, if they fit and pay",
     .choice = &parsed.bake.index},
    {"--index-budget", "BYTES", "the index's greatest size (default: 64M)",
     .bytes = &parsed.bake.index_budget_bytes},
    {"--max-memory", "BYTES",
     "refuse a map that needs more (default: 4G, or\n3/4 of the machine's memory if that is less)",
     .bytes = &parsed.bake.max_memory_bytes, .min = 1},
    {"--jobs", "N", "threads (default: one a core)", .letter = 'j', .integer = &given.jobs,
     .min = 1, .max = MAX_JOBS},
};

static const cli_command compile_command = {
    .name = PROGRAM,
    .usage = "MAP -o FILE [options]\nMAP... --out-dir DIR [options]",
    .about = "Bakes a map into a file that answers exactly shortest any-angle paths.\n"
             "MAP is Tiled, LDtk, Ogmo 3, ROS YAML, PNG, PBM, PGM, PPM, NumPy .npy, MovingAI,\n"
             "CSV, a text grid, or polygons as WKT, GeoJSON or .mesh. It is recognised by its\n"
             "content; - is standard input.",
    CLI_OPTIONS(options),
    .footer = "A map may be up to 32768 tiles a side. Sizes take K, M or G, in powers of 1024.\n"
              "Exit status: 0 on success, 1 for bad input or a failed write, 2 for bad usage."};

/* Returns how many numbers `text` has between its `separators`; 0 if it has anything else. */
static size_t to_numbers(const char *text, const char *separators, double *numbers, size_t capacity)
{
    for (size_t count = 0; count < capacity;) {
        const size_t length = strcspn(text, separators);
        if (!text_to_number(text_trim((text_span){text, length}), &numbers[count]) ||
            fabs(numbers[count]) > 1e12)
            break;
        count++;
        if (text[length] == '\0')
            return count;
        text += length + 1;
    }
    return 0;
}

static void parse_frame(void)
{
    double numbers[3] = {0};
    if (given.tile_size) {
        size_t count = to_numbers(given.tile_size, "xX,", numbers, 2);
        if (count == 0 || numbers[0] < 1e-9 || numbers[count - 1] < 1e-9)
            cli_bad_value("--tile-size", given.tile_size,
                          "one or two numbers from 1e-9 to 1e12, such as 16 or 32x16");
        parsed.import.tile_size = (enlsvg_point){numbers[0], numbers[count - 1]};
    }
    if (given.origin) {
        const size_t count = to_numbers(given.origin, ",", numbers, 3);
        if (count < 2)
            cli_bad_value("--origin", given.origin, "X,Y or X,Y,YAW, each from -1e12 to 1e12");
        parsed.import.origin = (enlsvg_point){numbers[0], numbers[1]};
        parsed.import.yaw = numbers[2];
        parsed.import.has_origin = true;
        parsed.import.has_yaw = count == 3;
    }
}

static void parse_values(const char *text, import_rule *rule)
{
    static import_range ranges[MAX_VALUE_RANGES];
    static size_t used;
    rule->values = rule->values ? rule->values : ranges + used;
    for (const char *rest = text;; rest++) {
        const text_span word = {rest, strcspn(rest, ",")};
        if (used == MAX_VALUE_RANGES || !rules_parse_range(text_trim(word), &ranges[used++]))
            cli_bad_value("--values", text,
                          "up to 4096 whole numbers and ranges, such as 1,3,10-19");
        rule->value_count++;
        rest += word.length;
        if (*rest == '\0')
            return;
    }
}

/* Makes a rule of the flags since the last --or. */
static void end_rule(bool another_follows)
{
    static import_rule later_rules[MAX_RULES - 1];
    static size_t later_count;
    import_rule *rule = later_count ? &later_rules[later_count - 1] : &parsed.import.rule;
    const cli_list properties = given.properties;
    *rule = (import_rule){.layers = {given.layers.items, given.layers.count},
                          .property = properties.count ? properties.items[0] : NULL,
                          .shapes = given.shapes,
                          .shapes_or_cells = given.shapes_or_cells};
    for (size_t i = 0; i < given.values.count; i++)
        parse_values(given.values.items[i], rule);
    if (properties.count > 1)
        cli_usage_error("--property is given twice; put --or between them for either to block");
    if (rule->shapes && rule->shapes_or_cells)
        cli_usage_error("give a rule either --shapes or --shapes-or-cells");

    const bool is_empty = !rule->layers.count && !rule->property && !rule->shapes && !rule->values;
    if (is_empty && (another_follows || later_count))
        cli_usage_error("--or needs --layer, --property, --shapes or --values on each side");
    if (another_follows && later_count == COUNT_OF(later_rules))
        cli_usage_error("--or joins up to %d rules", MAX_RULES);
    rule->next = another_follows ? &later_rules[later_count++] : NULL;

    free(given.properties.items);
    free(given.values.items);
    given.layers = given.properties = given.values = (cli_list){0};
    given.shapes = given.shapes_or_cells = false;
}

static void start_next_rule(void)
{
    end_rule(true);
}

static void check_combination(void)
{
    if (parsed.maps.count == 0)
        cli_usage_error("no MAP was given");
    if (!parsed.output == !parsed.out_dir)
        cli_usage_error("give either -o FILE or --out-dir DIR");
    if (parsed.output && parsed.maps.count > 1)
        cli_usage_error("-o takes one MAP, but '%s' is a second; --out-dir takes many",
                        parsed.maps.items[1]);
    if (given.levels.count && parsed.import.all_levels)
        cli_usage_error("give either --level or --all-levels");
    if (parsed.each_level && (parsed.output || parsed.import.all_levels))
        cli_usage_error("--each-level needs --out-dir, and not --all-levels");
    if (parsed.c_name && !c_array_is_name(parsed.c_name))
        cli_bad_value("--emit-c", parsed.c_name, "a name that C and C++ allow for a variable");

    const char *doors = parsed.import.doors_path, *links = parsed.import.links_path;
    size_t piped = doors && strcmp(doors, "-") == 0;
    piped += links && strcmp(links, "-") == 0;
    for (size_t i = 0; i < given.keep_outs.count; i++)
        piped += strcmp(given.keep_outs.items[i], "-") == 0;
    bool has_piped_costs = false;
    for (size_t i = 0; i < parsed.agents.count; i++) {
        const char *costs = parsed.agents.items[i].costs.map_path;
        has_piped_costs |= costs && strcmp(costs, "-") == 0;
    }
    piped += has_piped_costs && strcmp(parsed.maps.items[0], "-") != 0;
    if (piped > 1 || (piped && (parsed.out_dir || strcmp(parsed.maps.items[0], "-") == 0)))
        cli_usage_error("standard input can be read only once");
    if (parsed.output && output_is_standard(parsed.output) && parsed.depfile)
        cli_usage_error("--depfile needs an output that is a file");
    if (parsed.output && !parsed.c_name && output_is_terminal(parsed.output))
        cli_usage_error("a baked file is binary, and standard output is a terminal");
}

static cli_list expand_wildcards(cli_list words)
{
    os_names paths = {0};
    for (size_t i = 0; i < words.count; i++)
        if (!os_expand_wildcards(words.items[i], &paths))
            cli_fail("out of memory");
    free(words.items);
    return (cli_list){(const char **)paths.items, paths.count};
}

const settings *settings_parse(int argc, char **argv)
{
    parsed.bake.max_memory_bytes = enlsvg_default_memory_bytes();
    parsed.maps = expand_wildcards(cli_parse(&compile_command, argc, argv));
    parsed.agents = agents_finish();
    const char *cost_map = parsed.agents.items[0].costs.map_path;
    if (parsed.maps.count == 0 && cost_map)
        cli_append(&parsed.maps, cost_map);
    parse_frame();
    end_rule(false);
    check_combination();

    import_options *import = &parsed.import;
    import->has_depth = given.depth != INT64_MAX;
    import->depth = given.depth;
    import->levels = (import_names){given.levels.items, given.levels.count};
    import->keep_outs = (import_names){given.keep_outs.items, given.keep_outs.count};
    import->door_layers = (import_names){given.door_layers.items, given.door_layers.count};
    import->link_layers = (import_names){given.link_layers.items, given.link_layers.count};
    import->threshold = (uint32_t)given.threshold;
    import->channel = (import_channel)given.channel;
    if (given.outlines != UINT32_MAX)
        import->outlines = given.outlines ? IMPORT_OUTLINES_TILES : IMPORT_OUTLINES_EXACT;
    import->unknown_is_free = given.unknown != 0;
    import->max_memory_bytes = parsed.bake.max_memory_bytes;
    parsed.bake.diggable = given.diggable;
    parsed.jobs = given.jobs ? (uint32_t)given.jobs : enlsvg_count_cores();

    /* Here a budget of 0 means no index, and UINT64_MAX that none was given. To the baker, 0 means
     * the default. */
    uint64_t *budget = &parsed.bake.index_budget_bytes;
    parsed.bake.index = *budget == 0 ? ENLSVG_BAKE_INDEX_OFF : parsed.bake.index;
    *budget = *budget == UINT64_MAX ? 0 : *budget;
    return &parsed;
}
