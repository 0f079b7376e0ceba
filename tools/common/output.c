#define _XOPEN_SOURCE 700
#include "tools/common/output.h"

#include "tools/common/count_of.h"
#include "tools/common/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};
enum { FATAL_SIGNAL_COUNT = COUNT_OF(fatal_signals) };

/* The signal handler walks this list, so its lock is a spin lock, held with signals blocked. */
static output_file *pending;
static atomic_flag pending_lock = ATOMIC_FLAG_INIT;
static sigset_t fatal_set;

static void remove_pending_and_die(int number)
{
    while (atomic_flag_test_and_set(&pending_lock))
        ;
    for (const output_file *file = pending; file; file = file->next)
        unlink(file->temporary_path);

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

static char *folder_of(const char *path)
{
    return path_name(path) == path ? strdup(".") : strndup(path, (size_t)(path_name(path) - path));
}

/* The name does not grow with the output's, which may be as long as a name can be. */
static int create_temporary(output_file *file)
{
    static atomic_uint serial;
    const int folder_length = (int)(path_name(file->path) - file->path);
    const size_t capacity = (size_t)folder_length + 64;
    char *name = malloc(capacity);
    if (!name)
        return -1;

    sigset_t mask;
    int descriptor;
    lock_pending(&mask);
    do {
        snprintf(name, capacity, "%.*s.enlsvg-%ld-%u.tmp", folder_length, file->path,
                 (long)getpid(), serial++);
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor >= 0) {
        file->temporary_path = name;
        file->next = pending;
        pending = file;
    }
    unlock_pending(&mask);
    if (descriptor < 0)
        free(name);
    return descriptor;
}

static void forget_temporary(output_file *file)
{
    sigset_t mask;
    lock_pending(&mask);
    output_file **link = &pending;
    while (*link != file)
        link = &(*link)->next;
    *link = file->next;
    unlock_pending(&mask);
    free(file->temporary_path);
    file->temporary_path = NULL;
}

bool output_is_standard(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool output_is_terminal(const char *path)
{
    return output_is_standard(path) && isatty(STDOUT_FILENO);
}

bool output_probe(const char *path)
{
    struct stat old;
    if (output_is_standard(path))
        return true;
    if (stat(path, &old) == 0) {
        errno = EISDIR;
        return !S_ISDIR(old.st_mode);
    }
    if (errno != ENOENT)
        return false;
    char *folder = folder_of(path);
    const bool writable = folder && access(folder, W_OK) == 0;
    free(folder);
    return writable;
}

bool output_open(output_file *file, const char *path)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, catch_signals);
    *file = (output_file){0};

    if (output_is_standard(path)) {
        file->stream = stdout;
        return true;
    }
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return false;
    if (exists && !S_ISREG(old.st_mode)) {
        file->stream = fopen(path, "wb");
        return file->stream != NULL;
    }

    file->path = exists ? realpath(path, NULL) : strdup(path);
    const int descriptor = file->path ? create_temporary(file) : -1;
    if (descriptor >= 0) {
        if (exists)
            fchmod(descriptor, old.st_mode & 0777);
        file->stream = fdopen(descriptor, "wb");
        if (file->stream)
            return true;
        close(descriptor);
    }
    output_discard(file);
    return false;
}

bool output_flush(output_file *file)
{
    if (!file->stream)
        return true;
    if (fflush(file->stream) != 0 || ferror(file->stream)) {
        errno = errno ? errno : EIO;
        return false;
    }
    return !file->temporary_path || fsync(fileno(file->stream)) == 0 || errno == EINVAL;
}

static bool close_stream(output_file *file)
{
    FILE *stream = file->stream;
    file->stream = NULL;
    return !stream || stream == stdout || fclose(stream) == 0;
}

bool output_commit(output_file *file)
{
    bool done = output_flush(file) && close_stream(file);
    if (done && file->temporary_path) {
        done = rename(file->temporary_path, file->path) == 0;
        if (done)
            forget_temporary(file);
    }
    output_discard(file);
    return done;
}

void output_discard(output_file *file)
{
    const int cause = errno;
    close_stream(file);
    if (file->temporary_path) {
        unlink(file->temporary_path);
        forget_temporary(file);
    }
    free(file->path);
    file->path = NULL;
    errno = cause;
}

bool output_write(const char *path, const void *bytes, size_t size_bytes)
{
    output_file file;
    if (!output_open(&file, path))
        return false;
    fwrite(bytes, 1, size_bytes, file.stream);
    return output_commit(&file);
}

static bool is_same_node(const char *a, const char *b, mode_t kind)
{
    struct stat first, second;
    return a && b && stat(a, &first) == 0 && stat(b, &second) == 0 &&
           (first.st_mode & S_IFMT) == kind && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool output_same_file(const char *a, const char *b)
{
    if (output_is_standard(a) || output_is_standard(b))
        return output_is_standard(a) && output_is_standard(b);
    if (access(a, F_OK) == 0 || strcmp(path_name(a), path_name(b)) != 0)
        return is_same_node(a, b, S_IFREG);

    char *first = folder_of(a), *second = folder_of(b);
    const bool same = strcmp(a, b) == 0 || is_same_node(first, second, S_IFDIR);
    free(first);
    free(second);
    return same;
}
