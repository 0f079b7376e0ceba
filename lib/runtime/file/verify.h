/* Checks all that the queries take on trust: after these, no index is out of range and every walk
 * ends. They do not prove that the graph is the right one for the mesh. */
#ifndef ENLSVG_RUNTIME_FILE_VERIFY_H
#define ENLSVG_RUNTIME_FILE_VERIFY_H

#include "lib/runtime/file/container.h"

/* The view of a section for which the contents have no place. */
typedef union enlsvg_unkept_view {
    enlsvg_ground ground;
    enlsvg_mesh mesh;
    enlsvg_costs costs;
    enlsvg_walks walks;
} enlsvg_unkept_view;

/* The section's view must be in `contents` or in `view`, and those of the kinds before it in
 * `contents`. */
bool enlsvg_verify(const enlsvg_contents *contents, enlsvg_section_kind kind,
                   const enlsvg_unkept_view *view, enlsvg_fault *fault);

#endif
