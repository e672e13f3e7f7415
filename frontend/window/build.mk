# All but window/platform/ is plain C, and is part of the front end. The desktop's window is a
# program of its own, so that the other commands never load SDL.
DESKTOP_SOURCES := $(call find,frontend/window/platform/desktop,*.c)
DESKTOP_OBJECTS := $(call objects,$(DESKTOP_SOURCES))
VIEW_MAIN := $(call objects,frontend/commands/programs/window_main.c)
VIEW_CFLAGS = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I sdl2 2>/dev/null))
VIEW_LIBS := -lSDL2 -lX11

BUILD_PACKAGES += libsdl2-dev libx11-dev libstb-dev fonts-dejavu-core
TEST_PACKAGES += xvfb python3-xlib
SEPARATE_SOURCES += $(DESKTOP_SOURCES) frontend/commands/programs/window_main.c
HELPERS += $(LIBEXEC)/epdemu-view
LINT_FLAGS += $(VIEW_CFLAGS)

$(VIEW_MAIN) $(DESKTOP_OBJECTS) $(call objects,tests/bench/view_bench.c): EXTRA_CFLAGS += $(VIEW_CFLAGS)

$(LIBEXEC)/epdemu-view: $(VIEW_MAIN) $(DESKTOP_OBJECTS) $(FRONTEND) $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $^ $(VIEW_LIBS) $(FRONTEND_LIBS) $(LIBRARY_LIBS) -o $@

$(BUILD)/bench/view_bench: $(DESKTOP_OBJECTS)
$(BUILD)/bench/view_bench: BENCH_LIBS += $(VIEW_LIBS)

.PHONY: screenshot
screenshot: all
	$(BUILD)/epdemu view traces/shelf-label.spi --quiet --at 13.4 --pixel 335,115 \
		--size 1360x820 --scale 1.5 --screenshot docs/screenshot.png
	$(BUILD)/epdemu view frontend/lut/examples/ssd1680_luts.h --quiet --select lut_gray \
		--panel gdey029t94 --ghost 10 --compare lut_partial --size 1360x820 --screenshot docs/editor.png
