/* Sends a device what the generated code will, to find out where pixels go and to check the
 * example before anyone compiles it. */
#ifndef OUTPUTS_DRIVER_REHEARSAL_H
#define OUTPUTS_DRIVER_REHEARSAL_H

#include "outputs/driver/plan.h"

/* Fills the refresh's areas from its setup. `row_of_bits[2 * (bit of 0x26) + (bit of 0x24)]` gets
 * the LUT row that those bits choose, after any inversion, bypass or exchange of the planes. */
bool rehearse_refresh(const driver_plan *plan, refresh_plan *refresh, int row_of_bits[4],
                      epd_error *error);

/* Makes the example's calls on `device`. */
void rehearse_example(const driver_plan *plan, epd_device *device);

#endif
