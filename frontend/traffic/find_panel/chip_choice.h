/* Scores each built-in chip against the traffic. */
#ifndef TRAFFIC_FIND_PANEL_CHIP_CHOICE_H
#define TRAFFIC_FIND_PANEL_CHIP_CHOICE_H

#include "traffic/find_panel/frame.h"

/* Returns the likeliest, and adds the evidence to the trace's notes. */
const epd_chip *choose_chip(trace *traffic, const survey *facts, const frame *picture);

/* What a written LUT would be for on this chip and a typical ink. `voltages` is a 0x04, or NULL for
 * the reset ones. */
epd_purpose purpose_on(const epd_chip *chip, epd_ink_kind ink, const transaction *lut,
                       const transaction *voltages, int mode);

#endif
