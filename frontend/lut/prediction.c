#include "lut/prediction.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"

#define ROOM_CELSIUS 25.0
#define VISIBLE_STEP 0.12 /* between shades that count as different */
#define SHOWS_COLOUR 0.5
#define CLEAR_CONTRAST 0.4

enum { STAYS_BLACK, TO_WHITE, TO_BLACK, STAYS_WHITE };

const char *ink_name(epd_ink_kind kind) {
    return kind == EPD_INK_BWR ? "bwr" : kind == EPD_INK_BWY ? "bwy" : "bw";
}

epd_ink default_ink(epd_ink_kind kind) {
    epd_chip any;
    epd_panel panel = {.ink.kind = kind};
    char json[128];
    epd_chip_at(0, &any);
    snprintf(json, sizeof json, "{\"chip\": \"%s\", \"ink\": \"%s\"}", any.name, ink_name(kind));
    epd_panel_parse("default ink", json, strlen(json), NULL, &panel, NULL);
    return panel.ink;
}

epd_shade prediction_shade(const prediction *result, int row, int from, uint64_t frames) {
    epd_shade start = {.darkness = from == FROM_BLACK};
    return epd_ink_drive(&result->ink, result->celsius, &result->waveform, row, frames, start);
}

bool shades_alike(epd_shade a, epd_shade b) {
    return fabs(a.accent - b.accent) < VISIBLE_STEP &&
           fabs(a.darkness - b.darkness) * (1 - a.accent) < VISIBLE_STEP;
}

static bool shows_colour(const prediction *result) {
    bool colour = false;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        colour |= result->ends[row][FROM_WHITE].accent > SHOWS_COLOUR;
    return colour;
}

static bool acts_on_changes(const prediction *result) {
    return result->ends[STAYS_BLACK][FROM_BLACK].darkness > 0.7 &&
           result->ends[TO_WHITE][FROM_BLACK].darkness < 1 - VISIBLE_STEP &&
           result->ends[TO_BLACK][FROM_WHITE].darkness > VISIBLE_STEP &&
           result->ends[STAYS_WHITE][FROM_WHITE].darkness < 0.3;
}

static lut_purpose purpose_of(const prediction *result) {
    int shades = 0;
    bool forgets_the_past = true, ignores_second_plane = true;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        const epd_shade *ends = result->ends[row];
        bool is_new = true;
        for (int other = 0; other < row; other++)
            is_new &= !shades_alike(ends[FROM_WHITE], result->ends[other][FROM_WHITE]);
        shades += is_new;
        forgets_the_past &= shades_alike(ends[FROM_WHITE], ends[FROM_BLACK]);
        for (int from = FROM_WHITE; from <= FROM_BLACK; from++)
            ignores_second_plane &= shades_alike(ends[from], result->ends[row % 2][from]);
    }
    if (shows_colour(result))
        return PURPOSE_COLOUR;
    if (!forgets_the_past && !ignores_second_plane && acts_on_changes(result))
        return PURPOSE_DIFFERENTIAL;
    if (shades > 2)
        return PURPOSE_GRAY;
    double contrast = result->ends[0][FROM_WHITE].darkness - result->ends[1][FROM_WHITE].darkness;
    return fabs(contrast) > CLEAR_CONTRAST ? PURPOSE_MONO : PURPOSE_UNCLEAR;
}

prediction prediction_of(const lut *table, const epd_ink *ink, double celsius) {
    prediction result = {.ink = *ink, .celsius = celsius, .waveform = lut_waveform(table)};
    uint64_t frames = epd_waveform_frames(&result.waveform);
    for (int row = 0; row < EPD_PIXEL_ROWS; row++)
        for (int from = FROM_WHITE; from <= FROM_BLACK; from++)
            result.ends[row][from] = prediction_shade(&result, row, from, frames);
    result.purpose = purpose_of(&result);
    return result;
}

bool prediction_is_differential(const lut *table) {
    epd_ink ink = default_ink(EPD_INK_BW);
    return prediction_of(table, &ink, ROOM_CELSIUS).purpose == PURPOSE_DIFFERENTIAL;
}

bool prediction_needs_colour(const lut *table) {
    epd_ink ink = default_ink(EPD_INK_BWR);
    return prediction_of(table, &ink, ROOM_CELSIUS).purpose == PURPOSE_COLOUR;
}

const char *purpose_title(lut_purpose purpose) {
    static const char *const titles[] = {
        [PURPOSE_MONO] = "black and white",
        [PURPOSE_DIFFERENTIAL] = "differential: changes from the old picture",
        [PURPOSE_GRAY] = "gray levels",
        [PURPOSE_COLOUR] = "three colours",
        [PURPOSE_UNCLEAR] = "no clear picture on white glass",
    };
    return titles[purpose];
}

const char *row_meaning(const prediction *result, int row) {
    static const char *const changes[] = {"stays black", "to white", "to black", "stays white"};
    return result->purpose == PURPOSE_DIFFERENTIAL && row < EPD_PIXEL_ROWS ? changes[row] : "";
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

short_text balance_text(const prediction *result, int row) {
    double balance = epd_waveform_balance(&result->waveform, row);
    short_text text = {"0 Vs"};
    if (fabs(balance) >= 0.005)
        snprintf(text.text, sizeof text.text, "%+.*f Vs", fabs(balance) < 1000 ? 2 : 0, balance);
    return text;
}
