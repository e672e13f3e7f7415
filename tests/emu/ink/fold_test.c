/* The folded path against docs/ink.md's equations, applied one frame at a time. */
#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#include "ink/fold.h"
#include "support/rig.h"

enum { MOST_FRAMES = 40000 };

typedef struct {
    int count;
    uint8_t level[MOST_FRAMES], group[MOST_FRAMES];
    bool xon[MOST_FRAMES];
} unrolled;

static void unroll_state(const epd_waveform *waveform, int row, int index, int state,
                         unrolled *out) {
    const epd_group *group = &waveform->rows[row][index];
    for (int run = 0; run < group->state_runs[state]; run++) {
        for (int phase = 2 * state; phase < 2 * state + 2; phase++) {
            for (int frame = 0; frame < group->frames[phase]; frame++, out->count++) {
                out->level[out->count] = group->level[phase];
                out->group[out->count] = (uint8_t)index;
                out->xon[out->count] = waveform->xon[index][state];
            }
        }
    }
}

static void unroll(const epd_waveform *waveform, unrolled rows[EPD_ROWS]) {
    memset(rows, 0, EPD_ROWS * sizeof *rows);
    for (int row = 0; row < EPD_ROWS; row++)
        for (int index = 0; index < waveform->groups; index++)
            for (int run = 0; run < 2 * waveform->rows[row][index].runs; run++)
                unroll_state(waveform, row, index, run % 2, &rows[row]);
}

typedef struct {
    double steepness, midpoint;
} curve;

static double shade_at(curve shape, double position) {
    double s[3];
    for (int i = 0; i < 3; i++)
        s[i] = sin(atan(shape.steepness * ((double[]){0, position, 1}[i] - shape.midpoint)));
    return (s[1] - s[0]) / (s[2] - s[0]);
}

/* The time constant with which the shade goes 63% of the way in `ms`, by bisection. */
static double time_constant(curve shape, double ms, bool rising) {
    double low = 0, high = 1, wanted = rising ? 1 - exp(-1) : exp(-1);
    while (high - low > 1e-12)
        *(shade_at(shape, (low + high) / 2) < wanted ? &low : &high) = (low + high) / 2;
    return -ms / log(rising ? 1 - low : low);
}

typedef struct {
    const epd_ink *ink;
    curve darkness, accent;
    double to_black, to_white, rise, fall;
} film;

static film film_of(const epd_ink *ink) {
    curve darkness = {ink->steepness, ink->midpoint};
    curve accent = {ink->accent_steepness, ink->accent_midpoint};
    return (film){ink,
                  darkness,
                  accent,
                  time_constant(darkness, ink->response_ms, true),
                  time_constant(darkness, ink->white_response_ms, false),
                  time_constant(accent, ink->accent_rise_ms, true),
                  time_constant(accent, ink->accent_fall_ms, false)};
}

static double approach(double from, double target, double seconds, double time_constant_ms) {
    return target + (from - target) * exp(-1000 * seconds / time_constant_ms);
}

/* On positions, not shades. */
static epd_shade one_frame(const film *glass, epd_shade at, double volts, double seconds) {
    const epd_ink *ink = glass->ink;
    double drive =
        seconds * fmax(0, fabs(volts) - ink->threshold_volts) / (15 - ink->threshold_volts);
    at.darkness =
        approach(at.darkness, volts > 0, drive, volts > 0 ? glass->to_black : glass->to_white);
    if (volts >= ink->accent_min_volts && volts <= ink->accent_max_volts)
        at.accent = approach(at.accent, 1, seconds * volts / ink->accent_rise_volts, glass->rise);
    else
        at.accent = approach(at.accent, 0, drive, glass->fall);
    return at;
}

/* The pixel's column has one pixel in each LUT row. */
static epd_shade frame_by_frame(const epd_ink *ink, const epd_waveform *waveform,
                                const unrolled rows[EPD_ROWS], int row, int frames) {
    const double volts[] = {0, waveform->volts.vsh1, waveform->volts.vsl, waveform->volts.vsh2};
    const unrolled *vcom = &rows[EPD_ROW_VCOM];
    const film glass = film_of(ink);
    epd_shade at = {0, 0};
    for (int frame = 0; frame < frames; frame++) {
        double source = vcom->xon[frame] ? 0 : volts[rows[row].level[frame]];
        for (int other = 0; vcom->xon[frame] && other < EPD_PIXEL_ROWS; other++)
            source += volts[rows[other].level[frame]] / EPD_PIXEL_ROWS;
        int group = vcom->group[frame < vcom->count || !vcom->count ? frame : vcom->count - 1];
        double common = vcom->level[frame] == EPD_VSH2 ? 0 : volts[vcom->level[frame]];
        at = one_frame(&glass, at, source - common, (double)waveform->frame_time[group] / 1e9);
    }
    return (epd_shade){shade_at(glass.darkness, at.darkness), shade_at(glass.accent, at.accent)};
}

static void write_random_lut(epd_device *device, uint64_t *seed) {
    uint8_t lut[EPD_MAX_LUT_SIZE];
    size_t size = epd_lut_size(rig_chip(device)->lut_layout);
    for (size_t at = 0; at < size; at++) {
        bool levels = size == 227 ? at % 7 >= 1 && at % 7 <= 4 : at < size * 2 / 5 - 1;
        lut[at] = (uint8_t)(rig_random(seed, 5) | (levels ? rig_random(seed, 4) << 6 : 0));
        if (levels && size != 227)
            lut[at] = (uint8_t)rig_random(seed, 256);
    }
    rig_write(device, 0x32, lut, size);
}

