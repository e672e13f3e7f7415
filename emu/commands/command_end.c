#include "commands/command_end.h"

#include "events.h"
#include "sequencer/display.h"

void epd_end_command(epd_device *device) {
    epd_current_command *command = &device->command;
    if (!command->active)
        return;
    epd_event event = epd_command_event(device, EPD_EVENT_COMMAND_END);
    event.time = command->time;
    event.origin = command->origin;
    event.count = command->count;
    event.bytes = command->writes_ram ? NULL : command->bytes;
    if (command->count > 0 && (command->writes_ram || command->op == EPD_OP_UPDATE_OPTIONS))
        epd_display_follow_ram(device);
    command->active = command->writes_ram = false;
    device->run.end = 0;
    epd_emit(device, &event);
}
