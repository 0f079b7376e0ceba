/* Links, as thin lines with a dot at each end where they can be entered and a ring at any other. */
#include "enlsvg_links.h"
#include "tools/render/page.h"

enum { COLOUR_OPEN_LINK = 0x0A9396, MOST_NAMED_LINKS = 40 };

#define END_PIXELS 8.0F

static void name_link(page *p, const enlsvg_link_info *link)
{
    const render_window window = p->request->window;
    const enlsvg_point at = link->from;
    if (at.x < window.left || at.x > window.right || at.y < window.top || at.y > window.bottom)
        return;
    const char *name = enlsvg_door_name(p->request->map, link->door);
    const segment place = page_clamp(p, at, at);
    const float rightmost = p->frame.x1 - text_width(name, LABEL_SIZE);
    const float x = place.x0 < rightmost ? place.x0 : rightmost;
    drawing_add_text(&p->picture, COLOUR_INK, LABEL_SIZE, x > 0 ? x : 0, place.y0 - END_PIXELS,
                     name);
}

static void draw_links_that_are(page *p, bool is_closed)
{
    const render_request *request = p->request;
    const uint32_t colour = is_closed ? COLOUR_CLOSED_DOOR : COLOUR_OPEN_LINK;
    layer *lines = drawing_add_lines(&p->picture, colour, 1.5F);
    layer *dots = drawing_add_lines(&p->picture, colour, END_PIXELS);
    enlsvg_link_info link = {.struct_bytes = sizeof link};
    uint32_t count = 0;
    for (uint32_t i = 0; enlsvg_get_link(request->map, i, &link) == ENLSVG_OK; i++) {
        if (link.left_out || enlsvg_door_is_closed(p->request->query, link.door) != is_closed)
            continue;
        count++;
        page_add_line(p, lines, link.from, link.to);
        page_add_dot(p, dots, link.from);
        if (link.one_way)
            page_add_ring(p, lines, link.to, END_PIXELS / 2);
        else
            page_add_dot(p, dots, link.to);
        if (request->info->links <= MOST_NAMED_LINKS)
            name_link(p, &link);
    }
    if (count > 0)
        page_add_legend(p, SYMBOL_LINE, colour, "%u %s link%s", count,
                        is_closed ? "closed" : "open", text_plural(count));
}

void draw_links(page *p)
{
    if (p->request->info->links == 0)
        return;
    draw_links_that_are(p, false);
    draw_links_that_are(p, true);
}
