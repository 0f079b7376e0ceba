/* Lists what an open map holds, for the tools that draw and measure it. Not public: it may change
 * with any release. Points are in tiles, as in enlsvg.h. Shapes are those with all doors open.
 * A map without a graph has no edges to visit. */
#ifndef ENLSVG_RUNTIME_API_INSPECT_H
#define ENLSVG_RUNTIME_API_INSPECT_H

#include "enlsvg_obstacles.h"

#define ENLSVG_LEVEL_W UINT32_MAX

typedef void enlsvg_triangle_visitor(void *context, const enlsvg_point vertices[3],
                                     uint32_t region);
typedef void enlsvg_segment_visitor(void *context, enlsvg_point a, enlsvg_point b, uint32_t value);

/* The box that the grid covers. That of enlsvg_info is the whole tiles round it. */
void enlsvg_get_bounds(const enlsvg_map *map, enlsvg_point *low, enlsvg_point *high);

/* The triangles that tile the free space, region by region. */
void enlsvg_visit_triangles(const enlsvg_map *map, enlsvg_triangle_visitor *visit, void *context);

/* The boundary of the free space, which lies to the right of a->b on the screen. The value is
 * the region. */
void enlsvg_visit_walls(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context);

/* Each edge of the sparse visibility graph once. The value is its level, or ENLSVG_LEVEL_W. */
void enlsvg_visit_edges(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context);

/* Each skip edge once, by the two skip vertices that it joins. The value is 0. */
void enlsvg_visit_skip_edges(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context);

/* Triangles that tile the whole box, walls included, each with its cost for a unit of length. None
 * on a map without costs. Where costs vary from tile to tile, it is the least of a band. */
typedef void enlsvg_ground_visitor(void *context, const enlsvg_point vertices[3], double cost);
void enlsvg_visit_ground(const enlsvg_map *map, enlsvg_ground_visitor *visit, void *context);

/* They come before those that are only links. */
uint32_t enlsvg_count_doors_with_areas(const enlsvg_map *map);

/* Each door rectangle, by its top-left and bottom-right points. The value is the door. */
void enlsvg_visit_door_rects(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context);

/* A zone is a connected part of the floor that lies under the same doors. */
uint32_t enlsvg_count_zones(const enlsvg_map *map);

/* Each door with each zone that it covers. */
typedef void enlsvg_cover_visitor(void *context, uint32_t door, uint32_t zone);
void enlsvg_visit_covers(const enlsvg_map *map, enlsvg_cover_visitor *visit, void *context);

/* The boundary of each zone, which lies to the right of a->b. The value is the zone. */
void enlsvg_visit_zone_sides(const enlsvg_map *map, enlsvg_segment_visitor *visit, void *context);

/* Among obstacles, a region is known by a number below this one, and not all numbers are used. */
uint32_t enlsvg_region_limit(const enlsvg_obstacles *set);

/* Fills `regions`, which has room for that many, for the two calls below. */
void enlsvg_number_regions(const enlsvg_obstacles *set, uint32_t *regions);

/* In place of a region: the floor that obstacles and gates cover. */
#define ENLSVG_COVERED UINT32_MAX

/* As enlsvg_visit_triangles() and enlsvg_visit_walls(), among obstacles and in no order. */
void enlsvg_visit_triangles_among(const enlsvg_obstacles *set, const uint32_t *regions,
                                  enlsvg_triangle_visitor *visit, void *context);
void enlsvg_visit_walls_among(const enlsvg_obstacles *set, const uint32_t *regions,
                              enlsvg_segment_visitor *visit, void *context);

#endif
