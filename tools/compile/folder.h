/* Finds the maps in a folder and those within it, among the other files of a game's assets. */
#ifndef ENLSVG_COMPILE_FOLDER_H
#define ENLSVG_COMPILE_FOLDER_H

#include "lib/os/files.h"
#include "tools/compile/settings.h"

/* Adds their paths, each of which starts with `folder`. Exits if it cannot be read, or has none. */
void folder_list_maps(const char *folder, const settings *wanted, os_names *maps);

#endif
