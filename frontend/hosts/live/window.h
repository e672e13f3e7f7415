/* The live window: a program of its own, which follows .spi text on its standard input. */
#ifndef HOSTS_LIVE_WINDOW_H
#define HOSTS_LIVE_WINDOW_H

#include <stdio.h>
#include <sys/types.h>

#include "support/arguments.h"

enum { WINDOW_BUTTONS = 9 };

typedef struct {
    pid_t process;          /* 0 once it has ended */
    FILE *stream, *presses; /* its standard input and output */
    bool failed;            /* it ended for another reason than the user's closing it */

    struct {
        bool is_down;
        epd_time held_until; /* on the wall clock */
    } buttons[WINDOW_BUTTONS];
    unsigned pressed; /* a bit for each, as of window_read_buttons */
} live_window;

bool window_open(live_window *window, const arguments *args, const epd_device *device,
                 epd_error *error);
bool window_is_open(live_window *window);

/* Call it between the trace's lines. */
void window_name_buttons(live_window *window, const char *names);
void window_read_buttons(live_window *window);

/* Ends the stream. With `linger`, the window stays until the user closes it or presses Ctrl-C. */
void window_close(live_window *window, bool linger);

#endif
