/* The command that walks a crowd, and prints or draws where it goes. */
#include <stdio.h>
#include <stdlib.h>

#include "tools/common/output.h"
#include "tools/query/commands.h"
#include "tools/query/picture.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

enum { DEFAULT_RATE = 30, LONGEST_DEFAULT_SECONDS = 600 };

typedef struct crowd_run {
    double seconds; /* Negative if it was not given. */
    double rate;
    enlsvg_unit_options body; /* In tiles. */
    const char *output_path;

    enlsvg_owned_crowd *owned;
    uint32_t count;
    enlsvg_point *positions, *velocities;
    enlsvg_unit_state *states;
    point_list *trails; /* NULL unless they are drawn. */
} crowd_run;

static void add_units(session *s, crowd_run *run, const char *path)
{
    if (s->given.count == 0 || s->given.count / 2 > ENLSVG_MAX_CROWD_UNITS)
        cli_fail("%s: a crowd has 1 to %d units, not %zu", path, ENLSVG_MAX_CROWD_UNITS,
                 s->given.count / 2);
    run->count = (uint32_t)(s->given.count / 2);
    expect_answer(s, enlsvg_new_crowd(&s->query, 1, run->count, 1 / run->rate, &run->owned));
    for (uint32_t unit = 0; unit < run->count; unit++) {
        const enlsvg_point *ends = &s->given.items[2 * (size_t)unit];
        const enlsvg_point start = point_in_tiles(s, ends[0]);
        enlsvg_status status = enlsvg_crowd_add(run->owned->crowd, start, &run->body, NULL);
        if (status == ENLSVG_BAD_ARGUMENT)
            cli_fail("%s: a radius is at most %g tiles, and the way made in a step %g", s->path,
                     s->info.grid_step * (1 << 20), s->info.grid_step * (1 << 18));
        if (status == ENLSVG_OK)
            status = enlsvg_crowd_go_to(run->owned->crowd, unit, point_in_tiles(s, ends[1]));
        if (status != ENLSVG_OK)
            cli_fail("%s: unit %u, from %g %g to %g %g: %s", path, unit + 1, ends[0].x, ends[0].y,
                     ends[1].x, ends[1].y, enlsvg_status_message(status));
        if (enlsvg_same_region(s->query, start, start) != ENLSVG_OK)
            cli_say("warning: %s: unit %u starts in a wall, at %g %g, and is moved out", path,
                    unit + 1, ends[0].x, ends[0].y);
    }
}

/* The last point follows the unit until it is `spacing` from the one before. */
static void extend_trail(point_list *trail, enlsvg_point at, double spacing)
{
    if (trail->count >= 2) {
        const enlsvg_point *last = &trail->items[trail->count - 1];
        trail->count -= hypot(last->x - last[-1].x, last->y - last[-1].y) < spacing;
    }
    add_point_to(trail, at);
}

/* Returns whether any unit is still on its way, or moves. */
static bool observe(const session *s, const crowd_run *run, bool prints)
{
    const render_window map = whole_map(s->map);
    const double spacing =
        4 * fmax(map.right - map.left, map.bottom - map.top) / RENDER_DEFAULT_SIZE;
    bool is_busy = false;
    (void)enlsvg_crowd_read(run->owned->crowd, 0, run->count, run->positions, run->velocities,
                            run->states);
    for (uint32_t unit = 0; unit < run->count; unit++) {
        is_busy |= run->states[unit] == ENLSVG_UNIT_MOVING ||
                   run->states[unit] == ENLSVG_UNIT_WAITING || run->velocities[unit].x != 0 ||
                   run->velocities[unit].y != 0;
        if (run->trails) {
            extend_trail(&run->trails[unit], run->positions[unit], spacing);
        } else if (prints) {
            print_point(s, run->positions[unit]);
            putchar(unit + 1 < run->count ? ' ' : '\n');
        }
    }
    return is_busy;
}

static void walk(const session *s, const crowd_run *run)
{
    const double seconds = run->seconds >= 0 ? run->seconds : LONGEST_DEFAULT_SECONDS;
    int64_t still = 0;
    observe(s, run, false);
    for (int64_t left = llround(seconds * run->rate); left > 0 && !ferror(stdout); left--) {
        (void)enlsvg_crowd_step(run->owned->crowd);
        still = observe(s, run, true) ? 0 : still + 1;
        if (run->seconds < 0 && still > 1)
            break;
    }
}

static void draw_crowd(const session *s, const crowd_run *run)
{
    render_trail *trails = cli_allocate(run->count, sizeof *trails);
    for (size_t unit = 0; unit < run->count; unit++)
        trails[unit] = (render_trail){run->trails[unit].items, run->trails[unit].count,
                                      point_in_tiles(s, s->given.items[2 * unit + 1]),
                                      run->states[unit] == ENLSVG_UNIT_ARRIVED};
    render_request request = {.window = whole_map(s->map),
                              .size = RENDER_DEFAULT_SIZE,
                              .trails = trails,
                              .trail_count = run->count};
    enlsvg_unit_options body = {.struct_bytes = sizeof body};
    (void)enlsvg_crowd_get_options(run->owned->crowd, 0, &body);
    request.body_radius = body.radius;
    describe_map(s, &request);
    write_picture(&request, run->output_path);
    free(trails);
}

static void walk_and_show(session *s, crowd_run *run)
{
    run->positions = cli_allocate(run->count, sizeof *run->positions);
    run->velocities = cli_allocate(run->count, sizeof *run->velocities);
    run->states = cli_allocate(run->count, sizeof *run->states);
    if (run->output_path)
        run->trails = cli_allocate(run->count, sizeof *run->trails);
    walk(s, run);
    if (run->output_path)
        draw_crowd(s, run);
}

cli_exit run_crowd(session *s)
{
    /* Static, as the session is. */
    static crowd_run run = {
        .seconds = -1, .rate = DEFAULT_RATE, .body = {.struct_bytes = sizeof run.body}};
    const cli_option options[] = {
        {"--seconds", "S", "how long to run (default: until all stand still, up to 600)",
         .number = &run.seconds, .max = 1e6},
        {"--rate", "N", "steps a second (default: 30)", .number = &run.rate, .min = 0.1,
         .max = 1000},
        {"--speed", "V", "the top speed (default: four radii a second)", .number = &run.body.speed,
         .min = 1e-9, .max = 1e9},
        {"--radius", "R", "of a body (default: the agent's, or a quarter of a tile)",
         .number = &run.body.radius, .min = 1e-9, .max = 1e9},
        {"--output", "OUT", "draw the trails instead, as .svg or .png", .letter = 'o',
         .text = &run.output_path}};
    const cli_command command = {
        .usage = "FILE UNITS [options]",
        .about =
            "Walks the units of a table of X Y GX GY, or of a scenario, to their goals. Prints a\n"
            "line a step, of every unit's 'X Y'.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_DOORS | TAKES_SHAPES);
    session_expect_operands(s, 1);
    const char *units_path = s->operands.items[1];
    if (run.output_path)
        check_picture_path(s, run.output_path);
    if (run.output_path && output_same_file(run.output_path, units_path))
        cli_fail("%s: the picture would replace the units", run.output_path);
    session_open(s);
    read_scenario(s, units_path);
    if (run.body.speed > 0 || run.body.radius > 0) {
        run.body.speed /= tile_length(s);
        run.body.radius /= tile_length(s);
    }
    add_units(s, &run, units_path);
    walk_and_show(s, &run);
    return CLI_EXIT_OK;
}
