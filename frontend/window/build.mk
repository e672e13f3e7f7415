# The window is a program of its own. Its model needs no SDL, and stays with the front end.
VIEW_SOURCES := $(call find,$(addprefix frontend/window/,draw state panes platform),*.c)
VIEW_MAIN := $(call objects,frontend/commands/programs/window_main.c)
VIEW_OBJECTS := $(filter-out $(VIEW_MAIN),$(call objects,$(VIEW_SOURCES)))
VIEW_CFLAGS = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I sdl2 2>/dev/null))
VIEW_LIBS := -lSDL2_ttf -lSDL2 -lfontconfig -lX11

BUILD_PACKAGES += libsdl2-dev libsdl2-ttf-dev libfontconfig-dev libx11-dev fonts-dejavu-core
TEST_PACKAGES += xvfb python3-xlib
SEPARATE_SOURCES += $(VIEW_SOURCES) frontend/commands/programs/window_main.c
HELPERS += $(LIBEXEC)/epdemu-view
LINT_FLAGS += $(VIEW_CFLAGS)

$(VIEW_MAIN) $(VIEW_OBJECTS) $(call objects,tests/bench/view_bench.c): EXTRA_CFLAGS += $(VIEW_CFLAGS)

$(LIBEXEC)/epdemu-view: $(VIEW_MAIN) $(VIEW_OBJECTS) $(FRONTEND) $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $^ $(VIEW_LIBS) $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

$(BUILD)/bench/view_bench: $(VIEW_OBJECTS)
$(BUILD)/bench/view_bench: BENCH_LIBS += $(VIEW_LIBS)

.PHONY: screenshot
screenshot: all
	$(BUILD)/epdemu view traces/shelf-label.spi --quiet --at 11.6 --pixel 335,115 \
		--size 1360x820 --scale 1.5 --screenshot docs/screenshot.png
