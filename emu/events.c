#include "events.h"

void epd_listen(epd_device *device, epd_listener *listener, void *context) {
    device->listener = listener;
    device->listener_context = context;
}

void epd_skip_diagnostics(epd_device *device) {
    device->skips_diagnostics = true;
}

void epd_set_origin(epd_device *device, uint64_t origin) {
    device->origin = origin;
}

epd_event epd_event_now(const epd_device *device, epd_event_kind kind) {
    return (epd_event){.kind = kind, .time = device->now, .origin = device->origin};
}

epd_event epd_command_event(const epd_device *device, epd_event_kind kind) {
    epd_event event = epd_event_now(device, kind);
    event.code = device->command.code;
    event.op = device->command.op;
    event.chips = device->command.chips;
    return event;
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

void epd_emit(epd_device *device, const epd_event *event) {
    if (device->listener)
        device->listener(device->listener_context, device, event);
    if (!device->skips_diagnostics)
        epd_diagnostics_observe(device, event);
}

void epd_emit_level(epd_device *device, epd_event_kind kind, bool level) {
    epd_event event = epd_event_now(device, kind);
    event.level = level;
    epd_emit(device, &event);
}

void epd_emit_busy(epd_device *device) {
    if (epd_busy(device) == device->busy_told)
        return;
    device->busy_told = !device->busy_told;
    epd_emit_level(device, EPD_EVENT_BUSY, device->busy_told);
}

void epd_refuse_stage(epd_device *device, epd_stage stage, epd_refusal refusal) {
    epd_event event = epd_operation_event(device, EPD_EVENT_REFUSED);
    event.stage = stage;
    event.refusal = refusal;
    epd_emit(device, &event);
}

void epd_refuse(epd_device *device, epd_refusal refusal) {
    epd_event event = epd_command_event(device, EPD_EVENT_REFUSED);
    event.refusal = refusal;
    epd_emit(device, &event);
}
