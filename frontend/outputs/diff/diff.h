/* Says in words how two inputs differ, leading with what changes the glass. */
#ifndef OUTPUTS_DIFF_DIFF_H
#define OUTPUTS_DIFF_DIFF_H

#include <stdio.h>

#include "traffic/trace/trace.h"

/* Both are played on copies of `start`. */
bool diff_write(FILE *stream, const trace *a, const trace *b, const epd_device *start, bool *differ,
                epd_error *error);

#endif
