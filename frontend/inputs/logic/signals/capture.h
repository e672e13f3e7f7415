/* What a logic analyzer recorded, whatever the file's format: named channels and their changes. */
#ifndef INPUTS_LOGIC_SIGNALS_CAPTURE_H
#define INPUTS_LOGIC_SIGNALS_CAPTURE_H

#include "inputs/logic/signals/signal_log.h"
#include "support/sample_rate.h"
#include "traffic/trace/roles.h"
#include "traffic/trace/trace.h"

enum { CHANNEL_NAME_SIZE = 64 };

typedef struct {
    char name[CHANNEL_NAME_SIZE];
    char path[2 * CHANNEL_NAME_SIZE]; /* in a simulation, its name with its scopes: tb.epd.SCL */
    int number;                       /* the analyzer's, or else its place in the file from 0 */
    bus_role named_role;
} capture_channel;

typedef struct capture {
    const char *name;                  /* of the input */
    trace *traffic;                    /* takes the notes, and at last the words */
    const char *requested[ROLE_COUNT]; /* the channels that the user named, or NULL */
    capture_channel channels[MAX_CHANNELS];
    int channel_count;
    channel_set disabled; /* they have a place in the samples, but were not recorded */
    signal_log log;
    signal_log *parts;
    double tick_ns;
    uint64_t zero_tick; /* at time 0 */
    double sample_rate; /* in hertz: the file's, else the user's, else 0 */
    progress meter;
} capture;

/* Returns its index, or NO_CHANNEL if there are too many. An empty name becomes "D<number>". */
int capture_add_channel(capture *signals, const char *name, int number);

/* Whether `wanted` is the whole of a dotted path, or its last parts. */
bool path_ends_with(const char *path, const char *wanted, size_t length);

/* For formats that store each channel by itself. The channel's changes go to bit 0 of the returned
 * log, and capture_join_parts makes the capture's log of them all. NULL past the limits. */
signal_log *capture_add_part(capture *signals, const char *name, int number, epd_error *error);
void capture_join_parts(capture *signals);

void capture_free(capture *signals);

/* For formats that count in samples. `stated` is 0 if the file gives no rate. */
bool capture_count_samples(capture *signals, double stated, epd_error *error);

/* For a file whose times start `lead` before zero. */
void capture_note_shift(capture *signals, epd_time lead);

static inline epd_time capture_time(const capture *signals, uint64_t tick) {
    double ns = (double)(tick - signals->zero_tick) * signals->tick_ns + 0.5;
    return ns < (double)EPD_TIME_LIMIT ? (epd_time)(int64_t)ns : EPD_TIME_LIMIT;
}

/* The ticks by which an interval may differ from the true one; 0 if nothing bounds that. */
uint64_t capture_resolution(const capture *signals);

#endif
