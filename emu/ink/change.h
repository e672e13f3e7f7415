/* What has happened to the ink since the glass was settled, ready to apply to each pixel. */
#ifndef EPD_INK_CHANGE_H
#define EPD_INK_CHANGE_H

#include "device.h"

/* From a stored shade to a value of epd_bend, and back; or to a position, if it is not curved. */
typedef struct {
    bool is_curved;
    float low, step, per_step;
} epd_stored_curve;

/* An affine map of epd_bend's argument, or of the position. */
typedef struct {
    float keep, add;
} epd_move;

typedef struct {
    epd_move darkness, accent;
    float residue_limit, residue_keep;
    float fade;           /* the share of the way to the limit that the residue goes, at least */
    float source_seconds; /* for which the row's source was driven, as seconds at 15 V */

    /* The same for every row. */
    epd_stored_curve darkness_curve, accent_curve;
    float fill_per_step; /* what each step of a stored darkness adds to that share */
    bool has_accent;
} epd_change;

/* By LUT row, and EPD_UNDRIVEN. */
typedef struct {
    epd_change rows[EPD_UNDRIVEN + 1];
    bool made;
    int column_counts[EPD_UNDRIVEN + 1]; /* of the column that they were made for */
} epd_changes;

bool epd_change_is_pending(const epd_device *device);

/* True if a pixel's change depends on the rest of its column: with XON, or with unscanned rows. */
bool epd_change_is_by_column(const epd_device *device);

void epd_changes_for_glass(const epd_device *device, epd_changes *changes);

/* `changes` starts zeroed, and is kept from one column to the next to save work. */
void epd_changes_for_column(const epd_device *device, int x, epd_changes *changes);

epd_change epd_change_for_border(const epd_device *device);

#endif
