/* The trails of a crowd's units, coloured by the way they were sent, and their bodies at the end.
 */
#include <math.h>

#include "tools/render/page.h"

enum { COLOUR_ARRIVED = 0x12A150, COLOUR_NOT_ARRIVED = 0xE5234F, HEADINGS = 4 };

static size_t heading_of(const render_trail *trail)
{
    const double x = trail->goal.x - trail->points[0].x, y = trail->goal.y - trail->points[0].y;
    return fabs(x) >= fabs(y) ? (size_t)(x < 0) : 2 + (size_t)(y < 0);
}

void draw_trails(page *p)
{
    static const uint32_t colours[HEADINGS] = {0x1668E3, 0xE08A00, 0x9B59D0, 0x0E9AA7};
    static const char *const names[HEADINGS] = {"right", "left", "down", "up"};
    const render_request *request = p->request;
    if (request->trail_count == 0)
        return;
    for (size_t heading = 0; heading < HEADINGS; heading++) {
        layer *lines = drawing_add_lines(&p->picture, colours[heading], 0.6F);
        size_t count = 0;
        for (size_t i = 0; i < request->trail_count; i++) {
            const render_trail *trail = &request->trails[i];
            if (heading_of(trail) != heading)
                continue;
            count++;
            for (size_t k = 1; k < trail->point_count; k++)
                page_add_line(p, lines, trail->points[k - 1], trail->points[k]);
        }
        if (count > 0)
            page_add_legend(p, SYMBOL_LINE, colours[heading], "%zu sent %s", count, names[heading]);
    }
    const float width = fmaxf((float)(2 * request->body_radius * p->scale), 2);
    layer *bodies[2] = {drawing_add_lines(&p->picture, COLOUR_NOT_ARRIVED, width), NULL};
    bodies[1] = drawing_add_lines(&p->picture, COLOUR_ARRIVED, width);
    size_t arrived = 0;
    for (size_t i = 0; i < request->trail_count; i++) {
        const render_trail *trail = &request->trails[i];
        arrived += trail->has_arrived;
        page_add_dot(p, bodies[trail->has_arrived], trail->points[trail->point_count - 1]);
    }
    page_add_legend(p, SYMBOL_DOT, COLOUR_ARRIVED, "%zu arrived", arrived);
    if (arrived < request->trail_count)
        page_add_legend(p, SYMBOL_DOT, COLOUR_NOT_ARRIVED, "%zu did not",
                        request->trail_count - arrived);
}
