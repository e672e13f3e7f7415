#include "stand_in/recipes.h"

#include <math.h>

#include "chip_model.h"
#include "stand_in/steps.h"

#define BLACK EPD_VSH1
#define WHITE EPD_VSL
#define WEAK EPD_VSH2
#define REST EPD_VSS
#define FULL_VOLTS 15.0
#define COLOUR_VOLTS 5.0

/* Vendors build red from 9 or 10 pulses. */
enum { COLOUR_PULSES = 9 };

/* The ink's times, in frames, at the temperature that the waveform is for. */
typedef struct {
    double to_black, to_white, colour;
} pace;

static int whole(double frames) {
    return (int)lround(frames);
}

static void hold(epd_steps *steps, epd_levels levels, int frames) {
    epd_steps_add(steps, (epd_step){{levels, levels}, {frames / 2, frames - frames / 2}, 1});
}

static void shake(epd_steps *steps, int frames, int runs) {
    static const epd_levels black = {{BLACK, BLACK, BLACK, BLACK}};
    static const epd_levels white = {{WHITE, WHITE, WHITE, WHITE}};
    while (runs > 1 && frames < 2 * runs)
        runs--;
    int each = whole(frames / 2.0 / runs);
    epd_steps_add(steps, (epd_step){{black, white}, {each, each}, runs});
}

/* It starts with the inverse of the picture, which balances its DC. When time is short, the shake
 * gives way to the picture. */
static void make_full(epd_steps *steps, int frames, pace ink, double picture_share, int shakes) {
    double enough = 3 * fmax(ink.to_black, ink.to_white);
    int picture = whole(fmax(picture_share * frames, fmin(enough, floor(frames / 2.0))));
    hold(steps, (epd_levels){{WHITE, BLACK, WHITE, BLACK}}, picture);
    shake(steps, frames - 2 * picture, shakes);
    hold(steps, (epd_levels){{BLACK, WHITE, BLACK, WHITE}}, picture);
}

/* As on the GDEH0154D67, pixels that stay get a short push too: enough for one to make white glass
 * gray, or five to make black glass gray. VSH2 sets the push to black more finely than frames can.
 */
static void make_partial(epd_steps *steps, int frames, pace ink, double threshold_volts) {
    double to_black = fmin(0.31 * ink.to_black, frames / 4.0);
    int black = (int)ceil(to_black);
    int white = (int)fmin(black, round(0.09 * ink.to_white));
    epd_levels changing = {{REST, WHITE, BLACK, REST}};
    epd_levels and_black = {{WEAK, WHITE, BLACK, REST}}, and_both = {{WEAK, WHITE, BLACK, WHITE}};
    steps->vsh2 = fmax(9, threshold_volts + (FULL_VOLTS - threshold_volts) * to_black / black);
    hold(steps, changing, frames - black);
    epd_steps_add(steps, (epd_step){{and_black, and_both}, {black - white, white}, 1});
}

/* Each long weak pulse of colour follows a short one to white, in which black and white pixels are
 * pushed their own way. The two holds are as long as balances the DC of all three. */
static void make_colour(epd_steps *steps, int frames, pace ink) {
    double pulse = fmin(0.7 * frames, fmax(0.45 * frames, 3 * ink.colour)) / COLOUR_PULSES;
    int strong = whole(fmax(1, 0.08 * pulse)), weak = whole(fmax(1, pulse - strong));
    double colour_excess = COLOUR_PULSES * (weak * steps->vsh2 / FULL_VOLTS - strong);
    int picture = whole(fmax(0, (colour_excess - COLOUR_PULSES * strong) / 2));
    int inverse = picture + COLOUR_PULSES * strong;
    int shaking = frames - inverse - picture - COLOUR_PULSES * (strong + weak);
    int quick = (int)(0.6 * shaking / 32) * 32;
    epd_levels drawing = {{BLACK, WHITE, WHITE, WHITE}}, colouring = {{REST, REST, WEAK, WEAK}};
    hold(steps, (epd_levels){{WHITE, BLACK, WHITE, WHITE}}, inverse);
    shake(steps, quick, 16);
    shake(steps, shaking - quick, 4);
    hold(steps, drawing, picture);
    epd_steps_add(steps, (epd_step){{drawing, colouring}, {strong, weak}, COLOUR_PULSES});
}

/* The frame time nearest to `wanted` that the chip can give. */
static epd_time possible_frame_time(const epd_panel *panel, epd_time wanted) {
    int gates = panel->first_gate + panel->height;
    epd_waveform probe = {.groups = 1, .frame_time = {wanted}};
    uint8_t set[EPD_MAX_SET_SIZE];
    for (int row = 0; row < EPD_ROWS; row++)
        probe.rows[row][0] = (epd_group){.frames = {1}, .state_runs = {1, 1}, .runs = 1};
    if (!epd_waveform_encode(&panel->chip, &probe, 1, gates, set, NULL))
        return wanted;
    epd_waveform_decode(&panel->chip, set, epd_waveform_set_size(&panel->chip), 1, gates, &probe);
    return probe.frame_time[0] ? probe.frame_time[0] : wanted;
}

void epd_recipe_make(const epd_panel *panel, epd_recipe recipe, double milliseconds,
                     double slowness, epd_waveform *waveform) {
    const epd_ink *ink = &panel->ink;
    epd_steps steps = {
        .frame_time =
            possible_frame_time(panel, EPD_SECOND / (recipe == EPD_RECIPE_PARTIAL ? 150 : 50)),
        .vsh2 = fmax(ink->accent_min_volts, fmin(ink->accent_max_volts, COLOUR_VOLTS)),
    };
    double frame_ms = (double)steps.frame_time / (double)EPD_MS;
    int frames = whole(fmax(1, milliseconds * slowness / frame_ms));
    /* Warm bands are shorter, but keep their pulses: firmware picks them for glass that is not
     * warm. */
    double per_ms = fmax(1, slowness) / frame_ms;
    double white_ms = ink->white_response_ms > 0 ? ink->white_response_ms : ink->response_ms;
    pace times = {ink->response_ms * per_ms, white_ms * per_ms, ink->accent_rise_ms * per_ms};
    if (recipe == EPD_RECIPE_FULL)
        make_full(&steps, frames, times, 0.2, 3);
    else if (recipe == EPD_RECIPE_FAST)
        make_full(&steps, frames, times, 0.36, 1);
    else if (recipe == EPD_RECIPE_PARTIAL)
        make_partial(&steps, frames, times, ink->threshold_volts);
    else if (recipe == EPD_RECIPE_COLOUR)
        make_colour(&steps, frames, times);

    epd_steps_pack(&steps, panel->chip.lut_layout, waveform);
    waveform->volts = (epd_voltages){20, FULL_VOLTS, steps.vsh2, -FULL_VOLTS, panel->vcom};
    /* Where mode 1 has one row for red, mono glass takes it as white, so that a picture written to
     * both planes comes out right. */
    if (panel->chip.lut_layout == EPD_LUT_227 && recipe != EPD_RECIPE_PARTIAL)
        for (int group = 0; group < waveform->groups; group++)
            waveform->rows[2][group] = waveform->rows[3][group];
}
