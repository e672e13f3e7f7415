#include "lut/fit/fit.h"

#include <math.h>
#include <string.h>

#include "lut/fit/simplex.h"
#include "support/fail.h"

enum { READINGS_FOR_A_SHAPE = 4 };
#define SHOWS 0.02 /* a shade this far from both ends says something of the speed */

/* A constant, and the range that is searched for it. */
typedef struct {
    const char *name;
    size_t offset;
    double least, most;
    bool is_time; /* searched by its logarithm */
} unknown;

#define UNKNOWN(member, least, most, is_time)                                                      \
    (unknown) {                                                                                    \
#member, offsetof(epd_ink, member), least, most, is_time                                   \
    }

/* The darkness and the colour share no unknown, so each is a problem of its own. */
typedef struct {
    const reading_list *list;
    bool colour;
    epd_ink ink;
    unknown unknowns[SIMPLEX_MAX_DIMENSIONS];
    int count;
} problem;

/* The readings of a problem that lie between the ends. */
typedef struct {
    int counts[PULSE_TARGETS], count;
    epd_range volts, celsius;
    double typical_ms;
} evidence;

double ink_fit_predict(const epd_ink *ink, const shade_reading *reading) {
    bool to_white = reading->target == TO_WHITE_INK;
    epd_waveform pulse = {
        .groups = 1,
        .frame_time = {(epd_time)(reading->milliseconds * (double)EPD_MS) + 1},
        .volts.vsh1 = to_white ? -reading->volts : reading->volts,
    };
    pulse.rows[0][0] = (epd_group){{EPD_VSH1}, {1}, {1, 1}, 1};
    epd_shade end = epd_ink_drive(ink, reading->celsius, &pulse, 0, 1, (epd_shade){to_white, 0});
    return reading->target == TO_COLOUR_INK ? end.accent : end.darkness;
}

static double get(const epd_ink *ink, unknown constant) {
    double value;
    memcpy(&value, (const char *)ink + constant.offset, sizeof value);
    return value;
}

static void set(epd_ink *ink, unknown constant, double value) {
    memcpy((char *)ink + constant.offset, &value, sizeof value);
}

static bool belongs(const problem *task, const shade_reading *reading) {
    return (reading->target == TO_COLOUR_INK) == task->colour;
}

/* The search runs over all numbers; this folds each into its constant's range. */
static epd_ink ink_at(const problem *task, const double *at) {
    epd_ink ink = task->ink;
    for (int i = 0; i < task->count; i++) {
        unknown constant = task->unknowns[i];
        double share = (1 + sin(at[i])) / 2;
        set(&ink, constant,
            constant.is_time ? constant.least * pow(constant.most / constant.least, share)
                             : constant.least + (constant.most - constant.least) * share);
    }
    return ink;
}

static double squared_error(const void *context, const double *at) {
    const problem *task = context;
    epd_ink ink = ink_at(task, at);
    double sum = 0;
    for (size_t i = 0; i < task->list->count; i++) {
        const shade_reading *reading = &task->list->items[i];
        if (belongs(task, reading))
            sum += pow(ink_fit_predict(&ink, reading) - reading->shade, 2);
    }
    return sum;
}

/* From three starts, each of which is searched again once it has settled. */
static epd_ink solve(const problem *task, double typical_ms) {
    simplex_point best = {.cost = INFINITY};
    for (int attempt = 0; attempt < 3; attempt++) {
        simplex_point point = {0};
        for (int i = 0; i < task->count; i++) {
            unknown constant = task->unknowns[i];
            double share = constant.is_time ? log(typical_ms / constant.least) /
                                                  log(constant.most / constant.least)
                                            : 0.1 + 0.2 * attempt;
            point.at[i] = asin(2 * fmax(0, fmin(1, share)) - 1);
        }
        for (int pass = 0; pass < 2; pass++)
            point = simplex_minimise(squared_error, task, task->count, point, 0.1);
        if (point.cost < best.cost)
            best = point;
    }
    return ink_at(task, best.at);
}

static void widen(epd_range *range, double value) {
    *range = (epd_range){fmin(range->min, value), fmax(range->max, value)};
}

static evidence evidence_for(const problem *task) {
    evidence found = {.volts = {INFINITY, -INFINITY}, .celsius = {INFINITY, -INFINITY}};
    double log_sum = 0;
    for (size_t i = 0; i < task->list->count; i++) {
        const shade_reading *reading = &task->list->items[i];
        if (!belongs(task, reading) || reading->milliseconds * reading->volts == 0 ||
            reading->shade < SHOWS || reading->shade > 1 - SHOWS)
            continue;
        found.counts[reading->target]++;
        found.count++;
        widen(&found.volts, reading->volts);
        widen(&found.celsius, reading->celsius);
        log_sum += log(reading->milliseconds);
    }
    found.typical_ms = found.count ? exp(log_sum / found.count) : 0;
    return found;
}

