#include "traffic/lut_table/voltage_settings.h"

#include <math.h>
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

/* Of two ways to one frame time, longer lines are better than dummy ones: pixels charge in them. */
void line_timing_set(lut *table, epd_time frame_time) {
    enum { WIDTHS = 16, FEWEST_DUMMIES = 4, MOST_DUMMIES = 127 };
    double least = INFINITY;
    uint8_t best_width = 0, best_dummies = 0;
    for (int width = 0; width < WIDTHS; width++) {
        for (int dummies = FEWEST_DUMMIES; dummies <= MOST_DUMMIES; dummies++) {
            double time = 1e3 * table->chip.frame_stretch * table->chip.line_us[width] *
                          (table->gates + dummies);
            double cost = fabs(time / (double)frame_time - 1) + dummies / 2000.0;
            if (cost < least &&
                epd_parameter_is_documented(&table->chip, EPD_OP_LINE_WIDTH, 0, (uint8_t)width)) {
                least = cost;
                best_width = (uint8_t)width;
                best_dummies = (uint8_t)dummies;
            }
        }
    }
    lut_set_register(table, EPD_OP_LINE_WIDTH, &best_width, 1);
    lut_set_register(table, EPD_OP_DUMMY_LINES, &best_dummies, 1);
}
