/* The length of an array; never of a pointer. */
#ifndef ENLSVG_TOOLS_COUNT_OF_H
#define ENLSVG_TOOLS_COUNT_OF_H

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#endif
