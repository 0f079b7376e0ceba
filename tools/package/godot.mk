# The Godot add-on. Its libraries for Windows and macOS come from the folders of `make windows` and
# `make macos`, so equal CROSS_CFLAGS and LIBRARY_CFLAGS share the work.

GODOT_BUILD ?= $(BUILD)/godot
GODOT_SOURCE := lib/bindings/godot
GODOT_TESTS := tests/bindings/godot
GODOT_NATIVE := $(wildcard $(GODOT_SOURCE)/native/*.c)
GODOT_ENGINE := $(abspath $(BUILD))/godot-engine
GODOT = sh $(abspath tools/package/godot/godot.sh) $(GODOT_ENGINE)
GODOT_HEADER := $(GODOT_BUILD)/include/gdextension_interface.h
GODOT_BIN := $(GODOT_BUILD)/shipped/bin
GODOT_MACOS := $(addprefix godot-macos-,$(MACOS_CPUS))

# This build's own library, whichever system it is for.
GODOT_LIBRARY := $(call shared_file,enlsvg_godot)
GODOT_EXPORTS := $(subst %,enlsvg_godot,$(EXPORTS))
GODOT_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(GODOT_NATIVE) $(GODOT_BUILD)/calls.c)

.PHONY: godot package-godot repo-godot test-godot test-package-godot lint-package-godot \
    check-godot-scenes bench-godot godot-sources godot-library godot-linux godot-windows godot-macos $(GODOT_MACOS)
packages: package-godot
package-repos: repo-godot
test-packages: test-package-godot
lint-packages: lint-package-godot

$(GODOT_HEADER):
	@$(NEEDS) install godot
	@mkdir -p $(@D)
	@cd $(@D) && $(GODOT) --dump-gdextension-interface >/dev/null

$(GODOT_BUILD)/calls.c: $(wildcard $(GODOT_SOURCE)/addon/*.gd lib/bindings/generate/*.py include/*.h)
	@$(NEEDS) install generate
	@mkdir -p $(@D)
	@$(GENERATE)/for_godot.py $(GODOT_SOURCE)/addon $@ $(@D)/enlsvg.gd

godot-sources: $(GODOT_HEADER) $(GODOT_BUILD)/calls.c
	@mkdir -p $(GODOT_BIN)

$(GODOT_OBJECTS): TUNING := -isystem $(dir $(GODOT_HEADER))
$(GODOT_EXPORTS): tools/package/exports.sh $(GODOT_NATIVE)
	@mkdir -p $(@D)
	@sh $< $(TARGET_SYSTEM) $(GODOT_NATIVE) >$@

$(GODOT_LIBRARY): SHARED_NAME := enlsvg_godot
$(GODOT_LIBRARY): $(GODOT_EXPORTS) $(SHARED_NEEDS) $(GODOT_OBJECTS) $(BAKER) $(RUNTIME)
	@mkdir -p $(@D)
	$(call link_shared,$(BAKE_LIBS))

godot-library: $(GODOT_LIBRARY)

godot-linux: godot-sources
	@$(NEEDS) install build
	+@$(MAKE) $(SUBMAKE_FLAGS) -s godot-library
	@strip -o $(GODOT_BIN)/enlsvg.linux.$(firstword $(subst -, ,$(MACHINE))).so $(GODOT_LIBRARY)

godot-windows: godot-sources library-sources
	@$(NEEDS) install windows
	+@$(call cross_libraries,$(BUILD)/windows,$(WINDOWS_TOOLS)) zstd
	+@$(call cross_make,$(BUILD)/windows,$(WINDOWS_TOOLS)) GODOT_BUILD=$(GODOT_BUILD) godot-library
	@cp $(BUILD)/windows/enlsvg_godot.dll $(GODOT_BIN)/enlsvg.windows.x86_64.dll
	@mkdir -p $(GODOT_BUILD)/shipped/notices
	@cp $(BUILD)/windows/libraries/notices/libzstd.txt $(GODOT_BUILD)/shipped/notices

$(GODOT_MACOS): godot-macos-%: godot-sources $(MACOS_STUB) macos-tools
	+@$(call cross_libraries,$(BUILD)/macos/$*,$(call macos_tools,$*)) zstd
	+@$(call cross_make,$(BUILD)/macos/$*,$(call macos_tools,$*)) GODOT_BUILD=$(GODOT_BUILD) godot-library

godot-macos: $(GODOT_MACOS)
	@$$(dirname $$(readlink -f $$(command -v llvm-ar)))/llvm-lipo -output $(GODOT_BIN)/enlsvg.macos.dylib \
	    -create $(MACOS_CPUS:%=$(BUILD)/macos/%/shared/libenlsvg_godot.$(VERSION).dylib)

godot: godot-linux ## the Godot add-on for this machine and its demo project, in build/godot/
	@sh tools/package/godot/stage.sh $(GODOT_BUILD)

package-godot: godot-linux godot-windows godot-macos ## the Godot add-on for every system, in build/packages/
	@$(NEEDS) install godot
	@sh tools/package/godot/stage.sh $(GODOT_BUILD)
	@mkdir -p $(BUILD)/packages && rm -f $(BUILD)/packages/enlsvg-godot-$(VERSION).zip
	@cd $(GODOT_BUILD) && zip -qrX $(abspath $(BUILD))/packages/enlsvg-godot-$(VERSION).zip addons

repo-godot: package-godot
	@$(call write_repo,$(GODOT_BUILD)/addons/enlsvg,godot)

# $(call godot_script,NAME) ARGUMENT... and $(call godot_test,NAME) ARGUMENT...
godot_script = sh $(GODOT_TESTS)/$(1).sh $(abspath $(GODOT_BUILD)) $(GODOT_ENGINE)
godot_test = mkdir -p $(GODOT_BUILD)/results-$(1) && BUILD=$(abspath $(BUILD)) sh tests/run.sh \
    run $(GODOT_BUILD)/results-$(1) godot $(GODOT_TESTS)/$(1).sh $(call godot_script,$(1))

test-godot: godot ## the add-on's tests in Godot, its editor and a Linux export; may fetch Debian's Godot
	+@$(MAKE) $(SUBMAKE_FLAGS) -s all
	@$(call godot_test,run)
	@sh tests/run.sh total $(GODOT_BUILD)/results-run

test-package-godot: repo-godot ## install the Godot add-on from its git repository, and use it
	@$(call godot_test,install) $(abspath $(BUILD))/repos/godot
	@sh tests/run.sh total $(GODOT_BUILD)/results-install

lint-package-godot: godot ## Godot's own warnings as errors, and the C linters
	@$(NEEDS) install lint
	@$(call godot_script,lint)
	+@$(MAKE) $(SUBMAKE_FLAGS) -k run-linters ONLY=godot \
	    LINTED='$(wildcard $(GODOT_SOURCE)/native/*)' INCLUDES='$(INCLUDES) -isystem $(dir $(GODOT_HEADER))'
	@shellcheck --external-sources tools/package/godot/*.sh $(GODOT_TESTS)/*.sh

check-godot-scenes: godot ## judge the bake of each of SCENES by Godot's own physics queries
	@$(call godot_script,scenes) $(abspath $(SCENES))

bench-godot: godot ## time paths from GDScript against NavigationServer2D's, on the MovingAI map MAP
	@$(call godot_script,bench) $(abspath $(MAP))
