#include "window/platform/desktop/readable_watch.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

static int keep_watch(void *context) {
    readable_watch *watch = context;
    struct pollfd waited[] = {{.fd = watch->stop, .events = POLLIN},
                              {.fd = watch->watched, .events = POLLIN}};
    for (;;) {
        if (poll(waited, 2, -1) <= 0)
            continue;
        if (waited[0].revents)
            return 0;
        SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT});
        SDL_SemWait(watch->resume);
    }
}

bool readable_watch_start(readable_watch *watch, int descriptor) {
    *watch = (readable_watch){descriptor, eventfd(0, EFD_CLOEXEC), SDL_CreateSemaphore(0), NULL};
    if (watch->stop >= 0 && watch->resume)
        watch->thread = SDL_CreateThread(keep_watch, "readable_watch", watch);
    return watch->thread != NULL;
}

void readable_watch_resume(readable_watch *watch) {
    SDL_SemPost(watch->resume);
}

void readable_watch_stop(readable_watch *watch) {
    if (!watch->thread)
        return;
    eventfd_write(watch->stop, 1);
    readable_watch_resume(watch);
    SDL_WaitThread(watch->thread, NULL);
    SDL_DestroySemaphore(watch->resume);
    close(watch->stop);
    *watch = (readable_watch){0};
}
