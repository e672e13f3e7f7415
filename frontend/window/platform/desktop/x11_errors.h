#ifndef WINDOW_PLATFORM_DESKTOP_X11_ERRORS_H
#define WINDOW_PLATFORM_DESKTOP_X11_ERRORS_H

/* SDL wakes its event loop over a second connection, so a wake-up can reach the server after the
 * window has gone, and Xlib would end the program for it. So can an answer to a program that
 * asked for the clipboard and has gone. Call this before SDL starts. */
void x11_forgive_late_wakeups(void);

#endif
