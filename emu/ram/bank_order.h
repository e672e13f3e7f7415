/* Which RAM bank is which plane. One rule fits every published observation: each activation that
 * loads a LUT or displays toggles the order if it is in mode 2 with ping-pong on. Any other uses
 * the home order, and leaves it so. */
#ifndef EPD_RAM_BANK_ORDER_H
#define EPD_RAM_BANK_ORDER_H

#include "device.h"

/* Whether the banks swap after a display in this mode. */
bool epd_ping_pong(const epd_device *device, int mode);

void epd_banks_before_display(epd_device *device, int mode);
void epd_banks_after_display(epd_device *device, int mode); /* one that ran to its end */
void epd_banks_after_load_alone(epd_device *device, const epd_update *update);

#endif
