BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CFLAGS = -std=c11 -Iinclude -I. -ffunction-sections -fdata-sections $(WARNINGS) $(CFLAGS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard $(1)))

all: $(BUILD)/libenlsvg.a $(BUILD)/libenlsvg_bake.a

$(BUILD)/libenlsvg.a: $(call objects,format/*.c lib/runtime/*.c lib/runtime/*/*.c)
$(BUILD)/libenlsvg_bake.a: $(call objects,format/*.c lib/bake/*.c lib/bake/*/*.c)

$(BUILD)/%.a:
	@mkdir -p $(@D)
	rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
