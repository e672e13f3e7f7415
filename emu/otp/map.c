#include "otp/map.h"

#include <math.h>

enum { MODE_BITS_AT = 1 }; /* in the display option */

static size_t range_size(const epd_chip *chip) {
    return chip->temperature_bits == 8 ? 2 : 3;
}

size_t epd_otp_set_address(const epd_chip *chip, int set) {
    return (size_t)set * epd_waveform_set_size(chip);
}

static size_t range_address(const epd_chip *chip, int set) {
    return epd_otp_set_address(chip, chip->otp_sets) +
           (size_t)(set - chip->first_set_is_default) * range_size(chip);
}

size_t epd_otp_size(const epd_chip *chip) {
    return range_address(chip, chip->otp_sets);
}

static double from_12_bits(int value) {
    return (value >= 0x800 ? value - 0x1000 : value) / 16.0;
}

epd_range epd_otp_range(const epd_chip *chip, const epd_otp *otp, int set) {
    if (set < 0 || set >= chip->otp_sets)
        return (epd_range){0, 0};
    if (set == 0 && chip->first_set_is_default)
        return (epd_range){-129, 128};
    const uint8_t *bytes = otp->waveforms + range_address(chip, set);
    if (chip->temperature_bits == 8)
        return (epd_range){(int8_t)bytes[0], (int8_t)bytes[1]};
    return (epd_range){from_12_bits(bytes[0] | (bytes[1] & 0x0f) << 8),
                       from_12_bits(bytes[1] >> 4 | bytes[2] << 4)};
}

void epd_otp_write_range(const epd_chip *chip, epd_otp *otp, int set, epd_range celsius) {
    if (set == 0 && chip->first_set_is_default)
        return;
    uint8_t *bytes = otp->waveforms + range_address(chip, set);
    unsigned low = (unsigned)(int)floor(celsius.min * 16) & 0xfff;
    unsigned high = (unsigned)(int)floor(celsius.max * 16) & 0xfff;
    if (chip->temperature_bits == 8) {
        bytes[0] = (uint8_t)(low >> 4);
        bytes[1] = (uint8_t)(high >> 4);
    } else {
        bytes[0] = (uint8_t)low;
        bytes[1] = (uint8_t)(high << 4 | low >> 8);
        bytes[2] = (uint8_t)(high >> 4);
    }
}

static int mode_in(const uint8_t *display_option, int set) {
    return 1 + (display_option[MODE_BITS_AT + set / 8] >> set % 8 & 1);
}

int epd_otp_set_mode(const epd_otp *otp, int set) {
    return set >= 0 && set < EPD_MAX_OTP_SETS ? mode_in(otp->display_option, set) : 1;
}

void epd_otp_write_mode(epd_otp *otp, int set, int mode) {
    uint8_t *bits = &otp->display_option[MODE_BITS_AT + set / 8];
    *bits = (uint8_t)((*bits & ~(1 << set % 8)) | (mode == 2) << set % 8);
}

int epd_otp_search_with(const epd_chip *chip, const epd_otp *otp, const uint8_t *display_option,
                        int mode, double celsius) {
    for (int set = chip->otp_sets - 1; set >= 0; set--) {
        epd_range range = epd_otp_range(chip, otp, set);
        bool suits_mode = chip->single_display_mode || mode_in(display_option, set) == mode;
        if (suits_mode && range.min < celsius && celsius <= range.max)
            return set;
    }
    return -1;
}

int epd_otp_search(const epd_chip *chip, const epd_otp *otp, int mode, double celsius) {
    return epd_otp_search_with(chip, otp, otp->display_option, mode, celsius);
}
