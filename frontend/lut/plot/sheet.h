/* A drawing of boxes and text, as SVG or as a picture. */
#ifndef LUT_PLOT_SHEET_H
#define LUT_PLOT_SHEET_H

#include <stdio.h>

#include "outputs/image/image.h"

typedef struct sheet sheet;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } alignment;

typedef struct {
    double size;
    uint32_t rgb; /* 0xRRGGBB */
    alignment align;
    bool bold;
} text_style;

/* White. It is SVG on `svg`, or else a picture, which needs the font. */
sheet *sheet_open(FILE *svg, int width, int height, epd_error *error);

/* What is drawn from now on is moved right by `x`. */
void sheet_move_to(sheet *page, double x);

void sheet_box(sheet *page, double x, double y, double width, double height, uint32_t rgb);

/* `y` is the baseline. `text` may be any bytes. */
void sheet_text(sheet *page, double x, double y, text_style style, const char *text);

/* Releases it, and returns the picture, which is empty for SVG. */
image sheet_close(sheet *page);

#endif
