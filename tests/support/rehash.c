#include "tests/support/rehash.h"

#include "lib/runtime/file/decode.h"
#include "lib/runtime/file/verify.h"
#include "tests/support/exercise.h"

#include <xxhash.h>

static container_part *find_part(container *c, enlsvg_section_kind kind)
{
    for (uint32_t i = 0; i < c->header.section_count; i++)
        if (c->parts[i].entry.name == enlsvg_section_name(kind))
            return &c->parts[i];
    return NULL;
}

/* NULL if it does not decode. */
static void *decode(const container_part *part, const enlsvg_contents *contents)
{
    const enlsvg_section *entry = &part->entry;
    if (entry->codec == ENLSVG_CODEC_STORED)
        return entry->plain_bytes == entry->file_bytes ? copy_of(part->bytes, entry->file_bytes)
                                                       : NULL;
    if (entry->codec > ENLSVG_CODEC_FILTERED || entry->plain_bytes > EXERCISE_MOST_BYTES ||
        entry->scratch_bytes > EXERCISE_MOST_BYTES)
        return NULL;
    void *plain = zeroed(enlsvg_aligned(entry->plain_bytes), 1);
    enlsvg_decoder decoder = {zeroed(enlsvg_decoder_bytes(), 1),
                              zeroed(enlsvg_aligned(entry->scratch_bytes), 1), false};
    if (!enlsvg_decode(&decoder, contents, entry, part->bytes, plain)) {
        free(plain);
        plain = NULL;
    }
    free(decoder.context);
    free(decoder.scratch);
    return plain;
}

static bool take_header(void *header, size_t header_bytes, const void *plain, uint64_t plain_bytes)
{
    if (plain_bytes >= header_bytes)
        memcpy(header, plain, header_bytes);
    return plain_bytes >= header_bytes;
}

/* Makes a section ready for the decoders that build on it. False if it is not sound. */
static bool attach(enlsvg_contents *contents, enlsvg_section_kind kind, const void *plain,
                   uint64_t bytes)
{
    enlsvg_layer *layer = (enlsvg_layer *)enlsvg_layer_of(contents, kind);
    bool fits;
    if (kind == ENLSVG_SECTION_META) {
        contents->meta = plain;
        fits = bytes == sizeof *contents->meta;
    } else if (kind == ENLSVG_SECTION_MESH || kind == ENLSVG_SECTION_DOOR_MESH) {
        fits = take_header(&layer->mesh.header, sizeof layer->mesh.header, plain, bytes) &&
               enlsvg_mesh_view(&layer->mesh, plain, bytes) == bytes;
    } else if (kind == ENLSVG_SECTION_GRAPH || kind == ENLSVG_SECTION_DOOR_GRAPH) {
        fits = take_header(&layer->graph.header, sizeof layer->graph.header, plain, bytes) &&
               enlsvg_graph_view(&layer->graph, plain, bytes) == bytes;
    } else {
        return true;
    }
    return fits && enlsvg_verify(contents, kind, NULL, &(enlsvg_fault){0});
}

void rehash_decoded_sections(container *c)
{
    enlsvg_contents contents = {0};
    void *plains[ENLSVG_SECTION_KINDS] = {0};
    for (enlsvg_section_kind kind = 0; kind < ENLSVG_SECTION_KINDS; kind++) {
        container_part *part = find_part(c, kind);
        bool needs_graph = kind == ENLSVG_SECTION_LABELS || kind == ENLSVG_SECTION_LANDMARKS ||
                           kind == ENLSVG_SECTION_DOOR_GRAPH;
        if (!part && kind > ENLSVG_SECTION_MESH)
            continue;
        if (needs_graph && !plains[ENLSVG_SECTION_GRAPH])
            break;
        plains[kind] = part ? decode(part, &contents) : NULL;
        if (!plains[kind])
            break;
        part->entry.plain_hash = XXH64(plains[kind], part->entry.plain_bytes, 0);
        if (!attach(&contents, kind, plains[kind], part->entry.plain_bytes))
            break;
    }
    for (int i = 0; i < COUNT_OF(plains); i++)
        free(plains[i]);
}
