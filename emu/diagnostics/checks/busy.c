/* while-busy, interrupted-update, and the stages that the chip refuses: clock-off, analog-off and
 * no-vpp. */
#include "diagnostics/checks.h"
#include "sequencer/operation.h"

#define QUICKEST_PANEL 0.7 /* its time for a refresh, against that of a typical one */

/* Names the running operation: "a refresh", "the analog off stage of 0x22 03", ... */
static epd_phrase operation_phrase(const epd_device *device) {
    const epd_operation *operation = &device->operation;
    if (epd_operation_will_display(device))
        return epd_phrase_of("a refresh");
    if (operation->op == EPD_OP_ACTIVATE)
        return epd_phrase_of("the %s stage of 0x22 %02X", epd_stage_name(operation->stage),
                             operation->update.sequence);
    return epd_command_phrase(operation->code, operation->op);
}

static void say_when(const epd_device *device, epd_finding *finding) {
    epd_time start = device->operation.update.start;
    if (!epd_operation_will_display(device)) {
        epd_say(finding, " comes during %s", operation_phrase(device).text);
        return;
    }
    epd_say(finding, " comes %s into a refresh of %s%s", epd_time_phrase(device->now - start).text,
            device->operation.duration_is_guess ? "about " : "",
            epd_time_phrase(epd_operation_end(device) - start).text);
    /* The real panel may be quicker than the one that was guessed, and may have finished. */
    if (device->operation.duration_is_guess &&
        (double)(device->now - start) >=
            QUICKEST_PANEL * (double)(epd_operation_end(device) - start))
        finding->assumes |= ASSUMES_PANEL;
}

/* One operation gets one finding of each severity, however much traffic it meets. */
static bool is_news(epd_diagnostics *state, epd_severity severity) {
    int *told = &state->busy_told;
    if (*told > (int)severity)
        return false;
    *told = (int)severity + 1;
    return true;
}

static void check_interruption(const epd_device *device, epd_diagnostics *state,
                               const epd_event *event, const char *what) {
    if (!epd_operation_runs(device) || device->operation.op == EPD_OP_SOFT_RESET)
        return;
    bool refreshing = epd_operation_will_display(device);
    bool programming = device->operation.stage == EPD_STAGE_PROGRAM_OTP;
    epd_finding finding = epd_finding_at(
        RULE_INTERRUPTED_UPDATE, refreshing || programming ? EPD_ERROR : EPD_WARNING,
        event->kind == EPD_EVENT_SLEEP ? state->places[EPD_OP_DEEP_SLEEP] : epd_place_of(event));
    epd_say(&finding, "%s", what);
    say_when(device, &finding);
    if (device->display.running)
        epd_say(&finding, ", so the ink stops half-way, with a charge left on the glass");
    else if (refreshing)
        epd_say(&finding, ", so the picture is never drawn");
    else
        epd_say(&finding, programming ? ", so the OTP is not programmed" : ", and cuts it short");
    epd_advise(&finding, "Wait for BUSY to fall first%s.",
               refreshing ? "; a fixed delay must allow for the cold, where refreshes are slower"
                          : "");
    epd_tell(device, state, &finding);
}

static epd_finding traffic_finding(const epd_device *device, const epd_event *event,
                                   epd_severity severity) {
    epd_finding finding = epd_finding_at(RULE_WHILE_BUSY, severity, epd_place_of(event));
    epd_say(&finding, "%s", epd_command_phrase(event->code, event->op).text);
    say_when(device, &finding);
    epd_advise(&finding, "Wait for BUSY to fall after 0x%02X.", device->operation.code);
    return finding;
}

/* Drivers that send 0x10 straight after 0x20 have been seen to draw, so the emulator puts the sleep
 * off. The finding waits for that sleep, as the parameter is not known yet. */
static void hold_early_sleep(const epd_device *device, epd_diagnostics *state,
                             const epd_event *event) {
    epd_finding *held = &state->early_sleep;
    *held = epd_finding_at(RULE_INTERRUPTED_UPDATE, EPD_WARNING, epd_place_of(event));
    epd_say(held, "deep sleep");
    say_when(device, held);
    epd_say(held, "; the picture is still drawn, but a real chip may stay awake");
    epd_advise(held, "Wait for BUSY to fall first.");
}

/* A write during a display is judged at its end, by whether the plane has changed. */
static void finish_busy_write(const epd_device *device, epd_diagnostics *state,
                              const epd_event *event) {
    int chip = event->chips == EPD_SECOND_CHIP;
    const uint8_t *bytes = device->controllers[chip].banks[state->write_bank].bytes;
    bool harmful = event->op == EPD_OP_WRITE_RED
                       ? state->display_reads_red && event->count
                       : !epd_rows_match(device, bytes, epd_shown_plane(device, chip, 0),
                                         epd_glass_region(device));
    epd_severity severity = harmful ? EPD_ERROR : EPD_WARNING;
    epd_say(&state->busy_write,
            harmful ? ", and changes the picture while it is being drawn"
                    : "; it changes nothing that is being drawn, though the datasheet forbids it");
    /* The operation may have ended since, and the next one has its own findings. */
    if (!epd_operation_runs(device) || is_news(state, severity))
        epd_release(device, state, &state->busy_write, severity);
    state->busy_write.open = false;
}

