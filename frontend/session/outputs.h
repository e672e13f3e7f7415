/* The files that a session writes at its end. */
#ifndef SESSION_OUTPUTS_H
#define SESSION_OUTPUTS_H

#include "session/session.h"

/* Finds out before the run, which for live firmware may be long and hard to repeat, whether an
 * output cannot be written, or would replace an input or another output. */
bool session_check_outputs(const session_options *options, epd_error *error);

bool session_write_outputs(const session_options *options, const run_result *result,
                           const deghoster *ghosts, epd_error *error);

#endif
