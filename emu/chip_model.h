/* What the core knows of chips apart from any device. This is the one private header that the
 * loader and the stand-in waveforms in chips/ may include. */
#ifndef EPD_CHIP_MODEL_H
#define EPD_CHIP_MODEL_H

#include "commands/chip_table.h"
#include "error.h"
#include "otp/map.h"
#include "waveform/layout.h"
#include "waveform/voltages.h"

#endif
