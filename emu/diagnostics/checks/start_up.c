/* start-up, and a run that never gets past it: nothing-displayed. */
#include "diagnostics/checks.h"

static void check_wait(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_time wait = device->panel.chip.power_on_wait, elapsed = event->time - state->power_on_time;
    bool first = state->awaits_first_command;
    state->awaits_first_command = false;
    if (!first || elapsed >= wait || state->missing & EPD_MISSING_POWER_ON)
        return;
    epd_finding finding = epd_finding_at(RULE_START_UP, EPD_WARNING, epd_place_of(event));
    finding.assumes = 0;
    epd_say(&finding, "%s comes %s after power-on, and the %s needs %s, so a real chip may miss it",
            epd_command_phrase(event->code, event->op).text, epd_time_phrase(elapsed).text,
            device->panel.chip.name, epd_time_phrase(wait).text);
    epd_advise(&finding, "Wait %s after turning the supply on, and then pulse RES#.",
               epd_time_phrase(wait).text);
    epd_tell(device, state, &finding);
}

/* An input that does not show the power coming on may be only a part of the firmware's traffic. */
static void check_reset(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    bool known = state->was_reset || state->missing & EPD_MISSING_RESET;
    state->was_reset = true;
    if (known)
        return;
    epd_finding finding = epd_finding_at(
        RULE_START_UP, state->saw_power_on ? EPD_WARNING : EPD_NOTE, epd_place_of(event));
    epd_say(&finding, "neither RES# nor 0x12 has reset the chip before this update, so a real one "
                      "may have other settings than its defaults");
    epd_advise(&finding, "Begin with a pulse on RES# and 0x12, and wait for BUSY to fall.");
    epd_tell(device, state, &finding);
}

void epd_watch_start_up(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_POWER && event->level) {
        state->saw_power_on = state->awaits_first_command = true;
        state->power_on_time = event->time;
        state->was_reset = device->in_reset;
    } else if (event->kind == EPD_EVENT_RESET) {
        state->was_reset = true;
    } else if (event->kind == EPD_EVENT_COMMAND) {
        check_wait(device, state, event);
        state->was_reset |= event->op == EPD_OP_SOFT_RESET;
    } else if (event->kind == EPD_EVENT_UPDATE_BEGIN &&
               event->update->sequence & EPD_SEQUENCE_DISPLAY) {
        check_reset(device, state, event);
    }
}

void epd_watch_idle_run(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    state->did_something |=
        event->kind == EPD_EVENT_DISPLAY_BEGIN ||
        (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_PROGRAM_OTP);
    if (event->kind != EPD_EVENT_FINISH || state->did_something || state->errors ||
        epd_has_told(state, RULE_NOTHING_DISPLAYED))
        return;
    epd_finding finding = epd_finding_at(RULE_NOTHING_DISPLAYED, EPD_WARNING, epd_place_of(event));
    if (state->commands) {
        epd_say(&finding,
                "the run ends after %s without displaying, reading or programming anything",
                epd_count_phrase(state->commands, "command").text);
        epd_advise(&finding, "Write a picture to 0x24, and send 0x22 F7 and 0x20. If the firmware "
                             "does, see where it stops.");
    } else {
        epd_say(&finding, "no command reached the chip, so nothing was displayed");
        epd_advise(
            &finding,
            "Check that the firmware gets as far as the panel, and that it uses the panel's pins.");
    }
    epd_tell(device, state, &finding);
}
