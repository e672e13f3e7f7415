/* One run of one emulated panel, for replay, the window and every firmware host: it sets the
 * device up, keeps a log of it, judges it, and writes the outputs. It prints nothing. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "outputs/report/bounds.h"
#include "outputs/report/expect.h"
#include "outputs/report/run_result.h"
#include "session/setup.h"

enum { ROTATE_AS_PANEL = -1 };

/* All zero is a plain run that writes nothing. Strings must outlive the session. */
typedef struct {
    device_setup device;
    const epd_panel *panel; /* if it has been chosen already */
    image_style style;      /* its rotation may be ROTATE_AS_PANEL */
    bool no_ghosts;         /* in `image` and `update_images` */
    verdict_policy policy;
    expect_options expect;
    bound bounds[BOUND_COUNT];
    const char *image, *report, *junit, *saved_otp; /* files to write */
    const char *update_images, *ram_images;         /* folders */
} session_options;

/* Settles the rotation for `panel`. Fails if the picture would be too large. */
bool session_fit_style(image_style *style, const epd_panel *panel, epd_error *error);

typedef struct session session;

/* `traffic` must outlive it. It may still be growing, or NULL. */
session *session_open(const session_options *options, trace *traffic, epd_error *error);
epd_device *session_device(session *run);
const image_style *session_style(const session *run);
const verdict_policy *session_policy(const session *run);

/* Passes each of the device's events to one more listener. */
void session_listen(session *run, epd_listener *listener, void *context);

/* Plays the whole of the session's trace. */
void session_play(session *run);

/* Fails the run for a cause that the panel cannot see, such as a crash, which the caller has told
 * the user about. */
void session_fail(session *run, const char *cause);

/* Finishes the device, judges the run and writes the outputs. It fails only if one cannot be
 * written; `result` is filled even so, and lasts as long as the session. */
bool session_finish(session *run, run_result *result, epd_error *error);

/* Releases it, and writes nothing more. */
void session_abandon(session *run);

#endif
