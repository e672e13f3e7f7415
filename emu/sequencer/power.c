#include "sequencer/power.h"

#include <math.h>

#include "commands/command_end.h"
#include "commands/temperature.h"
#include "events.h"
#include "ink/glass.h"
#include "sequencer/sequencer.h"

static void stop_everything(epd_device *device) {
    epd_operation_abort(device);
    epd_power_shut_down(device);
}

void epd_power_set_supply(epd_device *device, bool on) {
    epd_end_command(device);
    epd_emit_level(device, EPD_EVENT_POWER, on);
    stop_everything(device);
    device->powered = on;
    device->sleep_mode = 0;
    if (!on) {
        epd_power_lose_memory(device);
        epd_sensor_reset(device);
    }
    epd_emit_busy(device);
}

/* Measured: RES# keeps the registers, the LUT, the counters and the order of the banks. */
void epd_power_set_reset(epd_device *device, bool level) {
    epd_end_command(device);
    epd_emit_level(device, EPD_EVENT_RESET, level);
    stop_everything(device);
    device->in_reset = !level;
    device->sleep_mode = 0;
    epd_emit_busy(device);
}

/* Drivers that send this straight after starting an update still get their picture. Whether real
 * chips then put the sleep off or lose it is not known; we put it off. */
void epd_power_sleep(epd_device *device, uint8_t setting) {
    epd_sleep_request request = {epd_sleep_mode(&device->panel.chip, setting), device->command.code,
                                 device->origin};
    if (epd_operation_draws(device)) {
        device->operation.sleep = request;
    } else if (request.mode) {
        epd_power_announce_sleep(device, request);
        epd_operation_abort(device);
        epd_power_enter_sleep(device, request.mode);
        epd_emit_busy(device);
    }
}

epd_environment epd_get_environment(const epd_device *device) {
    return device->environment;
}

void epd_set_environment(epd_device *device, epd_time time, epd_environment environment) {
    epd_advance(device, time);
    epd_glass_settle(device);
    environment.celsius = fmax(-273, fmin(1000, environment.celsius));
    device->environment = environment;
}
