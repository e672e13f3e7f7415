/* The window for a web page. worker.js calls app.h directly; these are the calls that take structs
 * or 64-bit times. imports.js passes the page_ calls back to it. */

#include <stdlib.h>

#include "support/platform/font_files.h"
#include "window/app.h"

void page_ask_to_open(void *context);
void page_save(void *context, const char *name, const void *bytes, size_t size);
bool page_copy_text(void *context, const char *text);
bool page_copy_picture(void *context, const void *png, size_t size);
void page_progress(void *context, const char *stage, double share);
void page_frame(const uint32_t *pixels, int width, int height, int pointer);

app *web_create(void);
void web_turn(app *window, double milliseconds);
double web_due(const app *window);

app *web_create(void) {
    epd_error error;
    app_platform page = {.ask_to_open = page_ask_to_open,
                         .save = page_save,
                         .copy_text = page_copy_text,
                         .copy_picture = page_copy_picture,
                         .progress = page_progress};
    return font_files_find(&page.fonts, &error) ? app_create(&page, &error) : NULL;
}

void web_turn(app *window, double milliseconds) {
    app_frame frame = app_turn(window, (epd_time)(milliseconds * (double)EPD_MS));
    if (frame.pixels)
        page_frame(frame.pixels, frame.width, frame.height, (int)frame.pointer);
}

/* In milliseconds, or -1 for never. */
double web_due(const app *window) {
    epd_time due = app_due(window);
    return due == EPD_NEVER ? -1 : (double)due / (double)EPD_MS;
}

/* Emscripten's headers declare this, and its C library lacks it. */
#ifdef __EMSCRIPTEN__
void *reallocarray(void *items, size_t count, size_t size) {
    return size && count > SIZE_MAX / size ? NULL
                                           : realloc(items, count && size ? count * size : 1);
}
#endif
