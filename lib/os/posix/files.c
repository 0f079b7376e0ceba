#define _DEFAULT_SOURCE
#include "lib/os/files.h"

#include "lib/os/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static os_file_facts facts_of(const struct stat *status)
{
    const os_file_kind kind = S_ISREG(status->st_mode)   ? OS_REGULAR_FILE
                              : S_ISDIR(status->st_mode) ? OS_FOLDER
                                                         : OS_PIPE_OR_DEVICE;
    return (os_file_facts){kind, (uint64_t)status->st_size, (uint64_t)status->st_dev,
                           (uint64_t)status->st_ino};
}

bool os_examine(const char *path, os_file_facts *facts)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    *facts = facts_of(&status);
    return true;
}

bool os_examine_stream(FILE *stream, os_file_facts *facts)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0)
        return false;
    *facts = facts_of(&status);
    return true;
}

FILE *os_open_to_read(const char *path)
{
    return fopen(path, "rb");
}

FILE *os_open_to_write(const char *path)
{
    return fopen(path, "wb");
}

char *os_real_path(const char *path)
{
    return realpath(path, NULL);
}

bool os_can_write_in(const char *folder)
{
    return access(folder, W_OK) == 0;
}

bool os_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0 || errno == EEXIST;
}

bool os_list_folder(const char *folder, os_names *names)
{
    DIR *listing = opendir(folder);
    if (!listing)
        return false;
    const size_t first = names->count;
    bool done = true;
    for (const struct dirent *entry; done && (entry = readdir(listing));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            done = os_add_name(names, os_strdup(entry->d_name));
    closedir(listing);
    os_sort_names(names, first);
    return done;
}

#ifdef __linux__
/* Some file systems, such as tmpfs, have nowhere else to keep their pages. */
static bool is_first_page_cached(int descriptor)
{
    unsigned char resident = 1;
    void *page = mmap(NULL, 1, PROT_READ, MAP_SHARED, descriptor, 0);
    if (page != MAP_FAILED) { /* NOLINT(performance-no-int-to-ptr): POSIX's own constant. */
        mincore(page, 1, &resident);
        munmap(page, 1);
    }
    return resident & 1;
}

bool os_drop_from_cache(const char *path)
{
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    const bool dropped = posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED) == 0 &&
                         !is_first_page_cached(descriptor);
    close(descriptor);
    return dropped;
}
#else
bool os_drop_from_cache(const char *path)
{
    (void)path;
    errno = ENOSYS;
    return false;
}
#endif
