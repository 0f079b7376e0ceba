/* Turns Tiled's XML (maps, tilesets, templates and object types) into the tree that its JSON would
 * give, keeping only what bears on walls and doors. The root gets its element's name as its "type".
 */
#include "lib/import/reader/tmx.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 128, PARSE_STEP_BYTES = 1 << 20, NODE_BYTES = 400, ATTRIBUTE_BYTES = 160 };

typedef enum placement {
    APPEND, /* A new node in the parent's array `key`. */
    SET,    /* A new node that is the parent's `key`. */
    MERGE,  /* The attributes go to the parent. */
    POINTS, /* The parent's `key` is the array that the attribute "points" spells. */
    IMAGE,  /* Its size goes to the parent. */
    CELL    /* One more number in the text being gathered. */
} placement;

typedef struct rule {
    const char *parent, *element; /* A group has the children of a map. NULL is any. */
    placement placement;
    const char *key;
    const char *type;     /* The new node's "type". */
    const char *text_key; /* Where the element's text goes. */
} rule;

static const rule rules[] = {
    {"map", "tileset", APPEND, "tilesets", NULL, NULL},
    {"map", "layer", APPEND, "layers", "tilelayer", NULL},
    {"map", "objectgroup", APPEND, "layers", "objectgroup", NULL},
    {"map", "group", APPEND, "layers", "group", NULL},
    {"map", "imagelayer", APPEND, "layers", "imagelayer", NULL},
    {"layer", "data", MERGE, NULL, NULL, "data"},
    {"data", "chunk", APPEND, "chunks", NULL, "data"},
    {"data", "tile", CELL, NULL, NULL, NULL},
    {"chunk", "tile", CELL, NULL, NULL, NULL},
    {"tileset", "tile", APPEND, "tiles", NULL, NULL},
    {"tileset", "tileoffset", SET, "tileoffset", NULL, NULL},
    {"tileset", "grid", SET, "grid", NULL, NULL},
    {"tile", "objectgroup", SET, "objectgroup", NULL, NULL},
    {"tile", "image", IMAGE, NULL, NULL, NULL},
    {"objectgroup", "object", APPEND, "objects", NULL, NULL},
    {"object", "ellipse", SET, "ellipse", NULL, NULL},
    {"object", "capsule", SET, "capsule", NULL, NULL},
    {"object", "point", SET, "point", NULL, NULL},
    {"object", "text", SET, "text", NULL, NULL},
    {"object", "polyline", POINTS, "polyline", NULL, NULL},
    {"object", "polygon", POINTS, "polygon", NULL, NULL},
    {NULL, "properties", MERGE, NULL, NULL, NULL},
    {"property", "item", APPEND, "items", NULL, "value"},
    {"properties", "property", APPEND, "properties", NULL, "value"},
    {"objecttypes", "objecttype", APPEND, "types", NULL, NULL},
    {"objecttype", "property", APPEND, "properties", NULL, "value"},
    {"template", "tileset", SET, "tileset", NULL, NULL},
    {"template", "object", SET, "object", NULL, NULL},
};

typedef struct open_element {
    const char *name, *text_key;
    json_t *node;
} open_element;

typedef struct tmx {
    importer *in;
    const char *path;
    XML_Parser parser;
    size_t skipped_lines;
    bool failed;

    json_t *root;
    open_element open[MAX_DEPTH];
    size_t depth, ignored_depth;

    char *text;
    size_t text_length, text_capacity;
    bool text_is_cells;
} tmx;

static import_place here(const tmx *reader)
{
    return (import_place){reader->path,
                          reader->skipped_lines + XML_GetCurrentLineNumber(reader->parser)};
}

static void stop_unless(tmx *reader, bool done)
{
    if (done)
        return;
    (void)import_out_of_memory(reader->in); /* Unless there is a better reason already. */
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

static bool gather(tmx *reader, const char *text, size_t length)
{
    if (length >= reader->text_capacity - reader->text_length) {
        const size_t capacity = 2 * (reader->text_length + length) + 64;
        char *grown = realloc(reader->text, capacity);
        if (!grown)
            return false;
        reader->text = grown;
        reader->text_capacity = capacity;
    }
    memcpy(reader->text + reader->text_length, text, length);
    reader->text_length += length;
    return true;
}

static const char *attribute(const char **attributes, const char *name, const char *fallback)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0)
            return attributes[1];
    return fallback;
}

static bool gather_cell(tmx *reader, const char **attributes)
{
    const text_span gid = text_span_of(attribute(attributes, "gid", "0"));
    if (gid.length == 0 || strspn(gid.start, "0123456789") != gid.length)
        return import_fail(reader->in, here(reader), "'gid' is '%s', not a tile's number",
                           text_show(gid).text);
    if (!reader->text_is_cells)
        reader->text_length = 0;
    reader->text_is_cells = true;
    return gather(reader, gid.start, gid.length) && gather(reader, ",", 1);
}

