#include "traffic/playback/late_gray.h"

#include <math.h>
#include <string.h>

#include "traffic/playback/implied.h"

#define FRAME_TIME (10 * EPD_MS)
#define SWING_TIME (600 * EPD_MS) /* from one end of the scale to the other, on slow ink */

enum { SHADES = 4, CLEANING = 0, DRAWING = 1 }; /* the last two are groups */

/* Every row goes to black and to white, and then towards black for as many phases as its shade. */
static void lay_out(epd_waveform *waveform, int white_row, int swing, const int *steps) {
    for (int row = 0; row < EPD_ROWS; row++) {
        epd_group cleaning = {
            .frames = {(uint8_t)swing, (uint8_t)swing}, .state_runs = {1, 1}, .runs = 1};
        epd_group drawing = {.state_runs = {1, 1}, .runs = 1};
        for (int phase = 0; phase < SHADES - 1; phase++) {
            drawing.frames[phase] = (uint8_t)steps[phase];
            drawing.level[phase] =
                row < EPD_PIXEL_ROWS && phase < (row ^ white_row) ? EPD_VSH1 : EPD_VSS;
        }
        if (row < EPD_PIXEL_ROWS)
            memcpy(cleaning.level, (uint8_t[]){EPD_VSH1, EPD_VSL}, 2);
        waveform->rows[row][CLEANING] = cleaning;
        waveform->rows[row][DRAWING] = drawing;
    }
}

/* Encodes the waveform, and decodes what the chip would make of the LUT without its tail. */
static bool fit_to_chip(const epd_device *device, int mode, epd_waveform *waveform, uint8_t *set) {
    const epd_chip *chip = &epd_device_panel(device)->chip;
    int gates = epd_get_status(device).scanned_gates;
    if (!epd_waveform_encode(chip, waveform, mode, gates, set, NULL))
        return false;
    epd_waveform_decode(chip, set, epd_lut_size(chip->lut_layout), mode, gates, waveform);
    return true;
}

/* After how many frames of drawing the black row is nearest to `darkness`. */
static int frames_to_reach(const epd_device *device, const epd_waveform *waveform, int white_row,
                           int swing, double darkness) {
    int nearest = 0;
    double least = INFINITY;
    for (int frame = 0; frame <= swing; frame++) {
        epd_shade shade = epd_ink_drive(
            &epd_device_panel(device)->ink, epd_get_environment(device).celsius, waveform,
            (SHADES - 1) ^ white_row, 2 * (uint64_t)swing + (uint64_t)frame, (epd_shade){0});
        if (fabs(shade.darkness - darkness) < least) {
            least = fabs(shade.darkness - darkness);
            nearest = frame;
        }
    }
    return nearest;
}

bool imply_gray_lut(epd_device *device, int mode, int white_row) {
    const epd_panel *panel = epd_device_panel(device);
    uint8_t set[2 * EPD_MAX_LUT_SIZE] = {0};
    epd_waveform waveform;
    epd_waveform_decode(&panel->chip, set, 0, mode, panel->chip.gates, &waveform);
    for (int group = 0; group < EPD_MAX_GROUPS; group++)
        waveform.frame_time[group] = FRAME_TIME;
    int steps[SHADES - 1] = {1, 1, 1};
    lay_out(&waveform, white_row, 1, steps);
    if (!fit_to_chip(device, mode, &waveform, set) || !waveform.frame_time[DRAWING])
        return false;

    epd_time frames = SWING_TIME / waveform.frame_time[DRAWING] + 1;
    int swing = frames < UINT8_MAX ? (int)frames : UINT8_MAX;
    steps[0] = steps[1] = 0;
    steps[2] = swing;
    lay_out(&waveform, white_row, swing, steps);
    int light = frames_to_reach(device, &waveform, white_row, swing, 1.0 / 3);
    steps[0] = light;
    steps[1] = frames_to_reach(device, &waveform, white_row, swing, 2.0 / 3) - light;
    lay_out(&waveform, white_row, swing, steps);
    if (!fit_to_chip(device, mode, &waveform, set))
        return false;
    send_implied(device, 0, EPD_OP_WRITE_LUT, set, epd_lut_size(panel->chip.lut_layout));
    return true;
}
