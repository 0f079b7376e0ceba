/* Maps of polygons and lines, which have no tiles of their own. Their coordinates are the world's,
 * and the flags say how the tiles lie over them. */
#ifndef ENLSVG_IMPORT_VECTOR_H
#define ENLSVG_IMPORT_VECTOR_H

#include "lib/import/reader/document.h"

bool wkt_file_recognise(const text_file *file);
bool wkt_file_read(importer *in, text_file *file);

/* Makes a sequence of features one collection, on the same lines. Other text is left alone. */
bool geojson_join_sequence(importer *in, text_file *file);

bool geojson_recognise(const json_t *root);
bool geojson_read(importer *in, const json_t *root);

/* The navigation meshes of the Polyanya and Iron Harvest benchmarks. */
bool mesh_file_recognise(const text_file *file);
bool mesh_file_read(importer *in, text_file *file);

#endif
