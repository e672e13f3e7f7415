#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "support/rig.h"

typedef struct {
    char stages[256];
    epd_update last;
    int updates, busy_edges, diagnostics;
} record;

static void note(void *context, const epd_device *device, const epd_event *event) {
    record *seen = context;
    (void)device;
    size_t used = strlen(seen->stages);
    if (event->kind == EPD_EVENT_STAGE)
        snprintf(seen->stages + used, sizeof seen->stages - used, "%s, ",
                 epd_stage_name(event->stage));
    seen->diagnostics += event->kind == EPD_EVENT_DIAGNOSTIC;
    seen->busy_edges += event->kind == EPD_EVENT_BUSY;
    if (event->kind == EPD_EVENT_UPDATE_END) {
        seen->last = *event->update;
        seen->updates++;
    }
}

/* A second of drive towards black is ready to be shown. */
static epd_device *ready(record *seen) {
    epd_device *device = rig_open_small("ssd1681");
    rig_paint(device, EPD_PLANE_BW, 0x00);
    rig_paint(device, EPD_PLANE_RED, 0x00);
    rig_flat_lut(device, EPD_VSH1, EPD_VSL, 50);
    epd_listen(device, note, seen);
    return device;
}

Test(sequencer, f7_runs_its_stages_in_the_datasheets_order) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_run(device, "22 f7; 20");
    cr_expect_str_eq(seen.stages, "clock on, analog on, load temperature, load LUT, display, "
                                  "analog off, clock off, idle, ");
    cr_expect(seen.busy_edges == 2 && seen.last.displayed && seen.last.stand_in);
}

Test(sequencer, busy_is_analog_on_and_the_frames_and_analog_off) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_send(device, "22 c7; 20");
    epd_time promised = epd_get_status(device).busy_until;
    epd_advance(device, promised - 1);
    cr_assert(epd_busy(device));
    cr_assert_eq(epd_wait(device), promised);
    cr_assert_eq(epd_next_change(device), EPD_NEVER);
    cr_assert_float_eq((double)promised / 1e6, 95 + 1000 + 140, 15);
}

Test(sequencer, nothing_runs_without_the_clock_and_no_display_without_the_analog) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    cr_expect_eq(rig_run(device, "22 47; 20"), 0);
    rig_run(device, "22 84; 20");
    cr_expect(seen.updates == 2 && !seen.last.displayed);
    cr_expect_eq(rig_darkness(device, 0, 0), 0);
}

Test(sequencer, a_factory_panel_refreshes_without_0x22) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    cr_expect_eq(epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0], 0xf7);
}

Test(sequencer, resets_and_power_loss_leave_the_ink_part_way) {
    const char *interruptions[] = {"reset", "12", NULL};
    for (int index = 0; index < 3; index++) {
        record seen = {0};
        RIG_DEVICE *device = ready(&seen);
        rig_send(device, "22 c0; 20; wait; 22 04; 20");
        rig_delay(device, 50);
        double midway = rig_darkness(device, 0, 0);
        if (interruptions[index])
            rig_send(device, "%s", interruptions[index]);
        else
            rig_power_cycle(device);
        rig_delay(device, 5000);
        cr_expect(seen.last.interrupted && seen.last.frames == 2);
        cr_expect(midway > 0.2 && midway < 0.5);
        cr_expect_eq(rig_darkness(device, 0, 0), midway);
    }
}

Test(sequencer, an_activation_during_a_display_is_ignored_but_registers_are_not) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_send(device, "22 c7; 20");
    epd_time end = epd_get_status(device).busy_until;
    rig_delay(device, 300);
    rig_send(device, "11 01; 20");
    cr_expect(seen.last.ignored);
    cr_expect_eq(epd_wait(device), end);
    cr_expect_eq(epd_register(device, 0, EPD_OP_ENTRY_MODE)[0], 0x01);
}

Test(sequencer, ram_written_during_a_display_steers_the_rest_of_it) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_send(device, "22 c7; 20");
    rig_delay(device, 600);
    rig_run(device, "24 80; 7f");
    cr_expect(rig_darkness(device, 0, 0) < 0.1 && rig_darkness(device, 1, 0) > 0.9);
}

Test(sequencer, fitting_busy_keeps_the_picture) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_send(device, "22 f7; 20");
    RIG_DEVICE *unfitted = epd_clone(device);
    epd_fit_busy(device, 700 * EPD_MS);
    cr_expect_eq(epd_wait(device), 700 * EPD_MS);
    epd_wait(unfitted);
    cr_expect(seen.last.fitted);
    cr_expect_eq(rig_darkness(device, 0, 0), rig_darkness(unfitted, 0, 0));
}

