#define _DEFAULT_SOURCE
#include "lib/os/program.h"

#include <sys/ioctl.h>
#include <unistd.h>

bool os_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

int os_terminal_columns(FILE *stream)
{
    struct winsize size;
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

void os_lock_stream(FILE *stream)
{
    flockfile(stream);
}

void os_unlock_stream(FILE *stream)
{
    funlockfile(stream);
}
