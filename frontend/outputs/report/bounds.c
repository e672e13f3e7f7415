#include "outputs/report/bounds.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/text.h"

typedef enum { MEASURE_COUNT, MEASURE_TIME, MEASURE_CHARGE } measure;

static const struct {
    const char *option, *what;
    measure measure;
} kinds[BOUND_COUNT] = {
    [BOUND_MIN_UPDATES] = {"--min-updates", "the count of displayed updates", MEASURE_COUNT},
    [BOUND_MAX_UPDATES] = {"--max-updates", "the count of displayed updates", MEASURE_COUNT},
    [BOUND_MAX_FULL_UPDATES] = {"--max-full-updates", "the count of updates in display mode 1",
                                MEASURE_COUNT},
    [BOUND_MAX_BUSY] = {"--max-busy", "the updates' BUSY time", MEASURE_TIME},
    [BOUND_MAX_TIME] = {"--max-time", "the run's time", MEASURE_TIME},
    [BOUND_MAX_CHARGE] = {"--max-charge", "the charge drawn", MEASURE_CHARGE},
};

static const struct {
    measure measure;
    const char *name;
    double size;
} units[] = {
    {MEASURE_COUNT, "", 1},        {MEASURE_TIME, "", 1e9},    {MEASURE_TIME, "us", 1e3},
    {MEASURE_TIME, "ms", 1e6},     {MEASURE_TIME, "s", 1e9},   {MEASURE_TIME, "min", 6e10},
    {MEASURE_TIME, "h", 3.6e12},   {MEASURE_CHARGE, "uC", 1},  {MEASURE_CHARGE, "\u00b5C", 1},
    {MEASURE_CHARGE, "mC", 1e3},   {MEASURE_CHARGE, "C", 1e6}, {MEASURE_CHARGE, "uAh", 3.6e3},
    {MEASURE_CHARGE, "mAh", 3.6e6}};

const char *bound_option(bound_kind kind) {
    return kinds[kind].option;
}

bool bound_parse(bound_kind kind, const char *text, bound *result, epd_error *error) {
    static const char *const forms[] = {"a whole number", "a time such as 30s or 500ms",
                                        "a charge such as 20mC or 5uAh"};
    measure wanted = kinds[kind].measure;
    char *unit;
    double number = strtod(text, &unit);
    bool valid = unit != text && number >= 0 && number <= 1e9 &&
                 (wanted != MEASURE_COUNT || number == floor(number));
    unit += strspn(unit, " ");
    for (size_t i = 0; valid && i < sizeof units / sizeof *units; i++) {
        if (units[i].measure == wanted && strcasecmp(unit, units[i].name) == 0) {
            *result = (bound){true, number * units[i].size};
            return true;
        }
    }
    return fail(error, "%s takes %s, not '%.60s'", kinds[kind].option, forms[wanted], text);
}

static short_text amount_text(measure unit, double amount) {
    if (unit == MEASURE_TIME)
        return text_duration((epd_time)fmin(amount, (double)EPD_TIME_LIMIT));
    if (unit == MEASURE_CHARGE)
        return text_charge(amount);
    short_text result;
    snprintf(result.text, sizeof result.text, "%.0f", amount);
    return result;
}

void bounds_check(const bound bounds[BOUND_COUNT], const epd_device *device, const run_log *log,
                  check_list *checks) {
    double found[BOUND_COUNT] = {[BOUND_MAX_TIME] = (double)epd_now(device),
                                 [BOUND_MAX_CHARGE] = epd_get_status(device).microcoulombs};
    bool time_is_guess = false;
    for (size_t i = 0; i < log->update_count; i++) {
        const epd_update *update = &log->updates[i].update;
        found[BOUND_MAX_UPDATES] += update->displayed;
        found[BOUND_MAX_FULL_UPDATES] += update->displayed && update->mode == 1;
        found[BOUND_MAX_BUSY] += (double)(update->end - update->start);
        time_is_guess |= update->displayed && update->stand_in && !update->fitted;
    }
    found[BOUND_MIN_UPDATES] = found[BOUND_MAX_UPDATES];
    const char *caveats[] = {"", time_is_guess ? " (with our stand-in waveforms' durations)" : "",
                             " (a rough estimate)"};
    for (bound_kind kind = 0; kind < BOUND_COUNT; kind++) {
        if (!bounds[kind].given)
            continue;
        measure unit = kinds[kind].measure;
        double limit = bounds[kind].limit;
        bool is_least = kind == BOUND_MIN_UPDATES;
        check entry = {.option = kinds[kind].option,
                       .subject = duplicate(log->traffic ? log->traffic->name : "epdemu"),
                       .passed = is_least ? found[kind] >= limit : found[kind] <= limit};
        entry.message = formatted("%s is %s%s, and at %s %s is allowed", kinds[kind].what,
                                  amount_text(unit, found[kind]).text, caveats[unit],
                                  is_least ? "least" : "most", amount_text(unit, limit).text);
        entry.summary = formatted("%s %s: %s", entry.passed ? "Within" : "Outside", entry.option,
                                  entry.message);
        checks_add(checks, entry);
    }
}