static bool set_points(tmx *reader, json_t *node, const char *key, const char **attributes)
{
    json_t *points = json_array();
    if (json_object_set_new(node, key, points) != 0)
        return false;
    text_span rest = text_span_of(attribute(attributes, "points", ""));
    for (text_span pair = text_take_word(&rest); pair.length; pair = text_take_word(&rest)) {
        const char *comma = memchr(pair.start, ',', pair.length);
        const size_t split = comma ? (size_t)(comma - pair.start) : 0;
        double x, y;
        if (!comma || !text_to_number((text_span){pair.start, split}, &x) ||
            !text_to_number((text_span){comma + 1, pair.length - split - 1}, &y))
            return import_fail(reader->in, here(reader), "the %s's point '%s' is not X,Y", key,
                               text_show(pair).text);
        if (!import_reserve(reader->in, reader->path, NODE_BYTES + 2 * ATTRIBUTE_BYTES) ||
            json_array_append_new(points, json_pack("{sfsf}", "x", x, "y", y)) != 0)
            return false;
    }
    return true;
}

static bool set_image_size(json_t *tile, const char **attributes)
{
    const char *width = attribute(attributes, "width", "0");
    const char *height = attribute(attributes, "height", "0");
    return json_object_set_new(tile, "imagewidth", json_string(width)) == 0 &&
           json_object_set_new(tile, "imageheight", json_string(height)) == 0;
}

/* Returns the node that takes the element's attributes. */
static json_t *place_node(json_t *parent, const rule *how)
{
    if (how->placement == MERGE)
        return parent;
    json_t *node = json_object();
    if (how->placement == SET)
        return json_object_set_new(parent, how->key, node) == 0 ? node : NULL;
    if (!json_is_array(json_object_get(parent, how->key)))
        json_object_set_new(parent, how->key, json_array());
    return json_array_append_new(json_object_get(parent, how->key), node) == 0 ? node : NULL;
}

static bool enter(tmx *reader, open_element element, const char *type, const char **attributes)
{
    if (reader->depth == MAX_DEPTH)
        return import_fail(reader->in, here(reader), "elements nest past the limit of %d deep",
                           MAX_DEPTH);
    uint64_t bytes = NODE_BYTES;
    for (; *attributes; attributes += 2) {
        bytes += ATTRIBUTE_BYTES + strlen(attributes[0]) + strlen(attributes[1]);
        if (json_object_set_new(element.node, attributes[0], json_string(attributes[1])) != 0)
            return false;
    }
    if (type && json_object_set_new(element.node, "type", json_string(type)) != 0)
        return false;

    /* An object's faults are in its own attributes, but a layer's are in its data. */
    if (element.text_key || !json_object_get(element.node, TMX_LINE_KEY))
        json_object_set_new(element.node, TMX_LINE_KEY,
                            json_integer((json_int_t)here(reader).line));
    reader->open[reader->depth++] = element;
    reader->text_length = 0;
    reader->text_is_cells = false;
    return element.node && import_reserve(reader->in, reader->path, bytes);
}

static bool enter_root(tmx *reader, const char *name, const char **attributes)
{
    static const char *const roots[] = {"map", "tileset", "template", "objecttypes"};
    reader->root = json_object();
    for (size_t i = 0; i < sizeof roots / sizeof *roots; i++)
        if (strcmp(name, roots[i]) == 0)
            return enter(reader, (open_element){roots[i], NULL, reader->root}, name, attributes);
    return import_fail(reader->in, here(reader), "this XML is not Tiled's: it starts with <%s>",
                       text_show(text_span_of(name)).text);
}

static const rule *find_rule(const char *parent, const char *element)
{
    parent = strcmp(parent, "group") == 0 ? "map" : parent;
    for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
        if (strcmp(rules[i].element, element) == 0 &&
            (!rules[i].parent || strcmp(rules[i].parent, parent) == 0))
            return &rules[i];
    return NULL;
}

static bool start_element(tmx *reader, const char *name, const char **attributes)
{
    if (reader->depth == 0)
        return enter_root(reader, name, attributes);

    const open_element *parent = &reader->open[reader->depth - 1];
    const rule *how = reader->ignored_depth ? NULL : find_rule(parent->name, name);
    if (how && (how->placement == APPEND || how->placement == SET || how->placement == MERGE))
        return enter(reader,
                     (open_element){how->element, how->text_key, place_node(parent->node, how)},
                     how->type, attributes);

    reader->ignored_depth++;
    if (!how)
        return true;
    if (how->placement == IMAGE)
        return set_image_size(parent->node, attributes);
    return how->placement == CELL ? gather_cell(reader, attributes)
                                  : set_points(reader, parent->node, how->key, attributes);
}

