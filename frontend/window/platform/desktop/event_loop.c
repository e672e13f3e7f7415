#include "window/platform/desktop/event_loop.h"

#include <signal.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/platform/wall_clock.h"
#include "window/platform/desktop/controls.h"
#include "window/platform/desktop/file_watch.h"
#include "window/platform/desktop/live_feed.h"
#include "window/platform/desktop/readable_watch.h"

#define SETTLING_TIME (30 * EPD_MS) /* for a save that takes several writes */

typedef struct {
    desktop *desk;
    readable_watch news;
    file_watch files;
    unsigned watched_revision;
    live_feed *feed; /* or NULL */
    bool feed_is_paused;
    epd_time reload_at;
} event_loop;

static void take_news(event_loop *loop) {
    if (loop->feed) {
        loop->feed_is_paused = live_feed_read(loop->feed, loop->desk->shown);
        return;
    }
    if (file_watch_changed(&loop->files))
        loop->reload_at = wall_clock() + SETTLING_TIME;
    readable_watch_resume(&loop->news);
}

static void take_event(event_loop *loop, const SDL_Event *event) {
    if (event->type == SDL_QUIT)
        app_key(loop->desk->shown, "q", APP_CONTROL);
    else if (event->type == SDL_USEREVENT)
        take_news(loop);
    else if (event->type == SDL_DROPFILE)
        app_open_path(loop->desk->shown, event->drop.file);
    else
        apply_control(loop->desk, event);
    if (event->type == SDL_DROPFILE || event->type == SDL_DROPTEXT)
        SDL_free(event->drop.file);
}

static void wait_for_events(event_loop *loop) {
    epd_time due = app_due(loop->desk->shown), now = wall_clock();
    due = due < loop->reload_at ? due : loop->reload_at;
    int milliseconds = due == EPD_NEVER ? -1 : due > now ? (int)((due - now) / EPD_MS) + 1 : 0;
    SDL_Event event;
    for (int got = SDL_WaitEventTimeout(&event, milliseconds); got; got = SDL_PollEvent(&event))
        take_event(loop, &event);
}

static bool turn(event_loop *loop, epd_error *error) {
    app *shown = loop->desk->shown;
    wait_for_events(loop);
    if (wall_clock() >= loop->reload_at) {
        app_reload(shown);
        loop->reload_at = EPD_NEVER;
    }
    if (!loop->feed && loop->watched_revision != app_revision(shown))
        file_watch_aim(&loop->files, shown);
    loop->watched_revision = app_revision(shown);

    epd_time now = wall_clock(), due = app_due(shown);
    /* A live input is read once for each frame, however fast it comes. */
    if (loop->feed_is_paused && (due <= now || due == EPD_NEVER)) {
        readable_watch_resume(&loop->news);
        loop->feed_is_paused = false;
    }
    return now < due || desktop_turn(loop->desk, now, error);
}

bool run_window(desktop *desk, epd_error *error) {
    event_loop loop = {.desk = desk, .files = file_watch_open(), .reload_at = EPD_NEVER};
    desk->follows_pipe = app_is_growing(desk->shown);
    if (desk->follows_pipe) {
        loop.feed = allocate(1, sizeof *loop.feed);
        loop.feed->descriptor = STDIN_FILENO;
        signal(SIGPIPE, SIG_IGN); /* a button may be let go after its board has gone */
    } else if (loop.files.descriptor < 0) {
        app_show_notice(desk->shown, "Cannot watch files: press F5 to reload");
    }
    bool ok = readable_watch_start(&loop.news, loop.feed ? STDIN_FILENO : loop.files.descriptor) ||
              fail(error, "cannot start a thread: %s", SDL_GetError());
    while (ok && !desk->closing)
        ok = turn(&loop, error);
    readable_watch_stop(&loop.news);
    file_watch_close(&loop.files);
    free(loop.feed);
    return ok;
}
