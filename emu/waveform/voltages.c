#include "waveform/voltages.h"

#include <math.h>

enum { VSH_FINE = 0x80, VSH_COARSE_FROM = 0x23, VSH_FINE_FROM = 0x8e };

static double on_scale(epd_voltage_scale scale, int code) {
    return scale.at_zero + scale.step * code;
}

double epd_vgh_volts(const epd_chip *chip, uint8_t code) {
    if (chip->single_source_voltage)
        return on_scale(chip->vgh_scale, code >> 4); /* the low half is VGL */
    return code & 0x1f ? on_scale(chip->vgh_scale, code & 0x1f) : 20;
}

double epd_vsh_volts(const epd_chip *chip, uint8_t code) {
    if (chip->single_source_voltage)
        return 10 + (code & 0x0f) / 2.0;
    if (code & VSH_FINE)
        return (24 + code - VSH_FINE_FROM) / 10.0;
    return (45 + code - VSH_COARSE_FROM) / 5.0;
}

double epd_vsl_volts(const epd_chip *chip, uint8_t code) {
    return chip->single_source_voltage ? -epd_vsh_volts(chip, code) : -2.5 - (code & 0x7f) / 4.0;
}

double epd_vcom_volts(const epd_chip *chip, uint8_t code) {
    return on_scale(chip->vcom_scale, code);
}

static double clamp(double volts, epd_range range) {
    return fmax(range.min, fmin(range.max, volts));
}

static uint8_t to_byte(double code) {
    return (uint8_t)lround(fmax(0, fmin(255, code)));
}

uint8_t epd_vgh_code(const epd_chip *chip, double volts) {
    uint8_t code =
        to_byte((clamp(volts, chip->vgh) - chip->vgh_scale.at_zero) / chip->vgh_scale.step);
    return chip->single_source_voltage ? (uint8_t)(code << 4 | 0x0a) : code;
}

uint8_t epd_vsh_code(const epd_chip *chip, double volts, epd_range allowed) {
    volts = clamp(volts, allowed);
    if (chip->single_source_voltage)
        return to_byte((volts - 10) * 2);
    /* Chips differ on the codes from 8.6 to 9 V; a VSH1 that starts there has coarse ones only. */
    if (volts < 8.65 && allowed.min < 8)
        return to_byte(VSH_FINE_FROM + volts * 10 - 24);
    return to_byte(VSH_COARSE_FROM + volts * 5 - 45);
}

uint8_t epd_vsl_code(const epd_chip *chip, double volts) {
    return (uint8_t)(2 * to_byte((-clamp(volts, chip->vsl) - 2.5) * 2));
}

/* The tables step by 0.1 V, whatever one code is worth. */
uint8_t epd_vcom_code(const epd_chip *chip, double volts) {
    double tenths = round(clamp(volts, chip->vcom) * 10) / 10;
    return to_byte((tenths - chip->vcom_scale.at_zero) / chip->vcom_scale.step);
}
