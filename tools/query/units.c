#include "tools/query/units.h"

#include "enlsvg_costs.h"
#include "lib/import/geometry/frame.h"
#include "tools/common/facts.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Enough for any multiple of 1/256. */
enum { DEFAULT_STEPS = 256, EXACT_DECIMALS = 8, MAX_DECIMALS = 24 };
enum { LENGTH_DECIMALS = 6, NUMBER_BYTES = DBL_MAX_10_EXP + MAX_DECIMALS + 4 };

static double size_of(enlsvg_point step)
{
    return hypot(step.x, step.y);
}

enlsvg_point point_in_tiles(const session *s, enlsvg_point point)
{
    return s->world ? enlsvg_to_tiles(s->map, point) : point;
}

enlsvg_point step_in_tiles(const session *s, enlsvg_point step)
{
    return s->world ? frame_to_tiles(&s->info.frame, step) : step;
}

double limit_in_tiles(const session *s, double limit)
{
    const enlsvg_frame *frame = &s->info.frame;
    if (limit < 0)
        return INFINITY;
    return s->world ? limit / fmax(size_of(frame->x_step), size_of(frame->y_step)) : limit;
}

static bool has_square_tiles(const session *s)
{
    const bool is_square = enlsvg_set_units(s->query, ENLSVG_UNITS_SOURCE) == ENLSVG_OK;
    (void)enlsvg_set_units(s->query, ENLSVG_UNITS_TILES);
    return is_square;
}

double tile_length(const session *s)
{
    if (!s->world)
        return 1;
    if (!has_square_tiles(s))
        cli_fail("%s: its tiles are not square, so distances need tiles, not --world", s->path);
    return hypot(s->info.frame.x_step.x, s->info.frame.x_step.y);
}

/* The mean cost of a unit of length on a straight walk. */
static double rate_along(const session *s, const enlsvg_point ends[2])
{
    const double tiles = hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y);
    double cost;
    return facts_have_costs(&s->info) && tiles > 0 &&
                   enlsvg_path_cost(s->query, ends, 2, NULL, 0, &cost) == ENLSVG_OK
               ? cost / tiles
               : 1;
}

double route_length(const session *s, double length_in_tiles)
{
    if (!s->world)
        return length_in_tiles;
    if (facts_have_costs(&s->info) && has_square_tiles(s))
        return length_in_tiles * tile_length(s);
    const enlsvg_frame *frame = &s->info.frame;
    double length = 0;
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    for (size_t i = 1, step = 0; i < s->route.point_count; i++) {
        if (step < s->route.link_count && s->route.links[step].point == i - 1) {
            /* A cost has no heading, so a tile counts as the side of a square of its area. */
            (void)enlsvg_get_link(s->map, s->route.links[step++].link, &link);
            length +=
                link.cost *
                sqrt(fabs(frame->x_step.x * frame->y_step.y - frame->x_step.y * frame->y_step.x));
            continue;
        }
        const enlsvg_point from = s->route.points[i - 1], to = s->route.points[i];
        length += size_of(frame_to_world(frame, (enlsvg_point){to.x - from.x, to.y - from.y})) *
                  rate_along(s, &s->route.points[i - 1]);
    }
    return length;
}

/* As "%.*f", which takes several times as long to print a path as the search takes to find it. So
 * that is left the numbers that are large, or near enough to a tie for a product to round wrongly.
 */
static size_t write_number(char text[NUMBER_BYTES], double number, int decimals)
{
    double scale = 1;
    for (int i = 0; i < decimals; i++)
        scale *= 10;
    const double scaled = fabs(number) * scale, rounded = floor(scaled + 0.5);
    if (!(scaled < 0x1p44 && fabs(scaled - rounded) < 0.49))
        return (size_t)snprintf(text, NUMBER_BYTES, "%.*f", decimals, number);
    char *const end = text + NUMBER_BYTES, *first = end;
    uint64_t rest = (uint64_t)rounded;
    for (int place = -decimals; place <= 0 || rest; place++, rest /= 10) {
        if (place == 0)
            *--first = '.';
        *--first = (char)('0' + rest % 10);
    }
    if (number < 0)
        *--first = '-';
    memmove(text, first, (size_t)(end - first));
    return (size_t)(end - first);
}

void print_length(double length, char ending)
{
    char text[NUMBER_BYTES];
    const size_t count = write_number(text, length, LENGTH_DECIMALS);
    text[count] = ending;
    fwrite(text, 1, count + 1, stdout);
}

static void print_number(double number, int decimals)
{
    char text[NUMBER_BYTES];
    size_t length = write_number(text, number, decimals);
    while (text[length - 1] == '0')
        length--;
    text[text[length - 1] == '.' ? length - 1 : length] = '\0';
    fputs(strcmp(text, "-0") == 0 ? "0" : text, stdout);
}

static void print_pair(enlsvg_point pair, int decimals)
{
    print_number(pair.x, decimals);
    putchar(' ');
    print_number(pair.y, decimals);
}

void print_point(const session *s, enlsvg_point point)
{
    /* A fine grid takes more decimals, so that a printed point reads back as the same one. */
    const enlsvg_frame *frame = &s->info.frame;
    const double tile = s->world ? fmin(size_of(frame->x_step), size_of(frame->y_step)) : 1;
    const double decimals = 5 - floor(log10(tile * s->info.grid_step * DEFAULT_STEPS));
    print_pair(s->world ? enlsvg_to_world(s->map, point) : point,
               (int)fmin(fmax(decimals, EXACT_DECIMALS), MAX_DECIMALS));
}

void print_normal(const session *s, enlsvg_point normal)
{
    if (s->world) {
        /* By the frame's inverse transpose, to stay square to the wall in a skewed frame. */
        const enlsvg_point a = s->info.frame.x_step, b = s->info.frame.y_step;
        const enlsvg_point turned = {b.y * normal.x - a.y * normal.y,
                                     a.x * normal.y - b.x * normal.x};
        const double size = copysign(size_of(turned), a.x * b.y - a.y * b.x);
        normal = (enlsvg_point){turned.x / size, turned.y / size};
    }
    print_pair(normal, EXACT_DECIMALS);
}
