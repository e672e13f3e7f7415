/* Finds a frame within a row's groups, states and phases by arithmetic, never by walking. */
#ifndef EPD_WAVEFORM_TIMING_H
#define EPD_WAVEFORM_TIMING_H

#include "epdemu.h"

/* A stretch over which a row repeats itself every `period` frames. */
typedef struct {
    uint64_t period, end;
} epd_repeat;

enum { EPD_REPEAT_GROUP, EPD_REPEAT_STATE, EPD_REPEAT_KINDS };

typedef struct {
    epd_waveform_position position;
    epd_repeat repeats[EPD_REPEAT_KINDS];
} epd_row_cursor;

epd_row_cursor epd_row_cursor_at(const epd_waveform *waveform, int row, uint64_t frame);

/* The length of a frame, given where the VCOM row is. */
epd_time epd_frame_time_at(const epd_waveform *waveform, const epd_waveform_position *vcom);

#endif
