#include "stand_in/stand_in.h"

#include <math.h>

#include "chip_model.h"
#include "stand_in/recipes.h"

enum { FACTORY_SEQUENCE = 0xf7, ANALOG_ON_MS = 95 };

typedef struct {
    epd_range celsius;
    double mono_for, colour_for; /* the temperature that its length suits */
    bool fast;
} band;

/* Room temperature comes first, for chips whose first set is the default. The last two refine
 * earlier ones, as a later set wins, so a chip with few sets can do without them. Drivers ask for a
 * fast refresh by writing a false temperature; real OTPs hold nothing for the reset value, 127. */
static const band bands[] = {
    {{15, 30}, 25, 25, false},   {{30, 70}, 29, 26, false},    {{70, 126}, 25, 25, true},
    {{-25, 5}, 1.5, 2.5, false}, {{5, 10}, 8, 8, false},       {{10, 15}, 13, 13, false},
    {{15, 19}, 19, 19, false},   {{-25, -5}, -10, -10, false},
};

static double or_typical(double stated, double typical) {
    return stated > 0 ? stated : typical;
}

static epd_recipe recipe_for(const epd_panel *panel, int mode, bool fast) {
    if (mode == 2 && panel->stand_in.mode_2 != EPD_MODE_2_FULL)
        return panel->stand_in.mode_2 == EPD_MODE_2_NONE ? EPD_RECIPE_EMPTY : EPD_RECIPE_PARTIAL;
    if (panel->ink.kind != EPD_INK_BW)
        return EPD_RECIPE_COLOUR;
    return fast ? EPD_RECIPE_FAST : EPD_RECIPE_FULL;
}

/* The waveform's own share of a BUSY time. Partial updates mostly leave the analog on. */
static double room_length(const epd_panel *panel, epd_recipe recipe, bool fast) {
    const epd_stand_in *times = &panel->stand_in;
    bool mono = panel->ink.kind == EPD_INK_BW;
    if (recipe == EPD_RECIPE_PARTIAL)
        return or_typical(times->partial_ms, 440) - ANALOG_ON_MS;
    double busy = fast ? or_typical(times->fast_ms, mono ? 1400 : 11000)
                       : or_typical(times->full_ms, mono ? 2800 : 16000);
    return busy - ANALOG_ON_MS - (double)panel->chip.durations.analog_off / (double)EPD_MS;
}

/* Published BUSY times show no discharge frames after vendors' waveforms. */
static void keep_end_option(const epd_chip *chip, uint8_t *set) {
    epd_set_tail tail = epd_tail_at_reset(chip);
    uint8_t at_reset = tail.end_option;
    epd_tail_read(chip, set, epd_waveform_set_size(chip), &tail);
    tail.end_option = at_reset;
    epd_tail_write(chip, tail, set);
}

static void program_set(epd_panel *panel, int set, int mode, const band *range) {
    const epd_chip *chip = &panel->chip;
    epd_recipe recipe = recipe_for(panel, mode, range->fast);
    double celsius = panel->ink.kind == EPD_INK_BW ? range->mono_for : range->colour_for;
    epd_waveform waveform;
    epd_recipe_make(panel, recipe, room_length(panel, recipe, range->fast),
                    pow(1 + panel->ink.slowdown_per_degree, 25 - celsius), &waveform);
    if (set >= chip->otp_sets ||
        !epd_waveform_encode(chip, &waveform, mode, panel->first_gate + panel->height,
                             panel->otp.waveforms + epd_otp_set_address(chip, set), NULL))
        return;
    keep_end_option(chip, panel->otp.waveforms + epd_otp_set_address(chip, set));
    epd_otp_write_range(chip, &panel->otp, set, range->celsius);
    epd_otp_write_mode(&panel->otp, set, mode);
}

void epd_stand_in_program(epd_panel *panel) {
    int modes = panel->chip.single_display_mode ? 1 : 2;
    int set = 0;
    /* Mode 2 comes second, so it is what loads once firmware has zeroed the mode bits. */
    for (size_t index = 0; index < sizeof bands / sizeof *bands; index++)
        for (int mode = 1; mode <= modes; mode++)
            program_set(panel, set++, mode, &bands[index]);
    panel->otp.vcom[0] = epd_vcom_code(&panel->chip, panel->vcom);
    panel->otp.initial_code[0] = FACTORY_SEQUENCE;
    panel->otp.stand_in = true;
}
