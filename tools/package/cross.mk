# Builds for other systems, from Debian or Ubuntu. Each is this Makefile again, with another
# compiler and with the libraries built from Debian's source packages.

SOURCES ?= $(BUILD)/sources
CROSS_CFLAGS ?= -O2
LIBRARY_CFLAGS ?= -O1
BUILD_LIBRARIES = $(MAKE) $(SUBMAKE_FLAGS) -s -f tools/package/libraries.make SOURCES=$(SOURCES)

# $(call cross_libraries,FOLDER,TOOLS) NAME... and $(call cross_make,FOLDER,TOOLS) TARGET...
cross_libraries = $(BUILD_LIBRARIES) $(2) CFLAGS='$(LIBRARY_CFLAGS)' OUT=$(abspath $(1))/libraries
cross_make = $(MAKE) $(SUBMAKE_FLAGS) -s $(2) CFLAGS='$(CROSS_CFLAGS)' CPPFLAGS= \
    CONFIG=plain BUILD=$(1) LIBRARIES=$(abspath $(1))/libraries

MINGW := x86_64-w64-mingw32
WINDOWS_TOOLS := CC=$(MINGW)-gcc AR=$(MINGW)-ar LDFLAGS=-s

# The compiler and the linker are LLVM's, which take the flags that Apple's take, and no others.
MACOS_SDK := $(BUILD)/macos/sdk
MACOS_STUB := $(MACOS_SDK)/usr/lib/libSystem.tbd
MACOS_VERSION := 11
MACOS_CPUS ?= aarch64 x86_64
MACOS_BUILDS := $(addprefix macos-,$(MACOS_CPUS))
macos_tools = CC='clang -target $(1)-apple-macos$(MACOS_VERSION) -isysroot $(abspath $(MACOS_SDK))' \
    AR=llvm-ar LDFLAGS='-fuse-ld=lld -mlinker-version=609' INSTALL_NAME_DIR=$(MACOS_NAME_DIR)
MACOS_NAME_DIR ?= @rpath
MACOS_GOALS ?= all shared

.PHONY: windows macos $(MACOS_BUILDS) library-sources windows-libraries macos-tools

library-sources:
	@$(NEEDS) install sources
	@sh tools/package/debian_sources.sh $(SOURCES) \
	    $(shell sed -n 's/^[a-z]*_PACKAGE := //p' tools/package/libraries.make)

windows-libraries: library-sources
	@$(NEEDS) install windows
	+@$(call cross_libraries,$(BUILD)/windows,$(WINDOWS_TOOLS))

windows: windows-libraries ## the programs and DLLs for Windows, in build/windows/; installs MinGW
	+@$(call cross_make,$(BUILD)/windows,$(WINDOWS_TOOLS)) all shared

macos: $(MACOS_BUILDS) ## the programs and libraries for macOS, in build/macos/; installs clang

macos-tools: library-sources
	@$(NEEDS) install macos

$(MACOS_STUB): tools/package/macos_sdk.sh
	@sh tools/package/macos_sdk.sh $(MACOS_SDK) $(BUILD)/conda/zig

$(MACOS_BUILDS): macos-%: $(MACOS_STUB) macos-tools
	+@$(call cross_libraries,$(BUILD)/macos/$*,$(call macos_tools,$*))
	+@$(call cross_make,$(BUILD)/macos/$*,$(call macos_tools,$*)) $(MACOS_GOALS)
