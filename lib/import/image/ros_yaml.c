/* The YAML file of ROS's map_server and of Nav2. */
#include "lib/import/image/image.h"

#include <string.h>
#include <yaml.h>

typedef enum ros_key {
    KEY_IMAGE,
    KEY_RESOLUTION,
    KEY_ORIGIN,
    KEY_FREE,
    KEY_OCCUPIED,
    KEY_NEGATE, /* From here on they may be left out. */
    KEY_MODE,
    KEY_OTHER
} ros_key;

static const char *const key_names[KEY_OTHER] = {
    "image", "resolution", "origin", "free_thresh", "occupied_thresh", "negate", "mode"};

enum { MAX_DEPTH = 32, MAX_BRACED_BYTES = 16384 };

typedef struct yaml_reader {
    importer *in;
    ros_settings *settings;
    size_t depth, origin_count, lines[KEY_OTHER + 1];
    ros_key key;
    bool in_value;
} yaml_reader;

static ros_key find_key(text_span name)
{
    ros_key key = KEY_IMAGE;
    while (key < KEY_OTHER && !text_is(name, key_names[key]))
        key++;
    return key;
}

bool ros_recognise(const text_file *file)
{
    text_lines lines = text_lines_of(file);
    for (text_span line; text_next_filled_line(&lines, &line);) {
        const char *colon = memchr(line.start, ':', line.length < 32 ? line.length : 32);
        if (colon && find_key(text_unquote(
                         (text_span){line.start, (size_t)(colon - line.start)})) != KEY_OTHER)
            return true;
    }
    return ros_recognise_braces(file);
}

/* Tiled's JSON has "image" too, but no threshold at its top level. */
bool ros_recognise_braces(const text_file *file)
{
    text_lines lines = text_lines_of(file);
    text_span line;
    do {
        if (file->size > MAX_BRACED_BYTES || !text_next_filled_line(&lines, &line))
            return false;
    } while (line.start[0] == '#' || line.start[0] == '%' || text_is(line, "---"));
    const char *c = line.start + strspn(line.start, "- ");
    if (*c != '{')
        return false;

    for (int64_t depth = 0; *c; c++) {
        depth += (*c == '{' || *c == '[') - (*c == '}' || *c == ']');
        if (depth != 1 || (*c != '{' && *c != ',' && *c != '\n'))
            continue;
        const char *name = c + 1 + strspn(c + 1, " \t\"'");
        const ros_key key = find_key((text_span){name, strcspn(name, ":\"' ,\n")});
        if (key == KEY_FREE || key == KEY_OCCUPIED || (key != KEY_OTHER && name[-1] != '"'))
            return true;
    }
    return false;
}

static bool to_flag(text_span word, bool *flag)
{
    int64_t number = 0;
    const bool numeric = text_to_integer(word, &number);
    *flag = numeric ? number != 0
                    : text_is(word, "true") || text_is(word, "yes") || text_is(word, "on");
    return numeric || *flag || text_is(word, "false") || text_is(word, "no") ||
           text_is(word, "off");
}

static bool to_fraction(text_span word, double *number)
{
    return text_to_number(word, number) && *number >= 0 && *number <= 1;
}

/* Returns NULL, or what the key takes. */
static const char *set_value(yaml_reader *reader, text_span word)
{
    ros_settings *settings = reader->settings;
    switch (reader->key) {
    case KEY_IMAGE:
        settings->image_line = reader->lines[KEY_IMAGE];
        settings->image_path =
            word.length ? import_resolve(reader->in, reader->in->path, word.start) : NULL;
        return settings->image_path ? NULL : "a file's name";
    case KEY_RESOLUTION:
        return text_to_number(word, &settings->resolution) && settings->resolution > 0
                   ? NULL
                   : "a number above 0";
    case KEY_ORIGIN:
        return reader->origin_count < 3 &&
                       text_to_number(word, &settings->origin[reader->origin_count++])
                   ? NULL
                   : "one of the three numbers of [x, y, yaw]";
    case KEY_FREE:
    case KEY_OCCUPIED:
        return to_fraction(word, reader->key == KEY_FREE ? &settings->free_threshold
                                                         : &settings->occupied_threshold)
                   ? NULL
                   : "a number from 0 to 1";
    case KEY_NEGATE:
        return to_flag(word, &settings->negate) ? NULL : "0, 1, true or false";
    case KEY_MODE:
        settings->mode = text_is(word, "scale") ? ROS_SCALE
                         : text_is(word, "raw") ? ROS_RAW
                                                : ROS_TRINARY;
        return settings->mode != ROS_TRINARY || text_is(word, "trinary") ? NULL
                                                                         : "trinary, scale or raw";
    case KEY_OTHER:
        break;
    }
    return NULL;
}

