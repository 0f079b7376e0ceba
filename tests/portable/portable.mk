# Each platform is a test of its own, so that they run side by side. ONLY=word picks some.

PORTABLE := $(abspath $(BUILD))/portable
PLATFORMS := $(shell sh tests/portable/portable.sh list)
PORTABLE_RUNS := $(addprefix portable/,$(call picked,$(PLATFORMS)))

.PHONY: portable portable-reference $(PORTABLE_RUNS)

portable: ## the same bits from other compilers and machines; installs cross compilers and emulators
	@$(NEEDS) install build portable
	@$(MAKE) $(SUBMAKE_FLAGS) -s $(PORTABLE_RUNS)
	@sh tests/run.sh total $(PORTABLE)/results

portable-reference: amalgamation
	@rm -rf $(PORTABLE) && mkdir -p $(PORTABLE)/results
	@BUILD='$(abspath $(BUILD))' sh tests/portable/portable.sh reference

$(PORTABLE_RUNS): portable/%: portable-reference
	@BUILD='$(abspath $(BUILD))' sh tests/run.sh run $(PORTABLE)/results portable $* \
	    sh tests/portable/portable.sh $*
