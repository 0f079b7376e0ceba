# What differs between the systems that we build for. TARGET_SYSTEM is elf, macos or windows, and
# is found from the compiler.
#
# $(call shared_file,NAME) is a shared library's path. SHARED_FLAGS links $@, named SHARED_NAME,
# which exports only what the file $< lists.

ifndef TARGET_SYSTEM
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
TARGET_SYSTEM := $(strip $(if $(findstring -apple-,$(MACHINE)),macos,\
    $(if $(findstring -mingw,$(MACHINE))$(findstring -windows-,$(MACHINE)),windows,elf)))
endif

ifeq ($(TARGET_SYSTEM),elf)

OS_SIDE := posix
# One set of objects serves the static and the shared libraries. Firmware wants PIC= instead.
PIC ?= -fPIC -fno-semantic-interposition
BAKE_SYSTEM_LIBS := -lm -pthread
ZSTD_BY_NAME := -l:libzstd.a
DROP_UNUSED := -Wl,--gc-sections
shared_file = $(BUILD)/shared/lib$(1).so.$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,lib$(SHARED_NAME).so.$(MAJOR),-Bsymbolic-functions \
    -Wl,--version-script=$<

else ifeq ($(TARGET_SYSTEM),macos)

OS_SIDE := posix
ICONV_LIBS := -liconv
ZSTD_BY_NAME := -lzstd
DROP_UNUSED := -Wl,-dead_strip
shared_file = $(BUILD)/shared/lib$(1).$(VERSION).dylib
SHARED_NEEDS := $(BUILD)/obj/install-name-dir
SHARED_FLAGS = -dynamiclib -install_name "$$(cat $(SHARED_NEEDS))/lib$(SHARED_NAME).$(MAJOR).dylib" \
    -compatibility_version $(MAJOR) -current_version $(VERSION) -Wl,-exported_symbols_list,$< \
    -Wl,-headerpad_max_install_names

else ifeq ($(TARGET_SYSTEM),windows)

OS_SIDE := windows
EXE := .exe
# So that nothing needs a DLL that Windows lacks.
SYSTEM_LDFLAGS := -static
# MinGW's isfinite() draws this warning for every double.
SYSTEM_WARNINGS := -Wno-float-conversion
ZSTD_BY_NAME := -l:libzstd.a
DROP_UNUSED := -Wl,--gc-sections
shared_file = $(BUILD)/$(1).dll
SHARED_FLAGS = -shared $< -Wl,--out-implib,$(BUILD)/lib$(SHARED_NAME).dll.a

else
$(error TARGET_SYSTEM is '$(TARGET_SYSTEM)'; it must be elf, macos or windows)
endif

# Windows' linkers know a list of exports by its ending, and make import libraries from it.
EXPORTS := $(if $(filter windows,$(TARGET_SYSTEM)),$(BUILD)/%.def,$(BUILD)/obj/%.exports)
