/* Bus traffic in memory: what every reader makes, and what every command plays. */
#ifndef TRAFFIC_TRACE_TRACE_H
#define TRAFFIC_TRACE_TRACE_H

#include "epdemu.h"

#define TRACE_FOLLOWS EPD_NEVER
#define TRACE_DEFAULT_WORD_TIME (2 * EPD_US) /* 4 MHz */

#define TRACE_MAX_TIME (EPD_SECOND * 3600 * 24 * 365 * 100)
enum { TRACE_MAX_STEPS = 1 << 22, TRACE_MAX_BYTES = 1 << 28, TRACE_MAX_READ_BYTES = 1 << 24 };
enum { TRACE_MIN_CELSIUS = -128, TRACE_MAX_CELSIUS = 127, TRACE_MAX_VOLTS = 10 };

typedef enum {
    STEP_COMMAND,     /* one byte */
    STEP_DATA,        /* `count` bytes */
    STEP_READ,        /* `count` bytes clocked in; `has_bytes` if we know what they should be */
    STEP_PIN,         /* `pin` (RES# or VCI) goes to `level` */
    STEP_DELAY,       /* for `span`; with a time and no span, it only moves the clock there */
    STEP_WAIT,        /* until BUSY is low */
    STEP_BUSY_SEEN,   /* the real chip's BUSY went to `level` */
    STEP_TEMPERATURE, /* `value` degrees Celsius */
    STEP_SUPPLY,      /* `value` volts on VCI */
    STEP_VPP          /* the programming voltage goes to `level` */
} step_kind;

/* A step starts at `time`, or when the one before it ends if that is later or `time` is
 * TRACE_FOLLOWS. Word i of it takes effect at start + (i + 1) * span. */
typedef struct {
    step_kind kind;
    uint32_t line; /* in the input, or 0 for a capture */
    epd_time time, span;
    size_t offset, count; /* in the trace's bytes */
    bool has_bytes, level;
    epd_pin pin;
    double value;
} trace_step;

typedef struct {
    char *name;         /* of the input */
    const char *format; /* "sigrok session", "trace text", ... */
    char *panel, *chip; /* named by the input, or NULL */
    trace_step *steps;
    size_t step_count, step_capacity;
    uint8_t *bytes;
    size_t byte_count, byte_capacity;
    char **notes; /* what the reader chose, inferred or had to put up with */
    size_t note_count, note_capacity;

    int word_bits;      /* 8, or 9 for 3-wire */
    bool captured;      /* times come from real hardware, whose OTP waveforms are not ours */
    bool untimed;       /* the input has no times or waits, so the host is taken to have waited */
    bool dc_unknown;    /* D/C# was not recorded and could not be inferred: all words are data */
    bool reset_unknown; /* RES# was not recorded, so traffic after deep sleep implies a reset */
    bool starts_late;   /* it begins after the init, so the chip's earlier state is unknown */
    bool ends_early;    /* the recording stops in the middle of a transfer, a word or a row */
    bool lost_words; /* traffic is known to be missing: a log dropped lines, a capture has gaps */
    epd_time recorded_until;                  /* a capture's last sample, or 0 */
    epd_bus_timing write_timing, read_timing; /* the shortest that the input proves */

    uint32_t panel_line, chip_line; /* where they were named */
    epd_time least_end;             /* when the last step ends if no wait takes any time */
    size_t read_count;              /* of bytes */
} trace;

void trace_init(trace *traffic, const char *name);
void trace_free(trace *traffic);

/* Appends a step; `bytes` holds its `count` bytes, or is NULL. Data that continues the step before
 * it, on the same line at the same pace, joins that step. Fails past the limits on size and time.
 */
bool trace_add(trace *traffic, trace_step step, const uint8_t *bytes, epd_error *error);

void trace_note(trace *traffic, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The step's bytes, or NULL if it has none. */
const uint8_t *trace_bytes(const trace *traffic, const trace_step *step);

/* True for commands, data and reads. */
bool step_has_words(const trace_step *step);

/* When the step starts if the one before it ends at `time`. */
epd_time step_start_after(const trace_step *step, epd_time time);

/* How long it takes; 0 for a wait. */
epd_time step_length(const trace_step *step);

#endif
