#define _DEFAULT_SOURCE
#include "lib/os/program.h"

#include "lib/os/node/host.h"

bool os_is_terminal(FILE *stream)
{
    return os_terminal_columns(stream) >= 0;
}

int os_terminal_columns(FILE *stream)
{
    return host_columns(fileno(stream));
}

/* There is one thread. */
void os_lock_stream(FILE *stream)
{
    (void)stream;
}

void os_unlock_stream(FILE *stream)
{
    (void)stream;
}
