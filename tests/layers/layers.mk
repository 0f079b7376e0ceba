# Dependencies run one way, as layers.txt says. This runs with "make lint".

LAYERED_SOURCES = $(shell find include format lib tools -name node_modules -prune -o \
    \( -name '*.[ch]' -o -name '*.[jt]s' -o -name '*.mjs' -o -name '*.py' \) -print)
# The packages' C and the other sides of lib/os are not built here, so only their includes are checked.
LAYERED_OBJECTS := $(filter-out $(call objects,lib/bindings lib/os/node lib/os/windows),\
    $(call objects,format lib tools))

.PHONY: lint-layers
run-linters: $(if $(ONLY),,lint-layers)

lint-layers: $(LAYERED_OBJECTS) ## check that includes and calls run one way
	@python3 tests/layers/check_layers.py tests/layers/layers.txt $(BUILD)/obj $(LAYERED_SOURCES) $^
