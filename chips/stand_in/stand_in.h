/* Vendors' OTP waveforms are not public, so panels get these of our own. */
#ifndef EPD_STAND_IN_STAND_IN_H
#define EPD_STAND_IN_STAND_IN_H

#include "epdemu.h"

/* BUSY at room temperature. 0 is what is typical for the ink. */
typedef struct {
    double full_ms, fast_ms, partial_ms;
} epd_stand_in_times;

/* Fills the blank OTP of a panel that has its chip, size, ink and VCOM. */
void epd_stand_in_program(epd_panel *panel, epd_stand_in_times times);

#endif
