/* What can harm the glass: voltage-range and dc-imbalance. */
#include <math.h>

#include "diagnostics/checks.h"
#include "sequencer/analog.h"

#define ROUNDING 0.051    /* volts */
#define WELL_ABOVE 1.0    /* volts past a driving voltage's maximum */
#define SUPPLY_MARGIN 0.3 /* volts from VCI's maximum to its absolute maximum rating */

/* Volt-seconds in an update. No datasheet gives a limit. Public drivers' LUTs reach 11 on mono
 * glass and 90 on colour glass, whose refreshes are long. */
static const struct { double warning, error; } mono_limits = {12, 40}, colour_limits = {100, 300};

typedef struct {
    const char *name;
    double volts;
    epd_range allowed;
    epd_op op;
    int level; /* the epd_level that applies it, or -1 if it is always applied */
} rail;

enum { RAILS = 5 };

static void list_rails(const epd_device *device, rail *rails) {
    const epd_chip *chip = &device->panel.chip;
    const uint8_t *source = epd_shared_register(device, EPD_OP_SOURCE_VOLTAGE);
    bool single = chip->single_source_voltage;
    uint8_t gate = epd_shared_register(device, EPD_OP_GATE_VOLTAGE)[0];
    uint8_t vcom = epd_shared_register(device, EPD_OP_VCOM)[0];
    rails[0] = (rail){"VGH", epd_vgh_volts(chip, gate), chip->vgh, EPD_OP_GATE_VOLTAGE, -1};
    rails[1] =
        (rail){"VSH1", epd_vsh_volts(chip, source[0]), chip->vsh1, EPD_OP_SOURCE_VOLTAGE, EPD_VSH1};
    rails[2] = (rail){"VSH2", single ? 0 : epd_vsh_volts(chip, source[1]), chip->vsh2,
                      EPD_OP_SOURCE_VOLTAGE, EPD_VSH2};
    rails[3] = (rail){"VSL", epd_vsl_volts(chip, source[single ? 0 : 2]), chip->vsl,
                      EPD_OP_SOURCE_VOLTAGE, EPD_VSL};
    /* Code 0 is VCOM's reset value, though the tables start below it. */
    rails[4] = (rail){"VCOM", epd_vcom_volts(chip, vcom), {chip->vcom.min, 0}, EPD_OP_VCOM, -1};
}

static double excess(const rail *supply) {
    return fabs(supply->volts) - fmax(fabs(supply->allowed.min), fabs(supply->allowed.max));
}

static void tell_rail(const epd_device *device, epd_diagnostics *state, const rail *supply,
                      epd_severity severity, epd_place otherwise) {
    epd_finding finding = epd_finding_at(RULE_VOLTAGE_RANGE, severity,
                                         epd_place_of_op(device, supply->op, otherwise));
    epd_say(&finding, "%s sets %s to about %.3g V, and the %s allows %g to %g V",
            epd_register_phrase(device, 0, supply->op).text, supply->name, supply->volts,
            device->panel.chip.name, supply->allowed.min, supply->allowed.max);
    if (severity == EPD_ERROR)
        epd_say(&finding, excess(supply) > 0 ? "; driving the glass with it can do lasting harm"
                                             : "; it is too low to draw the picture");
    epd_advise(&finding, "Take the code from the datasheet's table%s.",
               supply->op == EPD_OP_SOURCE_VOLTAGE && !device->panel.chip.single_source_voltage
                   ? ": 0x04 41 A8 32 gives 15, 5 and -15 V"
                   : ", or from the panel's own sheet");
    epd_tell(device, state, &finding);
}

