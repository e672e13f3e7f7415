#include "diagnostics/diagnostics.h"

#include <string.h>

#include "diagnostics/checks.h"
#include "diagnostics/doubt.h"
#include "outputs/outputs.h"

void epd_diagnostics_start(epd_device *device) {
    epd_history history = device->diagnostics.history;
    memset(&device->diagnostics, 0, sizeof device->diagnostics);
    device->diagnostics.history = history;
    device->diagnostics.shown_unknown = history.last_mode != 0;
    device->diagnostics.was_reset = history.lut_loss != EPD_LOST_AT_POWER_ON || history.last_mode;
    device->diagnostics.doubted = epd_doubts_of_panel(&device->panel);
    for (int chip = 0; chip < device->panel.chips; chip++) {
        memset(epd_shown_plane(device, chip, 0), 0xff, epd_bank_size(device));
        memset(epd_shown_plane(device, chip, 1), 0xff, epd_bank_size(device));
    }
}

static void archive_byte(epd_archive *archive, uint8_t *byte, uint32_t most, const char *what) {
    uint32_t value = epd_archive_number(archive, *byte, 1, most, what);
    if (archive->mode == EPD_ARCHIVE_READ)
        *byte = (uint8_t)value;
}

void epd_diagnostics_archive(epd_archive *archive, epd_device *device) {
    epd_history *history = &device->diagnostics.history;
    archive_byte(archive, &history->ram_loss, EPD_LOST_IN_DEEP_SLEEP, "cause of RAM loss");
    archive_byte(archive, &history->lut_loss, EPD_LOST_BY_SOFT_RESET, "cause of LUT loss");
    archive_byte(archive, &history->lut_unused, 1, "unused LUT flag");
    archive_byte(archive, &history->lut_bytes, UINT8_MAX, "LUT length");
    archive_byte(archive, &history->last_mode, 2, "last display mode");
    archive_byte(archive, &history->last_swapped, 1, "last bank order");
    archive_byte(archive, &history->bank_order, EPD_ORDER_RESTORED_BY_RESET, "cause of the order");
    archive_byte(archive, &history->partial_updates, UINT8_MAX, "count of partial updates");
    archive_byte(archive, &history->keeps_background, 1, "background flag");
}

void epd_diagnostics_stray_byte(epd_device *device) {
    epd_diagnostics *state = &device->diagnostics;
    if (state->stray_bytes++ == 0)
        state->first_stray = (epd_place){device->now, device->origin};
}

void epd_diagnostics_window_wrapped(epd_device *device) {
    epd_keep_first_pass(device, &device->diagnostics);
}

void epd_diagnostics_lost_byte(epd_device *device, uint8_t byte) {
    device->diagnostics.lost_ones |= byte;
    device->diagnostics.lost_zeros |= (uint8_t)~byte;
}

void epd_note_missing(epd_device *device, unsigned missing) {
    epd_doubt_missing(&device->diagnostics, missing);
}

static void note_loss(epd_diagnostics *state, epd_loss loss) {
    memset(state->sent, 0, sizeof state->sent);
    /* The chip's state is now known, whatever came before the input. */
    if (!(state->missing & EPD_MISSING_WORDS))
        state->doubted &=
            ~(unsigned)(ASSUMES_SETUP | (loss == EPD_LOST_BY_SOFT_RESET ? 0 : ASSUMES_RAM));
    state->history.lut_loss = (uint8_t)loss;
    state->history.lut_unused = false;
    state->failed_load.open = state->foreign_lut.open = state->lost_command.open = false;
    if (loss == EPD_LOST_BY_SOFT_RESET)
        return;
    state->history.ram_loss = (uint8_t)loss;
    epd_forget_writes(state);
}

/* What several checks need to know afterwards. */
static void remember(epd_diagnostics *state, const epd_event *event) {
    switch (event->kind) {
    case EPD_EVENT_COMMAND:
        if (event->op == EPD_OP_SOFT_RESET)
            note_loss(state, EPD_LOST_BY_SOFT_RESET);
        state->places[event->op] = epd_place_of(event);
        state->sent[event->op] = true;
        break;
    case EPD_EVENT_POWER:
        if (!event->level)
            note_loss(state, EPD_LOST_BY_POWER_OFF);
        break;
    case EPD_EVENT_SLEEP:
        if (event->count == 2)
            note_loss(state, EPD_LOST_IN_DEEP_SLEEP);
        break;
    case EPD_EVENT_DISPLAY_END:
        if (state->display_is_full && !state->display_has_error) {
            state->errors = 0;
            state->lost_command.open = false;
        }
        break;
    default:
        break;
    }
}

