/* Every query on seeded maps of shapes, against the brute force. */
#include "tests/support/audit.h"

enum { SEEDS = 400, SKETCH_BYTES = 256 };

static int exact_count, rounded_count;

static void audit_seed(rng *random, int ramp)
{
    uint8_t bytes[SKETCH_BYTES];
    (void)ramp;
    for (int i = 0; i < SKETCH_BYTES; i++)
        bytes[i] = (uint8_t)rng_next(random);
    *(audit_bytes(bytes, sizeof bytes) ? &exact_count : &rounded_count) += 1;
}

TEST(every_query_agrees_with_the_brute_force)
{
    trial_run_seeds(SEEDS, audit_seed);
    print_message("%d sketches needed no rounding, and %d did\n", exact_count, rounded_count);
    if (trial_runs_every_seed())
        assert_true(exact_count > SEEDS / 4 && rounded_count > SEEDS / 4);
}

/* The start is on a pinch, which is as near to the goal as another point. */
TEST(a_closest_path_does_not_go_round_to_the_far_side_of_its_start)
{
    static const uint8_t bytes[] = {
        231, 10,  224, 224, 224, 224, 224, 224, 224, 224, 224, 224, 224, 224, 224, 224, 226, 224,
        224, 224, 224, 224, 224, 224, 224, 224, 225, 214, 224, 224, 224, 224, 224, 224, 10,  1,
        96,  0,   97,  234, 244, 212, 244, 212, 244, 244, 1,   0,   97,  96,  0,   255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 2,   15,  84,  244, 0,   4,   244, 244, 252, 244, 244, 244, 244,
        236, 244, 12,  11,  11,  11,  244, 244, 244, 244, 244, 244, 244, 244, 244, 244, 244, 244,
        244, 244, 244, 244, 244, 244, 244, 244, 1,   0,   97,  96,  0,   224, 224, 224, 15,  84,
        67,  10,  2,   15,  84,  244, 244, 0,   0,   224, 224, 0,   0,   0,   0,   0,   240, 0,
        205, 244, 244, 244, 224, 224, 224, 224, 224, 224, 224, 244, 224, 224};
    audit_bytes(bytes, sizeof bytes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_query_agrees_with_the_brute_force),
        cmocka_unit_test(a_closest_path_does_not_go_round_to_the_far_side_of_its_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
