/* Opens a map: finds each section, decodes it if need be, and verifies it. */
#include "format/hash.h"
#include "lib/runtime/file/decode.h"
#include "lib/runtime/file/verify.h"

#include <string.h>

/* A section that is shorter than its header is then refused for its size. */
static void enlsvg_copy_header(void *header, size_t header_bytes, const void *plain, uint64_t bytes)
{
    if (bytes >= header_bytes)
        memcpy(header, plain, header_bytes);
}

/* Returns the size that the section's own counts call for. */
static uint64_t enlsvg_attach(enlsvg_contents *contents, enlsvg_section_kind kind, uint64_t bytes)
{
    const void *plain = contents->sections[kind];
    enlsvg_layer *layer = kind < ENLSVG_SECTION_DOOR_MESH ? &contents->base : &contents->door_layer;
    enlsvg_costs costs; /* The contents have no room to keep it. */
    memset(&costs, 0, sizeof costs);
    switch (kind) {
    case ENLSVG_SECTION_META:
        contents->meta = (const enlsvg_meta *)plain;
        return sizeof *contents->meta;
    case ENLSVG_SECTION_PLAN:
        contents->plan = (const enlsvg_plan *)plain;
        return sizeof *contents->plan;
    case ENLSVG_SECTION_MESH:
    case ENLSVG_SECTION_DOOR_MESH:
        enlsvg_copy_header(&layer->mesh.header, sizeof layer->mesh.header, plain, bytes);
        return enlsvg_mesh_view(&layer->mesh, plain, bytes);
    case ENLSVG_SECTION_GRAPH:
    case ENLSVG_SECTION_DOOR_GRAPH:
        enlsvg_copy_header(&layer->graph.header, sizeof layer->graph.header, plain, bytes);
        return enlsvg_graph_view(&layer->graph, plain, bytes);
    case ENLSVG_SECTION_LABELS:
        enlsvg_copy_header(&contents->labels.header, sizeof contents->labels.header, plain, bytes);
        return enlsvg_labels_view(&contents->labels, plain, bytes);
    case ENLSVG_SECTION_LANDMARKS:
        enlsvg_copy_header(&contents->landmarks.header, sizeof contents->landmarks.header, plain,
                           bytes);
        return enlsvg_landmarks_view(&contents->landmarks, plain, bytes);
    case ENLSVG_SECTION_SIGHTS:
        enlsvg_copy_header(&contents->sights.header, sizeof contents->sights.header, plain, bytes);
        return enlsvg_sights_view(&contents->sights, plain, bytes);
    case ENLSVG_SECTION_DOORS:
        enlsvg_copy_header(&contents->doors.header, sizeof contents->doors.header, plain, bytes);
        return enlsvg_doors_view(&contents->doors, plain, bytes);
    case ENLSVG_SECTION_LINKS:
        enlsvg_copy_header(&contents->links.header, sizeof contents->links.header, plain, bytes);
        return enlsvg_links_view(&contents->links, plain, bytes);
    case ENLSVG_SECTION_POINTS:
        enlsvg_copy_header(&contents->points.header, sizeof contents->points.header, plain, bytes);
        return enlsvg_point_graph_view(&contents->points, plain, bytes);
    case ENLSVG_SECTION_GROUND: {
        enlsvg_ground ground = {{0, 0, 0, 0}, NULL, NULL, NULL};
        enlsvg_copy_header(&ground.header, sizeof ground.header, plain, bytes);
        return enlsvg_ground_view(&ground, plain, bytes);
    }
    case ENLSVG_SECTION_COST_MESH:
        enlsvg_copy_header(&costs.mesh.header, sizeof costs.mesh.header, plain, bytes);
        return enlsvg_mesh_view(&costs.mesh, plain, bytes);
    case ENLSVG_SECTION_COSTS:
        enlsvg_copy_header(&costs.header, sizeof costs.header, plain, bytes);
        return enlsvg_costs_view(&costs, plain, bytes);
    case ENLSVG_SECTION_KINDS:
        break;
    }
    return 0;
}

static bool enlsvg_has_its_sections(const enlsvg_container *container)
{
    const uint32_t base =
        1 << ENLSVG_SECTION_META | 1 << ENLSVG_SECTION_MESH | 1 << ENLSVG_SECTION_GRAPH;
    const uint32_t doors =
        1 << ENLSVG_SECTION_DOOR_MESH | 1 << ENLSVG_SECTION_DOOR_GRAPH | 1 << ENLSVG_SECTION_DOORS;
    const uint32_t with_graph = 1 << ENLSVG_SECTION_GRAPH | 1 << ENLSVG_SECTION_DOOR_GRAPH |
                                1 << ENLSVG_SECTION_LABELS | 1 << ENLSVG_SECTION_LANDMARKS;
    uint32_t present = container->known_bits;
    if ((present >> ENLSVG_SECTION_COST_MESH ^ present >> ENLSVG_SECTION_COSTS) & 1)
        return false;
    /* From version 2, the graph may be left out with all that builds on it. */
    if ((present & with_graph) == 0 && container->header->version > ENLSVG_FIRST_FORMAT_VERSION)
        present |= 1 << ENLSVG_SECTION_GRAPH | (present & doors ? with_graph : 0);
    present &= base | doors;
    return present == base || present == (base | doors);
}

