/* After any history, every query answers as a fresh bake of that state does, and nothing of the
 * history shows. */
#include "tests/obstacles/world.h"
#include "tests/support/trial.h"

static void edit_and_compare(rng *random, int ramp, uint32_t kinds)
{
    world *w = world_new(random, ramp, kinds);
    for (int edit = 1; edit <= 60; edit++) {
        world_edit(w);
        check_set_mesh(w->set);
        if (edit % 12 == 0) {
            world_compare(w);
            world_check_no_trace(w);
        }
    }
    world_free(w);
}

static void upright(rng *random, int ramp)
{
    edit_and_compare(random, ramp, rng_below(random, 2) * WORLD_GATES);
}

static void slanted(rng *random, int ramp)
{
    edit_and_compare(random, ramp, WORLD_SLANTED | rng_below(random, 2) * WORLD_GATES);
}

static void upright_digs(rng *random, int ramp)
{
    edit_and_compare(random, ramp, WORLD_DIGS | WORLD_GATES);
}

static void slanted_digs(rng *random, int ramp)
{
    edit_and_compare(random, ramp, WORLD_SLANTED | WORLD_DIGS | WORLD_GATES);
}

TEST(upright_shapes_among_tiles_give_the_same_answers)
{
    trial_run_seeds(60, upright);
}

TEST(slanted_shapes_answer_between_smaller_and_larger_ones)
{
    trial_run_seeds(30, slanted);
}

TEST(upright_digs_give_the_same_answers)
{
    trial_run_seeds(60, upright_digs);
}

TEST(slanted_digs_answer_between_smaller_and_larger_ones)
{
    trial_run_seeds(30, slanted_digs);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(upright_shapes_among_tiles_give_the_same_answers),
        cmocka_unit_test(slanted_shapes_answer_between_smaller_and_larger_ones),
        cmocka_unit_test(upright_digs_give_the_same_answers),
        cmocka_unit_test(slanted_digs_answer_between_smaller_and_larger_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
