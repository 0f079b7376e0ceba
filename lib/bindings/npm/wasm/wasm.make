# Builds the package's WebAssembly modules, from the top of the checkout.
#
#     make -f lib/bindings/npm/wasm/wasm.make SOURCES=FOLDER OBJ=FOLDER OUT=FOLDER
#
# SOURCES holds Debian's libzstd. OUT gets the modules, and the notices of the libraries in them.

HERE := lib/bindings/npm/wasm
ZSTD := $(SOURCES)/libzstd
WASM_CC ?= clang
TARGET := --target=wasm32-wasi -mbulk-memory -msign-ext -mnontrapping-fptoint -mmutable-globals \
    -flto

objects = $(patsubst %.c,$(OBJ)/%.o,$(sort $(shell find $(1) -name '*.c')))
zstd_objects = $(patsubst $(ZSTD)/lib/%.c,$(OBJ)/zstd/%.o,\
    $(wildcard $(patsubst %,$(ZSTD)/lib/%/*.c,common $(1))))
RUNTIME := $(call objects,format lib/runtime) $(call zstd_objects,decompress)
BAKER := $(call objects,format lib/bake lib/os/machine) $(call zstd_objects,compress)

.PHONY: all FORCE
.DELETE_ON_ERROR:
.SUFFIXES:
all: $(OUT)/runtime.wasm $(OUT)/bake.wasm $(OUT)/inspect.wasm $(OUT)/notices/zstd.txt

# Paths keep the inlining that a build for size leaves out (format/inlining.h). That is as fast as
# -O2, and smaller.
OPTIMIZE := -Os -U__OPTIMIZE_SIZE__
$(call objects,format lib/runtime/file): OPTIMIZE := -Oz

$(OBJ)/%.o: %.c $(HERE)/wasm.make
	@mkdir -p $(@D)
	$(WASM_CC) $(TARGET) $(OPTIMIZE) -std=c11 $(WARNINGS) -Iinclude -I. -isystem $(ZSTD)/lib \
	    -fvisibility=hidden -ffp-contract=off -DENLSVG_NO_FILE -DENLSVG_NO_THREADS -DNDEBUG \
	    -MMD -MP -c -o $@ $<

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
export LINK := $(WASM_CC) $(TARGET) -nostartfiles \
    -Wl,--no-entry,--strip-debug,--stack-first,-z,stack-size=262144,--max-memory=2147418112
export FEATURES := --enable-bulk-memory --enable-sign-ext --enable-nontrapping-float-to-int \
    --enable-mutable-globals
export SHRINK := wasm-opt $(FEATURES) -Oz --low-memory-unused --traps-never-happen \
    --merge-similar-functions --converge --reorder-functions --strip-debug --strip-producers

$(OUT)/runtime.wasm: $(RUNTIME) $(OBJ)/$(HERE)/layouts.o $(HERE)/split.sh $(OBJ)/exports
	sh $(HERE)/split.sh $(OBJ)/split $(OUT) $(OBJ)/exports $(filter %.o,$^)

# The C functions that the TypeScript calls. Rewritten only when they change.
$(OBJ)/exports: FORCE
	@mkdir -p $(@D)
	@grep -ho 'c\.enlsvg_[a-z_]*' $(filter-out %/bake.ts,$(wildcard $(HERE)/../src/*.ts)) | \
	    sed 's/^c\./--export=/' | sort -u >$@.new
	@cmp -s $@.new $@ && rm $@.new || mv -f $@.new $@

$(OUT)/bake.wasm: $(BAKER) $(OBJ)/$(HERE)/progress.o
$(OUT)/bake.wasm: EXPORTS := --export=enlsvg_bake
$(OUT)/inspect.wasm: $(RUNTIME) $(OBJ)/$(HERE)/visit.o
$(OUT)/inspect.wasm: EXPORTS := --export=enlsvg_buffer_bytes,--export=enlsvg_open
$(OUT)/bake.wasm $(OUT)/inspect.wasm:
	@mkdir -p $(@D)
	$(LINK) -o $@ $^ -Wl,$(EXPORTS),--export=malloc,--strip-all,--compress-relocations

$(OUT)/notices/zstd.txt: $(ZSTD)/debian/copyright
	@mkdir -p $(@D)
	cp /usr/share/doc/wasi-libc/copyright $(@D)/wasi-libc.txt
	cp $< $@

-include $(if $(wildcard $(OBJ)),$(shell find $(OBJ) -name '*.d'))
