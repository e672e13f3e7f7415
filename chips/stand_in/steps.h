/* A waveform as a few simple steps, and how they are put into a LUT layout. */
#ifndef EPD_STAND_IN_STEPS_H
#define EPD_STAND_IN_STEPS_H

#include "epdemu.h"

enum { EPD_MAX_STEPS = 5 };

typedef struct {
    epd_level rows[EPD_PIXEL_ROWS];
} epd_levels;

/* Two phases, repeated. */
typedef struct {
    epd_levels levels[2];
    int frames[2];
    int runs;
} epd_step;

typedef struct {
    epd_step steps[EPD_MAX_STEPS];
    int count;
    epd_time frame_time;
    double vsh2;
} epd_steps;

/* Leaves out a step that has no frames. */
void epd_steps_add(epd_steps *steps, epd_step step);

/* Fills all of `waveform` but its voltages. */
void epd_steps_pack(const epd_steps *steps, epd_lut_layout layout, epd_waveform *waveform);

#endif
