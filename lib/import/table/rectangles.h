/* The headings of X Y W H, which the tables of doors and of obstacles share. */
#ifndef ENLSVG_IMPORT_TABLE_RECTANGLES_H
#define ENLSVG_IMPORT_TABLE_RECTANGLES_H

#define TABLE_RECTANGLE_COLUMN(name, spellings, fallbacks)                                         \
    {                                                                                              \
        name, TABLE_NUMBER, spellings, fallbacks,                                                  \
            "door obstacle building rect tile grid cell world pos position min start "             \
    }

/* Four of a kind's columns. */
#define TABLE_RECTANGLE_COLUMNS                                                                    \
    TABLE_RECTANGLE_COLUMN("X", "x ", "left col column x0 x1 *x x* "),                             \
        TABLE_RECTANGLE_COLUMN("Y", "y ", "top row y0 y1 *y y* "),                                 \
        TABLE_RECTANGLE_COLUMN("W", "w width ", "wide cols columns dx sizex xsize *w *width "),    \
        TABLE_RECTANGLE_COLUMN("H", "h height ", "high rows dy sizey ysize *h *height ")

#define TABLE_RECTANGLE_MISSED "rotation rot angle yaw theta "

#endif
