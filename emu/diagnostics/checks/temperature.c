/* external-sensor and operating-temperature */
#include "diagnostics/checks.h"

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

void epd_watch_temperature(const epd_device *device, epd_diagnostics *state,
                           const epd_event *event) {
    if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_LOAD_TEMPERATURE &&
        event->update)
        check_sensor(device, state, event);
    else if (event->kind == EPD_EVENT_UPDATE_BEGIN)
        check_range(device, state, event);
}
