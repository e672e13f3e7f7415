/* A drawing of boxes and text that is saved as SVG or as PNG. */
#ifndef LUT_PLOT_SHEET_H
#define LUT_PLOT_SHEET_H

#include "epdemu.h"

typedef struct sheet sheet;

typedef enum { ALIGN_LEFT, ALIGN_CENTRE, ALIGN_RIGHT } alignment;

typedef struct {
    double size;
    uint32_t rgb; /* 0xRRGGBB */
    alignment align;
    bool bold;
} text_style;

/* White. The ending of `path`, which must outlive it, chooses the format; "-" is SVG. */
sheet *sheet_open(const char *path, int width, int height, epd_error *error);

void sheet_box(sheet *page, double x, double y, double width, double height, uint32_t rgb);

/* `y` is the baseline. `text` may be any bytes. */
void sheet_text(sheet *page, double x, double y, text_style style, const char *text);

/* Saves and releases it. */
bool sheet_close(sheet *page, epd_error *error);

#endif
