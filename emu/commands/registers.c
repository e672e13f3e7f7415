#include "commands/registers.h"

#include <string.h>

#include "commands/chip_table.h"
#include "ram/ram.h"

static void load_from_otp(epd_controller *controller, const epd_otp *otp) {
    uint8_t(*registers)[EPD_REGISTER_SIZE] = controller->registers;
    memcpy(registers[EPD_OP_DISPLAY_OPTION], otp->display_option, sizeof otp->display_option);
    memcpy(registers[EPD_OP_USER_ID], otp->user_id, sizeof otp->user_id);
    memcpy(registers[EPD_OP_WRITE_INITIAL_CODE], otp->initial_code, sizeof otp->initial_code);
    registers[EPD_OP_VCOM][0] = otp->vcom[(otp->display_option[0] & EPD_SPARE_VCOM_BIT) != 0];
    /* The initial code's format is not public. Factory panels start with another sequence than
     * the datasheets', so we guess that its first byte sets it. */
    if (otp->initial_code[0])
        registers[EPD_OP_UPDATE_SEQUENCE][0] = otp->initial_code[0];
}

void epd_registers_reset(epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    for (int index = 0; index < device->panel.chips; index++) {
        epd_controller *controller = &device->controllers[index];
        memset(controller->registers, 0, sizeof controller->registers);
        for (int code = 0; code < EPD_COMMAND_CODES; code++)
            memcpy(controller->registers[chip->commands[code].op], chip->commands[code].reset,
                   EPD_REGISTER_SIZE);
        load_from_otp(controller, &device->otp);
        epd_ram_decode_window(device, controller);
        epd_ram_load_counters(device, controller, EPD_OP_COUNTER_X);
        epd_ram_load_counters(device, controller, EPD_OP_COUNTER_Y);
    }
    memcpy(device->user_id_rest, device->otp.user_id_rest, sizeof device->user_id_rest);
    memset(device->lut, 0, sizeof device->lut);
    device->lut_source = EPD_LUT_NONE;
    device->otp_set = -1;
    device->banks_swapped = false;
    device->status = chip->status_reset;
    device->crc = 0;
}

void epd_registers_write(epd_device *device, unsigned chips, epd_op op, int index, uint8_t byte) {
    if (op == EPD_OP_WRITE_LUT) {
        device->lut[index] = byte;
        device->lut_source = EPD_LUT_WRITTEN;
        device->otp_set = -1;
        return;
    }
    if (op == EPD_OP_USER_ID && (size_t)index >= sizeof device->otp.user_id) {
        device->user_id_rest[(size_t)index - sizeof device->otp.user_id] = byte;
        return;
    }
    for (int chip = 0; chip < device->panel.chips; chip++) {
        epd_controller *controller = &device->controllers[chip];
        if (!(chips >> chip & 1))
            continue;
        controller->registers[op][index] = byte;
        if (op == EPD_OP_COUNTER_X || op == EPD_OP_COUNTER_Y)
            epd_ram_load_counters(device, controller, op);
        else if (epd_op_addresses_ram(op))
            epd_ram_decode_window(device, controller);
    }
}

void epd_registers_load_set(epd_device *device, const uint8_t *set) {
    const epd_chip *chip = &device->panel.chip;
    size_t lut_size = epd_lut_size(chip->lut_layout);
    memcpy(device->lut, set, lut_size);
    set += lut_size;
    for (int item = 0; item < EPD_MAX_SET_TAIL; item++) {
        epd_op op = chip->set_tail[item];
        for (int index = 0; index < epd_op_parameters(chip, op); index++)
            epd_registers_write(device, ~0U, op, index, *set++);
    }
}

void epd_get_waveform_set(const epd_device *device, uint8_t *set) {
    const epd_chip *chip = &device->panel.chip;
    size_t lut_size = epd_lut_size(chip->lut_layout);
    memset(set, 0, epd_waveform_set_size(chip));
    memcpy(set, device->lut, lut_size);
    set += lut_size;
    for (int item = 0; item < EPD_MAX_SET_TAIL; item++) {
        size_t size = (size_t)epd_op_parameters(chip, chip->set_tail[item]);
        memcpy(set, epd_shared_register(device, chip->set_tail[item]), size);
        set += size;
    }
}
