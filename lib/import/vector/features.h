/* Says of each feature, of GeoJSON or of a table of WKT, whether it is floor, a wall or a door.
 * Properties come as text, so that both forms of the same data give the same map. */
#ifndef ENLSVG_IMPORT_FEATURES_H
#define ENLSVG_IMPORT_FEATURES_H

#include "lib/import/vector/builder.h"

/* Longer keys and values may be cut to this. */
enum { FEATURE_TEXT_BYTES = 512 };

typedef struct feature_reader feature_reader;

/* Goes through a file. For each feature it gives the properties, calls features_start(), and then
 * draws the geometry, unless there is no builder. */
typedef bool feature_walk(importer *in, feature_reader *reader, const void *source);

/* Walks twice, first to survey the properties and then to draw, and finishes the map. */
bool features_read(importer *in, vector_system system, feature_walk *walk, const void *source);

void features_add_property(feature_reader *reader, const char *key, const char *value);

/* Readies the builder for the feature's geometry. Returns NULL, or what is wrong with it. */
const char *features_start(feature_reader *reader);

/* NULL during the survey. */
vector_builder *features_builder(const feature_reader *reader);

#endif