static const char *text_of(const json_t *node, const char *key)
{
    const char *text = json_string_value(json_object_get(node, key));
    return text ? text : "";
}

static json_t *members_by_name(const json_t *entries)
{
    json_t *members = json_object();
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        json_object_set(members, text_of(entry, "name"), json_object_get(entry, "value"));
    }
    return members;
}

/* A property's value as JSON has it, where XML has text and a type. Returns a new reference. */
static json_t *typed_value(const json_t *property)
{
    const char *type = text_of(property, "type");
    const char *text =
        text_of(property, json_object_get(property, "default") ? "default" : "value");
    const text_span word = text_trim(text_span_of(text));
    json_t *items = json_object_get(property, "items");
    double number;
    if (strcmp(type, "class") == 0)
        return members_by_name(json_object_get(property, "properties"));
    if (strcmp(type, "list") == 0)
        return items ? json_incref(items) : json_array();
    if (strcmp(type, "bool") == 0)
        return json_boolean(word.length && !text_is(word, "false") && !text_is(word, "0"));
    const bool is_number =
        strcmp(type, "int") == 0 || strcmp(type, "float") == 0 || strcmp(type, "object") == 0;
    return is_number && text_to_number(word, &number) ? json_real(number) : json_string(text);
}

static bool end_element(tmx *reader)
{
    if (reader->ignored_depth) {
        reader->ignored_depth--;
        return true;
    }
    const open_element *element = &reader->open[--reader->depth];
    const char *key = element->text_key;
    const size_t length = reader->text_length;
    reader->text_length = 0;
    if (!key)
        return true;
    if (length && !json_object_get(element->node, key) &&
        (!import_reserve(reader->in, reader->path, length) ||
         json_object_set_new(element->node, key, json_stringn_nocheck(reader->text, length)) != 0))
        return false;
    return strcmp(key, "value") != 0 ||
           json_object_set_new(element->node, key, typed_value(element->node)) == 0;
}

/* expat may still call these after it has been told to stop. */
static void XMLCALL on_start(void *context, const char *name, const char **attributes)
{
    tmx *reader = context;
    stop_unless(reader, reader->failed || start_element(reader, name, attributes));
}

static void XMLCALL on_end(void *context, const char *name)
{
    tmx *reader = context;
    (void)name;
    stop_unless(reader, reader->failed || end_element(reader));
}

static void XMLCALL on_text(void *context, const char *text, int length)
{
    tmx *reader = context;
    if (!reader->failed && !reader->ignored_depth && !reader->text_is_cells &&
        reader->open[reader->depth - 1].text_key)
        stop_unless(reader, gather(reader, text, (size_t)length));
}

/* Entities are how a small file inflates. Old maps do name an outside DTD, which is never read. */
static void XMLCALL on_doctype(void *context, const char *name, const char *system_id,
                               const char *public_id, int has_declarations)
{
    tmx *reader = context;
    (void)name, (void)system_id, (void)public_id;
    stop_unless(reader, !has_declarations ||
                            import_fail(reader->in, here(reader),
                                        "a DOCTYPE that declares entities is not allowed"));
}

static bool is_utf8(const char *text)
{
    while (*text && text_character_bytes(text))
        text += text_character_bytes(text);
    return *text == '\0';
}

static bool parse(tmx *reader, text_span rest)
{
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader->parser, on_doctype);

    for (bool last = false; !last;) {
        const size_t step = rest.length < PARSE_STEP_BYTES ? rest.length : PARSE_STEP_BYTES;
        last = step == 0;
        if (XML_Parse(reader->parser, rest.start, (int)step, last) != XML_STATUS_OK)
            return import_fail(reader->in, here(reader), "%s XML: %s", last ? "truncated" : "bad",
                               XML_GetErrorCode(reader->parser) == XML_ERROR_NO_ELEMENTS
                                   ? "the file ends inside an element"
                                   : XML_ErrorString(XML_GetErrorCode(reader->parser)));
        rest = (text_span){rest.start + step, rest.length - step};
    }
    return true;
}

json_t *tmx_parse(importer *in, const char *path, const text_file *file)
{
    const size_t blanks = strspn(file->bytes, " \t\r\n");
    tmx reader = {.in = in,
                  .path = path,
                  .skipped_lines = text_count_lines((text_span){file->bytes, blanks})};

    /* An editor that changes a file's encoding leaves the declaration as it was. */
    reader.parser = XML_ParserCreate(is_utf8(file->bytes) ? "UTF-8" : NULL);
    const bool done = reader.parser
                          ? parse(&reader, (text_span){file->bytes + blanks, file->size - blanks})
                          : import_out_of_memory(in);
    XML_ParserFree(reader.parser);
    free(reader.text);
    if (done)
        return reader.root;
    json_decref(reader.root);
    return NULL;
}