static void check_traffic(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    bool refreshing = epd_operation_will_display(device);
    /* An activation that meets a display is refused, and is told then. */
    if (event->op == EPD_OP_NOP || event->op == EPD_OP_UNKNOWN || event->op == EPD_OP_READ_STATUS ||
        event->op == EPD_OP_DEEP_SLEEP || (event->op == EPD_OP_ACTIVATE && refreshing))
        return;
    if (epd_op_writes_ram(event->op) && device->display.running) {
        if (state->busy_told <= EPD_ERROR)
            state->busy_write = traffic_finding(device, event, EPD_WARNING);
        return;
    }
    /* The waveform is latched when the display stage begins, after any load from the OTP. */
    bool is_lut = event->op == EPD_OP_WRITE_LUT && refreshing;
    bool lut_is_used = is_lut && !device->display.running &&
                       !(device->operation.update.sequence & EPD_SEQUENCE_LOAD_LUT);
    bool harmful = lut_is_used || (refreshing && epd_op_writes_ram(event->op));
    epd_severity severity = harmful ? EPD_ERROR : EPD_WARNING;
    if (!is_news(state, severity))
        return;
    epd_finding finding = traffic_finding(device, event, severity);
    epd_say(
        &finding,
        harmful ? ", and changes the picture while it is being drawn"
        : is_lut
            ? "; the emulator draws with the waveform that it began with, but a real chip may not"
            : "; it takes effect, though the datasheet forbids it");
    epd_tell(device, state, &finding);
}

static void check_ignored(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    bool displays = event->op == EPD_OP_ACTIVATE &&
                    epd_shared_register(device, EPD_OP_UPDATE_SEQUENCE)[0] & EPD_SEQUENCE_DISPLAY;
    epd_severity severity = displays ? EPD_ERROR : EPD_WARNING;
    if (!is_news(state, severity))
        return;
    epd_finding finding = traffic_finding(device, event, severity);
    epd_say(&finding, ", and is ignored%s", displays ? ", so its update never runs" : "");
    epd_tell(device, state, &finding);
}

static void check_missing_stage(const epd_device *device, epd_diagnostics *state,
                                const epd_event *event) {
    bool clock = event->refusal == EPD_REFUSED_CLOCK_OFF;
    const char *missing = clock ? "clock" : "analog";
    epd_finding finding = epd_finding_at(
        clock ? RULE_CLOCK_OFF : RULE_ANALOG_OFF,
        event->stage == EPD_STAGE_DISPLAY ? EPD_ERROR : EPD_WARNING, epd_place_of(event));
    if (event->update) {
        unsigned sequence = event->update->sequence;
        bool displays = event->stage == EPD_STAGE_DISPLAY;
        epd_say(&finding, "0x22 %02X does not turn the %s on, and it is off, so ", sequence,
                missing);
        if (displays)
            epd_say(&finding, "nothing is displayed");
        else
            epd_say(&finding, "the %s stage does not run", epd_stage_name(event->stage));
        epd_advise(&finding, "Send 0x22 %02X.",
                   sequence | EPD_SEQUENCE_CLOCK_ON | (displays ? EPD_SEQUENCE_ANALOG_ON : 0));
        if (displays)
            epd_advise(&finding,
                       " A reset, deep sleep and bits 1 and 0 of an earlier 0x22 all turn "
                       "it off.");
    } else {
        epd_say(&finding, "%s needs the %s, which is off, so it does nothing",
                epd_command_phrase(event->code, event->op).text, missing);
        epd_advise(&finding, "Send 0x22 C0 and 0x20 first, and wait for BUSY to fall.");
    }
    epd_tell(device, state, &finding);
    if (event->stage == EPD_STAGE_LOAD_LUT)
        state->failed_load = finding;
}

static void check_refusal(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    if (event->refusal == EPD_REFUSED_BUSY) {
        check_ignored(device, state, event);
    } else if (event->refusal == EPD_REFUSED_CLOCK_OFF ||
               event->refusal == EPD_REFUSED_ANALOG_OFF) {
        check_missing_stage(device, state, event);
    } else if (event->refusal == EPD_REFUSED_NO_VPP) {
        epd_finding finding = epd_finding_at(RULE_NO_VPP, EPD_WARNING, epd_place_of(event));
        epd_say(&finding, "%s has no programming voltage, so nothing is stored",
                epd_command_phrase(event->code, event->op).text);
        epd_advise(&finding, "Apply it to VPP, or send 0x39 03 and turn the analog on.");
        epd_tell(device, state, &finding);
    }
}

void epd_watch_busy(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    switch (event->kind) {
    case EPD_EVENT_COMMAND:
        if (event->op == EPD_OP_SOFT_RESET)
            check_interruption(device, state, event, "a software reset (0x12)");
        else if (event->op == EPD_OP_DEEP_SLEEP && epd_operation_draws(device))
            hold_early_sleep(device, state, event);
        else if (epd_operation_runs(device))
            check_traffic(device, state, event);
        break;
    case EPD_EVENT_COMMAND_END:
        if (state->busy_write.open)
            finish_busy_write(device, state, event);
        break;
    case EPD_EVENT_RESET:
        check_interruption(device, state, event, "a reset");
        break;
    case EPD_EVENT_POWER:
        check_interruption(device, state, event, "power-off");
        break;
    case EPD_EVENT_SLEEP:
        if (state->early_sleep.open &&
            state->early_sleep.place.time == state->places[EPD_OP_DEEP_SLEEP].time)
            epd_release(device, state, &state->early_sleep, EPD_WARNING);
        else
            check_interruption(device, state, event, "deep sleep");
        break;
    case EPD_EVENT_REFUSED:
        check_refusal(device, state, event);
        break;
    case EPD_EVENT_STAGE:
        if (event->stage == EPD_STAGE_IDLE)
            state->busy_told = 0;
        break;
    default:
        break;
    }
}
