/* Turns "this file can be read" into an SDL event, so that the window can sleep on SDL alone. */
#ifndef VIEW_APP_LOOKOUT_H
#define VIEW_APP_LOOKOUT_H

#include <SDL.h>
#include <stdbool.h>

typedef struct {
    int watched, stop;
    SDL_sem *resume;
    SDL_Thread *thread;
} lookout;

/* Sends one SDL_USEREVENT, and another only after each lookout_resume. */
bool lookout_start(lookout *watch, int descriptor);
void lookout_resume(lookout *watch);
void lookout_stop(lookout *watch); /* also of a zeroed one */

#endif
