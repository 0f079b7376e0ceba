/* Pieces of Tiled maps. Tiles are 10 pixels a side. */
#ifndef ENLSVG_TESTS_IMPORT_TILED_TEXT_H
#define ENLSVG_TESTS_IMPORT_TILED_TEXT_H

#include "tests/import/expect.h"

#define TMX_WITH(attributes, body)                                                                 \
    "<map tilewidth='10' tileheight='10' " attributes ">\n" body "</map>"
#define TMX(width, height, body) TMX_WITH("width='" #width "' height='" #height "'", body)
#define TMJ(width, height, members)                                                                \
    "{'tilewidth':10,'tileheight':10,'width':" #width ",'height':" #height ",\n" members "}"

#endif