static void remember_display(const epd_device *device, epd_diagnostics *state,
                             const epd_display_facts *display) {
    state->history.last_mode = (uint8_t)display->update->mode;
    state->history.last_swapped = device->banks_swapped;
    state->history.bank_order = EPD_ORDER_KEPT;
    state->last_purpose = display->effect.purpose;
    state->drew_grays = display->effect.purpose == EPD_PURPOSE_GRAY ||
                        (state->drew_grays && epd_effect_is_weak(&display->effect));
    state->shown_copy = !state->shown_copy;
    state->shown_unknown = false;
    for (int chip = 0; chip < device->panel.chips; chip++)
        memcpy(epd_shown_plane(device, chip, 0), epd_plane_bank(device, chip, EPD_PLANE_BW)->bytes,
               epd_bank_size(device));
    if (state->missing & EPD_MISSING_WORDS)
        return;
    if (!display->ram.planes[EPD_PLANE_BW].has_unwritten &&
        !display->ram.planes[EPD_PLANE_RED].has_unwritten)
        state->doubted &= ~(unsigned)ASSUMES_RAM;
    if (display->effect.repaints)
        state->doubted &= ~(unsigned)ASSUMES_GLASS;
}

/* Causes come before what may follow from them. */
static void check_display(const epd_device *device, epd_diagnostics *state,
                          const epd_event *event) {
    epd_display_facts display = {
        .place = {event->update->start, event->origin},
        .update = event->update,
        .waveform = event->waveform,
        .effect = *epd_cached_effect(&state->effects, event->waveform, &device->panel.ink,
                                     device->environment.celsius),
        .ram = epd_survey_ram(device),
    };
    state->display_has_error = false;
    state->display_is_full = display.effect.repaints;
    state->display_reads_red =
        display.effect.reads[EPD_PLANE_RED] && epd_plane_option_of(device, EPD_PLANE_RED).keep;
    epd_judge_drive(device, state, &display);
    epd_judge_balance(device, state, &display);
    epd_judge_frame_rates(device, state, &display);
    epd_judge_lut(device, state, &display);
    if (display.update->frames > 0) {
        epd_judge_guess(device, state, &display);
        if (!display.effect.differential)
            epd_judge_bank_order(device, state, &display);
        epd_judge_writes(device, state, &display);
        epd_judge_overwriting(device, state, &display);
        epd_judge_coverage(device, state, &display);
        epd_judge_masking(device, state, &display);
        epd_judge_colour(device, state, &display);
        epd_judge_planes(device, state, &display);
        epd_judge_staleness(device, state, &display);
        if (display.effect.differential)
            epd_judge_bank_order(device, state, &display);
        remember_display(device, state, &display);
    }
    epd_forget_writes(state);
    state->idle_activation = false;
}

void epd_diagnostics_observe(epd_device *device, const epd_event *event) {
    static epd_watcher *const watchers[] = {
        epd_watch_bus,      epd_watch_family,      epd_watch_commands,    epd_watch_addresses,
        epd_watch_start_up, epd_watch_busy,        epd_watch_power,       epd_watch_drive,
        epd_watch_reserved, epd_watch_temperature, epd_watch_lut,         epd_watch_colour,
        epd_watch_planes,   epd_watch_unshown,     epd_watch_overwriting, epd_watch_writes,
        epd_watch_coverage, epd_watch_bank_order,  epd_watch_border,      epd_watch_idle_run,
    };
    epd_diagnostics *state = &device->diagnostics;
    state->did_something |= event->kind == EPD_EVENT_READ;
    if (event->kind == EPD_EVENT_READ || event->kind == EPD_EVENT_BUSY)
        return;
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN)
        check_display(device, state, event);
    for (size_t index = 0; index < sizeof watchers / sizeof *watchers; index++)
        watchers[index](device, state, event);
    remember(state, event);
}
