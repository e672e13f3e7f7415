/* The whole window, for any platform to drive. The platform passes on keys and the pointer, calls
 * app_turn when app_due says so, and shows the bitmap that comes back. Places are in points. */
#ifndef WINDOW_APP_H
#define WINDOW_APP_H

#include <stdio.h>

#include "support/font.h"

enum { LEAST_WIDTH = 320, LEAST_HEIGHT = 480, USUAL_WIDTH = 1280, USUAL_HEIGHT = 800 };

typedef struct app app;

/* What the platform does for the window. Any of the calls may be NULL. */
typedef struct {
    void *context;
    font_files fonts; /* must outlive the app */

    /* Without these two, the window offers the file system in a list of its own. */
    void (*ask_to_open)(void *context); /* answer with app_open_memory, or not at all */
    void (*save)(void *context, const char *name, const void *bytes, size_t size);

    bool (*copy_text)(void *context, const char *text);
    bool (*copy_picture)(void *context, const void *png, size_t size);

    /* Told, from within a call that opens an input, how far a stage has come, from 0 to 1. A call
     * with no stage ends one. It must not call the app. */
    void (*progress)(void *context, const char *stage, double share);

    void (*press_button)(void *context, int number, bool down); /* of a live board, from 1 */
} app_platform;

app *app_create(const app_platform *platform, epd_error *error);
void app_destroy(app *window);

/* ---- The input. When a call fails, the last good input stays and app_problem says why. ---- */

/* The options of `epdemu view`, ending in NULL, for the inputs that are opened from now on. */
bool app_set_options(app *window, char *const *words);

bool app_open_path(app *window, const char *path);
bool app_open_memory(app *window, const char *name, const void *bytes, size_t size); /* copies */
void app_reload(app *window);

/* Reads the open input again with one option changed: ("panel", "gdey029t94"). A NULL value takes
 * the option away. */
bool app_change_option(app *window, const char *name, const char *value);

/* Trace text that comes in whole lines, which app_extend changes. `text` may be NULL. */
bool app_open_live(app *window);
void app_extend(app *window, char *text, bool last);
bool app_is_growing(const app *window);

/* Empty if there is none. A capture that cannot be played opens, to show its channels, and this is
 * then its refusal. */
const char *app_problem(const app *window);
void app_show_problem(app *window, const char *message);
void app_show_notice(app *window, const char *message);

/* Changes whenever the input, and so its panel or diagnostics, may have. */
unsigned app_revision(const app *window);
const char *app_panel_name(const app *window); /* empty if it has none, or nothing is open */

/* The files that the input was made from; NULL past the last. */
const char *app_source_path(const app *window, size_t index);

/* A diagnostic in words, worst first; NULL past the last. The caller frees it. Its first line is
 * "SEVERITY: RULE at TIME", and the message and the advice follow on a line each. */
char *app_diagnostic_text(const app *window, size_t rank);
void app_go_to_diagnostic(app *window, size_t rank);
void app_go_to_time(app *window, epd_time time);

typedef enum {
    APP_SAVE_PICTURE, /* the last one, as --image writes it */
    APP_SAVE_ANIMATION,
    APP_SAVE_REPORT,
    APP_SAVE_LUT_TEXT,
    APP_SAVE_LUT_C,
    APP_SAVE_LUT_PYTHON,
    APP_SAVE_DRIVER_C,
    APP_SAVE_DRIVER_PYTHON,
    APP_SAVE_DRIVER_ARDUINO,
    APP_SAVE_GLASS, /* at the cursor, in the colours and the way up that it is shown */
    APP_SAVE_KINDS
} app_save_kind;

/* Makes the file, and hands it to the platform's `save`. */
bool app_save(app *window, app_save_kind kind);

/* Does what replay does with the input, printing too, and returns its exit status. Call it last. */
int app_finish(app *window);

/* ---- Keys and the pointer ---- */

enum { APP_SHIFT = 1, APP_CONTROL = 2 }; /* APP_CONTROL is also for a Mac's Command */

/* `key` is a W3C key value: "a", "?", " ", "ArrowLeft", "PageUp", "Enter", "F5". Returns false if
 * the window has no use for it. */
bool app_key(app *window, const char *key, unsigned modifiers);
void app_key_release(app *window, const char *key); /* needed only for a live board's buttons */

/* Pasted text, which goes to the field that is open. Returns false if there is none. */
bool app_paste(app *window, const char *text);
bool app_wants_text(const app *window); /* a field is open, so show a keyboard */

void app_pointer_move(app *window, double x, double y);
void app_pointer_leave(app *window);
void app_pointer_press(app *window, bool secondary); /* not the left button, or with Shift */
void app_pointer_release(app *window, int clicks);   /* 2 for the second of a double click */
void app_wheel(app *window, double right, double up, bool shifted); /* in notches */

/* ---- Frames ---- */

typedef enum { POINTER_ARROW, POINTER_HAND, POINTER_CROSS, POINTER_WE, POINTER_NS } pointer_shape;
enum { POINTER_SHAPES = POINTER_NS + 1 };

typedef struct {
    const uint32_t *pixels; /* 0x??RRGGBB, row by row; NULL if the last frame still holds */
    int width, height;
    const char *title;
    pointer_shape pointer;
    bool closing; /* the user has asked to quit */
} app_frame;

/* The size in pixels, with `scale` of them in a point. */
void app_resize(app *window, int width, int height, double scale);

/* When app_turn is next needed, on the caller's clock: 0 for at once, EPD_NEVER for not until
 * another call changes something. It asks for 60 frames a second at most. */
epd_time app_due(const app *window);

/* Moves the cursor on to `now`, and draws if anything has changed, whether or not that is due. The
 * frame lasts until the next call of the app. */
app_frame app_turn(app *window, epd_time now);

/* For tests: the next frames' words and places are written to `stream`, unless it is NULL. */
void app_transcribe(app *window, FILE *stream);

#endif
