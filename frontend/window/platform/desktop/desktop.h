/* The app in an SDL window. */
#ifndef WINDOW_PLATFORM_DESKTOP_DESKTOP_H
#define WINDOW_PLATFORM_DESKTOP_DESKTOP_H

#include <SDL.h>

#include "window/app.h"
#include "window/platform/desktop/x11_clipboard.h"

typedef struct {
    int width, height; /* in points */
    double scale;      /* pixels in a point, or 0 for the desktop's own */
} window_request;

typedef struct {
    app *shown;
    font_files fonts;
    bool follows_pipe, closing;

    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *texture;
    SDL_Cursor *cursors[POINTER_SHAPES];
    x11_clipboard clipboard;
    double unit;       /* SDL's window coordinates in a point */
    int width, height; /* of the texture */
} desktop;

/* Makes the app, which needs no display. desktop_close is needed after a failure too. */
bool desktop_create(desktop *desk, epd_error *error);
bool desktop_open_window(desktop *desk, window_request request, epd_error *error);
void desktop_close_window(desktop *desk);
void desktop_close(desktop *desk);

/* Follows the window's size, and the density of the screen that it is on. */
void desktop_fit(desktop *desk);

/* Does app_turn, and shows its frame. */
bool desktop_turn(desktop *desk, epd_time now, epd_error *error);

/* Draws one frame into a PNG file, with no window. */
bool write_screenshot(app *shown, window_request request, const char *path, epd_error *error);

#endif
