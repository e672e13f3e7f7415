/* Temperatures are kept as sensors give them: 16 bits, signed, in 256ths of a degree. */
#include "commands/temperature.h"

#include <math.h>

#include "commands/registers.h"

enum { INTERNAL_SENSOR = 0x80 };
enum { SENSOR_TEMPERATURE, SENSOR_CONFIGURATION, SENSOR_HYSTERESIS, SENSOR_LIMIT };
enum { SEND_POINTER, SEND_ONE_BYTE, SEND_TWO_BYTES, SEND_ADDRESS };

static uint16_t resolution_mask(const epd_device *device) {
    return device->panel.chip.temperature_bits == 8 ? 0xff00 : 0xfff0;
}

static double to_celsius(const epd_device *device, uint16_t word) {
    return (int16_t)(word & resolution_mask(device)) / 256.0;
}

static uint16_t sense(const epd_device *device) {
    bool internal = epd_shared_register(device, EPD_OP_SELECT_SENSOR)[0] & INTERNAL_SENSOR;
    if (!internal && !device->environment.external_sensor)
        return 0xffff; /* the pull-ups answer */
    if (!internal && device->sensor_pointer != SENSOR_TEMPERATURE)
        return device->sensor_registers[device->sensor_pointer];
    double word = floor(device->environment.celsius * 256);
    return (uint16_t)(int16_t)fmax(INT16_MIN, fmin(INT16_MAX, word));
}

double epd_register_celsius(const epd_device *device) {
    const uint8_t *bytes = epd_shared_register(device, EPD_OP_WRITE_TEMPERATURE);
    return to_celsius(device, (uint16_t)(bytes[0] << 8 | bytes[1]));
}

double epd_sensed_celsius(const epd_device *device) {
    return to_celsius(device, sense(device));
}

void epd_load_temperature(epd_device *device) {
    uint16_t word = sense(device) & resolution_mask(device);
    epd_registers_write(device, ~0U, EPD_OP_WRITE_TEMPERATURE, 0, word >> 8);
    epd_registers_write(device, ~0U, EPD_OP_WRITE_TEMPERATURE, 1, word & 0xff);
}

void epd_sensor_reset(epd_device *device) {
    device->sensor_pointer = SENSOR_TEMPERATURE;
    device->sensor_registers[SENSOR_CONFIGURATION] = 0;
    device->sensor_registers[SENSOR_HYSTERESIS] = 75 << 8;
    device->sensor_registers[SENSOR_LIMIT] = 80 << 8;
}

void epd_sensor_write(epd_device *device) {
    const uint8_t *bytes = epd_shared_register(device, EPD_OP_WRITE_SENSOR);
    int form = bytes[0] >> 6;
    if (form == SEND_ADDRESS || !device->environment.external_sensor)
        return;
    device->sensor_pointer = bytes[0] % EPD_SENSOR_REGISTERS;
    if (form != SEND_POINTER)
        device->sensor_registers[device->sensor_pointer] =
            (uint16_t)(bytes[1] << 8 | (form == SEND_TWO_BYTES ? bytes[2] : 0));
}
