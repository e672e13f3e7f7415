/* voltage-range: the driving voltages and the supply. */
#include <math.h>

#include "diagnostics/checks.h"
#include "sequencer/analog.h"

#define ROUNDING 0.051 /* volts */
#define WELL_ABOVE 1.0 /* volts past a driving voltage's maximum */
/* The same for VCOM. Drivers keep the SSD1608's 2C A8 on later chips, where it is 1.2 V past. */
#define VCOM_WELL_ABOVE 2.0
#define SUPPLY_MARGIN 0.3 /* volts from VCI's maximum to its absolute maximum rating */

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

/* A datasheet may give a reset code that is outside its own range. */
static bool is_listed_gate_code(const epd_device *device, const rail *supply) {
    const epd_chip *chip = &device->panel.chip;
    return supply->op == EPD_OP_GATE_VOLTAGE && epd_documented_values(chip, supply->op, 0) &&
           epd_parameter_is_documented(chip, supply->op, 0,
                                       epd_shared_register(device, supply->op)[0]);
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
        if (!outside || is_listed_gate_code(device, supply) || !state->sent[supply->op] ||
            (supply->level >= 0 &&
             !epd_waveform_pixels_use(display->waveform, (epd_level)supply->level)))
            continue;
        uint8_t code = (uint8_t)epd_op_code(&device->panel.chip, supply->op);
        bool starves = supply->level >= 0 && excess(supply) < 0 &&
                       epd_effect_is_weak(&display->effect) && epd_hv_ready(device) &&
                       epd_holds_picture(display->ram.planes[EPD_PLANE_BW]);
        if (starves ||
            excess(supply) > (supply->op == EPD_OP_VCOM ? VCOM_WELL_ABOVE : WELL_ABOVE) + ROUNDING)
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

void epd_judge_drive(const epd_device *device, epd_diagnostics *state,
                     const epd_display_facts *display) {
    judge_supply(device, state, display);
    if (display->update->frames == 0)
        return;
    judge_rails(device, state, display);
}

static void check_order(const epd_device *device, epd_diagnostics *state, const epd_event *event,
                        const rail *rails) {
    if (event->op != EPD_OP_SOURCE_VOLTAGE || !device->panel.chip.vsh2_at_most_vsh1 ||
        rails[2].volts <= rails[1].volts + ROUNDING ||
        !epd_first_time(state, EPD_ONCE_RANGE, event->code))
        return;
    epd_finding finding = epd_finding_at(RULE_VOLTAGE_RANGE, EPD_WARNING, epd_place_of(event));
    epd_say(&finding,
            "%s sets VSH2 to %.3g V, above VSH1's %.3g V, which the %s's datasheet forbids",
            epd_register_phrase(device, 0, event->op).text, rails[2].volts, rails[1].volts,
            device->panel.chip.name);
    epd_advise(&finding,
               "Exchange the first two bytes of 0x04, and the levels VSH1 and VSH2 in the LUT.");
    epd_tell(device, state, &finding);
}

/* A level that is too low matters only if a waveform applies it. */
void epd_watch_drive(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind != EPD_EVENT_COMMAND_END || !epd_op_sets_voltage(event->op))
        return;
    rail rails[RAILS];
    list_rails(device, rails);
    for (const rail *supply = rails; supply < rails + RAILS; supply++)
        if (supply->op == event->op && excess(supply) > ROUNDING &&
            !is_listed_gate_code(device, supply) &&
            epd_first_time(state, EPD_ONCE_RANGE, event->code))
            tell_rail(device, state, supply, EPD_WARNING, epd_place_of(event));
    check_order(device, state, event, rails);
}
