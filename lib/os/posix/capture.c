/* Node's side uses this too. */
#define _DEFAULT_SOURCE
#include "lib/os/text.h"

#include <stdlib.h>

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
