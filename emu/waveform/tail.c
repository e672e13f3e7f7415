/* The voltages and frame timing that follow the LUT in an OTP set. */
#include <math.h>
#include <string.h>

#include "commands/chip_table.h"
#include "waveform/layout.h"

static const struct {
    epd_op op;
    size_t offset, size;
} members[] = {
    {EPD_OP_GATE_VOLTAGE, offsetof(epd_set_tail, gate_voltage), 1},
    {EPD_OP_SOURCE_VOLTAGE, offsetof(epd_set_tail, source_voltage), 3},
    {EPD_OP_VCOM, offsetof(epd_set_tail, vcom), 1},
    {EPD_OP_DUMMY_LINES, offsetof(epd_set_tail, dummy_lines), 1},
    {EPD_OP_LINE_WIDTH, offsetof(epd_set_tail, line_width), 1},
    {EPD_OP_END_OPTION, offsetof(epd_set_tail, end_option), 1},
};
enum { MEMBERS = sizeof members / sizeof *members };

/* The tail's place for one parameter byte, or NULL. */
static uint8_t *byte_of(epd_set_tail *tail, epd_op op, size_t index) {
    for (int member = 0; member < MEMBERS; member++)
        if (members[member].op == op && index < members[member].size)
            return (uint8_t *)tail + members[member].offset + index;
    return NULL;
}

bool epd_tail_can_hold(epd_op op) {
    return byte_of(&(epd_set_tail){0}, op, 0) != NULL;
}

size_t epd_waveform_set_size(const epd_chip *chip) {
    size_t size = epd_lut_size(chip->lut_layout) + (size_t)chip->set_padding;
    for (int item = 0; item < EPD_MAX_SET_TAIL; item++)
        size += (size_t)epd_op_parameters(chip, chip->set_tail[item]);
    return size;
}

epd_set_tail epd_tail_from_registers(const uint8_t registers[][EPD_REGISTER_SIZE]) {
    epd_set_tail tail;
    for (int member = 0; member < MEMBERS; member++)
        memcpy((uint8_t *)&tail + members[member].offset, registers[members[member].op],
               members[member].size);
    return tail;
}

epd_set_tail epd_tail_at_reset(const epd_chip *chip) {
    epd_set_tail tail;
    for (int member = 0; member < MEMBERS; member++) {
        epd_command_info command = epd_op_info(chip, members[member].op);
        memcpy((uint8_t *)&tail + members[member].offset, command.reset, members[member].size);
    }
    return tail;
}

void epd_tail_read(const epd_chip *chip, const uint8_t *set, size_t size, epd_set_tail *tail) {
    size_t at = epd_lut_size(chip->lut_layout);
    for (int item = 0; item < EPD_MAX_SET_TAIL; item++) {
        size_t parameters = (size_t)epd_op_parameters(chip, chip->set_tail[item]);
        for (size_t index = 0; index < parameters; index++, at++) {
            uint8_t *byte = byte_of(tail, chip->set_tail[item], index);
            if (byte && at < size)
                *byte = set[at];
        }
    }
}

void epd_tail_write(const epd_chip *chip, epd_set_tail tail, uint8_t *set) {
    size_t at = epd_lut_size(chip->lut_layout);
    for (int item = 0; item < EPD_MAX_SET_TAIL; item++) {
        size_t parameters = (size_t)epd_op_parameters(chip, chip->set_tail[item]);
        for (size_t index = 0; index < parameters; index++, at++) {
            const uint8_t *byte = byte_of(&tail, chip->set_tail[item], index);
            set[at] = byte ? *byte : 0;
        }
    }
}

static epd_time stretched(const epd_chip *chip, double nanoseconds) {
    return (epd_time)llround(fmax(1, fmin(1e9, nanoseconds * chip->frame_stretch)));
}

epd_time epd_frame_time_by_rate(const epd_chip *chip, int code) {
    return stretched(chip, 1e9 / fmax(1, chip->frame_rate_hz[code]));
}

epd_time epd_frame_time_by_lines(const epd_chip *chip, const epd_set_tail *tail, int gates) {
    int lines = gates + (tail->dummy_lines & 0x7f);
    return stretched(chip, 1e3 * lines * chip->line_us[tail->line_width & 0x0f]);
}
