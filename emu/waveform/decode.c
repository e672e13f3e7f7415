/* LUT bytes into a waveform. */
#include <string.h>

#include "waveform/layout.h"

static int get(const uint8_t *lut, epd_lut_field field) {
    return field.at == EPD_NO_FIELD ? 0 : lut[field.at] >> field.shift & ((1 << field.bits) - 1);
}

int epd_lut_frame_rate_code(epd_lut_layout layout, const uint8_t *lut, int group) {
    epd_lut_field field = epd_layout_fields(layout, 1, 0, group).frame_rate;
    return field.at == EPD_NO_FIELD ? -1 : get(lut, field);
}

static epd_group decode_group(const uint8_t *lut, const epd_group_fields *fields) {
    int runs = get(lut, fields->runs) | get(lut, fields->runs_high) << fields->runs.bits;
    epd_group group = {.runs = (uint16_t)(runs + fields->runs_at_zero)};
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        group.level[phase] = (uint8_t)get(lut, fields->level[phase]);
        group.frames[phase] = (uint8_t)get(lut, fields->frames[phase]);
    }
    for (int state = 0; state < 2; state++)
        group.state_runs[state] =
            (uint16_t)(get(lut, fields->state_runs[state]) + fields->runs_at_zero);
    return group;
}

static epd_voltages decode_voltages(const epd_chip *chip, const epd_set_tail *tail) {
    const uint8_t *source = tail->source_voltage;
    bool single = chip->single_source_voltage;
    return (epd_voltages){
        .vgh = epd_vgh_volts(chip, tail->gate_voltage),
        .vsh1 = epd_vsh_volts(chip, source[0]),
        .vsh2 = single ? 0 : epd_vsh_volts(chip, source[1]),
        .vsl = epd_vsl_volts(chip, source[single ? 0 : 2]),
        .vcom = epd_vcom_volts(chip, tail->vcom),
    };
}

void epd_waveform_decode_with(const epd_chip *chip, const uint8_t *lut, const epd_set_tail *tail,
                              int mode, int gates, epd_waveform *waveform) {
    memset(waveform, 0, sizeof *waveform);
    waveform->groups = epd_lut_groups(chip->lut_layout, mode);
    waveform->volts = decode_voltages(chip, tail);
    for (int group = 0; group < waveform->groups; group++) {
        epd_group_fields fields;
        for (int row = 0; row < EPD_ROWS; row++) {
            fields = epd_layout_fields(chip->lut_layout, mode, row, group);
            waveform->rows[row][group] = decode_group(lut, &fields);
        }
        waveform->xon[group][0] = get(lut, fields.xon[0]);
        waveform->xon[group][1] = get(lut, fields.xon[1]);
        waveform->frame_time[group] =
            fields.frame_rate.at == EPD_NO_FIELD
                ? epd_frame_time_by_lines(chip, tail, gates)
                : epd_frame_time_by_rate(chip, get(lut, fields.frame_rate));
    }
}

void epd_waveform_decode(const epd_chip *chip, const uint8_t *set, size_t size, int mode, int gates,
                         epd_waveform *waveform) {
    uint8_t lut[EPD_MAX_LUT_SIZE] = {0};
    size_t lut_size = epd_lut_size(chip->lut_layout);
    if (size > 0)
        memcpy(lut, set, size < lut_size ? size : lut_size);
    epd_set_tail tail = epd_tail_at_reset(chip);
    epd_tail_read(chip, set, size, &tail);
    epd_waveform_decode_with(chip, lut, &tail, mode, gates, waveform);
}
