/* From tiles to answers: the bake, the file, opening it, and paths. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "enlsvg_file.h"
#include "lib/os/files.h"
#include "tools/bench/suites/suite.h"
#include "tools/common/facts.h"
#include "tools/common/output.h"

typedef struct opening {
    product *product;
    uint32_t flags;
} opening;

static void open_once(void *context, size_t number)
{
    const opening *o = context;
    product *p = o->product;
    (void)number;
    EXPECT_OK(enlsvg_open(&p->map, p->file.bytes, p->file.size_bytes, p->buffer, p->buffer_bytes,
                          o->flags));
}

static double time_open(product *p, uint32_t flags, size_t rounds)
{
    return time_calls(open_once, &(opening){p, flags}, 1, rounds).median;
}

static double time_first_walk(const product *stored, const char *path, trip t)
{
    product cold = *stored;
    const size_t workspace_bytes = enlsvg_query_bytes(&stored->map);
    cold.workspace = cli_allocate(workspace_bytes, 1);
    enlsvg_file file;

    const double started = now_us();
    product_expect_ok(enlsvg_map_file(path, &file), path);
    product_expect_ok(
        enlsvg_open(&cold.map, file.bytes, file.size_bytes, NULL, 0, ENLSVG_OPEN_TRUSTED), path);
    EXPECT_OK(enlsvg_query_init(&cold.map, cold.workspace, workspace_bytes, &cold.query));
    const double length = product_walk(&cold, t);
    const double elapsed = now_us() - started;

    expect_same_length("a mapped file", t, length, product_walk(stored, t));
    enlsvg_unmap_file(&file);
    free(cold.workspace);
    return elapsed;
}

static void cell_cold_walk(const workload *w, const product *stored)
{
    char beside[4096];
    snprintf(beside, sizeof beside, "%s/enlsvg-bench-cold", w->scratch_folder);
    output_file file;
    if (!output_open(&file, beside) ||
        fwrite(stored->file.bytes, stored->file.size_bytes, 1, file.stream) != 1 ||
        !output_flush(&file)) {
        output_discard(&file);
        cli_fail("%s: %s", beside, strerror(errno));
    }
    const char *path = file.temporary.path;
    double times[5];
    size_t count = 0;
    for (; count < COUNT_OF(times) && count < w->trip_count && os_drop_from_cache(path); count++)
        times[count] = time_first_walk(stored, path, w->trips[count]);
    output_discard(&file);
    if (count > 0)
        cell_time(spread_of(times, count).median);
    else
        cell_text("-");
}

/* Both modes must find the same `lengths`: the first writes them, and the second checks them. */
static void measure_mode(const workload *w, uint32_t index, double *lengths)
{
    enlsvg_bake_options options = {.index = index};
    product *packed = product_bake(&w->grid, options, NULL, 0);
    options.compression = ENLSVG_COMPRESS_NONE;
    product *stored = product_bake(&w->grid, options, NULL, 0);
    const bool is_default = index == ENLSVG_BAKE_INDEX_AUTO;
    for (size_t i = 0; i < w->trip_count; i++) {
        const double length = product_walk(packed, w->trips[i]);
        if (is_default)
            lengths[i] = length;
        expect_same_length("the plain hierarchy", w->trips[i], length, lengths[i]);
    }
    const spread walks = product_time_walks(packed, w->trips, w->trip_count, w->rounds);

    cell_text(w->name);
    cell_text(is_default ? facts_index_name(&packed->info) : "off");
    cell_count(packed->info.corners);
    cell_count(packed->info.edges);
    cell_time(packed->bake_us);
    cell_time(stored->bake_us);
    cell_bytes(packed->file.peak_memory_bytes);
    cell_bytes(packed->file.size_bytes);
    cell_bytes(stored->file.size_bytes);
    cell_bytes(enlsvg_query_bytes(&stored->map));
    cell_time(time_open(packed, 0, w->rounds));
    cell_time(time_open(stored, 0, w->rounds));
    cell_time(time_open(stored, ENLSVG_OPEN_TRUSTED, 101));
    cell_cold_walk(w, stored);
    cell_time(walks.mean);
    cell_time(walks.median);
    cell_time(walks.p99);
    table_end_row();

    product_free(stored);
    product_free(packed);
}

static void run(const workload *w)
{
    double *lengths = cli_allocate(w->trip_count, sizeof *lengths);
    measure_mode(w, ENLSVG_BAKE_INDEX_AUTO, lengths);
    measure_mode(w, ENLSVG_BAKE_INDEX_OFF, lengths);
    free(lengths);
}

const suite files_suite = {
    .name = "files",
    .title = "Bakes, files and paths",
    .about =
        "Bakes are from memory, on every core; the peak is the baker's own count, without the\n"
        "tiles. Opens are from memory. Cold is the time to map a stored file that is not in\n"
        "the page cache, open it trusted and find one path; a dash if the cache cannot be\n"
        "emptied. Paths are warm, on one core, waypoints included.",
    .columns = "map|index|corners|edges|bake|bake, stored|peak memory|file|file, stored|workspace|"
               "open|open, stored|open, trusted|cold|mean|median|p99",
    .run = run};
