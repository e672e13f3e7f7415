#include "sequencer/power.h"

#include <math.h>

#include "commands/decoder.h"
#include "commands/registers.h"
#include "commands/temperature.h"
#include "events.h"
#include "ink/glass.h"
#include "ram/ram.h"
#include "sequencer/sequencer.h"

static double microamps(const epd_device *device) {
    const epd_chip *chip = &device->panel.chip;
    if (!device->powered)
        return 0;
    if (device->sleep_mode)
        return device->sleep_mode == 1 ? chip->microamps.sleep1 : chip->microamps.sleep2;
    bool operating = device->analog_on || epd_operation_runs(device);
    return operating ? chip->microamps.operating : chip->microamps.idle;
}

double epd_charge(const epd_device *device) {
    double seconds = (double)(device->now - device->charge_time) / (double)EPD_SECOND;
    return device->charge + microamps(device) * device->panel.chips * seconds;
}

void epd_settle_charge(epd_device *device) {
    device->charge = epd_charge(device);
    device->charge_time = device->now;
}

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

static void stop_everything(epd_device *device) {
    epd_operation_abort(device);
    epd_power_shut_down(device);
}

static void forget_everything(epd_device *device) {
    epd_ram_lose(device);
    epd_registers_reset(device);
}

void epd_power_set_supply(epd_device *device, bool on) {
    epd_end_command(device);
    epd_emit_level(device, EPD_EVENT_POWER, on);
    stop_everything(device);
    device->powered = on;
    device->sleep_mode = 0;
    if (!on) {
        forget_everything(device);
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

void epd_power_sleep(epd_device *device, uint8_t setting) {
    int mode = epd_sleep_mode(&device->panel.chip, setting);
    if (mode == 0)
        return;
    epd_event event = epd_command_event(device, EPD_EVENT_SLEEP);
    event.count = (uint64_t)mode;
    epd_emit(device, &event);
    stop_everything(device);
    epd_end_command(device);
    device->sleep_mode = mode;
    if (mode == 2)
        forget_everything(device);
    epd_emit_busy(device);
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
