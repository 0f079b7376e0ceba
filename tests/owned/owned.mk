# The test refuses each allocation in turn.
$(BUILD)/tests/owned/test_owned: TEST_LDFLAGS := -Wl,--wrap=malloc,--wrap=calloc
