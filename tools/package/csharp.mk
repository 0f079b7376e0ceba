# The C# packages, for NuGet and for Unity. Their native libraries come from the folders of
# `make windows` and `make macos`, so equal CROSS_CFLAGS and LIBRARY_CFLAGS share the work.

CSHARP := $(BUILD)/csharp
NUPKG := $(BUILD)/packages/Enlsvg.$(VERSION).nupkg
UNITY_PACKAGE := $(BUILD)/packages/enlsvg-unity-$(VERSION).tgz
CSHARP_SOURCE := lib/bindings/csharp
CSHARP_TESTS := tests/bindings/csharp
DOTNET = sh $(abspath tools/package/csharp/dotnet.sh) $(abspath $(BUILD))
CSHARP_PROJECT = $(CSHARP_SOURCE) --configuration Release --verbosity quiet -p:Version=$(VERSION) \
    -p:Generated=$(abspath $(CSHARP))/Native.cs
CSHARP_MACOS := $(addprefix csharp-macos-,$(MACOS_CPUS))

# $(call runtime_folder,SYSTEM,CPU), by .NET's names.
runtime_folder = $(CSHARP)/runtimes/$(1)-$(subst x86_64,x64,$(subst aarch64,arm64,$(2)))/native
CSHARP_LINUX = $(call runtime_folder,linux,$(firstword $(subst -, ,$(MACHINE))))

.PHONY: package-csharp test-package-csharp lint-package-csharp format-csharp csharp-sdk csharp-sources \
    csharp-linux csharp-windows $(CSHARP_MACOS) unity-package unity-repo
package-repos: unity-repo
packages: package-csharp
test-packages: test-package-csharp
lint-packages: lint-package-csharp

csharp-sdk:
	@$(DOTNET) --version >/dev/null

csharp-sources:
	@$(NEEDS) install generate
	@mkdir -p $(CSHARP)
	@$(GENERATE)/for_csharp.py $(CSHARP_SOURCE)/Runtime >$(CSHARP)/Native.cs

csharp-linux:
	@$(NEEDS) install build
	+@$(MAKE) $(SUBMAKE_FLAGS) -s shared
	@mkdir -p $(CSHARP_LINUX)
	@strip -o $(CSHARP_LINUX)/libenlsvg.so $(SHARED_RUNTIME)
	@strip -o $(CSHARP_LINUX)/libenlsvg_bake.so $(SHARED_BAKER)

csharp-windows: library-sources
	@$(NEEDS) install windows
	+@$(call cross_libraries,$(BUILD)/windows,$(WINDOWS_TOOLS)) zstd
	+@$(call cross_make,$(BUILD)/windows,$(WINDOWS_TOOLS)) shared
	@mkdir -p $(call runtime_folder,win,x64) $(CSHARP)/notices
	@cp $(BUILD)/windows/enlsvg.dll $(BUILD)/windows/enlsvg_bake.dll $(call runtime_folder,win,x64)
	@cp $(BUILD)/windows/libraries/notices/libzstd.txt $(CSHARP)/notices

$(CSHARP_MACOS): csharp-macos-%: $(MACOS_STUB) macos-tools
	+@$(call cross_libraries,$(BUILD)/macos/$*,$(call macos_tools,$*)) zstd
	+@$(call cross_make,$(BUILD)/macos/$*,$(call macos_tools,$*)) shared
	@mkdir -p $(call runtime_folder,osx,$*)
	@for name in libenlsvg libenlsvg_bake; do cp $(BUILD)/macos/$*/shared/$$name.$(VERSION).dylib \
	    $(call runtime_folder,osx,$*)/$$name.dylib || exit; done

unity-package: csharp-sources csharp-linux csharp-windows $(CSHARP_MACOS) amalgamation
	@mkdir -p $(dir $(UNITY_PACKAGE))
	@sh tools/package/csharp/unity.sh $(CSHARP) $(VERSION) $(dir $(AMALGAMATION)) $(UNITY_PACKAGE)

unity-repo: unity-package
	@$(call write_repo,$(CSHARP)/unity/package,unity)

package-csharp: csharp-sdk unity-package ## the C# packages for NuGet and Unity, in build/packages/
	@$(DOTNET) pack $(CSHARP_PROJECT) --artifacts-path $(CSHARP)/pack \
	    -p:Staged=$(abspath $(CSHARP)) --output $(BUILD)/packages

test-package-csharp: package-csharp unity-repo ## the C# packages' tests, under .NET and Mono
	@$(NEEDS) install csharp
	@rm -rf $(CSHARP)/results && mkdir -p $(CSHARP)/results
	@sh tests/run.sh run $(CSHARP)/results dotnet $(CSHARP_TESTS)/dotnet.sh \
	    sh $(CSHARP_TESTS)/dotnet.sh $(abspath $(NUPKG)) $(VERSION) $(DOTNET)
	@sh tests/run.sh run $(CSHARP)/results mono $(CSHARP_TESTS)/packages.sh \
	    sh $(CSHARP_TESTS)/packages.sh $(NUPKG) $(UNITY_PACKAGE) $(VERSION) $(abspath $(BUILD))/repos/unity
	@sh tests/run.sh total $(CSHARP)/results

format_csharp = for folder in $(CSHARP_SOURCE) $(CSHARP_TESTS); do \
    $(DOTNET) format whitespace $$folder --folder $(1) || exit; done

# From nothing, since a build that is up to date would not repeat its warnings.
lint-package-csharp: csharp-sdk csharp-sources ## dotnet format, the compiler's warnings and .NET's analyzers
	@$(NEEDS) install csharp-lint
	@$(call format_csharp,--verify-no-changes)
	@$(DOTNET) build $(CSHARP_PROJECT) --artifacts-path $(CSHARP)/lint --no-incremental -warnaserror
	@shellcheck --external-sources tools/package/csharp/*.sh $(CSHARP_TESTS)/*.sh

format-csharp: ## format the C# sources
	@$(call format_csharp)
