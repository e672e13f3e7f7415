#include "sequencer/analog.h"

#include "commands/chip_table.h"
#include "commands/registers.h"
#include "waveform/voltages.h"

enum { STATUS_HV_NOT_READY = 0x20, STATUS_VCI_LOW = 0x10 };
enum { SOFT_START_PHASES = 3 };
#define TIME_STEP (10 * EPD_MS)

bool epd_hv_ready(const epd_device *device) {
    return device->analog_on && device->environment.vci >= device->panel.chip.vci.min;
}

/* Only the four-byte form of the soft start has documented durations, in its last byte. */
epd_time epd_analog_on_length(const epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    epd_time length = chip->durations.analog_on;
    if (epd_op_parameters(chip, EPD_OP_SOFT_START) != SOFT_START_PHASES + 1)
        return length;
    uint8_t durations = epd_shared_register(device, EPD_OP_SOFT_START)[SOFT_START_PHASES];
    for (int phase = 0; phase < SOFT_START_PHASES; phase++)
        length += TIME_STEP * (1 + (durations >> 2 * phase & 3));
    return length;
}

/* It tries after each cool-down, and stops at the first success. */
epd_time epd_detect_hv_length(const epd_device *device) {
    uint8_t setting = epd_shared_register(device, EPD_OP_DETECT_HV)[0];
    epd_time cool_down = TIME_STEP * (1 + (setting >> 4 & 7));
    int tries = setting & 7;
    if (tries == 0)
        return device->panel.chip.durations.detect;
    return epd_hv_ready(device) ? cool_down : cool_down * tries;
}

epd_time epd_sense_vcom_length(const epd_device *device) {
    return EPD_SECOND * (1 + (epd_shared_register(device, EPD_OP_SENSE_DURATION)[0] & 0x0f));
}

static void set_status(epd_device *device, uint8_t flag, bool set) {
    device->status = set ? device->status | flag : device->status & ~flag;
}

void epd_detect_hv(epd_device *device) {
    set_status(device, STATUS_HV_NOT_READY, !epd_hv_ready(device));
}

void epd_detect_vci(epd_device *device) {
    int tenths = 19 + (epd_shared_register(device, EPD_OP_DETECT_VCI)[0] & 7);
    set_status(device, STATUS_VCI_LOW, device->environment.vci < tenths / 10.0);
}

void epd_sense_vcom(epd_device *device) {
    const epd_panel *panel = &device->panel;
    epd_registers_write(device, ~0U, EPD_OP_VCOM, 0, epd_vcom_code(&panel->chip, panel->vcom));
}
