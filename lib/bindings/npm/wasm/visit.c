/* Hands all that a map holds to JavaScript. Each context is a list's number in inspect.ts. */
#include "lib/runtime/api/inspect.h"

#ifdef __wasm32__
__attribute__((import_name("segment"))) enlsvg_segment_visitor enlsvg_js_segment;
__attribute__((import_name("triangle"))) enlsvg_triangle_visitor enlsvg_js_triangle;
__attribute__((import_name("cover"))) enlsvg_cover_visitor enlsvg_js_cover;
__attribute__((export_name("visit"))) void enlsvg_js_visit(const enlsvg_map *map);

void enlsvg_js_visit(const enlsvg_map *map)
{
    enlsvg_visit_edges(map, enlsvg_js_segment, (void *)0);
    enlsvg_visit_skip_edges(map, enlsvg_js_segment, (void *)1);
    enlsvg_visit_walls(map, enlsvg_js_segment, (void *)2);
    enlsvg_visit_zone_sides(map, enlsvg_js_segment, (void *)3);
    enlsvg_visit_triangles(map, enlsvg_js_triangle, NULL);
    enlsvg_visit_covers(map, enlsvg_js_cover, NULL);
}
#endif
