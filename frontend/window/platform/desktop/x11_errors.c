#include "window/platform/desktop/x11_errors.h"

#include <X11/Xlib.h>
#include <X11/Xproto.h>

static XErrorHandler usual_handler;

static int handle_error(Display *display, XErrorEvent *event) {
    if (event->error_code == BadWindow &&
        (event->request_code == X_SendEvent || event->request_code == X_ChangeProperty))
        return 0;
    return usual_handler(display, event);
}

void x11_forgive_late_wakeups(void) {
    usual_handler = XSetErrorHandler(handle_error);
}
