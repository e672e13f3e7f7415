/* Trace text from a pipe, handed to the workspace a whole line at a time. */
#ifndef WINDOW_PLATFORM_LIVE_FEED_H
#define WINDOW_PLATFORM_LIVE_FEED_H

#include "window/state/workspace.h"

enum { FEED_SIZE = 1 << 20 }; /* also the longest line */

typedef struct {
    int descriptor;
    size_t size; /* of an unfinished line */
    char text[FEED_SIZE + 1];
} live_feed;

/* Takes what has come, without waiting. Returns false at the end of the input. */
bool live_feed_read(live_feed *feed, workspace *work);

#endif
