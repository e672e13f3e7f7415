#ifndef EPD_LOADER_CHIP_FILE_H
#define EPD_LOADER_CHIP_FILE_H

#include "epdemu.h"

/* As much of a built-in chip as a relative holds, which is quicker to read than the whole. */
bool epd_relative_at(size_t index, epd_relative *relative);

/* The values of "gate_wiring", which panel files have too. */
extern const char *const epd_gate_wiring_names[];

#endif
