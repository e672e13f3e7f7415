/* A session as the commands run it: its options from the command line, and its end on the terminal.
 */
#ifndef SESSION_COMMAND_LINE_H
#define SESSION_COMMAND_LINE_H

#include "session/session.h"
#include "support/arguments.h"

extern const option device_options[];  /* those of a device_setup */
extern const option outcome_options[]; /* the rest of session_options, and --quiet */

/* The results borrow the strings of `args`. The files that the options read are protected from
 * being written over. */
bool device_setup_read(const arguments *args, device_setup *setup, epd_error *error);
bool session_options_read(const arguments *args, session_options *options, epd_error *error);

/* These read the options, and call the function of the same name. */
bool session_choose_panel_from(const arguments *args, trace *traffic, epd_panel *panel,
                               epd_error *error);
epd_device *session_create_device_from(const arguments *args, const epd_panel *panel,
                                       epd_error *error);
session *session_open_from(const arguments *args, trace *traffic, epd_error *error);

/* Finishes and releases the session, prints the diagnostics to standard error and the summary to
 * `summary`, and returns the exit status. */
int session_conclude(session *run, const arguments *args, FILE *summary);

#endif
