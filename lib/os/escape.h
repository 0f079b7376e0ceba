/* Leaving a library from one of its callbacks. WebAssembly has no longjmp(). */
#ifndef ENLSVG_OS_ESCAPE_H
#define ENLSVG_OS_ESCAPE_H

#include <stdbool.h>

typedef struct os_exit os_exit;

/* Gives what `run` gives, or false if that calls os_escape(*way_out). */
bool os_attempt(os_exit **way_out, bool (*run)(void *context), void *context);
_Noreturn void os_escape(os_exit *way_out);

#endif
