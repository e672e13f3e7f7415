/* A picture on X11's clipboard, which SDL keeps for text alone. */
#ifndef WINDOW_PLATFORM_DESKTOP_X11_CLIPBOARD_H
#define WINDOW_PLATFORM_DESKTOP_X11_CLIPBOARD_H

#include <SDL.h>
#include <stdbool.h>

/* It starts zeroed. */
typedef struct {
    unsigned long owner; /* a hidden window, on SDL's connection */
    void *png;
    size_t size;
} x11_clipboard;

/* False unless `window` is X11's. Other programs can paste it for as long as this one runs. */
bool x11_clipboard_offer(x11_clipboard *board, SDL_Window *window, const void *png, size_t size);

/* Takes an SDL_SYSWMEVENT. */
void x11_clipboard_answer(const x11_clipboard *board, const SDL_Event *event);

#endif
