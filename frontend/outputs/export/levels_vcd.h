/* The chip's outputs over time, as a value change dump (IEEE 1364). */
#ifndef OUTPUTS_EXPORT_LEVELS_VCD_H
#define OUTPUTS_EXPORT_LEVELS_VCD_H

#include "traffic/trace/trace.h"

/* Sets `end` to the last time in the dump. */
bool levels_write_vcd(const char *path, const trace *traffic, const epd_device *start,
                      epd_time *end, epd_error *error);

/* A GTKWave save file that shows the whole dump at `vcd_path`, with its voltages as curves. */
bool levels_write_gtkw(const char *path, const char *vcd_path, epd_time end, epd_error *error);

#endif
