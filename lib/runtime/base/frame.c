/* Between tiles and the source's units. Each operation passes through a volatile, so that no
 * compiler fuses or reorders them and the bits are the same everywhere. */
#include "lib/runtime/base/units.h"

static double enlsvg_settled(double value)
{
    const volatile double held = value;
    return held;
}

/* a * b + c * d */
static double enlsvg_two_products(double a, double b, double c, double d)
{
    return enlsvg_settled(enlsvg_settled(a * b) + enlsvg_settled(c * d));
}

static enlsvg_frame enlsvg_frame_of(const enlsvg_meta *meta)
{
    enlsvg_frame frame = {{0, 0}, {1, 0}, {0, 1}};
    if (meta != NULL)
        memcpy(&frame, meta->frame, sizeof frame);
    return frame;
}

/* The divisor is read afresh, or divisions by it could become products with its inverse. */
static double enlsvg_quotient(double value, double divisor)
{
    return enlsvg_settled(enlsvg_settled(value) / enlsvg_settled(divisor));
}

static double enlsvg_absolute(double value)
{
    return value < 0 ? -value : value;
}

/* A vector's length, by Newton's method from within a factor of 1.5, and so without libm. */
static double enlsvg_length_of(enlsvg_point vector)
{
    const double x = enlsvg_absolute(vector.x), y = enlsvg_absolute(vector.y);
    const double longer = x > y ? x : y, slope = enlsvg_quotient(x > y ? y : x, longer);
    const double square = enlsvg_two_products(1, 1, slope, slope);
    double root = 1;
    for (uint32_t round = 0; round < 6; round++)
        root = enlsvg_two_products(0.5, root, 0.5, enlsvg_quotient(square, root));
    return enlsvg_settled(longer * root);
}

/* Negative if the frame is mirrored. */
static double enlsvg_tile_area(const enlsvg_frame *frame)
{
    return enlsvg_two_products(frame->x_step.x, frame->y_step.y, -frame->x_step.y, frame->y_step.x);
}

enlsvg_point enlsvg_point_in_world(const enlsvg_meta *meta, enlsvg_point tile_point)
{
    const enlsvg_frame frame = enlsvg_frame_of(meta);
    const double x = tile_point.x, y = tile_point.y;
    const enlsvg_point world = {
        frame.origin.x + enlsvg_two_products(x, frame.x_step.x, y, frame.y_step.x),
        frame.origin.y + enlsvg_two_products(x, frame.x_step.y, y, frame.y_step.y)};
    return world;
}

static enlsvg_point enlsvg_step_in_tiles(const enlsvg_frame *frame, double x, double y)
{
    const enlsvg_point across = frame->x_step, down = frame->y_step;
    const double area = enlsvg_tile_area(frame);
    const enlsvg_point tiles = {
        enlsvg_quotient(enlsvg_two_products(x, down.y, -y, down.x), area),
        enlsvg_quotient(enlsvg_two_products(y, across.x, -x, across.y), area)};
    return tiles;
}

enlsvg_point enlsvg_point_in_tiles(const enlsvg_meta *meta, enlsvg_point world_point)
{
    const enlsvg_frame frame = enlsvg_frame_of(meta);
    return enlsvg_step_in_tiles(&frame, enlsvg_settled(world_point.x - frame.origin.x),
                                enlsvg_settled(world_point.y - frame.origin.y));
}

/* -0 becomes 0 by its bits, since some flags let a compiler give either. */
static double enlsvg_plain_zero(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const volatile uint64_t held = bits << 1 == 0 ? 0 : bits;
    bits = held;
    memcpy(&value, &bits, sizeof bits);
    return value;
}

/* By the inverse transpose, so that it stays square to its wall in a skewed frame. */
static enlsvg_point enlsvg_normal_in_world(const enlsvg_frame *frame, enlsvg_point normal)
{
    const enlsvg_point across = frame->x_step, down = frame->y_step;
    const enlsvg_point turned = {enlsvg_two_products(down.y, normal.x, -across.y, normal.y),
                                 enlsvg_two_products(across.x, normal.y, -down.x, normal.x)};
    const double length = enlsvg_length_of(turned);
    const double size = enlsvg_tile_area(frame) < 0 ? -length : length;
    const enlsvg_point world = {enlsvg_plain_zero(enlsvg_quotient(turned.x, size)),
                                enlsvg_plain_zero(enlsvg_quotient(turned.y, size))};
    return world;
}

static enlsvg_point enlsvg_step_in_world(const enlsvg_frame *frame, enlsvg_point step)
{
    const enlsvg_point across = frame->x_step, down = frame->y_step;
    const enlsvg_point world = {
        enlsvg_plain_zero(enlsvg_two_products(step.x, across.x, step.y, down.x)),
        enlsvg_plain_zero(enlsvg_two_products(step.x, across.y, step.y, down.y))};
    return world;
}

static enlsvg_point enlsvg_convert_by_frame(const enlsvg_units *units, enlsvg_conversion conversion,
                                            enlsvg_point value)
{
    const enlsvg_frame frame = enlsvg_frame_of(units->meta);
    switch (conversion) {
    case ENLSVG_POINT_IN:
        return enlsvg_point_in_tiles(units->meta, value);
    case ENLSVG_POINT_OUT:
        return enlsvg_point_in_world(units->meta, value);
    case ENLSVG_STEP_IN:
        return enlsvg_step_in_tiles(&frame, value.x, value.y);
    case ENLSVG_STEP_OUT:
        return enlsvg_step_in_world(&frame, value);
    case ENLSVG_NORMAL_OUT:
        return enlsvg_normal_in_world(&frame, value);
    case ENLSVG_LENGTH_IN:
        value.x = enlsvg_quotient(value.x, units->tile_length);
        return value;
    default:
        value.x = enlsvg_settled(value.x * units->tile_length);
        return value;
    }
}

/* Whether the two steps are equally long and at right angles, to a part in a million. */
static bool enlsvg_has_square_tiles(const enlsvg_frame *frame)
{
    const double turn = enlsvg_tile_area(frame) < 0 ? -1 : 1;
    const enlsvg_point one =
        enlsvg_step_in_tiles(frame, -turn * frame->x_step.y, turn * frame->x_step.x);
    return enlsvg_is_finite(one.x) && enlsvg_is_finite(one.y) && enlsvg_absolute(one.x) <= 1e-6 &&
           enlsvg_absolute(enlsvg_settled(one.y - 1)) <= 1e-6;
}

enlsvg_status enlsvg_choose_units(enlsvg_units *units, uint32_t choice)
{
    const enlsvg_frame frame = enlsvg_frame_of(units->meta);
    if (choice > ENLSVG_UNITS_SOURCE_POINTS)
        return ENLSVG_BAD_ARGUMENT;
    if (choice == ENLSVG_UNITS_SOURCE && !enlsvg_has_square_tiles(&frame))
        return ENLSVG_NOT_SQUARE;
    units->convert = enlsvg_convert_by_frame;
    if (choice == ENLSVG_UNITS_TILES)
        units->convert = NULL;
    units->tile_length = choice == ENLSVG_UNITS_SOURCE ? enlsvg_length_of(frame.x_step) : 1;
    return ENLSVG_OK;
}
