#include "tools/query/obstacle_list.h"

#include <stdlib.h>
#include <string.h>

#include "lib/import/table/rectangles.h"
#include "tools/query/points.h"
#include "tools/query/table_reader.h"
#include "tools/query/units.h"

enum { COLUMN_X, COLUMN_Y, COLUMN_WIDTH, COLUMN_HEIGHT, COLUMN_COUNT };

static const table_column columns[COLUMN_COUNT] = {TABLE_RECTANGLE_COLUMNS};

typedef struct list_reader {
    const session *session;
    obstacle_list *list;
    listed_obstacle place; /* Of what is being read. */
} list_reader;

void refuse_obstacle(const obstacle_list *list, const listed_obstacle *obstacle, const char *cause)
{
    const int before = (int)strcspn(cause, "%");
    const char *noun = cause[before] ? list->noun : "";
    const char *after = cause[before] ? cause + before + strlen("%s") : "";
    if (obstacle->line == 0)
        cli_fail("%s %s: %.*s%s%s", list->option, obstacle->source, before, cause, noun, after);
    cli_fail("%s:%zu: %.*s%s%s", obstacle->source, obstacle->line, before, cause, noun, after);
}

static _Noreturn void refuse(const list_reader *reader, const char *cause)
{
    refuse_obstacle(reader->list, &reader->place, cause);
}

static bool start_part(void *context, wkt_part part)
{
    static const char *const causes[] = {[WKT_POINT] = "a point is no %s; give a polygon",
                                         [WKT_LINE] =
                                             "a line is no %s; give a polygon, which may be thin",
                                         [WKT_HOLE] = "the polygon has a hole; cut it into pieces"};
    list_reader *reader = context;
    obstacle_list *list = reader->list;
    if (part != WKT_POLYGON)
        refuse(reader, causes[part]);
    if (list->count == ENLSVG_MAX_OBSTACLES)
        refuse(reader, "too many %ss; the limit is 65535");
    reader->place.first_point = list->points.count;
    list->items[list->count++] = reader->place;
    return true;
}

static bool is_same(enlsvg_point a, enlsvg_point b)
{
    return a.x == b.x && a.y == b.y;
}

/* Neither a repeated point nor the one that closes a ring counts toward the limit. */
static bool add_point(void *context, enlsvg_point given, double height)
{
    (void)height;
    list_reader *reader = context;
    point_list *points = &reader->list->points;
    listed_obstacle *obstacle = &reader->list->items[reader->list->count - 1];
    const enlsvg_point point = point_in_tiles(reader->session, given);
    if (obstacle->point_count > 0 && is_same(point, points->items[points->count - 1]))
        return true;
    if (obstacle->point_count == ENLSVG_MAX_OBSTACLE_POINTS) {
        if (!is_same(point, points->items[obstacle->first_point]))
            refuse(reader, "the polygon has too many points; the limit is 1024");
        return true;
    }
    add_point_to(points, point);
    obstacle->point_count++;
    return true;
}

static bool has_size(const double numbers[COLUMN_COUNT])
{
    return numbers[COLUMN_WIDTH] > 0 && numbers[COLUMN_HEIGHT] > 0;
}

static void add_rectangle(list_reader *reader, const double numbers[COLUMN_COUNT])
{
    const double left = numbers[COLUMN_X], right = left + numbers[COLUMN_WIDTH];
    const double top = numbers[COLUMN_Y], bottom = top + numbers[COLUMN_HEIGHT];
    const enlsvg_point corners[] = {{left, top}, {left, bottom}, {right, bottom}, {right, top}};
    start_part(reader, WKT_POLYGON);
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        add_point(reader, corners[i], 0);
}

static void take_obstacle(table *t, void *context)
{
    list_reader *reader = context;
    reader->place.line = t->row.line;
    if (t->geometry.length)
        (void)table_read_geometry(t, &(wkt_reader){.sink = {start_part, add_point, reader}});
    else if (has_size(t->numbers))
        add_rectangle(reader, t->numbers);
    else
        refuse(reader, "each %s needs a width and a height above 0");
}

void read_obstacles(const session *s, const shape_options *given, obstacle_list *list)
{
    const table_kind kind = {.form = "X Y W H, or WKT",
                             .noun = list->noun,
                             .columns = columns,
                             .column_count = COLUMN_COUNT,
                             .needed_count = COLUMN_COUNT,
                             .ordered_count = COLUMN_COUNT,
                             .missed = TABLE_RECTANGLE_MISSED,
                             .takes_geometry = true};
    list_reader reader = {.session = s, .list = list};
    list->items = cli_allocate(ENLSVG_MAX_OBSTACLES, sizeof *list->items);
    for (size_t i = 0; i < given->values.count; i++) {
        const char *value = reader.place.source = given->values.items[i];
        double numbers[COLUMN_COUNT];
        read_option_list(list->option, value, 4, 4, numbers);
        if (!has_size(numbers))
            cli_bad_value(list->option, value, "a width and a height above 0");
        add_rectangle(&reader, numbers);
    }
    for (size_t i = 0; i < given->paths.count; i++) {
        reader.place.source = given->paths.items[i];
        read_table(s, reader.place.source, &kind, take_obstacle, &reader);
    }
}

void free_obstacle_list(obstacle_list *list)
{
    free(list->items);
    free(list->points.items);
}
