# The benchmark is a program of its own, and is not installed.
#
#     make bench                                   every table, in a few minutes
#     make bench MAPS=folder                       on the MovingAI maps of a folder too
#     make bench BENCH_FLAGS='--suite files --huge'

BENCH := $(BUILD)/enlsvg-bench

.PHONY: bench

$(BENCH): $(call objects,tools/bench) $(ARCHIVES)
	$(LINK) -o $@ $^ $(ALL_LIBS)

bench: ## measure bakes, files and queries; MAPS=folder adds maps, BENCH_FLAGS=--help lists more
	@$(NEEDS) install build
	@$(MAKE) $(SUBMAKE_FLAGS) -s $(BENCH)
	@$(BENCH) --scratch $(BUILD) $(if $(MAPS),--maps '$(MAPS)') $(BENCH_FLAGS)

$(BUILD)/tests/bench/test_pairs: \
    $(patsubst %,$(BUILD)/obj/tools/bench/%.o,families grid once pairs product) $(ARCHIVES)

run/tests/bench/test_bench.sh: $(BENCH)
