#include "otp/programming.h"

#include "commands/registers.h"
#include "otp/map.h"
#include "ram/ram.h"
#include "sequencer/analog.h"

enum { INTERNAL_VOLTAGE = 0x03 };

bool epd_otp_internal_mode(const epd_device *device) {
    return (epd_shared_register(device, EPD_OP_PROGRAM_MODE)[0] & 3) == INTERNAL_VOLTAGE;
}

bool epd_otp_has_voltage(const epd_device *device) {
    return device->environment.vpp || (epd_otp_internal_mode(device) && epd_hv_ready(device));
}

static void burn(uint8_t *cells, size_t size, const epd_device *device, epd_op from) {
    for (size_t index = 0; index < size; index++)
        cells[index] |= epd_shared_register(device, from)[index];
}

/* The RAM is walked from the address counter, through the window, as a read would. Where the OTP
 * is larger than a bank, we guess that the rest is in the red one. */
static void exchange_waveforms(epd_device *device, bool burning) {
    const epd_controller *controller = &device->controllers[0];
    const epd_window *window = &controller->window;
    size_t size = epd_otp_size(&device->panel.chip), address = 0;
    for (int plane = EPD_PLANE_BW; plane <= EPD_PLANE_RED; plane++) {
        const epd_bank *bank = &controller->banks[plane ^ device->banks_swapped];
        epd_counter counter = bank->counter;
        for (size_t left = epd_bank_size(device); left > 0 && address < size; left--) {
            uint8_t *cell = &device->otp.waveforms[address++];
            if (burning)
                *cell |= epd_ram_fetch(device, window, bank, &counter);
            else
                epd_ram_store(device, window, bank, &counter, *cell);
        }
    }
}

void epd_otp_program(epd_device *device, epd_op target) {
    epd_otp *otp = &device->otp;
    if (!epd_otp_has_voltage(device))
        return;
    bool spare = epd_shared_register(device, EPD_OP_DISPLAY_OPTION)[0] & EPD_SPARE_VCOM_BIT;
    switch (target) {
    case EPD_OP_PROGRAM_WAVEFORMS:
        exchange_waveforms(device, true);
        otp->stand_in = false;
        break;
    case EPD_OP_PROGRAM_VCOM:
        burn(&otp->vcom[spare], 1, device, EPD_OP_VCOM);
        break;
    case EPD_OP_PROGRAM_OPTIONS:
        burn(otp->display_option, sizeof otp->display_option, device, EPD_OP_DISPLAY_OPTION);
        burn(otp->user_id, sizeof otp->user_id, device, EPD_OP_USER_ID);
        for (size_t index = 0; index < sizeof otp->user_id_rest; index++)
            otp->user_id_rest[index] |= device->user_id_rest[index];
        break;
    case EPD_OP_PROGRAM_INITIAL_CODE:
        burn(otp->initial_code, sizeof otp->initial_code, device, EPD_OP_WRITE_INITIAL_CODE);
        break;
    case EPD_OP_PROGRAM_PASSWORD:
        burn(&otp->password, 1, device, EPD_OP_PROGRAM_PASSWORD);
        break;
    default:
        break;
    }
}

void epd_otp_copy_to_ram(epd_device *device) {
    exchange_waveforms(device, false);
}

/* Measured: the search takes the sets' modes from the register, which firmware can overwrite. */
int epd_otp_choose_set(const epd_device *device, int mode, double celsius) {
    return epd_otp_search_with(&device->panel.chip, &device->otp,
                               epd_shared_register(device, EPD_OP_DISPLAY_OPTION), mode, celsius);
}
