/* An input of fuzz_import is a map, then perhaps this mark and a second file. That one stands in
 * for every file that the map names, and is tried as a list of doors. */
#ifndef ENLSVG_TESTS_FUZZ_IMPORT_H
#define ENLSVG_TESTS_FUZZ_IMPORT_H

#define SECOND_FILE_MARK "@second@"

#endif
