/* From options to a panel and a device. */
#ifndef SESSION_SETUP_H
#define SESSION_SETUP_H

#include "traffic/trace/trace.h"

/* All zero takes the panel from the trace, and its surroundings from the trace or the defaults. */
typedef struct {
    const char *panel, *chip; /* built-in names, or paths */
    bool has_celsius, has_volts;
    double celsius, volts;
    bool no_external_sensor;
    const char *otp;   /* "blank", or a path */
    const char *state; /* a path, which need not exist */
} device_setup;

/* The panel named by `setup`, else by the trace, else worked out from the traffic, with the
 * evidence added to the trace's notes. `traffic` may be NULL. */
bool session_choose_panel(const device_setup *setup, trace *traffic, epd_panel *panel,
                          epd_error *error);

/* Replaces the temperatures and supplies that the trace gives by those of `setup`, if it has any.
 * session_choose_panel does this too. */
void session_override_trace(const device_setup *setup, trace *traffic);

/* A device for that panel, with the setup's environment, OTP and state. */
epd_device *session_create_device(const device_setup *setup, const epd_panel *panel,
                                  epd_error *error);

#endif
