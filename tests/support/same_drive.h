/* Compares two waveforms by walking every phase, without the engine's shortcuts. */
#ifndef SUPPORT_SAME_DRIVE_H
#define SUPPORT_SAME_DRIVE_H

#include "epdemu.h"

/* True if each row goes through the same levels in the same order, with the same XON, and every
 * time and voltage of `b` is within the fraction `tolerance` of that of `a`. */
bool same_drive(const epd_waveform *a, const epd_waveform *b, double tolerance);

#endif
