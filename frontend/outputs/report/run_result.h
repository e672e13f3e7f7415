/* A finished run, told in four ways: diagnostics, a summary, the JSON report and JUnit XML. */
#ifndef OUTPUTS_REPORT_RUN_RESULT_H
#define OUTPUTS_REPORT_RUN_RESULT_H

#include <stdio.h>

#include "outputs/report/checks.h"
#include "outputs/report/verdict.h"

typedef struct {
    const epd_device *device;
    const run_log *log;
    const verdict_policy *policy;
    const check_list *checks;
} run_result;

bool run_passed(const run_result *result);

/* With `failing_only`, only what fails the run. */
void print_diagnostics(FILE *stream, const run_result *result, bool failing_only);
void print_summary(FILE *stream, const run_result *result);
void write_report(FILE *stream, const run_result *result);
void write_junit(FILE *stream, const run_result *result);

#endif
