#include "tools/common/facts.h"

#include <inttypes.h>

#include "enlsvg_costs.h"
#include "tools/common/json.h"

typedef struct listing {
    FILE *stream;
    bool json, started;
} listing;

static void print_name(listing *out, const char *name)
{
    if (out->json)
        fprintf(out->stream, "%s\n  \"%s\": ", out->started ? "," : "", name);
    else
        fprintf(out->stream, "%s%-16s", out->started ? "\n" : "", name);
    out->started = true;
}

static void print_whole(listing *out, const char *name, int64_t value)
{
    print_name(out, name);
    fprintf(out->stream, "%" PRId64, value);
}

static void print_word(listing *out, const char *name, const char *word)
{
    print_name(out, name);
    fprintf(out->stream, out->json ? "\"%s\"" : "%s", word);
}

static void print_vector(listing *out, const char *name, enlsvg_point vector)
{
    print_name(out, name);
    fputs(out->json ? "[" : "", out->stream);
    json_write_number(out->stream, vector.x);
    fputs(out->json ? ", " : " ", out->stream);
    json_write_number(out->stream, vector.y);
    fputs(out->json ? "]" : "", out->stream);
}

static void print_agents(listing *out, const enlsvg_owned_map *opened, const char *name)
{
    enlsvg_agent agent;
    if (enlsvg_get_agent(opened->file, opened->file_bytes, 0, &agent) != ENLSVG_OK)
        return;
    print_name(out, "agent");
    json_write_string(out->stream, name ? name : agent.name);
    print_name(out, "agents");
    fputs(out->json ? "[" : "", out->stream);
    for (uint32_t i = 0; enlsvg_get_agent(opened->file, opened->file_bytes, i, &agent) == ENLSVG_OK;
         i++) {
        fputs(i ? ", " : "", out->stream);
        json_write_string(out->stream, agent.name);
    }
    fputs(out->json ? "]" : "", out->stream);
}

static void print_source(listing *out, const enlsvg_info *info)
{
    print_whole(out, "width", info->width);
    print_whole(out, "height", info->height);
    print_whole(out, "min_x", info->min_x);
    print_whole(out, "min_y", info->min_y);
    print_whole(out, "blocked_tiles", (int64_t)info->blocked_tiles);
    print_name(out, "free_area");
    json_write_number(out->stream, info->free_area);
    print_word(out, "diagonal_gaps", info->diagonal_gaps == ENLSVG_GAPS_OPEN ? "open" : "closed");
    print_name(out, "agent_radius");
    json_write_number(out->stream, info->agent_radius);
    print_word(out, "agent_shape", info->agent_shape == ENLSVG_AGENT_DISC ? "disc" : "square");
    print_word(out, "outlines", info->has_shapes ? "exact" : "tiles");
    print_name(out, "grid_step");
    json_write_number(out->stream, info->grid_step);
    print_vector(out, "origin", info->frame.origin);
    print_vector(out, "x_step", info->frame.x_step);
    print_vector(out, "y_step", info->frame.y_step);
}

const char *facts_index_name(const enlsvg_info *info)
{
    if (info->index == ENLSVG_INDEX_LABELS)
        return "labels";
    return info->index == ENLSVG_INDEX_LANDMARKS ? "landmarks" : "none";
}

static void print_graph(listing *out, const enlsvg_info *info)
{
    print_whole(out, "regions", info->regions);
    print_whole(out, "triangles", info->triangles);
    print_whole(out, "corners", info->corners);
    print_word(out, "graph", info->mesh_only ? "off" : "on");
    print_whole(out, "edges", info->edges);
    print_whole(out, "max_level", info->max_level);
    print_whole(out, "level_w_edges", info->level_w_edges);
    print_whole(out, "skip_vertices", info->skip_vertices);
    print_whole(out, "skip_edges", info->skip_edges);
    print_word(out, "index", facts_index_name(info));
}

static void print_costs(listing *out, const enlsvg_map *map, const enlsvg_info *info)
{
    if (!facts_have_costs(info))
        return;
    print_name(out, "least_cost");
    fprintf(out->stream, "%.7g", info->least_cost);
    print_name(out, "most_cost");
    fprintf(out->stream, "%.7g", info->most_cost);
    print_whole(out, "costs_bytes", (int64_t)enlsvg_costs_query_bytes(map));
}

