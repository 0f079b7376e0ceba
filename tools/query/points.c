#include "tools/query/points.h"

#include <inttypes.h>
#include <stdio.h>

#include "tools/common/values.h"
#include "tools/query/table_reader.h"

enum { PAIR_SX, PAIR_SY, PAIR_TX, PAIR_TY, PAIR_LENGTH, PAIR_MAP, PAIR_WIDTH, PAIR_HEIGHT };

#define STARTS "s start source src from origin begin init initial a "
#define GOALS "t g e target goal end to dest dst destination finish final b "
#define X_OF_ROLE "*x x* *col *column *posx *locx "
#define Y_OF_ROLE "*y y* *row *posy *locy "

#define X_FALLBACKS "*c *lon *lng *longitude *easting "
#define Y_FALLBACKS "*r *lat *latitude *northing "

/* X1 is the start beside X2, and the goal beside X0. */
static const table_column pair_columns[] = {
    {"SX", TABLE_NUMBER, X_OF_ROLE "x0 col0 ", X_FALLBACKS "x1 col1 x col c1 lon1 lng1 ", STARTS},
    {"SY", TABLE_NUMBER, Y_OF_ROLE "y0 row0 ", Y_FALLBACKS "y1 row1 y row r1 lat1 ", STARTS},
    {"TX", TABLE_NUMBER, X_OF_ROLE "x2 col2 ", X_FALLBACKS "x1 col1 c2 lon2 lng2 ", GOALS},
    {"TY", TABLE_NUMBER, Y_OF_ROLE "y2 row2 ", Y_FALLBACKS "y1 row1 r2 lat2 ", GOALS},
    {"LENGTH", TABLE_TEXT, "length ", NULL, NULL},
    {"MAP", TABLE_NAME, "map ", NULL, NULL},
    {"WIDTH", TABLE_TEXT, "width mapwidth ", NULL, NULL},
    {"HEIGHT", TABLE_TEXT, "height mapheight ", NULL, NULL},
};

static const table_column goal_columns[] = {
    {"X", TABLE_NUMBER, "x ", X_OF_ROLE "col column c lon lng longitude easting ",
     GOALS "pos position point p tile world "},
    {"Y", TABLE_NUMBER, "y ", Y_OF_ROLE "row r lat latitude northing ",
     GOALS "pos position point p tile world "},
};

/* BUCKET MAP WIDTH HEIGHT SX SY TX TY, and perhaps LENGTH. */
static const table_layout movingai_layout = {
    .places = {4, 5, 6, 7, 8, 1, 2, 3}, .geometry = TABLE_ABSENT, .least = 8, .most = 9};

static const table_kind scenario_table = {.form = "SX SY TX TY, or a row of MovingAI's",
                                          .columns = pair_columns,
                                          .column_count = COUNT_OF(pair_columns),
                                          .needed_count = PAIR_LENGTH,
                                          .ordered_count = PAIR_LENGTH + 1,
                                          .wide = &movingai_layout,
                                          .header = "version"};

static const table_kind goal_table = {.form = "X Y",
                                      .noun = "goal",
                                      .columns = goal_columns,
                                      .column_count = 2,
                                      .needed_count = 2,
                                      .ordered_count = 2};

void add_given(session *s, double x, double y)
{
    add_point_to(&s->given, (enlsvg_point){x, y});
}

void read_operand_points(session *s)
{
    if (s->operands.count % 2 == 0)
        cli_usage_error("the last point has an X but no Y");
    for (size_t i = 1; i < s->operands.count; i += 2) {
        double point[2];
        for (size_t axis = 0; axis < 2; axis++)
            if (!cli_to_number(s->operands.items[i + axis], &point[axis]))
                cli_usage_error("'%s' is not a number", s->operands.items[i + axis]);
        add_given(s, point[0], point[1]);
    }
}

void read_option_list(const char *option, const char *value, size_t least, size_t most,
                      double *numbers)
{
    static const char *const counts[] = {"no", "one", "two", "three", "four"};
    table_fields fields = {.rest = text_span_of(value)};
    fields.separator = table_find_separator(fields.rest, '\0');
    size_t count = 0;
    bool is_good = true;
    while (is_good && !fields.has_ended)
        is_good = count < most &&
                  text_to_decimal(text_unquote(table_take_field(&fields)), &numbers[count++]);
    if (is_good && count >= least)
        return;
    char wanted[64];
    snprintf(wanted, sizeof wanted, "%s%s%s numbers with commas between them",
             least < most ? counts[least] : "", least < most ? " or " : "", counts[most]);
    cli_bad_value(option, value, wanted);
}

void read_option_points(session *s, const char *option, const char *value)
{
    double numbers[4];
    read_option_list(option, value, 4, 4, numbers);
    add_given(s, numbers[0], numbers[1]);
    add_given(s, numbers[2], numbers[3]);
}

typedef struct scenario_reader {
    session *session;
    const char *path;
    bool has_warned;
} scenario_reader;

static void take_pair(table *t, void *context)
{
    scenario_reader *reader = context;
    session *s = reader->session;
    add_given(s, t->numbers[PAIR_SX], t->numbers[PAIR_SY]);
    add_given(s, t->numbers[PAIR_TX], t->numbers[PAIR_TY]);
    if (reader->has_warned)
        return;
    int64_t width, height;
    reader->has_warned = true;
    if (!t->headings.count && t->row.count == PAIR_LENGTH + 1)
        cli_say(
            "warning: %s:%zu: a fifth field is taken for the length, and passed over; headings can "
            "say otherwise",
            reader->path, t->row.line);
    else if (!s->world && text_to_whole(t->cells[PAIR_WIDTH], &width) &&
             text_to_whole(t->cells[PAIR_HEIGHT], &height) && width > 0 &&
             (width != s->info.width || height != s->info.height))
        cli_say("warning: %s:%zu is for a map of %" PRId64 " x %" PRId64 ", and %s is %u x %u",
                reader->path, t->row.line, width, height, s->path, s->info.width, s->info.height);
    else
        reader->has_warned = false;
}

void read_scenario(session *s, const char *path)
{
    read_table(s, path, &scenario_table, take_pair, &(scenario_reader){s, path, false});
}

static void take_goal(table *t, void *context)
{
    add_given(context, t->numbers[0], t->numbers[1]);
}

void read_goals(session *s, const char *path)
{
    read_table(s, path, &goal_table, take_goal, s);
}
