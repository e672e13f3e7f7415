/* dc-imbalance, in one update and added up over many. */
#include <inttypes.h>
#include <math.h>

#include "diagnostics/checks.h"

/* Volt-seconds. No datasheet gives a limit. In one update, public drivers' LUTs reach 11 on mono
 * glass and 90 on colour glass, whose refreshes are long. */
typedef struct {
    double warning, error;
} balance_limits;

static balance_limits limits_for(const epd_device *device) {
    return device->panel.ink.kind == EPD_INK_BW ? (balance_limits){12, 40}
                                                : (balance_limits){100, 300};
}

static void tell(const epd_device *device, epd_diagnostics *state, epd_finding *finding,
                 double bias) {
    epd_say(finding, ", which builds up as ghosting and in time damages the glass");
    epd_advise(
        finding,
        "Add about %s at %s before the phase that draws. 'epdemu lut' shows each row's balance.",
        epd_time_phrase((epd_time)(fmin(fabs(bias), 1e9) / 15 * 1e9)).text,
        bias > 0 ? "-15 V" : "+15 V");
    epd_tell(device, state, finding);
}

/* Returns whether this update alone is past the limit. */
static bool judge_one_update(const epd_device *device, epd_diagnostics *state,
                             const epd_display_facts *display) {
    const epd_effect *effect = &display->effect;
    double worst = 0, cycle = 0;
    int worst_row = -1;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        double balance = effect->volt_seconds[row];
        if (effect->differential && effect->driving_rows >> row & 1) {
            cycle += balance;
        } else if (fabs(balance) > fabs(worst)) {
            worst = balance;
            worst_row = row;
        }
    }
    bool by_cycle = fabs(cycle) > fabs(worst);
    worst = by_cycle ? cycle : worst;
    balance_limits limits = limits_for(device);
    if (fabs(worst) < limits.warning)
        return false;
    if (worst == state->told_imbalance)
        return true;
    state->told_imbalance = worst;
    epd_finding finding =
        epd_finding_at(RULE_DC_IMBALANCE, fabs(worst) < limits.error ? EPD_WARNING : EPD_ERROR,
                       epd_place_of_op(device, EPD_OP_WRITE_LUT, display->place));
    if (by_cycle)
        epd_say(&finding, "this LUT leaves %+.3g V s on a pixel that goes to black and back",
                worst);
    else
        epd_say(&finding, "LUT row %d leaves %+.3g V s on its pixels at every update", worst_row,
                worst);
    tell(device, state, &finding, worst);
    return true;
}

/* Adds the update to the charge at each probe, a pixel in the middle of each cell of a grid. */
static epd_range add_to_probes(const epd_device *device, epd_diagnostics *state,
                               const epd_effect *effect) {
    const epd_panel *panel = &device->panel;
    epd_range sums = {INFINITY, -INFINITY};
    for (int probe = 0; probe < EPD_PROBES; probe++) {
        int x = (2 * (probe % EPD_PROBES_ACROSS) + 1) * panel->width / (2 * EPD_PROBES_ACROSS);
        int y = (2 * (probe / EPD_PROBES_ACROSS) + 1) * panel->height / (2 * EPD_PROBES_ACROSS);
        int row = device->lut_rows[y * panel->width + x];
        double *sum = &state->volt_seconds[probe];
        *sum += row == EPD_UNDRIVEN ? 0 : effect->volt_seconds[row];
        sums = (epd_range){fmin(sums.min, *sum), fmax(sums.max, *sum)};
    }
    return sums;
}

/* Vendors' own LUTs leave a little on some rows, so that is only advice. A large bias of one sign
 * on every row has been seen to gray the white and to make pictures stick. */
static void judge_sum(const epd_device *device, epd_diagnostics *state,
                      const epd_display_facts *display) {
    epd_range sums = add_to_probes(device, state, &display->effect);
    double worst = fabs(sums.min) > fabs(sums.max) ? sums.min : sums.max, least = INFINITY,
           swing = 0;
    balance_limits limits = limits_for(device);
    state->biased_updates++;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        least = fmin(least, display->effect.volt_seconds[row] * (worst > 0 ? 1 : -1));
        /* What a change of shade leaves is taken back by the opposite change. */
        if (display->effect.differential)
            swing = fmax(swing, fabs(display->effect.volt_seconds[row]));
    }
    epd_severity severity = least > limits.warning / 4 ? EPD_WARNING : EPD_NOTE;
    if (fabs(worst) - swing < limits.error || state->told_sum > (int)severity)
        return;
    state->told_sum = (int)severity + 1;
    epd_finding finding = epd_finding_at(RULE_DC_IMBALANCE, severity,
                                         epd_place_of_op(device, EPD_OP_WRITE_LUT, display->place));
    epd_say(&finding, "%" PRIu32 " updates with a written LUT have added up to %+.3g V s on %s",
            state->biased_updates, worst,
            severity == EPD_WARNING ? "the glass, with every row biased the same way"
                                    : "some pixels");
    tell(device, state, &finding, worst / state->biased_updates);
}

void epd_judge_balance(const epd_device *device, epd_diagnostics *state,
                       const epd_display_facts *display) {
    if (display->update->frames > 0 && display->update->lut_source == EPD_LUT_WRITTEN &&
        !state->foreign_lut.open && !judge_one_update(device, state, display))
        judge_sum(device, state, display);
}
