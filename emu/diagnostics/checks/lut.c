/* Whether the right waveform is there: no-lut, lut-overwritten and weak-waveform. */
#include <math.h>
#include <string.h>

#include "commands/temperature.h"
#include "diagnostics/checks.h"
#include "otp/programming.h"
#include "outputs/outputs.h"
#include "sequencer/analog.h"
#include "waveform/layout.h"

static void say_why_empty(const epd_device *device, epd_finding *finding) {
    static const char *const losses[] = {
        [EPD_LOST_AT_POWER_ON] = "none has been loaded since power-on",
        [EPD_LOST_BY_POWER_OFF] = "none has been loaded since the power was off",
        [EPD_LOST_IN_DEEP_SLEEP] = "none has been loaded since deep sleep 2",
        [EPD_LOST_BY_SOFT_RESET] = "none has been loaded since the software reset (0x12)",
    };
    const epd_diagnostics *state = &device->diagnostics;
    size_t size = epd_lut_size(device->panel.chip.lut_layout);
    if (device->lut_source == EPD_LUT_FROM_OTP &&
        epd_otp_set_mode(&device->otp, device->otp_set) == 2)
        epd_say(finding, "this panel has no waveform for mode 2");
    else if (device->lut_source == EPD_LUT_FROM_OTP)
        epd_say(finding, "OTP set %d is empty", device->otp_set);
    else if (device->lut_source == EPD_LUT_WRITTEN && state->history.lut_bytes < size)
        epd_say(finding, "0x32 had %u of its %zu bytes, which leaves out the phase lengths",
                state->history.lut_bytes, size);
    else if (device->lut_source == EPD_LUT_WRITTEN)
        epd_say(finding, "every phase of the written LUT has a length or a repeat count of 0");
    else if (state->sent[EPD_OP_WRITE_LUT])
        epd_say(finding, "0x32 was sent without its bytes");
    else
        epd_say(finding, "%s", losses[state->history.lut_loss]);
}

static void tell_no_lut(const epd_device *device, epd_diagnostics *state,
                        const epd_display_facts *display) {
    unsigned sequence = display->update->sequence;
    /* Some drivers use a display sequence only to turn the analog on, before any picture. */
    bool has_picture = !epd_holds_nothing(display->ram.planes[EPD_PLANE_BW]);
    epd_finding finding =
        epd_finding_at(RULE_NO_LUT, has_picture ? EPD_ERROR : EPD_WARNING, display->place);
    epd_say(&finding,
            "0x22 %02X displays with no waveform, so the glass stays as it was: ", sequence);
    say_why_empty(device, &finding);
    /* Loading the same empty set again would not help. */
    unsigned mode_bit = device->lut_source == EPD_LUT_FROM_OTP ? EPD_SEQUENCE_MODE_2 : 0;
    epd_advise(&finding,
               "Send 0x22 %02X to load the panel's own, or write all %zu bytes of a LUT with 0x32 "
               "after the last 0x12.",
               (sequence | EPD_SEQUENCE_LOAD_TEMPERATURE | EPD_SEQUENCE_LOAD_LUT) & ~mode_bit,
               epd_lut_size(device->panel.chip.lut_layout));
    if (has_picture) {
        epd_release(device, state, &state->failed_load, EPD_ERROR);
        epd_release(device, state, &state->foreign_lut, EPD_ERROR);
    }
    epd_defer_to(device, &finding,
                 RULE_BIT(RULE_NO_TEMPERATURE_RANGE) | RULE_BIT(RULE_CLOCK_OFF) |
                     RULE_BIT(RULE_WRONG_FAMILY));
    epd_tell(device, state, &finding);
}

/* How far apart the pixels of different LUT rows will be, on average. */
static double spread_after(const epd_device *device, const epd_effect *effect) {
    uint64_t counts[EPD_UNDRIVEN + 1] = {0}, darkness[EPD_UNDRIVEN + 1] = {0};
    for (size_t index = 0; index < epd_pixel_count(&device->panel); index++) {
        counts[device->lut_rows[index]]++;
        darkness[device->lut_rows[index]] += device->glass[index].darkness;
    }
    double lightest = 1, darkest = 0;
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        if (!counts[row])
            continue;
        epd_shade mean = {(double)darkness[row] / (double)counts[row] / EPD_INK_FULL, 0};
        lightest = fmin(lightest, epd_effect_apply(effect, row, mean).darkness);
        darkest = fmax(darkest, epd_effect_apply(effect, row, mean).darkness);
    }
    return darkest - lightest;
}

/* Grays beyond four are drawn in passes, and the later ones only shift the grays of the first. */
static bool refines_grays(const epd_diagnostics *state, const epd_display_facts *display) {
    return state->drew_grays && display->update->lut_source == EPD_LUT_WRITTEN &&
           display->effect.contrast > 0;
}

