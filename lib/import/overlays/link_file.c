/* Links from a table of NAME X1 Y1 X2 Y2 COST [one-way]. */
#include "lib/import/overlays/overlays.h"

#include "lib/import/geometry/frame.h"
#include "lib/import/reader/table_file.h"
#include "lib/import/scene/doors.h"
#include "lib/import/scene/links.h"

enum {
    LINK_NAME,
    LINK_X1,
    LINK_Y1,
    LINK_X2,
    LINK_Y2,
    LINK_COST,
    LINK_WAY,
    LINK_TWO_WAY,
    LINK_DIRECTION,
    LINK_COLUMN_COUNT
};

#define FROM "from start source src entry a s "
#define TO "to end target dest destination dst exit goal b t "

static const table_column columns[LINK_COLUMN_COUNT] = {
    {"NAME", TABLE_NAME, "name linkname ", "link label id linkid ", NULL},
    {"X1", TABLE_NUMBER, "x0 *x x* *col ", "x1 ", FROM},
    {"Y1", TABLE_NUMBER, "y0 *y y* *row ", "y1 ", FROM},
    {"X2", TABLE_NUMBER, "x2 *x x* *col ", "x1 ", TO},
    {"Y2", TABLE_NUMBER, "y2 *y y* *row ", "y1 ", TO},
    {"COST", TABLE_NUMBER, "cost ", "weight length distance ", NULL},
    {"one-way", TABLE_TEXT, LINK_ONE_WAY_HEADINGS, NULL, NULL},
    {"two-way", TABLE_TEXT, LINK_TWO_WAY_HEADINGS, NULL, NULL},
    {"direction", TABLE_TEXT, "direction dir way ", NULL, NULL},
};

static const table_kind link_table = {.form = "NAME X1 Y1 X2 Y2 COST [one-way]",
                                      .noun = "link",
                                      .columns = columns,
                                      .column_count = LINK_COLUMN_COUNT,
                                      .needed_count = LINK_WAY,
                                      .ordered_count = LINK_WAY + 1};

/* What a row says of its direction is a set of these. */
enum { SAYS_ONE_WAY = 1, SAYS_TWO_WAY = 2, SAYS_BOTH = SAYS_ONE_WAY | SAYS_TWO_WAY };

/* `yes` is what a bare yes means under the cell's heading, or 0. What is unclear says both. */
static uint32_t way_of(text_span cell, uint32_t yes)
{
    if (cell.length == 0)
        return 0;
    if (table_is_spelt(cell, "oneway "))
        return SAYS_ONE_WAY;
    if (table_is_spelt(cell, "twoway both bidirectional "))
        return SAYS_TWO_WAY;
    int64_t number;
    const bool is_number = text_to_whole(cell, &number);
    if (yes && (is_number ? number == 1 : table_is_spelt(cell, "true yes y x ")))
        return yes;
    if (yes && (is_number ? number == 0 : table_is_spelt(cell, "false no n ")))
        return SAYS_BOTH - yes;
    return SAYS_BOTH;
}

static bool to_way(const table *t, uint32_t *one_way)
{
    const text_span *cells = t->cells;
    const bool is_headed = t->headings.count > 0;
    uint32_t said = way_of(cells[LINK_WAY], is_headed ? SAYS_ONE_WAY : 0) |
                    way_of(cells[LINK_TWO_WAY], SAYS_TWO_WAY) | way_of(cells[LINK_DIRECTION], 0);
    /* The word counts under any heading, such as "type". */
    for (size_t i = 0; is_headed && i < t->row.count; i++)
        if (i != t->headed.places[LINK_NAME] && table_is_spelt(t->row.fields[i], "oneway "))
            said |= SAYS_ONE_WAY;
    *one_way = said == SAYS_ONE_WAY;
    /* A blank under "two-way" may be a no, or the default. */
    return said ? said != SAYS_BOTH : !is_headed || t->headed.places[LINK_TWO_WAY] == TABLE_ABSENT;
}

static bool read_link(importer *in, import_place place, table *t, void *context)
{
    (void)context;
    const double *numbers = t->numbers;
    enlsvg_bake_link link = {0};
    char name[ENLSVG_MAX_DOOR_NAME + 2];
    if (!doors_take_name(in, place, t->cells[LINK_NAME], name))
        return false;
    if (!to_way(t, &link.one_way))
        return import_fail(
            in, place, "the direction of the link '%s' is not clear; write one-way or two-way%s",
            name, t->headings.count ? "" : ", and quote a name that ends in a number");
    link.name = name;
    link.from = (enlsvg_point){numbers[LINK_X1], numbers[LINK_Y1]};
    link.to = (enlsvg_point){numbers[LINK_X2], numbers[LINK_Y2]};
    link.cost = numbers[LINK_COST];
    if (in->map->source.grid_step != 0) { /* In the file's units, even with --y-up. */
        link.from = frame_place_in_tiles(&in->map->source.frame, link.from);
        link.to = frame_place_in_tiles(&in->map->source.frame, link.to);
    }
    const char *fault = links_cost_fault(in, link.cost);
    return fault ? import_fail(in, place, "the cost of the link '%s' %s", name, fault)
                 : links_add(in, link, place.line);
}

bool link_file_read(importer *in, const char *path)
{
    return table_file_load(in, path, &link_table, read_link);
}
