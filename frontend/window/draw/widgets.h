/* The controls that the panes share. */
#ifndef WINDOW_DRAW_WIDGETS_H
#define WINDOW_DRAW_WIDGETS_H

#include "window/draw/ui.h"

typedef enum {
    ICON_NONE,
    ICON_PLAY,
    ICON_PAUSE,
    ICON_START,
    ICON_END,
    ICON_BACK,
    ICON_FORWARD,
    ICON_PLUS,
    ICON_MINUS,
    ICON_ROTATE,
    ICON_ARROW,
    ICON_MENU,
    ICON_CLOSE,
    ICON_DOWN
} icon;

void widget_icon(ui *screen, point center, icon shape, color ink);

typedef struct {
    const char *label;
    icon shape; /* after the label, if there is one */
    bool on, disabled;
} button_face;

double widget_button_width(ui *screen, button_face face);

/* Draws it in the middle of `target`'s height. Returns true if the pointer is over it. */
bool widget_button(ui *screen, region target, button_face face);

/* A tinted word at the left or right end of `line`, which loses that much. Returns its place. */
rect widget_badge(ui *screen, rect *line, alignment side, color tint, const char *text);

void widget_swatch(ui *screen, point center, double size, color ink);

/* A sentence in the middle of a pane that has nothing else to show. */
void widget_placeholder(ui *screen, rect area, const char *text);

typedef struct {
    double offset, limit;
    double per_point; /* of the bar's travel */
} scroller;

/* Scrolls as little as shows `height` from `top` of the content, in a view `view_height` tall. */
void scroller_reveal(scroller *scroll, double view_height, double top, double height);

/* Clips to `area`, and returns where the content now lies. End with scroller_end. */
rect scroller_begin(ui *screen, scroller *scroll, rect area, double content_height, rect *old_clip);
void scroller_end(ui *screen, scroller *scroll, rect area, rect old_clip);

#endif
