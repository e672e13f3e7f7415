#include <criterion/criterion.h>
#include <string.h>

#include "support/trace_text.h"
#include "traffic/playback/run_log.h"

static void add(run_log *log, epd_severity severity, epd_time time, const char *message) {
    run_log_add(log, &(epd_diagnostic){.rule = epd_rule_find("window-range"),
                                       .severity = severity,
                                       .time = time,
                                       .message = message});
}

Test(run_log, the_graver_telling_of_one_mistake_is_kept) {
    run_log log;
    run_log_init(&log, NULL);
    add(&log, EPD_WARNING, 5, "past the RAM");
    add(&log, EPD_WARNING, 9, "another one");
    add(&log, EPD_ERROR, 5, "past the RAM, and shifted");
    add(&log, EPD_WARNING, 5, "past the RAM, but not shown");
    run_log_sort(&log);
    cr_assert_eq(log.diagnostic_count, 2);
    cr_expect_str_eq(log.diagnostics[0].message, "past the RAM, and shifted");
    cr_expect_str_eq(log.diagnostics[1].message, "another one");
    run_log_free(&log);
}

Test(run_log, live_firmware_has_its_commands_found_by_time) {
    static const char text[] = "temperature 20\nat 1ms C 44 00 16\nat 2ms C 45 00\n";
    trace traffic;
    cr_assert(trace_from_text(text, strlen(text), &traffic, NULL));
    run_log log;
    run_log_init(&log, &traffic);
    add(&log, EPD_WARNING, 2 * EPD_MS + TRACE_DEFAULT_WORD_TIME, "at the second command");
    add(&log, EPD_WARNING, 3 * EPD_MS, "at no command");
    const trace_step *cause = run_log_cause(&log, &log.diagnostics[0]);
    cr_expect(cause && trace_bytes(&traffic, cause)[0] == 0x45);
    cr_expect_null(run_log_cause(&log, &log.diagnostics[1]));
    run_log_free(&log);
    trace_free(&traffic);
}
