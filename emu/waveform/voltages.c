#include "waveform/voltages.h"

#include <math.h>

#include "commands/chip_table.h"

enum { VSH_FINE = 0x80, VSH_COARSE_FROM = 0x23, VSH_FINE_FROM = 0x8e, VSH_FINE_LAST = 0xce };

static double on_scale(epd_voltage_scale scale, int code) {
    return scale.at_zero + scale.step * code;
}

/* One byte holds VGH in its high half and VGL in its low half. */
static bool packs_gate_voltages(const epd_chip *chip) {
    return chip->single_source_voltage && epd_op_parameters(chip, EPD_OP_GATE_VOLTAGE) < 2;
}

double epd_vgh_volts(const epd_chip *chip, uint8_t code) {
    if (packs_gate_voltages(chip))
        return on_scale(chip->vgh_scale, code >> 4);
    return code & 0x1f ? on_scale(chip->vgh_scale, code & 0x1f) : 20;
}

double epd_vsh_volts(const epd_chip *chip, uint8_t code) {
    if (chip->single_source_voltage)
        return on_scale(chip->single_vsh_scale, code & ((1 << chip->single_vsh_bits) - 1));
    if (code != 0 && code == chip->vsh_exception.code)
        return chip->vsh_exception.volts;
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
    return packs_gate_voltages(chip) ? (uint8_t)(code << 4 | 0x0a) : code;
}

/* A chip file that lists no codes is taken to have fine ones if its range starts low. */
static bool has_vsh_code(const epd_chip *chip, int index, uint8_t code) {
    if (epd_documented_values(chip, EPD_OP_SOURCE_VOLTAGE, index))
        return epd_parameter_is_documented(chip, EPD_OP_SOURCE_VOLTAGE, index, code);
    bool has_fine = (index ? chip->vsh2 : chip->vsh1).min < 8;
    return code & VSH_FINE ? has_fine && code <= VSH_FINE_LAST
                           : !has_fine || code >= VSH_COARSE_FROM;
}

/* Fine codes step by 0.1 V and coarse ones by 0.2 V. Chips differ on where one kind takes over. */
uint8_t epd_vsh_code(const epd_chip *chip, double volts, epd_level level) {
    int index = level == EPD_VSH2;
    volts = clamp(volts, index ? chip->vsh2 : chip->vsh1);
    if (chip->single_source_voltage)
        return to_byte((volts - chip->single_vsh_scale.at_zero) / chip->single_vsh_scale.step);
    uint8_t coarse = to_byte(VSH_COARSE_FROM + volts * 5 - 45);
    const uint8_t candidates[] = {to_byte(VSH_FINE_FROM + volts * 10 - 24), coarse,
                                  to_byte(coarse - 1), to_byte(coarse + 1)};
    uint8_t best = coarse;
    double least_miss = INFINITY;
    for (size_t at = 0; at < sizeof candidates; at++) {
        double miss = fabs(epd_vsh_volts(chip, candidates[at]) - volts);
        if (miss < least_miss && has_vsh_code(chip, index, candidates[at])) {
            best = candidates[at];
            least_miss = miss;
        }
    }
    return best;
}

uint8_t epd_vsl_code(const epd_chip *chip, double volts) {
    return (uint8_t)(2 * to_byte((-clamp(volts, chip->vsl) - 2.5) * 2));
}

/* The tables step by 0.1 V, whatever one code is worth. */
uint8_t epd_vcom_code(const epd_chip *chip, double volts) {
    double tenths = round(clamp(volts, chip->vcom) * 10) / 10;
    return to_byte((tenths - chip->vcom_scale.at_zero) / chip->vcom_scale.step);
}
