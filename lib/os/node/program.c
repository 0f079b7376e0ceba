#define _DEFAULT_SOURCE
#include "lib/os/program.h"

#include "lib/os/node/host.h"

#include <time.h>

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes both. */
void os_start_program(int *argc, char ***argv)
{
    (void)argc, (void)argv;
}

double os_now_us(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

bool os_is_terminal(FILE *stream)
{
    return os_terminal_columns(stream) >= 0;
}

int os_terminal_columns(FILE *stream)
{
    return host_columns(fileno(stream));
}

void os_erase_rest_of_line(FILE *stream)
{
    fputs("\033[K", stream);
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
