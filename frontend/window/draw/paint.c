#include "window/draw/paint.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

void bitmap_resize(bitmap *picture, int width, int height) {
    if (!picture->pixels || picture->width * picture->height != width * height) {
        free(picture->pixels);
        picture->pixels = allocate((size_t)width * height, sizeof(color));
    }
    picture->width = picture->stride = width;
    picture->height = height;
}

static unsigned opacity_of(color ink) {
    unsigned opacity = 255 - (ink >> 24);
    return opacity + (opacity >> 7);
}

static double snap(const canvas *page, double points) {
    return floor(points * page->scale + 0.5);
}

pixel_box paint_visible(const canvas *page, rect area) {
    area = rect_overlap(area, page->clip);
    return (pixel_box){(int)clamp(snap(page, area.x), 0, page->target.width),
                       (int)clamp(snap(page, area.y), 0, page->target.height),
                       (int)clamp(snap(page, rect_right(area)), 0, page->target.width),
                       (int)clamp(snap(page, rect_bottom(area)), 0, page->target.height)};
}

rect paint_clip(canvas *page, rect area) {
    rect old = page->clip;
    page->clip = rect_overlap(old, area);
    return old;
}

static color *row_at(canvas *page, int y) {
    return page->target.pixels + (size_t)y * page->target.stride;
}

static void fill_box(canvas *page, pixel_box box, color ink) {
    unsigned opacity = opacity_of(ink);
    for (int y = box.top; y < box.bottom && box.left < box.right; y++) {
        color *row = row_at(page, y);
        if (opacity == 256 && y > box.top)
            memcpy(row + box.left, row_at(page, box.top) + box.left,
                   (box.right - box.left) * sizeof *row);
        else
            for (int x = box.left; x < box.right; x++)
                row[x] = color_mix(row[x], ink, opacity);
    }
}

void paint_fill(canvas *page, rect area, color ink) {
    fill_box(page, paint_visible(page, area), ink);
}

/* The nearest thickness that is a whole number of pixels wherever it is drawn. */
static double whole_pixels(const canvas *page, double thickness) {
    return fmax(floor(thickness * page->scale + 0.25), 1) / page->scale;
}

void paint_hline(canvas *page, double left, double right, double y, color ink) {
    paint_fill(page, (rect){left, y, right - left, whole_pixels(page, 1)}, ink);
}

void paint_vline(canvas *page, double x, double top, double bottom, color ink) {
    paint_fill(page, (rect){x, top, whole_pixels(page, 1), bottom - top}, ink);
}

void paint_frame(canvas *page, rect area, double thickness, color ink) {
    thickness = whole_pixels(page, thickness);
    rect rest = rect_inset(area, -thickness, -thickness);
    paint_fill(page, cut_top(&rest, thickness), ink);
    paint_fill(page, cut_bottom(&rest, thickness), ink);
    paint_fill(page, cut_left(&rest, thickness), ink);
    paint_fill(page, cut_right(&rest, thickness), ink);
}

static void cover(color *pixel, color ink, double coverage) {
    if (coverage > 0)
        *pixel =
            color_mix(*pixel, ink, (unsigned)((coverage < 1 ? coverage : 1) * opacity_of(ink)));
}

static void paint_corner(canvas *page, rect corner, point center, double radius, color ink) {
    pixel_box box = paint_visible(page, corner);
    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
            double dx = x + 0.5 - center.x, dy = y + 0.5 - center.y;
            cover(row_at(page, y) + x, ink, radius + 0.5 - sqrt(dx * dx + dy * dy));
        }
    }
}

void paint_round(canvas *page, rect area, double radius, color ink) {
    double scale = page->scale, left = snap(page, area.x), top = snap(page, area.y);
    double width = snap(page, rect_right(area)) - left,
           height = snap(page, rect_bottom(area)) - top;
    double pixels = fmin(snap(page, radius), floor(fmin(width, height) / 2));
    if (pixels < 0)
        return;
    rect body = {left / scale, top / scale, width / scale, height / scale};
    radius = pixels / scale;
    for (int end = 0; end < 2; end++) {
        rect band = end ? cut_bottom(&body, radius) : cut_top(&body, radius);
        double y = end ? top + height - pixels : top + pixels;
        paint_corner(page, cut_left(&band, radius), (point){left + pixels, y}, pixels, ink);
        paint_corner(page, cut_right(&band, radius), (point){left + width - pixels, y}, pixels,
                     ink);
        paint_fill(page, band, ink);
    }
    paint_fill(page, body, ink);
}

