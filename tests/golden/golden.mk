# `make golden-files REDO='FOLDER...'` replaces those folders' files, which is only for before their
# release.

UNRELEASED_GOLDEN := format-3

.PHONY: golden-files

golden-files: $(BUILD)/tests/golden/test_golden ## write the golden files that do not exist yet
	$(if $(filter-out $(UNRELEASED_GOLDEN),$(REDO)),$(error REDO takes only $(UNRELEASED_GOLDEN)))
	$(if $(REDO),rm -f $(REDO:%=tests/golden/%/*.enlsvg) $(REDO:%=tests/golden/%/*.answers))
	@mkdir -p $(UNRELEASED_GOLDEN:%=tests/golden/%)
	@$< --write
