#include "window/platform/desktop/live_feed.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "support/fail.h"

static bool fill(live_feed *feed) {
    struct pollfd waited = {.fd = feed->descriptor, .events = POLLIN};
    while (feed->size < FEED_SIZE && poll(&waited, 1, 0) > 0) {
        ssize_t got = read(feed->descriptor, feed->text + feed->size, FEED_SIZE - feed->size);
        if (got <= 0)
            return got < 0 && (errno == EINTR || errno == EAGAIN);
        feed->size += got;
    }
    return true;
}

static const char *flaw_in(const live_feed *feed, const char *last_newline) {
    if (memchr(feed->text, '\0', feed->size))
        return "it is not trace text in UTF-8";
    return !last_newline && feed->size == FEED_SIZE ? "a line is longer than the limit of 1 MB"
                                                    : NULL;
}

/* After a bad line the rest is read and dropped, so that the writer is never held up. */
bool live_feed_read(live_feed *feed, app *shown) {
    bool open = fill(feed);
    char *end = open ? memrchr(feed->text, '\n', feed->size) : feed->text + feed->size;
    const char *flaw = app_is_growing(shown) ? flaw_in(feed, end) : NULL;
    if (flaw) {
        app_extend(shown, NULL, true);
        epd_error problem;
        fail(&problem, "standard input, after line %u: %s", feed->lines, flaw);
        app_show_problem(shown, problem.message);
    }
    if (!app_is_growing(shown)) {
        feed->size = 0;
    } else if (end) {
        for (const char *at = feed->text; at < end + open; at++)
            feed->lines += *at == '\n';
        *end = '\0';
        app_extend(shown, feed->text, !open);
        feed->size = open ? feed->size - (end + 1 - feed->text) : 0;
        memmove(feed->text, end + open, feed->size);
    }
    return open;
}
