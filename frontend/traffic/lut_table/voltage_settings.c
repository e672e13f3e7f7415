#include "traffic/lut_table/voltage_settings.h"

#include <string.h>

const voltage_setting voltage_settings[] = {
    {"vgh", EPD_OP_GATE_VOLTAGE, 0, offsetof(epd_voltages, vgh)},
    {"vsh1", EPD_OP_SOURCE_VOLTAGE, 0, offsetof(epd_voltages, vsh1)},
    {"vsh2", EPD_OP_SOURCE_VOLTAGE, 1, offsetof(epd_voltages, vsh2)},
    {"vsl", EPD_OP_SOURCE_VOLTAGE, 2, offsetof(epd_voltages, vsl)},
    {"vcom", EPD_OP_VCOM, 0, offsetof(epd_voltages, vcom)},
    {0},
};

size_t voltage_place(const lut *table, const voltage_setting *setting) {
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        if (tail[i].op == setting->op && setting->byte < tail[i].size)
            return tail[i].offset + setting->byte;
    return 0;
}

double voltage_of(const lut *table, const voltage_setting *setting) {
    epd_voltages volts = lut_waveform(table).volts;
    double value;
    memcpy(&value, (const char *)&volts + setting->offset, sizeof value);
    return value;
}

/* Only a group that runs is given a frame rate. */
void encode_settings(const lut *table, epd_voltages volts, epd_time frame_time, uint8_t *set) {
    epd_waveform waveform = {.groups = 1, .frame_time = {frame_time}, .volts = volts};
    for (int row = 0; row < EPD_ROWS; row++)
        waveform.rows[row][0] = (epd_group){.frames = {1}, .state_runs = {1, 1}, .runs = 1};
    epd_waveform_encode(&table->chip, &waveform, table->mode, table->gates, set, NULL);
}

double voltage_set(lut *table, const voltage_setting *setting, double volts) {
    epd_waveform now = lut_waveform(table);
    memcpy((char *)&now.volts + setting->offset, &volts, sizeof volts);
    uint8_t set[LUT_SET_SIZE];
    encode_settings(table, now.volts, now.frame_time[0], set);
    size_t place = voltage_place(table, setting);
    table->set[place] = set[place];
    table->given[setting->op] = true;
    return voltage_of(table, setting);
}

void line_timing_set(lut *table, epd_time frame_time) {
    uint8_t set[LUT_SET_SIZE];
    encode_settings(table, lut_waveform(table).volts, frame_time, set);
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        if (tail[i].op == EPD_OP_DUMMY_LINES || tail[i].op == EPD_OP_LINE_WIDTH)
            lut_set_register(table, tail[i].op, set + tail[i].offset, tail[i].size);
}
