#include "ram/bank_order.h"

static bool option_is_on(const epd_device *device, int mode) {
    const epd_chip *chip = &device->panel.chip;
    uint8_t option = epd_shared_register(device, EPD_OP_DISPLAY_OPTION)[chip->ping_pong_byte];
    return chip->swaps_every_display ||
           (option & (mode == 2 ? EPD_PING_PONG_BIT : chip->mode1_ping_pong_mask));
}

bool epd_ping_pong(const epd_device *device, int mode) {
    return option_is_on(device, mode) ||
           (mode == 2 && device->panel.otp_lut_swaps && device->lut_source == EPD_LUT_FROM_OTP);
}

/* Panel files with "otp_lut_swaps" keep their order through all of mode 2. */
static void go_home_without_ping_pong(epd_device *device, int mode) {
    if (!option_is_on(device, mode) && !(mode == 2 && device->panel.otp_lut_swaps))
        device->banks_swapped = false;
}

void epd_banks_before_display(epd_device *device, int mode) {
    go_home_without_ping_pong(device, mode);
}

void epd_banks_after_display(epd_device *device, int mode) {
    if (epd_ping_pong(device, mode))
        device->banks_swapped = !device->banks_swapped;
}

/* A guess: a load that also reads the temperature does not toggle. GxEPD2's GDEY0266T90 class
 * sends F8 between writing a window and showing it, and no observation says otherwise. */
void epd_banks_after_load_alone(epd_device *device, const epd_update *update) {
    go_home_without_ping_pong(device, update->mode);
    if (update->mode == 2 && option_is_on(device, 2) &&
        !(update->sequence & EPD_SEQUENCE_LOAD_TEMPERATURE))
        device->banks_swapped = !device->banks_swapped;
}
