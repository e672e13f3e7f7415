/* The inside of a host, for the files of this folder. */
#ifndef HOSTS_LIVE_HOST_STATE_H
#define HOSTS_LIVE_HOST_STATE_H

#include "hosts/live/host.h"
#include "hosts/live/recorder.h"
#include "hosts/live/window.h"
#include "session/command_line.h"
#include "support/output_file.h"
#include "support/pace.h"

#define LIVE_TICK (20 * EPD_MS) /* how often the window hears of the time */

struct live_host {
    const arguments *args;
    live_setup setup;
    epd_panel panel;
    bool is_blind; /* nothing names the panel, or shows which it is */
    session *run;
    wires bus;

    trace traffic;
    recorder log;
    output_file recording;
    bool has_window;
    live_window window;

    pace clock;
    epd_time last_tick;    /* on the wall clock */
    bool is_taking_queued; /* so the wall clock is read once, by live_end_queued */
    bool never_sleeps;     /* a child program does the sleeping */
    epd_time owed;         /* of its delays, when the wall clock will count them */

    epd_time time_limit;
    uint64_t update_limit, updates, errors;
    bool stopped;
    int status;
    bool told_asleep, told_idle, told_mode;

    epd_listener *listener;
    void *listener_context;
};

/* Brings the panel up to the wall clock, if it follows that, and tends the window. */
void live_tend(live_host *host);

void live_end_queued(live_host *host);

/* How long a child program must sleep for the calls that it has made since the last time. */
epd_time live_take_sleep(live_host *host);

#endif
