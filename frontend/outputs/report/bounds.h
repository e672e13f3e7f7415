/* Limits that a test puts on a run's refreshes, time and charge. */
#ifndef OUTPUTS_REPORT_BOUNDS_H
#define OUTPUTS_REPORT_BOUNDS_H

#include "outputs/report/checks.h"
#include "traffic/playback/run_log.h"

typedef enum {
    BOUND_MIN_UPDATES,
    BOUND_MAX_UPDATES,
    BOUND_MAX_FULL_UPDATES,
    BOUND_MAX_BUSY,   /* nanoseconds */
    BOUND_MAX_TIME,   /* nanoseconds */
    BOUND_MAX_CHARGE, /* microcoulombs */
    BOUND_COUNT
} bound_kind;

typedef struct {
    bool given;
    double limit;
} bound;

const char *bound_option(bound_kind kind); /* "--max-time" */

/* Reads a count, or an amount with its unit, as `kind` needs: "3", "1.5s", "20mC". */
bool bound_parse(bound_kind kind, const char *text, bound *result, epd_error *error);

void bounds_check(const bound bounds[BOUND_COUNT], const epd_device *device, const run_log *log,
                  check_list *checks);

#endif
