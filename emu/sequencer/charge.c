#include "sequencer/charge.h"

#include "sequencer/operation.h"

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
