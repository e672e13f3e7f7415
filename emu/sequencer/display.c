#include "sequencer/display.h"

#include "events.h"
#include "ink/glass.h"
#include "outputs/outputs.h"
#include "ram/bank_order.h"
#include "sequencer/analog.h"
#include "waveform/layout.h"

enum { END_DISCHARGE = 0x22, END_KEEP = 0x07, DISCHARGE_FRAMES = 2 };

static epd_time decode(const epd_device *device, const uint8_t *set, int mode,
                       epd_waveform *waveform, uint8_t *end_option) {
    const epd_chip *chip = &device->panel.chip;
    epd_set_tail tail = epd_tail_from_registers(device->controllers[0].registers);
    epd_tail_read(chip, set, epd_waveform_set_size(chip), &tail);
    epd_waveform_decode_with(chip, set, &tail, mode, epd_scanned_gates(device), waveform);
    *end_option = tail.end_option;
    uint64_t frames = epd_waveform_frames(waveform);
    if (frames > 0 && tail.end_option == END_DISCHARGE)
        frames += DISCHARGE_FRAMES;
    return epd_waveform_time_of(waveform, frames);
}

epd_time epd_display_length(const epd_device *device, const uint8_t *set, int mode) {
    epd_waveform waveform;
    uint8_t end_option;
    return decode(device, set, mode, &waveform, &end_option);
}

/* With every gate off no pixel is driven. With every gate on, or all but the scanned one, the
 * pixels of a column are joined as they are by XON. */
static void apply_gate_control(uint8_t setting, epd_waveform *waveform) {
    enum { OTHER_GATES_ON = 0x20, GATES_ALIKE = 0x10 };
    if (setting & OTHER_GATES_ON)
        for (int group = 0; group < waveform->groups; group++)
            waveform->xon[group][0] = waveform->xon[group][1] = true;
    else if (setting & GATES_ALIKE)
        waveform->volts = (epd_voltages){0};
}

epd_time epd_display_prepare(epd_device *device, int mode) {
    epd_display *display = &device->display;
    uint8_t set[EPD_MAX_SET_SIZE];
    uint8_t end_option;
    epd_glass_settle(device);
    epd_get_waveform_set(device, set);
    display->length = decode(device, set, mode, &display->waveform, &end_option);
    if (!epd_hv_ready(device))
        display->waveform.volts = (epd_voltages){0};
    apply_gate_control(epd_shared_register(device, EPD_OP_GATE_CONTROL)[0], &display->waveform);
    display->frames = epd_waveform_frames(&display->waveform);
    display->holds_last_level = end_option == END_KEEP;
    display->border = epd_shared_register(device, EPD_OP_BORDER)[0];
    display->applied = 0;
    display->anchor_time = device->now;
    display->anchor_lag = 0;
    display->ever_ran = true;
    return display->length;
}

static void emit(epd_device *device, epd_event_kind kind) {
    epd_event event = epd_operation_event(device, kind);
    event.waveform = &device->display.waveform;
    epd_emit(device, &event);
}

void epd_display_begin(epd_device *device) {
    epd_update *update = &device->operation.update;
    epd_banks_before_display(device, update->mode);
    epd_latch_lut_rows(device);
    device->display.running = true;
    device->fade_from = EPD_NEVER;
    update->displayed = true;
    update->frames = device->display.frames;
    update->lut_source = device->lut_source;
    update->otp_set = device->otp_set;
    update->stand_in = device->lut_source == EPD_LUT_FROM_OTP && device->otp.stand_in;
    emit(device, EPD_EVENT_DISPLAY_BEGIN);
}

void epd_display_end(epd_device *device, bool complete) {
    epd_update *update = &device->operation.update;
    update->frames = epd_display_frame(device);
    epd_glass_settle(device);
    device->display.running = false;
    epd_glass_start_fading(device);
    emit(device, EPD_EVENT_DISPLAY_END);
    if (complete)
        epd_banks_after_display(device, update->mode);
}

void epd_display_follow_ram(epd_device *device) {
    if (!device->display.running)
        return;
    epd_glass_settle(device);
    epd_latch_lut_rows(device);
}
