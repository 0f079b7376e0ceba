# Builds the package's WebAssembly modules, from the top of the checkout.
#
#     make -f lib/bindings/npm/wasm/wasm.make SOURCES=FOLDER GENERATED=FOLDER OBJ=FOLDER OUT=FOLDER
#
# SOURCES holds Debian's libzstd, and GENERATED what for_typescript.py wrote. OUT gets the modules,
# and the notices of the libraries in them. The goal `compiler` adds enlsvg-compile, for which
# SOURCES must hold the importers' libraries too.

HERE := lib/bindings/npm/wasm
ZSTD := $(SOURCES)/libzstd
WASM_CC ?= clang
MACHINE := --target=wasm32-wasi -mbulk-memory -msign-ext -mnontrapping-fptoint -mmutable-globals
TARGET := $(MACHINE) -flto

objects = $(patsubst %.c,$(OBJ)/%.o,$(sort $(shell find $(1) -name '*.c')))
zstd_objects = $(patsubst $(ZSTD)/lib/%.c,$(OBJ)/zstd/%.o,\
    $(wildcard $(patsubst %,$(ZSTD)/lib/%/*.c,common $(1))))
RUNTIME := $(call objects,format lib/runtime lib/owned) $(call zstd_objects,decompress)
BAKER := $(call objects,format lib/bake lib/os/machine) $(call zstd_objects,compress)

.PHONY: all compiler FORCE
.DELETE_ON_ERROR:
.SUFFIXES:
MODULES := $(patsubst %,$(OUT)/%.wasm,runtime bake snapshot inspect)
all: $(MODULES) $(OUT)/extras.wasm $(OUT)/notices/zstd.txt

$(OBJ)/%.o: %.c $(HERE)/wasm.make
	@mkdir -p $(@D)
	$(WASM_CC) $(TARGET) -O2 -std=c11 $(WARNINGS) -Iinclude -I. -isystem $(ZSTD)/lib \
	    -fvisibility=hidden -ffp-contract=off -DENLSVG_NO_FILE -DENLSVG_NO_THREADS -DNDEBUG \
	    $(TUNING) -MMD -MP -c -o $@ $<

# enlsvg gives zstd its memory.
ZSTD_NO_MALLOC := -DZSTD_DEPS_MALLOC '-DZSTD_malloc(size)=NULL' '-DZSTD_calloc(count,size)=NULL' \
    '-DZSTD_free(block)='

$(OBJ)/zstd/%.o: $(ZSTD)/lib/%.c $(HERE)/wasm.make
	@mkdir -p $(@D)
	$(WASM_CC) $(TARGET) -Oz -w -fvisibility=hidden -DNDEBUG -DZSTD_TRACE=0 -DZSTD_NO_INLINE \
	    -DZSTDLIB_VISIBLE= -DZSTDERRORLIB_VISIBILITY= -DZSTDERRORLIB_VISIBLE= \
	    -DHUF_FORCE_DECOMPRESS_X1 -DZSTD_FORCE_DECOMPRESS_SEQUENCES_SHORT \
	    -DZSTD_STRIP_ERROR_STRINGS $(ZSTD_NO_MALLOC) -c -o $@ $<

# The stack comes first, so that to overrun it is a trap, and nothing lies at the lowest addresses.
# Within 2 GiB, JavaScript sees no pointer as negative.
LINK := $(WASM_CC) $(TARGET) -nostartfiles \
    -Wl,--no-entry,--strip-all,--stack-first,-z,stack-size=262144,--max-memory=2147418112
SHRINK := wasm-opt --enable-bulk-memory --enable-sign-ext --enable-nontrapping-float-to-int \
    --enable-mutable-globals -Os --low-memory-unused --strip-producers

$(OUT)/runtime.wasm: $(RUNTIME) $(OBJ)/$(GENERATED)/layouts.o $(GENERATED)/exports
$(OUT)/runtime.wasm: EXPORTS := @$(GENERATED)/exports,--export=free
$(OUT)/bake.wasm: $(BAKER) $(OBJ)/$(HERE)/progress.o
$(OUT)/bake.wasm: EXPORTS := --export=enlsvg_bake --export=enlsvg_bake_agents
$(OUT)/snapshot.wasm: $(RUNTIME) $(BAKER) $(OBJ)/$(HERE)/progress.o
$(OUT)/snapshot.wasm: EXPORTS := $(patsubst %,--export=enlsvg_%,new_agent_map new_obstacles_for \
    load_obstacles new_snapshot bake_snapshot status_message)
$(OUT)/inspect.wasm: $(RUNTIME) $(OBJ)/$(HERE)/visit.o
$(MODULES):
	@mkdir -p $(@D)
	$(LINK) -o $@ $(filter %.o,$^) -Wl,--export=malloc $(EXPORTS:%=-Wl,%)
	$(SHRINK) $@ -o $@

# The program has the whole of zstd, since Tiled's layers are read with zstd's own malloc().
LIBRARIES := $(OBJ)/libraries
ARCHIVES := $(patsubst %,$(LIBRARIES)/lib/lib%.a,png z expat jansson yaml zstd)
PROGRAM := $(call objects,lib/import tools/common tools/compile lib/os/node lib/os/posix/portable.c) \
    $(patsubst %.c,$(OBJ)/%.o,$(wildcard lib/os/*.c))

compiler: $(OUT)/compile.wasm

# Clang 14 has no other model for errno, and does not choose this one by itself.
ONE_THREAD := -ftls-model=local-exec

$(LIBRARIES)/built: FORCE
	+@$(MAKE) -f tools/package/libraries.make SOURCES=$(SOURCES) OUT=$(abspath $(LIBRARIES)) \
	    CC='$(WASM_CC) $(MACHINE)' AR=llvm-ar PIC= CFLAGS='-Oz $(ONE_THREAD) -DZSTD_NO_INLINE' WASI=1
	@[ -f $@ ] && [ -z "$$(find $(ARCHIVES) -newer $@)" ] || touch $@

$(PROGRAM): TUNING := -Os $(ONE_THREAD) -isystem $(LIBRARIES)/include
$(PROGRAM): | $(LIBRARIES)/built

# The JSON reader calls itself, up to 2,048 deep.
$(OUT)/compile.wasm: $(PROGRAM) $(call objects,format lib/bake lib/os/machine lib/runtime lib/owned) \
    $(LIBRARIES)/built
	@mkdir -p $(@D)/notices
	$(WASM_CC) $(TARGET) -o $@ $(filter %.o,$^) $(ARCHIVES) -Wl,--export=malloc,--export-table \
	    -Wl,--strip-all,--stack-first,-z,stack-size=4194304,--max-memory=2147418112
	cp $(patsubst %,$(LIBRARIES)/notices/%.txt,libpng1.6 zlib expat jansson libyaml) $(@D)/notices

# An empty module, for sites that serve a file of this name and pass it to initExtras().
$(OUT)/extras.wasm:
	@mkdir -p $(@D)
	printf '\0asm\1\0\0\0' >$@

$(OUT)/notices/zstd.txt: $(ZSTD)/debian/copyright
	@mkdir -p $(@D)
	cp /usr/share/doc/wasi-libc/copyright $(@D)/wasi-libc.txt
	cp $< $@

-include $(if $(wildcard $(OBJ)),$(shell find $(OBJ) -name '*.d'))
