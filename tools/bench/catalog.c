#include "tools/bench/catalog.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "lib/import/import.h"
#include "lib/os/files.h"
#include "lib/os/paths.h"
#include "lib/os/text.h"
#include "tools/bench/families.h"

static const struct recipe {
    catalog_size size;
    const char *family;
    grid (*generate)(int32_t side, int32_t parameter);
    int32_t side, parameter;
} recipes[] = {
    {CATALOG_QUICK, "game", family_game, 160, 1},
    {CATALOG_QUICK, "forest3", family_forest, 48, 30},
    {CATALOG_QUICK, "cave30", family_cave, 200, 30},
    {CATALOG_QUICK, "upscaled", family_upscaled, 256, 2},
    {CATALOG_QUICK, "tiled", family_tiled, 240, 2},
    {CATALOG_QUICK, "noise30", family_noise, 48, 30},

    {CATALOG_USUAL, "game", family_game, 512, 1},
    {CATALOG_USUAL, "forest0.2", family_forest, 512, 2},
    {CATALOG_USUAL, "forest1", family_forest, 512, 10},
    {CATALOG_USUAL, "forest3", family_forest, 512, 30},
    {CATALOG_USUAL, "forest5", family_forest, 512, 50},
    {CATALOG_USUAL, "cave30", family_cave, 2000, 30},
    {CATALOG_USUAL, "cave45", family_cave, 2000, 45},
    {CATALOG_USUAL, "upscaled", family_upscaled, 2048, 4},
    {CATALOG_USUAL, "tiled", family_tiled, 2048, 4},

    {CATALOG_LARGE, "cave30", family_cave, 4000, 30},
    {CATALOG_LARGE, "cave30", family_cave, 6000, 30},
    {CATALOG_LARGE, "cave45", family_cave, 4000, 45},
    {CATALOG_LARGE, "cave45", family_cave, 6000, 45},
    {CATALOG_LARGE, "upscaled", family_upscaled, 4096, 8},
    {CATALOG_LARGE, "upscaled", family_upscaled, 6144, 12},
    {CATALOG_LARGE, "tiled", family_tiled, 4096, 8},
    {CATALOG_LARGE, "tiled", family_tiled, 6144, 12},
    /* Two tiles in five make a corner, so this one already has more than any other. */
    {CATALOG_LARGE, "noise30", family_noise, 2000, 30},

    {CATALOG_HUGE, "cave30", family_cave, 10000, 30},
    /* Its bake needs over 2 GiB. At 4,000 a side, noise has more points than a mesh may. */
    {CATALOG_HUGE, "noise30", family_noise, 3000, 30},
};

static void add(catalog *c, catalog_entry entry)
{
    c->entries = cli_make_room(c->entries, c->count, &c->capacity, sizeof entry);
    c->entries[c->count++] = entry;
}

void catalog_add_generated(catalog *c, catalog_size size)
{
    for (const struct recipe *r = recipes; r < recipes + COUNT_OF(recipes); r++) {
        if (r->size != size)
            continue;
        char *name = cli_must(os_format("%s-%d", r->family, r->side));
        add(c, (catalog_entry){name, NULL, r->generate, r->side, r->parameter});
    }
}

static const char map_ending[] = ".map";

void catalog_add_folder(catalog *c, const char *folder)
{
    os_names files = {0};
    if (!os_list_folder(folder, &files))
        cli_fail("%s: %s", folder, strerror(errno));
    const size_t count_before = c->count;
    for (size_t i = 0; i < files.count; i++) {
        const char *file_name = files.items[i];
        if (file_name[0] == '.' || !os_has_ending(file_name, map_ending))
            continue;
        const int stem_length = (int)(strlen(file_name) - strlen(map_ending));
        add(c, (catalog_entry){.name = cli_must(os_format("%.*s", stem_length, file_name)),
                               .path = cli_must(os_format("%s/%s", folder, file_name))});
    }
    os_free_names(&files);
    if (c->count == count_before)
        cli_fail("%s: there is no .map file in it", folder);
}

grid catalog_load(const catalog_entry *entry)
{
    if (!entry->path)
        return entry->generate(entry->side, entry->parameter);
    import_map map;
    if (!import_file(entry->path, NULL, &map))
        cli_fail("%s", map.error);
    grid g = grid_new((int32_t)map.source.width, (int32_t)map.source.height);
    memcpy(g.tiles, map.source.tiles, grid_tile_count(&g));
    import_free(&map);
    return g;
}
