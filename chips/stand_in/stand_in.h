/* Vendors' OTP waveforms are not public, so panels get these of our own. */
#ifndef EPD_STAND_IN_STAND_IN_H
#define EPD_STAND_IN_STAND_IN_H

#include "epdemu.h"

/* Fills the blank OTP of a panel that has its chip, size, ink, VCOM and `stand_in`. */
void epd_stand_in_program(epd_panel *panel);

#endif
