#include <criterion/criterion.h>

#include "epdemu.h"

/* Two phases at 50 Hz: each row's levels, and their lengths in frames. */
static epd_purpose purpose_of(const epd_level levels[EPD_PIXEL_ROWS][2],
                              const int frames[EPD_PIXEL_ROWS][2]) {
    epd_waveform waveform = {
        .groups = 1, .frame_time = {20 * EPD_MS}, .volts = {20, 15, 5, -15, -2}};
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        waveform.rows[row][0] = (epd_group){{(uint8_t)levels[row][0], (uint8_t)levels[row][1]},
                                            {(uint8_t)frames[row][0], (uint8_t)frames[row][1]},
                                            {1, 1},
                                            1};
    epd_ink ink = epd_default_ink(EPD_INK_BW);
    return epd_waveform_purpose(&waveform, &ink, 25);
}

Test(purpose, follows_what_the_rows_do_to_the_ink) {
    const epd_level by_bit[][2] = {
        {EPD_VSL, EPD_VSH1}, {EPD_VSH1, EPD_VSL}, {EPD_VSL, EPD_VSH1}, {EPD_VSH1, EPD_VSL}};
    const epd_level by_change[][2] = {{EPD_VSS}, {EPD_VSL}, {EPD_VSH1}, {EPD_VSS}};
    const epd_level darkening[][2] = {
        {EPD_VSL, EPD_VSH1}, {EPD_VSL, EPD_VSH1}, {EPD_VSL, EPD_VSH1}, {EPD_VSL, EPD_VSH1}};
    const int long_phases[][2] = {{40, 40}, {40, 40}, {40, 40}, {40, 40}};
    const int stepped[][2] = {{40, 0}, {40, 4}, {40, 8}, {40, 40}};
    cr_expect_eq(purpose_of(by_bit, long_phases), EPD_PURPOSE_MONO);
    cr_expect_eq(purpose_of(by_change, long_phases), EPD_PURPOSE_DIFFERENTIAL);
    cr_expect_eq(purpose_of(darkening, stepped), EPD_PURPOSE_GRAY);
    cr_expect_eq(purpose_of(darkening, long_phases), EPD_PURPOSE_UNCLEAR);
}

Test(purpose, a_colour_waveform_is_one_only_on_colour_ink) {
    static epd_panel panel;
    cr_assert(epd_panel_open("gdeh0154z90", NULL, &panel, NULL));
    size_t size = epd_waveform_set_size(&panel.chip);
    epd_waveform waveform;
    epd_waveform_decode(&panel.chip,
                        panel.otp.waveforms +
                            size * (size_t)epd_otp_search(&panel.chip, &panel.otp, 1, 25),
                        size, 1, panel.height, &waveform);
    epd_ink mono = epd_default_ink(EPD_INK_BW);
    cr_expect_eq(epd_waveform_purpose(&waveform, &panel.ink, 25), EPD_PURPOSE_COLOUR);
    cr_expect_neq(epd_waveform_purpose(&waveform, &mono, 25), EPD_PURPOSE_COLOUR);
}
