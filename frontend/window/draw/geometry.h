/* Rectangles in points, which are pixels on an ordinary screen and larger on a dense one. */
#ifndef WINDOW_DRAW_GEOMETRY_H
#define WINDOW_DRAW_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} point;

typedef struct {
    double x, y, width, height;
} rect;

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

static inline double rect_right(rect area) {
    return area.x + area.width;
}

static inline double rect_bottom(rect area) {
    return area.y + area.height;
}

static inline point rect_center(rect area) {
    return (point){area.x + area.width / 2, area.y + area.height / 2};
}

static inline bool rect_holds(rect area, point at) {
    return at.x >= area.x && at.x < rect_right(area) && at.y >= area.y && at.y < rect_bottom(area);
}

static inline rect rect_inset(rect area, double x, double y) {
    return (rect){area.x + x, area.y + y, area.width - 2 * x, area.height - 2 * y};
}

static inline rect rect_around(point center, double width, double height) {
    return (rect){center.x - width / 2, center.y - height / 2, width, height};
}

static inline rect rect_overlap(rect a, rect b) {
    double x = fmax(a.x, b.x), y = fmax(a.y, b.y);
    return (rect){x, y, fmax(fmin(rect_right(a), rect_right(b)) - x, 0),
                  fmax(fmin(rect_bottom(a), rect_bottom(b)) - y, 0)};
}

/* Each of these takes a strip off one side of `area` and returns the strip. */

static inline rect cut_left(rect *area, double width) {
    width = fmin(width, area->width);
    area->x += width;
    area->width -= width;
    return (rect){area->x - width, area->y, width, area->height};
}

static inline rect cut_right(rect *area, double width) {
    width = fmin(width, area->width);
    area->width -= width;
    return (rect){rect_right(*area), area->y, width, area->height};
}

static inline rect cut_top(rect *area, double height) {
    area->y += height;
    area->height -= height;
    return (rect){area->x, area->y - height, area->width, height};
}

static inline rect cut_bottom(rect *area, double height) {
    area->height -= height;
    return (rect){area->x, rect_bottom(*area), area->width, height};
}

#endif
