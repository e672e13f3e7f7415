#include "window/platform/desktop/x11_clipboard.h"

#include <SDL_syswm.h>
#include <X11/Xatom.h>

#include "support/fail.h"

enum { REQUEST_HEADER = 64 };

bool x11_clipboard_offer(x11_clipboard *board, SDL_Window *window, const void *png, size_t size) {
    SDL_SysWMinfo system;
    SDL_VERSION(&system.version);
    if (!SDL_GetWindowWMInfo(window, &system) || system.subsystem != SDL_SYSWM_X11)
        return false;
    Display *display = system.info.x11.display;
    long words = XExtendedMaxRequestSize(display);
    if (size + REQUEST_HEADER > 4 * (size_t)(words ? words : XMaxRequestSize(display)))
        return false;
    if (!board->owner)
        board->owner =
            XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
    free(board->png);
    board->png = memcpy(allocate(size, 1), png, size);
    board->size = size;
    SDL_EventState(SDL_SYSWMEVENT, SDL_ENABLE);
    Atom clipboard = XInternAtom(display, "CLIPBOARD", False);
    XSetSelectionOwner(display, clipboard, board->owner, CurrentTime);
    return XGetSelectionOwner(display, clipboard) == board->owner;
}

void x11_clipboard_answer(const x11_clipboard *board, const SDL_Event *event) {
    const XSelectionRequestEvent *request = &event->syswm.msg->msg.x11.event.xselectionrequest;
    if (event->syswm.msg->subsystem != SDL_SYSWM_X11 || request->type != SelectionRequest ||
        request->owner != board->owner)
        return;
    Display *display = request->display;
    Atom targets[] = {XInternAtom(display, "TARGETS", False),
                      XInternAtom(display, "image/png", False)};
    Atom property = request->property ? request->property : request->target;
    if (request->target == targets[0])
        XChangeProperty(display, request->requestor, property, XA_ATOM, 32, PropModeReplace,
                        (const unsigned char *)targets, 2);
    else if (request->target == targets[1])
        XChangeProperty(display, request->requestor, property, targets[1], 8, PropModeReplace,
                        board->png, (int)board->size);
    else
        property = None;
    XEvent reply = {.xselection = {.type = SelectionNotify,
                                   .requestor = request->requestor,
                                   .selection = request->selection,
                                   .target = request->target,
                                   .property = property,
                                   .time = request->time}};
    XSendEvent(display, request->requestor, False, 0, &reply);
    XFlush(display);
}
