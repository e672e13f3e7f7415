/* The options for animations and signal dumps of a replay. */
#ifndef OUTPUTS_EXPORT_EXPORT_H
#define OUTPUTS_EXPORT_EXPORT_H

#include "outputs/image/image.h"
#include "support/arguments.h"
#include "traffic/trace/trace.h"

extern const option export_options[];

/* Writes what the options ask for, if anything, by playing `traffic` on copies of `start`. */
bool export_all(const arguments *args, const trace *traffic, const epd_device *start,
                const image_style *style, epd_error *error);

#endif
