/* The refreshes of a trace as a GIF. */
#ifndef OUTPUTS_EXPORT_ANIMATION_H
#define OUTPUTS_EXPORT_ANIMATION_H

#include "outputs/image/image.h"
#include "traffic/trace/trace.h"

/* `speed` is 1 for real time. It is raised, with a note on standard error, if the refreshes would
 * otherwise take over a minute. */
bool animation_write(const char *path, const trace *traffic, const epd_device *start,
                     const image_style *style, double speed, epd_error *error);

#endif
