#include "lib/import/foreign.h"

#include "format/layout.h"
#include "lib/import/image/image.h"

#include <string.h>

#define FORMATS                                                                                    \
    "maps are Tiled, LDtk, Ogmo 3, ROS, PNG, PBM, PGM, PPM, NumPy .npy, MovingAI, WKT, "           \
    "GeoJSON, .mesh, CSV or text"
#define GODOT_ADVICE                                                                               \
    "which only Godot reads; bake it there with the Godot add-on, by its node EnlsvgRegion2D or "  \
    "its script addons/enlsvg/bake.gd"
#define RPG_MAKER_ADVICE                                                                           \
    "which is not read, as its tileset and events say what can be passed; have a script write "    \
    "each tile's passability as CSV, and bake that"

static bool refuse(importer *in, const char *what, const char *advice)
{
    return import_fail_file(in, "this is %s, %s", what, advice);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

bool foreign_check_bytes(importer *in, const text_file *file)
{
    const char *bytes = file->bytes, *other = image_foreign_format(file);
    if (starts_with(bytes, ENLSVG_MAGIC))
        return import_fail_file(
            in, "the file is already baked; 'enlsvg repack' changes its compression");
    if (starts_with(bytes, "RSRC") || starts_with(bytes, "RSCC"))
        return refuse(in, "a binary Godot scene or resource", GODOT_ADVICE);
    if (starts_with(bytes, "\x04\x08o:\x0DRPG::Map") || starts_with(bytes, "\x0ALcfMapUnit"))
        return refuse(in, "an RPG Maker map", RPG_MAKER_ADVICE);

    /* A ZIP archive has its first member's name at byte 30. */
    if (starts_with(bytes, "PK\x03\x04") && file->size > 30 && strstr(bytes + 30, ".npy"))
        return refuse(in, "a NumPy .npz archive", "which is not read; save one array with np.save");
    return !other || import_fail_file(in, "the file is %s; " FORMATS, other);
}

static bool check_xml(importer *in, const char *text)
{
    while ((text = strchr(text, '<')) && (text[1] == '?' || text[1] == '!')) {
        text = strstr(text, starts_with(text, "<!--") ? "-->" : ">");
        if (!text)
            return true;
    }
    const text_span name = {text ? text + 1 : "", text ? strcspn(text + 1, " \t\r\n/>") : 0};
    if (!name.start[name.length] || text_is(name, "map") || text_is(name, "tileset") ||
        text_is(name, "template"))
        return true;
    if (text_is(name, "level"))
        return refuse(in, "an Ogmo 2 level", "which is not read; save it again with Ogmo 3");
    return import_fail_file(in, "the file is in no known format: it starts with <%s>; " FORMATS,
                            text_show(name).text);
}

/* JSON with a fault in its first key is still JSON, if it has a map's keys further on. */
static bool check_brackets(importer *in, const char *text)
{
    const char next = text[1 + strspn(text + 1, " \t\r\n")];
    if (text[0] == '[')
        return foreign_refuse_unknown(in, next == '[' ? "write its rows as CSV, without brackets"
                                                      : "no map starts with '['");
    return !next || next == '"' || next == '}' || strstr(text, "\"layer") ||
           strstr(text, "\"levels") || foreign_refuse_unknown(in, "it has braces, but is not JSON");
}

bool foreign_check_text(importer *in, const text_file *file)
{
    text_lines lines = text_lines_of(file);
    text_span line;
    do {
        if (!text_next_filled_line(&lines, &line))
            return true;
    } while (line.start[0] == ';');

    if (starts_with(line.start, "[gd_scene"))
        return refuse(in, "a Godot scene", GODOT_ADVICE);
    if (starts_with(line.start, "[gd_resource"))
        return refuse(in, "a Godot resource", GODOT_ADVICE);
    if (starts_with(line.start, "%YAML") && strstr(line.start, "tag:unity3d.com"))
        return refuse(in, "a Unity scene or asset",
                      "which is not read; have a script write its Tilemap's colliding cells as CSV "
                      "or a PNG, and bake that");
    if (line.start[0] == '<')
        return check_xml(in, line.start);
    return (line.start[0] != '[' && line.start[0] != '{') || check_brackets(in, line.start);
}

static bool has_array(const json_t *root, const char *key)
{
    return json_is_array(json_object_get(root, key));
}

static bool refuse_world(importer *in, const json_t *maps)
{
    (void)refuse(in, "a Tiled world",
                 "which only places maps; bake each of them, as in 'enlsvg-compile MAP... "
                 "--out-dir DIR', or place one with --origin X,Y");
    for (size_t i = 0; i < json_array_size(maps); i++) {
        const json_t *map = json_array_get(maps, i);
        import_add_choice(in, "%s  (at %g,%g)",
                          text_show(text_span_of(document_text(map, "fileName"))).text,
                          json_number_value(json_object_get(map, "x")),
                          json_number_value(json_object_get(map, "y")));
    }
    return false;
}

bool foreign_check_tree(importer *in, const json_t *root)
{
    const json_t *maps = json_object_get(root, "maps"), *list = json_object_get(root, "patterns");
    if (strcmp(document_text(root, "type"), "world") == 0 ||
        json_object_get(json_array_get(maps, 0), "fileName") ||
        json_object_get(json_array_get(list, 0), "regexp"))
        return refuse_world(in, maps);
    if (has_array(root, "folders") || has_array(root, "propertyTypes"))
        return refuse(in, "a Tiled project", "which holds no map; bake one of its maps");
    if (has_array(root, "levelPaths"))
        return refuse(in, "an Ogmo project", "which holds no level; bake one of its .json levels");
    if (json_object_get(root, "tilesetId") && has_array(root, "data"))
        return refuse(in, "an RPG Maker map", RPG_MAKER_ADVICE);
    return true;
}

bool foreign_refuse_unknown(importer *in, const char *detail)
{
    return import_fail_file(in, "the file is in no known format: %s; " FORMATS, detail);
}

bool foreign_refuse_text(importer *in, const text_file *file)
{
    text_lines lines = text_lines_of(file);
    text_span first = text_span_of("");
    text_next_filled_line(&lines, &first);
    return import_fail(in, import_line(in, lines.number),
                       "the file is in no known format: it starts with '%s'; " FORMATS,
                       text_show(first).text);
}

bool foreign_decode(importer *in, text_file *file)
{
    if (import_decode(in, in->path, file))
        return true;
    import_add_choice(in, "nor is it in a known binary format; " FORMATS);
    return false;
}
