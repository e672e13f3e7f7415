#include "window/platform/desktop/x11_scale.h"

#include <X11/Xlib.h>
#include <math.h>
#include <stdlib.h>

enum { ORDINARY_DPI = 96, LARGEST_SCALE = 4 };

/* SDL gives the monitor's own density, which is not what the user chose. */
double x11_scale(void) {
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return 1;
    const char *setting = XGetDefault(display, "Xft", "dpi");
    double dpi = setting ? strtod(setting, NULL) : ORDINARY_DPI;
    XCloseDisplay(display);
    return fmin(fmax(round(4 * dpi / ORDINARY_DPI) / 4, 1), LARGEST_SCALE);
}
