#include "sequencer/activation.h"

#include "commands/temperature.h"
#include "events.h"
#include "otp/map.h"
#include "otp/programming.h"
#include "sequencer/analog.h"
#include "sequencer/display.h"
#include "sequencer/sequencer.h"
#include "waveform/layout.h"

/* The OTP set that the load stage will find, or -1. */
static int set_to_be_loaded(const epd_device *device, uint8_t sequence, int mode) {
    if (!(sequence & EPD_SEQUENCE_LOAD_LUT))
        return -1;
    bool senses = sequence & EPD_SEQUENCE_LOAD_TEMPERATURE;
    return epd_otp_choose_set(device, mode,
                              senses ? epd_sensed_celsius(device) : epd_register_celsius(device));
}

/* Looks ahead to the waveform that the display stage will find, so that BUSY's end is known. */
static void plan_display(epd_device *device, uint8_t sequence, int mode) {
    uint8_t registers[EPD_MAX_SET_SIZE];
    const uint8_t *set = registers;
    int loaded = set_to_be_loaded(device, sequence, mode);
    if (loaded >= 0)
        set = device->otp.waveforms + epd_otp_set_address(&device->panel.chip, loaded);
    else if (sequence & EPD_SEQUENCE_LOAD_LUT && device->lut_source == EPD_LUT_NONE)
        return; /* the load will fail, with no earlier LUT to fall back on */
    else
        epd_get_waveform_set(device, registers);
    epd_operation_add(device, EPD_STAGE_DISPLAY, epd_display_length(device, set, mode));
    bool from_otp = loaded >= 0 || device->lut_source == EPD_LUT_FROM_OTP;
    device->operation.duration_is_guess = from_otp && device->otp.stand_in;
}

static epd_stage first_working_stage(uint8_t sequence) {
    if (sequence & EPD_SEQUENCE_DISPLAY)
        return EPD_STAGE_DISPLAY;
    if (sequence & EPD_SEQUENCE_LOAD_LUT)
        return EPD_STAGE_LOAD_LUT;
    if (sequence & EPD_SEQUENCE_LOAD_TEMPERATURE)
        return EPD_STAGE_LOAD_TEMPERATURE;
    return sequence & EPD_SEQUENCE_ANALOG_ON ? EPD_STAGE_ANALOG_ON : EPD_STAGE_IDLE;
}

static void plan(epd_device *device, uint8_t sequence, int mode) {
    const epd_chip *chip = &device->panel.chip;
    bool analog = device->analog_on || sequence & EPD_SEQUENCE_ANALOG_ON;
    if (!device->clock_on && !(sequence & EPD_SEQUENCE_CLOCK_ON)) {
        if (first_working_stage(sequence) != EPD_STAGE_IDLE)
            epd_refuse_stage(device, first_working_stage(sequence), EPD_REFUSED_CLOCK_OFF);
        return;
    }
    if (sequence & EPD_SEQUENCE_CLOCK_ON)
        epd_operation_add(device, EPD_STAGE_CLOCK_ON, chip->durations.clock_on);
    if (sequence & EPD_SEQUENCE_ANALOG_ON && (!device->analog_on || chip->analog_restarts))
        epd_operation_add(device, EPD_STAGE_ANALOG_ON, epd_analog_on_length(device));
    if (sequence & EPD_SEQUENCE_LOAD_TEMPERATURE)
        epd_operation_add(device, EPD_STAGE_LOAD_TEMPERATURE, chip->durations.load_temperature);
    if (sequence & EPD_SEQUENCE_LOAD_LUT)
        epd_operation_add(device, EPD_STAGE_LOAD_LUT, chip->durations.load_lut);
    if (sequence & EPD_SEQUENCE_DISPLAY && analog)
        plan_display(device, sequence, mode);
    else if (sequence & EPD_SEQUENCE_DISPLAY)
        epd_refuse_stage(device, EPD_STAGE_DISPLAY, EPD_REFUSED_ANALOG_OFF);
    if (sequence & EPD_SEQUENCE_ANALOG_OFF && analog)
        epd_operation_add(device, EPD_STAGE_ANALOG_OFF, chip->durations.analog_off);
    if (sequence & EPD_SEQUENCE_CLOCK_OFF)
        epd_operation_add(device, EPD_STAGE_CLOCK_OFF, 0);
}

static void ignore(epd_device *device, epd_update *update) {
    epd_event event = epd_command_event(device, EPD_EVENT_UPDATE_BEGIN);
    update->ignored = true;
    event.update = update;
    epd_emit(device, &event);
    epd_refuse(device, EPD_REFUSED_BUSY);
    event.kind = EPD_EVENT_UPDATE_END;
    epd_emit(device, &event);
}

void epd_activate(epd_device *device) {
    bool idle = epd_operation_make_way(device);
    uint8_t sequence = epd_shared_register(device, EPD_OP_UPDATE_SEQUENCE)[0];
    bool mode_2 = sequence & EPD_SEQUENCE_MODE_2 && !device->panel.chip.single_display_mode;
    epd_update update = {
        .index = device->update_count++,
        .start = device->now,
        .end = device->now,
        .sequence = sequence,
        .mode = mode_2 ? 2 : 1,
        .lut_source = device->lut_source,
        .otp_set = device->otp_set,
    };
    if (!idle) {
        ignore(device, &update);
        return;
    }
    epd_operation_open(device)->update = update;
    epd_event event = epd_operation_event(device, EPD_EVENT_UPDATE_BEGIN);
    epd_emit(device, &event);
    if (device->panel.chip.lacks_sensor)
        sequence &= (uint8_t)~EPD_SEQUENCE_LOAD_TEMPERATURE;
    plan(device, sequence, update.mode);
    epd_operation_start(device);
}
