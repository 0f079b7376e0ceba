/* Questions of every kind about a trial's map, with the answers that it gave to them. */
#ifndef ENLSVG_TESTS_QUIZ_H
#define ENLSVG_TESTS_QUIZ_H

#include "tests/support/ask.h"
#include "tests/support/trial.h"

typedef struct quiz {
    int count;
    question *questions;
    answer *answers;
} quiz;

/* Each answer comes from a workspace that was never used before. */
quiz quiz_new(const trial *t, rng *random, int count);
void quiz_free(quiz *q);

/* Safe on any thread. */
bool quiz_is_answered(const quiz *q, int number, enlsvg_query *query);
int quiz_count_wrong(const quiz *q, enlsvg_query *query);

#endif
