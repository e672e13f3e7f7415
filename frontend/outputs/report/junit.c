/* The verdict as JUnit XML, which CI services show: a test for the rules, and one for each check.
 */
#include <stdlib.h>

#include "outputs/report/run_result.h"
#include "support/text.h"

static void put_escaped(FILE *stream, const char *text) {
    char *safe = text_safe(text);
    for (const char *letter = safe; *letter; letter++) {
        if (*letter == '<' || *letter == '>' || *letter == '&' || *letter == '"')
            fprintf(stream, "&#%d;", *letter);
        else
            fputc(*letter, stream);
    }
    free(safe);
}

static void open_case(FILE *stream, const char *suite, const char *name, const char *subject) {
    fputs("  <testcase classname=\"", stream);
    put_escaped(stream, suite);
    fprintf(stream, "\" name=\"%s%s", name, *subject ? " " : "");
    put_escaped(stream, subject);
    fputs("\">", stream);
}

static void put_rules(FILE *stream, const char *suite, const run_result *result, size_t failing) {
    open_case(stream, suite, "diagnostics", "");
    if (failing)
        fprintf(stream, "<failure message=\"%zu failing diagnostic%s\">", failing,
                text_plural(failing));
    for (size_t i = 0; i < result->log->diagnostic_count; i++) {
        const logged_diagnostic *entry = &result->log->diagnostics[i];
        if (!verdict_fails(result->policy, entry))
            continue;
        fprintf(stream, "%s at %s: ", epd_severity_name(entry->severity),
                text_clock(entry->time).text);
        put_escaped(stream, entry->message);
        fprintf(stream, " [%s]\n", entry->rule->name);
        put_escaped(stream, entry->advice);
        fputc('\n', stream);
    }
    fprintf(stream, "%s</testcase>\n", failing ? "</failure>" : "");
}

void write_junit(FILE *stream, const run_result *result) {
    const check_list *checks = result->checks;
    const char *suite = result->log->traffic ? result->log->traffic->name : "epdemu";
    size_t failing = verdict_count(result->policy, result->log).failing, failures = failing > 0;
    for (size_t i = 0; i < checks->count; i++)
        failures += !checks->items[i].passed;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"", stream);
    put_escaped(stream, suite);
    fprintf(stream, "\" tests=\"%zu\" failures=\"%zu\">\n", checks->count + 1, failures);
    put_rules(stream, suite, result, failing);
    for (size_t i = 0; i < checks->count; i++) {
        const check *entry = &checks->items[i];
        open_case(stream, suite, entry->option, entry->subject);
        if (!entry->passed) {
            fputs("<failure message=\"", stream);
            put_escaped(stream, entry->message);
            fputs("\"/>", stream);
        }
        fputs("</testcase>\n", stream);
    }
    fputs("</testsuite>\n", stream);
}
