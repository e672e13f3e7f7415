/* Scores each built-in chip against the traffic. */
#ifndef TRAFFIC_FIND_PANEL_CHIP_CHOICE_H
#define TRAFFIC_FIND_PANEL_CHIP_CHOICE_H

#include "traffic/find_panel/frame.h"

/* Returns the likeliest, and adds the evidence to the trace's notes. */
const epd_chip *choose_chip(trace *traffic, const survey *facts, const frame *picture);

#define ROOM_CELSIUS 25.0

/* What this chip makes of a written LUT, with its reset voltages and frame time. */
epd_waveform waveform_on(const epd_chip *chip, const transaction *lut, int mode);

#endif
