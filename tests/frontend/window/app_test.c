/* The window as a platform with no files and no display drives it. */
#include <criterion/criterion.h>

#include "support/fail.h"
#include "support/platform/font_files.h"
#include "window/app.h"

#ifndef RANDOM_EVENTS
#define RANDOM_EVENTS 120
#endif

static const char run[] = "panel gdey0154d67\nreset\nC 12\nwait\nC 24 0f*2500\nC 22 f7 C 20\nwait\n"
                          "C 24 f0*5000\nC 22 ff C 20\nwait\n";
static const char table[] = "lut a\nchip ssd1683\nmode 1\nvsh1 15V\nvsl -15V\nrate 50Hz\n"
                            "group\nA 9 VSH1 VSL VSH1 .\nend\n";
static const char levels[] = "Time [s],A,B,C\n0,0,0,1\n0.001,1,0,1\n0.002,0,1,0\n0.003,1,1,0\n";

static font_files fonts;
static app *window;
static char *saved_name, *saved;
static size_t saved_size;
static int files_asked_for;

static void save(void *context, const char *name, const void *bytes, size_t size) {
    (void)context;
    free(saved_name);
    free(saved);
    saved_name = duplicate(name);
    saved = memcpy(allocate(size + 1, 1), bytes, saved_size = size);
}

static void ask_to_open(void *context) {
    (void)context;
    files_asked_for++;
}

static void create(void) {
    epd_error error;
    cr_assert(font_files_find(&fonts, &error), "%s", error.message);
    window = app_create(&(app_platform){NULL, fonts, ask_to_open, .save = save}, &error);
    cr_assert_not_null(window, "%s", error.message);
}

static void destroy(void) {
    app_destroy(window);
    font_files_free(&fonts);
    free(saved_name);
    free(saved);
}

TestSuite(app, .init = create, .fini = destroy);

static void open_text(const char *name, const char *text) {
    cr_assert(app_open_memory(window, name, text, strlen(text)), "%s", app_problem(window));
}

static void settle(void) {
    for (int i = 0; i < 20 && app_due(window) != EPD_NEVER; i++)
        app_turn(window, 0);
}

Test(app, draws_only_when_something_has_changed) {
    open_text("a.spi", run);
    app_resize(window, 780, 1600, 2);
    app_frame frame = app_turn(window, EPD_SECOND);
    cr_assert(frame.pixels && frame.width == 780 && frame.height == 1600);
    cr_assert_str_eq(frame.title, "a.spi - epdemu");
    cr_assert(app_due(window) > EPD_SECOND && app_due(window) <= EPD_SECOND + EPD_SECOND / 60);
    app_go_to_time(window, EPD_NEVER);
    settle();
    cr_assert_eq(app_due(window), EPD_NEVER);
    cr_assert_null(app_turn(window, 2 * EPD_SECOND).pixels);
    cr_assert(app_key(window, "o", APP_CONTROL));
    cr_assert_eq(files_asked_for, 1);
    cr_assert_not(app_key(window, "r", APP_CONTROL),
                  "the browser keeps the keys that are not ours");
}

Test(app, keeps_the_last_good_input_and_lists_its_diagnostics) {
    open_text("a.spi", run);
    cr_assert_not(app_open_memory(window, "b.spi", "C 12\nC zz\n", 10));
    cr_assert(strstr(app_problem(window), "b.spi:2:"), "%s", app_problem(window));
    cr_assert_str_eq(app_panel_name(window), "gdey0154d67");
    char *text = app_diagnostic_text(window, 0);
    cr_assert(strstr(text, "error: unwritten-ram at ") == text && strstr(text, "20000 pixels"),
              "%s", text);
    free(text);

    unsigned revision = app_revision(window);
    cr_assert(app_change_option(window, "panel", "gdeh0154z90"));
    cr_assert_str_eq(app_panel_name(window), "gdeh0154z90");
    cr_assert_neq(app_revision(window), revision);
    cr_assert(app_change_option(window, "panel", NULL));
    cr_assert_str_eq(app_panel_name(window), "gdey0154d67");
    cr_assert_not(app_set_options(window, (char *[]){"--pannel", "x", NULL}));
    cr_assert(strstr(app_problem(window), "did you mean --panel"));
}

