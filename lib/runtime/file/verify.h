/* Checks all that the queries take on trust: after these, no index is out of range and every walk
 * ends. They do not prove that the graph is the right one for the mesh. */
#ifndef ENLSVG_RUNTIME_FILE_VERIFY_H
#define ENLSVG_RUNTIME_FILE_VERIFY_H

#include "lib/runtime/file/container.h"

/* The section's view, and those of the kinds before it, must be in `contents`. */
bool enlsvg_verify(const enlsvg_contents *contents, enlsvg_section_kind kind, enlsvg_fault *fault);

#endif
