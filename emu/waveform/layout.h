/* Where each LUT layout keeps its fields, and the registers that complete a LUT. */
#ifndef EPD_WAVEFORM_LAYOUT_H
#define EPD_WAVEFORM_LAYOUT_H

#include "epdemu.h"

enum {
    EPD_MAX_SET_PADDING = 16,
    EPD_MAX_SET_SIZE = EPD_MAX_LUT_SIZE + EPD_MAX_SET_TAIL * EPD_REGISTER_SIZE + EPD_MAX_SET_PADDING
};

typedef struct {
    uint8_t gate_voltage, source_voltage[3], vcom, dummy_lines, line_width, end_option;
} epd_set_tail;

epd_set_tail epd_tail_from_registers(const uint8_t registers[][EPD_REGISTER_SIZE]);
epd_set_tail epd_tail_at_reset(const epd_chip *chip);

/* Overrides `tail` with what the first `size` bytes of a set hold. */
void epd_tail_read(const epd_chip *chip, const uint8_t *set, size_t size, epd_set_tail *tail);
void epd_tail_write(const epd_chip *chip, epd_set_tail tail, uint8_t *set);
bool epd_tail_can_hold(epd_op op);

epd_time epd_frame_time_by_rate(const epd_chip *chip, int code);
epd_time epd_frame_time_by_lines(const epd_chip *chip, const epd_set_tail *tail, int gates);

/* `lut` is whole. */
void epd_waveform_decode_with(const epd_chip *chip, const uint8_t *lut, const epd_set_tail *tail,
                              int mode, int gates, epd_waveform *waveform);

#endif
