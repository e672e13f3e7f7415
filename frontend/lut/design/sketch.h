/* A waveform while it is being designed: each row's pulses, not yet cut into a layout's phases. */
#ifndef LUT_DESIGN_SKETCH_H
#define LUT_DESIGN_SKETCH_H

#include "lut/lut.h"

enum { MAX_PULSES = 4, MAX_SETTINGS = RATE_CODES };

typedef struct {
    epd_level level;
    int frames;
} pulse;

typedef struct {
    pulse pulses[MAX_PULSES];
} row_sketch;

/* An empty LUT with a frame rate and voltages that the chip really has, and the ink that it drives.
 */
typedef struct {
    lut blank;
    epd_time frame_time;
    epd_voltages volts;
    const epd_ink *ink;
    double celsius;
    bool clears_colour; /* the glass may start red or yellow */
} drive_setting;

/* Fills `settings` with each frame rate worth trying at about these voltages, slowest first, and
 * returns how many there are. */
int list_settings(const epd_panel *panel, double celsius, int mode, double volts, double weak_volts,
                  drive_setting settings[MAX_SETTINGS]);

/* How many frames the chip adds after a sketch, for the sources to come to rest. */
int closing_frames(const drive_setting *setting);

epd_shade shade_after_pulse(const drive_setting *setting, pulse drive, epd_shade start);
epd_shade shade_after_row(const drive_setting *setting, const row_sketch *row, epd_shade start);
int row_frames(const row_sketch *row);

/* The fewest frames that take any pixel to within `slack` of black, and of white; or
 * `most`. */
int frames_to_saturate(const drive_setting *setting, double slack, int most);

/* All rows are first shaken `shakes` times, black and then white, for `shake_frames` each way.
 * Shorter rows start late, so that all end together. */
typedef struct {
    int shakes, shake_frames;
    row_sketch rows[EPD_PIXEL_ROWS];
} pass_sketch;

/* False if the layout has too few phases for it. */
bool sketch_to_lut(const pass_sketch *sketch, const drive_setting *setting, lut *table);

#endif
