#define _DEFAULT_SOURCE
#include "tools/compile/console.h"

#include "tools/common/output.h"
#include "tools/common/timing.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_CELLS = 30, US_BETWEEN_DRAWS = 100000 };

/* Guarded by the lock of stderr. */
static bool allowed, shown;
static double next_draw_us;

void console_allow_progress(void)
{
    const char *terminal = getenv("TERM");
    allowed = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
}

/* A line that wrapped could not be drawn over. */
static int usable_columns(void)
{
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

void console_progress(const char *label, double fraction)
{
    if (!allowed)
        return;
    flockfile(stderr);
    const double now = now_us();
    if (now >= next_draw_us) {
        char bar[BAR_CELLS + 1] = "", line[128];
        for (int i = 0; i < BAR_CELLS; i++)
            bar[i] = i < fraction * BAR_CELLS ? '#' : '.';
        snprintf(line, sizeof line, "[%s] %3.0f%% %s", bar, 100 * fraction, label);
        fprintf(stderr, "\r%.*s\033[K", usable_columns(), line);
        shown = true;
        next_draw_us = now + US_BETWEEN_DRAWS;
    }
    funlockfile(stderr);
}

void console_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    flockfile(stderr);
    if (shown)
        fputs("\r\033[K", stderr);
    shown = false;
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    funlockfile(stderr);
    va_end(arguments);
}

bool fail_to_write(const char *path)
{
    console_print(PROGRAM ": %s: cannot write: %s",
                  output_is_standard(path) ? "standard output" : path, strerror(errno));
    return false;
}
