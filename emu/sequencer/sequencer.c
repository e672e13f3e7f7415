#include "sequencer/sequencer.h"

#include "events.h"
#include "sequencer/display.h"
#include "sequencer/stages.h"
#include "sequencer/supply.h"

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
    epd_operation *operation = &device->operation;
    if (epd_operation_runs(device))
        enter_stage(device, EPD_STAGE_IDLE, EPD_NEVER);
    if (operation->op != EPD_OP_ACTIVATE)
        return;
    operation->update.end = device->now;
    operation->update.microcoulombs = epd_charge(device) - operation->charge_at_start;
    epd_event event = epd_operation_event(device, EPD_EVENT_UPDATE_END);
    epd_emit(device, &event);
    if (operation->sleep.mode && !operation->update.interrupted) {
        epd_power_announce_sleep(device, operation->sleep);
        epd_power_enter_sleep(device, operation->sleep.mode);
    }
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

void epd_advance(epd_device *device, epd_time time) {
    time = time < device->now ? device->now : epd_time_add(time, 0);
    while (device->operation.stage_end <= time) {
        device->now = device->operation.stage_end;
        epd_stage_complete(device);
        device->operation.index++;
        begin_stage(device);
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

bool epd_operation_make_way(epd_device *device) {
    const epd_operation *operation = &device->operation;
    bool brief = operation->stage == EPD_STAGE_FILL ||
                 (operation->op == EPD_OP_ACTIVATE && !epd_operation_draws(device));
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
