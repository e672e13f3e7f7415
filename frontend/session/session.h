/* One emulated panel with the options that replay, view and every firmware adapter share: it sets
 * the device up, keeps a log of it, and writes the outputs. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include <stdio.h>

#include "outputs/image/image.h"
#include "support/arguments.h"
#include "traffic/playback/run_log.h"

/* --panel, --chip, --temperature, --supply, --otp, --state */
extern const option device_options[];

/* --image and its style, --report, --expect, --allow, --strict, --save-otp, --quiet */
extern const option outcome_options[];

/* The panel named by the options, else by the trace, else worked out from the traffic, with the
 * evidence added to the trace's notes. `traffic` may be NULL. */
bool session_choose_panel_from(const arguments *args, trace *traffic, epd_panel *panel,
                               epd_error *error);

/* A device for that panel, with the options' environment, OTP and state. */
epd_device *session_create_device_from(const arguments *args, const epd_panel *panel,
                                       epd_error *error);

/* --paper, --border, --zoom and --rotate. */
bool session_read_style(const arguments *args, const epd_panel *panel, image_style *style,
                        epd_error *error);

typedef struct session session;

/* `args` and `traffic` must outlive it. The trace may still be growing, or NULL. */
session *session_open_from(const arguments *args, trace *traffic, epd_error *error);
epd_device *session_device(session *run);
const image_style *session_style(const session *run);

/* Plays the whole of the session's trace. */
void session_play(session *run);

/* The summary goes to standard error unless this is called, since firmware owns standard output. */
void session_summarise_to(session *run, FILE *stream);

/* Passes each of the device's events to one more listener. */
void session_listen(session *run, epd_listener *listener, void *context);

/* Finishes the device, prints the diagnostics and the summary, writes the outputs, releases the
 * session and returns the exit status. */
int session_close(session *run);

/* Releases it and writes nothing. */
void session_abandon(session *run);

#endif
