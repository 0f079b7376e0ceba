# `make golden-files REDO=format-N` replaces a format's files, which is only for before its release.

.PHONY: golden-files

golden-files: $(BUILD)/tests/golden/test_golden ## write the golden files that do not exist yet
	$(if $(REDO),rm -f tests/golden/$(REDO)/*.enlsvg tests/golden/$(REDO)/*.answers)
	@mkdir -p tests/golden/format-1
	@$< --write
