#include "tools/common/options.h"

#include "tools/common/values.h"

#include "enlsvg_bake.h"
#include "lib/os/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HELP_COLUMN = 28 };

/* Its options are valid only while they are parsed. */
static cli_command command;

static const cli_option help_option = {"--help", NULL, "show this text", .letter = 'h'};
static const cli_option version_option = {"--version", NULL, "show the version", .letter = 0};

static void print_usage(FILE *stream)
{
    const char *lead = "usage:";
    const char *form = command.usage;
    do {
        const int length = (int)strcspn(form, "\n");
        fprintf(stream, "%6s %s %.*s\n", lead, command.name, length, form);
        form += length + (form[length] == '\n');
        lead = "";
    } while (*form);
}

static void print_option(const cli_option *option)
{
    if (!option->name) {
        printf("\n%s\n", option->help);
        return;
    }
    int column = option->letter ? printf("  -%c, %s", option->letter, option->name)
                                : printf("  %s", option->name);
    if (option->value_name)
        column += printf(" %s", option->value_name);
    if (column > HELP_COLUMN - 2) {
        putchar('\n');
        column = 0;
    }
    for (const char *line = option->help; *line; column = 0) {
        const int length = (int)strcspn(line, "\n");
        printf("%*s%.*s\n", HELP_COLUMN - column, "", length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_help(void)
{
    print_usage(stdout);
    printf("\n%s\n", command.about);
    if (command.option_count == 0 || command.options[0].name)
        putchar('\n');
    for (size_t i = 0; i < command.option_count; i++)
        print_option(&command.options[i]);
    print_option(&help_option);
    print_option(&version_option);
    if (command.footer)
        printf("\n%s\n", command.footer);
}

void cli_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", command.name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void *cli_must(void *block)
{
    if (!block)
        cli_fail("out of memory");
    return block;
}

void *cli_allocate(size_t count, size_t item_bytes)
{
    return cli_must(calloc(count ? count : 1, item_bytes));
}

void *cli_make_room(void *items, size_t count, size_t *capacity, size_t item_bytes)
{
    if (count < *capacity)
        return items;
    *capacity = 2 * *capacity + 4;
    return cli_must(realloc(items, *capacity * item_bytes));
}

void cli_exit_with_usage(void)
{
    print_usage(stderr);
    fprintf(stderr, "'%s --help' says more.\n", command.name);
    exit(CLI_EXIT_USAGE);
}

void cli_bad_value(const char *option, const char *value, const char *expected)
{
    cli_usage_error("%s takes %s, not '%s'", option, expected, value);
}

void cli_append(cli_list *list, const char *word)
{
    list->items = cli_must(realloc(list->items, (list->count + 1) * sizeof *list->items));
    list->items[list->count++] = word;
}

static bool find_choice(const char *choices, const char *word, uint32_t *choice)
{
    for (*choice = 0; *choices; ++*choice) {
        const size_t length = strcspn(choices, "|");
        if (strlen(word) == length && os_strncasecmp(choices, word, length) == 0)
            return true;
        choices += length + (choices[length] == '|');
    }
    return false;
}

static bool to_compression(const char *word, int32_t *compression)
{
    int64_t level = ENLSVG_COMPRESS_NONE;
    if (os_strcasecmp(word, "none") != 0 &&
        !(cli_to_integer(word, &level) && level >= 1 && level <= ENLSVG_COMPRESS_MAX))
        return false;
    *compression = (int32_t)level;
    return true;
}

static void set_value(const cli_option *option, const char *word)
{
    char expected[160];
    bool good = *word != '\0' || option->may_be_empty;
    const double min = option->min, max = option->max;

    if (option->choice) {
        good = find_choice(option->value_name, word, option->choice);
        snprintf(expected, sizeof expected, "one of %s", option->value_name);
    } else if (option->integer) {
        good = cli_to_integer(word, option->integer) && (double)*option->integer >= min &&
               (double)*option->integer <= max;
        snprintf(expected, sizeof expected, "a whole number from %.0f to %.0f", min, max);
    } else if (option->number) {
        good =
            cli_to_number(word, option->number) && *option->number >= min && *option->number <= max;
        snprintf(expected, sizeof expected, "a number from %.10g to %.10g", min, max);
    } else if (option->bytes) {
        good = cli_to_bytes(word, option->bytes) && (double)*option->bytes >= min;
        snprintf(expected, sizeof expected, "a size in bytes from %.0f, such as 64M or 2G", min);
    } else if (option->compression) {
        good = to_compression(word, option->compression);
        snprintf(expected, sizeof expected, "'none' or a level from 1 to %d", ENLSVG_COMPRESS_MAX);
    } else {
        snprintf(expected, sizeof expected, "%s", option->value_name);
        if (option->list)
            cli_append(option->list, word);
        else
            *option->text = word;
    }
    if (!good)
        cli_bad_value(option->name, word, expected);
}

/* If `word` names the option, sets `*value` to what is joined to it, or NULL. */
static bool matches(const cli_option *option, const char *word, const char **value)
{
    *value = NULL;
    if (!option->name)
        return false;
    if (option->letter && word[1] == option->letter && (!word[2] || option->value_name)) {
        *value = word[2] ? word + 2 : NULL;
        return true;
    }
    const size_t length = strcspn(word, "=");
    if (strlen(option->name) != length || strncmp(option->name, word, length) != 0)
        return false;
    *value = word[length] ? word + length + 1 : NULL;
    return true;
}

/* The fewest edits that turn one into the other, or more than `limit`. */
static size_t count_edits(const char *a, const char *b, size_t limit)
{
    while (*a && *a == *b)
        a++, b++;
    if (!*a || !*b)
        return strlen(a) + strlen(b);
    if (limit == 0)
        return 1;
    const size_t changed = count_edits(a + 1, b + 1, limit - 1);
    const size_t dropped = count_edits(a + 1, b, limit - 1),
                 added = count_edits(a, b + 1, limit - 1);
    const size_t fewest = changed < dropped ? changed : dropped;
    return 1 + (fewest < added ? fewest : added);
}

/* Offers the option that the word is a slip for, or a part of. */
_Noreturn static void refuse_option(const char *word)
{
    char typed[64];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    const char *bare = typed + strspn(typed, "-"), *nearest = NULL;
    size_t fewest = strlen(bare) > 5 ? 3 : strlen(bare) > 2 ? 2 : 0;
    for (size_t i = 0; i < command.option_count; i++) {
        const char *name = command.options[i].name;
        const size_t edits = !name                ? SIZE_MAX
                             : strstr(name, bare) ? 1
                                                  : count_edits(bare, name + 2, 2);
        if (edits < fewest) {
            fewest = edits;
            nearest = name;
        }
    }
    if (nearest)
        cli_usage_error("unknown option '%s'; did you mean %s?", word, nearest);
    cli_usage_error("unknown option '%s'", word);
}

static const cli_option *find_option(const char *word, const char **value)
{
    for (size_t i = 0; i < command.option_count; i++)
        if (matches(&command.options[i], word, value))
            return &command.options[i];

    if (matches(&help_option, word, value))
        print_help();
    else if (matches(&version_option, word, value))
        printf("%.*s %s\n", (int)strcspn(command.name, " "), command.name, ENLSVG_VERSION);
    else
        refuse_option(word);
    exit(fflush(stdout) == 0 ? CLI_EXIT_OK : CLI_EXIT_FAILED);
}

static bool is_operand(const char *word)
{
    char *end;
    (void)strtod(word, &end);
    return word[0] != '-' || word[1] == '\0' || (end != word && (*end == '\0' || *end == ','));
}

/* A second value would silently replace the first. */
static void refuse_repeat(const cli_option *option, cli_list *given, size_t group_start)
{
    for (size_t i = option->is_grouped ? group_start : 0; i < given->count; i++)
        if (given->items[i] == option->name)
            cli_usage_error("%s is given twice, but takes one value", option->name);
    cli_append(given, option->name);
}

cli_list cli_parse(const cli_command *running, int argc, char **argv)
{
    command = *running;
    /* Static, so that an exit on bad usage leaks nothing in a leak checker's eyes. */
    static cli_list operands, given;
    operands = given = (cli_list){0};
    bool options_ended = false;
    size_t group_start = 0;

    for (int i = 1; i < argc; i++) {
        const char *word = argv[i], *value;
        if (options_ended || is_operand(word)) {
            cli_append(&operands, word);
            continue;
        }
        if (strcmp(word, "--") == 0) {
            options_ended = true;
            continue;
        }
        const cli_option *option = find_option(word, &value);
        if ((option->flag || option->action) && value)
            cli_usage_error("%s takes no value", option->name);
        if (option->action) {
            option->action();
            continue;
        }
        if (option->flag) {
            *option->flag = true;
            continue;
        }
        if (!value && (i + 1 == argc || strncmp(argv[i + 1], "--", 2) == 0))
            cli_usage_error("%s needs a value: %s", option->name, option->value_name);
        if (option->ends_group) {
            option->ends_group();
            group_start = given.count;
        } else if (!option->list) {
            refuse_repeat(option, &given, group_start);
        }
        set_value(option, value ? value : argv[++i]);
    }
    free(given.items);
    return operands;
}
