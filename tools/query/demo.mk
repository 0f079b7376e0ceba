# The demo, and the docs' pictures of it.

DEMO := $(BUILD)/demo/castle
DEMO_ENDS := 5.5 56.5 105.5 34.5
COMMA := ,
DRAW_DEMO = $(BUILD)/enlsvg render $(DEMO).enlsvg --edges --path $(subst $() ,$(COMMA),$(DEMO_ENDS))

.PHONY: demo pictures

demo: ## install what is missing, bake the demo map, print a path and draw it
	@$(NEEDS) install build
	@$(MAKE) $(SUBMAKE_FLAGS) -s all
	@mkdir -p $(dir $(DEMO))
	$(BUILD)/enlsvg-compile docs/examples/castle.txt --doors docs/examples/castle.doors -o $(DEMO).enlsvg
	$(BUILD)/enlsvg path $(DEMO).enlsvg $(DEMO_ENDS)
	$(DRAW_DEMO) -o $(DEMO).svg
	@$(DRAW_DEMO) -o $(DEMO).png
	@echo "The picture is in $(DEMO).svg and $(DEMO).png."

pictures: demo ## draw the demo's pictures in docs/images/ again
	$(DRAW_DEMO) --size 960 -o docs/images/castle.png
	$(BUILD)/enlsvg render $(DEMO).enlsvg -o docs/images/keep.png --crop 60,4,58,56 --size 580 \
	    --regions --skip --closed postern --path 64.5,40.5,102.5,41.5 --closest
