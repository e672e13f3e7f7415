/* A recording that starts late has missed the init, and perhaps a picture. Until a soft reset or a
 * display settles the matter, this sends the device what the rest of the traffic implies. */
#ifndef TRAFFIC_PLAYBACK_LATE_START_H
#define TRAFFIC_PLAYBACK_LATE_START_H

#include "traffic/trace/trace.h"

/* What was assumed, a bit each. */
enum {
    IMPLIED_RESET = 1,  /* RES# was not recorded, and must have been pulsed */
    IMPLIED_WINDOW = 2, /* the entry mode or the window */
    IMPLIED_STAGES = 4, /* the clock, the analog or the OTP's waveform, added to 0x22 */
    IMPLIED_GRAY_LUT = 8,
    IMPLIED_INVERSION = 16,   /* of the red plane, by 0x21 */
    IMPLIED_GLASS = 32,       /* the picture under the first partial update */
    IMPLIED_TWIN_PLANE = 64,  /* the missed part of 0x24 is that of 0x26 */
    IMPLIED_BLANK_PLANE = 128 /* the missed part of a plane is blank */
};

/* It starts as {0}, which assumes nothing. */
typedef struct {
    bool registers_unknown, picture_unknown;
    bool has_words;             /* some have been played */
    bool sent[2][EPD_OP_COUNT]; /* by chip, while the registers are unknown */
} late_start;

/* Call it before the first step. Returns whether the trace starts late. */
bool late_start_begin(late_start *late, const trace *traffic, const epd_device *device);

/* Call it before the first word of step `index` is played. Returns IMPLIED_ bits. */
unsigned late_start_prepare(late_start *late, const trace *traffic, size_t index,
                            epd_device *device);

#endif
