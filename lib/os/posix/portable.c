/* What needs no more of POSIX than WASI has. Node's side uses this too. */
#define _DEFAULT_SOURCE
#include "lib/os/files.h"
#include "lib/os/program.h"
#include "lib/os/temporary.h"
#include "lib/os/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

bool os_begin_capture(os_capture *capture)
{
    *capture = (os_capture){0};
    capture->stream = open_memstream(&capture->text, &capture->length);
    return capture->stream != NULL;
}

bool os_end_capture(os_capture *capture)
{
    const bool written = !ferror(capture->stream);
    if (fclose(capture->stream) == 0 && written)
        return true;
    free(capture->text);
    capture->text = NULL;
    return false;
}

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

void os_erase_rest_of_line(FILE *stream)
{
    fputs("\033[K", stream);
}

bool os_expand_wildcards(const char *word, os_names *names)
{
    return os_add_name(names, os_strdup(word));
}

const char *os_error_text(int cause)
{
    return strerror(cause);
}

bool os_sync(FILE *stream)
{
    return fsync(fileno(stream)) == 0 || errno == EINVAL;
}
