/* A stored copy of an open map, and the check that it is still good. */
#include "tests/core/forms.h"

static uint8_t *copy_map(const opened *o, size_t *size)
{
    *size = enlsvg_stored_bytes(&o->map);
    uint8_t *copy = memset(zeroed(*size, 1), 0xA5, *size);
    assert_status(enlsvg_write_stored(&o->map, copy, *size - 1), ENLSVG_SHORT_BUFFER);
    assert_status(enlsvg_write_stored(&o->map, copy, *size), ENLSVG_OK);
    return copy;
}

TEST(a_copy_is_the_file_that_the_baker_stores)
{
    for (int form = 0; form < FORM_COUNT; form++) {
        trial *t = sample_trial(form), *stored = sample_trial(form & ~FORM_COMPRESSED);
        size_t size;
        uint8_t *copy = copy_map(t->opened, &size);
        assert_int_equal(size, stored->opened->file_bytes);
        assert_memory_equal(copy, stored->opened->file, size);
        assert_status(enlsvg_check_stored(copy, size, t->opened->file, t->opened->file_bytes),
                      ENLSVG_OK);
        free(copy);
        trial_free(stored);
        trial_free(t);
    }
}

TEST(a_copy_that_is_missing_cut_short_or_of_another_map_is_stale)
{
    trial *t = sample_trial(FORM_COMPRESSED), *other = sample_trial(FORM_WITH_DOORS);
    const uint8_t *file = t->opened->file;
    const size_t file_bytes = t->opened->file_bytes;
    size_t size;
    uint8_t *copy = copy_map(t->opened, &size);
    for (size_t cut = 0; cut < size; cut++)
        assert_status(enlsvg_check_stored(copy, cut, file, file_bytes), ENLSVG_STALE);
    assert_status(enlsvg_check_stored(NULL, 0, file, file_bytes), ENLSVG_STALE);
    assert_status(enlsvg_check_stored(file, file_bytes, file, file_bytes), ENLSVG_STALE);
    assert_status(enlsvg_check_stored(copy, size, other->opened->file, other->opened->file_bytes),
                  ENLSVG_STALE);
    assert_status(enlsvg_check_stored(copy, size, "no map", 6), ENLSVG_NOT_A_MAP);
    assert_status(enlsvg_write_stored(NULL, copy, size), ENLSVG_BAD_ARGUMENT);
    assert_int_equal(enlsvg_stored_bytes(NULL), 0);
    free(copy);
    trial_free(other);
    trial_free(t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_copy_is_the_file_that_the_baker_stores),
        cmocka_unit_test(a_copy_that_is_missing_cut_short_or_of_another_map_is_stale),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
