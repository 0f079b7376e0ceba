/* What the command line asks for. */
#ifndef ENLSVG_COMPILE_SETTINGS_H
#define ENLSVG_COMPILE_SETTINGS_H

#include "tools/compile/agents.h"

typedef struct settings {
    cli_list maps;
    const char *output, *out_dir, *depfile, *report, *c_name;
    bool quiet, warnings_as_errors, each_level;
    uint32_t jobs; /* At least 1. */

    import_options import; /* Without the costs, which are each agent's. */
    enlsvg_bake_options bake;
    agent_list agents;
} settings;

/* Exits on bad usage, and after --help or --version. The result lasts until the program ends. */
const settings *settings_parse(int argc, char **argv);

#endif
