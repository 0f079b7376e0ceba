/* The command that draws: it finds the paths asked for, and hands them to tools/render. */
#include <stdlib.h>
#include <string.h>

#include "tools/query/commands.h"
#include "tools/query/field.h"
#include "tools/query/picture.h"
#include "tools/query/points.h"
#include "tools/query/route.h"
#include "tools/query/units.h"

/* `corner` and `size` are as --crop gave them. Takes the whole cells that hold all four corners. */
static render_window crop_window(const session *s, enlsvg_point corner, enlsvg_point size)
{
    render_window held = {INFINITY, INFINITY, -INFINITY, -INFINITY}, map = whole_map(s->map);
    for (int i = 0; i < 4; i++) {
        const enlsvg_point at = point_in_tiles(
            s, (enlsvg_point){corner.x + (i & 1 ? size.x : 0), corner.y + (i & 2 ? size.y : 0)});
        held = (render_window){fmin(held.left, at.x), fmin(held.top, at.y), fmax(held.right, at.x),
                               fmax(held.bottom, at.y)};
    }
    const double cell = render_cell(&s->info);
    const render_window window = {fmax(floor(held.left / cell) * cell, map.left),
                                  fmax(floor(held.top / cell) * cell, map.top),
                                  fmin(ceil(held.right / cell) * cell, map.right),
                                  fmin(ceil(held.bottom / cell) * cell, map.bottom)};
    if (!(window.left < window.right && window.top < window.bottom))
        cli_fail("%s: --crop misses the map, whose tiles span %.10g,%.10g to %.10g,%.10g", s->path,
                 map.left, map.top, map.right, map.bottom);
    return window;
}

/* The paths' points are kept one after another in `points`. */
static render_path *find_paths(session *s, const enlsvg_point *ends, size_t count,
                               point_list *points)
{
    render_path *paths = cli_allocate(count, sizeof *paths);
    for (size_t i = 0; i < count; i++) {
        render_path *path = &paths[i];
        path->start = point_in_tiles(s, ends[2 * i]);
        path->goal = point_in_tiles(s, ends[2 * i + 1]);
        path->status = find_route(s, path->start, path->goal, &path->length);
        path->length = route_length(s, path->length);
        path->first_point = points->count;
        path->point_count = s->route.point_count;
        for (size_t k = 0; k < s->route.point_count; k++)
            add_point_to(points, s->route.points[k]);
        path->step_count = s->route.link_count;
        if (s->route.link_count > 0)
            path->steps = memcpy(cli_allocate(s->route.link_count, sizeof *s->route.links),
                                 s->route.links, s->route.link_count * sizeof *s->route.links);
    }
    return paths;
}

/* With a crop, its corner and size are the first two points given. */
static void draw(session *s, render_request request, bool cropped, const char *output_path)
{
    const enlsvg_point *given = s->given.items;
    point_list points = {0};
    describe_map(s, &request);
    request.window = cropped ? crop_window(s, given[0], given[1]) : whole_map(s->map);
    request.path_count = s->given.count / 2 - cropped;
    render_path *paths = find_paths(s, cropped ? given + 2 : given, request.path_count, &points);
    request.paths = paths;
    request.path_points = points.items;

    write_picture(&request, output_path);
    for (size_t i = 0; i < request.path_count; i++)
        free(paths[i].steps);
    free(paths);
    free(points.items);
}

cli_exit run_render(session *s)
{
    render_request request = {0};
    const char *output_path = NULL, *crop = NULL;
    static cli_list path_ends;
    static field_options field = {.option = "--field"};
    int64_t size = RENDER_DEFAULT_SIZE;
    const cli_option options[] = {
        {"--output", "OUT", "an .svg or .png file; - is SVG on standard output", .letter = 'o',
         .text = &output_path},
        {"--edges", NULL, "draw the graph's edges, coloured by level", .flag = &request.edges},
        {"--skip", NULL, "draw the skip network", .flag = &request.skip_network},
        {"--regions", NULL, "colour each region, and ring the tiny ones", .flag = &request.regions},
        {"--path", "SX,SY,TX,TY", "draw a path; may be repeated", .list = &path_ends},
        {"--field", "X,Y[,HEAD]", "shade by the walk to the nearest such goal; may be repeated",
         .list = &field.values},
        {"--goals", "GOALS", "more of those goals, from a file with rows of X Y",
         .text = &field.path},
        {"--crop", "X,Y,W,H", "draw only this part of the map", .text = &crop},
        {"--size", "PIXELS", "the longer side of the map (default: 1200)", .integer = &size,
         .min = RENDER_MIN_SIZE, .max = RENDER_MAX_SIZE}};
    const cli_command command = {
        .usage = "FILE -o OUT.svg|OUT.png [options]",
        .about = "Draws the walls and doors, and tints what is cut off from the largest region.",
        CLI_OPTIONS(options)};
    session_parse(s, command, TAKES_SCENARIO | TAKES_ROUTE);
    session_expect_operands(s, 0);
    check_picture_path(s, output_path);
    if (crop) {
        read_option_points(s, "--crop", crop);
        if (s->given.items[1].x <= 0 || s->given.items[1].y <= 0)
            cli_bad_value("--crop", crop, "a width and a height above 0");
    }
    for (size_t i = 0; i < path_ends.count; i++)
        read_option_points(s, "--path", path_ends.items[i]);
    session_open(s);
    if (s->scenario_path)
        read_scenario(s, s->scenario_path);
    if (field.values.count > 0 || field.path) {
        open_field(s, &field);
        request.field = s->field->field;
    }
    request.size = (uint32_t)size;
    draw(s, request, crop != NULL, output_path);
    return CLI_EXIT_OK;
}
