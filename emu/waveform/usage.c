/* Which groups and levels a waveform really runs. */
#include "epdemu.h"

bool epd_waveform_uses_group(const epd_waveform *waveform, int group) {
    for (int row = 0; group < waveform->groups && row < EPD_ROWS; row++)
        if (epd_group_frames(&waveform->rows[row][group]) > 0)
            return true;
    return false;
}

bool epd_waveform_row_uses(const epd_waveform *waveform, int row, epd_level level) {
    for (int index = 0; index < waveform->groups; index++) {
        const epd_group *group = &waveform->rows[row][index];
        for (int phase = 0; phase < EPD_PHASES; phase++)
            if (group->runs && group->state_runs[phase / 2] && group->frames[phase] &&
                group->level[phase] == level)
                return true;
    }
    return false;
}

bool epd_waveform_pixels_use(const epd_waveform *waveform, epd_level level) {
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        if (epd_waveform_row_uses(waveform, row, level))
            return true;
    return false;
}
