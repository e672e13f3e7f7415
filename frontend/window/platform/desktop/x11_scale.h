/* X11 counts windows in pixels, and leaves it to programs to enlarge themselves. */
#ifndef WINDOW_PLATFORM_DESKTOP_X11_SCALE_H
#define WINDOW_PLATFORM_DESKTOP_X11_SCALE_H

/* By how much the desktop asks them to, in quarters; 1 if it does not say. */
double x11_scale(void);

#endif
