/* Puts the edges of the slow lines among the words, in order of time. */
#ifndef CAPTURE_BUS_WEAVE_H
#define CAPTURE_BUS_WEAVE_H

#include "capture/bus/slow_line.h"

/* Each step of `words` has a time. `lines` is by role, or NULL for a plain copy. */
bool weave(const trace *words, const slow_line *lines, trace *traffic, epd_error *error);

#endif