static void shade_run(canvas *page, int y, int left, int right, rect solid, double reach) {
    double dy = fmax(fmax(solid.y - y, y - rect_bottom(solid)), 0);
    for (int x = left; x < right; x++) {
        double dx = x < solid.x ? solid.x - x : x > rect_right(solid) ? x - rect_right(solid) : 0;
        double near = 1 - (dx > 0 ? sqrt(dx * dx + dy * dy) : dy) / reach;
        if (near > 0)
            cover(row_at(page, y) + x, 0x000000, 0.5 * near * near);
    }
}

/* Only the rim is shaded, as the caller covers `area`. */
void paint_shadow(canvas *page, rect area, double blur) {
    double scale = page->scale;
    rect solid = {area.x * scale, (area.y + blur / 3) * scale, area.width * scale,
                  area.height * scale};
    pixel_box box = paint_visible(page, rect_inset(area, -blur, -1.5 * blur));
    pixel_box hidden = paint_visible(page, rect_inset(area, 2, blur));
    for (int y = box.top; y < box.bottom; y++) {
        bool beside = y >= hidden.top && y < hidden.bottom && hidden.left < hidden.right;
        shade_run(page, y, box.left, beside ? hidden.left : box.right, solid, blur * scale);
        if (beside)
            shade_run(page, y, hidden.right, box.right, solid, blur * scale);
    }
}

static pixel_box box_around(const canvas *page, point a, point b, point c, double margin) {
    double left = fmin(fmin(a.x, b.x), c.x), top = fmin(fmin(a.y, b.y), c.y);
    rect bounds = {left, top, fmax(fmax(a.x, b.x), c.x) - left, fmax(fmax(a.y, b.y), c.y) - top};
    return paint_visible(page, rect_inset(bounds, -margin, -margin));
}

void paint_line(canvas *page, point from, point to, double thickness, color ink) {
    pixel_box box = box_around(page, from, to, to, thickness / 2 + 1);
    double dx = to.x - from.x, dy = to.y - from.y, length = fmax(dx * dx + dy * dy, 1e-9);
    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
            double px = (x + 0.5) / page->scale - from.x, py = (y + 0.5) / page->scale - from.y;
            double along = clamp((px * dx + py * dy) / length, 0, 1);
            px -= along * dx;
            py -= along * dy;
            double distance = sqrt(px * px + py * py) - thickness / 2;
            cover(row_at(page, y) + x, ink, 0.5 - distance * page->scale);
        }
    }
}

/* Positive on the right of the edge, as seen on the screen. */
static double edge_distance(point from, point to, point at) {
    double dx = to.x - from.x, dy = to.y - from.y;
    return (dx * (at.y - from.y) - dy * (at.x - from.x)) / sqrt(dx * dx + dy * dy);
}

void paint_triangle(canvas *page, point a, point b, point c, color ink) {
    double side = edge_distance(a, b, c) > 0 ? page->scale : -page->scale;
    pixel_box box = box_around(page, a, b, c, 1);
    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
            point at = {(x + 0.5) / page->scale, (y + 0.5) / page->scale};
            double inside = fmin(side * edge_distance(a, b, at), side * edge_distance(b, c, at));
            cover(row_at(page, y) + x, ink, 0.5 + fmin(inside, side * edge_distance(c, a, at)));
        }
    }
}

void paint_coverage(canvas *page, int x, int y, int width, int height, const uint8_t *coverage,
                    color ink) {
    double scale = page->scale;
    pixel_box box =
        paint_visible(page, (rect){x / scale, y / scale, width / scale, height / scale});
    unsigned opacity = opacity_of(ink) + 1;
    for (int row = box.top; row < box.bottom; row++) {
        color *pixels = row_at(page, row);
        const uint8_t *amounts = coverage + (size_t)(row - y) * width;
        for (int column = box.left; column < box.right; column++)
            if (amounts[column - x])
                pixels[column] = color_mix(pixels[column], ink, amounts[column - x] * opacity >> 8);
    }
}
