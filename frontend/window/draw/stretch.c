/* paint_bitmap: scaling by area, one axis after the other. */
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "window/draw/paint.h"

/* The picture's pixels under one screen pixel, along one axis. Their weights add up to 256. */
typedef struct {
    int first, count;
    int from, step; /* in 1/65536 of the whole: where the first one ends, and each one's share */
} footprint;

static footprint footprint_of(int pixel, double origin, double extent, int size) {
    double per_pixel = size / extent;
    double start = clamp((pixel - origin) * per_pixel, 0, size), end = start + per_pixel;
    int first = (int)fmin(start + 1e-6, size - 1), last = (int)clamp(end - 1e-6, first, size - 1);
    return (footprint){first, last - first + 1,
                       (int)fmin((first + 1 - start) / per_pixel * 65536, 65536),
                       (int)fmin(65536 / per_pixel, 65536)};
}

static inline color blend_under(const color *pixels, size_t stride, const footprint *under) {
    pixels += under->first * stride;
    if (under->count == 1)
        return *pixels;
    uint32_t red_blue = 0, green = 0;
    int used = 0;
    for (int i = 0; i < under->count; i++, pixels += stride) {
        int reached = i + 1 == under->count ? 256 : (under->from + i * under->step) >> 8;
        red_blue += (*pixels & 0xff00ff) * (reached - used);
        green += (*pixels & 0xff00) * (reached - used);
        used = reached;
    }
    return ((red_blue & 0xff00ff00) | (green & 0xff0000)) >> 8;
}

void paint_bitmap(canvas *page, const bitmap *picture, rect area) {
    pixel_box box = paint_visible(page, area);
    int width = box.right - box.left;
    if (width <= 0 || box.bottom <= box.top)
        return;
    double scale = page->scale;
    double left = floor(area.x * scale + 0.5), top = floor(area.y * scale + 0.5);
    double across = fmax(floor(rect_right(area) * scale + 0.5) - left, 1);
    double down = fmax(floor(rect_bottom(area) * scale + 0.5) - top, 1);

    footprint *columns = allocate(width, sizeof *columns);
    for (int x = 0; x < width; x++)
        columns[x] = footprint_of(box.left + x, left, across, picture->width);
    int end = columns[width - 1].first + columns[width - 1].count;
    color *blended = allocate(picture->width, sizeof *blended);
    int repeatable = -1; /* the picture's row that the screen row above shows alone */
    for (int y = box.top; y < box.bottom; y++) {
        color *row = page->target.pixels + (size_t)y * page->target.stride + box.left;
        footprint under = footprint_of(y, top, down, picture->height);
        if (under.count == 1 && under.first == repeatable) {
            memcpy(row, row - page->target.stride, width * sizeof *row);
            continue;
        }
        repeatable = under.count == 1 ? under.first : -1;
        for (int x = columns[0].first; x < end; x++)
            blended[x] = blend_under(picture->pixels + x, picture->stride, &under);
        for (int x = 0; x < width; x++)
            row[x] = blend_under(blended, 1, &columns[x]);
    }
    free(blended);
    free(columns);
}
