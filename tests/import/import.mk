.PHONY: check-inputs

check-inputs: all ## check real map files against the table in INPUTS/README.md
	@test -n "$(INPUTS)" || { echo "usage: make check-inputs INPUTS=FOLDER" >&2; exit 2; }
	@python3 tests/import/check_inputs.py '$(BUILD)' "$(INPUTS)"
