#include "ink/response.h"

#include <math.h>

#define REFERENCE_VOLTS 15.0
#define REFERENCE_CELSIUS 25.0

epd_response epd_response_at(const epd_ink *ink, double celsius) {
    return (epd_response){*ink, pow(1 + ink->slowdown_per_degree, celsius - REFERENCE_CELSIUS)};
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
    map.darkness = approach(volts > 0, drive, ink->response_ms);
    map.to_black = volts > 0 ? drive : 0;
    map.to_white = volts > 0 ? 0 : drive;
    if (ink->kind == EPD_INK_BW)
        return map;
    if (volts >= ink->accent_min_volts && volts <= ink->accent_max_volts)
        map.accent = approach(1, seconds, ink->accent_rise_ms);
    else
        map.accent = approach(0, drive, ink->accent_fall_ms);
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
