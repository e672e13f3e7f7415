/* Turns "this file can be read" into an SDL event, so that the window can sleep on SDL alone. */
#ifndef WINDOW_PLATFORM_DESKTOP_READABLE_WATCH_H
#define WINDOW_PLATFORM_DESKTOP_READABLE_WATCH_H

#include <SDL.h>
#include <stdbool.h>

typedef struct {
    int watched, stop;
    SDL_sem *resume;
    SDL_Thread *thread;
} readable_watch;

/* Sends one SDL_USEREVENT, and another only after each readable_watch_resume. */
bool readable_watch_start(readable_watch *watch, int descriptor);
void readable_watch_resume(readable_watch *watch);
void readable_watch_stop(readable_watch *watch); /* also of a zeroed one */

#endif
