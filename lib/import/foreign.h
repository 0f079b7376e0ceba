/* Files that are not read: each is refused by name, with a way forward where there is one. */
#ifndef ENLSVG_IMPORT_FOREIGN_H
#define ENLSVG_IMPORT_FOREIGN_H

#include "lib/import/reader/document.h"

/* Each returns false, with the error set, if it knows the file for one that is not read. */
bool foreign_check_bytes(importer *in, const text_file *file);
bool foreign_check_text(importer *in, const text_file *file);
bool foreign_check_tree(importer *in, const json_t *root);

/* Refuses a file in no known format. `detail` says what is known of it. */
bool foreign_refuse_unknown(importer *in, const char *detail);

/* The same for text, showing how it starts. */
bool foreign_refuse_text(importer *in, const text_file *file);

/* Decodes a map that is in no binary format that is known. */
bool foreign_decode(importer *in, text_file *file);

#endif
