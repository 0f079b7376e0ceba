/* The one reader of tables, on a kind of its own: NAME X Y, or NAME and a geometry. */
#include "lib/import/table/table.h"
#include "tests/import/expect.h"

#define LINE "LINESTRING (0 0, 1 1)"

static const table_column columns[] = {
    {"NAME", TABLE_NAME, "name ", NULL, NULL},
    {"X", TABLE_NUMBER, "x ", NULL, NULL},
    {"Y", TABLE_NUMBER, "y ", NULL, NULL},
};
static const table_kind places = {.form = "NAME X Y",
                                  .columns = columns,
                                  .column_count = 3,
                                  .needed_count = 3,
                                  .ordered_count = 3,
                                  .takes_geometry = true};

static void add_warning(void *context, size_t line, const char *text)
{
    (void)text;
    *(const char **)context = textf("%s(warning %zu)", *(const char **)context, line);
}

/* "[NAME X Y]" or "[NAME WKT]" for each row, among the warnings; or "LINE: fault". */
static const char *read_rows(const char *text)
{
    const text_file file = {(char *)text, strlen(text)};
    const char *rows = "";
    table t;
    table_start(&t, &places, &file, add_warning, &rows);
    while (table_next_row(&t)) {
        char name[64];
        table_copy_field(t.cells[0], name, sizeof name);
        rows = t.geometry.length
                   ? textf("%s[%s %.*s]", rows, name, (int)t.geometry.length, t.geometry.start)
                   : textf("%s[%s %g %g]", rows, name, t.numbers[1], t.numbers[2]);
    }
    table_free(&t);
    return t.fault[0] ? textf("%zu: %s", t.row.line, t.fault) : rows;
}

#define expect_rows(text, rows) assert_string_equal(read_rows(text), rows)

static void expect_fault(const char *text, const char *start)
{
    const char *got = read_rows(text);
    assert_string_equal(strncmp(got, start, strlen(start)) == 0 ? start : got, start);
}

TEST(every_separator_and_decimal_mark_gives_the_same_rows)
{
    static const char *const forms[] = {
        "old gate 1.5 -2\nb 3 4",
        "old gate\t\t1.5\t-2 # north\n// note\nb\t3 4\n",
        "old gate,1.5,-2,,\r\n,,\r\nb, 3, 4\r\n",
        "old gate;1,5;\u22122\rb;3;4\r",
        "old gate\t1,5\t-2\nb\t3\t4",
        "old gate|1,5|-2\nb|3|4",
        "\"old gate\",\"1,5\",\"-2\"\n\"b\",\"3\",\"4\"",
        "Report,2024\n\nY,Name,X,note\n-2,old gate,1.5,a;b|c\nY,Name,X,note\n4,b,3",
        "sep=;\nname;x;y\nold gate;1.5;-2 # north\nb;3;4",
        " name | x | y\n------+---+---\n old gate | 1.5 | -2\n b | 3 | 4\n(2 rows)\n",
        "# y x name\n-2 1.5 old gate\n4 3 b",
    };
    for (int i = 0; i < COUNT_OF(forms); i++)
        expect_rows(forms[i], "[old gate 1.5 -2][b 3 4]");
}

TEST(quotes_follow_rfc_4180)
{
    expect_rows("name,note,x,y\n\"a \"\"b\"\", c\",\"one\n#two,9,9,9\n\",1,2\n5\" nail,,3,4",
                "[a \"b\", c 1 2][5\" nail 3 4]");
    expect_fault("name,note,x,y\na,\"one\r\ntwo\",1,2\nb,,x,4", "4: X is 'x'");
    expect_fault("a,1,2\n\"b,3,4\nc,5,6", "2: a field opens with a quote");
    expect_fault("\"a,1,2\n\"b\",3,4", "1: a field opens with a quote");
    expect_rows("# a \"quote\na 1 2\n\"b 2\" 3 4", "[a 1 2][b 2 3 4]");
}

TEST(a_name_may_start_like_a_comment)
{
    expect_rows("name,x,y\n#2,1,2\nlot # 4,3,4\n# a, b and c", "[#2 1 2][lot # 4 3 4]");
    expect_rows("#2,1,2\n#a,3,4\n#3 5 6", "[#2 1 2]");
    expect_rows("name,wkt\n#2,\"" LINE "\"", "[#2 " LINE "]");
    expect_rows("name,x,y\n#a,1,2\n# b,3,4", "(warning 2)[#a 1 2](warning 3)");
    expect_rows("x,y,name\n#1,2,3\n4,5,#b", "[#b 4 5]");
}

TEST(no_row_is_dropped_or_reshaped)
{
    expect_fault("None\na 1 2", "1: no heading in 'None'");
    expect_fault("a 1 ?\nb 1 2", "1: Y is '?'");
    expect_fault("gate 2 1 2", "1: expected NAME X Y, but this row has 4 fields");
    expect_fault("name,x,y\na,1,5,2", "2: this row has 4 fields, but there are 3 headings");
    expect_fault("name,x,y,note\na,1,5,2,", "2: this row has 5 fields");
    expect_fault("name,x,y\n,m,m\na,1,2", "2: X is 'm'");
    expect_fault("name kind x y\na cast iron 1 2", "2: this row has 5 fields");
    expect_fault("name x y z\na 1 2", "2: this row has 3 fields");
    expect_fault("a,1,2\nb,3,4\nSum,4,6", "3: the row 'Sum' looks like");
}

TEST(a_mark_that_may_group_thousands_is_judged_by_the_whole_table)
{
    expect_rows("a,1.125,2", "[a 1.125 2]");
    expect_rows("a;1,125;2", "[a 1.125 2]");
    expect_rows("a;1.125;2\nb;0.500;3", "[a 1.125 2][b 0.5 3]");
    expect_fault("a;1;2\nb;1.200;3", "2: in '1.200' the mark may");
    expect_fault("a,\"1,200\",3", "1: in '1,200'");
    expect_fault("a\t1.200\t3\nb\t2,5\t3", "1: in '1.200'");
    expect_fault("a;1.200,5;3", "1: X is '1.200,5'");
}

TEST(a_geometry_is_one_field)
{
    expect_rows("old gate " LINE "\n" LINE " b\nc,SRID=1;" LINE "\nd 1 2",
                "[old gate " LINE "][b " LINE "][c SRID=1;" LINE "][d 1 2]");
    expect_rows("outline,name,n\n,a,1\nLINESTRING (0 0,\n1 1),b,2",
                "(warning 2)[b LINESTRING (0 0,\n1 1)]");
    expect_rows("name,box,geom\na,POINT (1 1),\"" LINE "\"", "[a " LINE "]");
    expect_fault("name,shape,box\na," LINE ",\nb,," LINE, "3: both 'shape' and 'box'");
    expect_fault("a," LINE "," LINE, "1: this row has 2 geometries");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_separator_and_decimal_mark_gives_the_same_rows),
        cmocka_unit_test(quotes_follow_rfc_4180),
        cmocka_unit_test(a_name_may_start_like_a_comment),
        cmocka_unit_test(no_row_is_dropped_or_reshaped),
        cmocka_unit_test(a_mark_that_may_group_thousands_is_judged_by_the_whole_table),
        cmocka_unit_test(a_geometry_is_one_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
