#include "stand_in/recipes.h"

#include <math.h>

#include "waveform/layout.h"

enum { FRAME_MS = 20, MAX_STEPS = 5, LONGEST_PHASE = 63, MOST_RUNS = 255 };

/* Two phases of equal length, repeated. Levels are for the pixel rows, in order. */
typedef struct {
    double share; /* of the whole length */
    int runs;
    epd_level first[EPD_PIXEL_ROWS], second[EPD_PIXEL_ROWS];
} step;

#define BLACK EPD_VSH1
#define WHITE EPD_VSL
#define COLOUR EPD_VSH2
#define REST EPD_VSS
#define HOLD(share, ...)                                                                           \
    {                                                                                              \
        share, 1, {__VA_ARGS__}, {                                                                 \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define SHAKE(share, runs)                                                                         \
    {                                                                                              \
        share, runs, {BLACK, BLACK, BLACK, BLACK}, {                                               \
            WHITE, WHITE, WHITE, WHITE                                                             \
        }                                                                                          \
    }

/* All but the partial one start with the inverse of their ending, which balances their DC. The
 * colour is driven at a third of the voltage, so for three times as long. */
static const step recipes[][MAX_STEPS] = {
    [EPD_RECIPE_FULL] = {HOLD(0.2, WHITE, BLACK, WHITE, BLACK), SHAKE(0.6, 3),
                         HOLD(0.2, BLACK, WHITE, BLACK, WHITE)},
    [EPD_RECIPE_FAST] = {HOLD(0.36, WHITE, BLACK, WHITE, BLACK), SHAKE(0.28, 1),
                         HOLD(0.36, BLACK, WHITE, BLACK, WHITE)},
    [EPD_RECIPE_PARTIAL] = {HOLD(1, REST, WHITE, BLACK, REST)},
    [EPD_RECIPE_COLOUR] = {HOLD(0.1, WHITE, BLACK, WHITE, WHITE), SHAKE(0.3, 16), SHAKE(0.2, 4),
                           HOLD(0.1, BLACK, WHITE, REST, REST),
                           HOLD(0.3, REST, REST, COLOUR, COLOUR)},
};

/* Where mode 1 has one row for red, mono glass takes it as white, so that a picture written to
 * both planes comes out right. */
static bool red_rows_are_one(const epd_chip *chip, epd_recipe recipe) {
    return chip->lut_layout == EPD_LUT_227 && recipe != EPD_RECIPE_PARTIAL;
}

static void set_phase(epd_waveform *waveform, int index, const epd_level *levels, int frames,
                      int runs) {
    for (int row = 0; row < EPD_ROWS; row++) {
        epd_group *group = &waveform->rows[row][index / EPD_PHASES];
        group->level[index % EPD_PHASES] = row == EPD_ROW_VCOM ? EPD_VSS : levels[row];
        group->frames[index % EPD_PHASES] = (uint8_t)frames;
        group->state_runs[0] = group->state_runs[1] = 1;
        group->runs = (uint16_t)runs;
    }
}

static int phase_frames(const step *next, int runs, double milliseconds) {
    return (int)fmax(1, round(next->share * milliseconds / FRAME_MS / 2 / runs));
}

static void as_groups(const step *steps, double milliseconds, epd_waveform *waveform) {
    for (int index = 0; index < MAX_STEPS && steps[index].runs; index++) {
        int runs = steps[index].runs;
        while (runs < MOST_RUNS && phase_frames(&steps[index], runs, milliseconds) > LONGEST_PHASE)
            runs++;
        int frames = (int)fmin(LONGEST_PHASE, phase_frames(&steps[index], runs, milliseconds));
        set_phase(waveform, index * EPD_PHASES, steps[index].first, frames, runs);
        set_phase(waveform, index * EPD_PHASES + 1, steps[index].second, frames, runs);
    }
}

/* For a layout without repeats: each step gets an equal part of the phases, and shakes less. */
static void as_phases(const step *steps, double milliseconds, int longest, epd_waveform *waveform) {
    int count = 0, index = 0;
    while (count < MAX_STEPS && steps[count].runs)
        count++;
    for (const step *next = steps; next < steps + count; next++) {
        int runs = waveform->groups * EPD_PHASES / 2 / count;
        int frames = (int)fmin(longest, phase_frames(next, runs, milliseconds));
        for (int run = 0; run < runs; run++) {
            set_phase(waveform, index++, next->first, frames, 1);
            set_phase(waveform, index++, next->second, frames, 1);
        }
    }
}

void epd_recipe_make(const epd_panel *panel, epd_recipe recipe, double milliseconds,
                     epd_waveform *waveform) {
    epd_group_fields fields = epd_layout_fields(panel->chip.lut_layout, 1, 0, 0);
    *waveform = (epd_waveform){
        .groups = MAX_STEPS,
        .volts = {.vgh = 20, .vsh1 = 15, .vsh2 = 5, .vsl = -15, .vcom = panel->vcom},
    };
    if (fields.runs.at == EPD_NO_FIELD)
        as_phases(recipes[recipe], milliseconds, (1 << fields.frames[0].bits) - 1, waveform);
    else
        as_groups(recipes[recipe], milliseconds, waveform);
    for (int group = 0; group < waveform->groups; group++) {
        waveform->frame_time[group] = FRAME_MS * EPD_MS;
        if (red_rows_are_one(&panel->chip, recipe))
            waveform->rows[2][group] = waveform->rows[3][group];
    }
}
