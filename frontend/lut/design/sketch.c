#include "lut/design/sketch.h"

#include <math.h>
#include <stdlib.h>

#include "lut/edit.h"
#include "traffic/lut_table/voltage_settings.h"

enum { END_NORMALLY = 0x22, DISCHARGE_FRAMES = 2 };

static void set_voltages(lut *table, double volts, double weak_volts) {
    const double wanted[] = {volts, weak_volts, -volts};
    for (const voltage_setting *setting = voltage_settings; setting->name; setting++)
        if (setting->op == EPD_OP_SOURCE_VOLTAGE && voltage_place(table, setting))
            voltage_set(table, setting, wanted[setting->byte]);
}

static int slowest_first(const void *left, const void *right) {
    const drive_setting *a = left, *b = right;
    return (a->frame_time < b->frame_time) - (a->frame_time > b->frame_time);
}

int list_settings(const epd_panel *panel, double celsius, int mode, double volts, double weak_volts,
                  drive_setting settings[MAX_SETTINGS]) {
    /* Where the line time sets the rate, a quicker one would leave the pixels too little time to
     * charge, which the ink model does not know. */
    static const int line_timed_hertz[] = {25, 35, 50, 65, 80, 100};
    const epd_chip *chip = &panel->chip;
    bool has_codes = limits_of(chip).has_frame_rate;
    int count = 0, choices = has_codes ? RATE_CODES - 1
                                       : (int)(sizeof line_timed_hertz / sizeof *line_timed_hertz);
    for (int choice = 0; choice < choices; choice++) {
        if (has_codes && !epd_frame_rate_is_documented(chip, choice + 1))
            continue;
        drive_setting *setting = &settings[count++];
        *setting = (drive_setting){.ink = &panel->ink, .celsius = celsius};
        lut *table = &setting->blank;
        lut_init(table, chip, mode, panel->first_gate + panel->height);
        table->author = LUT_DESIGNED;
        table->celsius = celsius;
        set_voltages(table, volts, weak_volts);
        lut_set_register(table, EPD_OP_END_OPTION, (uint8_t[]){END_NORMALLY}, 1);
        for (int group = 0; has_codes && group < lut_group_count(table); group++)
            lut_put(table, lut_fields(table, 0, group).frame_rate, choice + 1);
        if (!has_codes)
            line_timing_set(table, EPD_SECOND / line_timed_hertz[choice]);
        epd_waveform waveform = lut_waveform(table);
        setting->frame_time = waveform.frame_time[0];
        setting->volts = waveform.volts;
    }
    qsort(settings, (size_t)count, sizeof *settings, slowest_first);
    return count;
}

static bool discharges_itself(const drive_setting *setting) {
    return setting->blank.given[EPD_OP_END_OPTION];
}

int closing_frames(const drive_setting *setting) {
    return discharges_itself(setting) ? DISCHARGE_FRAMES : 1;
}

/* One long frame stands for all of the pulse's. */
epd_shade shade_after_pulse(const drive_setting *setting, pulse drive, epd_shade start) {
    if (drive.frames <= 0 || drive.level == EPD_VSS)
        return start;
    epd_waveform waveform = {.groups = 1,
                             .frame_time = {setting->frame_time * (epd_time)drive.frames},
                             .volts = setting->volts};
    waveform.rows[EPD_ROW_VCOM][0] = waveform.rows[0][0] =
        (epd_group){.frames = {1}, .state_runs = {1, 1}, .runs = 1};
    waveform.rows[0][0].level[0] = drive.level;
    return epd_ink_drive(setting->ink, setting->celsius, &waveform, 0, 1, start);
}

epd_shade shade_after_row(const drive_setting *setting, const row_sketch *row, epd_shade start) {
    for (int i = 0; i < MAX_PULSES; i++)
        start = shade_after_pulse(setting, row->pulses[i], start);
    return start;
}

int row_frames(const row_sketch *row) {
    int frames = 0;
    for (int i = 0; i < MAX_PULSES; i++)
        frames += row->pulses[i].frames;
    return frames;
}

