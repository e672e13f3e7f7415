/* A waveform into LUT bytes, field by field. Two values for one field mean that it does not fit. */
#include <string.h>

#include "error.h"
#include "waveform/layout.h"
#include "waveform/voltages.h"

enum { RATE_CODES = 16, DUMMY_LINE_CODES = 128, END_NORMAL = 0x22 };

typedef struct {
    uint8_t *lut;
    uint8_t taken[EPD_MAX_LUT_SIZE];
    size_t size;
    int group;
    epd_error *error;
} encoder;

static bool put(encoder *out, epd_lut_field field, int value, const char *what) {
    int most = (1 << field.bits) - 1;
    if (value > most && most == 0)
        return epd_fail(out->error, "group %d: the %zu-byte layout has no %s", out->group,
                        out->size, what);
    if (value > most)
        return epd_fail(out->error, "group %d: a %s of %d is more than the %zu-byte layout's %d",
                        out->group, what, value, out->size, most);
    if (field.at == EPD_NO_FIELD)
        return true;
    uint8_t mask = (uint8_t)(most << field.shift);
    uint8_t bits = (uint8_t)(value << field.shift);
    if (out->taken[field.at] & mask && (out->lut[field.at] & mask) != bits)
        return epd_fail(out->error, "group %d: the %zu-byte layout has one %s where two are needed",
                        out->group, out->size, what);
    out->taken[field.at] |= mask;
    out->lut[field.at] |= bits;
    return true;
}

static bool put_runs(encoder *out, const epd_group_fields *fields, int count) {
    int low_bits = fields->runs.bits, most = (1 << (low_bits + fields->runs_high.bits)) - 1;
    if (fields->runs_high.at == EPD_NO_FIELD)
        return put(out, fields->runs, count, "group repeat");
    if (count > most)
        return epd_fail(out->error,
                        "group %d: a group repeat of %d is more than the %zu-byte layout's %d",
                        out->group, count, out->size, most);
    return put(out, fields->runs, count & ((1 << low_bits) - 1), "group repeat") &&
           put(out, fields->runs_high, count >> low_bits, "group repeat");
}

/* Where a count of 0 runs once, what is skipped must have no frames instead. */
static epd_group without_zero_counts(epd_group group) {
    for (int phase = 0; phase < EPD_PHASES; phase++)
        if (group.runs == 0 || group.state_runs[phase / 2] == 0)
            group.frames[phase] = 0;
    for (int state = 0; state < 2; state++)
        if (group.frames[2 * state] + group.frames[2 * state + 1] == 0)
            group.state_runs[state] = 1;
    if (epd_group_frames(&group) == 0)
        group.runs = 1;
    return group;
}

static bool put_group(encoder *out, const epd_group_fields *fields, epd_group group, int row) {
    int once = fields->runs_at_zero;
    if (once)
        group = without_zero_counts(group);
    bool fits = put_runs(out, fields, group.runs - once);
    for (int state = 0; fits && state < 2; state++)
        fits = put(out, fields->state_runs[state], group.state_runs[state] - once, "state repeat");
    for (int phase = 0; fits && phase < EPD_PHASES; phase++)
        fits = put(out, fields->frames[phase], group.frames[phase],
                   fields->frames[phase].at == EPD_NO_FIELD ? "phase C or D" : "phase length") &&
               (fields->frames[phase].at == EPD_NO_FIELD ||
                put(out, fields->level[phase], group.level[phase],
                    row == EPD_ROW_VCOM ? "VCOM level" : "level"));
    return fits;
}

static epd_time distance(epd_time a, epd_time b) {
    return a > b ? a - b : b - a;
}

/* Among the codes that the datasheet has. All have code 1, and none has 0. */
static int nearest_rate(const epd_chip *chip, epd_time wanted) {
    int best = 1;
    for (int code = 2; code < RATE_CODES; code++)
        if (distance(epd_frame_time_by_rate(chip, code), wanted) <
                distance(epd_frame_time_by_rate(chip, best), wanted) &&
            epd_frame_rate_is_documented(chip, code))
            best = code;
    return best;
}

static bool set_holds(const epd_chip *chip, epd_op op) {
    return memchr(chip->set_tail, (int)op, sizeof chip->set_tail) != NULL;
}

static void choose_lines(const epd_chip *chip, epd_time wanted, int gates, epd_set_tail *tail) {
    epd_set_tail trial = *tail;
    bool any_width = set_holds(chip, EPD_OP_LINE_WIDTH);
    epd_time best = distance(epd_frame_time_by_lines(chip, tail, gates), wanted);
    for (int code = 0; code < (any_width ? RATE_CODES : 1) * DUMMY_LINE_CODES; code++) {
        trial.dummy_lines = code % DUMMY_LINE_CODES;
        if (any_width)
            trial.line_width = code / DUMMY_LINE_CODES;
        epd_time miss = distance(epd_frame_time_by_lines(chip, &trial, gates), wanted);
        if (miss < best) {
            best = miss;
            *tail = trial;
        }
    }
}

static epd_set_tail encode_voltages(const epd_chip *chip, const epd_voltages *volts) {
    epd_set_tail tail = epd_tail_at_reset(chip);
    tail.gate_voltage = epd_vgh_code(chip, volts->vgh);
    tail.source_voltage[0] = epd_vsh_code(chip, volts->vsh1, EPD_VSH1);
    tail.source_voltage[1] = epd_vsh_code(chip, volts->vsh2, EPD_VSH2);
    tail.source_voltage[2] = epd_vsl_code(chip, volts->vsl);
    tail.vcom = epd_vcom_code(chip, volts->vcom);
    tail.end_option = END_NORMAL;
    return tail;
}

bool epd_waveform_encode(const epd_chip *chip, const epd_waveform *waveform, int mode, int gates,
                         uint8_t *set, epd_error *error) {
    encoder out = {.lut = set, .size = epd_lut_size(chip->lut_layout), .error = error};
    epd_set_tail tail = encode_voltages(chip, &waveform->volts);
    int groups = epd_lut_groups(chip->lut_layout, mode);
    epd_time line_frame_time = 0;
    memset(set, 0, epd_waveform_set_size(chip));
    for (out.group = 0; out.group < waveform->groups; out.group++) {
        epd_time frame_time = waveform->frame_time[out.group];
        if (!epd_waveform_uses_group(waveform, out.group))
            continue;
        if (out.group >= groups)
            return epd_fail(error, "group %d: the %zu-byte layout has only %d groups", out.group,
                            out.size, groups);
        epd_group_fields fields;
        for (int row = 0; row < EPD_ROWS; row++) {
            fields = epd_layout_fields(chip->lut_layout, mode, row, out.group);
            if (!put_group(&out, &fields, waveform->rows[row][out.group], row))
                return false;
        }
        for (int state = 0; state < 2; state++)
            if (!put(&out, fields.xon[state], waveform->xon[out.group][state], "XON"))
                return false;
        if (fields.frame_rate.at != EPD_NO_FIELD) {
            if (!put(&out, fields.frame_rate, nearest_rate(chip, frame_time), "frame rate"))
                return false;
        } else if (line_frame_time && line_frame_time != frame_time) {
            return epd_fail(error,
                            "group %d: the %zu-byte layout has one frame rate for all groups",
                            out.group, out.size);
        } else {
            line_frame_time = frame_time;
        }
    }
    if (line_frame_time)
        choose_lines(chip, line_frame_time, gates, &tail);
    epd_tail_write(chip, tail, set);
    return true;
}
