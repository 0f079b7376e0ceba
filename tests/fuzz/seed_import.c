/* Writes fuzz_import's seeds: the test maps, each joined to a file that it names. */
#include "lib/import/text/text.h"
#include "tests/fuzz/fuzz_import.h"

#include <stdio.h>
#include <stdlib.h>

static bool append(FILE *seed, const char *name)
{
    char path[256];
    text_file file;
    snprintf(path, sizeof path, "tests/import/maps/%s", name);
    if (!text_read_bytes(path, UINT32_MAX, &file))
        return false;
    fwrite(file.bytes, 1, file.size, seed);
    free(file.bytes);
    return true;
}

int main(int argc, char **argv)
{
    static const char *const pairs[][2] = {
        {"room.tmx", "tiles/stone.tsj"},    {"room.tmj", "tiles/stone.tsx"},
        {"room.yaml", "room.pgm"},          {"room.yaml", "room.png"},
        {"room.ldtk", "levels/Room.ldtkl"}, {"room.txt", "room.doors"},
        {"levels/room.json", "room.ogmo"},  {"room.npy", "room.doors"},
        {"room.tmj", "room.txt"},           {"hall.wkt", "hall.doors"},
        {"room.txt", "hall.wkt"},           {"hall.geojson", "room.txt"},
        {"room.txt", "room.links"},         {"portals.tmx", "room.links"},
        {"depths.ldtk", "room.links"}};
    for (size_t i = 0; argc == 2 && i < sizeof pairs / sizeof *pairs; i++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/pair-%zu", argv[1], i);
        FILE *seed = fopen(path, "wb");
        bool done = seed && append(seed, pairs[i][0]) && fputs(SECOND_FILE_MARK, seed) >= 0 &&
                    append(seed, pairs[i][1]);
        if (!seed || fclose(seed) != 0 || !done) {
            perror(path);
            return 1;
        }
    }
    return argc != 2;
}
