#include "ink/response.h"

#include <math.h>

#define REFERENCE_VOLTS 15.0
#define REFERENCE_CELSIUS 25.0

/* The constants give the time in which the shade goes 63% of the way from one end to the other. */
static double time_constant(const epd_curve *curve, double milliseconds, bool rising) {
    double shade = rising ? 1 - exp(-1) : exp(-1);
    double position = epd_curve_position(curve, shade);
    return milliseconds / -log(rising ? 1 - position : position);
}

epd_response epd_response_at(const epd_ink *ink, double celsius) {
    epd_curve darkness = epd_curve_of(ink->steepness, ink->midpoint);
    epd_curve accent = epd_curve_of(ink->accent_steepness, ink->accent_midpoint);
    double white_ms = ink->white_response_ms > 0 ? ink->white_response_ms : ink->response_ms;
    return (epd_response){
        .ink = *ink,
        .speed = pow(1 + ink->slowdown_per_degree, celsius - REFERENCE_CELSIUS),
        .darkness = darkness,
        .accent = accent,
        .to_black_ms = time_constant(&darkness, ink->response_ms, true),
        .to_white_ms = time_constant(&darkness, white_ms, false),
        .rise_ms = time_constant(&accent, ink->accent_rise_ms, true),
        .fall_ms = time_constant(&accent, ink->accent_fall_ms, false),
    };
}

epd_ink_map epd_map_identity(void) {
    return (epd_ink_map){.darkness = {1, 0}, .accent = {1, 0}};
}

static epd_affine approach(double target, double seconds, double time_constant_ms) {
    double keep = exp(-1000 * seconds / time_constant_ms);
    return (epd_affine){keep, target * (1 - keep)};
}

epd_ink_map epd_map_drive(const epd_response *response, double volts, double seconds) {
    const epd_ink *ink = &response->ink;
    epd_ink_map map = epd_map_identity();
    if (volts == 0)
        return map;
    map.volt_seconds = volts * seconds;
    seconds *= response->speed;
    double strength =
        (fabs(volts) - ink->threshold_volts) / (REFERENCE_VOLTS - ink->threshold_volts);
    double drive = fmax(0, strength) * seconds;
    map.darkness = volts > 0 ? approach(1, drive, response->to_black_ms)
                             : approach(0, drive, response->to_white_ms);
    map.to_black = volts > 0 ? drive : 0;
    map.to_white = volts > 0 ? 0 : drive;
    if (ink->kind == EPD_INK_BW)
        return map;
    double pull = ink->accent_rise_volts > 0 ? volts / ink->accent_rise_volts : 1;
    if (volts >= ink->accent_min_volts && volts <= ink->accent_max_volts)
        map.accent = approach(1, pull * seconds, response->rise_ms);
    else
        map.accent = approach(0, drive, response->fall_ms);
    return map;
}

static epd_affine affine_then(epd_affine first, epd_affine second) {
    return (epd_affine){second.keep * first.keep, second.keep * first.add + second.add};
}

epd_ink_map epd_map_then(epd_ink_map first, epd_ink_map second) {
    return (epd_ink_map){
        .darkness = affine_then(first.darkness, second.darkness),
        .accent = affine_then(first.accent, second.accent),
        .to_black = first.to_black + second.to_black,
        .to_white = first.to_white + second.to_white,
        .volt_seconds = first.volt_seconds + second.volt_seconds,
    };
}

epd_ink_map epd_map_power(epd_ink_map map, uint64_t times) {
    epd_ink_map total = epd_map_identity();
    for (; times; times /= 2) {
        if (times % 2)
            total = epd_map_then(total, map);
        map = epd_map_then(map, map);
    }
    return total;
}
