#include "tests/golden/answers.h"

#include "enlsvg_costs.h"
#include "enlsvg_links.h"

#include "tests/golden/walk.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_POINTS = 1024 };

/* In tiles. Two equally short paths may round their steps differently. */
#define ROUNDING 1e-7

void format_facts(const opened *o, char line[LINE_BYTES])
{
    const enlsvg_info *i = &o->info;
    snprintf(line, LINE_BYTES,
             "format %u hash %016" PRIx64 " origin %d %d size %u %u gaps %u radius %g index %u "
             "blocked %" PRIu64 " corners %u edges %u skip-edges %u regions %u doors %u\n",
             i->format_version, i->content_hash, i->min_x, i->min_y, i->width, i->height,
             i->diagonal_gaps, i->agent_radius, i->index, i->blocked_tiles, i->corners, i->edges,
             i->skip_edges, i->regions, i->doors);
}

void format_answer(const opened *o, question q, char line[LINE_BYTES])
{
    answer a = ask(o->query, q);
    int length =
        snprintf(line, LINE_BYTES, "%s %08x %.17g %.17g %.17g %.17g = %s", ask_kind_name(q.kind),
                 q.bits, q.start.x, q.start.y, q.goal.x, q.goal.y, enlsvg_status_name(a.status));
    for (int i = 0; i < a.value_count; i++)
        length += snprintf(line + length, LINE_BYTES - length, " %.17g", a.values[i]);
    snprintf(line + length, LINE_BYTES - length, "\n");
}

static bool is_word(const char *word, const char *text, size_t length)
{
    return strlen(word) == length && strncmp(word, text, length) == 0;
}

static question parse_question(const char *line)
{
    size_t name_length = strcspn(line, " ");
    question q = {0};
    while (!is_word(ask_kind_name(q.kind), line, name_length)) {
        q.kind++;
        assert_int_not_equal(q.kind, ASK_KIND_COUNT);
    }
    char *rest;
    q.bits = (uint32_t)strtoul(line + name_length, &rest, 16);
    double *coordinates[] = {&q.start.x, &q.start.y, &q.goal.x, &q.goal.y};
    for (int i = 0; i < COUNT_OF(coordinates); i++)
        *coordinates[i] = strtod(rest, &rest);
    return q;
}

static answer parse_answer(const char *line)
{
    const char *name = strstr(line, "= ") + 2;
    const size_t name_length = strcspn(name, " \n");
    answer a = {0};
    while (!is_word(enlsvg_status_name(a.status), name, name_length)) {
        a.status++;
        assert_true(a.status < ENLSVG_CANCELLED);
    }
    for (char *rest = strpbrk(name, " \n"); *rest == ' ';)
        a.values[a.value_count++] = strtod(rest, &rest);
    return a;
}

static void expect_number(const char *line, const char *what, double got, double expected)
{
    if (!(fabs(got - expected) <= ROUNDING))
        fail_msg("%s is %.17g, not %.17g, in %s", what, got, expected, line);
}

static void expect_status(const char *line, enlsvg_status got, enlsvg_status expected)
{
    if (got != expected)
        fail_msg("the status is %s, in %s", enlsvg_status_name(got), line);
}

static double distance(enlsvg_point a, enlsvg_point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static double walk_cost(const opened *o, const enlsvg_point *points, size_t count)
{
    enlsvg_link_step steps[MOST_POINTS];
    size_t step_count;
    double cost;
    assert_status(enlsvg_path_links(o->query, steps, MOST_POINTS, &step_count), ENLSVG_OK);
    assert_status(enlsvg_path_cost(o->query, points, count, steps, step_count, &cost), ENLSVG_OK);
    return cost;
}

/* The line of a path with more than ANSWER_POINTS has its length, but no end and no true status. */
static void check_path(const opened *o, const char *line, question q, const answer *old)
{
    enlsvg_point points[MOST_POINTS];
    size_t count = 0;
    double length = 0;
    ask_set_doors(o->query, q.bits);
    const enlsvg_status status = (q.kind == ASK_PATH ? enlsvg_find_path : enlsvg_find_closest_path)(
        o->query, q.start, q.goal, points, MOST_POINTS, &count, &length);
    const bool was_cut = old->status == ENLSVG_SHORT_BUFFER;
    const bool is_partial = status == ENLSVG_PARTIAL && q.kind == ASK_CLOSEST_PATH;
    expect_status(line, status, !was_cut ? old->status : is_partial ? ENLSVG_PARTIAL : ENLSVG_OK);
    expect_number(line, "the length", length, old->values[0]);
    if (status != ENLSVG_OK && !is_partial) {
        expect_number(line, "the count", (double)count, 0);
        return;
    }
    expect_number(line, "the walk",
                  o->info.least_cost != o->info.most_cost ? walk_cost(o, points, count)
                                                          : walk_length(o, q, points, count),
                  length);
    expect_number(line, "the gap at the start", distance(points[0], q.start), 0);
    const double gap = distance(points[count - 1], q.goal);
    const double *old_end = &old->values[old->value_count - 2];
    if (!is_partial)
        expect_number(line, "the gap at the goal", gap, 0);
    else if (!was_cut)
        expect_number(line, "the gap at the goal", gap,
                      distance((enlsvg_point){old_end[0], old_end[1]}, q.goal));
}

void check_answer(const opened *o, const char *line)
{
    const question q = parse_question(line);
    const answer old = parse_answer(line);
    if (q.kind == ASK_PATH || q.kind == ASK_CLOSEST_PATH) {
        check_path(o, line, q, &old);
        return;
    }
    const answer got = ask(o->query, q);
    if (q.kind == ASK_RANDOM_POINT && o->info.doors > 0) { /* The oldest answers ignore doors. */
        expect_status(line, got.status, enlsvg_line_of_sight(o->query, q.start, q.start));
        if (got.status == ENLSVG_OK)
            expect_status(
                line,
                enlsvg_same_region(o->query, q.start, (enlsvg_point){got.values[0], got.values[1]}),
                ENLSVG_OK);
        return;
    }
    expect_status(line, got.status, old.status);
    assert_int_equal(got.value_count, old.value_count);
    for (int i = 0; i < got.value_count; i++)
        expect_number(line, "an output", got.values[i], old.values[i]);
}
