$(BUILD)/tests/crowd/test_saving: $(BUILD)/obj/tests/obstacles/world.o
