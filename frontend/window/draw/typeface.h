/* The window's styles of text, with their glyphs kept, placed to a fraction of a pixel. */
#ifndef WINDOW_DRAW_TYPEFACE_H
#define WINDOW_DRAW_TYPEFACE_H

#include "support/font.h"
#include "window/draw/paint.h"

typedef enum {
    FONT_TEXT,
    FONT_BOLD,
    FONT_SMALL,
    FONT_SMALL_BOLD,
    FONT_MONO,
    FONT_SMALL_MONO,
    FONT_CLOCK,
    FONT_TITLE,
    FONT_COUNT
} font_style;

typedef struct typefaces typefaces;

/* For `scale` pixels in a point. `faces` must outlive the result. */
typefaces *typefaces_open(const font_set *faces, double scale);
void typefaces_close(typefaces *fonts);

double type_line_height(font_style style);

/* These take `size` bytes of UTF-8. Control characters and broken bytes show as U+FFFD. */
double type_width(typefaces *fonts, font_style style, const char *text, size_t size);

/* How many of the bytes fit in `width`, in whole characters. */
size_t type_fit(typefaces *fonts, font_style style, const char *text, size_t size, double width);

/* `at` is the left end, half way up the capitals. */
void type_draw(typefaces *fonts, canvas *page, font_style style, point at, const char *text,
               size_t size, color ink);

#endif
