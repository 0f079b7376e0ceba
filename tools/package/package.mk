# What is shipped: the shared libraries, the installed tree, the archive and the amalgamation.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
INCLUDEDIR ?= $(PREFIX)/include
LIBDIR ?= $(PREFIX)/lib
MANDIR ?= $(PREFIX)/share/man

SHARED_RUNTIME := $(call shared_file,enlsvg)
SHARED_BAKER := $(call shared_file,enlsvg_bake)
AMALGAMATION := $(BUILD)/amalgamation/enlsvg.c

.PHONY: shared install uninstall man-pages dist amalgamation footprint

shared: $(SHARED_RUNTIME) $(SHARED_BAKER) ## the shared libraries, in build/shared/

# A library exports what the headers declare, and not the zstd that is linked into it.
RUNTIME_EXPORTS := $(subst %,enlsvg,$(EXPORTS))
BAKER_EXPORTS := $(subst %,enlsvg_bake,$(EXPORTS))
$(RUNTIME_EXPORTS): $(call files,$(RUNTIME_FOLDERS),*.c)
$(BAKER_EXPORTS): $(call files,$(BAKER_FOLDERS),*.c)
$(RUNTIME_EXPORTS) $(BAKER_EXPORTS): tools/package/exports.sh $(wildcard include/*.h)
	@mkdir -p $(@D)
	@sh $< $(TARGET_SYSTEM) $(filter %.c,$^) >$@

$(SHARED_RUNTIME): $(RUNTIME_EXPORTS) $(SHARED_NEEDS) $(call objects,$(RUNTIME_FOLDERS))
	@mkdir -p $(@D)
	$(call link_shared,$(ZSTD_LIBS))
$(SHARED_BAKER): $(BAKER_EXPORTS) $(SHARED_NEEDS) $(call objects,$(BAKER_FOLDERS)) $(RUNTIME)
	@mkdir -p $(@D)
	$(call link_shared,$(BAKE_LIBS))
$(SHARED_RUNTIME): SHARED_NAME := enlsvg
$(SHARED_BAKER): SHARED_NAME := enlsvg_bake
link_shared = $(LINK) $(SHARED_FLAGS) $(DROP_UNUSED) -o $@ $(filter %.o %.a,$^) $(1)

# On macOS a library holds the path of its folder, so it is linked again when that changes.
$(BUILD)/obj/install-name-dir: FORCE
	@mkdir -p $(@D)
	@$(if $(INSTALL_NAME_DIR),echo '$(INSTALL_NAME_DIR)',sh tools/package/install.sh libdir) >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv -f $@.new $@

# Through the environment, so that no folder's name needs quoting for the shell.
$(foreach name,BUILD VERSION DESTDIR PREFIX BINDIR INCLUDEDIR LIBDIR MANDIR TARGET_SYSTEM ZSTD_LIBS \
    BAKE_SYSTEM_LIBS,$(eval install uninstall $(SHARED_NEEDS): export INSTALL_$(name) = $$($(name))))

install: all shared ## install under PREFIX (default /usr/local), within DESTDIR
	@sh tools/package/install.sh install

uninstall: ## remove what install put there
	@sh tools/package/install.sh uninstall

# The pages are kept in the tree, since a cross build cannot run its programs to ask them.
man-pages: $(PROGRAMS) ## write docs/man again from the programs' --help
	@for program in $(notdir $^); do \
	    python3 tools/package/man_page.py $(BUILD)/$$program >docs/man/$$program.1 || exit; done

dist: ## a source archive, in build/
	@sh tools/package/dist.sh enlsvg-$(VERSION) $(BUILD)

amalgamation: $(AMALGAMATION) ## the runtime and the baker as one .c each, in build/amalgamation/

# It stands for the whole folder. With folders as prerequisites, a file that goes counts too.
$(AMALGAMATION): $(wildcard tools/package/amalgamate.*) \
    $(call files,include/ format/ lib/runtime lib/owned $(BAKER_FOLDERS),*)
	sh tools/package/amalgamate.sh $(@D)

footprint: $(AMALGAMATION) ## the runtime's code size and stack use, as gcc builds it
	@python3 tools/package/footprint.py $< $(FOOTPRINT_CC)
