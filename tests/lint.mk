# Formatting, static analysis, and the strict warnings as errors. ONLY=word narrows them.

# The extensions for Python and Godot need those programs' headers, and have lint-package-*.
LINTED := $(strip $(call picked,$(filter-out lib/bindings/python/% lib/bindings/godot/%,\
    $(call files,include format lib tools tests,*.[ch]))))
TIDY_RUNS := $(addprefix tidy/,$(filter %.c,$(LINTED)))
WARNING_RUNS := $(addprefix warnings/,$(filter-out tests/%,$(filter %.c,$(LINTED))))

# The folders in which no const may be cast away.
KEEP_CONST := format lib/runtime
$(KEEP_CONST:%=warnings/%/%): WARNINGS += -Wcast-qual

.PHONY: format lint run-linters $(TIDY_RUNS) $(WARNING_RUNS)

format: ## format the C sources
	$(if $(LINTED),,$(error no C file has a word of ONLY in its path))
	clang-format -i $(LINTED)

lint: ## clang-format, clang-tidy, strict warnings with gcc and clang, and the layers
	$(if $(LINTED),,$(error no C file has a word of ONLY in its path))
	@$(NEEDS) install build lint
	@$(MAKE) $(SUBMAKE_FLAGS) -k run-linters

run-linters: $(TIDY_RUNS) $(WARNING_RUNS)
	@clang-format --dry-run --Werror $(LINTED)

# Without carets, clang does not print a count of the system headers' hidden warnings.
$(TIDY_RUNS): tidy/%:
	@clang-tidy --quiet $* -- $(LINT_TARGET:%=--target=%) -std=c11 $(INCLUDES) -fno-caret-diagnostics

$(WARNING_RUNS): warnings/%:
	@$(LINT_TARGET:%=%-)gcc -std=c11 $(INCLUDES) $(WARNINGS) -Werror -O2 -S -o /dev/null $*
	@clang $(LINT_TARGET:%=--target=%) -std=c11 $(INCLUDES) $(WARNINGS) -Werror -fsyntax-only $*