static bool saturates(const drive_setting *setting, int frames, double slack) {
    epd_shade coloured = {.darkness = 1, .accent = setting->clears_colour};
    epd_shade black = shade_after_pulse(setting, (pulse){EPD_VSH1, frames}, (epd_shade){0});
    epd_shade white = shade_after_pulse(setting, (pulse){EPD_VSL, frames}, coloured);
    return black.darkness >= 1 - slack && white.darkness <= slack && white.accent <= 4 * slack;
}

int frames_to_saturate(const drive_setting *setting, double slack, int most) {
    int least = 1;
    while (least < most) {
        int middle = (least + most) / 2;
        if (saturates(setting, middle, slack))
            most = middle;
        else
            least = middle + 1;
    }
    return most;
}

typedef struct {
    lut *table;
    epd_lut_limits limits;
    int next; /* counts phases through the groups */
} phase_writer;

static bool add_phase(phase_writer *out, const epd_level *levels, int frames) {
    for (; frames > 0; frames -= out->limits.max_frames, out->next++) {
        int group = out->next / out->limits.phases, phase = out->next % out->limits.phases;
        if (group >= lut_group_count(out->table))
            return false;
        for (int row = 0; row < EPD_ROWS; row++) {
            if (!row_is_shown(out->table, row))
                continue;
            lut_set_frames(out->table, row, group, phase, frames);
            lut_set_level(out->table, row, group, phase,
                          row < EPD_PIXEL_ROWS ? levels[row] : EPD_VSS);
        }
    }
    return true;
}

static bool add_shakes(phase_writer *out, const pass_sketch *sketch) {
    static const epd_level black[] = {EPD_VSH1, EPD_VSH1, EPD_VSH1, EPD_VSH1};
    static const epd_level white[] = {EPD_VSL, EPD_VSL, EPD_VSL, EPD_VSL};
    bool repeats =
        sketch->shakes <= out->limits.max_runs &&
        2 * ((sketch->shake_frames - 1) / out->limits.max_frames + 1) <= out->limits.phases;
    for (int shake = 0; shake < (repeats && sketch->shakes ? 1 : sketch->shakes); shake++)
        if (!add_phase(out, black, sketch->shake_frames) ||
            !add_phase(out, white, sketch->shake_frames))
            return false;
    if (repeats && sketch->shakes) {
        for (int row = 0; row < EPD_ROWS; row++)
            lut_set_runs(out->table, row, 0, sketch->shakes);
        out->next = out->limits.phases;
    }
    return true;
}

/* The row's level `left` frames before the end, and for how many frames it stays so. */
static pulse pulse_at(const row_sketch *row, int left) {
    int after = row_frames(row);
    if (left > after)
        return (pulse){EPD_VSS, left - after};
    for (int i = 0; i < MAX_PULSES; i++) {
        after -= row->pulses[i].frames;
        if (left > after)
            return (pulse){row->pulses[i].level, left - after};
    }
    return (pulse){EPD_VSS, left};
}

bool sketch_to_lut(const pass_sketch *sketch, const drive_setting *setting, lut *table) {
    *table = setting->blank;
    phase_writer out = {table, limits_of(&table->chip), 0};
    bool fits = add_shakes(&out, sketch);
    int left = 0;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        left = row_frames(&sketch->rows[row]) > left ? row_frames(&sketch->rows[row]) : left;
    while (fits && left > 0) {
        epd_level levels[EPD_PIXEL_ROWS];
        int frames = left;
        for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
            pulse now = pulse_at(&sketch->rows[row], left);
            levels[row] = now.level;
            frames = now.frames < frames ? now.frames : frames;
        }
        fits = add_phase(&out, levels, frames);
        left -= frames;
    }
    return fits &&
           (discharges_itself(setting) || add_phase(&out, (epd_level[EPD_PIXEL_ROWS]){EPD_VSS}, 1));
}
