#include "tools/query/describe.h"

#include <inttypes.h>
#include <stdio.h>

#include "tools/common/json.h"

typedef struct listing {
    bool json, started;
} listing;

static void print_name(listing *out, const char *name)
{
    if (out->json)
        printf("%s\n  \"%s\": ", out->started ? "," : "{", name);
    else
        printf("%s%-16s", out->started ? "\n" : "", name);
    out->started = true;
}

static void print_whole(listing *out, const char *name, int64_t value)
{
    print_name(out, name);
    printf("%" PRId64, value);
}

static void print_word(listing *out, const char *name, const char *word)
{
    print_name(out, name);
    printf(out->json ? "\"%s\"" : "%s", word);
}

static void print_vector(listing *out, const char *name, enlsvg_point vector)
{
    print_name(out, name);
    fputs(out->json ? "[" : "", stdout);
    json_write_number(stdout, vector.x);
    fputs(out->json ? ", " : " ", stdout);
    json_write_number(stdout, vector.y);
    fputs(out->json ? "]" : "", stdout);
}

static void print_source(listing *out, const enlsvg_info *info)
{
    print_whole(out, "width", info->width);
    print_whole(out, "height", info->height);
    print_whole(out, "min_x", info->min_x);
    print_whole(out, "min_y", info->min_y);
    print_whole(out, "blocked_tiles", (int64_t)info->blocked_tiles);
    print_word(out, "diagonal_gaps", info->diagonal_gaps == ENLSVG_GAPS_OPEN ? "open" : "closed");
    print_name(out, "agent_radius");
    json_write_number(stdout, info->agent_radius);
    print_vector(out, "origin", info->frame.origin);
    print_vector(out, "x_step", info->frame.x_step);
    print_vector(out, "y_step", info->frame.y_step);
}

static void print_graph(listing *out, const enlsvg_info *info)
{
    print_whole(out, "regions", info->regions);
    print_whole(out, "triangles", info->triangles);
    print_whole(out, "corners", info->corners);
    print_whole(out, "edges", info->edges);
    print_whole(out, "max_level", info->max_level);
    print_whole(out, "level_w_edges", info->level_w_edges);
    print_whole(out, "skip_vertices", info->skip_vertices);
    print_whole(out, "skip_edges", info->skip_edges);
    print_word(out, "index",
               info->index == ENLSVG_INDEX_LABELS      ? "labels"
               : info->index == ENLSVG_INDEX_LANDMARKS ? "landmarks"
                                                       : "none");
}

static void print_doors(listing *out, const session *s)
{
    print_whole(out, "doors", s->info.doors);
    if (s->info.doors == 0 && !out->json)
        return;
    print_name(out, "door_names");
    fputs(out->json ? "[" : "", stdout);
    for (uint32_t door = 0; door < s->info.doors; door++) {
        fputs(door ? ", " : "", stdout);
        json_write_string(stdout, enlsvg_door_name(&s->map, door));
    }
    fputs(out->json ? "]" : "", stdout);
}

static void print_sections(listing *out, const enlsvg_map *map)
{
    print_name(out, "sections");
    fputs(out->json ? "[" : "name     file_bytes  decoded_bytes", stdout);
    enlsvg_section_info section = {.struct_bytes = sizeof section};
    for (uint32_t i = 0; enlsvg_get_section(map, i, &section) == ENLSVG_OK; i++) {
        if (out->json) {
            printf("%s\n    {\"name\": ", i ? "," : "");
            json_write_string(stdout, section.name);
            printf(", \"compressed\": %s, \"file_bytes\": %" PRIu64 ", \"decoded_bytes\": %" PRIu64
                   "}",
                   section.compressed ? "true" : "false", section.file_bytes,
                   section.decoded_bytes);
        } else {
            printf("\n%16s%-4s %14" PRIu64 " %14" PRIu64 "  %s", "", section.name,
                   section.file_bytes, section.decoded_bytes,
                   section.compressed ? "zstd" : "stored");
        }
    }
    fputs(out->json ? "\n  ]" : "", stdout);
}

void describe_map(const session *s, bool json)
{
    listing out = {.json = json};
    char hash[17];
    snprintf(hash, sizeof hash, "%016" PRIx64, s->info.content_hash);

    print_source(&out, &s->info);
    print_doors(&out, s);
    print_graph(&out, &s->info);
    print_whole(&out, "format_version", s->info.format_version);
    print_word(&out, "content_hash", hash);
    print_whole(&out, "file_bytes", (int64_t)s->file.size_bytes);
    print_whole(&out, "buffer_bytes", (int64_t)s->buffer_bytes);
    print_whole(&out, "query_bytes", (int64_t)enlsvg_query_bytes(&s->map));
    print_sections(&out, &s->map);
    puts(json ? "\n}" : "");
}
