# The program links, and can check its input, before the baker is in the tree.
ifeq ($(wildcard lib/bake/*.c),)
$(BUILD)/enlsvg-compile: private LDFLAGS += -no-pie -Wl,--unresolved-symbols=ignore-all
endif
