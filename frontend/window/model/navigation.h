/* Places in a history: displays and their frames, and the stops that stepping visits. */
#ifndef WINDOW_MODEL_NAVIGATION_H
#define WINDOW_MODEL_NAVIGATION_H

#include "window/model/history.h"

/* The display to examine at `time`: that of the running update, else the last one, else the
 * first to come. NO_INDEX if the trace has none. */
size_t display_in_focus(const history *past, epd_time time);

const epd_waveform *display_waveform(const history *past, const display_stage *display);

/* Between the trace's time and the time into the waveform. They run at different rates when an
 * update was fitted to a capture's BUSY. Both results are clamped to the display. */
epd_time display_offset_at(const history *past, const display_stage *display, epd_time time);
epd_time display_time_at(const display_stage *display, epd_time offset);

typedef enum { BY_FRAME, BY_PHASE, BY_COMMAND, BY_UPDATE } step_unit;

/* The next stop after `time`, or the last before it. Past the stops lie the trace's two ends. */
epd_time next_stop(const history *past, epd_time time, step_unit unit);
epd_time previous_stop(const history *past, epd_time time, step_unit unit);

/* The stretch around `time` in which no stage runs and nothing is sent; empty if there is none. */
time_span idle_around(const history *past, epd_time time);

/* The moment of `edited` that stands for `time` in `original`: the same place in or after the same
 * display, although a changed LUT has moved it. */
epd_time matching_time(const history *original, epd_time time, const history *edited);

/* The same with the last displays paired, for previews of which one begins with an extra. */
epd_time matching_time_from_end(const history *original, epd_time time, const history *other);

#endif
