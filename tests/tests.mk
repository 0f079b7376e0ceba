# Every tests/**/test_*.c is a cmocka program, linked with the other .c files of its folder, with
# tests/support/ and with all the libraries. Every tests/**/test_*.sh is run from the root, with
# BUILD set to the build folder.
#
#     make check ONLY=render              the tests whose path holds a word, in one configuration
#     make check ONLY=tests/core/ CONFIG=asan
#     make build/tests/core/test_open     build one test, to run it by hand

ALL_TESTS := $(call files,tests,test_*.c) $(call files,tests,test_*.sh)

# These build their own copies, so a sanitized build of ours would change nothing.
PLAIN_ONLY_TESTS := tests/package/% tests/docs/%
TESTS := $(call picked,$(filter-out $(if $(filter plain,$(CONFIG)),,$(PLAIN_ONLY_TESTS)),$(ALL_TESTS)))
TESTS := $(filter-out $(SKIPPED),$(TESTS))

RESULTS := $(BUILD)/results
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(ALL_TESTS)))
RUN_TEST = BUILD='$(abspath $(BUILD))' sh tests/run.sh run $(RESULTS) $(CONFIG) $(@:run/%=%)
C_RUNS := $(addprefix run/,$(filter %.c,$(TESTS)))
SHELL_RUNS := $(addprefix run/,$(filter %.sh,$(TESTS)))

.PHONY: test test-sanitizers test-package-c check run-tests forget-results $(C_RUNS) $(SHELL_RUNS)

test: ## install what is missing, then run the tests
	@$(NEEDS) install build test
	@$(MAKE) $(SUBMAKE_FLAGS) -s check CONFIG=plain BUILD=$(BUILD) SKIPPED=tests/package/%

# This takes every fifth seed; "make check CONFIG=asan" takes them all.
test-sanitizers: ## the tests under ASan and UBSan
	@$(NEEDS) install build test
	@ENLSVG_TEST_STRIDE=5 $(MAKE) $(SUBMAKE_FLAGS) -s check CONFIG=asan BUILD=$(BUILD)/asan \
	    CFLAGS='-O1 -g1'

test-packages: test-package-c
test-package-c: ## the tests of the installed library, the amalgamations and the CMake build
	@$(NEEDS) install build test
	@$(MAKE) $(SUBMAKE_FLAGS) -s check ONLY=tests/package/ RESULTS=$(BUILD)/package-results

check: run-tests ## run the tests of one CONFIG; ONLY=word picks some
	@sh tests/run.sh total $(RESULTS)

# The longest start first, or one of them would end the run alone on one core.
LONGEST := test_docs.sh test_bench.sh test_damage.c test_second_reader.sh
run-tests: forget-results $(filter $(addprefix %/,$(LONGEST)),$(SHELL_RUNS) $(C_RUNS)) \
    $(C_RUNS) $(SHELL_RUNS)

forget-results:
	@rm -rf $(RESULTS) && mkdir -p $(RESULTS)

$(C_RUNS): run/%.c: $(BUILD)/% forget-results
	@$(RUN_TEST) $(abspath $<)

$(SHELL_RUNS): run/%: all forget-results
	@$(RUN_TEST) $(if $(shell sed -n '1{/bash/p;}' $*),bash,sh) $*

test_helpers = $(patsubst %.c,$(BUILD)/obj/%.o,\
    $(filter-out $(ALL_TESTS),$(sort $(wildcard $(1)*.c tests/support/*.c))))

# A fragment may set TEST_LDFLAGS for one test program.
.SECONDEXPANSION:
$(TEST_PROGRAMS): $(BUILD)/%: $(BUILD)/obj/%.o $$(call test_helpers,$$(dir $$*)) $(ARCHIVES)
	@mkdir -p $(@D)
	$(LINK) $(TEST_LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) \
	    $(shell $(PKG_CONFIG) --libs cmocka libxxhash) $(ALL_LIBS)

$(BUILD)/obj/tests/%.o: WARNINGS := -Wall -Wextra
