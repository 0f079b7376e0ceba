# The Rust crate. Cargo builds in build/rust, and never asks a registry.

RUST_CRATE := $(BUILD)/packages/enlsvg-$(VERSION).crate
RUST_STAGE := $(BUILD)/rust/stage
CARGO = CARGO_TARGET_DIR='$(abspath $(BUILD))/rust/target' cargo
RUST_DECLARATIONS := lib/bindings/rust/src/declarations.rs
IN_CRATE := --offline --locked --quiet --manifest-path lib/bindings/rust/Cargo.toml

.PHONY: package-rust test-package-rust lint-package-rust rust-tools rust-declarations
packages: package-rust
test-packages: test-package-rust
lint-packages: lint-package-rust

rust-tools:
	@$(NEEDS) install build rust

# They are kept in the tree, since a crate from a git URL is built without bindgen.
rust-declarations: $(BUILD)/rust/declarations.rs ## write the crate's declarations of C again
	cp $< $(RUST_DECLARATIONS)

$(BUILD)/rust/declarations.rs: FORCE | rust-tools
	@$(NEEDS) install rust-lint
	@mkdir -p $(@D)
	@sh lib/bindings/generate/for_rust.sh >$@

# The amalgamation goes in. Of the tests, only those that need no checkout do.
package-rust: amalgamation rust-tools ## the Rust crate, in build/packages/
	@grep -qx 'version = "$(VERSION)"' lib/bindings/rust/Cargo.toml || \
	    { echo 'lib/bindings/rust/Cargo.toml and Cargo.lock must have version $(VERSION)' >&2; exit 1; }
	@rm -rf $(RUST_STAGE) && mkdir -p $(RUST_STAGE)/native $(dir $(RUST_CRATE))
	@cp -R $(addprefix lib/bindings/rust/,README.md build.rs src) $(RUST_STAGE)
	@cp $(dir $(AMALGAMATION))*.[ch] $(RUST_STAGE)/native
	@sed '/^# The packed crate ends here/,$$d' lib/bindings/rust/Cargo.toml >$(RUST_STAGE)/Cargo.toml
	@cd $(RUST_STAGE) && $(CARGO) package --offline --quiet --allow-dirty --no-verify --no-metadata
	@cp $(BUILD)/rust/target/package/$(notdir $(RUST_CRATE)) $(RUST_CRATE)

test-package-rust: package-rust ## the Rust crate's tests
	@$(NEEDS) install rust-test
	@rm -rf $(BUILD)/rust/results && mkdir -p $(BUILD)/rust/results
	@sh tests/run.sh run $(BUILD)/rust/results rust lib/bindings/rust env $(CARGO) test $(IN_CRATE)
	@sh tests/run.sh run $(BUILD)/rust/results rust tests/bindings/rust/dependents.sh \
	    sh tests/bindings/rust/dependents.sh $(RUST_CRATE)
	@sh tests/run.sh run $(BUILD)/rust/results rust tests/bindings/rust/cross.sh \
	    sh tests/bindings/rust/cross.sh $(RUST_STAGE)
	@sh tests/run.sh total $(BUILD)/rust/results

# Clippy runs the build script, but no C, so that is not optimised.
lint-package-rust: $(BUILD)/rust/declarations.rs ## rustfmt, clippy and rustdoc on the Rust crate
	diff $(RUST_DECLARATIONS) $<
	cargo fmt --manifest-path lib/bindings/rust/Cargo.toml -- --check
	CFLAGS=-O0 $(CARGO) clippy $(IN_CRATE) --all-targets -- -D warnings
	CFLAGS=-O0 $(CARGO) clippy $(IN_CRATE) --no-default-features -- -D warnings
	CFLAGS=-O0 RUSTDOCFLAGS='-D warnings' $(CARGO) doc $(IN_CRATE)
	shellcheck tests/bindings/rust/*.sh lib/bindings/generate/*.sh
