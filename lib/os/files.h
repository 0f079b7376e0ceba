/* Files and folders, by UTF-8 paths. After `false` or NULL, errno has the cause. */
#ifndef ENLSVG_OS_FILES_H
#define ENLSVG_OS_FILES_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum os_file_kind { OS_REGULAR_FILE, OS_FOLDER, OS_PIPE_OR_DEVICE } os_file_kind;

typedef struct os_file_facts {
    os_file_kind kind;
    uint64_t size_bytes;
    uint64_t disk, number; /* Together they tell a file or a folder from all others. */
} os_file_facts;

/* Links are followed. */
bool os_examine(const char *path, os_file_facts *facts);
bool os_examine_stream(FILE *stream, os_file_facts *facts);

/* Binary streams. Users' files are written through tools/common/output.h instead. */
FILE *os_open_to_read(const char *path);
FILE *os_open_to_write(const char *path);

/* The path of a file that exists, with its links followed; from malloc(). */
char *os_real_path(const char *path);

/* Whether a new file in the folder is likely to be allowed. */
bool os_can_write_in(const char *folder);

/* Makes one folder. A name that is already taken counts as success. */
bool os_make_folder(const char *path);

/* Each name, and the list, is from malloc(). */
typedef struct os_names {
    char **items;
    size_t count;
} os_names;

/* Takes over a name from malloc(). False if it is NULL, or there is no memory. */
bool os_add_name(os_names *names, char *name);

/* Sorts those from `first` on. */
void os_sort_names(os_names *names, size_t first);

/* Adds what a folder holds to `names`, in the order of their bytes, without "." and "..". */
bool os_list_folder(const char *folder, os_names *names);

/* Adds the paths that a word of the command line stands for. Windows' shells leave '*' and '?' to
 * the program; elsewhere, and if nothing matches, that is the word itself. */
bool os_expand_wildcards(const char *word, os_names *names);

void os_free_names(os_names *names);

/* For measuring cold reads of a file that is on the disk. False if its pages stay in memory. */
bool os_drop_from_cache(const char *path);

/* As strerror(), but with plain words for the causes that the system's C library has none for. */
const char *os_error_text(int cause);

#endif
