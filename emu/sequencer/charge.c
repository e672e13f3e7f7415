#include "sequencer/charge.h"

#include "sequencer/operation.h"

/* Makers quote 6 to 8 mA for panels of 2 to 4 inches; docs/accuracy.md names them. */
#define TYPICAL_UPDATE_MILLIAMPS 7.0

/* The second chip of a cascade has its oscillator and booster off, so it only ever idles. */
static double microamps(const epd_device *device) {
    const epd_panel *panel = &device->panel;
    const epd_chip *chip = &panel->chip;
    if (!device->powered)
        return 0;
    if (device->sleep_mode)
        return panel->chips *
               (device->sleep_mode == 1 ? chip->microamps.sleep1 : chip->microamps.sleep2);
    if (device->operation.stage == EPD_STAGE_DISPLAY)
        return 1000 *
               (panel->update_milliamps > 0 ? panel->update_milliamps : TYPICAL_UPDATE_MILLIAMPS);
    bool operating = device->analog_on || epd_operation_runs(device);
    return (operating ? chip->microamps.operating : chip->microamps.idle) +
           (panel->chips - 1) * chip->microamps.idle;
}

double epd_charge(const epd_device *device) {
    double seconds = (double)(device->now - device->charge_time) / (double)EPD_SECOND;
    return device->charge + microamps(device) * seconds;
}

void epd_settle_charge(epd_device *device) {
    device->charge = epd_charge(device);
    device->charge_time = device->now;
}
