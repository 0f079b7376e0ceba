#include "lib/bake/doors/list.h"

#include "format/hash.h"

#include <string.h>

static uint16_t clip(int64_t tile, uint32_t tiles)
{
    return (uint16_t)(tile < 0 ? 0 : tile > tiles ? tiles : tile);
}

static enlsvg_door_area clip_rect(const enlsvg_meta *meta, const enlsvg_door_rect *rect,
                                  uint32_t door)
{
    const int64_t x = (int64_t)rect->x - meta->min_x, y = (int64_t)rect->y - meta->min_y;
    return (enlsvg_door_area){door, clip(x, meta->width), clip(y, meta->height),
                              clip(x + rect->width, meta->width),
                              clip(y + rect->height, meta->height)};
}

static bool overlaps(int64_t first, uint32_t count, uint32_t tiles)
{
    return count > 0 && first < tiles && first + count > 0;
}

static const char *name_of(const enlsvg_door_list *list, uint32_t door)
{
    const uint32_t with_areas = list->names.offsets.count;
    const enlsvg_name_list *names = door < with_areas ? &list->names : &list->link_names;
    return names->text.items + names->offsets.items[door < with_areas ? door : door - with_areas];
}

/* A new name joins `names`. Should two names have one hash, the later tries the next seed. */
static uint32_t number_of(enlsvg_job *job, enlsvg_door_list *list, enlsvg_table *table,
                          enlsvg_name_list *names, const char *name, uint32_t name_bytes)
{
    const uint32_t count = list->names.offsets.count + list->link_names.offsets.count;
    for (uint64_t seed = 0; enlsvg_job_ok(job); seed++) {
        const uint32_t door =
            enlsvg_find_or_add(job, table, enlsvg_hash(name, name_bytes, seed), count);
        if (door == count)
            break;
        if (strcmp(name_of(list, door), name) == 0)
            return door;
    }
    if (count == ENLSVG_MAX_DOORS)
        enlsvg_fail(job, ENLSVG_TOO_LARGE, "more than the limit of %d doors", ENLSVG_MAX_DOORS);
    ENLSVG_PUSH(job, &names->offsets, names->text.count);
    for (uint32_t index = 0; index <= name_bytes; index++)
        ENLSVG_PUSH(job, &names->text, name[index]);
    return count;
}

/* A door that is a shape may lie off the map, or in a wall: it then blocks nothing. */
static void list_shapes(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_door_list *list,
                        enlsvg_table *table)
{
    if (source->shape_count > 0)
        list->shape_doors = ENLSVG_NEW_NONES(job, source->shape_count);
    for (uint32_t index = 0; index < source->shape_count && enlsvg_job_ok(job); index++) {
        const char *name = source->shapes[index].door;
        if (name == NULL)
            continue;
        const size_t name_bytes = strlen(name);
        if (name_bytes == 0)
            enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "shape %u: its door's name is empty", index);
        else if (name_bytes > ENLSVG_MAX_DOOR_NAME)
            enlsvg_fail(job, ENLSVG_TOO_LARGE,
                        "shape %u: its door's name is past the limit of %d bytes", index,
                        ENLSVG_MAX_DOOR_NAME);
        else
            list->shape_doors[index] =
                number_of(job, list, table, &list->names, name, (uint32_t)name_bytes);
    }
}

static void list_links(enlsvg_job *job, const enlsvg_bake_source *source, enlsvg_door_list *list,
                       enlsvg_table *table)
{
    if (source->link_count > 0)
        list->link_doors = ENLSVG_NEW(job, source->link_count, uint32_t);
    for (uint32_t index = 0; index < source->link_count && enlsvg_job_ok(job); index++) {
        const char *name = source->links[index].name;
        list->link_doors[index] =
            number_of(job, list, table, &list->link_names, name, (uint32_t)strlen(name));
    }
}

bool enlsvg_list_doors(enlsvg_job *job, const enlsvg_bake_source *source, const enlsvg_meta *meta,
                       enlsvg_door_list *list)
{
    enlsvg_table table = {0};
    *list = (enlsvg_door_list){.rect_count = meta->cell_shift == 0 ? source->door_rect_count : 0};
    list->rects = ENLSVG_NEW(job, source->door_rect_count, enlsvg_door_area);
    for (uint32_t index = 0; index < source->door_rect_count && enlsvg_job_ok(job); index++) {
        const enlsvg_door_rect *rect = &source->door_rects[index];
        const int64_t x = (int64_t)rect->x - source->min_x, y = (int64_t)rect->y - source->min_y;
        const size_t name_bytes = rect->name == NULL ? 0 : strlen(rect->name);
        if (name_bytes == 0)
            return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT, "door rectangle %u has no name", index);
        if (name_bytes > ENLSVG_MAX_DOOR_NAME)
            return enlsvg_fail(job, ENLSVG_TOO_LARGE,
                               "door rectangle %u has a name past the limit of %d bytes", index,
                               ENLSVG_MAX_DOOR_NAME);
        if (!overlaps(x, rect->width, source->width) || !overlaps(y, rect->height, source->height))
            return enlsvg_fail(job, ENLSVG_BAD_ARGUMENT,
                               "door rectangle %u holds no tile of the map (door '%s')", index,
                               rect->name);
        list->rects[index] =
            clip_rect(meta, rect,
                      number_of(job, list, &table, &list->names, rect->name, (uint32_t)name_bytes));
    }
    list_shapes(job, source, list, &table);
    list_links(job, source, list, &table);
    enlsvg_release(job, table.entries);
    return enlsvg_job_ok(job);
}
