/* Which diagnostics fail a run, by --allow and --strict. */
#ifndef OUTPUTS_REPORT_VERDICT_H
#define OUTPUTS_REPORT_VERDICT_H

#include "support/arguments.h"
#include "traffic/playback/run_log.h"

enum { MAX_ALLOWED_RULES = 128 };

typedef struct {
    bool strict;
    const epd_rule *allowed[MAX_ALLOWED_RULES];
    size_t allowed_count;
} verdict_policy;

/* Counts are of entries, so a repeat counts once. */
typedef struct {
    size_t by_severity[EPD_ERROR + 1]; /* but for the allowed */
    size_t allowed, failing;
} verdict_counts;

bool verdict_read_policy(const arguments *args, verdict_policy *policy, epd_error *error);
bool verdict_allow(verdict_policy *policy, const char *name, epd_error *error);
bool verdict_allows(const verdict_policy *policy, const logged_diagnostic *diagnostic);
bool verdict_fails(const verdict_policy *policy, const logged_diagnostic *diagnostic);
verdict_counts verdict_count(const verdict_policy *policy, const run_log *log);

#endif