static void print_doors(listing *out, const enlsvg_map *map, const enlsvg_info *info)
{
    print_whole(out, "doors", info->doors);
    if (info->doors == 0 && !out->json)
        return;
    print_name(out, "door_names");
    fputs(out->json ? "[" : "", out->stream);
    for (uint32_t door = 0; door < info->doors; door++) {
        fputs(door ? ", " : "", out->stream);
        json_write_string(out->stream, enlsvg_door_name(map, door));
    }
    fputs(out->json ? "]" : "", out->stream);
}

static void print_links(listing *out, const enlsvg_map *map, const enlsvg_info *info)
{
    if (info->links == 0)
        return;
    print_whole(out, "links", info->links);
    print_whole(out, "links_bytes", (int64_t)enlsvg_links_query_bytes(map));
    print_name(out, "link_list");
    fputs(out->json ? "[" : "name x1 y1 x2 y2 cost", out->stream);
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    for (uint32_t i = 0; enlsvg_get_link(map, i, &link) == ENLSVG_OK; i++) {
        if (out->json)
            fprintf(out->stream, "%s\n    {\"name\": ", i ? "," : "");
        else
            fprintf(out->stream, "\n%16s", "");
        json_write_string(out->stream, enlsvg_door_name(map, link.door));
        fprintf(out->stream,
                out->json ? ", \"from\": [%.18g, %.18g], \"to\": [%.18g, %.18g], \"cost\": %.9g"
                          : " %.18g %.18g %.18g %.18g %.9g",
                link.from.x, link.from.y, link.to.x, link.to.y, link.cost);
        if (out->json)
            fprintf(out->stream, ", \"one_way\": %s%s}", link.one_way ? "true" : "false",
                    link.left_out ? ", \"left_out\": true" : "");
        else
            fprintf(out->stream, "%s%s", link.one_way ? " one-way" : "",
                    link.left_out ? " left-out" : "");
    }
    fputs(out->json ? "\n  ]" : "", out->stream);
}

static void print_sections(listing *out, const enlsvg_map *map)
{
    print_name(out, "sections");
    fputs(out->json ? "[" : "name     file_bytes  decoded_bytes", out->stream);
    enlsvg_section_info section = {.struct_bytes = sizeof section};
    for (uint32_t i = 0; enlsvg_get_section(map, i, &section) == ENLSVG_OK; i++) {
        if (out->json) {
            fprintf(out->stream, "%s\n    {\"name\": ", i ? "," : "");
            json_write_string(out->stream, section.name);
            fprintf(out->stream,
                    ", \"compressed\": %s, \"file_bytes\": %" PRIu64 ", \"decoded_bytes\": %" PRIu64
                    "}",
                    section.compressed ? "true" : "false", section.file_bytes,
                    section.decoded_bytes);
        } else {
            fprintf(out->stream, "\n%16s%-4s %14" PRIu64 " %14" PRIu64 "  %s", "", section.name,
                    section.file_bytes, section.decoded_bytes,
                    section.compressed ? "zstd" : "stored");
        }
    }
    fputs(out->json ? "\n  ]" : "", out->stream);
}

static size_t buffer_bytes_of(const enlsvg_owned_map *opened, const char *name)
{
    enlsvg_agent agent = {name, opened->file, opened->file_bytes};
    size_t bytes = 0;
    if (name)
        (void)enlsvg_find_agent(agent.file, agent.file_bytes, name, &agent);
    (void)enlsvg_buffer_bytes(agent.file, agent.file_bytes, &bytes);
    return bytes;
}

void facts_write(FILE *stream, const enlsvg_owned_map *opened, const char *agent, bool json)
{
    const enlsvg_map *map = opened->map;
    listing out = {.stream = stream, .json = json};
    enlsvg_info info = {.struct_bytes = sizeof info};
    (void)enlsvg_get_info(map, &info);
    char hash[17];
    snprintf(hash, sizeof hash, "%016" PRIx64, info.content_hash);

    print_agents(&out, opened, agent);
    print_source(&out, &info);
    print_costs(&out, map, &info);
    print_doors(&out, map, &info);
    print_links(&out, map, &info);
    print_graph(&out, &info);
    print_whole(&out, "format_version", info.format_version);
    print_word(&out, "content_hash", hash);
    print_whole(&out, "file_bytes", (int64_t)opened->file_bytes);
    print_whole(&out, "buffer_bytes", (int64_t)buffer_bytes_of(opened, agent));
    print_whole(&out, "query_bytes", (int64_t)enlsvg_query_bytes(map));
    print_sections(&out, map);
}
