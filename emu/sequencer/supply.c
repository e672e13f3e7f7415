#include "sequencer/supply.h"

#include "commands/command_end.h"
#include "commands/registers.h"
#include "events.h"
#include "ink/glass.h"
#include "ram/ram.h"

void epd_power_set_analog(epd_device *device, bool on) {
    epd_settle_charge(device);
    epd_glass_settle(device);
    device->analog_on = on;
    epd_glass_start_fading(device);
}

void epd_power_shut_down(epd_device *device) {
    epd_power_set_analog(device, false);
    device->clock_on = false;
}

void epd_power_lose_memory(epd_device *device) {
    epd_ram_lose(device);
    epd_registers_reset(device);
}

void epd_power_announce_sleep(epd_device *device, epd_sleep_request request) {
    epd_event event = epd_event_now(device, EPD_EVENT_SLEEP);
    event.origin = request.origin;
    event.code = request.code;
    event.op = EPD_OP_DEEP_SLEEP;
    event.chips = epd_look_up_code(&device->panel.chip, device->panel.chips, request.code).chips;
    event.count = (uint64_t)request.mode;
    epd_emit(device, &event);
}

void epd_power_enter_sleep(epd_device *device, int mode) {
    epd_power_shut_down(device);
    epd_end_command(device);
    device->sleep_mode = mode;
    if (mode == 2)
        epd_power_lose_memory(device);
}
