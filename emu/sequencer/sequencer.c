#include "sequencer/sequencer.h"

#include "commands/temperature.h"
#include "events.h"
#include "otp/programming.h"
#include "ram/ram.h"
#include "sequencer/activation.h"
#include "sequencer/analog.h"
#include "sequencer/display.h"
#include "sequencer/power.h"

epd_time epd_now(const epd_device *device) {
    return device->now;
}

bool epd_busy(const epd_device *device) {
    return epd_operation_runs(device) || device->sleep_mode;
}

epd_time epd_next_change(const epd_device *device) {
    return device->operation.stage_end;
}

epd_event epd_operation_event(const epd_device *device, epd_event_kind kind) {
    const epd_operation *operation = &device->operation;
    epd_event event = epd_event_now(device, kind);
    event.origin = operation->origin;
    event.code = operation->code;
    event.op = operation->op;
    event.stage = operation->stage;
    event.update = operation->op == EPD_OP_ACTIVATE ? &operation->update : NULL;
    return event;
}

epd_operation *epd_operation_open(epd_device *device) {
    device->operation = (epd_operation){
        .op = device->command.op,
        .code = device->command.code,
        .origin = device->command.origin,
        .stage_end = EPD_NEVER,
        .duration_is_guess = true,
        .charge_at_start = epd_charge(device),
    };
    return &device->operation;
}

void epd_operation_add(epd_device *device, epd_stage stage, epd_time length) {
    epd_operation *operation = &device->operation;
    operation->plan[operation->count] = stage;
    operation->lengths[operation->count++] = length;
}

static void enter_stage(epd_device *device, epd_stage stage, epd_time end) {
    epd_operation *operation = &device->operation;
    epd_settle_charge(device);
    operation->stage = stage;
    operation->stage_start = device->now;
    operation->stage_end = end;
    epd_event event = epd_operation_event(device, EPD_EVENT_STAGE);
    epd_emit(device, &event);
}

static void close_operation(epd_device *device) {
    if (epd_operation_runs(device))
        enter_stage(device, EPD_STAGE_IDLE, EPD_NEVER);
    if (device->operation.op == EPD_OP_ACTIVATE)
        epd_activation_end(device);
}

static void begin_stage(epd_device *device) {
    epd_operation *operation = &device->operation;
    if (operation->index == operation->count) {
        close_operation(device);
        return;
    }
    epd_stage stage = operation->plan[operation->index];
    /* The LUT may have been written since the operation was planned. */
    if (stage == EPD_STAGE_DISPLAY) {
        epd_time length = epd_display_prepare(device, operation->update.mode);
        if (!operation->fitted)
            operation->lengths[operation->index] = length;
    }
    enter_stage(device, stage, epd_time_add(device->now, operation->lengths[operation->index]));
    if (stage == EPD_STAGE_DISPLAY)
        epd_display_begin(device);
    else if (stage == EPD_STAGE_ANALOG_OFF)
        epd_power_set_analog(device, false);
}

static void complete_stage(epd_device *device) {
    device->run.end = 0; /* the banks may swap */
    switch (device->operation.stage) {
    case EPD_STAGE_CLOCK_ON:
        device->clock_on = true;
        break;
    case EPD_STAGE_ANALOG_ON:
        epd_power_set_analog(device, true);
        break;
    case EPD_STAGE_LOAD_TEMPERATURE:
        epd_load_temperature(device);
        break;
    case EPD_STAGE_LOAD_LUT:
        epd_activation_load_lut(device);
        break;
    case EPD_STAGE_DISPLAY:
        epd_display_end(device, true);
        break;
    case EPD_STAGE_CLOCK_OFF:
        device->clock_on = false;
        break;
    case EPD_STAGE_DETECT_HV:
        epd_detect_hv(device);
        break;
    case EPD_STAGE_DETECT_VCI:
        epd_detect_vci(device);
        break;
    case EPD_STAGE_SENSE_VCOM:
        epd_sense_vcom(device);
        break;
    case EPD_STAGE_WRITE_SENSOR:
        epd_sensor_write(device);
        break;
    case EPD_STAGE_PROGRAM_OTP:
        epd_otp_program(device, device->operation.otp_target);
        break;
    case EPD_STAGE_LOAD_OTP:
        epd_otp_copy_to_ram(device);
        break;
    case EPD_STAGE_CRC:
        device->crc = epd_ram_crc(device);
        break;
    default:
        break;
    }
    device->operation.index++;
    begin_stage(device);
}

void epd_advance(epd_device *device, epd_time time) {
    time = time < device->now ? device->now : epd_time_add(time, 0);
    while (device->operation.stage_end <= time) {
        device->now = device->operation.stage_end;
        complete_stage(device);
        epd_emit_busy(device);
    }
    device->now = time;
}

void epd_operation_start(epd_device *device) {
    begin_stage(device);
    epd_emit_busy(device);
    epd_advance(device, device->now);
}

epd_time epd_wait(epd_device *device) {
    while (epd_operation_runs(device))
        epd_advance(device, device->operation.stage_end);
    return device->now;
}

bool epd_operation_will_display(const epd_device *device) {
    const epd_operation *operation = &device->operation;
    for (int index = operation->index; index < operation->count; index++)
        if (operation->plan[index] == EPD_STAGE_DISPLAY)
            return true;
    return false;
}

bool epd_operation_make_way(epd_device *device) {
    const epd_operation *operation = &device->operation;
    bool brief = operation->stage == EPD_STAGE_FILL ||
                 (operation->op == EPD_OP_ACTIVATE && !operation->update.displayed &&
                  !epd_operation_will_display(device));
    if (brief && epd_operation_runs(device))
        epd_fit_busy(device, device->now);
    return !epd_operation_runs(device);
}

void epd_operation_abort(epd_device *device) {
    epd_operation *operation = &device->operation;
    if (!epd_operation_runs(device))
        return;
    operation->update.interrupted = true;
    if (device->display.running)
        epd_display_end(device, false);
    operation->index = operation->count;
    close_operation(device);
}

epd_time epd_operation_end(const epd_device *device) {
    const epd_operation *operation = &device->operation;
    if (!epd_operation_runs(device))
        return device->now;
    epd_time end = operation->stage_end;
    for (int index = operation->index + 1; index < operation->count; index++)
        end = epd_time_add(end, operation->lengths[index]);
    return end;
}

void epd_fit_busy(epd_device *device, epd_time end) {
    epd_operation *operation = &device->operation;
    epd_time left = epd_operation_end(device) - device->now;
    if (left == 0)
        return;
    epd_time wanted = end > device->now ? epd_time_add(end, 0) - device->now : 0;
    double scale = (double)wanted / (double)left;
    if (device->display.running)
        epd_display_anchor(device);
    /* The running stage takes up the rounding. */
    for (int index = operation->index + 1; index < operation->count; index++) {
        epd_time length = (epd_time)((double)operation->lengths[index] * scale);
        operation->lengths[index] = length < wanted ? length : wanted;
        wanted -= operation->lengths[index];
    }
    operation->stage_end = device->now + wanted;
    operation->fitted = operation->update.fitted = true;
    epd_advance(device, device->now);
}
