/* The suites, in the order of their tables. A new one is a file in this folder and a name here. */
#include "tools/bench/suites/suite.h"

#define EACH_SUITE(X)                                                                              \
    X(paths)                                                                                       \
    X(files)                                                                                       \
    X(baselines)                                                                                   \
    X(goals)                                                                                       \
    X(orders)                                                                                      \
    X(crowds)                                                                                      \
    X(moves)                                                                                       \
    X(links)                                                                                       \
    X(agents)                                                                                      \
    X(costs)                                                                                       \
    X(doors)                                                                                       \
    X(obstacles)                                                                                   \
    X(digging)

#define DECLARE(name) extern const suite name##_suite;
#define ADDRESS(name) &name##_suite,
#define COMMA_AND_NAME(name) ", " #name

EACH_SUITE(DECLARE)

const suite *const all_suites[] = {EACH_SUITE(ADDRESS) NULL};

const char *suite_names(void)
{
    static const char names[] = EACH_SUITE(COMMA_AND_NAME);
    return names + sizeof ", " - 1;
}
