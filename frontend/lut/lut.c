#include "lut/lut.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/fail.h"

int lut_tail(const epd_chip *chip, tail_register *registers) {
    size_t offset = epd_lut_size(chip->lut_layout), end = epd_waveform_set_size(chip);
    int count = 0;
    for (int i = 0; i < EPD_MAX_SET_TAIL && chip->set_tail[i] != EPD_OP_UNKNOWN; i++) {
        int code = epd_op_code(chip, chip->set_tail[i]);
        size_t size = code < 0 ? 0 : chip->commands[code].parameters;
        if (size > 0 && offset + size <= end)
            registers[count++] = (tail_register){chip->set_tail[i], code, offset, size};
        offset += size;
    }
    return count;
}

void lut_complete_tail(epd_chip *chip) {
    uint8_t *spare = memchr(chip->set_tail, EPD_OP_UNKNOWN, sizeof chip->set_tail);
    if (spare && epd_op_code(chip, EPD_OP_LINE_WIDTH) >= 0 &&
        !memchr(chip->set_tail, EPD_OP_LINE_WIDTH, sizeof chip->set_tail))
        *spare = EPD_OP_LINE_WIDTH;
}

void lut_reset_tail(lut *table) {
    memset(table->given, 0, sizeof table->given);
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        memcpy(table->set + tail[i].offset, table->chip.commands[tail[i].code].reset, tail[i].size);
}

void lut_init(lut *table, const epd_chip *chip, int mode, int gates) {
    table->chip = *chip;
    lut_complete_tail(&table->chip);
    table->mode = mode;
    table->gates = gates;
    memset(table->set, 0, sizeof table->set);
    lut_reset_tail(table);
}

void lut_fill(lut *table, const uint8_t *bytes, size_t size) {
    size_t room = epd_waveform_set_size(&table->chip);
    memcpy(table->set, bytes, size < room ? size : room);
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        table->given[tail[i].op] = tail[i].offset < size;
}

bool lut_set_register(lut *table, epd_op op, const uint8_t *bytes, size_t count) {
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, registers = lut_tail(&table->chip, tail); i < registers; i++) {
        if (tail[i].op == op && count > 0 && count <= tail[i].size) {
            memcpy(table->set + tail[i].offset, bytes, count);
            table->given[op] = true;
            return true;
        }
    }
    return false;
}

void lut_note(lut *table, const char *format, ...) {
    int slot = 0;
    while (slot < LUT_NOTES - 1 && table->notes[slot][0])
        slot++;
    va_list values;
    va_start(values, format);
    vsnprintf(table->notes[slot], sizeof table->notes[slot], format, values);
    va_end(values);
}

epd_waveform lut_waveform(const lut *table) {
    epd_waveform waveform;
    epd_waveform_decode(&table->chip, table->set, epd_waveform_set_size(&table->chip), table->mode,
                        table->gates, &waveform);
    return waveform;
}

lut *lut_list_add(lut_list *list) {
    list->items = grow(list->items, &list->capacity, list->count + 1, sizeof *list->items);
    return memset(&list->items[list->count++], 0, sizeof *list->items);
}

const layout_limits *limits_of(const epd_chip *chip) {
    static const layout_limits limits[EPD_LUT_LAYOUT_COUNT] = {
        [EPD_LUT_30] = {15, 1, 1, false, false, false},
        [EPD_LUT_70] = {255, 1, 256, false, false, false},
        [EPD_LUT_100] = {255, 1, 256, false, false, false},
        [EPD_LUT_105] = {255, 1, 256, false, true, false},
        [EPD_LUT_153] = {255, 256, 256, false, true, true},
        [EPD_LUT_227] = {63, 255, 255, true, false, true},
    };
    return &limits[chip->lut_layout];
}

const char *layout_row_name(const epd_chip *chip, int mode, int row) {
    static const char *const names[][EPD_ROWS] = {
        {"LUT0", "LUT1", "LUT2", "LUT3", "VCOM"},
        {"LUTB", "LUTW", "LUTR", "LUTR", "LUTC"},
        {"LUTBB", "LUTWB", "LUTBW", "LUTWW", "LUTC"},
    };
    return names[limits_of(chip)->own_timing ? mode : 0][row];
}

const char *lut_row_name(const lut *table, int row) {
    return layout_row_name(&table->chip, table->mode, row);
}

const char *level_name(int row, epd_level level) {
    static const char *const sources[] = {"VSS", "VSH1", "VSL", "VSH2"};
    static const char *const vcom[] = {"DC", "VSH1", "VSL", "float"};
    return (row == EPD_ROW_VCOM ? vcom : sources)[level];
}

uint64_t group_frames(const epd_group *group) {
    uint64_t once = 0;
    for (int phase = 0; phase < EPD_PHASES; phase++)
        once += (uint64_t)group->frames[phase] * group->state_runs[phase / 2];
    return once * group->runs;
}

bool row_uses(const epd_waveform *waveform, int row, epd_level level) {
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *group = &waveform->rows[row][index];
        for (int phase = 0; phase < EPD_PHASES; phase++)
            if (group->runs && group->state_runs[phase / 2] && group->frames[phase] &&
                group->level[phase] == level)
                return true;
    }
    return false;
}

bool any_row_uses(const epd_waveform *waveform, epd_level level) {
    /* On VCOM, the code of VSH2 means floating. */
    for (int row = 0; row < (level == EPD_VSH2 ? EPD_PIXEL_ROWS : EPD_ROWS); row++)
        if (row_uses(waveform, row, level))
            return true;
    return false;
}

bool uses_xon(const epd_waveform *waveform) {
    for (int i = 0; i < EPD_PHASES * waveform->groups; i++) {
        int index = i / EPD_PHASES, phase = i % EPD_PHASES;
        const epd_group *group = &waveform->rows[EPD_ROW_VCOM][index];
        if (waveform->xon[index][phase / 2] && group->runs && group->state_runs[phase / 2] &&
            group->frames[phase])
            return true;
    }
    return false;
}
