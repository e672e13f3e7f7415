#include "view/app/lookout.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

static int keep_watch(void *context) {
    lookout *watch = context;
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

bool lookout_start(lookout *watch, int descriptor) {
    *watch = (lookout){descriptor, eventfd(0, EFD_CLOEXEC), SDL_CreateSemaphore(0), NULL};
    if (watch->stop >= 0 && watch->resume)
        watch->thread = SDL_CreateThread(keep_watch, "lookout", watch);
    return watch->thread != NULL;
}

void lookout_resume(lookout *watch) {
    SDL_SemPost(watch->resume);
}

void lookout_stop(lookout *watch) {
    if (!watch->thread)
        return;
    eventfd_write(watch->stop, 1);
    lookout_resume(watch);
    SDL_WaitThread(watch->thread, NULL);
    SDL_DestroySemaphore(watch->resume);
    close(watch->stop);
    *watch = (lookout){0};
}
