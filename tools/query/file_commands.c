/* The commands that are about the file, not about places on the map. */
#include <errno.h>
#include <stdio.h>

#include "lib/import/text/text.h"
#include "lib/os/files.h"
#include "lib/runtime/file/container.h"
#include "tools/common/facts.h"
#include "tools/common/output.h"
#include "tools/query/commands.h"
#include "tools/query/repack.h"

cli_exit run_info(session *s)
{
    bool json = false;
    const cli_option options[] = {{"--json", NULL, "print JSON", .flag = &json}};
    const cli_command command = {
        .usage = "FILE [--json]",
        .about = "Describes the map, its graph, the memory that it needs and the file's sections.",
        CLI_OPTIONS(options)};
    session_parse(s, command, 0);
    session_expect_operands(s, 0);
    if (!session_try_file(s, s->operands.items[0]))
        return CLI_EXIT_FAILED;
    fputs(json ? "{" : "", stdout);
    facts_write(stdout, s->opened, s->agent, json);
    puts(json ? "\n}" : "");
    return CLI_EXIT_OK;
}

/* Opening one agent reads nothing of the others, nor what lies between them. */
static bool verify_all_agents(session *s)
{
    enlsvg_agent agent;
    enlsvg_status status;
    enlsvg_fault fault;
    uint32_t count = 0;
    while ((status = enlsvg_get_agent(s->file.bytes, s->file.size_bytes, count, &agent)) ==
           ENLSVG_OK) {
        if (count++ > 0 && !session_try_agent(s, agent.name)) {
            fprintf(stderr, "  in the agent '%s'\n", text_show(text_span_of(agent.name)).text);
            return false;
        }
    }
    if (status == ENLSVG_NOT_FOUND && (count == 0 || enlsvg_check_body(s->file.bytes, &fault)))
        return true;
    cli_say("%s: %s: the list of agents is damaged", s->path,
            enlsvg_status_name(status == ENLSVG_NOT_FOUND ? enlsvg_status_of(&fault) : status));
    return false;
}

cli_exit run_verify(session *s)
{
    const cli_command command = {
        .usage = "FILE...",
        .about = "Checks the hashes and the structure of each file, and of all its agents\n"
                 "unless one is named."};
    session_parse(s, command, 0);
    cli_exit exit_status = CLI_EXIT_OK;
    for (size_t i = 0; i < s->operands.count; i++) {
        if (session_try_file(s, s->operands.items[i]) && (s->agent || verify_all_agents(s)))
            printf("%s: ok\n", s->path);
        else
            exit_status = CLI_EXIT_FAILED;
    }
    return exit_status;
}

cli_exit run_repack(session *s)
{
    const char *output_path = NULL;
    int32_t compression = ENLSVG_COMPRESS_DEFAULT;
    const cli_option options[] = {{"--output", "FILE", "where to write; it may be the input",
                                   .letter = 'o', .text = &output_path},
                                  {"--compress", "none|LEVEL",
                                   "store the sections, or pick a zstd level from 1 to 22",
                                   .compression = &compression}};
    const cli_command command = {
        .usage = "FILE -o FILE [--compress none|LEVEL]",
        .about =
            "Writes the same content, stored or compressed. The content hash does not change.\n"
            "With --agent, it writes that agent alone, as a plain file.",
        CLI_OPTIONS(options)};
    session_parse(s, command, 0);
    session_expect_operands(s, 0);
    if (!output_path)
        cli_usage_error("say where to write with -o FILE");
    if (output_is_terminal(output_path))
        cli_usage_error("a baked file is binary, and standard output is a terminal");
    if (!session_try_file(s, s->operands.items[0]) || !(s->agent || verify_all_agents(s)))
        return CLI_EXIT_FAILED;

    enlsvg_bake_result result = {.struct_bytes = sizeof result};
    if (repack_file(s, compression, &result) != ENLSVG_OK)
        cli_fail("%s: %s", s->path, result.message);
    const bool written = output_write(output_path, result.bytes, result.size_bytes);
    const int cause = errno;
    enlsvg_bake_free(&result);
    if (!written)
        cli_fail("%s: %s", output_path, os_error_text(cause));
    return CLI_EXIT_OK;
}