/* The first version of the format that could hold what the section does. */
static uint32_t enlsvg_least_version(const enlsvg_contents *contents, enlsvg_section_kind kind)
{
    if (kind == ENLSVG_SECTION_COSTS || contents->meta->cell_shift != 0)
        return ENLSVG_FIRST_SHIFTED_VERSION;
    if (kind == ENLSVG_SECTION_LINKS || enlsvg_layer_of(contents, kind)->mesh.header.is_slanted)
        return ENLSVG_FIRST_FORMAT_VERSION + 1;
    return ENLSVG_FIRST_FORMAT_VERSION;
}

static bool enlsvg_load_sections(enlsvg_contents *contents, const enlsvg_container *container,
                                 uint8_t *buffer, bool is_trusted, enlsvg_fault *fault)
{
    uint8_t *unused = buffer;
    enlsvg_decoder decoder = {NULL, NULL, false};
    if (container->buffer_bytes != 0) {
        decoder.scratch = buffer + container->plain_bytes;
        decoder.context = decoder.scratch + container->scratch_bytes;
    }
    for (uint32_t index = 0; index < ENLSVG_SECTION_KINDS; index++) {
        const enlsvg_section_kind kind = (enlsvg_section_kind)index;
        const enlsvg_section *section = container->known[kind];
        if (section == NULL)
            continue;
        fault->is_in_section = true;
        fault->section_name = section->name;
        const uint8_t *plain = (const uint8_t *)container->header + section->offset;
        if (enlsvg_decoder_bytes() != 0 && unused != NULL &&
            section->codec != ENLSVG_CODEC_STORED) {
            if (!enlsvg_decode(&decoder, contents, section, plain, unused))
                return enlsvg_refuse(fault, ENLSVG_CAUSE_UNDECODABLE, 0);
            plain = unused;
            unused += enlsvg_aligned(section->plain_bytes);
        }
        if (!is_trusted &&
            section->plain_hash != enlsvg_hash(plain, (size_t)section->plain_bytes, 0))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_SECTION_HASH, 0);
        contents->sections[kind] = plain;
        if (enlsvg_attach(contents, kind, section->plain_bytes) != section->plain_bytes)
            return enlsvg_refuse(fault, ENLSVG_CAUSE_SIZE, 0);
        if (!is_trusted && !enlsvg_verify(contents, kind, fault))
            return false;
        if (container->header->version < enlsvg_least_version(contents, kind))
            return enlsvg_refuse(fault, ENLSVG_CAUSE_FIELD, 0);
    }
    return true;
}

static bool enlsvg_load(enlsvg_contents *contents, const enlsvg_container *container, void *buffer,
                        size_t buffer_bytes, uint32_t flags, enlsvg_fault *fault)
{
    const bool is_trusted = flags == ENLSVG_OPEN_TRUSTED;
    if (flags > ENLSVG_OPEN_TRUSTED || (buffer == NULL && buffer_bytes != 0))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_BAD_CALL, 0);
    if (buffer_bytes < container->buffer_bytes)
        return enlsvg_refuse(fault, ENLSVG_CAUSE_SHORT_BUFFER, container->buffer_bytes);
    if (container->buffer_bytes != 0 && !enlsvg_is_aligned(buffer))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_BUFFER_MISALIGNED, 0);
    if (!is_trusted && !enlsvg_check_body(container->header, fault))
        return false;
    if (!enlsvg_has_its_sections(container))
        return enlsvg_refuse(fault, ENLSVG_CAUSE_MISSING, 0);
    return enlsvg_load_sections(contents, container, (uint8_t *)buffer, is_trusted, fault);
}

enlsvg_status enlsvg_buffer_bytes(const void *file, size_t file_bytes, size_t *buffer_bytes)
{
    enlsvg_container container;
    enlsvg_fault fault = {ENLSVG_CAUSE_NONE, false, 0, 0};
    if (buffer_bytes == NULL)
        return ENLSVG_BAD_ARGUMENT;
    const bool is_good = enlsvg_read_container(file, file_bytes, &container, &fault);
    *buffer_bytes = is_good ? (size_t)container.buffer_bytes : 0;
    return enlsvg_status_of(&fault);
}

enlsvg_status enlsvg_open(enlsvg_map *map, const void *file, size_t file_bytes, void *buffer,
                          size_t buffer_bytes, uint32_t flags)
{
    enlsvg_contents *contents = (enlsvg_contents *)(void *)map;
    enlsvg_container container;
    if (map == NULL)
        return ENLSVG_BAD_ARGUMENT;
    memset(map, 0, sizeof *map);
    if (enlsvg_read_container(file, file_bytes, &container, &contents->fault) &&
        enlsvg_load(contents, &container, buffer, buffer_bytes, flags, &contents->fault))
        contents->header = container.header;
    return enlsvg_status_of(&contents->fault);
}
