/* What the chip puts on SDA. Past a register's end, and when it is silent, the host reads 0. */
#include "commands/reads.h"

#include "commands/chip_table.h"
#include "events.h"
#include "ram/ram.h"
#include "waveform/layout.h"

enum { STATUS_BUSY = 0x04 };

bool epd_is_reading(const epd_device *device) {
    return device->command.active && epd_op_reads(device->command.op);
}

static uint8_t register_byte(const epd_device *device, epd_op op, uint64_t index) {
    bool inside = index < (uint64_t)epd_op_parameters(&device->panel.chip, op);
    return inside ? epd_shared_register(device, op)[index] : 0;
}

/* The VCOM register is read between the option's first byte and its second. */
static uint8_t display_option_byte(const epd_device *device, uint64_t index) {
    if (index == 1)
        return register_byte(device, EPD_OP_VCOM, 0);
    return register_byte(device, EPD_OP_DISPLAY_OPTION, index ? index - 1 : 0);
}

static uint8_t user_id_byte(const epd_otp *otp, uint64_t index) {
    if (index < sizeof otp->user_id)
        return otp->user_id[index];
    return index < EPD_MAX_USER_ID ? otp->user_id_rest[index - sizeof otp->user_id] : 0;
}

/* Measured: the read goes on past the LUT, into the registers that follow it in an OTP set. */
static uint8_t waveform_set_byte(const epd_device *device, uint64_t index) {
    uint8_t set[EPD_MAX_SET_SIZE];
    epd_get_waveform_set(device, set);
    return index < epd_waveform_set_size(&device->panel.chip) ? set[index] : 0;
}

static uint8_t ram_byte(const epd_device *device) {
    const epd_controller *controller = &device->controllers[0];
    const epd_bank *bank = &controller->banks[epd_ram_read_bank(device)];
    epd_counter counter = bank->counter;
    return epd_ram_fetch(device, &controller->window, bank, &counter);
}

uint8_t epd_read_peek(const epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    uint64_t index = device->command.count;
    switch (epd_is_reading(device) ? device->command.op : EPD_OP_UNKNOWN) {
    case EPD_OP_READ_INITIAL_CODE:
        return register_byte(device, EPD_OP_WRITE_INITIAL_CODE, index);
    case EPD_OP_READ_TEMPERATURE:
        return register_byte(device, EPD_OP_WRITE_TEMPERATURE, index) & (index ? 0xf0 : 0xff);
    case EPD_OP_READ_RAM:
        return index ? ram_byte(device) : 0;
    case EPD_OP_READ_DISPLAY_OPTION:
        return display_option_byte(device, index);
    case EPD_OP_READ_USER_ID:
        return user_id_byte(&device->otp, index);
    case EPD_OP_READ_STATUS:
        return index ? 0 : device->status | (epd_busy(device) ? STATUS_BUSY : 0);
    case EPD_OP_READ_LUT:
        return waveform_set_byte(device, index);
    case EPD_OP_READ_CRC:
        return index < 2 ? (uint8_t)(device->crc >> (index ? 0 : 8)) : 0;
    case EPD_OP_READ_REVISION:
        return index ? 0 : chip->revision;
    default:
        return 0;
    }
}

uint8_t epd_read(epd_device *device, epd_time time) {
    epd_current_command *command = &device->command;
    epd_advance(device, time);
    uint8_t byte = epd_read_peek(device);
    if (epd_is_reading(device)) {
        epd_controller *controller = &device->controllers[0];
        if (command->op == EPD_OP_READ_RAM && command->count > 0)
            epd_ram_step(&controller->window,
                         &controller->banks[epd_ram_read_bank(device)].counter);
        if (command->count < EPD_KEPT_PARAMETERS)
            command->bytes[command->count] = byte;
        command->count++;
    }
    epd_event event = epd_command_event(device, EPD_EVENT_READ);
    event.bytes = &byte;
    event.count = 1;
    epd_emit(device, &event);
    return byte;
}
