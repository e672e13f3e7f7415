/* asleep, left-awake, sleep-with-analog-on, and while-busy for what a soft reset swallows. */
#include "diagnostics/checks.h"
#include "sequencer/operation.h"

#define LONG_IDLE (10 * EPD_SECOND)

typedef enum { LOSES_NOTHING, LOSES_SETTING, LOSES_PICTURE, LOSES_ANSWER } loss;

static loss loss_of(epd_op op) {
    if (epd_op_reads(op))
        return LOSES_ANSWER;
    switch (op) {
    case EPD_OP_UNKNOWN:
    case EPD_OP_NOP:
    case EPD_OP_DEEP_SLEEP:
        return LOSES_NOTHING;
    case EPD_OP_WRITE_BW:
    case EPD_OP_WRITE_RED:
    case EPD_OP_ACTIVATE:
        return LOSES_PICTURE;
    default:
        return LOSES_SETTING;
    }
}

static epd_finding dead_bus(const epd_device *device, const epd_event *event) {
    bool soft = device->operation.stage == EPD_STAGE_SOFT_RESET;
    epd_finding finding =
        epd_finding_at(soft ? RULE_WHILE_BUSY : RULE_ASLEEP, EPD_WARNING, epd_place_of(event));
    epd_say(&finding, "%s comes ", epd_command_phrase(event->code, event->op).text);
    if (soft) {
        epd_say(&finding, "during the software reset");
        epd_advise(&finding, "Wait for BUSY to fall after 0x12, or for 10 ms.");
    } else if (event->refusal == EPD_REFUSED_ASLEEP) {
        epd_say(&finding, "in deep sleep");
        epd_advise(&finding, "Pulse RES# first: nothing else wakes the chip.");
    } else if (event->refusal == EPD_REFUSED_UNPOWERED) {
        epd_say(&finding, "with the power off");
        epd_advise(&finding, "Turn the supply on, wait 10 ms and pulse RES# first.");
    } else {
        epd_say(&finding, "while RES# is low");
        epd_advise(&finding, "Raise RES# first.");
    }
    epd_say(&finding, loss_of(event->op) == LOSES_ANSWER
                          ? ", so the chip does not answer and the host reads rubbish"
                          : ", so it is lost, with all that follows until the chip listens again");
    return finding;
}

/* The first setting that is lost stands for the rest, and becomes an error if the picture does. */
static void check_dead_bus(const epd_device *device, epd_diagnostics *state,
                           const epd_event *event) {
    loss lost = loss_of(event->op);
    /* Drivers that shut down twice turn the analog off again, which does no harm. */
    if (event->op == EPD_OP_ACTIVATE && device->sleep_mode &&
        !epd_fresh_plane(device, EPD_PLANE_BW))
        lost = LOSES_SETTING;
    if (lost == LOSES_NOTHING ||
        state->dead_bus_told > (lost < LOSES_PICTURE ? (int)lost : LOSES_PICTURE))
        return;
    bool follows_setting = state->dead_bus_told == LOSES_SETTING + 1 && state->lost_command.open;
    state->dead_bus_told = (int)lost + 1;
    epd_finding finding = dead_bus(device, event);
    if (lost == LOSES_PICTURE && follows_setting) {
        epd_release(device, state, &state->lost_command, EPD_ERROR);
        return;
    }
    if (lost >= LOSES_PICTURE)
        finding.severity = EPD_ERROR;
    uint64_t errors = state->errors;
    epd_tell(device, state, &finding);
    if (lost == LOSES_ANSWER)
        state->errors = errors; /* it explains nothing that is wrong with the picture */
    else if (lost == LOSES_SETTING)
        state->lost_command = finding;
}

static bool idles_with_analog_on(const epd_device *device) {
    return device->analog_on && !epd_operation_runs(device);
}

static void advise_analog_off(epd_finding *finding) {
    epd_advise(finding, "Set bits 1 and 0 of the last 0x22, or send 0x22 03 and 0x20 and wait for "
                        "BUSY to fall.");
}

static void check_shutdown(const epd_device *device, epd_diagnostics *state, epd_place place,
                           const char *what) {
    if (!idles_with_analog_on(device))
        return;
    epd_finding finding = epd_finding_at(RULE_SLEEP_WITH_ANALOG_ON, EPD_WARNING, place);
    epd_say(&finding,
            "%s comes with the analog on, so the glass is not discharged and the picture "
            "may fade or darken",
            what);
    advise_analog_off(&finding);
    epd_tell(device, state, &finding);
}

static void check_idle_analog(const epd_device *device, epd_diagnostics *state,
                              const epd_event *event) {
    bool ends = event->kind == EPD_EVENT_FINISH;
    epd_time idle = device->now - state->idle_since;
    if (!idles_with_analog_on(device) || state->told_idle_analog || (idle < LONG_IDLE && !ends))
        return;
    state->told_idle_analog = true;
    epd_finding finding =
        epd_finding_at(RULE_LEFT_AWAKE, EPD_WARNING,
                       epd_place_of_op(device, EPD_OP_ACTIVATE, epd_place_of(event)));
    epd_say(&finding, "the analog is left on %s%s, which fades the picture and draws about %g uA",
            ends ? "at the end" : "for ", ends ? "" : epd_time_phrase(idle).text,
            device->panel.chip.microamps.operating);
    advise_analog_off(&finding);
    epd_tell(device, state, &finding);
}

static void check_left_awake(const epd_device *device, epd_diagnostics *state,
                             const epd_event *event) {
    const epd_chip *chip = &device->panel.chip;
    if (!device->powered || device->sleep_mode || device->analog_on || device->in_reset ||
        !device->display.ever_ran || state->errors)
        return;
    epd_finding finding = epd_finding_at(
        RULE_LEFT_AWAKE, EPD_NOTE, epd_place_of_op(device, EPD_OP_ACTIVATE, epd_place_of(event)));
    epd_say(&finding, "the chip is left awake, drawing about %g uA against %g uA in deep sleep",
            chip->microamps.idle, chip->microamps.sleep1);
    epd_advise(&finding, "Send 0x10 01 once BUSY has fallen. The RAM is kept.");
    epd_tell(device, state, &finding);
}

void epd_watch_power(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    switch (event->kind) {
    case EPD_EVENT_COMMAND:
        state->dead_bus_told = 0;
        check_idle_analog(device, state, event);
        break;
    case EPD_EVENT_REFUSED:
        if (event->refusal <= EPD_REFUSED_IN_RESET)
            check_dead_bus(device, state, event);
        break;
    case EPD_EVENT_STAGE:
        state->idle_since = device->now;
        state->told_idle_analog = false;
        break;
    case EPD_EVENT_SLEEP:
        check_shutdown(device, state, state->places[EPD_OP_DEEP_SLEEP], "deep sleep");
        break;
    case EPD_EVENT_POWER:
        check_shutdown(device, state, epd_place_of(event), "power-off");
        break;
    case EPD_EVENT_RESET:
        check_idle_analog(device, state, event);
        break;
    case EPD_EVENT_FINISH:
        check_idle_analog(device, state, event);
        check_left_awake(device, state, event);
        break;
    default:
        break;
    }
}
