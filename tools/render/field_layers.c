/* A field's distances, as bands of colour. */
#include <math.h>
#include <stdlib.h>

#include "tools/render/page.h"

/* The window is sampled in squares of whole pixels, so that no seam shows between them. */
enum { BANDS = 16, MOST_SAMPLES_A_SIDE = 800 };

typedef struct samples {
    float *lengths; /* Row by row; -1 where there is no walk. */
    size_t columns, rows;
    float side, longest;
} samples;

/* From a pale yellow through green to blue, with every second band darker. */
static uint32_t band_colour(int band)
{
    const double share = (double)band / (BANDS - 1), shade = band % 2 ? 0.93 : 1;
    const double red = 255 - 190 * sqrt(share), green = 245 - 115 * share * share;
    const double blue = 150 + 70 * share;
    return (uint32_t)(red * shade) << 16 | (uint32_t)(green * shade) << 8 |
           (uint32_t)(blue * shade);
}

static void take_samples(const page *p, samples *taken)
{
    const render_request *request = p->request;
    const double step = taken->side / p->scale;
    for (size_t row = 0; row < taken->rows; row++) {
        for (size_t column = 0; column < taken->columns; column++) {
            const enlsvg_point at = {request->window.left + ((double)column + 0.5) * step,
                                     request->window.top + ((double)row + 0.5) * step};
            double length;
            if (enlsvg_field_distance(request->query, request->field, at, NULL, &length) !=
                ENLSVG_OK)
                length = -1;
            taken->lengths[row * taken->columns + column] = (float)length;
            taken->longest = fmaxf(taken->longest, (float)length);
        }
    }
}

static int band_of(const samples *taken, size_t row, size_t column)
{
    const float length = taken->lengths[row * taken->columns + column];
    return length <= 0 ? (int)length : (int)fminf(length / taken->longest * BANDS, BANDS - 1);
}

static void fill_bands(page *p, const samples *taken)
{
    layer *bands[BANDS];
    for (int band = 0; band < BANDS; band++)
        bands[band] = drawing_add_area(&p->picture, band_colour(band));
    for (size_t row = 0; row < taken->rows; row++) {
        const float top = p->frame.y0 + (float)row * taken->side;
        for (size_t first = 0, end = 0; first < taken->columns; first = end) {
            const int band = band_of(taken, row, first);
            while (end < taken->columns && band_of(taken, row, end) == band)
                end++;
            if (band >= 0)
                drawing_add_box(bands[band], (segment){p->frame.x0 + (float)first * taken->side,
                                                       top, p->frame.x0 + (float)end * taken->side,
                                                       top + taken->side});
        }
    }
}

void draw_field(page *p)
{
    if (!p->request->field)
        return;
    samples taken = {.side = ceilf((float)p->request->size / MOST_SAMPLES_A_SIDE)};
    taken.columns = (size_t)((p->frame.x1 - p->frame.x0) / taken.side);
    taken.rows = (size_t)((p->frame.y1 - p->frame.y0) / taken.side);
    taken.lengths = cli_allocate(taken.columns * taken.rows, sizeof *taken.lengths);
    take_samples(p, &taken);
    fill_bands(p, &taken);
    free(taken.lengths);
    const double width = taken.longest / BANDS * fabs(p->unit.x);
    for (int band = 0; band < BANDS; band += (BANDS - 1) / 3)
        page_add_legend(p, SYMBOL_PATCH, band_colour(band), "%s%.4g to %.4g",
                        band == 0 ? "a walk of " : "", band * width, (band + 1) * width);
    page_end_legend_row(p);
}
