#include "traffic/lut_table/lut_table.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/text.h"
#include "support/text_scan.h"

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

phrase_list lut_tail_names(const epd_chip *chip) {
    phrase_list names = {0};
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(chip, tail); i < count; i++)
        phrase_add(&names, "%02x (%zu byte%s)", tail[i].code, tail[i].size,
                   text_plural(tail[i].size));
    return names;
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

bool lut_send(const lut *table, command_sender *send, void *context) {
    const epd_chip *chip = &table->chip;
    bool ok = send(context, (uint8_t)epd_op_code(chip, EPD_OP_WRITE_LUT), table->set,
                   epd_lut_size(chip->lut_layout));
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(chip, tail); ok && i < count; i++)
        if (table->given[tail[i].op])
            ok = send(context, tail[i].code, table->set + tail[i].offset, tail[i].size);
    return ok;
}

uint8_t display_sequence(const lut *table) {
    return EPD_SEQUENCE_CLOCK_ON | EPD_SEQUENCE_ANALOG_ON | EPD_SEQUENCE_DISPLAY |
           EPD_SEQUENCE_ANALOG_OFF | EPD_SEQUENCE_CLOCK_OFF |
           (table->mode == 2 ? EPD_SEQUENCE_MODE_2 : 0);
}

const char *const *lut_warning(const lut *table) {
    static const char *const warnings[][4] = {
        [LUT_FOUND] = {NULL},
        [LUT_STAND_IN] =
            {"This is epdemu's stand-in waveform, not the vendor's, which is not public.",
             "It rests on epdemu's ink model and has never been tried on real glass.",
             "Its VCOM is invented too: keep your panel's own.", NULL},
        [LUT_DESIGNED] =
            {"epdemu designed this waveform. It rests on epdemu's ink model and has never",
             "been tried on real glass, where the shades will differ. It sets no VCOM, and",
             "so keeps the panel's own.", NULL},
    };
    return warnings[table->author];
}

epd_group_fields lut_fields(const lut *table, int row, int group) {
    return epd_layout_fields(table->chip.lut_layout, table->mode, row, group);
}

int lut_group_count(const lut *table) {
    return epd_lut_groups(table->chip.lut_layout, table->mode);
}

int field_most(epd_lut_field field) {
    return field.at == EPD_NO_FIELD ? 0 : (1 << field.bits) - 1;
}

int lut_get(const lut *table, epd_lut_field field) {
    return field.at == EPD_NO_FIELD ? 0 : table->set[field.at] >> field.shift & field_most(field);
}

void lut_put(lut *table, epd_lut_field field, int value) {
    if (field.at == EPD_NO_FIELD)
        return;
    int mask = field_most(field) << field.shift;
    table->set[field.at] =
        (uint8_t)((table->set[field.at] & ~mask) | (value << field.shift & mask));
}

int lut_most_runs(const epd_group_fields *fields) {
    return (field_most(fields->runs_high) << fields->runs.bits | field_most(fields->runs)) +
           fields->runs_at_zero;
}

void lut_put_runs(lut *table, const epd_group_fields *fields, int runs) {
    lut_put(table, fields->runs, runs - fields->runs_at_zero);
    lut_put(table, fields->runs_high, (runs - fields->runs_at_zero) >> fields->runs.bits);
}

epd_lut_limits limits_of(const epd_chip *chip) {
    return epd_lut_limits_of(chip->lut_layout);
}

const char *layout_row_name(const epd_chip *chip, int mode, int row) {
    static const char *const names[][EPD_ROWS] = {
        {"LUT0", "LUT1", "LUT2", "LUT3", "VCOM"},
        {"LUTB", "LUTW", "LUTR", "LUTR", "LUTC"},
        {"LUTBB", "LUTWB", "LUTBW", "LUTWW", "LUTC"},
    };
    return names[limits_of(chip).own_timing ? mode : 0][row];
}

const char *lut_row_name(const lut *table, int row) {
    return layout_row_name(&table->chip, table->mode, row);
}

const char *level_name(int row, epd_level level) {
    static const char *const sources[] = {"VSS", "VSH1", "VSL", "VSH2"};
    static const char *const vcom[] = {"DC", "VSH1", "VSL", "float"};
    return (row == EPD_ROW_VCOM ? vcom : sources)[level];
}

int level_named(int row, const char *text) {
    size_t length = word_length(text);
    for (epd_level level = EPD_VSS; level <= EPD_VSH2; level++)
        if (length && word_is(text, length, level_name(row, level)))
            return (int)level;
    bool is_dot = text[0] == '.' && text[1] != '.' && !word_length(text + 1);
    return is_dot || (length && word_is(text, length, "VSS")) ? EPD_VSS : -1;
}

bool any_row_uses(const epd_waveform *waveform, epd_level level) {
    /* On VCOM, the code of VSH2 means floating. */
    return epd_waveform_pixels_use(waveform, level) ||
           (level != EPD_VSH2 && epd_waveform_row_uses(waveform, EPD_ROW_VCOM, level));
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

static void mark_field(uint8_t *used, epd_lut_field field) {
    if (field.at != EPD_NO_FIELD)
        used[field.at] |= (uint8_t)(field_most(field) << field.shift);
}

void lut_used_bits(const lut *table, uint8_t used[LUT_SET_SIZE]) {
    memset(used, 0, LUT_SET_SIZE);
    for (int i = 0; i < EPD_ROWS * lut_group_count(table); i++) {
        epd_group_fields fields = lut_fields(table, i % EPD_ROWS, i / EPD_ROWS);
        for (int phase = 0; phase < EPD_PHASES; phase++) {
            mark_field(used, fields.level[phase]);
            mark_field(used, fields.frames[phase]);
            mark_field(used, fields.state_runs[phase / 2]);
            mark_field(used, fields.xon[phase / 2]);
        }
        mark_field(used, fields.runs);
        mark_field(used, fields.runs_high);
        mark_field(used, fields.frame_rate);
    }
    tail_register tail[EPD_MAX_SET_TAIL];
    for (int i = 0, count = lut_tail(&table->chip, tail); i < count; i++)
        memset(used + tail[i].offset, 0xff, tail[i].size);
}

int rate_code_of(const epd_chip *chip, double hertz) {
    for (int code = 1; code < RATE_CODES; code++)
        if (fabs(chip->frame_rate_hz[code] - hertz) <= 0.01 * hertz &&
            epd_frame_rate_is_documented(chip, code))
            return code;
    return -1;
}

bool row_is_shown(const lut *table, int row) {
    return row == 0 || strcmp(lut_row_name(table, row), lut_row_name(table, row - 1)) != 0;
}
