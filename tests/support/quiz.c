#include "tests/support/quiz.h"

static question pick_question(const trial *t, rng *random, ask_kind kind)
{
    spot start = brute_pick_start(t->brute, random);
    bool takes_any_goal =
        kind == ASK_CLOSEST_PATH || kind == ASK_RAY || kind == ASK_NEAREST_FREE_POINT;
    spot goal = rng_percent(random, takes_any_goal ? 60 : 5)
                    ? brute_pick_anywhere(t->brute, random)
                    : brute_pick_goal(t->brute, random, start);
    uint64_t bits = rng_percent(random, 20) ? 0 : rng_next(random);
    return (question){kind, (uint32_t)(bits & bits >> 32), scene_point(t->scene, start),
                      scene_point(t->scene, goal)};
}

quiz quiz_new(const trial *t, rng *random, int count)
{
    quiz q = {count, zeroed(count, sizeof *q.questions), zeroed(count, sizeof *q.answers)};
    for (int i = 0; i < count; i++) {
        void *workspace;
        q.questions[i] = pick_question(t, random, (ask_kind)(i % ASK_KIND_COUNT));
        q.answers[i] = ask(opened_new_query(t->opened, &workspace), q.questions[i]);
        free(workspace);
    }
    return q;
}

void quiz_free(quiz *q)
{
    free(q->questions);
    free(q->answers);
}

bool quiz_is_answered(const quiz *q, int number, enlsvg_query *query)
{
    answer got = ask(query, q->questions[number]);
    return answers_equal(&got, &q->answers[number]);
}

int quiz_count_wrong(const quiz *q, enlsvg_query *query)
{
    int wrong = 0;
    for (int i = 0; i < q->count; i++)
        wrong += !quiz_is_answered(q, i, query);
    return wrong;
}