Test(fold, random_luts_give_the_same_ink_at_any_frame) {
    static unrolled rows[EPD_ROWS];
    const char *chips[] = {"ssd1619a", "ssd1675b", "ssd1680", "ssd1683"};
    uint64_t seed = 7;
    for (int round = 0; round < 64; round++) {
        /* Slow ink remembers the whole waveform, and residue is left out of the comparison. */
        RIG_DEVICE *device = rig_open(
            "{'chip': '%s', 'width': 8, 'height': 4, 'ink': 'bwr', 'ink_constants': {'response_ms':"
            " 9000, 'white_response_ms': 7000, 'steepness': 3, 'accent_rise_ms': 5000, "
            "'accent_fall_ms': 20000, 'accent_steepness': 5, 'residue_per_change': 0}}",
            chips[round % 4]);
        write_random_lut(device, &seed);
        rig_send(device, "44 00 00; 24 00 ff 00 ff; 26 00 00 ff ff; 22 c0; 20; wait; 22 %x; 20",
                 round & 4 ? 0x0c : 0x04);
        epd_waveform waveform = *epd_last_waveform(device);
        unroll(&waveform, rows);
        uint32_t frame = rig_random(&seed, (uint32_t)epd_waveform_frames(&waveform));
        epd_advance(device, epd_now(device) + epd_waveform_time_of(&waveform, frame));
        cr_assert_eq(epd_get_status(device).frame, frame);
        for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
            cr_assert_eq(epd_waveform_row_frames(&waveform, row), (uint64_t)rows[row].count);
            epd_shade folded = epd_get_pixel(device, 0, row).shade;
            epd_shade plain =
                frame_by_frame(&epd_device_panel(device)->ink, &waveform, rows, row, (int)frame);
            cr_assert_float_eq(folded.darkness, plain.darkness, 1e-4, "round %d", round);
            cr_assert_float_eq(folded.accent, plain.accent, 1e-4, "round %d", round);
        }
    }
}

Test(fold, the_longest_lut_runs_for_years_and_still_ends) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    rig_paint(device, EPD_PLANE_BW, 0x0f);
    rig_run(device, "32 a5*12 5a*12 00*36 ff*84 11*6 00*3; 21 40; 22 c7; 20");
    uint64_t frames = (uint64_t)12 * 256 * 2 * 256 * 2 * 255;
    cr_assert_eq(epd_waveform_frames(epd_last_waveform(device)), frames);
    cr_assert_geq(epd_now(device), frames * 40 * EPD_MS);
    cr_assert(rig_darkness(device, 0, 0) > 0.99 && rig_darkness(device, 4, 0) < 0.01);
}

/* A red row far longer than the rest once hid their cost from the fold's budget. */
Test(fold, long_rows_that_never_line_up_still_end) {
    RIG_DEVICE *device = rig_open_small("ssd1683");
    rig_run(device, "32 ff 01 42 03 81 fd fb 00*49 ff 7f 7f 7f 7f ff ff ff 7f 7f 7f 7f ff ff 00*42 "
                    "ff 41 82 43 82 f1 ef 00*49 fe 83 41 81 44 e9 e5 00*49 08 ff ff; 22 c7; 20");
    for (int x = 0; x < RIG_WIDTH; x++) {
        bool red = epd_get_pixel(device, x, 0).row >= 2;
        cr_assert(!red || rig_darkness(device, x, 0) > 0.95);
    }
    cr_assert_eq(epd_waveform_frames(epd_last_waveform(device)), 2U * 255 * 255 * 4 * 63);
}

Test(fold, balance_is_the_sum_of_volt_seconds) {
    epd_waveform waveform = {.groups = 1, .frame_time = {10 * EPD_MS}};
    waveform.volts = (epd_voltages){.vsh1 = 15, .vsh2 = 5, .vsl = -12};
    waveform.rows[1][0] = (epd_group){{EPD_VSH1, EPD_VSL, EPD_VSH2}, {2, 3, 4}, {5, 1}, 7};
    cr_assert_float_eq(epd_waveform_balance(&waveform, 1),
                       7 * (5 * (2 * 15 - 3 * 12) + 4 * 5) * 0.01, 1e-9);
}

Test(fold, a_level_that_joins_the_border_to_vcom_drives_nothing) {
    epd_waveform waveform = {.groups = 1, .volts = {.vsh1 = 15, .vsh2 = 5, .vsl = -15}};
    waveform.rows[0][0] = (epd_group){{EPD_VSS, EPD_VSH2}, {1, 1}, {1, 1}, 1};
    waveform.rows[EPD_ROW_VCOM][0] = (epd_group){{EPD_VSL, EPD_VSL}, {1, 1}, {1, 1}, 1};
    epd_feed vss = {.vss_is_vcom = true}, vsh2 = {.vsh2_is_vcom = true};
    cr_expect(epd_feed_volts(&waveform, vss, 0) == 0 && epd_feed_volts(&waveform, vss, 1) == 20);
    cr_expect(epd_feed_volts(&waveform, vsh2, 0) == 15 && epd_feed_volts(&waveform, vsh2, 1) == 0);
}
