/* A finished run, told in three ways: diagnostics, a summary, and the JSON report. */
#ifndef OUTPUTS_REPORT_RUN_RESULT_H
#define OUTPUTS_REPORT_RUN_RESULT_H

#include <stdio.h>

#include "outputs/report/expect.h"
#include "outputs/report/verdict.h"

typedef struct {
    const epd_device *device;
    const run_log *log;
    const verdict_policy *policy;
    const expectation *expected;
} run_result;

/* With `failing_only`, only what fails the run. */
void print_diagnostics(FILE *stream, const run_result *result, bool failing_only);
void print_summary(FILE *stream, const run_result *result);
void write_report(FILE *stream, const run_result *result);

#endif
