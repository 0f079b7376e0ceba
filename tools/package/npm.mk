# The npm package, laid out in build/npm/package and packed into build/packages.

NPM_SOURCE := lib/bindings/npm
NPM_BUILD := $(BUILD)/npm
NPM_STAGE := $(NPM_BUILD)/src
NPM_PACKAGE := $(NPM_BUILD)/package
NPM_ARCHIVE := $(BUILD)/packages/enlsvg-$(VERSION).tgz

BUILD_WASM = $(MAKE) $(SUBMAKE_FLAGS) -s -f $(NPM_SOURCE)/wasm/wasm.make SOURCES=$(SOURCES) \
    GENERATED=$(NPM_STAGE) OBJ=$(NPM_BUILD)/obj OUT=$(NPM_PACKAGE) WARNINGS='$(WARNINGS)'

.PHONY: packages test-packages lint-packages package-npm test-package-npm lint-package-npm \
    npm-folder npm-sources npm-compiler npm-repo
package-repos: npm-repo
packages: package-npm
test-packages: test-package-npm
lint-packages: lint-package-npm

# The sources, with the declarations that are generated for them.
npm-sources:
	@$(NEEDS) install generate
	@mkdir -p $(NPM_STAGE) && rm -f $(NPM_STAGE)/*.ts
	@cp $(NPM_SOURCE)/src/*.ts $(NPM_STAGE)
	@cp $(NPM_SOURCE)/package.json $(NPM_SOURCE)/tsconfig.json $(NPM_BUILD)
	@$(GENERATE)/for_typescript.py $(NPM_STAGE)

npm-folder: js-tools npm-sources
	@$(NEEDS) install sources wasm
	@sh tools/package/debian_sources.sh $(SOURCES) libzstd
	+@$(BUILD_WASM)
	@rm -f $(addprefix $(NPM_PACKAGE)/*.,js map ts)
	@$(JS_BIN)/esbuild $(patsubst %,$(NPM_STAGE)/%.ts,index bake inspect phaser compile cli) \
	    --bundle --splitting --format=esm --target=es2022 --minify --sourcemap --log-level=warning \
	    '--external:node:*' --outdir=$(NPM_PACKAGE)
	@chmod +x $(NPM_PACKAGE)/cli.js
	@$(JS_BIN)/tsc -p $(NPM_BUILD) --outDir $(NPM_PACKAGE) --declaration --emitDeclarationOnly \
	    --stripInternal
	@sed 's/"version": ".*"/"version": "$(VERSION)"/' $(NPM_SOURCE)/package.json \
	    >$(NPM_PACKAGE)/package.json
	@cp -R $(NPM_SOURCE)/README.md $(NPM_SOURCE)/example $(NPM_PACKAGE)

# Apart from the folder, since the playground has no use for it.
npm-compiler: npm-folder
	+@$(MAKE) $(SUBMAKE_FLAGS) -s library-sources
	+@$(BUILD_WASM) compiler

npm-repo: npm-compiler
	@$(call write_repo,$(NPM_PACKAGE),npm)

package-npm: npm-compiler ## the npm package, in build/packages/; installs clang and TypeScript
	@mkdir -p $(dir $(NPM_ARCHIVE))
	npm pack --silent --pack-destination $(dir $(NPM_ARCHIVE)) $(abspath $(NPM_PACKAGE))

test-package-npm: package-npm npm-repo
	@$(NEEDS) install build browser
	+@$(MAKE) $(SUBMAKE_FLAGS) -s all
	@JS_TOOLS='$(abspath $(JS_TOOLS))' BUILD='$(abspath $(BUILD))' \
	    sh tests/bindings/npm/run.sh $(NPM_ARCHIVE) $(NPM_BUILD)/fresh

lint-package-npm: js-tools npm-sources
	$(call lint_js,$(NPM_SOURCE) tests/bindings/npm tools/package/js)
	$(JS_BIN)/tsc -p $(NPM_BUILD) --noEmit
	$(call no_circles,$(NPM_SOURCE)/src,*.ts,.*from "\./\(.*\)\.js";)
