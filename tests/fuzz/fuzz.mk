# Every tests/fuzz/fuzz_NAME.c is a libFuzzer target, run under ASan and UBSan. It may have a
# dictionary fuzz_NAME.dict, a folder of seeds FUZZ_SEEDS_NAME, and a program seed_NAME.c that writes
# seeds into a folder. The corpus grows in build/fuzz/NAME.corpus from run to run, and an input that
# fails is kept as build/fuzz/NAME-crash-*: give it to build/fuzz/fuzz_NAME to see it again.
#
#     make fuzz FUZZ_SECONDS=900 ONLY=open

FUZZ_SECONDS ?= 30
# 0 draws a new one for each run.
FUZZ_SEED ?= 0
FUZZ_SEEDS_import := tests/import/maps
# At its low rate, libFuzzer would take hours to let the input grow to a whole map.
FUZZ_FLAGS_bake := -len_control=0 -max_len=128
FUZZ_FLAGS_shapes := -len_control=0 -max_len=256
FUZZ_FLAGS_obstacles := -len_control=0 -max_len=192
FUZZ_FLAGS_edits := -len_control=0 -max_len=400
FUZZ_FLAGS_saved_set := -len_control=0 -max_len=33
FUZZ_FLAGS_saved_crowd := -len_control=0 -max_len=33
FUZZERS := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SEEDERS := $(patsubst tests/fuzz/%.c,$(BUILD)/%,$(wildcard tests/fuzz/seed_*.c))
FUZZ_RUNS := $(addprefix fuzz/,$(if $(ONLY),$(filter $(ONLY),$(FUZZERS)),$(FUZZERS)))

.PHONY: fuzz $(FUZZ_RUNS)

fuzz: ## run each fuzzer for FUZZ_SECONDS (30); ONLY=name picks some
	@$(NEEDS) install build fuzz
	@rm -rf $(BUILD)/fuzz/results && mkdir -p $(BUILD)/fuzz/results
	$(if $(FUZZ_RUNS),,$(error ONLY must be among: $(FUZZERS)))
	@$(MAKE) $(SUBMAKE_FLAGS) -s CC=clang CONFIG=fuzz BUILD=$(BUILD)/fuzz \
	    FLAGS_fuzz='$(FLAGS_asan) -fsanitize=fuzzer-no-link' $(FUZZ_RUNS)
	@sh tests/run.sh total $(BUILD)/fuzz/results

ifeq ($(CONFIG),fuzz)

# Coverage of the brute force would only lead the fuzzers astray.
$(BUILD)/obj/tests/support/%.o $(BUILD)/obj/tests/obstacles/%.o: override FLAGS_fuzz := $(FLAGS_asan)
# Most of a run of fuzz_shapes is spent here, and `make test` sanitizes it.
$(BUILD)/obj/tests/support/rim.o: override FLAGS_fuzz :=

FUZZ_LINKED := $(call objects,tests/support) $(ARCHIVES)
FUZZ_LIBS = $(shell $(PKG_CONFIG) --libs cmocka libxxhash) $(ALL_LIBS)

$(FUZZERS:%=$(BUILD)/fuzz_%): $(BUILD)/%: $(BUILD)/obj/tests/fuzz/%.o $(FUZZ_LINKED)
	$(LINK) -fsanitize=fuzzer -o $@ $(filter %.o,$^) $(filter %.a,$^) $(FUZZ_LIBS)

$(BUILD)/fuzz_obstacles $(BUILD)/fuzz_edits $(BUILD)/fuzz_saved_set: \
    $(patsubst %,$(BUILD)/obj/tests/obstacles/%.o,world compare check_mesh crush yard)

$(FUZZ_SEEDERS): $(BUILD)/%: $(BUILD)/obj/tests/fuzz/%.o $(FUZZ_LINKED)
	$(LINK) -o $@ $^ $(FUZZ_LIBS)

$(FUZZ_RUNS): fuzz/%: $(BUILD)/fuzz_% $(FUZZ_SEEDERS)
	@mkdir -p $(BUILD)/$*.corpus
	$(if $(wildcard tests/fuzz/seed_$*.c),@$(BUILD)/seed_$* $(BUILD)/$*.corpus)
	@CMOCKA_TEST_ABORT=1 sh tests/run.sh run $(BUILD)/results fuzz fuzz_$* $< \
	    -max_total_time=$(FUZZ_SECONDS) -seed=$(FUZZ_SEED) -timeout=30 -print_final_stats=1 $(FUZZ_FLAGS_$*) \
	    -artifact_prefix=$(BUILD)/$*- $(addprefix -dict=,$(wildcard tests/fuzz/fuzz_$*.dict)) \
	    $(BUILD)/$*.corpus $(wildcard $(FUZZ_SEEDS_$*))

endif
