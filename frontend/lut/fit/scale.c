#include "lut/fit/scale.h"

#include <math.h>

#include "support/fail.h"

#define NEAR_END 0.05 /* of the scale */
#define OVERSHOOT 0.25

/* The readings for one target. Means are NaN where there are none. */
typedef struct {
    double undriven, longest; /* mean values with no pulse, and after the strongest */
    double largest;
    double trend; /* positive if the values rise with the pulse's length */
    shade_scale scale;
} series;

static double dose(const shade_reading *reading) {
    return reading->volts * reading->milliseconds;
}

static double mean_at(const reading_list *list, pulse_target target, double wanted_dose) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].target == target && dose(&list->items[i]) == wanted_dose) {
            sum += list->items[i].value;
            count++;
        }
    }
    return count ? sum / count : NAN;
}

static series series_of(const reading_list *list, pulse_target target) {
    series found = {.undriven = mean_at(list, target, 0)};
    double least = INFINITY, most = 0;
    for (size_t i = 0; i < list->count; i++) {
        const shade_reading *reading = &list->items[i];
        if (reading->target != target)
            continue;
        least = fmin(least, dose(reading));
        most = fmax(most, dose(reading));
        found.largest = fmax(found.largest, reading->value);
        found.scale = reading->scale;
    }
    found.longest = mean_at(list, target, most);
    found.trend = least < most ? found.longest - mean_at(list, target, least) : 0;
    return found;
}

static double usual_top(double largest) {
    return largest <= 1 + OVERSHOOT ? 1 : largest <= 110 ? 100 : 255;
}

static bool is_off(double value, double end, double top) {
    return fabs(value - end) > NEAR_END * top;
}

static bool find_darkness_ends(const char *file, reading_list *list, epd_error *error) {
    series black = series_of(list, TO_BLACK_INK), white = series_of(list, TO_WHITE_INK);
    if (!isnan(black.undriven) && !isnan(white.undriven)) {
        list->darkness = (shade_ends){black.undriven, white.undriven};
        return black.undriven != white.undriven ||
               fail(error,
                    "%s: with no pulse, white and black glass both read %g; give each reading "
                    "as it is seen, and not as a change",
                    file, black.undriven);
    }
    double top = usual_top(fmax(black.largest, white.largest));
    shade_scale scale = black.scale ? black.scale : white.scale;
    bool is_lightness = scale ? scale == SCALE_LIGHTNESS : black.trend < white.trend;
    list->darkness = is_lightness ? (shade_ends){top, 0} : (shade_ends){0, top};
    if (black.trend * white.trend > 0)
        return fail(error,
                    "%s: the readings to black and to white both %s with the pulse's length; "
                    "give both as darkness, or both as lightness",
                    file, black.trend > 0 ? "rise" : "fall");
    bool white_is_off = is_off(black.undriven, list->darkness.none, top);
    if (white_is_off || is_off(white.undriven, list->darkness.full, top))
        return fail(error,
                    "%s: %s glass reads %g, so the scale is not 0 to %g; add a row to %s with "
                    "a length of 0, and the reading of %s glass",
                    file, white_is_off ? "white" : "black",
                    white_is_off ? black.undriven : white.undriven, top,
                    white_is_off ? "white" : "black", white_is_off ? "black" : "white");
    return true;
}

/* If white glass does not read 0, the strongest pulse is taken to give the full colour. */
static bool find_colour_ends(const char *file, reading_list *list, epd_error *error) {
    series colour = series_of(list, TO_COLOUR_INK);
    double top = usual_top(colour.largest);
    list->colour = (shade_ends){0, top};
    if (is_off(colour.undriven, 0, top))
        list->colour = (shade_ends){colour.undriven, colour.longest};
    else if (colour.trend < 0)
        return fail(error,
                    "%s: the colour's readings fall with the pulse's length; add a row with a "
                    "length of 0, and the reading of white glass",
                    file);
    return list->colour.none != list->colour.full ||
           fail(error, "%s: the colour reads %g with no pulse, and with the longest", file,
                colour.longest);
}

bool readings_find_shades(const char *file, reading_list *list, epd_error *error) {
    if (!find_darkness_ends(file, list, error) || !find_colour_ends(file, list, error))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        shade_reading *reading = &list->items[i];
        shade_ends ends = reading->target == TO_COLOUR_INK ? list->colour : list->darkness;
        reading->shade = (reading->value - ends.none) / (ends.full - ends.none);
        if (reading->shade < -OVERSHOOT || reading->shade > 1 + OVERSHOOT)
            return fail(
                error,
                "%s:%u: %g is far outside the scale, which runs from %g for white to %g for %s",
                file, (unsigned)reading->line, reading->value, ends.none, ends.full,
                reading->target == TO_COLOUR_INK ? "the colour" : "black");
    }
    return true;
}
