/* Replay as a call: read a trace, a capture or a log from memory, find its panel, play it, and get
 * the picture and the findings.
 *
 *     epd_error error;
 *     epd_trace *input = epd_trace_read(bytes, size, NULL, &error);
 *     epd_run *run = input ? epd_trace_play(input, NULL, &error) : NULL;
 *     if (!run)
 *         puts(error.message);
 *     epd_finding finding;
 *     for (size_t i = 0; run && epd_run_finding(run, i, &finding); i++)
 *         printf("%s: %s\n", finding.rule->name, finding.message);
 *     epd_run_free(run);
 *     epd_trace_free(input);
 *
 * Nothing here exits or prints, and no file is opened unless a panel or chip is named by its path.
 * If memory runs out, the call fails and what it had allocated is lost. Each trace, with its runs,
 * may be used from its own thread. Structs may gain members at their end. */
#ifndef EPDEMU_REPLAY_H
#define EPDEMU_REPLAY_H

#include <stdio.h>

#include "epdemu.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* ---- Reading ---- */

/* A member that is zero is worked out from the input. Each is the option of `epdemu replay` of the
 * same name. */
typedef struct {
    const char *name; /* for messages */
    const char *format;
    const char *clock, *data, *cs, *dc, *reset, *busy, *miso, *power; /* channels, or "none" */
    int wires;                                                        /* 3 or 4 */
    bool has_spi_mode, has_cs_active;
    int spi_mode;   /* 0 to 3 */
    bool cs_active; /* the level that selects the chip */
    double sample_rate;
    const char *log_tag;

    /* Told how far a stage of the reading has come, from 0 to 1. The last call has no stage. */
    void (*progress)(void *context, const char *stage, double share);
    void *progress_context;
} epd_read_options;

typedef struct epd_trace epd_trace;

/* `options` may be NULL. The bytes are not needed afterwards. */
epd_trace *epd_trace_read(const void *bytes, size_t size, const epd_read_options *options,
                          epd_error *error);
void epd_trace_free(epd_trace *input); /* after its runs; it may be NULL */

const char *epd_trace_format(const epd_trace *input); /* "sigrok session" */

/* What was chosen, inferred or guessed so far, a sentence each; NULL past the last. */
const char *epd_trace_note(const epd_trace *input, size_t index);

/* The panel that the input names, or else the one that its traffic suggests, with the evidence in
 * the notes. `chip` names the controller, or is NULL. */
bool epd_trace_find_panel(epd_trace *input, const char *chip, epd_panel *panel, epd_error *error);

/* ---- Playing ---- */

typedef struct {
    const epd_panel *panel; /* NULL for that of epd_trace_find_panel */
    bool has_celsius, has_volts;
    double celsius, volts;    /* in place of the input's, or the defaults */
    bool strict;              /* warnings fail the run too */
    const char *const *allow; /* rules that never fail it, ending in NULL; or NULL */
    epd_listener *listener;   /* hears each event as it happens, or NULL */
    void *listener_context;
} epd_play_options;

typedef struct epd_run epd_run;

/* Plays the whole trace, and lets the last update finish. `options` may be NULL. A trace may be
 * played any number of times. */
epd_run *epd_trace_play(epd_trace *input, const epd_play_options *options, epd_error *error);
void epd_run_free(epd_run *run); /* it may be NULL */

/* For the picture (epd_glass_rgb), the panel, the RAM and all else that epdemu.h can look at. */
const epd_device *epd_run_device(const epd_run *run);

/* Whether `epdemu replay` would exit with 0. */
bool epd_run_passed(const epd_run *run);

/* A diagnostic, with those like it folded in. Its strings last as long as the run. */
typedef struct {
    const epd_rule *rule;
    epd_severity severity;
    bool fails; /* it fails the run */
    epd_time time;
    uint32_t line; /* of the input, or 0 */
    const char *message, *advice;
    uint64_t count;
    uint32_t pixels;
    epd_box box;
} epd_finding;

/* These return false past the last. Errors come first, and there is an update for each 0x20. */
bool epd_run_finding(const epd_run *run, size_t index, epd_finding *finding);
bool epd_run_update(const epd_run *run, size_t index, epd_update *update);

/* What --image and --report write. */
bool epd_run_write_png(const epd_run *run, FILE *stream, epd_error *error);
bool epd_run_write_report(const epd_run *run, FILE *stream, epd_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
