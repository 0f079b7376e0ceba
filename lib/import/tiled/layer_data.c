/* The GIDs of a tile layer, in each of Tiled's encodings. They are passed on a block at a time, and
 * decoding stops at the layer's size, so data that inflates far past it costs nothing. */
#define ZLIB_CONST
#include "lib/import/reader/tmx.h"
#include "lib/import/tiled/map.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>
#include <zstd.h>

enum { BLOCK_GIDS = 2048, GID_BYTES = 4 };

typedef struct decoder {
    importer *in;
    const char *layer;
    const json_t *chunk;
    tiled_gid_visitor *visit;
    void *context;

    uint64_t expected, count;
    uint32_t block[BLOCK_GIDS];
    uint32_t partial_gid, partial_bytes;
} decoder;

static bool fail(const decoder *reader, const char *cause)
{
    return document_fail(reader->in, reader->chunk, "layer '%s': %s", reader->layer, cause);
}

/* For a fault at `bad`, within the chunk's `text`. */
static bool fail_at(const decoder *reader, const char *text, text_span bad, const char *expected)
{
    import_place place = document_place(reader->in, reader->chunk);
    if (json_object_get(reader->chunk, TMX_LINE_KEY))
        place.line += text_count_lines((text_span){text, (size_t)(bad.start - text)});
    return import_fail(reader->in, place, "layer '%s': '%s' is not %s", reader->layer,
                       text_show(bad).text, expected);
}

static bool put_gid(decoder *reader, uint32_t gid)
{
    if (reader->count == reader->expected)
        return document_fail(reader->in, reader->chunk,
                             "layer '%s': the data holds more than the %" PRIu64
                             " tiles that its width and height make",
                             reader->layer, reader->expected);
    reader->block[reader->count++ % BLOCK_GIDS] = gid;
    if (reader->count % BLOCK_GIDS == 0)
        reader->visit(reader->context, reader->block, BLOCK_GIDS);
    return true;
}

static bool put_bytes(decoder *reader, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        reader->partial_gid = reader->partial_gid >> 8 | (uint32_t)bytes[i] << 24;
        if (++reader->partial_bytes % GID_BYTES == 0 && !put_gid(reader, reader->partial_gid))
            return false;
    }
    return true;
}

static bool decode_array(decoder *reader, const json_t *array)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const json_t *item = json_array_get(array, i);
        const double gid = json_number_value(item);
        if (!json_is_number(item) || gid < 0 || gid > UINT32_MAX || gid != (uint32_t)gid)
            return document_fail(reader->in, array, "layer '%s': item %zu is not a tile's number",
                                 reader->layer, i + 1);
        if (!put_gid(reader, (uint32_t)gid))
            return false;
    }
    return true;
}

static const char *skip_blanks(const char *c)
{
    while (*c == ' ' || *c == '\n' || *c == '\t' || *c == '\r')
        c++;
    return c;
}

static bool decode_csv(decoder *reader, const char *text)
{
    for (const char *c = skip_blanks(text); *c; c = skip_blanks(c + (*c == ','))) {
        const char *start = c;
        uint64_t gid = 0;
        for (; *c >= '0' && *c <= '9' && gid <= UINT32_MAX; c++)
            gid = 10 * gid + (uint64_t)(*c - '0');
        if (c == start || gid > UINT32_MAX || (*c && *c != ',' && skip_blanks(c) == c))
            return fail_at(reader, text, (text_span){start, strcspn(start, ",\n")},
                           "a tile's number");
        if (!put_gid(reader, (uint32_t)gid))
            return false;
        c = skip_blanks(c);
    }
    return true;
}

static bool inflate_zlib(decoder *reader, const uint8_t *bytes, size_t size)
{
    enum { ZLIB_OR_GZIP = MAX_WBITS + 32 };
    z_stream stream = {.next_in = bytes, .avail_in = size < UINT_MAX ? (unsigned)size : UINT_MAX};
    if (inflateInit2(&stream, ZLIB_OR_GZIP) != Z_OK)
        return import_out_of_memory(reader->in);

    int status = Z_OK;
    bool done = true;
    while (done && status == Z_OK) {
        uint8_t out[BLOCK_GIDS * GID_BYTES];
        stream.next_out = out;
        stream.avail_out = sizeof out;
        status = inflate(&stream, Z_NO_FLUSH);
        done = put_bytes(reader, out, sizeof out - stream.avail_out);
    }
    inflateEnd(&stream);
    return done && (status == Z_STREAM_END ||
                    fail(reader, status == Z_BUF_ERROR ? "the compressed data is truncated"
                                                       : "the zlib or gzip data is damaged"));
}

