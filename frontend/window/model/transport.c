#include "window/model/transport.h"

#include "window/model/navigation.h"

static const double rates[] = {0.0001, 0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 100, 1000};
enum { REAL_TIME = 7, RATE_COUNT = sizeof rates / sizeof rates[0] };

#define IDLE_SHOWN EPD_SECOND        /* of wall time, before the rest is skipped */
#define LONGEST_LAG (3 * EPD_SECOND) /* behind the newest update of a live trace */

double transport_rate(const transport *play) {
    return rates[REAL_TIME + play->speed];
}

void transport_change_speed(transport *play, int steps) {
    int index = REAL_TIME + play->speed + steps;
    if (index >= 0 && index < RATE_COUNT)
        play->speed += steps;
}

void transport_go(transport *play, const history *past, epd_time time) {
    play->time = time < past->end ? time : past->end;
    play->playing = play->following = false;
}

void transport_toggle(transport *play, const history *past, bool growing) {
    play->playing = !play->playing;
    play->following = false;
    if (play->playing && play->time >= past->end && !play->loops) {
        play->following = growing;
        play->time = growing ? past->end : 0;
    }
}

static const time_span *looped_update(const transport *play, const history *past) {
    if (!play->loops)
        return NULL;
    const display_stage *display =
        span_item(&past->log.displays, display_in_focus(past, play->time));
    return display ? span_item(&past->log.updates, display->update) : NULL;
}

bool transport_moves(const transport *play, const history *past) {
    return play->playing && (play->time < past->end || looped_update(play, past));
}

void transport_advance(transport *play, const history *past, epd_time elapsed, bool growing) {
    if (!play->playing)
        return;
    const time_span *loop = looped_update(play, past);
    play->time += (epd_time)((double)elapsed * transport_rate(play));
    if (loop) {
        if (play->time < loop->start || play->time >= loop->end)
            play->time = loop->start;
        return;
    }
    if (play->skips_idle) {
        time_span idle = idle_around(past, play->time);
        if ((double)(play->time - idle.start) > IDLE_SHOWN * transport_rate(play))
            play->time = idle.end;
    }
    if (play->time >= past->end) {
        play->time = past->end;
        play->playing = play->following = growing;
    }
}

void transport_follow(transport *play, const history *past, epd_time old_end) {
    if (play->time > past->end) /* a reset cut short what had been looked ahead to */
        play->time = past->end;
    if (!play->following || play->loops)
        return;
    if (play->time >= old_end)
        play->time = idle_around(past, play->time).end;
    const display_stage *newest = span_last(&past->log.displays);
    const time_span *update = newest ? span_item(&past->log.updates, newest->update) : NULL;
    if (update && play->time + LONGEST_LAG < update->start)
        play->time = update->start;
}
