/* Opens a map: finds each section, decodes it if need be, and verifies it. */
#include "format/hash.h"
#include "lib/runtime/file/decode.h"
#include "lib/runtime/file/verify.h"

#include <string.h>

/* Every view begins with its section's header. */
typedef struct enlsvg_view_place {
    uint16_t offset; /* In the contents; 0 if they do not keep the view. */
    uint16_t header_bytes;
} enlsvg_view_place;

#define ENLSVG_KEPT(member, type)                                                                  \
    {                                                                                              \
        offsetof(enlsvg_contents, member), sizeof(type)                                            \
    }

static const enlsvg_view_place enlsvg_view_places[] = {
    {0, 0},
    ENLSVG_KEPT(base.mesh, enlsvg_mesh_header),
    ENLSVG_KEPT(base.graph, enlsvg_graph_header),
    ENLSVG_KEPT(labels, enlsvg_labels_header),
    ENLSVG_KEPT(landmarks, enlsvg_landmarks_header),
    ENLSVG_KEPT(sights, enlsvg_sights_header),
    ENLSVG_KEPT(door_layer.mesh, enlsvg_mesh_header),
    ENLSVG_KEPT(door_layer.graph, enlsvg_graph_header),
    ENLSVG_KEPT(doors, enlsvg_doors_header),
    {0, 0},
    ENLSVG_KEPT(links, enlsvg_links_header),
    ENLSVG_KEPT(points, enlsvg_point_graph_header),
    {0, sizeof(enlsvg_ground_header)},
    {0, sizeof(enlsvg_mesh_header)},
    {0, sizeof(enlsvg_costs_header)},
    {0, sizeof(enlsvg_walks_header)}};

static_assert(sizeof enlsvg_view_places == ENLSVG_SECTION_KINDS * sizeof(enlsvg_view_place),
              "there is one for each kind of section, in their order");

/* Returns the size that the section's own counts call for. */
static uint64_t enlsvg_attach(enlsvg_contents *contents, enlsvg_section_kind kind, uint64_t bytes,
                              enlsvg_unkept_view *unkept)
{
    const void *plain = contents->sections[kind];
    const enlsvg_view_place place = enlsvg_view_places[kind];
    void *view = place.offset != 0 ? (uint8_t *)contents + place.offset : (uint8_t *)unkept;
    if (bytes < place.header_bytes)
        return place.header_bytes;
    memcpy(view, plain, place.header_bytes);
    switch (kind) {
    case ENLSVG_SECTION_META:
        contents->meta = (const enlsvg_meta *)plain;
        return sizeof *contents->meta;
    case ENLSVG_SECTION_PLAN:
        contents->plan = (const enlsvg_plan *)plain;
        return sizeof *contents->plan;
    case ENLSVG_SECTION_GRAPH:
    case ENLSVG_SECTION_DOOR_GRAPH:
        return enlsvg_graph_view((enlsvg_graph *)view, plain, bytes);
    case ENLSVG_SECTION_LABELS:
        return enlsvg_labels_view((enlsvg_labels *)view, plain, bytes);
    case ENLSVG_SECTION_LANDMARKS:
        return enlsvg_landmarks_view((enlsvg_landmarks *)view, plain, bytes);
    case ENLSVG_SECTION_SIGHTS:
        return enlsvg_sights_view((enlsvg_sights *)view, plain, bytes);
    case ENLSVG_SECTION_DOORS:
        return enlsvg_doors_view((enlsvg_doors *)view, plain, bytes);
    case ENLSVG_SECTION_LINKS:
        return enlsvg_links_view((enlsvg_links *)view, plain, bytes);
    case ENLSVG_SECTION_POINTS:
        return enlsvg_point_graph_view((enlsvg_point_graph *)view, plain, bytes);
    case ENLSVG_SECTION_WALKS:
        return enlsvg_walks_view((enlsvg_walks *)view, plain, bytes);
    case ENLSVG_SECTION_GROUND:
        return enlsvg_ground_view((enlsvg_ground *)view, plain, bytes);
    case ENLSVG_SECTION_COSTS:
        return enlsvg_costs_view((enlsvg_costs *)view, plain, bytes);
    default:
        return enlsvg_mesh_view((enlsvg_mesh *)view, plain, bytes);
    }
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
    enlsvg_unkept_view unkept;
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
        if (enlsvg_attach(contents, kind, section->plain_bytes, &unkept) != section->plain_bytes)
            return enlsvg_refuse(fault, ENLSVG_CAUSE_SIZE, 0);
        if (!is_trusted && !enlsvg_verify(contents, kind, &unkept, fault))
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
