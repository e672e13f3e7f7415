/* never-displayed: pictures in the RAM that no update shows. */
#include "diagnostics/checks.h"
#include "outputs/outputs.h"

typedef struct {
    int bank;
    epd_plane plane;
    uint8_t flip;
    bool *seen; /* by bit value, among the fresh pixels */
} unshown_search;

/* Drivers write a picture again after showing it, to bring the other bank up to date. */
static bool is_unshown(const epd_device *device, const epd_spot *spot, const void *context) {
    const unshown_search *search = context;
    const epd_bank *bank = &device->controllers[spot->chip].banks[search->bank];
    if (spot->address < 0 || !epd_is_fresh(device, spot, search->bank) ||
        !bank->written[spot->address])
        return false;
    bool bit = (bank->bytes[spot->address] ^ search->flip) & spot->bit;
    search->seen[bit] = true;
    if (spot->row != EPD_UNDRIVEN && (spot->row >> search->plane & 1) == bit)
        return false;
    return search->plane == EPD_PLANE_BW ? bit != (spot->shade.darkness < 0.5)
                                         : bit != (spot->shade.accent > 0.5);
}

static void say_why_unshown(const epd_device *device, epd_finding *finding) {
    const epd_diagnostics *state = &device->diagnostics;
    if (state->idle_activation) {
        finding->place = state->idle_place;
        epd_say(finding, "0x22 %02X has no display bit", state->idle_sequence);
        epd_advise(finding, "Set bit 2: send 0x22 %02X and 0x20, and wait for BUSY to fall.",
                   device->lut_source == EPD_LUT_NONE
                       ? 0xf7U
                       : 0xc7U | (state->idle_sequence & EPD_SEQUENCE_MODE_2));
        if (device->lut_source == EPD_LUT_WRITTEN)
            epd_advise(finding, " A partial update takes CF.");
    } else {
        epd_say(finding, "no display update runs after this write");
        epd_advise(finding, "Send 0x22 F7 and 0x20 after the picture, and wait for BUSY to fall.");
    }
}

static bool find_unshown(const epd_device *device, epd_diagnostics *state, epd_finding *finding,
                         epd_marks *marks) {
    for (int index = 0; index < 2 * device->panel.chips; index++) {
        int bank = (index % 2) ^ device->banks_swapped;
        const epd_fresh_writes *fresh = &state->fresh[index / 2][bank];
        bool is_colour = device->panel.ink.kind != EPD_INK_BW && state->history.last_mode != 2;
        if (!fresh->any || (fresh->plane == EPD_PLANE_RED && !is_colour))
            continue;
        bool seen[2] = {false, false};
        unshown_search search = {bank, fresh->plane, epd_plane_option_of(device, fresh->plane).flip,
                                 seen};
        *marks = epd_mark_pixels(device, EPD_ALL_ROWS, is_unshown, &search);
        if (!marks->count)
            continue;
        /* Drivers clear the RAM without meaning to show it. */
        bool is_clearing = !seen[0] || !seen[1];
        if (is_clearing && fresh->plane == EPD_PLANE_RED)
            continue;
        *finding = epd_finding_at(RULE_NEVER_DISPLAYED,
                                  state->ram_was_checked ? EPD_NOTE
                                  : is_clearing          ? EPD_WARNING
                                                         : EPD_ERROR,
                                  fresh->place);
        say_why_unshown(device, finding);
        epd_say(finding, ", so changes to %s never reach the glass", epd_marks_phrase(*marks).text);
        epd_defer_to(device, finding,
                     RULES_OF_LOST_UPDATES | RULE_BIT(RULE_PLANES_EXCHANGED) |
                         RULE_BIT(RULE_BANKS_EXCHANGED));
        return true;
    }
    return false;
}

static void check_last_chance(const epd_device *device, epd_diagnostics *state) {
    epd_finding finding;
    epd_marks marks;
    if (find_unshown(device, state, &finding, &marks))
        epd_tell_marked(device, state, &finding, marks);
}

/* A frame, an activation that shows nothing, and another frame over it. */
static void follow_write(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    uint64_t frame = epd_pixel_count(&device->panel) / (size_t)device->panel.chips / 8;
    if (event->kind == EPD_EVENT_COMMAND) {
        epd_marks marks;
        if (!state->idle_activation || state->last_picture_size < frame ||
            !find_unshown(device, state, &state->unshown, &marks) ||
            state->unshown.severity != EPD_ERROR)
            state->unshown.open = false;
        else
            epd_keep_marks(device, &state->unshown, marks, EPD_KEPT_UNSHOWN);
        state->idle_activation = false;
        return;
    }
    if (event->count >= frame)
        epd_release(device, state, &state->unshown, EPD_WARNING);
    state->unshown.open = false;
    state->last_picture_size = event->count;
}

void epd_watch_unshown(const epd_device *device, epd_diagnostics *state, const epd_event *event) {
    switch (event->kind) {
    case EPD_EVENT_COMMAND:
    case EPD_EVENT_COMMAND_END:
        if (epd_op_writes_ram(event->op))
            state->ram_was_checked = false;
        else if (event->op == EPD_OP_READ_RAM || event->op == EPD_OP_CALCULATE_CRC)
            state->ram_was_checked = true; /* the picture may be a test pattern */
        if (event->op == EPD_OP_WRITE_BW)
            follow_write(device, state, event);
        break;
    case EPD_EVENT_UPDATE_BEGIN:
        state->idle_activation = !(event->update->sequence & EPD_SEQUENCE_DISPLAY);
        state->idle_sequence = event->update->sequence;
        state->idle_place = epd_place_of(event);
        break;
    case EPD_EVENT_SLEEP:
        if (event->count == 2)
            check_last_chance(device, state);
        break;
    case EPD_EVENT_POWER:
    case EPD_EVENT_FINISH:
        check_last_chance(device, state);
        epd_forget_writes(state);
        break;
    default:
        break;
    }
}
