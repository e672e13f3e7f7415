#include <criterion/criterion.h>
#include <string.h>

#include "lut/port/port.h"
#include "support/same_drive.h"

static uint32_t seed = 1;

static int below(int limit) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 8) % limit);
}

static epd_chip chip_named(const char *name) {
    epd_chip chip;
    cr_assert(epd_chip_open(name, &chip, NULL));
    return chip;
}

/* An empty waveform of that chip, at 15 V and 50 Hz. */
static epd_waveform blank(lut *table, const epd_chip *chip, int mode) {
    *table = (lut){0};
    lut_init(table, chip, mode, chip->gates);
    table->given[EPD_OP_SOURCE_VOLTAGE] = true;
    epd_waveform waveform = lut_waveform(table);
    waveform.volts = (epd_voltages){.vgh = 20, .vsh1 = 15, .vsh2 = 5, .vsl = -15, .vcom = -1};
    for (int group = 0; group < EPD_MAX_GROUPS; group++)
        waveform.frame_time[group] = 20 * EPD_MS;
    return waveform;
}

static void encode(lut *table, const epd_waveform *waveform) {
    epd_error error;
    cr_assert(
        epd_waveform_encode(&table->chip, waveform, table->mode, table->gates, table->set, &error),
        "%s", error.message);
}

static void set_all_rows(epd_waveform *waveform, int index, epd_group group) {
    for (int row = 0; row < EPD_ROWS; row++)
        waveform->rows[row][index] = group;
    memset(waveform->rows[EPD_ROW_VCOM][index].level, EPD_VSS, EPD_PHASES);
}

static bool port_to(const lut *source, const char *name, int mode, ported *result) {
    epd_chip chip = chip_named(name);
    bool fits = port_lut(source, &(port_target){&chip, chip.gates, mode, 0.05}, result);
    if (fits) {
        epd_waveform before = lut_waveform(source), after = lut_waveform(&result->table);
        cr_assert(same_drive(&before, &after, 0.05), "%s to %s", source->chip.name, name);
    }
    cr_assert_gt(result->remark_count, 0);
    return fits;
}

static bool remarks_on(const ported *result, const char *words) {
    for (int i = 0; i < result->remark_count; i++)
        if (strstr(result->remarks[i], words))
            return true;
    return false;
}

static int at_most(int value, int limit) {
    return value < limit ? value : limit;
}

static epd_group random_timing(const epd_lut_limits *limits) {
    epd_group group = {.runs = 1 + below(at_most(below(4) ? 3 : 40, limits->max_runs))};
    for (int phase = 0; phase < EPD_PHASES; phase++) {
        int longest = at_most(below(6) ? 12 : 255, limits->max_frames);
        group.frames[phase] = phase < limits->phases && below(3) ? 1 + below(longest) : 0;
        group.state_runs[phase / 2] = 1 + below(at_most(below(3) ? 1 : 5, limits->max_state_runs));
    }
    return group;
}

static void random_lut(lut *table, const epd_chip *chip) {
    epd_lut_limits limits = limits_of(chip);
    epd_waveform waveform = blank(table, chip, 1 + below(2));
    bool simplest = !limits.has_vcom_row, apart = limits.own_timing && below(2);
    int levels = simplest || below(2) ? 3 : 4;
    for (int index = 0, groups = 1 + below(3); index < groups; index++) {
        set_all_rows(&waveform, index, random_timing(&limits));
        for (int row = 0; row < (simplest || below(4) ? EPD_PIXEL_ROWS : EPD_ROWS); row++) {
            if (apart && !below(3))
                waveform.rows[row][index] = random_timing(&limits);
            for (int phase = 0; phase < limits.phases; phase++)
                waveform.rows[row][index].level[phase] = below(levels);
        }
        if (limits.own_timing && table->mode == 1)
            waveform.rows[3][index] = waveform.rows[2][index];
        if (limits.rate_per_group)
            waveform.frame_time[index] = 10 * EPD_MS << below(3);
        waveform.xon[index][below(2)] = limits.has_xon && !below(8);
    }
    encode(table, &waveform);
}

Test(lut_port, a_conversion_that_fits_keeps_each_rows_volts_over_time) {
    int tried = 0, fitted = 0, regrouped = 0;
    epd_chip from, to;
    for (size_t i = 0; epd_chip_at(i, &from); i++) {
        for (size_t j = 0; epd_chip_at(j, &to); j++) {
            for (int round = 0; round < 5; round++, tried++) {
                lut source;
                ported result;
                random_lut(&source, &from);
                bool fits = port_to(&source, to.name, 0, &result);
                cr_assert(fits || i != j, "%s: %s", to.name, result.remarks[0]);
                fitted += fits;
                regrouped += fits && remarks_on(&result, "regrouped");
            }
        }
    }
    cr_assert_gt(fitted, tried / 2);
    cr_assert_gt(regrouped, tried / 20);
}

