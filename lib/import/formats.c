#include "lib/import/formats.h"

#include "lib/import/foreign.h"
#include "lib/import/grid/grid.h"
#include "lib/import/image/image.h"
#include "lib/import/ldtk/ldtk.h"
#include "lib/import/ogmo/ogmo.h"
#include "lib/import/rules/rules.h"
#include "lib/import/tiled/tiled.h"
#include "lib/import/vector/vector.h"

/* The flags that a format has a use for. */
enum {
    TAKES_LAYERS = 1,
    TAKES_LEVELS = 2,
    TAKES_TILESETS = 4,
    TAKES_VALUES = 8,
    TAKES_CHANNELS = 16,
    TAKES_UNKNOWN = 32,
    TAKES_LINKS = 64,
    TAKES_PROPERTIES = 128,
    HOLDS_COSTS = 256 /* It can be a cost map. */
};

/* What a format is recognised by: the file's bytes, its decoded text, or its JSON or XML. */
typedef enum format_stage { BYTES, TEXT, TREE } format_stage;

typedef struct map_format {
    const char *name;
    format_stage stage;
    uint32_t flags;
    bool (*recognise)(const text_file *file);
    bool (*read)(importer *in, text_file *file);
    bool (*recognise_tree)(const json_t *root);
    bool (*read_tree)(importer *in, const json_t *root);
} map_format;

/* Within a stage, the first that recognises a file reads it. The grid is last. */
static const map_format formats[] = {
    {"png", BYTES, TAKES_CHANNELS | HOLDS_COSTS, png_recognise, .read = mask_read},
    {"netpbm", BYTES, TAKES_CHANNELS | HOLDS_COSTS, netpbm_recognise_raw, .read = mask_read},
    {"npy", BYTES, TAKES_VALUES | HOLDS_COSTS, npy_recognise, .read = npy_read},

    {"geojson", TREE, TAKES_PROPERTIES, .recognise_tree = geojson_recognise, geojson_read},
    {"ogmo", TREE, TAKES_LAYERS | TAKES_VALUES, .recognise_tree = ogmo_recognise, ogmo_read},
    {"tiled", TREE, TAKES_LAYERS | TAKES_TILESETS | TAKES_PROPERTIES | TAKES_VALUES | TAKES_LINKS,
     .recognise_tree = tiled_recognise, tiled_read},
    {"ldtk", TREE, TAKES_LAYERS | TAKES_LEVELS | TAKES_VALUES | TAKES_LINKS,
     .recognise_tree = ldtk_recognise, ldtk_read},

    {"movingai", TEXT, 0, movingai_recognise, .read = movingai_read},
    {"netpbm", TEXT, TAKES_CHANNELS | HOLDS_COSTS, netpbm_recognise_plain, .read = mask_read},
    {"ros", TEXT, TAKES_UNKNOWN | HOLDS_COSTS, ros_recognise, .read = ros_read},
    {"mesh", TEXT, 0, mesh_file_recognise, .read = mesh_file_read},
    {"wkt", TEXT, TAKES_PROPERTIES, wkt_file_recognise, .read = wkt_file_read},
    {"grid", TEXT, TAKES_VALUES | HOLDS_COSTS, grid_recognise, .read = grid_read},
};

static const map_format *find_format(format_stage stage, const text_file *file, const json_t *root)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (formats[i].stage == stage &&
            (stage == TREE ? formats[i].recognise_tree(root) : formats[i].recognise(file)))
            return &formats[i];
    return NULL;
}

/* False if the reading is to stop here. */
static bool adopt(importer *in, const map_format *format)
{
    const import_options *options = in->options;
    const import_rule any = rules_merged(&options->rule);
    const struct {
        const char *name;
        uint32_t group;
        bool given;
    } flags[] = {
        {"--layer", TAKES_LAYERS, any.layers.count > 0},
        {"--door-layer", TAKES_LAYERS, options->door_layers.count > 0},
        {"--link-layer", TAKES_LINKS, options->link_layers.count > 0},
        {"--level", TAKES_LEVELS, options->levels.count > 0},
        {"--all-levels", TAKES_LEVELS, options->all_levels},
        {"--depth", TAKES_LEVELS, options->has_depth},
        {"--tiled-project", TAKES_TILESETS, options->tiled_project_path != NULL},
        {"--property", TAKES_PROPERTIES, any.property != NULL},
        {"--shapes", TAKES_TILESETS, any.shapes},
        {"--shapes-or-cells", TAKES_TILESETS, any.shapes_or_cells},
        {"--values", TAKES_VALUES, any.value_count > 0},
        {"--threshold", TAKES_CHANNELS, options->threshold > 0},
        {"--channel", TAKES_CHANNELS, options->channel != IMPORT_CHANNEL_AUTO},
        {"--unknown", TAKES_UNKNOWN, options->unknown_is_free && !options->is_keep_out},
    };
    /* Only a warning, so that one command line can bake maps of several formats. */
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (flags[i].given && !(flags[i].group & format->flags))
            import_warn(in, "%s has no effect on a map in the format '%s'", flags[i].name,
                        format->name);
    in->map->format = format->name;
    if (options->is_cost_map && !(format->flags & HOLDS_COSTS))
        return import_fail_file(in,
                                "it is in the format '%s'; a cost map is a picture, a NumPy or CSV "
                                "grid, or the YAML of a speed mask",
                                format->name);
    return !in->lists_levels || (format->flags & TAKES_LEVELS);
}

static bool read_document(importer *in, text_file *file)
{
    const json_t *root = document_parse(in, in->path, file);
    if (!root || !foreign_check_tree(in, root))
        return false;
    in->map->has_own_frame = true;
    const map_format *format = find_format(TREE, file, root);
    if (!format)
        return foreign_refuse_unknown(
            in, "it parses, but holds no map of Tiled, LDtk, Ogmo or GeoJSON");
    return adopt(in, format) && format->read_tree(in, root);
}

bool formats_read(importer *in, text_file *file)
{
    const map_format *format = find_format(BYTES, file, NULL);
    if (format)
        return adopt(in, format) && format->read(in, file);
    if (!foreign_check_bytes(in, file) || !foreign_decode(in, file) ||
        !geojson_join_sequence(in, file))
        return false;
    if (!ros_recognise_braces(file)) {
        if (!foreign_check_text(in, file))
            return false;
        if (document_recognise(file))
            return read_document(in, file);
    }
    format = find_format(TEXT, file, NULL);
    /* With costs, a grid has letters and words of its own. */
    if (!format && (in->options->is_cost_map || in->options->costs.named_count))
        format = &formats[sizeof formats / sizeof *formats - 1];
    return format ? adopt(in, format) && format->read(in, file) : foreign_refuse_text(in, file);
}
