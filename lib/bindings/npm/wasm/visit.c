/* Hands all that a map holds to JavaScript. Each context is a list's number in inspect.ts. */
#include "enlsvg_owned.h"
#include "lib/runtime/api/inspect.h"

#ifdef __wasm32__
__attribute__((import_name("segment"))) enlsvg_segment_visitor enlsvg_js_segment;
__attribute__((import_name("triangle"))) enlsvg_triangle_visitor enlsvg_js_triangle;
__attribute__((import_name("cover"))) enlsvg_cover_visitor enlsvg_js_cover;
__attribute__((import_name("opened"))) void enlsvg_js_opened(void);
__attribute__((export_name("visit"))) enlsvg_status enlsvg_js_visit(const void *file, size_t bytes);

/* Nothing is freed: each call has an instance of the module to itself. */
enlsvg_status enlsvg_js_visit(const void *file, size_t bytes)
{
    enlsvg_owned_map *owned;
    const enlsvg_status status = enlsvg_new_map(file, bytes, 0, &owned, NULL);
    if (status != ENLSVG_OK)
        return status;
    const enlsvg_map *map = owned->map;
    enlsvg_js_opened();
    enlsvg_visit_edges(map, enlsvg_js_segment, (void *)0);
    enlsvg_visit_skip_edges(map, enlsvg_js_segment, (void *)1);
    enlsvg_visit_walls(map, enlsvg_js_segment, (void *)2);
    enlsvg_visit_zone_sides(map, enlsvg_js_segment, (void *)3);
    enlsvg_visit_triangles(map, enlsvg_js_triangle, NULL);
    enlsvg_visit_covers(map, enlsvg_js_cover, NULL);
    return ENLSVG_OK;
}
#endif
