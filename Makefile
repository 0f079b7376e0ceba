# make              the two programs and the libraries, in build/
# make demo         bake the demo map, print a path and draw it
# make test         the tests
# make help         every other target
#
# CC, CPPFLAGS, CFLAGS, LDFLAGS, PREFIX and DESTDIR mean what they usually do. CONFIG picks a
# configuration, and each has its own folder: plain (build/), asan, tsan, no-zstd (build/CONFIG/).
# no-zstd is the runtime alone.
#
# macOS has GNU Make 3.81, so no part of this makefile may use what came later.

CONFIG ?= plain
BUILD ?= build$(if $(filter plain,$(CONFIG)),,/$(CONFIG))
CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
VERSION := $(shell sed -n 's/^.define ENLSVG_VERSION "\(.*\)"/\1/p' include/enlsvg.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))
include tools/package/system.make

FLAGS_plain :=
FLAGS_asan := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
    -fno-omit-frame-pointer
FLAGS_tsan := -fsanitize=thread
FLAGS_no-zstd := -DENLSVG_NO_ZSTD
ifeq ($(origin FLAGS_$(CONFIG)),undefined)
$(error CONFIG is '$(CONFIG)'; it must be plain, asan, tsan or no-zstd)
endif

# Constants are enums here, and newer clangs would warn wherever one meets a double.
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes \
    -Wmissing-prototypes -Wvla -Wformat=2 -Wundef -Wno-enum-float-conversion $(SYSTEM_WARNINGS)

# LIBRARIES names a folder that libraries.make has filled, in place of the system's packages.
ifdef LIBRARIES
INCLUDES := -Iinclude -I. -isystem $(LIBRARIES)/include
ZSTD_LIBS := $(LIBRARIES)/lib/libzstd.a
IMPORT_LIBS := $(patsubst %,$(LIBRARIES)/lib/lib%.a,png z expat jansson yaml)
LIBRARY_FLAGS := -DXML_STATIC -DYAML_DECLARE_STATIC
else
IMPORT_PACKAGES := libpng zlib expat jansson yaml-0.1
INCLUDES := -Iinclude -I. $(patsubst -I%,-isystem %,\
    $(shell $(PKG_CONFIG) --cflags libzstd $(IMPORT_PACKAGES) 2>/dev/null))
# zstd supports decoding into the caller's memory only when it is linked statically.
ZSTD_LIBS ?= $(firstword $(wildcard $(shell $(CC) -print-file-name=libzstd.a) \
    $(shell $(PKG_CONFIG) --variable=libdir libzstd)/libzstd.a) $(ZSTD_BY_NAME))
IMPORT_LIBS = $(shell $(PKG_CONFIG) --libs $(IMPORT_PACKAGES))
endif
BAKE_LIBS = $(ZSTD_LIBS) $(BAKE_SYSTEM_LIBS)
ALL_LIBS = $(IMPORT_LIBS) $(ICONV_LIBS) $(BAKE_LIBS)

# Contraction stays off whatever CFLAGS says: a bake must give the same bytes on every machine.
COMPILE = $(CC) -std=c11 $(INCLUDES) $(WARNINGS) -ffunction-sections -fdata-sections \
    -fvisibility=hidden $(PIC) $(LIBRARY_FLAGS) $(FLAGS_$(CONFIG)) $(CPPFLAGS) $(CFLAGS) \
    -ffp-contract=off
LINK = $(CC) $(FLAGS_$(CONFIG)) $(CFLAGS) $(SYSTEM_LDFLAGS) $(LDFLAGS)

# $(call files,FOLDERS,PATTERN) finds files at any depth; $(call objects,FOLDERS) their objects.
files = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(call files,$(1),*.c))

# $(call picked,NAMES) keeps those that hold a word of ONLY, or all of them if it is not set.
picked = $(if $(ONLY),$(foreach name,$(1),\
    $(if $(strip $(foreach word,$(ONLY),$(findstring $(word),$(name)))),$(name))),$(1))

RUNTIME_FOLDERS := format lib/runtime lib/owned
BAKER_FOLDERS := lib/bake lib/os/machine

RUNTIME := $(BUILD)/libenlsvg.a
BAKER := $(BUILD)/libenlsvg_bake.a
IMPORTERS := $(BUILD)/obj/libimport.a
TOOL_COMMON := $(BUILD)/obj/libcommon.a
SYSTEM := $(BUILD)/obj/libos.a
ARCHIVES := $(TOOL_COMMON) $(IMPORTERS) $(SYSTEM) $(BAKER) $(RUNTIME)
PROGRAMS := $(BUILD)/enlsvg-compile$(EXE) $(BUILD)/enlsvg$(EXE)
NEEDS := sh tools/package/needs.sh

.PHONY: all clean help have-build-packages FORCE
.DELETE_ON_ERROR:
.SUFFIXES:

all: $(RUNTIME) ## the two programs and the static libraries
all: $(if $(filter no-zstd,$(CONFIG)),,$(PROGRAMS) $(BAKER))

$(RUNTIME): $(call objects,$(RUNTIME_FOLDERS))
$(BAKER): $(call objects,format $(BAKER_FOLDERS))
$(SYSTEM): $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard lib/os/*.c lib/os/$(OS_SIDE)/*.c))
$(IMPORTERS): $(call objects,lib/import)
$(TOOL_COMMON): $(call objects,tools/common)
$(BUILD)/enlsvg-compile$(EXE): $(call objects,tools/compile) $(ARCHIVES)
$(BUILD)/enlsvg$(EXE): $(call objects,tools/query tools/render) $(ARCHIVES)

$(PROGRAMS):
	$(LINK) -o $@ $^ $(ALL_LIBS)

$(ARCHIVES):
	@mkdir -p $(@D)
	@rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/obj/%.o: %.c $(BUILD)/obj/flags
	@mkdir -p $(@D)
	$(COMPILE) $(TUNING) -MMD -MP -c -o $@ $<

# GCC would pack a point's x and y into one vector, and take longer to unpack them than it saves.
$(call objects,lib/runtime/mesh lib/runtime/search lib/runtime/graph lib/runtime/route lib/runtime/costs lib/runtime/api lib/runtime/crowd): TUNING := -fno-tree-slp-vectorize

# A firmware build wants the runtime alone, and should not be asked for libpng.
$(call objects,lib/bake lib/import tools tests): | have-build-packages
$(if $(filter no-zstd,$(CONFIG)),,$(call objects,$(RUNTIME_FOLDERS))): | have-build-packages
have-build-packages:
	$(if $(LIBRARIES),,@$(NEEDS) check build)

# Rewritten only when the compiler or its flags change, so that everything is then rebuilt.
BUILD_FLAGS := $(subst ','\'',$(COMPILE) $(LDFLAGS))
$(BUILD)/obj/flags: FORCE
	@mkdir -p $(@D)
	@echo '$(BUILD_FLAGS)' | cmp -s - $@ || echo '$(BUILD_FLAGS)' >$@

clean: ## remove build/
	rm -rf $(BUILD)

help:
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | \
	    awk -F'|' '{ printf "make %-16s %s\n", $$1, $$2 }'

# For targets that install packages first, and so must build in a second make.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SUBMAKE_FLAGS = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

include $(wildcard tests/*.mk tests/*/*.mk tools/*/*.mk)
-include $(if $(wildcard $(BUILD)/obj),$(call files,$(BUILD)/obj,*.d))
