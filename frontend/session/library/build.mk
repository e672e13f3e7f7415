# libepdemu-replay holds the readers and the session, behind epdemu_replay.h. It is apart from
# libepdemu so that programs that only drive a panel need none of the readers' libraries.
REPLAY_API := $(call objects,frontend/session/library/replay.c)
REPLAY_LIBS = $(filter-out -lgif,$(FRONTEND_LIBS))

PUBLIC_HEADERS += frontend/session/library/epdemu_replay.h
LIBRARY_NAMES += epdemu-replay
SEPARATE_SOURCES += $(wildcard frontend/session/example/*.c)
EXAMPLES += frontend/session/example
LINT_FLAGS += -Ifrontend/session/library

# One object in which only the epd_ names are left to be seen, so none can clash with a program's.
$(BUILD)/obj/replay_library.o: $(REPLAY_API) $(FRONTEND)
	@$(CC) -r -nostdlib $^ -o $@
	@$(OBJCOPY) --wildcard --keep-global-symbol='epd_*' --keep-global-symbol='.*' $@

$(BUILD)/libepdemu-replay.a: $(BUILD)/obj/replay_library.o

$(BUILD)/libepdemu-replay.so: $(BUILD)/obj/replay_library.o $(BUILD)/libepdemu.so
	@$(LINK) -shared -Wl,-soname,$(@F).$(ABI),-rpath,'$$ORIGIN' $^ $(REPLAY_LIBS) $(LIBRARY_LIBS) -o $@
	@ln -sf $(@F) $@.$(ABI)
