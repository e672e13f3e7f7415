#include <criterion/criterion.h>
#include <string.h>
#include <sys/resource.h>

#include "session/library/epdemu_replay.h"
#include "support/fail.h"

#define INIT "reset delay 10ms C 12 wait C 18 80 C 01 c7 00 00 C 44 00 18 C 45 00 00 c7 00\n"
#define TOP_BLACK "C 24 00*2500 ff*2500\n"
#define SHOW "C 22 f7 C 20 wait C 10 01\n"

static epd_trace *read_text(const char *text) {
    epd_error error;
    epd_trace *trace = epd_trace_read(text, strlen(text), NULL, &error);
    cr_assert(trace, "%s", error.message);
    return trace;
}

Test(replay_library, finds_the_panel_and_draws_with_no_descriptor_to_be_had) {
    struct rlimit usual, none;
    getrlimit(RLIMIT_NOFILE, &usual);
    none = (struct rlimit){0, usual.rlim_max};
    static epd_panel panel;
    const char text[] = INIT TOP_BLACK SHOW;

    setrlimit(RLIMIT_NOFILE, &none);
    epd_trace *trace = epd_trace_read(text, strlen(text), NULL, NULL);
    bool found = trace && epd_trace_find_panel(trace, NULL, &panel, NULL);
    epd_run *run = found ? epd_trace_play(trace, &(epd_play_options){.panel = &panel}, NULL) : NULL;
    setrlimit(RLIMIT_NOFILE, &usual);

    cr_assert(run);
    cr_expect(panel.width == 200 && panel.height == 200);
    cr_expect_str_eq(epd_trace_format(trace), "trace text");
    cr_expect_not_null(epd_trace_note(trace, 0));
    cr_expect_gt(epd_get_pixel(epd_run_device(run), 9, 99).shade.darkness, 0.8);
    cr_expect_lt(epd_get_pixel(epd_run_device(run), 9, 100).shade.darkness, 0.2);
    epd_update update;
    cr_expect(epd_run_update(run, 0, &update) && update.displayed && update.sequence == 0xf7);
    cr_expect_not(epd_run_update(run, 1, &update));
    cr_expect(epd_run_passed(run));
    epd_run_free(run);
    epd_trace_free(trace);
}

Test(replay_library, gives_findings_with_their_lines_and_heeds_allow) {
    epd_trace *trace =
        read_text("panel gdey0154d67\n" INIT TOP_BLACK "C 22 c7 C 20 wait C 10 01\n");
    epd_run *run = epd_trace_play(trace, NULL, NULL);
    epd_finding finding;
    cr_assert(run && epd_run_finding(run, 0, &finding));
    cr_expect_str_eq(finding.rule->name, "no-lut");
    cr_expect(finding.fails && finding.line == 4 && !epd_run_passed(run));
    epd_run_free(run);

    run =
        epd_trace_play(trace, &(epd_play_options){.allow = (const char *[]){"no-lut", NULL}}, NULL);
    cr_expect(run && epd_run_passed(run));
    epd_run_free(run);
    epd_error error;
    cr_expect_null(epd_trace_play(
        trace, &(epd_play_options){.allow = (const char *[]){"no-lot", NULL}}, &error));
    cr_expect_not_null(strstr(error.message, "'no-lut'"));
    epd_trace_free(trace);
}

Test(replay_library, one_run_s_temperature_does_not_reach_the_next) {
    epd_trace *trace = read_text("panel gdey0154d67\ntemperature 30\n" INIT TOP_BLACK SHOW);
    epd_run *cold = epd_trace_play(trace, &(epd_play_options){.has_celsius = true}, NULL);
    epd_run *plain = epd_trace_play(trace, NULL, NULL);
    cr_assert(cold && plain);
    cr_expect_eq(epd_get_environment(epd_run_device(cold)).celsius, 0);
    cr_expect_eq(epd_get_environment(epd_run_device(plain)).celsius, 30);
    epd_run_free(cold);
    epd_run_free(plain);
    epd_trace_free(trace);
}

Test(replay_library, bad_input_is_an_error_that_names_its_place) {
    const char text[] = "C 12\nwait\nC 4g\n";
    epd_error error;
    cr_expect_null(
        epd_trace_read(text, strlen(text), &(epd_read_options){.name = "a.spi"}, &error));
    cr_expect_eq(strncmp(error.message, "a.spi:3", 7), 0, "%s", error.message);
    cr_expect_null(epd_trace_read(text, strlen(text), &(epd_read_options){.wires = 5}, NULL));
}

static void ask_for_too_much(void *reached) {
    size_t capacity = 0;
    grow(NULL, &capacity, SIZE_MAX, 2);
    *(bool *)reached = true;
}

Test(replay_library, running_out_of_memory_unwinds_to_the_call) {
    bool reached = false;
    epd_error error;
    cr_expect_not(guard_memory(ask_for_too_much, &reached, &error));
    cr_expect_not(reached);
    cr_expect_str_eq(error.message, "out of memory");
}
