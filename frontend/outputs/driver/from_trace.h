/* Plans a driver that does what a trace did. */
#ifndef OUTPUTS_DRIVER_FROM_TRACE_H
#define OUTPUTS_DRIVER_FROM_TRACE_H

#include "outputs/driver/plan.h"
#include "traffic/trace/trace.h"

enum { EXAMPLE_MAX_DISPLAYS = 64 }; /* the example has the first of them, and the last */

/* `start` is the device before the trace. `*wrong_pixels` counts those of the glass where the
 * planned example, tried in the emulator, does not end as the trace does. NULL on a failure. */
driver_plan *plan_from_trace(const trace *traffic, const epd_device *start, uint32_t *wrong_pixels,
                             epd_error *error);

#endif
