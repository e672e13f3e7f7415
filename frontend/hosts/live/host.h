/* A panel driven by running firmware. It owns a session and the clock, records the traffic, and
 * feeds the live window. An adapter either calls it in-process, or hands it to program.h. */
#ifndef HOSTS_LIVE_HOST_H
#define HOSTS_LIVE_HOST_H

#include "hosts/link/protocol.h"
#include "support/arguments.h"
#include "traffic/trace/trace.h"

/* --window, --record, --fast, --stop-after, --stop-after-updates, --three-wire. A subcommand lists
 * these beside device_options and outcome_options. */
extern const option live_options[];

/* Whichever it is, the run is held back to real time unless it is fast. */
typedef enum {
    LIVE_TIME_VIRTUAL, /* only delays, transfers and pin calls take time, so runs repeat exactly */
    LIVE_TIME_CALLER,  /* only live_advance moves it: for a simulated processor */
    LIVE_TIME_WALL     /* as virtual, and the time that the program spends on its own counts too */
} live_time_source;

typedef struct {
    const char *name; /* of the firmware, for messages */
    live_time_source time_source;
    bool fast;     /* as if --fast were given */
    trace *sample; /* traffic of a trial run, to name the panel if no option does; or NULL */
} live_setup;

typedef struct live_host live_host;

/* `args` must outlive it. Ctrl-C and SIGTERM are caught from here to live_close. The panel starts
 * powered, with RES# high and CS# low, as on a board that does not wire them. */
live_host *live_open(const arguments *args, live_setup setup, epd_error *error);

/* Any pin but BUSY. SCL and SDA are for bit-banged SPI. */
void live_set_pin(live_host *host, epd_pin pin, bool level);

/* BUSY, or SDA in a bit-banged read. This is how a wait for a sleeping chip is noticed, so call it
 * when the firmware reads the pin, and use live_device to look for any other reason. Unless time
 * is the caller's, a long run of polls takes a millisecond each. */
bool live_get_pin(live_host *host, epd_pin pin);

/* Hardware SPI, under the levels that CS# and D/C# have now. A NULL `sent` sends zeros. `received`
 * may be NULL; it gets the chip's bytes during a read command, and zeros otherwise. When time is
 * the caller's, the transfer is taken to end now. */
void live_transfer(live_host *host, live_spi spi, const uint8_t *sent, uint8_t *received,
                   size_t count);

void live_delay(live_host *host, epd_time duration);

/* Moves the clock to `time`, first sleeping until then unless the run is fast. */
void live_advance(live_host *host, epd_time time);

/* In a child program's run, the calls above never sleep. This does, until their time has come. */
void live_keep_pace(live_host *host);

epd_time live_now(const live_host *host);

/* With LIVE_TIME_WALL, how far the panel's time has been put ahead of the wall clock. */
epd_time live_skipped(const live_host *host);

/* The firmware reads its clock. Like a poll, this takes a little time, so that loops on it end. */
epd_time live_read_clock(live_host *host);

const epd_device *live_device(const live_host *host);
bool live_is_fast(const live_host *host);

/* Gives the window up to nine buttons, as names parted by commas: "pin 26, pin 25". */
void live_name_buttons(live_host *host, const char *names);

/* Bit N - 1 is set while the window's button N is down, and for 150 ms at least. */
unsigned live_buttons(live_host *host);

/* Passes each of the device's events to one more listener. */
void live_listen(live_host *host, epd_listener *listener, void *context);

/* Tells the user something about the firmware, after its name. */
void live_tell(const live_host *host, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The same, for what may well not matter. --quiet leaves it out. */
void live_note(const live_host *host, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Ends the run, saying why. Later traffic is dropped, and `status` is the least that live_close
 * returns. */
void live_stop(live_host *host, int status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* False once the firmware should be stopped: by Ctrl-C, a closed window, a --stop-after option, or
 * an endless wait for BUSY in a run with no window. It is cheap. */
bool live_running(live_host *host);

/* Writes the recording and the session's outputs, waits for the user to close the window, and
 * releases the host. Returns the exit status: `firmware_status` unless that is 0. */
int live_close(live_host *host, int firmware_status);

/* Releases it and writes nothing. */
void live_abandon(live_host *host);

#endif