static bool inflate_zstd(decoder *reader, const uint8_t *bytes, size_t size)
{
    ZSTD_DCtx *stream = ZSTD_createDCtx();
    if (!stream)
        return import_out_of_memory(reader->in);

    ZSTD_inBuffer input = {bytes, size, 0};
    bool done = true;
    for (size_t wanted = 1; done && (wanted > 0 || input.pos < size);) {
        uint8_t out[BLOCK_GIDS * GID_BYTES];
        ZSTD_outBuffer output = {out, sizeof out, 0};
        wanted = ZSTD_decompressStream(stream, &output, &input);
        if (ZSTD_isError(wanted))
            done = fail(reader, "the zstd data is damaged");
        else if (wanted > 0 && input.pos == size && output.pos < sizeof out)
            done = fail(reader, "the compressed data is truncated");
        else
            done = put_bytes(reader, out, output.pos);
    }
    ZSTD_freeDCtx(stream);
    return done;
}

static bool from_base64(const decoder *reader, const char *text, uint8_t *bytes, size_t *size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    uint8_t values[256] = {0}; /* One more than the digit's value. */
    for (uint8_t i = 0; digits[i]; i++)
        values[(uint8_t)digits[i]] = i + 1;

    uint32_t bits = 0, bit_count = 0;
    bool padded = false;
    *size = 0;
    for (const char *c = skip_blanks(text); *c; c = skip_blanks(c + 1)) {
        padded |= *c == '=';
        if (*c == '=')
            continue;
        if (padded || !values[(uint8_t)*c])
            return fail_at(reader, text, (text_span){c, 1}, "base64");
        bits = bits << 6 | (values[(uint8_t)*c] - 1U);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[(*size)++] = (uint8_t)(bits >> bit_count);
        }
    }
    return true;
}

static bool decode_base64(decoder *reader, const char *text, const char *compression)
{
    bool (*unpack)(decoder *, const uint8_t *, size_t) = put_bytes;
    if (strcmp(compression, "zlib") == 0 || strcmp(compression, "gzip") == 0)
        unpack = inflate_zlib;
    else if (strcmp(compression, "zstd") == 0)
        unpack = inflate_zstd;
    else if (*compression)
        return fail_at(reader, compression, text_span_of(compression), "zlib, gzip or zstd");

    size_t size;
    uint8_t *bytes = malloc(strlen(text) + 1);
    if (!bytes)
        return import_out_of_memory(reader->in);
    const bool done = from_base64(reader, text, bytes, &size) && unpack(reader, bytes, size);
    free(bytes);
    return done && (reader->partial_bytes % GID_BYTES == 0 ||
                    fail(reader, "the data is truncated inside a tile"));
}

static bool decode(decoder *reader, const json_t *layer)
{
    const json_t *array = json_object_get(reader->chunk, "data");
    const char *text = document_text(reader->chunk, "data");
    const char *encoding = document_text(layer, "encoding");
    if (json_is_array(array))
        return decode_array(reader, array);
    if (strcmp(encoding, "base64") == 0)
        return decode_base64(reader, text, document_text(layer, "compression"));
    if (!*encoding || strcmp(encoding, "csv") == 0)
        return decode_csv(reader, text);
    return fail_at(reader, encoding, text_span_of(encoding), "csv or base64");
}

bool tiled_decode(importer *in, const tiled_layer *layer, const json_t *chunk, uint64_t count,
                  tiled_gid_visitor *visit, void *context)
{
    decoder reader = {.in = in,
                      .layer = layer->path,
                      .chunk = chunk,
                      .visit = visit,
                      .context = context,
                      .expected = count};
    if (!decode(&reader, layer->node))
        return false;
    if (reader.count < count)
        return document_fail(in, chunk,
                             "layer '%s': the data holds %" PRIu64
                             " tiles, but its width and height make %" PRIu64,
                             layer->path, reader.count, count);
    visit(context, reader.block, count % BLOCK_GIDS);
    return true;
}
