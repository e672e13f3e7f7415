/* counter-outside-window, frame-misaligned, frame-size, and window-range once it does harm. A bad
 * write is held, and is an error only if a display shows it. */
#include "diagnostics/checks.h"
#include "diagnostics/placement.h"
#include "outputs/outputs.h"

static void note_fresh(const epd_device *device, epd_diagnostics *state, const epd_ram_write *write,
                       epd_plane plane) {
    epd_fresh_writes *fresh = &state->fresh[write->chip][state->write_bank];
    epd_region region = write->region;
    if (!epd_starts_inside(write) || write->x_backwards || write->y_backwards)
        region = (epd_region){0, device->stride, 0, device->panel.chip.gates};
    if (fresh->any)
        region = (epd_region){epd_lesser(region.x_low, fresh->region.x_low),
                              epd_greater(region.x_high, fresh->region.x_high),
                              epd_lesser(region.y_low, fresh->region.y_low),
                              epd_greater(region.y_high, fresh->region.y_high)};
    *fresh = (epd_fresh_writes){true,         plane,         region,
                                write->place, write->region, write->count == write->area};
}

static void release_unseen(const epd_device *device, epd_diagnostics *state, epd_finding *held) {
    if (held->open)
        epd_say(held, "; but no update shows it");
    epd_release(device, state, held, EPD_WARNING);
}

static void check_write(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_ram_write write = epd_describe_write(device, event);
    epd_finding *held = &state->bad_writes[write.chip][state->write_bank];
    uint64_t *held_size = &state->bad_write_sizes[write.chip][state->write_bank];
    note_fresh(device, state, &write, event->op == EPD_OP_WRITE_RED ? EPD_PLANE_RED : EPD_PLANE_BW);
    epd_finding finding;
    if (!epd_write_fault(device, &write, &finding)) {
        if (event->count >= *held_size && write.count >= epd_glass_bytes(device))
            release_unseen(device, state, held);
    } else if (!held->open || held->severity < finding.severity) {
        *held = finding;
        *held_size = event->count;
    }
}

static void note_fill(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    epd_plane plane = event->op == EPD_OP_FILL_RED ? EPD_PLANE_RED : EPD_PLANE_BW;
    epd_region all = {0, device->stride - 1, 0, device->panel.chip.gates - 1};
    for (int chip = 0; chip < device->panel.chips; chip++) {
        state->fresh[chip][plane ^ device->banks_swapped] =
            (epd_fresh_writes){true, plane, all, epd_place_of(event), all, false};
        release_unseen(device, state, &state->bad_writes[chip][plane ^ device->banks_swapped]);
    }
}

void epd_watch_writes(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    bool writes = event->op == EPD_OP_WRITE_BW || event->op == EPD_OP_WRITE_RED;
    if (event->kind == EPD_EVENT_COMMAND && writes) {
        state->write_bank = (event->op == EPD_OP_WRITE_RED) ^ device->banks_swapped;
        epd_counter at = device->controllers[event->chips == 2].banks[state->write_bank].counter;
        state->write_x = at.x;
        state->write_y = at.y;
    } else if (event->kind == EPD_EVENT_COMMAND_END && writes && event->count > 0) {
        check_write(device, state, event);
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
            epd_defer_to(device, held, RULE_BIT(RULE_WRONG_FAMILY));
            epd_release(device, state, held, held->severity);
        }
    }
}
