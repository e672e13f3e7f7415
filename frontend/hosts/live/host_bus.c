/* What firmware does to a live panel, kept in pace with the wall clock and within the run's limits.
 */
#include <time.h>

#include "hosts/live/host_state.h"
#include "hosts/live/interrupt.h"
#include "support/fail.h"
#include "support/text.h"

#define SHORTEST_SLEEP EPD_MS
#define TELL_IDLE_AFTER (10 * EPD_SECOND)

/* With nobody watching, a wait that cannot end is not worth a real minute. */
static bool skips_waiting(const live_host *host) {
    return host->setup.fast ||
           (!host->has_window && epd_wires_futile_wait(&host->bus, true) >= WIRES_TELL_AFTER);
}

static void check_limits(live_host *host) {
    if (host->updates >= host->update_limit)
        live_stop(host, EXIT_DONE, "stopped %s after %llu update%s", host->setup.name,
                  (unsigned long long)host->updates, host->updates == 1 ? "" : "s");
    if (host->bus.now >= host->time_limit)
        live_stop(host, EXIT_DONE, "stopped %s after %s", host->setup.name,
                  text_duration(host->time_limit).text);
    if (host->log.full)
        live_stop(host, EXIT_UNUSABLE, "%s, so the recording ends here", host->log.problem.message);
}

static void tend_window(live_host *host) {
    if (!host->has_window || wall_clock() - host->last_tick < LIVE_TICK)
        return;
    host->last_tick = wall_clock();
    epd_time due = pace_due(&host->clock);
    recorder_flush(&host->log, skips_waiting(host) || host->bus.now < due ? host->bus.now : due);
    window_read_buttons(&host->window);
    if (!window_is_open(&host->window))
        live_stop(host, EXIT_DONE, "stopped %s, as the window has closed", host->setup.name);
}

static void move_to(live_host *host, epd_time time) {
    epd_wires_advance(&host->bus, time < host->time_limit ? time : host->time_limit);
    check_limits(host);
}

void live_tend(live_host *host) {
    if (host->setup.time_source == LIVE_TIME_WALL && !host->stopped)
        move_to(host, pace_due(&host->clock));
    tend_window(host);
}

void live_keep_pace(live_host *host) {
    epd_time lead;
    while ((lead = pace_lead(&host->clock, host->bus.now)) >= SHORTEST_SLEEP && live_running(host))
        nanosleep(&(struct timespec){.tv_nsec = (long)(lead < LIVE_TICK ? lead : LIVE_TICK)}, NULL);
}

/* After each call, since it may have taken time. */
static void settle(live_host *host) {
    check_limits(host);
    if (host->is_taking_queued)
        return;
    bool follows_wall = host->setup.time_source == LIVE_TIME_WALL;
    if (skips_waiting(host)) {
        if (follows_wall || !host->setup.fast)
            pace_skip_to(&host->clock, host->bus.now);
        return;
    }
    if (!follows_wall)
        pace_forgive(&host->clock, host->bus.now);
    if (!host->never_sleeps)
        live_keep_pace(host);
}

void live_end_queued(live_host *host) {
    host->is_taking_queued = false;
    settle(host);
}

epd_time live_take_sleep(live_host *host) {
    epd_time owed = host->owed;
    host->owed = 0;
    if (skips_waiting(host) && !host->stopped)
        return 0;
    epd_time sleep = owed + pace_lead(&host->clock, host->bus.now);
    /* A stopped program is about to be ended, and need not spin meanwhile. */
    return host->stopped ? LIVE_TICK : owed || sleep >= SHORTEST_SLEEP ? sleep : 0;
}

bool live_running(live_host *host) {
    tend_window(host);
    return !host->stopped && !interrupts_so_far().count;
}

void live_set_pin(live_host *host, epd_pin pin, bool level) {
    if (host->stopped || (unsigned)pin >= EPD_PIN_BUSY)
        return;
    bool changes = host->bus.level[pin] != level;
    epd_wires_set_pin(&host->bus, pin, level);
    if (changes && (pin == EPD_PIN_RES || pin == EPD_PIN_VCI))
        recorder_pin(&host->log, host->bus.now, pin, level);
    settle(host);
}

static void judge_wait(live_host *host) {
    epd_time asleep = epd_wires_futile_wait(&host->bus, true);
    if (asleep >= WIRES_TELL_AFTER && !host->told_asleep) {
        host->told_asleep = true;
        live_tell(host, WIRES_ASLEEP_MESSAGE ". " WIRES_ASLEEP_ADVICE);
    }
    if (asleep >= WIRES_GIVE_UP_AFTER && !host->has_window)
        live_stop(host, EXIT_DIAGNOSED, "stopped %s, which waited %s for a chip that is asleep",
                  host->setup.name, text_duration(WIRES_GIVE_UP_AFTER).text);
    if (epd_wires_futile_wait(&host->bus, false) >= TELL_IDLE_AFTER && !host->told_idle) {
        host->told_idle = true;
        live_tell(host, "keeps polling BUSY, which is low. On an SSD16xx low means ready; a driver "
                        "that waits for it to rise is one for an UltraChip controller");
    }
}

bool live_get_pin(live_host *host, epd_pin pin) {
    if (host->stopped)
        return (unsigned)pin < EPD_PIN_COUNT && epd_get_pin(host->bus.device, pin);
    bool level = epd_wires_get_pin(&host->bus, pin);
    judge_wait(host);
    settle(host);
    return level;
}

void live_transfer(live_host *host, live_spi spi, const uint8_t *sent, uint8_t *received,
                   size_t count) {
    for (size_t i = 0; host->stopped && received && i < count; i++)
        received[i] = 0;
    if (host->stopped)
        return;
    if ((spi.mode == 1 || spi.mode == 2) && !host->bus.level[EPD_PIN_CS] && !host->told_mode) {
        host->told_mode = true;
        live_tell(host,
                  "uses SPI mode %d, which changes SDA on the edge where the chip reads it. The "
                  "bytes are taken as meant, but a real panel needs mode 0 or 3",
                  spi.mode);
    }
    epd_wires_transfer(&host->bus, spi, sent, received, count);
    settle(host);
}

void live_advance(live_host *host, epd_time time) {
    if (host->stopped)
        return;
    move_to(host, time);
    settle(host);
}

void live_delay(live_host *host, epd_time duration) {
    if (duration > TRACE_MAX_TIME)
        duration = TRACE_MAX_TIME;
    /* The program's other threads go on while one really sleeps, so the time must not jump. */
    if (host->never_sleeps && host->setup.time_source == LIVE_TIME_WALL && !skips_waiting(host))
        host->owed += duration;
    else
        live_advance(host, host->bus.now + duration);
}

epd_time live_read_clock(live_host *host) {
    if (!host->stopped) {
        epd_wires_read_clock(&host->bus);
        settle(host);
    }
    return host->bus.now;
}

void live_name_buttons(live_host *host, const char *names) {
    if (!host->log.stream)
        return;
    spi_writer_flush(host->log.stream);
    window_name_buttons(&host->window, names);
}

unsigned live_buttons(live_host *host) {
    tend_window(host);
    return host->window.pressed;
}

epd_time live_now(const live_host *host) {
    return host->bus.now;
}

epd_time live_skipped(const live_host *host) {
    return host->clock.skipped;
}

const epd_device *live_device(const live_host *host) {
    return host->bus.device;
}

bool live_is_fast(const live_host *host) {
    return host->setup.fast;
}
