/* Works out what kind of picture a refresh draws, and how its tones become the two RAM planes. */
#ifndef OUTPUTS_DRIVER_TONES_H
#define OUTPUTS_DRIVER_TONES_H

#include "outputs/driver/plan.h"

/* What the displays of one kind of refresh did. Index 2 * (bit of 0x26) + (bit of 0x24) is a pair
 * of RAM bits. */
typedef struct {
    epd_waveform waveform;
    double celsius;
    uint64_t row_uses[EPD_PIXEL_ROWS]; /* by pixels whose RAM had been written */
    bool planes_are_one_picture;       /* 0x26 was written with a picture that 0x24 does not tell */
    uint64_t changes,
        changes_from_glass; /* pixels whose bits differ; those where 0x26 was the glass */
    int row_of_bits[4];
} refresh_evidence;

typedef struct {
    uint8_t tone[EPD_PIXEL_ROWS], before[EPD_PIXEL_ROWS]; /* what each LUT row stands for */
    bool order_is_guess; /* the waveform gives no four grays to sort the tones by */
} row_meanings;

/* Fills the refresh's kind, bits and planes. */
row_meanings choose_tones(const driver_plan *plan, const refresh_evidence *seen,
                          refresh_plan *refresh);

/* The planes that put each tone in its row. Fails if no RAM bits reach one of the rows. */
bool planes_for_rows(const uint8_t *rows, int tones, const int row_of_bits[4],
                     plane_rule planes[2]);

#endif
