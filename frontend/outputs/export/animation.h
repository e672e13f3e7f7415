/* The refreshes of a trace as a GIF. */
#ifndef OUTPUTS_EXPORT_ANIMATION_H
#define OUTPUTS_EXPORT_ANIMATION_H

#include "outputs/image/image.h"
#include "traffic/trace/trace.h"

/* `speed` is 1 for real time. It is raised if the refreshes would otherwise take over a minute. A
 * failed write is left in the stream's error flag. `name` is for messages. */
bool animation_put(FILE *stream, const char *name, const trace *traffic, const epd_device *start,
                   const image_style *style, double *speed, epd_error *error);

/* The same for the commands: into a file, with a note on standard error if the speed is raised. */
bool animation_write(const char *path, const trace *traffic, const epd_device *start,
                     const image_style *style, double speed, epd_error *error);

#endif
