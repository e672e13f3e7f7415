/* Collects the LUTs that a command line points at: arrays, a trace's, or a panel's OTP. */
#ifndef COMMANDS_LUT_GATHER_H
#define COMMANDS_LUT_GATHER_H

#include "lut/lut.h"
#include "support/arguments.h"
#include "traffic/trace/trace.h"

typedef struct {
    lut_list list;
    bool from_otp;
    bool has_panel;   /* false for arrays when the options name none */
    bool knows_glass; /* more than the chip is known, so the ink is too */
    epd_panel panel;
    double celsius;
} gathered;

/* The panel that the options or `traffic` give, with the OTP that they give it, and a device of it,
 * which the caller destroys. NULL on a failure. */
epd_device *gather_panel(const arguments *args, trace *traffic, gathered *found, epd_error *error);

/* `path` is NULL for the OTP. The caller frees `found->list.items`, after a failure too. */
bool gather_luts(const arguments *args, const char *path, gathered *found, epd_error *error);

#endif
