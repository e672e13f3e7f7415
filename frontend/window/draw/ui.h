/* Labels and the pointer. Each frame draws everything and lists the regions that react to the
 * pointer; input then goes to the regions of the frame on the screen. */
#ifndef WINDOW_DRAW_UI_H
#define WINDOW_DRAW_UI_H

#include <stdio.h>

#include "window/app.h"
#include "window/draw/theme.h"
#include "window/draw/typeface.h"

typedef enum {
    GESTURE_PRESS,
    GESTURE_DRAG,
    GESTURE_CLICK, /* a release that ends no drag */
    GESTURE_DOUBLE_CLICK,
    GESTURE_RELEASE, /* before any click */
    GESTURE_WHEEL
} gesture_kind;

typedef struct {
    gesture_kind kind;
    point at;
    point moved;    /* since the last gesture; for the wheel, notches right and up */
    bool secondary; /* not the left button, or with Shift */
    rect area;      /* of the region */
    size_t value;   /* of the region */
} gesture;

typedef void gesture_handler(void *context, const gesture *input);

typedef struct {
    rect area;
    gesture_handler *handler;
    void *context;
    size_t value;
    pointer_shape shape;
    bool takes_wheel; /* otherwise the wheel goes to a region under it */
    bool scrolls;
    rect visible; /* set by ui_region */
} region;

typedef struct {
    canvas page;
    typefaces *fonts;
    FILE *transcript; /* if set, is told of each label and named area */

    point pointer;
    region *regions;
    size_t region_count, region_capacity;
    region held; /* by a button that is down, if it has a handler */
    point pressed_at;
    bool dragging, secondary;

    char tip[512];
    bool pointer_blocked; /* by something drawn over everything */
} ui;

void ui_begin(ui *screen, bitmap target, double scale);
void ui_end(ui *screen);
void ui_free(ui *screen);

/* A drag that starts on one with a POINTER_HAND goes to one under it that `scrolls`, so that a
 * finger can move a list. Returns true if the pointer is over it. Later regions lie on top. */
bool ui_region(ui *screen, region added);
bool ui_hovers(const ui *screen, rect area);
pointer_shape ui_pointer_shape(const ui *screen);

void ui_move(ui *screen, point at);
void ui_press(ui *screen, bool secondary);
void ui_release(ui *screen, int clicks);
void ui_wheel(ui *screen, point notches, bool secondary);

typedef enum { ALIGN_LEFT, ALIGN_CENTER, ALIGN_RIGHT } alignment;

typedef struct {
    font_style font;
    color ink;
    alignment align;
} text_style;

/* One line, centred vertically and cut short to fit. Returns its width. */
double ui_label(ui *screen, rect area, text_style style, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* The same at the left or right end of `line`, which then loses that much and `gap`. */
void ui_run(ui *screen, rect *line, text_style style, double gap, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

double ui_width(ui *screen, font_style font, const char *text);

/* Wraps text to the area's width, from its top. Both return the height. */
double ui_paragraph(ui *screen, rect area, text_style style, const char *text);
double ui_paragraph_height(ui *screen, double width, font_style font, const char *text);

/* Shown beside the pointer at the end of the frame. */
void ui_tip(ui *screen, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Tells the transcript where something without a label is. */
void ui_name(ui *screen, rect area, const char *name);

#endif
