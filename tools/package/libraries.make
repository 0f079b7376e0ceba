# Builds the libraries that enlsvg uses, for a machine that has no packages of them.
#
#     make -f tools/package/libraries.make CC=... AR=... SOURCES=FOLDER OUT=FOLDER [zstd unzstd png ...]
#
# SOURCES is where debian_sources.sh has put them. OUT gets include/, lib/libNAME.a and, for
# whoever ships the result, notices/. With none named, it builds them all. WASI=1 leaves
# out what needs longjmp() or a device of random numbers.

NAMES := zstd z png expat jansson yaml
CFLAGS ?= -O1
PIC ?= -fPIC

.PHONY: all unzstd FORCE $(NAMES)
.DELETE_ON_ERROR:
.SUFFIXES:
all: $(NAMES)

# For each: Debian's source package, its files to compile, its public headers and its flags.
zstd_PACKAGE := libzstd
zstd_FILES := lib/common/*.c lib/compress/*.c lib/decompress/*.c
zstd_HEADERS := lib/zstd.h lib/zstd_errors.h
zstd_FLAGS := -DZSTD_DISABLE_ASM -DZSTD_TRACE=0 -DZSTDLIB_VISIBLE= -DZSTDERRORLIB_VISIBILITY= \
    -DZSTDERRORLIB_VISIBLE=

z_PACKAGE := zlib
z_FILES := adler32.c compress.c crc32.c deflate.c inf*.c trees.c uncompr.c zutil.c
z_HEADERS := zlib.h zconf.h

png_PACKAGE := libpng1.6
png_FILES := png.c pngerror.c pngget.c pngmem.c pngpread.c pngr*.c pngset.c pngtrans.c pngw*.c
png_HEADERS := png.h pngconf.h
png_FLAGS := -DPNG_ARM_NEON_OPT=0
png_NEEDS := $(OUT)/include/pnglibconf.h $(OUT)/z.headers

expat_PACKAGE := expat
expat_FILES := expat/lib/xmlparse.c expat/lib/xmlrole.c expat/lib/xmltok.c
expat_HEADERS := expat/lib/expat.h expat/lib/expat_external.h
expat_FLAGS := -DXML_STATIC
expat_NEEDS := $(OUT)/include/expat_config.h

jansson_PACKAGE := jansson
jansson_FILES := src/*.c
jansson_HEADERS := src/jansson.h
jansson_FLAGS := -DHAVE_STDINT_H -DHAVE_ATOMIC_BUILTINS -DHAVE_UNISTD_H -DHAVE_FCNTL_H \
    -DHAVE_OPEN -DHAVE_CLOSE -DHAVE_READ $(if $(WASI),,-DUSE_URANDOM -DUSE_WINDOWS_CRYPTOAPI)
jansson_NEEDS := $(OUT)/include/jansson_config.h

yaml_PACKAGE := libyaml
yaml_FILES := src/*.c
yaml_HEADERS := include/yaml.h
yaml_FLAGS := -DYAML_DECLARE_STATIC -DYAML_VERSION_MAJOR=0 -DYAML_VERSION_MINOR=2 \
    -DYAML_VERSION_PATCH=0 '-DYAML_VERSION_STRING="0.2"'

# zstd's decoder alone, which is all that the runtime needs.
unzstd_PACKAGE := libzstd
unzstd_FILES := lib/common/*.c lib/decompress/*.c

$(OUT)/include/pnglibconf.h:
	@mkdir -p $(@D)
	sed -E '$(if $(WASI),/SETJMP|SIMPLIFIED/d)' \
	    $(SOURCES)/$(png_PACKAGE)/scripts/pnglibconf.h.prebuilt >$@

# Expat's own defaults. On Windows it finds its source of random numbers by itself.
$(OUT)/include/expat_config.h:
	@mkdir -p $(@D)
	printf '\043define %s\n' 'BYTEORDER 1234' 'XML_CONTEXT_BYTES 1024' 'XML_DTD 1' 'XML_GE 1' \
	    'XML_NS 1' >$@
	printf '\043%s\n' 'ifndef _WIN32' \
	    'define $(if $(WASI),HAVE_ARC4RANDOM_BUF,XML_DEV_URANDOM) 1' endif >>$@

$(OUT)/include/jansson_config.h:
	@mkdir -p $(@D)
	: >$(@D)/jansson_private_config.h
	sed -e 's/@json_inline@/inline/' -e 's/@json_have_[a-z_]*@/1/' \
	    $(SOURCES)/$(jansson_PACKAGE)/src/jansson_config.h.in >$@

# Rewritten only when the compiler or its flags change, so that everything is then rebuilt.
$(OUT)/flags: FORCE
	@mkdir -p $(@D)
	@echo '$(CC) $(CFLAGS)' | cmp -s - $@ || echo '$(CC) $(CFLAGS)' >$@

sources_of = $(wildcard $(addprefix $(SOURCES)/$($(1)_PACKAGE)/,$($(1)_FILES)))

define library
$(1): $(OUT)/lib/lib$(1).a

$(OUT)/$(1).headers:
	@mkdir -p $(OUT)/include $(OUT)/notices
	cp $(addprefix $(SOURCES)/$($(1)_PACKAGE)/,$($(1)_HEADERS)) $(OUT)/include
	cp $(SOURCES)/$($(1)_PACKAGE)/debian/copyright $(OUT)/notices/$($(1)_PACKAGE).txt
	@touch $$@

$(OUT)/obj/$($(1)_PACKAGE)/%.o: $(SOURCES)/$($(1)_PACKAGE)/%.c $(OUT)/flags \
    | $(OUT)/$(1).headers $($(1)_NEEDS)
	@mkdir -p $$(@D)
	$(CC) -w $(PIC) -fvisibility=hidden -ffunction-sections -fdata-sections -DNDEBUG \
	    -I$(OUT)/include $($(1)_FLAGS) $(CFLAGS) -c -o $$@ $$<

$(OUT)/lib/lib$(1).a: $(patsubst $(SOURCES)/%.c,$(OUT)/obj/%.o,$(call sources_of,$(1)))
	@mkdir -p $$(@D)
	$(AR) rcs $$@ $$^
endef
$(foreach name,$(NAMES),$(eval $(call library,$(name))))

unzstd: $(OUT)/lib/libunzstd.a
$(OUT)/lib/libunzstd.a: $(patsubst $(SOURCES)/%.c,$(OUT)/obj/%.o,$(call sources_of,unzstd))
	@mkdir -p $(@D)
	$(AR) rcs $@ $^
