/* Trace text from a pipe, handed to the app a whole line at a time. */
#ifndef WINDOW_PLATFORM_DESKTOP_LIVE_FEED_H
#define WINDOW_PLATFORM_DESKTOP_LIVE_FEED_H

#include "window/app.h"

enum { FEED_SIZE = 1 << 20 }; /* also the longest line */

typedef struct {
    int descriptor;
    unsigned lines;
    size_t size; /* of an unfinished line */
    char text[FEED_SIZE + 1];
} live_feed;

/* Takes what has come, without waiting. Returns false at the end of the input. */
bool live_feed_read(live_feed *feed, app *shown);

#endif
