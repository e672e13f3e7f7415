/* A waveform row in pieces no finer than a screen can show, however often its groups repeat. */
#ifndef LUT_WAVE_OUTLINE_H
#define LUT_WAVE_OUTLINE_H

#include "epdemu.h"

/* One phase, or all the repeats of a pair of phases or of a group. */
typedef struct {
    uint64_t first_frame, end_frame;
    int group;
    unsigned phases; /* a bit for each that is in it; none past the row's end */
    unsigned levels; /* a bit for each epd_level */
} wave_piece;

/* The piece that holds `frame`. Repeats shorter than `grain` frames are merged. */
wave_piece wave_piece_at(const epd_waveform *waveform, int row, uint64_t frame, double grain);

/* True if two rows have the same phases and repeats, whatever their levels. */
bool wave_rows_in_step(const epd_waveform *waveform, int first, int second);

/* The frames of one run of a group. */
uint64_t wave_group_period(const epd_group *group);

#endif
