#include "sequencer/operation.h"

#include "sequencer/charge.h"

epd_time epd_now(const epd_device *device) {
    return device->now;
}

bool epd_busy(const epd_device *device) {
    return epd_operation_runs(device) || device->sleep_mode;
}

epd_time epd_next_change(const epd_device *device) {
    return device->operation.stage_end;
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

epd_time epd_operation_end(const epd_device *device) {
    const epd_operation *operation = &device->operation;
    if (!epd_operation_runs(device))
        return device->now;
    epd_time end = operation->stage_end;
    for (int index = operation->index + 1; index < operation->count; index++)
        end = epd_time_add(end, operation->lengths[index]);
    return end;
}

bool epd_operation_will_display(const epd_device *device) {
    const epd_operation *operation = &device->operation;
    for (int index = operation->index; index < operation->count; index++)
        if (operation->plan[index] == EPD_STAGE_DISPLAY)
            return true;
    return false;
}

bool epd_operation_draws(const epd_device *device) {
    return epd_operation_runs(device) &&
           (device->operation.update.displayed || epd_operation_will_display(device));
}
