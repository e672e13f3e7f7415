/* Events go to the listener and then to the diagnostics. */
#ifndef EPD_EVENTS_H
#define EPD_EVENTS_H

#include "device.h"

/* An event of now, caused by the current input. */
epd_event epd_event_now(const epd_device *device, epd_event_kind kind);

/* The same, naming the current command. */
epd_event epd_command_event(const epd_device *device, epd_event_kind kind);

/* The same, caused by the running operation. */
epd_event epd_operation_event(const epd_device *device, epd_event_kind kind);

void epd_emit(epd_device *device, const epd_event *event);
void epd_emit_level(epd_device *device, epd_event_kind kind, bool level);

/* Emits EPD_EVENT_BUSY if the pin has changed. */
void epd_emit_busy(epd_device *device);

/* The current command cannot be carried out. */
void epd_refuse(epd_device *device, epd_refusal refusal);

/* Nor can this stage of the running operation. */
void epd_refuse_stage(epd_device *device, epd_stage stage, epd_refusal refusal);

#endif
