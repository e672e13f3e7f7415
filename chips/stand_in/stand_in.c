#include "stand_in/stand_in.h"

#include <math.h>

#include "otp/map.h"
#include "stand_in/recipes.h"
#include "waveform/layout.h"
#include "waveform/voltages.h"

enum { FACTORY_SEQUENCE = 0xf7, ANALOG_ON_MS = 85, SHORTEST_MS = 280 };

typedef struct {
    epd_range celsius;
    double tuned_for;
    bool fast;
} band;

/* Drivers ask for a fast refresh by writing a false temperature, above any real one. Room
 * temperature comes first, for chips whose first set is the default. */
static const band bands[] = {
    {{15, 30}, 25, false}, {{-25, -10}, -18, false}, {{-10, 5}, -3, false},
    {{5, 15}, 10, false},  {{30, 70}, 33, false},    {{70, 127.99}, 25, true},
};

static double or_typical(double stated, double typical) {
    return stated > 0 ? stated : typical;
}

/* The waveform's own share of a BUSY time. Partial updates mostly leave the analog on. */
static double room_length(const epd_panel *panel, epd_stand_in times, int mode, bool fast) {
    bool mono = panel->ink.kind == EPD_INK_BW;
    double analog_off = (double)panel->chip.durations.analog_off / (double)EPD_MS;
    double busy = or_typical(times.partial_ms, 440);
    if (mode == 1 && fast)
        busy = or_typical(times.fast_ms, mono ? 1400 : 11000) - analog_off;
    else if (mode == 1)
        busy = or_typical(times.full_ms, mono ? 2800 : 16000) - analog_off;
    return fmax(SHORTEST_MS, busy - ANALOG_ON_MS);
}

/* Published BUSY times show no discharge frames after vendors' waveforms. */
static void keep_end_option(const epd_chip *chip, uint8_t *set) {
    epd_set_tail tail = epd_tail_at_reset(chip);
    uint8_t at_reset = tail.end_option;
    epd_tail_read(chip, set, epd_waveform_set_size(chip), &tail);
    tail.end_option = at_reset;
    epd_tail_write(chip, tail, set);
}

static void program_set(epd_panel *panel, epd_stand_in times, int set, int mode,
                        const band *range) {
    const epd_chip *chip = &panel->chip;
    epd_recipe recipe = range->fast ? EPD_RECIPE_FAST : EPD_RECIPE_FULL;
    if (mode == 2)
        recipe = EPD_RECIPE_PARTIAL;
    else if (panel->ink.kind != EPD_INK_BW)
        recipe = EPD_RECIPE_COLOUR;
    double slowness = pow(1 + panel->ink.slowdown_per_degree, 25 - range->tuned_for);
    epd_waveform waveform;
    epd_recipe_make(panel, recipe, slowness * room_length(panel, times, mode, range->fast),
                    &waveform);
    if (set >= chip->otp_sets ||
        !epd_waveform_encode(chip, &waveform, mode, panel->first_gate + panel->height,
                             panel->otp.waveforms + epd_otp_set_address(chip, set), NULL))
        return;
    keep_end_option(chip, panel->otp.waveforms + epd_otp_set_address(chip, set));
    epd_otp_write_range(chip, &panel->otp, set, range->celsius);
    epd_otp_write_mode(&panel->otp, set, mode);
}

void epd_stand_in_program(epd_panel *panel) {
    epd_stand_in times = panel->stand_in;
    int modes = panel->chip.single_display_mode ? 1 : 2;
    int set = 0;
    for (size_t index = 0; index < sizeof bands / sizeof *bands; index++)
        for (int mode = 1; mode <= modes; mode++)
            program_set(panel, times, set++, mode, &bands[index]);
    panel->otp.vcom[0] = epd_vcom_code(&panel->chip, panel->vcom);
    panel->otp.initial_code[0] = FACTORY_SEQUENCE;
    panel->otp.stand_in = true;
}
