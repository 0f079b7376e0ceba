#include "lib/import/geometry/frame.h"

#include <math.h>

#define RADIANS_PER_DEGREE 0x1.1df46a2529d39p-6

enlsvg_point frame_turn_degrees(double degrees)
{
    degrees = fmod(degrees, 360);
    const double quarters = floor(degrees / 90 + 0.5);
    const double angle = (degrees - 90 * quarters) * RADIANS_PER_DEGREE;

    /* Taylor's series, which within 45 degrees is down to the last bit after ten terms. */
    double cosine = 1, sine = 1;
    for (int n = 20; n > 0; n -= 2) {
        cosine = 1 - cosine * angle * angle / (n * (n - 1));
        sine = 1 - sine * angle * angle / (n * (n + 1));
    }
    enlsvg_point turn = {cosine, sine * angle};
    for (int i = ((int)quarters + 4) % 4; i > 0; i--)
        turn = (enlsvg_point){-turn.y, turn.x};
    return turn;
}

enlsvg_point frame_turn_radians(double radians)
{
    return frame_turn_degrees(fmod(radians, 360 * RADIANS_PER_DEGREE) / RADIANS_PER_DEGREE);
}

enlsvg_point frame_rotate(enlsvg_point vector, enlsvg_point turn)
{
    /* Adding zero turns -0 into 0, which would otherwise change the content hash. */
    return (enlsvg_point){vector.x * turn.x - vector.y * turn.y + 0.0,
                          vector.x * turn.y + vector.y * turn.x + 0.0};
}

enlsvg_frame frame_of(const import_layout *layout, uint32_t rows)
{
    const enlsvg_point size = layout->tile_size, turn = frame_turn_radians(layout->yaw);
    enlsvg_point across = {size.x, layout->skew.y}, down = {layout->skew.x, size.y};
    if (layout->isometric) {
        across = (enlsvg_point){size.x / 2, size.y / 2};
        down = (enlsvg_point){-size.x / 2, size.y / 2};
    }
    if (layout->y_up) {
        across.y = -across.y;
        down.y = -down.y;
    }
    enlsvg_frame frame = {.x_step = frame_rotate(across, turn), .y_step = frame_rotate(down, turn)};
    const double rows_below = layout->y_up ? rows : 0;
    frame.origin.x = layout->origin.x - rows_below * frame.y_step.x + 0.0;
    frame.origin.y = layout->origin.y - rows_below * frame.y_step.y + 0.0;
    return frame;
}

static double determinant(const enlsvg_frame *frame)
{
    return frame->x_step.x * frame->y_step.y - frame->x_step.y * frame->y_step.x;
}

enlsvg_point frame_to_world(const enlsvg_frame *frame, enlsvg_point tiles)
{
    return (enlsvg_point){tiles.x * frame->x_step.x + tiles.y * frame->y_step.x,
                          tiles.x * frame->x_step.y + tiles.y * frame->y_step.y};
}

enlsvg_point frame_to_tiles(const enlsvg_frame *frame, enlsvg_point world)
{
    const double area = determinant(frame);
    return (enlsvg_point){(world.x * frame->y_step.y - world.y * frame->y_step.x) / area,
                          (world.y * frame->x_step.x - world.x * frame->x_step.y) / area};
}

enlsvg_point frame_apply(const enlsvg_frame *frame, enlsvg_point point)
{
    const enlsvg_point step = frame_to_world(frame, point);
    return (enlsvg_point){frame->origin.x + step.x, frame->origin.y + step.y};
}

enlsvg_point frame_place_in_tiles(const enlsvg_frame *frame, enlsvg_point world)
{
    return frame_to_tiles(frame,
                          (enlsvg_point){world.x - frame->origin.x, world.y - frame->origin.y});
}

enlsvg_frame frame_compose(const enlsvg_frame *outer, const enlsvg_frame *inner)
{
    return (enlsvg_frame){.origin = frame_apply(outer, inner->origin),
                          .x_step = frame_to_world(outer, inner->x_step),
                          .y_step = frame_to_world(outer, inner->y_step)};
}

bool frame_is_usable(const enlsvg_frame *frame)
{
    const double sum = fabs(frame->origin.x) + fabs(frame->origin.y) + fabs(frame->x_step.x) +
                       fabs(frame->x_step.y) + fabs(frame->y_step.x) + fabs(frame->y_step.y);
    return sum <= 1e15 && fabs(determinant(frame)) >= 1e-18;
}

double frame_radius_in_tiles(const enlsvg_frame *frame, double radius, uint32_t agent_shape,
                             bool *exact)
{
    const enlsvg_point a = frame->x_step, b = frame->y_step;
    const double longer = fmax(a.x * a.x + a.y * a.y, b.x * b.x + b.y * b.y);
    const double area = fabs(determinant(frame));
    *exact = longer <= area * (1 + 1e-9);
    if (*exact)
        return radius / sqrt(longer);
    if (agent_shape == ENLSVG_AGENT_SQUARE)
        return radius * sqrt(longer) / area;

    /* In tiles the body is an ellipse, and this is its longer radius. */
    const double sum = a.x * a.x + a.y * a.y + b.x * b.x + b.y * b.y;
    return radius * sqrt((sum + sqrt(fmax(sum * sum - 4 * area * area, 0))) / 2) / area;
}
