/* counter-outside-window, frame-misaligned, frame-size, and window-range once it does harm. A bad
 * write is held, and is an error only if a display shows it. */
#include <string.h>

#include "diagnostics/checks.h"
#include "diagnostics/placement.h"
#include "outputs/outputs.h"

static void note_fresh(const epd_device *device, epd_diagnostics *state, const epd_ram_write *write,
                       epd_plane plane) {
    epd_fresh_writes *fresh = &state->fresh[write->chip][state->write_bank];
    epd_region region = write->region;
    if (!epd_starts_inside(write) || write->x_backwards || write->y_backwards)
        region = epd_whole_ram(device);
    if (fresh->any)
        region = epd_region_around(region, fresh->region);
    *fresh = (epd_fresh_writes){true,         plane,         region,
                                write->place, write->region, write->count == write->area};
}

static void release_unseen(const epd_device *device, epd_diagnostics *state, epd_finding *held) {
    if (held->open)
        epd_say(held, "; but no update shows it");
    epd_release(device, state, held, held->severity == EPD_NOTE ? EPD_NOTE : EPD_WARNING);
}

static void check_write(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_ram_write write = epd_describe_write(device, event);
    epd_finding *held = &state->bad_writes[write.chip][state->write_bank];
    int64_t *to_mend = &state->bytes_to_mend[write.chip][state->write_bank];
    note_fresh(device, state, &write, event->op == EPD_OP_WRITE_RED ? EPD_PLANE_RED : EPD_PLANE_BW);
    epd_finding finding;
    if (!epd_write_fault(device, &write, &finding)) {
        *to_mend -= held->open ? write.count : 0;
        if (*to_mend <= 0)
            release_unseen(device, state, held);
    } else if (!held->open || held->severity < finding.severity) {
        *held = finding;
        *to_mend = epd_glass_bytes(device);
    }
}

static void note_fill(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_plane plane = event->op == EPD_OP_FILL_RED ? EPD_PLANE_RED : EPD_PLANE_BW;
    epd_region all = epd_whole_ram(device);
    for (int chip = 0; chip < device->panel.chips; chip++) {
        state->fresh[chip][plane ^ device->banks_swapped] =
            (epd_fresh_writes){true, plane, all, epd_place_of(event), all, false};
        release_unseen(device, state, &state->bad_writes[chip][plane ^ device->banks_swapped]);
    }
}

void epd_keep_first_pass(const epd_device *device, epd_diagnostics *state) {
    if (state->write_wrapped)
        return;
    state->write_wrapped = true;
    int chip = device->command.chips == EPD_SECOND_CHIP;
    const epd_controller *controller = &device->controllers[chip];
    epd_copy_rows(device, epd_ram_copy(device, chip, EPD_COPY_FIRST_PASS),
                  controller->banks[state->write_bank].bytes,
                  epd_window_region(&controller->window));
}

void epd_forget_writes(epd_diagnostics *state) {
    memset(state->fresh, 0, sizeof state->fresh);
    for (int chip = 0; chip < 2; chip++)
        state->series[chip].open = state->covered[chip].open = false;
}

/* The RAM is also the way into the OTP and out of it, and what it holds then is no picture. */
static bool uses_ram_for_otp(const epd_device *device, const epd_event *event) {
    epd_op op = event->op;
    if (op == EPD_OP_PROGRAM_AUTOMATED && event->count > 0)
        op = device->panel.chip.commands[event->bytes[0]].op;
    return op == EPD_OP_PROGRAM_WAVEFORMS || op == EPD_OP_LOAD_WAVEFORMS;
}

void epd_watch_writes(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    bool writes = epd_op_writes_ram(event->op);
    if (event->kind == EPD_EVENT_COMMAND && writes) {
        state->write_bank = (event->op == EPD_OP_WRITE_RED) ^ device->banks_swapped;
        epd_counter at =
            device->controllers[event->chips == EPD_SECOND_CHIP].banks[state->write_bank].counter;
        state->write_wrapped = false;
        state->lost_ones = state->lost_zeros = 0;
        state->write_x = at.x;
        state->write_y = at.y;
    } else if (event->kind == EPD_EVENT_COMMAND_END && writes && event->count > 0) {
        check_write(device, state, event);
    } else if (event->kind == EPD_EVENT_COMMAND_END && uses_ram_for_otp(device, event)) {
        epd_forget_writes(state);
    } else if (event->kind == EPD_EVENT_STAGE && event->stage == EPD_STAGE_FILL) {
        note_fill(device, state, event);
    } else if (event->kind == EPD_EVENT_FINISH) {
        for (int index = 0; index < 4; index++)
            release_unseen(device, state, &state->bad_writes[index / 2][index % 2]);
    }
}

void epd_judge_writes(const epd_device *device, epd_diagnostics *state,
                      const epd_display_facts *display) {
    for (int chip = 0; chip < device->panel.chips; chip++) {
        for (epd_plane plane = EPD_PLANE_BW; plane <= EPD_PLANE_RED; plane++) {
            epd_finding *held = &state->bad_writes[chip][plane ^ device->banks_swapped];
            if (!held->open || !display->effect.reads[plane] ||
                !epd_plane_option_of(device, plane).keep)
                continue;
            if (plane == EPD_PLANE_RED && held->severity == EPD_ERROR &&
                display->effect.differential && !epd_old_plane_does_harm(device, display)) {
                epd_say(held, "; but the update comes out right");
                held->severity = EPD_WARNING;
            }
            epd_defer_to(device, held, RULE_BIT(RULE_WRONG_FAMILY));
            epd_release(device, state, held, held->severity);
        }
    }
}
