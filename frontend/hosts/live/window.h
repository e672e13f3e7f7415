/* The live window: a program of its own, which follows .spi text on its standard input. */
#ifndef HOSTS_LIVE_WINDOW_H
#define HOSTS_LIVE_WINDOW_H

#include <stdio.h>
#include <sys/types.h>

#include "support/arguments.h"

typedef struct {
    pid_t process; /* 0 once it has ended */
    FILE *stream;
    bool failed; /* it ended for another reason than the user's closing it */
} live_window;

bool window_open(live_window *window, const arguments *args, const epd_device *device,
                 epd_error *error);
bool window_is_open(live_window *window);

/* Ends the stream. With `linger`, the window stays until the user closes it or presses Ctrl-C. */
void window_close(live_window *window, bool linger);

#endif
