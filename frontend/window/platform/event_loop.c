#include "window/platform/event_loop.h"

#include <unistd.h>

#include "support/fail.h"
#include "support/pace.h"
#include "window/platform/controls.h"
#include "window/platform/file_watch.h"
#include "window/platform/live_feed.h"
#include "window/platform/readable_watch.h"

#define FRAME_TIME (EPD_SECOND / 60)
#define SETTLING_TIME (30 * EPD_MS) /* for a save that takes several writes */

typedef struct {
    desktop *desk;
    workspace *work;
    readable_watch news;
    file_watch files;
    live_feed *feed; /* or NULL */
    bool stale, feed_is_paused;
    epd_time next_frame, reload_at;
    epd_time last_moved; /* EPD_NEVER if the cursor stood still in the last frame */
} event_loop;

static void take_news(event_loop *loop) {
    if (loop->feed) {
        loop->feed_is_paused = live_feed_read(loop->feed, loop->work);
        loop->stale = true;
        return;
    }
    if (file_watch_changed(&loop->files))
        loop->reload_at = wall_clock() + SETTLING_TIME;
    readable_watch_resume(&loop->news);
}

static void take_drop(event_loop *loop, char *path) {
    if (loop->feed)
        fail(&loop->work->problem, "this window follows a live run; open %s with 'epdemu view'",
             path);
    else if (workspace_open(loop->work, path))
        file_watch_aim(&loop->files, loop->work->input);
    loop->last_moved = EPD_NEVER;
    loop->stale = true;
    SDL_free(path);
}

static void take_event(event_loop *loop, const SDL_Event *event) {
    if (event->type == SDL_QUIT)
        loop->work->closing = true;
    else if (event->type == SDL_USEREVENT)
        take_news(loop);
    else if (event->type == SDL_DROPFILE)
        take_drop(loop, event->drop.file);
    else if (event->type == SDL_DROPTEXT)
        SDL_free(event->drop.file);
    else if (apply_control(loop->desk, loop->work, event))
        loop->stale = true;
}

static bool needs_frame(const event_loop *loop) {
    return loop->stale || workspace_is_moving(loop->work);
}

static void wait_for_events(event_loop *loop) {
    epd_time due = needs_frame(loop) ? loop->next_frame : EPD_NEVER, now = wall_clock();
    due = due < loop->reload_at ? due : loop->reload_at;
    int milliseconds = due == EPD_NEVER ? -1 : due > now ? (int)((due - now) / EPD_MS) + 1 : 0;
    SDL_Event event;
    for (int got = SDL_WaitEventTimeout(&event, milliseconds); got; got = SDL_PollEvent(&event))
        take_event(loop, &event);
}

static bool draw_frame(event_loop *loop, epd_time now, epd_error *error) {
    workspace_advance(loop->work, now > loop->last_moved ? now - loop->last_moved : 0);
    loop->last_moved = workspace_is_moving(loop->work) ? now : EPD_NEVER;
    loop->next_frame =
        now - loop->next_frame < FRAME_TIME ? loop->next_frame + FRAME_TIME : now + FRAME_TIME / 2;
    loop->stale = false;
    /* A live input is read once for each frame, however fast it comes. */
    if (loop->feed_is_paused)
        readable_watch_resume(&loop->news);
    loop->feed_is_paused = false;
    return desktop_draw(loop->desk, loop->work, error);
}

static bool turn(event_loop *loop, epd_error *error) {
    wait_for_events(loop);
    if (wall_clock() >= loop->reload_at) {
        workspace_reload(loop->work);
        file_watch_aim(&loop->files, loop->work->input);
        loop->reload_at = loop->last_moved = EPD_NEVER;
        loop->stale = true;
    }
    epd_time now = wall_clock();
    return !needs_frame(loop) || now < loop->next_frame || draw_frame(loop, now, error);
}

bool run_window(desktop *desk, workspace *work, epd_error *error) {
    event_loop loop = {.desk = desk,
                       .work = work,
                       .files = file_watch_open(),
                       .stale = true,
                       .reload_at = EPD_NEVER,
                       .last_moved = EPD_NEVER};
    if (workspace_is_growing(work)) {
        loop.feed = allocate(1, sizeof *loop.feed);
        loop.feed->descriptor = STDIN_FILENO;
    } else if (loop.files.descriptor < 0) {
        snprintf(work->notice, sizeof work->notice, "Cannot watch files: press F5 to reload");
    }
    file_watch_aim(&loop.files, work->input);
    bool ok = readable_watch_start(&loop.news, loop.feed ? STDIN_FILENO : loop.files.descriptor) ||
              fail(error, "cannot start a thread: %s", SDL_GetError());
    while (ok && !work->closing)
        ok = turn(&loop, error);
    readable_watch_stop(&loop.news);
    file_watch_close(&loop.files);
    free(loop.feed);
    return ok;
}