Test(app, saves_each_kind_of_file) {
    static const char *const expected[APP_SAVE_KINDS][2] = {
        [APP_SAVE_PICTURE] = {"a.png", "PNG"},
        [APP_SAVE_ANIMATION] = {"a.gif", "GIF89a"},
        [APP_SAVE_REPORT] = {"a-report.json", "unwritten-ram"},
        [APP_SAVE_LUT_TEXT] = {"a.lut", "mode 2"},
        [APP_SAVE_LUT_C] = {"a-lut.h", "uint8_t"},
        [APP_SAVE_LUT_PYTHON] = {"a_lut.py", "bytes"},
        [APP_SAVE_DRIVER_C] = {"a_driver.c", "#include"},
        [APP_SAVE_DRIVER_PYTHON] = {"a_driver.py", "import"},
        [APP_SAVE_DRIVER_ARDUINO] = {"a_driver.ino", "void setup"},
        [APP_SAVE_GLASS] = {"a-glass.png", "PNG"}};
    cr_assert_not(app_save(window, APP_SAVE_PICTURE));
    open_text("folder/a.spi", run);
    app_go_to_time(window, EPD_NEVER);
    for (app_save_kind kind = 0; kind < APP_SAVE_KINDS; kind++) {
        cr_assert(app_save(window, kind), "%s", app_problem(window));
        cr_expect_str_eq(saved_name, expected[kind][0]);
        cr_expect(memmem(saved, saved_size, expected[kind][1], strlen(expected[kind][1])), "%s",
                  saved_name);
    }
}

static unsigned random_below(unsigned limit) {
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)(seed >> 33) % limit;
}

static void act_at_random(int width, int height) {
    static const char *const names[] = {"Escape",  "Escape",    "Enter",     "Enter", "ArrowDown",
                                        "ArrowUp", "ArrowLeft", "Backspace", "End",   "PageUp"};
    static const char characters[] = "12345678abcefgilmnoprtuvxzN/,.<+- :?";
    unsigned choice = random_below(10);
    app_pointer_move(window, random_below(width), random_below(height));
    if (choice < 2) {
        app_key(window, names[random_below(sizeof names / sizeof *names)], 0);
    } else if (choice < 5) {
        app_key(window, (char[]){characters[random_below(sizeof characters - 1)], '\0'}, 0);
    } else if (choice < 6) {
        app_wheel(window, 0, (int)random_below(40) - 10, false);
    } else {
        app_pointer_press(window, choice == 6);
        if (choice < 8)
            app_pointer_move(window, random_below(width), random_below(height));
        app_pointer_release(window, 1 + (choice == 9));
    }
}

/* Most of its worth is under the sanitizers. Events also come between frames, as on a slow screen.
 */
Test(app, still_opens_and_saves_after_any_use_at_any_size) {
    static const int sizes[][2] = {{LEAST_WIDTH, LEAST_HEIGHT}, {700, 300}, {960, 700}, {40, 30}};
    const char *const inputs[] = {run, table, levels};
    epd_time now = 0;
    for (int round = 0; round < 12; round++) {
        const int *size = sizes[round % 4];
        app_resize(window, size[0], size[1], 1);
        if (!app_open_memory(window, "input", inputs[round % 3], strlen(inputs[round % 3])))
            open_text("input", inputs[round % 3]); /* the first time may warn of unsaved edits */
        for (int i = 0; i < RANDOM_EVENTS; i++) {
            if (i == 0 || random_below(3) == 0)
                app_turn(window, now += 30 * EPD_MS);
            act_at_random(size[0], size[1]);
        }
        for (int i = 0; i < 3; i++)
            app_key(window, "Escape", 0);
    }
    open_text("last.spi", run);
    cr_assert(app_save(window, APP_SAVE_REPORT));
    cr_assert_str_eq(saved_name, "last-report.json");
}