/* A pass that only cleans the glass is followed by one that draws, so the finding waits. */
static void judge_strength(const epd_device *device, epd_diagnostics *state,
                           const epd_display_facts *display) {
    epd_finding *held = &state->weak_waveform;
    bool weak = epd_effect_is_weak(&display->effect) && epd_hv_ready(device) &&
                epd_holds_picture(display->ram.planes[EPD_PLANE_BW]) &&
                spread_after(device, &display->effect) < EPD_VISIBLE &&
                !refines_grays(state, display);
    held->open = false;
    epd_release(device, state, &state->foreign_lut, weak ? EPD_ERROR : EPD_WARNING);
    if (!weak)
        return;
    *held = epd_finding_at(RULE_WEAK_WAVEFORM, EPD_ERROR, display->place);
    epd_say(held,
            "the waveform, of %s, gives a contrast of only %.0f%% between black and white, so the "
            "picture does not appear",
            epd_time_phrase(epd_waveform_duration(display->waveform)).text,
            ceil(100 * display->effect.contrast));
    epd_advise(held,
               "Check the LUT's levels and lengths, its voltages (0x04), and that it is laid "
               "out for mode %d. 'epdemu lut' shows where each row ends.",
               display->update->mode);
    epd_defer_to(device, held, RULE_BIT(RULE_WRONG_FAMILY) | RULE_BIT(RULE_VOLTAGE_RANGE));
}

void epd_judge_lut(const epd_device *device, epd_diagnostics *state,
                   const epd_display_facts *display) {
    if (display->update->frames == 0)
        tell_no_lut(device, state, display);
    else
        judge_strength(device, state, display);
    state->history.lut_unused = false;
    state->failed_load.open = false;
}

static bool makes_grays_of_this_picture(const epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    uint8_t set[EPD_MAX_SET_SIZE];
    epd_waveform waveform;
    epd_get_waveform_set(device, set);
    bool has_grays = false;
    for (int mode = 1; mode <= 2; mode++) {
        epd_waveform_decode(chip, set, epd_waveform_set_size(chip), mode, epd_scanned_gates(device),
                            &waveform);
        has_grays |= epd_waveform_purpose(&waveform, &device->panel.ink,
                                          device->environment.celsius) == EPD_PURPOSE_GRAY;
    }
    epd_ram_survey ram = epd_survey_ram(device);
    const epd_fresh_writes *bw = epd_fresh_plane(device, EPD_PLANE_BW);
    const epd_fresh_writes *red = epd_fresh_plane(device, EPD_PLANE_RED);
    return device->panel.ink.kind == EPD_INK_BW && bw && red &&
           memcmp(&bw->frame, &red->frame, sizeof bw->frame) == 0 && ram.planes_differ &&
           ram.planes_agree &&
           device->diagnostics.history.lut_bytes >= epd_lut_size(chip->lut_layout) && has_grays;
}

static void check_overwrite(const epd_device *device, epd_diagnostics *state,
                            const epd_event *event) {
    if (state->history.lut_unused) {
        unsigned sequence = event->update->sequence;
        bool grays = sequence & EPD_SEQUENCE_DISPLAY && makes_grays_of_this_picture(device);
        epd_finding finding = epd_finding_at(RULE_LUT_OVERWRITTEN, grays ? EPD_ERROR : EPD_WARNING,
                                             (epd_place){event->update->start, event->origin});
        epd_say(&finding,
                "0x22 %02X loads a waveform from OTP over the LUT that 0x32 wrote, which "
                "is never used%s",
                sequence, grays ? ", so its grays come out black or white" : "");
        if (sequence & EPD_SEQUENCE_DISPLAY)
            epd_advise(&finding, "Send 0x22 %02X to display with the written LUT.",
                       sequence &
                           ~(unsigned)(EPD_SEQUENCE_LOAD_TEMPERATURE | EPD_SEQUENCE_LOAD_LUT));
        else
            epd_advise(&finding, "Write the LUT after this load, or leave the load out.");
        epd_tell(device, state, &finding);
    }
    state->history.lut_unused = false;
    state->failed_load.open = state->foreign_lut.open = false;
    /* The registers that an OTP set holds are the OTP's from here. */
    for (int item = 0; item < EPD_MAX_SET_TAIL; item++)
        state->sent[device->panel.chip.set_tail[item]] = false;
    state->sent[EPD_OP_WRITE_LUT] = false;
}

static void check_sensing(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    if (device->lut_source != EPD_LUT_NONE)
        return;
    epd_finding finding = epd_finding_at(RULE_NO_LUT, EPD_WARNING, epd_place_of(event));
    epd_say(&finding,
            "%s has no LUT, which the SSD1619A's datasheet says that it needs, so a real chip may "
            "find a wrong VCOM: ",
            epd_command_phrase(event->code, event->op).text);
    say_why_empty(device, &finding);
    epd_advise(&finding, "Write a whole LUT with 0x32 first, or load one with 0x22 B1 and 0x20.");
    epd_tell(device, state, &finding);
}

void epd_watch_lut(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    if (event->kind == EPD_EVENT_COMMAND_END && event->op == EPD_OP_WRITE_LUT && event->count) {
        state->history.lut_unused = true;
        state->history.lut_bytes = event->count < UINT8_MAX ? (uint8_t)event->count : UINT8_MAX;
        state->failed_load.open = false;
    } else if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_LOAD_LUT) {
        if (epd_otp_choose_set(device, event->update->mode, epd_register_celsius(device)) >= 0)
            check_overwrite(device, state, event);
    } else if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_SENSE_VCOM) {
        check_sensing(device, state, event);
    } else if (event->kind == EPD_EVENT_FINISH || event->kind == EPD_EVENT_SLEEP) {
        epd_release(device, state, &state->weak_waveform, state->weak_waveform.severity);
    }
}
