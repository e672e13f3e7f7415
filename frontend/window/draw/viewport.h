/* A picture that can be turned, zoomed and dragged about. */
#ifndef WINDOW_DRAW_VIEWPORT_H
#define WINDOW_DRAW_VIEWPORT_H

#include "window/draw/ui.h"

typedef struct {
    int width, height; /* of the picture, before it is turned */
    int rotation;      /* degrees clockwise */
    double margin;     /* picture pixels that must fit around it */
    double density;    /* screen pixels in a point */

    double zoom;    /* points in a picture pixel; 0 fits the area */
    point shift;    /* of the area's centre from the turned picture's, in picture pixels */
    double fitted;  /* the zoom that last fitted */
    double notches; /* of the wheel, that do not yet make a step */
    bitmap turned;
} viewport;

/* Call it before each frame's drawing. */
void viewport_fit(viewport *view, rect area, int width, int height, double density);
double viewport_zoom(const viewport *view);

/* Between the picture's own pixels and the screen, for a viewport shown in `area`. */
rect viewport_to_screen(const viewport *view, rect area, rect pixels);
bool viewport_pixel_at(const viewport *view, rect area, point at, int *x, int *y);

/* Draws the picture, with a grid once its pixels are large. */
void viewport_draw(viewport *view, canvas *page, rect area, const bitmap *picture);

/* A ring that shows on any ink around one pixel, however small. */
void viewport_ring(const viewport *view, canvas *page, rect area, point pixel, color ink);

void viewport_reset(viewport *view);
void viewport_turn_to(viewport *view, int rotation);

/* Goes up or down the ladder of zooms, holding still what lies `anchor` from the area's centre. */
void viewport_step_zoom(viewport *view, int steps, point anchor);

/* A gesture_handler for the wheel and for drags, whose context is a viewport. */
void viewport_gesture(void *context, const gesture *input);

#endif
