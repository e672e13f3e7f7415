WINDOWS_FOLDER := frontend/support/platform/windows
WINDOWS_SOURCES := $(wildcard $(WINDOWS_FOLDER)/*.c)
WINDOWS_FLAGS := -include $(WINDOWS_FOLDER)/missing.h

$(BUILD)/tidy/$(WINDOWS_FOLDER)/%.ok: TIDY_FLAGS = --target=x86_64-w64-mingw32 $(WINDOWS_FLAGS) \
	-std=c11 $(FEATURES) $(INCLUDES)

ifneq ($(TARGET),windows)
SEPARATE_SOURCES += $(WINDOWS_SOURCES)
else
SEPARATE_SOURCES += $(addprefix frontend/support/platform/,system_posix.c helper_program.c wall_clock.c)

# We print with MinGW's own printf, but gcc checks our functions' formats against Microsoft's.
FEATURES += $(WINDOWS_FLAGS)
WARNINGS += -Wno-format
WINDOWS_LINK = $(LINK) -static -s -Wl,--stack,8388608

.PHONY: windows-files
windows-files: $(addprefix $(BUILD)/,epdemu.exe epdemu.dll NOTICES.txt) built-headers

$(BUILD)/NOTICES.txt: $(THIRD_PARTY)/NOTICES.txt
	@cp $< $@

$(BUILD)/manifest.o: $(WINDOWS_FOLDER)/epdemu.manifest
	@echo '1 24 "$<"' | $(MINGW)windres -o $@

$(BUILD)/epdemu.exe: $(call objects,frontend/commands/main.c) $(BUILD)/manifest.o $(FRONTEND) \
		$(LIBRARY) $(BUILD)/libthird_party.a
	$(WINDOWS_LINK) $(filter %.o,$^) -Wl,--start-group $(filter %.a,$^) -Wl,--end-group -o $@

# One DLL holds both libraries, and exports what the public headers declare.
$(BUILD)/epdemu.dll: $(FRONTEND) $(LIBRARY) $(BUILD)/libthird_party.a built-headers
	@{ echo EXPORTS; grep -hv ^typedef $(PUBLIC_HEADERS) | \
		sed -n 's/^[a-z][^(]*[ *]\(epd_[a-z0-9_]*\)(.*/\1/p'; } > $(BUILD)/epdemu.def
	$(WINDOWS_LINK) -shared $(BUILD)/epdemu.def -Wl,--start-group $(filter %.a,$^) -Wl,--end-group \
		-Wl,--out-implib,$(BUILD)/libepdemu.dll.a -o $@
endif
