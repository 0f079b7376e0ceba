# The demo, and the README's picture of it.

DEMO := $(BUILD)/demo/castle
DEMO_ENDS := 5.5 56.5 105.5 34.5
COMMA := ,
DRAW_DEMO = $(BUILD)/enlsvg render $(DEMO).enlsvg --edges --path $(subst $() ,$(COMMA),$(DEMO_ENDS))

.PHONY: demo readme-picture

demo: ## install what is missing, bake the demo map, print a path and draw it
	@$(NEEDS) install build
	@$(MAKE) $(SUBMAKE_FLAGS) -s all
	@mkdir -p $(dir $(DEMO))
	$(BUILD)/enlsvg-compile docs/examples/castle.txt --doors docs/examples/castle.doors -o $(DEMO).enlsvg
	$(BUILD)/enlsvg path $(DEMO).enlsvg $(DEMO_ENDS)
	$(DRAW_DEMO) -o $(DEMO).svg
	@$(DRAW_DEMO) -o $(DEMO).png
	@echo "The picture is in $(DEMO).svg and $(DEMO).png."

readme-picture: demo
	$(DRAW_DEMO) --size 960 -o docs/images/castle.png
