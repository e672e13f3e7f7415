/* Chooses frame rates of the target chip that can keep a waveform's times. */
#ifndef LUT_PORT_RATES_H
#define LUT_PORT_RATES_H

#include "lut/port/stretches.h"

enum { MAX_RATE_CHOICES = 40 };

typedef struct {
    retiming timing;
    double error;           /* the largest change of a phase's length, as a fraction of it */
    epd_time before, after; /* that phase's lengths */
    double distance;        /* from the source's own frame rate */
} rate_choice;

/* Fills `choices`, best first, and returns how many there are. */
int rates_choose(const epd_waveform *source, const lut *target, rate_choice *choices);

/* The frame time and voltages that the target has nearest to those wanted. */
epd_waveform nearest_settings(const lut *target, epd_time frame_time, epd_voltages volts);

#endif