static void add_unknown(problem *task, unknown constant) {
    task->unknowns[task->count++] = constant;
}

static double three_figures(double value) {
    double scale = value >= 100 ? 1 : value >= 10 ? 10 : value >= 1 ? 100 : 1000;
    return round(value * scale) / scale;
}

static void record(ink_fit *fit, unknown constant, double value, bool measured) {
    set(&fit->after, constant, value);
    if (measured || value != get(&fit->before, constant))
        fit->constants[fit->count++] =
            (fitted_constant){constant.name, get(&fit->before, constant), value, measured};
}

static void record_solution(ink_fit *fit, const problem *task, double typical_ms) {
    epd_ink solved = solve(task, typical_ms);
    for (int i = 0; i < task->count; i++)
        record(fit, task->unknowns[i], three_figures(get(&solved, task->unknowns[i])), true);
}

/* A direction that was not measured is taken to be as quick as the other. */
static void fit_darkness(problem *task, const evidence *seen, ink_fit *fit) {
    unknown black = UNKNOWN(response_ms, 1, 1e5, true);
    unknown white = UNKNOWN(white_response_ms, 1, 1e5, true);
    unknown threshold = UNKNOWN(threshold_volts, 0, fmin(14, seen->volts.min), false);
    if (seen->counts[TO_BLACK_INK])
        add_unknown(task, black);
    if (seen->counts[TO_WHITE_INK])
        add_unknown(task, white);
    if (seen->volts.max - seen->volts.min >= 1)
        add_unknown(task, threshold);
    else if (task->ink.threshold_volts >= seen->volts.min)
        record(fit, threshold, task->ink.threshold_volts = three_figures(threshold.most / 2),
               false);
    if (seen->celsius.max - seen->celsius.min >= 5)
        add_unknown(task, UNKNOWN(slowdown_per_degree, 0, 0.2, false));
    if (seen->count - task->count >= READINGS_FOR_A_SHAPE - 1) {
        add_unknown(task, UNKNOWN(steepness, 0, 12, false));
        add_unknown(task, UNKNOWN(midpoint, 0.3, 0.7, false));
    }
    record_solution(fit, task, seen->typical_ms);
    if (!seen->counts[TO_BLACK_INK])
        record(fit, black, fit->after.white_response_ms, false);
    if (!seen->counts[TO_WHITE_INK])
        record(fit, white, fit->after.response_ms, false);
}

/* The range of voltages that raise the colour is widened to hold all that were seen to. */
static void fit_colour(problem *task, const evidence *seen, ink_fit *fit) {
    record(fit, UNKNOWN(accent_min_volts, 0, 0, false),
           fmin(fit->after.accent_min_volts, seen->volts.min), false);
    record(fit, UNKNOWN(accent_max_volts, 0, 0, false),
           fmin(20, fmax(fit->after.accent_max_volts, seen->volts.max)), false);
    task->ink = fit->after;
    add_unknown(task, UNKNOWN(accent_rise_ms, 1, 1e5, true));
    if (seen->count >= READINGS_FOR_A_SHAPE) {
        add_unknown(task, UNKNOWN(accent_steepness, 0, 12, false));
        add_unknown(task, UNKNOWN(accent_midpoint, 0.3, 0.7, false));
    }
    record_solution(fit, task, seen->typical_ms);
}

static bool has_pulses(const problem *task) {
    for (size_t i = 0; i < task->list->count; i++)
        if (belongs(task, &task->list->items[i]) && task->list->items[i].milliseconds > 0)
            return true;
    return false;
}

bool ink_fit_make(const char *file, const reading_list *list, const epd_ink *ink, ink_fit *fit,
                  epd_error *error) {
    *fit = (ink_fit){.before = *ink, .after = *ink};
    for (int colour = 0; colour < 2; colour++) {
        problem task = {.list = list, .colour = colour, .ink = fit->after};
        evidence seen = evidence_for(&task);
        if (!has_pulses(&task))
            continue;
        if (colour && ink->kind == EPD_INK_BW)
            return fail(error, "%s: it has readings of a colour, and the panel is black and white",
                        file);
        if (!seen.count)
            return fail(error,
                        "%s: no reading lies between white and %s, so the speed cannot be told; "
                        "try other pulse lengths",
                        file, colour ? "the full colour" : "black");
        (colour ? fit_colour : fit_darkness)(&task, &seen, fit);
    }
    return fit->count || fail(error, "%s: every pulse has a length of 0", file);
}
