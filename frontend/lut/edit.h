/* Changes to one field of a LUT. Every other bit of it stays as it is. */
#ifndef LUT_EDIT_H
#define LUT_EDIT_H

#include "lut/lut.h"

/* Where rows share their timing, these two change all rows. Each keeps within what the layout
 * holds, and returns the value that it set. A phase of an empty group starts to run, once, at the
 * frame rate of the group before. */
int lut_set_frames(lut *table, int row, int group, int phase, int frames);
int lut_set_runs(lut *table, int row, int group, int runs);

/* False if the chip cannot give that row that level. */
bool lut_set_level(lut *table, int row, int group, int phase, epd_level level);

#endif
