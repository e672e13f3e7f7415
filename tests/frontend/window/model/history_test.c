/* Seeking and stepping, against a device that simply plays the trace from its start. */
#include <criterion/criterion.h>

#include "lut/wave_outline.h"
#include "support/fail.h"
#include "support/trace_text.h"
#include "window/model/navigation.h"

/* (3 frames, 5 frames) twice and then 7 frames, all run twice: 46 frames in 10 phases. */
#define SETUP                                                                                      \
    "reset\nC 12\nwait\nC 32 98 00*11 64 00*11 98 00*11 64 00*23 03 05 01 07 00 00 01 00*77 "      \
    "22*6 00*3\nC 3f 22\n"
#define REFRESH(byte) "C 24 " byte "*5000\nC 22 c7 C 20\n"

enum { FRAMES = 46, PHASES = 10, PIXELS = 200 * 200 };

static trace traffic;
static epd_device *start;
static history *past;

static void open_history(const char *text, size_t budget) {
    epd_panel panel;
    epd_error error;
    cr_assert(epd_panel_open(NULL, "ssd1681", &panel, &error), "%s", error.message);
    cr_assert(trace_from_text(text, strlen(text), &traffic, &error), "%s", error.message);
    start = epd_create(&panel);
    past = history_open(&traffic, start, budget);
    history_play(past);
    history_settle(past, true);
}

static void close_history(void) {
    history_close(past);
    epd_destroy(start);
    trace_free(&traffic);
}

TestSuite(history, .fini = close_history);

static void expect_as_if_played(const snapshot *moment, epd_time time) {
    static uint8_t sought[3 * PIXELS], played[3 * PIXELS];
    epd_device *device = epd_clone(start);
    player_run(&(player){0}, &traffic, device, time);
    epd_glass_rgb(device, NULL, played);
    epd_glass_rgb(moment->device, NULL, sought);
    cr_assert_arr_eq(sought, played, sizeof played);
    epd_ram_view a = epd_get_ram(device, 0, EPD_PLANE_BW);
    epd_ram_view b = epd_get_ram(moment->device, 0, EPD_PLANE_BW);
    cr_assert_arr_eq(a.bytes, b.bytes, (size_t)a.stride * a.rows);
    cr_assert_eq(epd_get_status(device).stage, epd_get_status(moment->device).stage);
    epd_destroy(device);
}

Test(history, seeks_in_any_order_with_the_fewest_checkpoints) {
    char *text = duplicate(SETUP);
    for (int i = 0; i < 12; i++) {
        char *longer = formatted("%sC 24 %02x*5000\nC 22 c7 C 20\nwait\n", text, 37 * i & 0xff);
        free(text);
        text = longer;
    }
    open_history(text, 0);
    free(text);
    cr_assert_eq(past->log.displays.count, 12);
    cr_assert_eq(past->saved.count, 3);
    snapshot moment = {0};
    uint64_t seed = 1;
    for (int i = 0; i < 40; i++) {
        seed = seed * 6364136223846793005u + 1442695040888963407u;
        epd_time time = (seed >> 16) % past->end;
        history_seek(past, &moment, time);
        expect_as_if_played(&moment, time);
    }
    snapshot_free(&moment);
}

/* The scope works frames out from the waveform, and the glass comes from the device. */
static void expect_a_stop_at_each_frame(void) {
    const display_stage *display = span_item(&past->log.displays, 0);
    snapshot moment = {0};
    epd_time time = next_stop(past, 0, BY_FRAME);
    for (uint64_t frame = 0; frame < FRAMES; frame++) {
        history_seek(past, &moment, time);
        cr_assert_eq(epd_get_status(moment.device).frame, frame);
        cr_assert_eq(epd_waveform_frame_at(display_waveform(past, display),
                                           display_offset_at(past, display, time)),
                     frame);
        epd_time next = next_stop(past, time, BY_FRAME);
        cr_assert_eq(previous_stop(past, next, BY_FRAME), time);
        time = next;
    }
    cr_assert_eq(next_stop(past, time, BY_FRAME), display->span.end, "the discharge is one step");
    cr_assert_eq(previous_stop(past, display->span.end, BY_FRAME), time);
    snapshot_free(&moment);
}

Test(history, steps_through_the_frames_that_the_device_runs) {
    open_history(SETUP REFRESH("0f") "wait\n", HISTORY_BUDGET);
    expect_a_stop_at_each_frame();
}

Test(history, steps_through_a_display_that_was_fitted_to_a_capture) {
    open_history("flag captured\n" SETUP REFRESH("0f") "busy high\ndelay 700ms\nbusy low\n",
                 HISTORY_BUDGET);
    const display_stage *display = span_item(&past->log.displays, 0);
    cr_assert_lt(display->span.end - display->span.start, display->own_length);
    expect_a_stop_at_each_frame();
}

Test(history, steps_by_phase_through_the_repeats) {
    static const int lengths[PHASES] = {3, 5, 3, 5, 7, 3, 5, 3, 5, 7};
    open_history(SETUP REFRESH("0f"), HISTORY_BUDGET);
    const display_stage *display = span_item(&past->log.displays, 0);
    epd_time time = display->span.start;
    for (int i = 0; i < PHASES; i++) {
        epd_time next = next_stop(past, time, BY_PHASE);
        cr_assert_eq(next - time, lengths[i] * display_waveform(past, display)->frame_time[0]);
        time = next;
    }
}

Test(history, knows_how_much_of_an_interrupted_display_ran) {
    open_history(SETUP REFRESH("0f") "delay 500ms\nreset\n", HISTORY_BUDGET);
    const display_stage *display = span_item(&past->log.displays, 0);
    cr_assert_lt(display->span.end, display->whole_end);
    cr_assert_eq(display_offset_at(past, display, past->end),
                 display->span.end - display->span.start);
}

Test(history, outlines_the_longest_lut_in_a_piece_for_each_group) {
    open_history("C 32 60*48 00*12 ff*84 11*6 00*3\n" REFRESH("00"), HISTORY_BUDGET);
    const epd_waveform *waveform = display_waveform(past, span_item(&past->log.displays, 0));
    uint64_t frames = epd_waveform_frames(waveform);
    int pieces = 0;
    for (uint64_t frame = 0; frame < frames; pieces++) {
        wave_piece piece = wave_piece_at(waveform, 0, frame, (double)frames / 1000);
        cr_assert_eq(piece.first_frame, frame);
        cr_assert_eq(piece.levels, 1u << EPD_VSS | 1u << EPD_VSH1 | 1u << EPD_VSL);
        frame = piece.end_frame;
    }
    cr_assert_eq(pieces, 12);
}
