/* Command lines, parsed and explained from one table. Exits with 0 after --help or --version, and
 * with 2 on bad usage. */
#ifndef ENLSVG_TOOLS_OPTIONS_H
#define ENLSVG_TOOLS_OPTIONS_H

#include "lib/os/compiler.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* The length of an array; never of a pointer. */
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef enum cli_exit { CLI_EXIT_OK = 0, CLI_EXIT_FAILED = 1, CLI_EXIT_USAGE = 2 } cli_exit;

/* Words of the command line. Starts zeroed; free `items` when done. */
typedef struct cli_list {
    const char **items;
    size_t count;
} cli_list;

/* A row of the table. Set one target, which keeps its default unless the option is given:
 *
 *     {"--jobs", "N", "threads to use", .letter = 'j', .integer = &jobs, .min = 1, .max = 64}
 *
 * A row with only `help` is a heading. A newline in `help` starts an indented line. */
typedef struct cli_option {
    const char *name;
    const char *value_name; /* NULL for a flag. */
    const char *help;
    char letter;
    bool may_be_empty; /* For `text` and `list`. */
    bool is_grouped;   /* It may be given once more after each option that has `ends_group`. */
    void (*ends_group)(void); /* Called before the option takes its value. */

    bool *flag;
    void (*action)(void); /* For a flag whose place among the others matters. */
    const char **text;
    cli_list *list;       /* The option may be repeated. */
    uint32_t *choice;     /* The word's place in `value_name`, which is like "closed|open". */
    int64_t *integer;     /* From `min` to `max`. */
    double *number;       /* From `min` to `max`. */
    uint64_t *bytes;      /* Like 512, 64K or 1.5GiB; at least `min`. */
    int32_t *compression; /* "none" or a zstd level, as enlsvg_bake_options takes it. */
    double min, max;
} cli_option;

typedef struct cli_command {
    const char *name;  /* "enlsvg-compile", or "enlsvg path". */
    const char *usage; /* What follows the name; a line for each form. */
    const char *about; /* Printed above the options. */
    const cli_option *options;
    size_t option_count;
    const char *footer; /* Printed below them; may be NULL. */
} cli_command;

#define CLI_OPTIONS(table) .options = (table), .option_count = COUNT_OF(table)

/* Parses argv[1] onward and returns the operands: words that are no option, "-", negative numbers,
 * and all after "--". A value follows its option as the next word, or after '='. Only a `list`
 * takes more than one. */
cli_list cli_parse(const cli_command *running, int argc, char **argv);

/* These print "NAME: message", for the command that was parsed. The last two exit. */
void cli_say(const char *format, ...) ENLSVG_PRINTF(1);
#define cli_fail(...) (cli_say(__VA_ARGS__), exit(CLI_EXIT_FAILED))
#define cli_usage_error(...) (cli_say(__VA_ARGS__), cli_exit_with_usage())
_Noreturn void cli_exit_with_usage(void);

/* These exit if there is no memory, so they are not for use while an output_file is open. */
void *cli_must(void *block);
void *cli_allocate(size_t count, size_t item_bytes); /* Zeroed. */
void cli_append(cli_list *list, const char *word);

/* Returns `items` with room for one more after `count`. Start with NULL and a capacity of 0. */
void *cli_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes);

/* Refuses `value`, saying what `option` takes: "a number from 0 to 1". */
_Noreturn void cli_bad_value(const char *option, const char *value, const char *expected);

#endif
