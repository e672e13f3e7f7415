/* Folds any stretch of a waveform into one map from a pixel's ink before to its ink after. */
#ifndef EPD_INK_FOLD_H
#define EPD_INK_FOLD_H

#include "ink/response.h"

enum { EPD_FEED_FIXED = -1, EPD_FEED_NOTHING = -2 };

/* What reaches a pixel. */
typedef struct {
    int row;         /* a LUT row, or an EPD_FEED_ value */
    epd_level level; /* for EPD_FEED_FIXED */
    /* The share of its column in each LUT row, or NULL. With all gates on, the pixel is joined to
     * its source for the whole frame, and so sees the mean of the column. */
    const double *column;
    bool vss_is_vcom, vsh2_is_vcom; /* that level of the row joins the border to VCOM */
} epd_feed;

/* Repeats are folded by powers, so a fold takes a few steps for each group. Rows whose repeats do
 * not line up take a step for each phase. Frames that the ink has forgotten are left out, and so
 * are those before the last `budget` steps. */
epd_ink_map epd_fold(const epd_response *response, const epd_waveform *waveform, epd_feed feed,
                     uint64_t from, uint64_t to, long budget);

/* Volts across the ink in one frame. A floating VCOM is taken to stay at its DC level. */
double epd_feed_volts(const epd_waveform *waveform, epd_feed feed, uint64_t frame);

enum { EPD_FOLD_BUDGET = 100000 };

#endif