static void judge_rails(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display) {
    rail rails[RAILS];
    list_rails(device, rails);
    for (const rail *supply = rails; supply < rails + RAILS; supply++) {
        bool outside = supply->volts < supply->allowed.min - ROUNDING ||
                       supply->volts > supply->allowed.max + ROUNDING;
        if (!outside || !state->sent[supply->op] ||
            (supply->level >= 0 &&
             !epd_waveform_pixels_use(display->waveform, (epd_level)supply->level)))
            continue;
        uint8_t code = (uint8_t)epd_op_code(&device->panel.chip, supply->op);
        bool starves = supply->level >= 0 && excess(supply) < 0 &&
                       epd_effect_is_weak(&display->effect) && epd_hv_ready(device) &&
                       epd_holds_picture(display->ram.planes[EPD_PLANE_BW]);
        if (starves || excess(supply) > WELL_ABOVE + ROUNDING)
            tell_rail(device, state, supply, EPD_ERROR, display->place);
        else if (epd_first_time(state, EPD_ONCE_RANGE, code))
            tell_rail(device, state, supply, EPD_WARNING, display->place);
    }
}

static void judge_supply(const epd_device *device, epd_diagnostics *state,
                         const epd_display_facts *display) {
    const epd_chip *chip = &device->panel.chip;
    double vci = device->environment.vci;
    if (vci >= chip->vci.min && vci <= chip->vci.max)
        return;
    bool mild = vci > chip->vci.max && vci <= chip->vci.max + SUPPLY_MARGIN;
    epd_finding finding =
        epd_finding_at(RULE_VOLTAGE_RANGE, mild ? EPD_WARNING : EPD_ERROR, display->place);
    epd_say(&finding, "the supply is %g V, and the %s needs %g to %g V", vci, chip->name,
            chip->vci.min, chip->vci.max);
    if (!mild)
        epd_say(&finding, vci < chip->vci.min
                              ? ", so the booster does not start and the ink stays still"
                              : ", so the chip can be destroyed");
    epd_advise(&finding, "Supply VCI within that range, also while the booster starts.");
    epd_tell(device, state, &finding);
}

static void judge_balance(const epd_device *device, epd_diagnostics *state,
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
    bool mono = device->panel.ink.kind == EPD_INK_BW;
    if (fabs(worst) < (mono ? mono_limits : colour_limits).warning ||
        worst == state->told_imbalance)
        return;
    state->told_imbalance = worst;
    epd_finding finding = epd_finding_at(
        RULE_DC_IMBALANCE,
        fabs(worst) < (mono ? mono_limits : colour_limits).error ? EPD_WARNING : EPD_ERROR,
        epd_place_of_op(device, EPD_OP_WRITE_LUT, display->place));
    if (by_cycle)
        epd_say(&finding, "this LUT leaves %+.3g V s on a pixel that goes to black and back",
                worst);
    else
        epd_say(&finding, "LUT row %d leaves %+.3g V s on its pixels at every update", worst_row,
                worst);
    epd_say(&finding, ", which builds up as ghosting and in time damages the glass");
    epd_advise(&finding,
               "Add about %s at %s before the phase that draws. 'epdemu lut' shows each "
               "row's balance.",
               epd_time_phrase((epd_time)(fmin(fabs(worst), 1e9) / 15 * 1e9)).text,
               worst > 0 ? "-15 V" : "+15 V");
    epd_tell(device, state, &finding);
}

void epd_judge_drive(const epd_device *device, epd_diagnostics *state,
                     const epd_display_facts *display) {
    judge_supply(device, state, display);
    if (display->update->frames == 0)
        return;
    judge_rails(device, state, display);
    if (display->update->lut_source == EPD_LUT_WRITTEN && !state->foreign_lut.open)
        judge_balance(device, state, display);
}

/* A level that is too low matters only if a waveform applies it. */
void epd_watch_drive(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind != EPD_EVENT_COMMAND_END ||
        (event->op != EPD_OP_GATE_VOLTAGE && event->op != EPD_OP_SOURCE_VOLTAGE &&
         event->op != EPD_OP_VCOM))
        return;
    rail rails[RAILS];
    list_rails(device, rails);
    for (const rail *supply = rails; supply < rails + RAILS; supply++)
        if (supply->op == event->op && excess(supply) > ROUNDING &&
            epd_first_time(state, EPD_ONCE_RANGE, event->code))
            tell_rail(device, state, supply, EPD_WARNING, epd_place_of(event));
}
