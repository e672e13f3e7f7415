/* The window on the screen, and the frames drawn into it. */
#ifndef WINDOW_PLATFORM_DESKTOP_H
#define WINDOW_PLATFORM_DESKTOP_H

#include <SDL.h>

#include "window/state/workspace.h"

#define OFF_WINDOW ((point){-1, -1})

typedef struct {
    int width, height; /* in points */
    double scale;      /* pixels in a point, or 0 for the desktop's own */
} window_request;

typedef struct {
    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    SDL_Cursor *cursors[POINTER_SHAPES];
    double unit;       /* SDL's window coordinates in a point */
    double scale;      /* the frame's pixels in a point */
    double shrink;     /* the frame's pixels in one of the window's */
    int width, height; /* of the frame */
    ui screen;
} desktop;

/* desktop_close is needed after a failure too. */
bool desktop_open(desktop *desk, window_request request, epd_error *error);
void desktop_close(desktop *desk);

bool desktop_draw(desktop *desk, workspace *work, epd_error *error);

/* Draws one frame into a PNG file, with no window. */
bool write_screenshot(workspace *work, window_request request, const char *path, epd_error *error);

#endif
