#include "tools/compile/folder.h"

#include "lib/os/paths.h"
#include "lib/os/text.h"
#include "tools/common/output.h"
#include "tools/compile/console.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* What a file's ending says of it. */
typedef enum promise {
    NO_MAP,
    MAP,          /* Even if it is broken, so that its fault is reported. */
    MAP_IF_KNOWN, /* Tilesets, settings and notes end so too. */
    PICTURE /* Beside an editor's or a robot's map it is a tileset, or that map's own image. */
} promise;

static promise promise_of(const char *path)
{
    static const char *const endings[][9] = {
        [MAP] = {".tmx", ".tmj", ".ldtk", ".geojson", ".geojsonl", ".wkt", ".mesh", ".map", ".npy"},
        [MAP_IF_KNOWN] = {".json", ".xml", ".yaml", ".yml", ".txt", ".csv", ".tsv"},
        [PICTURE] = {".png", ".pbm", ".pgm", ".ppm"}};
    for (size_t kind = MAP; kind < COUNT_OF(endings); kind++)
        for (size_t i = 0; i < COUNT_OF(*endings) && endings[kind][i]; i++)
            if (os_has_ending(path, endings[kind][i]))
                return (promise)kind;
    return NO_MAP;
}

static void add(os_names *names, char *path)
{
    if (!os_add_name(names, path))
        cli_fail("out of memory");
}

/* A link may lead back to a folder that is listed already. */
static bool is_listed(const os_names *folders, const os_file_facts *facts)
{
    os_file_facts other;
    for (size_t i = 0; i < folders->count; i++)
        if (os_examine(folders->items[i], &other) && other.disk == facts->disk &&
            other.number == facts->number)
            return true;
    return false;
}

/* Hidden files and folders are left out. */
static void list_files(const char *top, os_names *files)
{
    os_names folders = {0};
    add(&folders, os_strdup(top));
    for (size_t next = 0; next < folders.count; next++) {
        const char *folder = folders.items[next];
        os_names names = {0};
        if (!os_list_folder(folder, &names))
            cli_fail("%s: %s", folder, os_error_text(errno));
        for (size_t i = 0; i < names.count; i++) {
            char *path = cli_must(
                os_format("%s%s%s", folder, *os_file_name(folder) ? "/" : "", names.items[i]));
            os_file_facts facts;
            if (names.items[i][0] != '.' && os_examine(path, &facts) &&
                facts.kind != OS_PIPE_OR_DEVICE &&
                (facts.kind == OS_REGULAR_FILE || !is_listed(&folders, &facts)))
                add(facts.kind == OS_FOLDER ? &folders : files, path);
            else
                free(path);
        }
        os_free_names(&names);
    }
    os_free_names(&folders);
    os_sort_names(files, 0);
}

static bool is_named_by_a_flag(const char *path, const settings *wanted)
{
    const import_options *import = &wanted->import;
    const char *const tables[] = {import->doors_path, import->links_path};
    bool is_named = false;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        is_named |= tables[i] && output_same_file(tables[i], path);
    for (size_t i = 0; i < import->keep_outs.count; i++)
        is_named |= output_same_file(import->keep_outs.items[i], path);
    for (size_t i = 0; i < wanted->agents.count; i++) {
        const char *costs = wanted->agents.items[i].costs.map_path;
        is_named |= costs && output_same_file(costs, path);
    }
    return is_named;
}

/* NULL for a file in no format that is read. */
static const char *format_of(const char *path, const settings *wanted)
{
    import_map map = {0};
    import_list_levels(path, &wanted->import, &map);
    const char *format = map.format;
    import_free(&map);
    return format;
}

static bool has_pictures_of_its_own(const char *format)
{
    return format && strstr("tiled ldtk ogmo ros", format);
}

void folder_list_maps(const char *folder, const settings *wanted, os_names *maps)
{
    os_names files = {0}, pictures = {0};
    const size_t first = maps->count;
    bool are_pictures_maps = true;
    list_files(folder, &files);
    for (size_t i = 0; i < files.count; i++) {
        const char *path = files.items[i];
        const promise kind = promise_of(path);
        if (kind == NO_MAP || is_named_by_a_flag(path, wanted))
            continue;
        const char *format = kind != PICTURE ? format_of(path, wanted) : NULL;
        are_pictures_maps &= !has_pictures_of_its_own(format);
        if (kind != MAP_IF_KNOWN || format)
            add(kind == PICTURE ? &pictures : maps, os_strdup(path));
        else if (!wanted->quiet)
            console_print("%s: note: passed over, as it is no map", path);
    }
    for (size_t i = 0; are_pictures_maps && i < pictures.count; i++)
        add(maps, os_strdup(pictures.items[i]));
    if (!are_pictures_maps && pictures.count > 0 && !wanted->quiet)
        console_print("%s: note: its pictures are taken to belong to its maps; name one to bake it",
                      folder);
    os_free_names(&files);
    os_free_names(&pictures);
    if (maps->count == first)
        cli_fail("%s: the folder holds no map", folder);
}
