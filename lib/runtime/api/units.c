/* The source's units. */
#include "lib/runtime/api/query.h"

static const enlsvg_meta *enlsvg_meta_of(const enlsvg_map *map)
{
    const enlsvg_contents *contents = enlsvg_contents_of(map);
    return contents != NULL ? contents->meta : NULL;
}

enlsvg_point enlsvg_to_world(const enlsvg_map *map, enlsvg_point tile_point)
{
    return enlsvg_point_in_world(enlsvg_meta_of(map), tile_point);
}

enlsvg_point enlsvg_to_tiles(const enlsvg_map *map, enlsvg_point world_point)
{
    return enlsvg_point_in_tiles(enlsvg_meta_of(map), world_point);
}

enlsvg_status enlsvg_set_units(enlsvg_query *query, uint32_t units)
{
    return query != NULL ? enlsvg_choose_units(&query->units, units)
                         : (enlsvg_status)ENLSVG_BAD_ARGUMENT;
}
