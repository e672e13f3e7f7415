/* LUTs that a trace uses, and LUTs in a panel's OTP. */
#ifndef LUT_FROM_DEVICE_H
#define LUT_FROM_DEVICE_H

#include "lut/lut.h"
#include "traffic/trace/trace.h"

/* Plays the trace, and adds each different LUT that it displays with, or writes and never uses. */
bool luts_from_trace(const trace *traffic, epd_device *device, lut_list *list, epd_error *error);

/* Adds each programmed set. The preferred one is what a LUT load picks in this display mode at the
 * device's temperature; if none matches it fails, with the list still filled. */
bool luts_from_otp(const epd_device *device, int mode, lut_list *list, epd_error *error);

#endif
