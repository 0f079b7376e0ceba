#include "lib/os/escape.h"

#ifdef __wasi__

#include "lib/os/node/host.h"

/* The host throws and catches. The stack's pointer is put right when the caller returns. */
bool os_attempt(os_exit **way_out, bool (*run)(void *context), void *context)
{
    *way_out = NULL;
    return host_attempt(run, context);
}

void os_escape(os_exit *way_out)
{
    (void)way_out;
    host_escape();
}

#else

#include <setjmp.h>
#include <stddef.h>

struct os_exit {
    jmp_buf place;
};

bool os_attempt(os_exit **way_out, bool (*run)(void *context), void *context)
{
    os_exit here;
    volatile bool done = false;
    *way_out = &here;
    if (setjmp(here.place) == 0)
        done = run(context);
    *way_out = NULL;
    return done;
}

void os_escape(os_exit *way_out)
{
    longjmp(way_out->place, 1);
}

#endif
