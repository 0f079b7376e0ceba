#include "lib/import/scene/doors.h"

#include "lib/import/scene/shape_list.h"
#include "lib/import/table/fields.h"
#include "lib/os/text.h"

#include <string.h>

enum { MAX_DOOR_RECTS = 1 << 20 };

const char *doors_name_fault(const char *name)
{
    if (strlen(name) > ENLSVG_MAX_DOOR_NAME)
        return "is longer than 255 bytes";
    for (const char *c = name; *c; c += text_character_bytes(c)) {
        if (text_character_bytes(c) == 0)
            return "is not UTF-8; save the file as Unicode";
        if ((unsigned char)*c < ' ' || *c == '\x7F')
            return "holds a control character";
        if (*c == ',')
            return "holds a comma, which separates the names of --closed";
    }
    return NULL;
}

bool doors_check_name(importer *in, const json_t *node, const char *noun, const char *name)
{
    const char *fault = doors_name_fault(name);
    return !fault || document_fail(in, node, "the %s's name '%s' %s", noun,
                                   text_show(text_span_of(name)).text, fault);
}

/* U+0300 to U+036F, and Japanese voicing marks. */
void doors_check_accents(importer *in, const char *name)
{
    uint32_t code = 0;
    for (size_t length; *name && (length = text_read_character(name, &code)); name += length)
        if ((code >= 0x300 && code <= 0x36F) || code == 0x3099 || code == 0x309A)
            break;
    if (*name)
        import_warn(
            in, "a door's or a link's name has an accent as a character of its own, so it will not "
                "match the same name as it is usually typed; save the file in Unicode's form NFC");
}

bool doors_take_name(importer *in, import_place place, text_span given,
                     char name[ENLSVG_MAX_DOOR_NAME + 2])
{
    table_copy_field(given, name, ENLSVG_MAX_DOOR_NAME + 2);
    const char *fault = given.length == 0             ? "is empty"
                        : table_is_error_value(given) ? "is a spreadsheet's error"
                                                      : doors_name_fault(name);
    if (!fault)
        doors_check_accents(in, name);
    return !fault || import_fail(in, place, "the name '%s' %s", text_show(given).text, fault);
}

bool doors_add(importer *in, enlsvg_door_rect rect)
{
    enlsvg_bake_source *source = &in->map->source;
    const uint32_t count = source->door_rect_count;

    /* Shapes arrive a row at a time, and in parts that overlap. */
    enlsvg_door_rect *last = count ? &in->doors[count - 1] : NULL;
    if (last && last->x == rect.x && last->width == rect.width && rect.y >= last->y &&
        rect.y <= last->y + (int32_t)last->height && strcmp(last->name, rect.name) == 0) {
        const uint32_t height = (uint32_t)(rect.y - last->y) + rect.height;
        last->height = height > last->height ? height : last->height;
        return true;
    }
    if (count == MAX_DOOR_RECTS)
        return import_fail_file(in, "the doors are past the limit of %d rectangles",
                                MAX_DOOR_RECTS);

    if (!IMPORT_PUSH(in, in->doors, source->door_rect_count, rect))
        return false;
    source->door_rects = in->doors;
    in->doors[count].name = os_strdup(rect.name);
    return in->doors[count].name || import_out_of_memory(in);
}

static bool has_free_tile(const enlsvg_bake_source *source, const enlsvg_door_rect *rect)
{
    const uint8_t *row = source->tiles + (size_t)(rect->y - source->min_y) * source->width +
                         (rect->x - source->min_x);
    for (size_t y = 0; y < rect->height; y++)
        if (memchr(row + y * source->width, TILE_FREE, rect->width))
            return true;
    return false;
}

void doors_check(importer *in)
{
    const enlsvg_bake_source *source = &in->map->source;
    if (!source->tiles || shape_list_has_floor(&in->map->shapes))
        return;
    for (uint32_t i = 0; i < source->door_rect_count;) {
        const char *name = in->doors[i].name;
        bool opens = false;
        for (; i < source->door_rect_count && strcmp(in->doors[i].name, name) == 0; i++)
            opens = opens || has_free_tile(source, &in->doors[i]);
        if (!opens)
            import_warn(in, "the door '%s' lies on blocked tiles, which opening it does not free",
                        name);
    }
}
