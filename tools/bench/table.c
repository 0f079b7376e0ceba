#include "tools/bench/table.h"

#include <inttypes.h>
#include <stdio.h>

#include "tools/common/values.h"

void table_begin(const char *title, const char *about, const char *columns)
{
    printf("\n## %s\n\n%s\n\n| ", title, about);
    for (const char *c = columns; *c; c++)
        printf(*c == '|' ? " %c " : "%c", *c);
    printf(" |\n|---|");
    for (const char *c = columns; *c; c++)
        if (*c == '|')
            printf("--:|");
    printf("\n");
    fflush(stdout);
}

void cell_text(const char *text)
{
    printf("| ");
    for (const char *c = text; *c; c++)
        printf(*c == '|' ? "\\%c" : "%c", (unsigned char)*c < ' ' ? ' ' : *c);
    printf(" ");
}

void cell_dashes(int32_t count)
{
    while (count-- > 0)
        cell_text("-");
}

void cell_count(uint64_t count)
{
    printf("| %" PRIu64 " ", count);
}

void cell_bytes(uint64_t bytes)
{
    char text[CLI_SIZE_TEXT_BYTES];
    cell_text(cli_size_text(bytes, text));
}

void cell_number(double number, const char *unit)
{
    printf("| %.*f%s ", (number < 100) + (number < 10) + (number < 1), number, unit);
}

void cell_time(double microseconds)
{
    if (microseconds < 1e3)
        cell_number(microseconds, " µs");
    else if (microseconds < 1e6)
        cell_number(microseconds / 1e3, " ms");
    else
        cell_number(microseconds / 1e6, " s");
}

void cell_ratio(double ratio)
{
    cell_number(ratio, "×");
}

void table_end_row(void)
{
    printf("|\n");
    fflush(stdout);
}
