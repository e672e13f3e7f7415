# The man page and the bash completion come from the program's own tables of options.

MANUAL := $(BUILD)/generated/manual

all: $(BUILD)/epdemu.1 $(BUILD)/epdemu.bash

$(MANUAL): $(call objects,$(wildcard scripts/manual/*.c)) $(FRONTEND) $(LIBRARY)
	$(LINK) $^ $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

$(BUILD)/epdemu.1: $(MANUAL)
	$< man > $@

$(BUILD)/epdemu.bash: $(MANUAL)
	$< bash > $@
