# What keeps the sources and the scripts fit for other systems. These run with "make lint".

PLAIN_C := $(filter-out lib/os/% lib/runtime/file/mapping.c tests/%,$(LINTED))

.PHONY: lint-plain-c lint-amalgamation lint-makefiles lint-shell

run-linters: $(if $(PLAIN_C),lint-plain-c) $(if $(ONLY),,lint-amalgamation lint-makefiles lint-shell)

lint-plain-c:
	@awk -f tests/portable/plain_c.awk $(PLAIN_C)

lint-amalgamation: amalgamation
	@clang -x c++ -std=c++20 -Wall -Wextra -Werror -fsyntax-only $(AMALGAMATION)
	@g++ -x c++ -std=c++11 -Wall -Wextra -Wpedantic -Wconversion -Werror -fsyntax-only $(AMALGAMATION)
	@clang -std=c11 $(WARNINGS) -Werror -fsyntax-only $(AMALGAMATION:.c=_bake.c) $(AMALGAMATION:.c=_owned.c)

# What came after GNU Make 3.81, which macOS has.
lint-makefiles:
	@! grep -nE -e '^[^	#]*(&:|::=)' -e '^[A-Za-z_]+ *!=' -e '\$$\((file|let|intcmp) ' \
	    -e '^(undefine|private|\.(ONESHELL|RECIPEPREFIX|SHELLFLAGS))|^define .*=' \
	    $(filter-out %.d,$(MAKEFILE_LIST)) tools/package/libraries.make

# The scripts split lists of flags and files on purpose.
lint-shell:
	@shellcheck --severity=warning --exclude=SC2046,SC2318 .ci/run $(call files,tests tools,*.sh)

# Windows' side is read with MinGW's headers.
WINDOWS_SIDE := $(wildcard lib/os/windows/*.c) lib/os/machine/windows.c tests/portable/hold.c \
    tests/portable/map_paths.c
WINDOWS_LINTS := $(addprefix tidy/,$(WINDOWS_SIDE)) $(addprefix warnings/,$(WINDOWS_SIDE))
$(WINDOWS_LINTS): LINT_TARGET := x86_64-w64-mingw32
$(WINDOWS_LINTS): INCLUDES += -idirafter /usr/x86_64-w64-mingw32/include
