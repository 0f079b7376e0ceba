/* Well-known text: the geometries of OGC's Simple Features, with PostGIS's "SRID=N;". It needs no
 * importer and allocates nothing, so the tools can read their own files with it. */
#ifndef ENLSVG_IMPORT_WKT_H
#define ENLSVG_IMPORT_WKT_H

#include "enlsvg.h"
#include "lib/import/text/text.h"

enum { WKT_FAULT_BYTES = 256 };

typedef enum wkt_part {
    WKT_POINT,
    WKT_LINE,
    WKT_POLYGON,
    WKT_HOLE /* Of the last polygon. */
} wkt_part;

/* Takes each part, and then its points. A point with no height has NaN. Either function may stop
 * the reading by returning false. */
typedef struct wkt_sink {
    bool (*start)(void *context, wkt_part part);
    bool (*add_point)(void *context, enlsvg_point point, double height);
    void *context;
} wkt_sink;

/* Set `at`, within decoded text, and `sink`, and zero the rest. */
typedef struct wkt_reader {
    const char *at;
    wkt_sink sink;
    int64_t srid;                /* The last one that was named. */
    char fault[WKT_FAULT_BYTES]; /* It lies at `at`. Empty if it was the sink that stopped. */
} wkt_reader;

/* Whether a geometry, even one of a type that is not read, starts just here. */
bool wkt_starts(const char *text);

/* Whether it is well-known binary in hex digits, as PostGIS writes it. Nor is that read. */
bool wkt_is_binary(const char *text);

/* Where the geometry that starts here ends, by its brackets; its line's end if they stay open. */
const char *wkt_end(const char *text);

/* Reads one geometry, which may run over several lines, and moves `at` past it. */
bool wkt_read(wkt_reader *reader);

#endif
