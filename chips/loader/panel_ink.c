#include "loader/panel_ink.h"

#include <math.h>
#include <string.h>

#define INK(name, least, most)                                                                     \
    { #name, epd_read_number, EPD_MEMBER(epd_ink, name), .min = (least), .max = (most) }

const epd_key epd_ink_keys[] = {
    INK(threshold_volts, 0, 14),
    INK(response_ms, 1, 1e5),
    INK(white_response_ms, 0, 1e5),
    INK(steepness, 0, 20),
    INK(midpoint, 0, 1),
    INK(slowdown_per_degree, 0, 0.2),
    INK(accent_min_volts, 0, 20),
    INK(accent_max_volts, 0, 20),
    INK(accent_rise_ms, 1, 1e5),
    INK(accent_rise_volts, 0, 20),
    INK(accent_fall_ms, 1, 1e5),
    INK(accent_steepness, 0, 20),
    INK(accent_midpoint, 0, 1),
    INK(residue_per_change, 0, 0.5),
    INK(residue_limit, 0.001, 0.5),
    INK(residue_clear_ms, 1, 1e5),
    INK(fade_seconds, 0.1, 1e9),
    INK(leak_seconds, 0, 1e9),
    INK(leak_limit, 0, 0.5),
    {0},
};

epd_ink epd_default_ink(epd_ink_kind kind) {
    return (epd_ink){
        .kind = kind,
        .threshold_volts = 3,
        .response_ms = 78.7,
        .white_response_ms = 74.5,
        .steepness = 2.74,
        .midpoint = 0.41,
        .slowdown_per_degree = kind == EPD_INK_BW ? 0.052 : 0.041,
        .accent_min_volts = 2.4,
        .accent_max_volts = kind == EPD_INK_BWY ? 5 : 8,
        .accent_rise_ms = kind == EPD_INK_BWY ? 1000 : 1753,
        .accent_rise_volts = 5,
        .accent_fall_ms = 1200,
        .accent_steepness = 9.27,
        .accent_midpoint = 0.3,
        .residue_per_change = 0.02,
        .residue_limit = 0.2,
        .residue_clear_ms = 60,
        .fade_seconds = 20,
        .leak_seconds = 2.4,
        .leak_limit = 0.3,
    };
}

double epd_ink_constant(const epd_ink *ink, const epd_key *key) {
    double value;
    memcpy(&value, (const char *)ink + key->offset, sizeof value);
    return value;
}

static void set_constant(epd_ink *ink, const epd_key *key, double value) {
    memcpy((char *)ink + key->offset, &value, sizeof value);
}

epd_ink epd_ink_unstated(void) {
    epd_ink ink = {0};
    for (const epd_key *key = epd_ink_keys; key->name; key++)
        set_constant(&ink, key, NAN);
    return ink;
}

/* A time that comes without a steepness is the time constant of a plain exponential. */
static void assume_exponentials(const epd_ink *stated, epd_ink *defaults) {
    if (!isnan(stated->response_ms)) {
        defaults->white_response_ms = 0;
        defaults->steepness = 0;
    }
    bool has_accent_time = !isnan(stated->accent_rise_ms) || !isnan(stated->accent_fall_ms);
    if (has_accent_time && isnan(stated->accent_steepness)) {
        defaults->accent_steepness = 0;
        defaults->accent_rise_volts = 0;
        defaults->accent_rise_ms = 450;
        defaults->accent_fall_ms = 150;
    }
}

epd_ink epd_ink_complete(epd_ink stated, epd_ink_kind kind) {
    epd_ink ink = epd_default_ink(kind);
    assume_exponentials(&stated, &ink);
    for (const epd_key *key = epd_ink_keys; key->name; key++)
        if (!isnan(epd_ink_constant(&stated, key)))
            set_constant(&ink, key, epd_ink_constant(&stated, key));
    return ink;
}
