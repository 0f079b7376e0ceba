#include "tests/golden/answers.h"

#include <inttypes.h>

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

question parse_question(const char *line)
{
    size_t name_length = strcspn(line, " ");
    question q = {0};
    while (strlen(ask_kind_name(q.kind)) != name_length ||
           strncmp(ask_kind_name(q.kind), line, name_length) != 0) {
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
