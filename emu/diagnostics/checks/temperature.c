/* external-sensor, operating-temperature and no-temperature-range */
#include "commands/temperature.h"

#include <math.h>

#include "diagnostics/checks.h"
#include "otp/programming.h"

enum { INTERNAL_SENSOR = 0x80 };

static void check_sensor(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    bool fitted = device->environment.external_sensor;
    /* Firmware that chooses the external sensor, or that talks to one, knows its board. */
    bool meant = state->sent[EPD_OP_SELECT_SENSOR] || state->sent[EPD_OP_WRITE_SENSOR];
    if (epd_op_code(&device->panel.chip, EPD_OP_SELECT_SENSOR) < 0 ||
        epd_shared_register(device, EPD_OP_SELECT_SENSOR)[0] & INTERNAL_SENSOR ||
        (fitted && meant) || epd_has_told(state, RULE_EXTERNAL_SENSOR))
        return;
    epd_finding finding = epd_finding_at(RULE_EXTERNAL_SENSOR, fitted ? EPD_NOTE : EPD_WARNING,
                                         (epd_place){event->update->start, event->origin});
    epd_say(&finding, "0x22 %02X reads the temperature from the external sensor, %s",
            event->update->sequence,
            fitted ? "as 0x18 was not sent; on a module without one, that is right only if the OTP "
                     "selects the internal one"
                   : "and there is none, so the waveform is chosen for a wrong temperature");
    epd_advise(&finding, "Send 0x18 80 after the soft reset.");
    epd_tell(device, state, &finding);
}

static void check_range(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    const epd_chip *chip = &device->panel.chip;
    double celsius = device->environment.celsius;
    if (chip->celsius.min >= chip->celsius.max ||
        (celsius >= chip->celsius.min && celsius <= chip->celsius.max) ||
        epd_has_told(state, RULE_OPERATING_TEMPERATURE))
        return;
    epd_finding finding =
        epd_finding_at(RULE_OPERATING_TEMPERATURE, EPD_WARNING, epd_place_of(event));
    epd_say(&finding, "the chip works at %g C, and the %s is rated for %g to %g C", celsius,
            chip->name, chip->celsius.min, chip->celsius.max);
    epd_advise(&finding, "Put updates off until the temperature is within the panel's range.");
    epd_tell(device, state, &finding);
}

static epd_range covered_temperatures(const epd_device *device, int mode) {
    const epd_chip *chip = &device->panel.chip;
    epd_range covered = {INFINITY, -INFINITY};
    for (int set = 0; set < chip->otp_sets; set++) {
        epd_range range = epd_otp_range(chip, &device->otp, set);
        if (range.min < range.max && epd_otp_set_mode(&device->otp, set) == mode)
            covered = (epd_range){fmin(covered.min, range.min), fmax(covered.max, range.max)};
    }
    return covered;
}

static bool has_no_temperature(const epd_device *device, const epd_diagnostics *state) {
    return !state->sent[EPD_OP_WRITE_TEMPERATURE] &&
           epd_shared_register(device, EPD_OP_WRITE_TEMPERATURE)[0] ==
               epd_op_info(&device->panel.chip, EPD_OP_WRITE_TEMPERATURE).reset[0];
}

static void tell_no_range(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    const epd_update *update = event->update;
    bool has_lut = device->lut_source != EPD_LUT_NONE;
    bool displays = update->sequence & EPD_SEQUENCE_DISPLAY && !has_lut;
    bool sensed = update->sequence & EPD_SEQUENCE_LOAD_TEMPERATURE;
    epd_range covered = covered_temperatures(device, update->mode);
    epd_finding finding =
        epd_finding_at(RULE_NO_TEMPERATURE_RANGE, displays ? EPD_ERROR : EPD_WARNING,
                       (epd_place){update->start, event->origin});
    if (!sensed && has_no_temperature(device, state))
        epd_say(&finding, "no temperature has been loaded, and ");
    epd_say(&finding, "the OTP has no mode %d waveform for %s %g C, so no LUT is loaded%s",
            update->mode, sensed ? "the measured" : "the temperature register's",
            epd_register_celsius(device),
            displays  ? " and nothing is displayed"
            : has_lut ? " and the one before stays"
                      : "");
    if (state->sent[EPD_OP_DISPLAY_OPTION] &&
        epd_otp_search(&device->panel.chip, &device->otp, update->mode,
                       epd_register_celsius(device)) >= 0)
        epd_advise(&finding, "0x37 has changed which OTP sets belong to that mode. Send 0x12 "
                             "first, which restores them.");
    else if (covered.min > covered.max)
        epd_advise(&finding, "It has none for any temperature: write a LUT with 0x32, and clear "
                             "bit 4 of 0x22.");
    else if (sensed)
        epd_advise(&finding,
                   "Its waveforms span %g to %.0f C. Check that 0x18 selects a sensor that "
                   "is there, or write a LUT with 0x32.",
                   covered.min, floor(covered.max));
    else
        epd_advise(&finding,
                   "Its waveforms span %g to %.0f C. Send 0x18 80 and 0x22 %02X to "
                   "measure the temperature.",
                   covered.min, floor(covered.max),
                   update->sequence | (unsigned)EPD_SEQUENCE_LOAD_TEMPERATURE);
    epd_tell(device, state, &finding);
    if (!displays)
        state->failed_load = finding;
}

static void check_unmeasured_load(const epd_device *device, epd_diagnostics *state,
                                  const epd_event *event) {
    const epd_update *update = event->update;
    if (update->sequence & EPD_SEQUENCE_LOAD_TEMPERATURE || !has_no_temperature(device, state) ||
        epd_otp_choose_set(device, update->mode, epd_register_celsius(device)) < 0 ||
        !epd_first_time(state, EPD_ONCE_RANGE, event->code))
        return;
    epd_finding finding = epd_finding_at(RULE_NO_TEMPERATURE_RANGE, EPD_WARNING,
                                         (epd_place){update->start, event->origin});
    epd_say(&finding,
            "0x22 %02X loads a LUT before any temperature, so it looks for one for %.0f C, which a "
            "real OTP may not have",
            update->sequence, floor(epd_register_celsius(device)));
    epd_advise(&finding,
               "Send 0x18 80 and 0x22 %02X to measure the temperature, or write one with 0x1A.",
               update->sequence | (unsigned)EPD_SEQUENCE_LOAD_TEMPERATURE);
    epd_tell(device, state, &finding);
}

void epd_watch_temperature(const epd_device *device, epd_diagnostics *state,
                           const epd_event *event) {
    if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_LOAD_TEMPERATURE &&
        event->update)
        check_sensor(device, state, event);
    else if (event->kind == EPD_EVENT_UPDATE_BEGIN)
        check_range(device, state, event);
    else if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_LOAD_LUT)
        check_unmeasured_load(device, state, event);
    else if (event->kind == EPD_EVENT_REFUSED && event->refusal == EPD_REFUSED_NO_RANGE)
        tell_no_range(device, state, event);
}
