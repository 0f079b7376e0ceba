#include "lib/import/ogmo/level.h"

#include "lib/os/files.h"
#include "lib/os/paths.h"
#include "lib/os/text.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_FOLDERS_UP = 5 }; /* The editor's own default for how deep levels lie. */

const json_t *ogmo_find_definition(const json_t *project, const char *kind, const json_t *node)
{
    const json_t *all = json_object_get(project, kind);
    for (size_t i = 0; i < json_array_size(all); i++)
        if (strcmp(document_text(json_array_get(all, i), "exportID"),
                   document_text(node, "_eid")) == 0)
            return json_array_get(all, i);
    return NULL;
}

static bool try_file(ogmo_level *level, const ogmo_layer *layer, const char *up, const char *name)
{
    if (name[0] == '.' || !os_has_ending(name, ".ogmo"))
        return true;
    char *path = os_format("%s%s", up, name);
    if (!path)
        return import_out_of_memory(level->in);
    const json_t *project = document_load(level->in, level->root, layer->node, "project", path);
    free(path);
    if (ogmo_find_definition(project, "layers", layer->node))
        level->project = project;
    return project != NULL;
}

bool ogmo_seek_project(ogmo_level *level, const ogmo_layer *layer)
{
    static const char ups[3 * MAX_FOLDERS_UP + 1] = "../../../../../";
    const char *path = level->in->path;
    bool done = true;
    if (level->sought_project || level->in->options->stand_in_path)
        return true;
    level->sought_project = true;
    for (size_t count = 0; done && !level->project && count <= MAX_FOLDERS_UP; count++) {
        const char *up = ups + 3 * (MAX_FOLDERS_UP - count);
        char *folder = os_format("%.*s%s.", (int)os_folder_length(path), path, up);
        os_names names = {0};
        if (folder && os_list_folder(folder, &names))
            for (size_t i = 0; done && !level->project && i < names.count; i++)
                done = try_file(level, layer, up, names.items[i]);
        os_free_names(&names);
        free(folder);
    }
    return done;
}
