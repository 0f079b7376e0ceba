#include "tests/support/opened.h"

#include "enlsvg_costs.h"
#include "enlsvg_links.h"

enum { MOST_BUFFER_BYTES = 256 << 20, RUBBISH = 0xA5 };

static void *rubbish(size_t size_bytes)
{
    return memset(zeroed(size_bytes, 1), RUBBISH, size_bytes);
}

enlsvg_query *opened_new_query(const opened *o, void **workspace)
{
    size_t size_bytes = enlsvg_query_bytes(&o->map), link_bytes = enlsvg_links_query_bytes(&o->map);
    size_t cost_bytes = enlsvg_costs_query_bytes(&o->map);
    enlsvg_query *query = NULL;
    *workspace = rubbish(size_bytes + link_bytes + cost_bytes);
    assert_status(enlsvg_query_init(&o->map, *workspace, size_bytes, &query), ENLSVG_OK);
    assert_status(enlsvg_use_links(query, (uint8_t *)*workspace + size_bytes, link_bytes),
                  ENLSVG_OK);
    assert_status(
        enlsvg_use_costs(query, (uint8_t *)*workspace + size_bytes + link_bytes, cost_bytes),
        ENLSVG_OK);
    return query;
}

opened *opened_new(const void *file, size_t file_bytes, uint32_t flags)
{
    opened *o = zeroed(1, sizeof *o);
    memset(&o->map, RUBBISH, sizeof o->map);
    o->file = copy_of(file, file_bytes);
    o->file_bytes = file_bytes;

    size_t buffer_bytes = 1;
    enlsvg_status sizing = enlsvg_buffer_bytes(o->file, file_bytes, &buffer_bytes);
    if (buffer_bytes > MOST_BUFFER_BYTES) {
        o->status = ENLSVG_TOO_LARGE;
        return o;
    }
    o->buffer = buffer_bytes ? rubbish(buffer_bytes) : NULL;
    o->status = enlsvg_open(&o->map, o->file, file_bytes, o->buffer, buffer_bytes, flags);
    assert_int_equal(o->status == ENLSVG_OK, *enlsvg_open_error(&o->map) == '\0');
    if (sizing != ENLSVG_OK) {
        assert_int_equal(buffer_bytes, 0);
        assert_int_not_equal(o->status, ENLSVG_OK);
    }
    if (o->status != ENLSVG_OK) {
        assert_int_equal(enlsvg_query_bytes(&o->map), 0);
        return o;
    }
    o->info.struct_bytes = sizeof o->info;
    assert_status(enlsvg_get_info(&o->map, &o->info), ENLSVG_OK);
    o->query = opened_new_query(o, &o->workspace);
    return o;
}

void opened_free(opened *o)
{
    if (!o)
        return;
    free(o->file);
    free(o->buffer);
    free(o->workspace);
    free(o);
}
