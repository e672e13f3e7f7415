/* A finished run, told in three ways: diagnostics, a summary, and the JSON report. */
#ifndef SESSION_OUTCOME_H
#define SESSION_OUTCOME_H

#include <stdio.h>

#include "session/expect.h"
#include "session/verdict.h"

typedef struct {
    const epd_device *device;
    const run_log *log;
    const verdict_policy *policy;
    const expectation *expected;
} outcome;

/* With `failing_only`, only what fails the run. */
void print_diagnostics(FILE *stream, const outcome *result, bool failing_only);
void print_summary(FILE *stream, const outcome *result);
void write_report(FILE *stream, const outcome *result);

#endif
