#include "tools/query/picture.h"

#include <errno.h>
#include <math.h>
#include <string.h>

#include "lib/os/files.h"
#include "lib/os/paths.h"
#include "tools/common/output.h"
#include "tools/render/encode.h"

void check_picture_path(const session *s, const char *path)
{
    if (!path)
        cli_usage_error("say where to write with -o OUT.svg or -o OUT.png");
    if (!os_has_ending(path, ".svg") && !os_has_ending(path, ".png") && strcmp(path, "-") != 0)
        cli_bad_value("-o", path, "a name that ends in .svg or .png");
    if (output_same_file(path, s->operands.items[0]))
        cli_fail("%s: the picture would replace the map", path);
}

void write_picture(const render_request *request, const char *path)
{
    drawing picture = render_map(request);
    output_file file = {0};
    int cause = 0;
    if (!output_open(&file, path))
        cause = errno;
    else if (!(os_has_ending(path, ".png") ? write_png(&picture, file.stream)
                                           : write_svg(&picture, file.stream)))
        cause = ENOMEM;
    else
        cause = output_commit(&file) ? 0 : errno;
    output_discard(&file);
    drawing_free(&picture);
    if (cause != 0)
        cli_fail("%s: %s", path, os_error_text(cause));
}

/* The world's axes must be the map's, and its numbers must tell one tile from the next. */
static bool can_label_world(const enlsvg_frame *frame)
{
    const double x = fabs(frame->x_step.x), y = fabs(frame->y_step.y);
    return frame->x_step.y == 0 && frame->y_step.x == 0 && fmin(x, y) > 1e-12 &&
           fmax(x, y) < 1e12 && fabs(frame->origin.x) < 1e12 * x &&
           fabs(frame->origin.y) < 1e12 * y;
}

void describe_map(const session *s, render_request *request)
{
    request->map = s->map;
    request->info = &s->info;
    request->in_world = s->world && s->info.has_shapes && can_label_world(&s->info.frame);
    request->title = os_file_name(s->path);
    request->query = s->query;
    request->obstacles = s->obstacles ? s->obstacles->set : NULL;
}
