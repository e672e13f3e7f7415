/* Shapes and pictures, drawn in software with smooth edges. Straight edges land on whole pixels. */
#ifndef WINDOW_DRAW_PAINT_H
#define WINDOW_DRAW_PAINT_H

#include <stdint.h>

#include "window/draw/geometry.h"

/* 0xTTRRGGBB, where T is transparency, so that a plain 0xRRGGBB is opaque. */
typedef uint32_t color;

static inline color color_faded(color solid, double opacity) {
    return (solid & 0xffffff) | (color)(255.5 - 255 * opacity) << 24;
}

static inline color color_of_rgb(const uint8_t rgb[3]) {
    return (color)rgb[0] << 16 | (color)rgb[1] << 8 | rgb[2];
}

/* `amount` of `over` runs from 0 to 256. */
static inline color color_mix(color under, color over, unsigned amount) {
    uint32_t red_blue = (under & 0xff00ff) * (256 - amount) + (over & 0xff00ff) * amount;
    uint32_t green = (under & 0xff00) * (256 - amount) + (over & 0xff00) * amount;
    return ((red_blue & 0xff00ff00) | (green & 0xff0000)) >> 8;
}

typedef struct {
    int left, top, right, bottom;
} pixel_box;

typedef struct {
    color *pixels;
    int width, height, stride;
} bitmap;

typedef struct {
    bitmap target;
    double scale; /* pixels in a point */
    rect clip;
} canvas;

/* Gives an owned bitmap this size. Its pixels are then undefined. */
void bitmap_resize(bitmap *picture, int width, int height);

/* The pixels of `area` that are within the clip. */
pixel_box paint_visible(const canvas *page, rect area);

/* Narrows the clip, and returns the old one for the caller to put back. */
rect paint_clip(canvas *page, rect area);

void paint_fill(canvas *page, rect area, color ink);
void paint_hline(canvas *page, double left, double right, double y, color ink);
void paint_vline(canvas *page, double x, double top, double bottom, color ink);
void paint_frame(canvas *page, rect area, double thickness, color ink); /* just outside `area` */
void paint_round(canvas *page, rect area, double radius, color ink);
void paint_shadow(canvas *page, rect area, double blur);
void paint_line(canvas *page, point from, point to, double thickness, color ink);
void paint_triangle(canvas *page, point a, point b, point c, color ink);

/* `coverage` is width * height bytes, placed with its corner at a pixel. */
void paint_coverage(canvas *page, int x, int y, int width, int height, const uint8_t *coverage,
                    color ink);

/* Stretches a picture over `area`. Each screen pixel is the mean of what it covers, so that
 * enlarged pixels stay sharp and even, and reduced dithering turns gray. */
void paint_bitmap(canvas *page, const bitmap *picture, rect area);

#endif