static bool take_scalar(yaml_reader *reader, text_span word, import_place place)
{
    if (reader->depth == 1 && !reader->in_value) {
        reader->key = find_key(word);
        if (reader->key != KEY_OTHER && reader->lines[reader->key])
            return import_fail(reader->in, place, "'%s' is given twice", key_names[reader->key]);
        reader->lines[reader->key] = place.line;
        return true;
    }
    const char *expected = set_value(reader, word);
    return !expected || import_fail(reader->in, place, "'%s' has '%s', which is not %s",
                                    key_names[reader->key], text_show(word).text, expected);
}

static bool take_event(yaml_reader *reader, const yaml_event_t *event)
{
    importer *in = reader->in;
    const import_place place = import_line(in, event->start_mark.line + 1);
    const bool opens =
        event->type == YAML_MAPPING_START_EVENT || event->type == YAML_SEQUENCE_START_EVENT;
    const bool closes =
        event->type == YAML_MAPPING_END_EVENT || event->type == YAML_SEQUENCE_END_EVENT;
    const bool scalar = event->type == YAML_SCALAR_EVENT, alias = event->type == YAML_ALIAS_EVENT;

    if (reader->depth == 0 && (scalar || event->type == YAML_SEQUENCE_START_EVENT))
        return import_fail(in, place, "expected lines of 'key: value'");
    if (reader->key != KEY_OTHER && (alias || (opens && reader->key != KEY_ORIGIN)))
        return import_fail(in, place, "'%s' needs a plain value", key_names[reader->key]);
    if (opens && ++reader->depth > MAX_DEPTH)
        return import_fail(in, place, "values nest past the limit of %d deep", MAX_DEPTH);
    if (scalar && !take_scalar(reader, text_span_of((const char *)event->data.scalar.value), place))
        return false;

    reader->depth -= closes;
    if (reader->depth == 1 && (scalar || alias || closes)) {
        reader->in_value = !reader->in_value;
        reader->key = reader->in_value ? reader->key : KEY_OTHER;
    }
    return true;
}

/* ROS reads comments in any code page, where libyaml would stop. */
static void clean_comments(text_file *file)
{
    bool in_comment = false;
    for (char *c = file->bytes; *c; c += text_character_bytes(c)) {
        in_comment = *c == '#' || (in_comment && *c != '\n' && *c != '\r');
        if (text_character_bytes(c) > 0)
            continue;
        if (!in_comment)
            return;
        *c = '?';
    }
}

static bool parse(yaml_reader *reader, const text_file *file)
{
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return import_out_of_memory(reader->in);
    yaml_parser_set_input_string(&parser, (const unsigned char *)file->bytes, file->size);

    bool done = true;
    for (bool ended = false; done && !ended;) {
        yaml_event_t event;
        if (!yaml_parser_parse(&parser, &event)) {
            const size_t line =
                parser.error == YAML_READER_ERROR
                    ? text_count_lines((text_span){file->bytes, parser.problem_offset})
                    : parser.problem_mark.line;
            done = import_fail(reader->in, import_line(reader->in, line + 1), "bad YAML: %s",
                               parser.problem ? parser.problem : "out of memory");
            break;
        }
        ended = event.type == YAML_DOCUMENT_END_EVENT || event.type == YAML_STREAM_END_EVENT;
        done = take_event(reader, &event);
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    return done;
}

bool ros_read_yaml(importer *in, text_file *file, ros_settings *settings)
{
    *settings = (ros_settings){0};
    yaml_reader reader = {.in = in, .settings = settings, .key = KEY_OTHER};
    clean_comments(file);
    if (!parse(&reader, file))
        return false;
    for (ros_key key = KEY_IMAGE; key < KEY_NEGATE; key++)
        if (!reader.lines[key])
            return import_fail_file(in, "a ROS map needs '%s', which is missing", key_names[key]);
    if (reader.origin_count != 3)
        return import_fail(in, import_line(in, reader.lines[KEY_ORIGIN]),
                           "'origin' needs three numbers: [x, y, yaw]");
    return settings->free_threshold <= settings->occupied_threshold ||
           import_fail(in, import_line(in, reader.lines[KEY_FREE]),
                       "'free_thresh' is above 'occupied_thresh'");
}
