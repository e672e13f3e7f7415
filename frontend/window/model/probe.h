/* Measurements of one display: which pixels each LUT row drives, and how their ink moves. Each is
 * kept until what it was asked changes, as the window asks again for every frame. */
#ifndef WINDOW_MODEL_PROBE_H
#define WINDOW_MODEL_PROBE_H

#include "window/model/history.h"

enum { PROBE_SAMPLES = 768 };

typedef struct {
    uint32_t pixels;
    epd_shade start;              /* their mean ink before the display */
    epd_shade ink[PROBE_SAMPLES]; /* that ink, driven through the stretch asked for */
} row_reading;

/* A pixel and its place in each RAM plane, at one moment. */
typedef struct {
    epd_time time;
    epd_pixel pixel;
    uint8_t bytes[2];
    bool written[2], banks_swapped;
} pixel_state;

pixel_state pixel_state_of(const snapshot *moment, epd_time time, int x, int y);

typedef struct {
    pixel_state start;            /* as the display read it */
    epd_shade ink[PROBE_SAMPLES]; /* from the display's start to its end */
} pixel_reading;

typedef struct {
    snapshot moment;
    double celsius;

    const row_reading *rows; /* EPD_PIXEL_ROWS of them, or NULL if not measured */
    row_reading row_store[EPD_PIXEL_ROWS];
    time_span rows_display, rows_stretch;

    const pixel_reading *pixel;
    pixel_reading pixel_store;
    time_span pixel_display;
    int x, y;
} probe;

/* A probe starts zeroed, and serves one history until it is cleared. */
void probe_clear(probe *meter);

/* `stretch` is time into the waveform. */
const row_reading *probe_rows(probe *meter, history *past, const display_stage *display,
                              time_span stretch);
const pixel_reading *probe_pixel(probe *meter, history *past, const display_stage *display, int x,
                                 int y);

#endif
