#include "tools/query/field.h"

#include <stdlib.h>

#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

static enlsvg_status set_goals(session *s, const field_options *options, size_t first)
{
    const size_t count = s->given.count - first;
    enlsvg_point *goals = s->given.items + first;
    enlsvg_status status =
        enlsvg_new_field(s->map, s->obstacles ? s->obstacles->set : NULL, count, &s->field);
    if (status != ENLSVG_OK)
        return status;
    double *head_starts = cli_allocate(count, sizeof *head_starts);
    for (size_t i = 0; i < count; i++) {
        double numbers[3] = {0};
        if (i < options->values.count)
            read_option_list(options->option, options->values.items[i], 2, 3, numbers);
        head_starts[i] = numbers[2] == 0 ? 0 : numbers[2] / tile_length(s);
        goals[i] = point_in_tiles(s, goals[i]);
    }
    status = (options->are_threats ? enlsvg_set_field_threats : enlsvg_set_field_goals)(
        s->query, s->field->field, goals, head_starts, count);
    free(head_starts);
    return status;
}

void open_field(session *s, field_options *options)
{
    const size_t first = s->given.count;
    for (size_t i = 0; i < options->values.count; i++) {
        double numbers[3];
        read_option_list(options->option, options->values.items[i], 2, 3, numbers);
        add_given(s, numbers[0], numbers[1]);
    }
    if (options->path)
        read_goals(s, options->path);
    const enlsvg_status status = set_goals(s, options, first);
    s->given.count = first;
    if (status == ENLSVG_GOAL_BLOCKED)
        cli_fail("%s: each goal of the field is blocked or off the map", s->path);
    if (status == ENLSVG_BAD_ARGUMENT)
        cli_fail("a field takes up to %d goals, with head starts of up to 1,000,000 tiles",
                 ENLSVG_MAX_FIELD_GOALS);
    expect_answer(s, status);
}
