/* TrueType text, for the window and the plots. The faces are given as bytes, so that each platform
 * can find them in its own way. */
#ifndef SUPPORT_FONT_H
#define SUPPORT_FONT_H

#include "epdemu.h"

typedef enum { FACE_SANS, FACE_BOLD, FACE_MONO, FACE_COUNT } font_face;

/* The parser trusts these, so they must never come from an input. */
typedef struct {
    const uint8_t *bytes[FACE_COUNT];
} font_files;

typedef struct font_set font_set;

/* The files' bytes must outlive the result. */
font_set *font_open(const font_files *files, epd_error *error);
void font_close(font_set *fonts);

/* Takes the character at `*at` of `size` bytes of UTF-8. Tabs and newlines give a space; other
 * control characters and broken bytes give U+FFFD. */
uint32_t font_next_code(const char *text, size_t size, size_t *at);

/* `em` and the result are in pixels. */
double font_advance(const font_set *fonts, font_face face, double em, uint32_t code);

typedef struct {
    int left, top; /* from the pen's whole pixel on the baseline; y counts down */
    int width, height;
    uint8_t *coverage; /* width * height, or NULL if it is blank; the caller frees it */
} font_glyph;

/* `shift` is the pen's fraction of a pixel. Letters' tops are moved onto whole pixels. */
font_glyph font_render(const font_set *fonts, font_face face, double em, uint32_t code,
                       double shift);

#endif
