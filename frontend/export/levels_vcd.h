/* The chip's outputs over time, as a value change dump (IEEE 1364). */
#ifndef EXPORT_LEVELS_VCD_H
#define EXPORT_LEVELS_VCD_H

#include "trace/trace.h"

bool levels_write_vcd(const char *path, const trace *traffic, const epd_device *start,
                      epd_error *error);

/* A GTKWave save file that opens the dump at `vcd_path` with its voltages drawn as curves. */
bool levels_write_gtkw(const char *path, const char *vcd_path, epd_error *error);

#endif
