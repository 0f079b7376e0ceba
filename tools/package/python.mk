# The Python package.

PYTHON_SOURCE := lib/bindings/python
PYTHON_BUILD := $(BUILD)/python
PYTHON_STAGE := $(PYTHON_BUILD)/generated
PYTHON_TESTS := tests/bindings/python

# Release 1.0.0's scripts keep their own style. Every other Python file is linted.
OLD_PYTHON := tests/docs/run_page.py tests/import/check_inputs.py tests/query/look.py \
    tools/package/footprint.py $(patsubst %,tests/second_reader/%.py,compare container doors \
    filters geometry graph index make_maps mesh reader rewrite search sections)
LINTED_PYTHON = $(filter-out $(OLD_PYTHON),$(shell find docs lib tests tools \
    \( -name node_modules -o -name build \) -prune -o \( -name '*.py' -o -name '*.pyi' \) -print))
BLACK = BLACK_CACHE_DIR=$(PYTHON_BUILD)/black $(RUN_PYTHON) -m black \
    --config $(PYTHON_SOURCE)/pyproject.toml
MYPY = $(RUN_PYTHON) -m mypy --config-file $(PYTHON_SOURCE)/pyproject.toml \
    --cache-dir $(PYTHON_BUILD)/mypy
PYTHON_GLUE := $(wildcard $(PYTHON_SOURCE)/native/*.c)
PYTHON_GLUE_FLAGS = -std=c11 -Iinclude -I$(PYTHON_SOURCE)/native \
    -isystem $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')

# The wheel for Windows is compiled against the folder of a Python for Windows, 3.11 or later.
WINDOWS_WHEELS := $(BUILD)/packages/windows
CONDA_PYTHON := $(BUILD)/conda/python-windows
FETCH_WINDOWS_PYTHON = sh tools/package/conda.sh $(CONDA_PYTHON) --platform win-64 python=3.11 numpy

.PHONY: package-python test-package-python lint-package-python format-python python-sources \
    package-python-windows test-package-python-windows
packages: package-python
test-packages: test-package-python
lint-packages: lint-package-python

# The sources, with the wrappers and the stub that setup.py generates for them.
python-sources:
	@$(NEEDS) install generate
	@rm -rf $(PYTHON_STAGE) && mkdir -p $(PYTHON_STAGE)
	@cp -R $(PYTHON_SOURCE)/src/enlsvg $(PYTHON_STAGE)
	@$(GENERATE)/for_python.py $(addprefix $(PYTHON_STAGE)/,enlsvg calls.c enlsvg/_calls.pyi)

# From a copy, since setuptools writes beside its sources. The wheel is built from the archive.
package-python: ## the Python wheel and source package, in build/packages/
	@$(NEEDS) install build python generate
	@rm -rf $(PYTHON_BUILD)/source $(BUILD)/packages/enlsvg-*.whl
	@mkdir -p $(PYTHON_BUILD)/source $(BUILD)/packages
	@tar -cf - Makefile format include lib tools | tar -xf - -C $(PYTHON_BUILD)/source
	$(RUN_PYTHON) -m build --no-isolation --outdir $(BUILD)/packages \
	    $(PYTHON_BUILD)/source/$(PYTHON_SOURCE) >$(PYTHON_BUILD)/log 2>&1 || \
	    { tail -n 40 $(PYTHON_BUILD)/log; exit 1; }

test-package-python: package-python
	@$(NEEDS) install py-test
	@sh $(PYTHON_TESTS)/install.sh $(PYTHON) $(abspath $(BUILD)) $(VERSION)

package-python-windows: windows python-sources ## the Python wheel for Windows, in build/packages/windows/
	@$(NEEDS) install python
	@[ -n '$(WINDOWS_PYTHON)' ] || $(FETCH_WINDOWS_PYTHON) || { printf '%s\n' >&2 \
	    'The wheel for Windows needs the headers of a Python for Windows. Name its folder with' \
	    'WINDOWS_PYTHON=FOLDER, or install micromamba, which then fetches one from conda-forge.'; exit 1; }
	@PYTHONDONTWRITEBYTECODE=1 sh tools/package/python/windows_wheel.sh $(PYTHON) $(MINGW)-gcc \
	    $(BUILD)/windows '$(or $(WINDOWS_PYTHON),$(CONDA_PYTHON))' $(PYTHON_STAGE) $(WINDOWS_WHEELS)

test-package-python-windows: package-python-windows ## its tests, under Wine; needs micromamba
	@$(NEEDS) install wine
	@$(FETCH_WINDOWS_PYTHON) || { echo 'These tests need micromamba, to fetch Python.' >&2; exit 1; }
	@$(WITH_WINE) sh $(PYTHON_TESTS)/windows.sh $(CONDA_PYTHON) \
	    $(WINDOWS_WHEELS)/enlsvg-$(VERSION)-cp311-abi3-win_amd64.whl

# Black and flake8 differ on slices and on stubs. Tests need no annotations.
lint-package-python: python-sources
	@$(NEEDS) install python py-lint
	$(BLACK) --check --diff --quiet $(LINTED_PYTHON)
	$(RUN_PYTHON) -m flake8 --max-line-length 100 --extend-ignore E203 \
	    --per-file-ignores '*.pyi:E302' $(LINTED_PYTHON)
	$(call no_circles,$(PYTHON_SOURCE)/src/enlsvg,*.py*, *from \.[ a-z]*\(_[a-z_]*\))
	$(MYPY) $(PYTHON_STAGE)/enlsvg $(filter-out tests/% $(PYTHON_SOURCE)/src/%,$(LINTED_PYTHON))
	MYPYPATH=$(PYTHON_STAGE) $(MYPY) --allow-untyped-defs --allow-untyped-calls \
	    --no-check-untyped-defs --follow-imports silent --cache-dir $(PYTHON_BUILD)/mypy-tests \
	    $(filter tests/%,$(LINTED_PYTHON))
	clang-format --dry-run --Werror $(PYTHON_GLUE) $(PYTHON_SOURCE)/native/*.h
	clang-tidy --quiet $(PYTHON_GLUE) -- $(PYTHON_GLUE_FLAGS) -fno-caret-diagnostics
	$(CC) $(PYTHON_GLUE_FLAGS) $(WARNINGS) -Werror -fsyntax-only $(PYTHON_GLUE) $(PYTHON_STAGE)/calls.c

format-python: ## format the Python sources
	$(BLACK) --quiet $(LINTED_PYTHON)