Test(lut_port, splits_a_phase_that_is_too_long) {
    lut source;
    ported result;
    epd_chip chip = chip_named("ssd1680");
    epd_waveform waveform = blank(&source, &chip, 1);
    set_all_rows(&waveform, 0, (epd_group){{EPD_VSH1, EPD_VSL}, {201, 7}, {1, 1}, 1});
    encode(&source, &waveform);
    cr_assert(port_to(&source, "ssd1683", 0, &result));
    cr_assert(remarks_on(&result, "201 frames in a phase, where the limit is 63"));
}

Test(lut_port, unrolls_state_repeats_into_group_repeats) {
    lut source;
    ported result;
    epd_chip chip = chip_named("ssd1680");
    epd_waveform waveform = blank(&source, &chip, 1);
    epd_group shake = {{EPD_VSH1, EPD_VSL, EPD_VSH2, EPD_VSS}, {3, 3, 9, 1}, {20, 30}, 3};
    set_all_rows(&waveform, 0, shake);
    encode(&source, &waveform);
    cr_assert(port_to(&source, "ssd1675a", 0, &result));

    shake.runs = 5;
    set_all_rows(&waveform, 0, shake);
    encode(&source, &waveform);
    cr_assert_not(port_to(&source, "ssd1675a", 0, &result));
    cr_assert(remarks_on(&result, "takes 10 groups, and the ssd1675a has 7"));
}

Test(lut_port, merges_rows_that_have_their_own_timing) {
    lut source;
    ported result;
    epd_chip chip = chip_named("ssd1683");
    epd_waveform waveform = blank(&source, &chip, 2);
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        waveform.rows[row][0] =
            (epd_group){{EPD_VSL, EPD_VSH1}, {5 + row, 11 - 2 * row}, {1, 1}, 1};
    encode(&source, &waveform);
    cr_assert(port_to(&source, "ssd1680", 0, &result));
    cr_assert(remarks_on(&result, "their own timing"));
}

Test(lut_port, rows_that_differ_need_display_mode_2) {
    lut source;
    ported result;
    epd_chip chip = chip_named("ssd1680");
    epd_waveform waveform = blank(&source, &chip, 1);
    set_all_rows(&waveform, 0, (epd_group){{EPD_VSH1}, {10}, {1, 1}, 1});
    waveform.rows[3][0].level[0] = EPD_VSL;
    encode(&source, &waveform);
    cr_assert_not(port_to(&source, "ssd1683", 1, &result));
    cr_assert(remarks_on(&result, "LUT2 and LUT3, which differ"));
    cr_assert(port_to(&source, "ssd1683", 0, &result));
    cr_assert_eq(result.table.mode, 2);
}

Test(lut_port, names_everything_that_the_target_lacks) {
    lut source;
    ported result;
    epd_chip chip = chip_named("ssd1680");
    epd_waveform waveform = blank(&source, &chip, 1);
    set_all_rows(&waveform, 0, (epd_group){{EPD_VSH2}, {1}, {1, 1}, 1});
    waveform.rows[EPD_ROW_VCOM][0].level[0] = EPD_VSL;
    waveform.xon[0][0] = true;
    waveform.frame_time[0] = 5 * EPD_MS;
    encode(&source, &waveform);
    cr_assert_not(port_to(&source, "ssd1608", 0, &result));
    cr_assert(remarks_on(&result, "XON"));
    cr_assert(remarks_on(&result, "drives VCOM"));
    cr_assert(remarks_on(&result, "VSH2"));
    /* Its fastest frame is 320 lines of 30 us. */
    cr_assert(remarks_on(&result, "--tolerance"));
}

Test(lut_port, gives_up_on_the_longest_lut_without_unrolling_it) {
    lut source;
    ported result;
    epd_chip chip = chip_named("ssd1680");
    epd_waveform waveform = blank(&source, &chip, 1);
    for (int index = 0; index < waveform.groups; index++)
        set_all_rows(&waveform, index,
                     (epd_group){{1, 2, 3, 0}, {255, 255, 255, 255}, {256, 256}, 256});
    encode(&source, &waveform);
    cr_assert_not(port_to(&source, "ssd1683", 0, &result));
    cr_assert(remarks_on(&result, "takes over 48 groups"));
}