Test(sequencer, charge_follows_the_datasheets_currents) {
    RIG_DEVICE *device = rig_open_small("ssd1619a");
    rig_delay(device, 1000);
    cr_expect_float_eq(epd_get_status(device).microcoulombs, 20, 1e-6);
    rig_send(device, "10 01");
    rig_delay(device, 5000);
    cr_expect_float_eq(epd_get_status(device).microcoulombs, 20 + 5, 1e-6);
}

Test(sequencer, time_never_runs_backwards_or_past_its_limit) {
    RIG_DEVICE *device = rig_open_small("ssd1680");
    epd_advance(device, 100);
    epd_command(device, 50, 0x24);
    epd_data(device, 20, 0x00);
    cr_expect_eq(epd_now(device), 100);
    epd_data(device, EPD_NEVER, 0x00);
    rig_run(device, "20");
    cr_expect_eq(epd_now(device), EPD_TIME_LIMIT);
    cr_expect_not(epd_busy(device));
}

Test(sequencer, a_plane_option_sent_during_a_display_steers_the_rest_of_it) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_send(device, "22 c7; 20");
    rig_delay(device, 500);
    rig_run(device, "21 08; 7f");
    cr_expect_lt(rig_darkness(device, 0, 0), 0.2);
}

Test(sequencer, an_update_sent_during_a_fill_runs) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_run(device, "22 c7; 47 77; 20");
    cr_expect(seen.last.displayed && !seen.last.ignored);
}

Test(sequencer, fitting_busy_in_the_middle_of_a_display_keeps_the_frames_that_are_done) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_send(device, "22 c0; 20; wait; 22 04; 20");
    rig_delay(device, 210);
    epd_fit_busy(device, epd_now(device) + 8 * EPD_SECOND);
    cr_expect_eq(epd_get_status(device).frame, 10);
    rig_delay(device, 4000);
    cr_expect_eq(epd_get_status(device).frame, 30);
}

Test(sequencer, a_supply_below_the_datasheets_range_runs_the_frames_but_moves_no_ink) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    rig_set_vci(device, 2.1);
    cr_expect_gt(rig_run(device, "22 c7; 20"), 1000);
    cr_expect_eq(rig_darkness(device, 0, 0), 0);
}

Test(sequencer, discharge_frames_keep_the_pace_of_the_last_group) {
    RIG_DEVICE *device = rig_open_small("ssd1681");
    rig_run(device, "32 00*60 01 00*6 01 00*76 81; 22 c0; 20"); /* a frame each at 200 and 25 Hz */
    double plain = rig_run(device, "22 04; 20");
    cr_expect_float_eq(plain, 5 + 40, 1);
    cr_expect_float_eq(rig_run(device, "3f 22; 20") - plain, 2 * 40, 1);
}

Test(copies, a_clone_has_no_listener_and_a_copy_keeps_its_own) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    RIG_DEVICE *clone = epd_clone(device);
    rig_run(clone, "22 c7; 20");
    cr_expect_eq(seen.updates, 0);
    cr_assert(epd_copy(device, clone));
    rig_run(device, "20");
    cr_expect_eq(seen.updates, 1);
}

Test(copies, the_glass_alone_is_taken_from_an_idle_device_of_the_same_size) {
    record seen = {0};
    RIG_DEVICE *device = ready(&seen);
    RIG_DEVICE *clone = epd_clone(device);
    RIG_DEVICE *larger = rig_open("{'chip': 'ssd1681'}");
    rig_send(clone, "3c 50; 22 c7; 20");
    rig_delay(clone, 500);
    cr_expect_not(epd_copy_glass(device, clone));
    epd_wait(clone);
    cr_expect_not(epd_copy_glass(larger, clone));
    cr_assert(epd_copy_glass(device, clone));
    cr_expect(rig_is_dark(device, 0, 0) && epd_border(device).darkness > 0.5);
    cr_expect_eq(epd_now(device), 0);
}

Test(copies, skipping_the_diagnostics_is_inherited_and_changes_nothing_else) {
    record seen = {0}, seen_skipping = {0};
    RIG_DEVICE *device = ready(&seen);
    RIG_DEVICE *parent = epd_clone(device);
    epd_skip_diagnostics(parent);
    RIG_DEVICE *skipping = epd_clone(parent);
    epd_listen(skipping, note, &seen_skipping);
    rig_run(device, "22 84; 20; wait; 22 c7; 20");
    rig_run(skipping, "22 84; 20; wait; 22 c7; 20");
    epd_finish(device);
    epd_finish(skipping);
    cr_expect(seen.diagnostics > 0 && seen_skipping.diagnostics == 0);
    cr_expect_str_eq(seen.stages, seen_skipping.stages);
    cr_expect_eq(rig_darkness(device, 0, 0), rig_darkness(skipping, 0, 0));
}
