#define _DEFAULT_SOURCE
#include "lib/os/temporary.h"

#include "lib/os/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};
enum { FATAL_SIGNAL_COUNT = sizeof fatal_signals / sizeof *fatal_signals };

/* The signal handler walks this list, so its lock is a spin lock, held with signals blocked. */
static os_temporary *pending;
static atomic_flag pending_lock = ATOMIC_FLAG_INIT;
static sigset_t fatal_set;

static void remove_pending_and_die(int number)
{
    while (atomic_flag_test_and_set(&pending_lock))
        ;
    for (const os_temporary *file = pending; file; file = file->next)
        unlink(file->path);

    struct sigaction action = {.sa_handler = SIG_DFL};
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigaction(number, &action, NULL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    _exit(128 + number); /* A container's first process is not ended by default actions. */
}

static void catch_signals(void)
{
    sigemptyset(&fatal_set);
    for (int i = 0; i < FATAL_SIGNAL_COUNT; i++)
        sigaddset(&fatal_set, fatal_signals[i]);

    struct sigaction action = {.sa_handler = remove_pending_and_die, .sa_mask = fatal_set}, old;
    for (int i = 0; i < FATAL_SIGNAL_COUNT; i++)
        if (sigaction(fatal_signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            sigaction(fatal_signals[i], &action, NULL);

    /* Past the limit on file size, a write then fails as it does on a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}

static void lock_pending(sigset_t *old_mask)
{
    pthread_sigmask(SIG_BLOCK, &fatal_set, old_mask);
    while (atomic_flag_test_and_set(&pending_lock))
        ;
}

static void unlock_pending(const sigset_t *old_mask)
{
    atomic_flag_clear(&pending_lock);
    pthread_sigmask(SIG_SETMASK, old_mask, NULL);
}

void os_catch_interruptions(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, catch_signals);
}

/* The name does not grow with the target's, which may be as long as a name can be. */
static int create_pending(os_temporary *file, const char *target)
{
    static unsigned serial;
    const int folder_length = (int)os_folder_length(target);
    const size_t capacity = (size_t)folder_length + 64;
    char *name = malloc(capacity);
    if (!name)
        return -1;

    sigset_t mask;
    int descriptor;
    lock_pending(&mask);
    do {
        snprintf(name, capacity, "%.*s.enlsvg-%ld-%u.tmp", folder_length, target, (long)getpid(),
                 serial++);
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor >= 0) {
        *file = (os_temporary){name, pending};
        pending = file;
    }
    unlock_pending(&mask);
    if (descriptor < 0)
        free(name);
    return descriptor;
}

static void forget(os_temporary *file)
{
    sigset_t mask;
    lock_pending(&mask);
    os_temporary **link = &pending;
    while (*link != file)
        link = &(*link)->next;
    *link = file->next;
    unlock_pending(&mask);
    free(file->path);
    file->path = NULL;
}

FILE *os_create_temporary(os_temporary *file, const char *target)
{
    const int descriptor = create_pending(file, target);
    if (descriptor < 0)
        return NULL;
    struct stat old;
    if (stat(target, &old) == 0)
        fchmod(descriptor, old.st_mode & 0777);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream)
        close(descriptor);
    return stream;
}

bool os_replace_with_temporary(os_temporary *file, const char *target)
{
    if (rename(file->path, target) != 0)
        return false;
    forget(file);
    return true;
}

void os_remove_temporary(os_temporary *file)
{
    if (!file->path)
        return;
    unlink(file->path);
    forget(file);
}
