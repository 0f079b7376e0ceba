# The language packages. Each adds to these targets from a fragment of its own.

.PHONY: packages package-repos test-packages lint-packages package-answers test-package-answers

packages: ## the npm, Python, C#, Rust and Godot packages, in build/packages
test-packages: test-package-answers ## test the packages and the playground
lint-packages: ## each package's formatter, linter and type checker

package-repos: ## the npm, Unity and Godot packages as git repositories, in build/repos

# $(call write_repo,FOLDER,NAME) commits a built package to build/repos/NAME.
write_repo = $(NEEDS) install repos && sh tools/package/repo.sh $(1) $(BUILD)/repos/$(2) $(VERSION)

# PYTHON must be the one that Debian's python3-* packages belong to.
PYTHON ?= /usr/bin/python3
RUN_PYTHON = PYTHONDONTWRITEBYTECODE=1 $(PYTHON)
GENERATE = $(RUN_PYTHON) lib/bindings/generate

# $(call no_circles,FOLDER,FILES,IMPORT) fails if files import each other, even for types alone.
# IMPORT is a pattern for the line, with a group for the name.
no_circles = cd $(1) && grep -H . $(2) | sed -n 's|^\([^.]*\)[.a-z]*:$(3).*|\1 \2|p' | tsort >/dev/null

ANSWERS := tests/bindings/answers.txt

$(BUILD)/write_answers: $(BUILD)/obj/tests/bindings/write_answers.o $(BAKER) $(RUNTIME)
	$(LINK) -o $@ $^ $(BAKE_LIBS)

$(BUILD)/answers.txt: $(BUILD)/write_answers $(ANSWERS)
	$(BUILD)/write_answers <$(ANSWERS) >$@

test-package-answers: $(BUILD)/answers.txt
	diff $(ANSWERS) $<

package-answers: $(BUILD)/answers.txt ## write the packages' golden answers again, from the C library
	cp $< $(ANSWERS)
