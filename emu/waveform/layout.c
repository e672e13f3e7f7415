#include "waveform/layout.h"

size_t epd_lut_size(epd_lut_layout layout) {
    static const size_t sizes[EPD_LUT_LAYOUT_COUNT] = {30, 70, 100, 105, 153, 227, 29};
    return layout < EPD_LUT_LAYOUT_COUNT ? sizes[layout] : 0;
}

int epd_lut_groups(epd_lut_layout layout, int mode) {
    static const int groups[EPD_LUT_LAYOUT_COUNT] = {5, 7, 10, 10, 12, 8, 5};
    if (layout == EPD_LUT_227 && mode == 2)
        return 6;
    return layout < EPD_LUT_LAYOUT_COUNT ? groups[layout] : 0;
}

static epd_lut_field byte_at(int at) {
    return (epd_lut_field){at, 0, 8};
}

static epd_lut_field rate_nibble(int first, int group) {
    return (epd_lut_field){first + group / 2, group % 2 ? 0 : 4, 4};
}

/* Twenty phases with no groups, which we read four to a group. There is no VCOM row. */
static void fields_30(int row, int group, epd_group_fields *fields) {
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        int index = group * EPD_PHASES + phase;
        if (row != EPD_ROW_VCOM)
            fields->level[phase] = (epd_lut_field){index, 2 * row, 2};
        fields->frames[phase] = (epd_lut_field){20 + index / 2, index % 2 * 4, 4};
    }
}

/* Five groups of two phases, whose lengths' bytes each hold half of the repeat count. There is no
 * VCOM row. */
static void fields_29(int row, int group, epd_group_fields *fields) {
    int timing = 16 + 2 * group;
    for (int phase = 0; phase < 2; phase++) {
        if (row != EPD_ROW_VCOM)
            fields->level[phase] = (epd_lut_field){2 * group + phase, 2 * row, 2};
        fields->frames[phase] = (epd_lut_field){timing + phase, 0, 5};
    }
    fields->runs = (epd_lut_field){timing, 5, 3};
    fields->runs_high = (epd_lut_field){timing + 1, 5, 3};
}

/* Five rows of levels, then timing that they share. */
static void fields_shared(epd_lut_layout layout, int row, int group, epd_group_fields *fields) {
    int groups = epd_lut_groups(layout, 1);
    bool has_states = layout == EPD_LUT_153;
    int size = has_states ? 7 : 5;
    int timing = EPD_ROWS * groups + size * group;
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        fields->level[phase] = (epd_lut_field){row * groups + group, 6 - 2 * phase, 2};
        fields->frames[phase] = byte_at(timing + phase + (has_states && phase >= 2));
    }
    fields->runs = byte_at(timing + size - 1);
    if (layout == EPD_LUT_105)
        fields->frame_rate = rate_nibble(100, group);
    if (!has_states)
        return;
    fields->frame_rate = rate_nibble(144, group);
    for (int state = 0; state < 2; state++) {
        fields->state_runs[state] = byte_at(timing + 2 + 3 * state);
        fields->xon[state] = (epd_lut_field){150 + group / 4, 7 - group % 4 * 2 - state, 1};
    }
}

/* Each row has its own timing. In mode 1 both red rows are one. */
static void fields_227(int mode, int row, int group, epd_group_fields *fields) {
    static const int row_starts[2][EPD_ROWS] = {{168, 112, 56, 56, 0}, {168, 126, 84, 42, 0}};
    int start = row_starts[mode == 2][row] + 7 * group;
    fields->runs_at_zero = 0;
    fields->runs = byte_at(start);
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        fields->level[phase] = (epd_lut_field){start + 1 + phase, 6, 2};
        fields->frames[phase] = (epd_lut_field){start + 1 + phase, 0, 6};
    }
    fields->frame_rate = (epd_lut_field){224, 0, 4};
    for (int state = 0; state < 2; state++) {
        fields->state_runs[state] = byte_at(start + 5 + state);
        fields->xon[state] = (epd_lut_field){225 + group / 4, group % 4 * 2 + state, 1};
    }
}

epd_group_fields epd_layout_fields(epd_lut_layout layout, int mode, int row, int group) {
    const epd_lut_field none = {EPD_NO_FIELD, 0, 0};
    epd_group_fields fields = {
        .level = {none, none, none, none},
        .frames = {none, none, none, none},
        .state_runs = {none, none},
        .runs = none,
        .runs_high = none,
        .frame_rate = none,
        .xon = {none, none},
        .runs_at_zero = 1,
    };
    if (layout == EPD_LUT_30)
        fields_30(row, group, &fields);
    else if (layout == EPD_LUT_29)
        fields_29(row, group, &fields);
    else if (layout == EPD_LUT_227)
        fields_227(mode, row, group, &fields);
    else
        fields_shared(layout, row, group, &fields);
    return fields;
}

static int largest(epd_lut_field field) {
    return (1 << field.bits) - 1;
}

static bool same_field(epd_lut_field a, epd_lut_field b) {
    return a.at == b.at && a.shift == b.shift;
}

epd_lut_limits epd_lut_limits_of(epd_lut_layout layout) {
    epd_group_fields first = epd_layout_fields(layout, 1, 0, 0);
    epd_group_fields next_group = epd_layout_fields(layout, 1, 0, 1);
    epd_group_fields vcom = epd_layout_fields(layout, 1, EPD_ROW_VCOM, 0);
    return (epd_lut_limits){
        .max_frames = largest(first.frames[0]),
        .max_state_runs = largest(first.state_runs[0]) + first.runs_at_zero,
        .max_runs = (1 << (first.runs.bits + first.runs_high.bits)) - 1 + first.runs_at_zero,
        .own_timing = !same_field(first.frames[0], vcom.frames[0]),
        .rate_per_group = !same_field(first.frame_rate, next_group.frame_rate),
        .has_xon = first.xon[0].at != EPD_NO_FIELD,
        .has_frame_rate = first.frame_rate.at != EPD_NO_FIELD,
        .has_vcom_row = vcom.level[0].at != EPD_NO_FIELD,
        .phases = first.frames[2].at == EPD_NO_FIELD ? 2 : EPD_PHASES,
    };
}
