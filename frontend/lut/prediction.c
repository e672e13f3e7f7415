#include "lut/prediction.h"

#include <math.h>

#define ROOM_CELSIUS 25.0
#define VISIBLE_STEP 0.12 /* between shades that count as different */
#define SHOWS_COLOUR 0.5

epd_shade prediction_shade(const prediction *result, int row, int from, uint64_t frames) {
    epd_shade start = {.darkness = from == FROM_BLACK};
    return epd_ink_drive(&result->ink, result->celsius, &result->waveform, row, frames, start);
}

bool shades_alike(epd_shade a, epd_shade b) {
    return fabs(a.accent - b.accent) < VISIBLE_STEP &&
           fabs(a.darkness - b.darkness) * (1 - a.accent) < VISIBLE_STEP;
}

prediction prediction_of(const lut *table, const epd_ink *ink, double celsius) {
    prediction result = {.ink = *ink, .celsius = celsius, .waveform = lut_waveform(table)};
    uint64_t frames = epd_waveform_frames(&result.waveform);
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        for (int from = FROM_WHITE; from <= FROM_BLACK; from++)
            result.ends[row][from] = prediction_shade(&result, row, from, frames);
    result.purpose = epd_waveform_purpose(&result.waveform, ink, celsius);
    return result;
}

bool prediction_is_differential(const lut *table) {
    epd_ink ink = epd_default_ink(EPD_INK_BW);
    return prediction_of(table, &ink, ROOM_CELSIUS).purpose == EPD_PURPOSE_DIFFERENTIAL;
}

bool prediction_needs_colour(const lut *table) {
    epd_ink ink = epd_default_ink(EPD_INK_BWR);
    return prediction_of(table, &ink, ROOM_CELSIUS).purpose == EPD_PURPOSE_COLOUR;
}

const char *purpose_title(epd_purpose purpose) {
    static const char *const titles[] = {
        [EPD_PURPOSE_MONO] = "black and white",
        [EPD_PURPOSE_DIFFERENTIAL] = "differential: changes from the old picture",
        [EPD_PURPOSE_GRAY] = "gray levels",
        [EPD_PURPOSE_COLOUR] = "three colours",
        [EPD_PURPOSE_UNCLEAR] = "no clear picture on white glass",
    };
    return titles[purpose];
}

const char *row_meaning(const prediction *result, int row) {
    static const char *const changes[] = {"stays black", "to white", "to black", "stays white"};
    return result->purpose == EPD_PURPOSE_DIFFERENTIAL && row < EPD_PIXEL_ROWS ? changes[row] : "";
}

static const char *gray_name(double darkness) {
    return darkness < 0.15   ? "white"
           : darkness < 0.4  ? "light gray"
           : darkness < 0.6  ? "gray"
           : darkness < 0.85 ? "dark gray"
                             : "black";
}

short_text shade_text(const epd_ink *ink, epd_shade shade) {
    const char *colour = ink->kind == EPD_INK_BWY ? "yellow" : "red";
    short_text text;
    if (shade.accent > SHOWS_COLOUR)
        snprintf(text.text, sizeof text.text, "%s (%.0f%%)", colour, 100 * shade.accent);
    else if (shade.accent > VISIBLE_STEP)
        snprintf(text.text, sizeof text.text, "%s, %.0f%% %s",
                 shade.darkness < 0.5 ? "white" : "black", 100 * shade.accent, colour);
    else
        snprintf(text.text, sizeof text.text, "%s (%.0f%%)", gray_name(shade.darkness),
                 fabs(100 * shade.darkness));
    return text;
}

short_text volt_seconds_text(double balance) {
    short_text text = {"0 Vs"};
    if (fabs(balance) >= 0.005)
        snprintf(text.text, sizeof text.text, "%+.*f Vs", fabs(balance) < 1000 ? 2 : 0, balance);
    return text;
}

short_text balance_text(const prediction *result, int row) {
    return volt_seconds_text(epd_waveform_balance(&result->waveform, row));
}
