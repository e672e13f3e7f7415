#include "outputs/driver/from_trace.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/driver/rehearsal.h"
#include "outputs/driver/setup_log.h"
#include "outputs/driver/tones.h"
#include "support/fail.h"
#include "support/text.h"
#include "traffic/playback/player.h"

#define VISIBLE_DIFFERENCE 0.2
#define FALSE_TEMPERATURE 60.0

enum { ROW_BITS = 3, NEW_IS_NOISE = 4, OLD_IS_NOISE = 8, UNDRIVEN = 16 };
enum {
    SWITCHES = EPD_SEQUENCE_CLOCK_ON | EPD_SEQUENCE_ANALOG_ON | EPD_SEQUENCE_ANALOG_OFF |
               EPD_SEQUENCE_CLOCK_OFF
};

typedef struct {
    size_t refresh;
    uint8_t *rows; /* for each pixel, its LUT row and the flags above */
    bool sleeps_after;
} seen_display;

typedef struct {
    refresh_evidence evidence;
    row_meanings meanings;
    bool uses_written_lut, fakes_temperature;
    uint8_t captured_sequence;
} seen_refresh;

typedef struct {
    driver_plan *plan;
    setup_log log;
    seen_display displays[EXAMPLE_MAX_DISPLAYS];
    seen_refresh refreshes[EXAMPLE_MAX_DISPLAYS];
    size_t display_count;
    uint64_t displays_seen, displays_in_all;
    bool red_plane_written; /* since the last display */
    bool has_slept;
    const char *first_error;
} observer;

static size_t refresh_for(observer *job, const epd_device *device, const epd_event *event) {
    driver_plan *plan = job->plan;
    command_script setup = setup_for_display(&job->log, device);
    uint8_t sequence = event->update->sequence | SWITCHES;
    for (size_t i = 0; i < plan->refresh_count; i++) {
        if (plan->refreshes[i].sequence == sequence &&
            setups_match(&plan->refreshes[i].setup, &setup)) {
            free(setup.items);
            return i;
        }
    }
    refresh_plan *refresh = plan_add_refresh(plan);
    refresh->setup = setup;
    refresh->sequence = sequence;
    job->refreshes[plan->refresh_count - 1] = (seen_refresh){
        .evidence = {.waveform = *event->waveform, .celsius = epd_get_environment(device).celsius},
        .uses_written_lut = event->update->lut_source == EPD_LUT_WRITTEN,
        .fakes_temperature = epd_get_status(device).celsius > FALSE_TEMPERATURE &&
                             epd_get_environment(device).celsius <= FALSE_TEMPERATURE,
        .captured_sequence = event->update->sequence,
    };
    return plan->refresh_count - 1;
}

static uint8_t *rows_on_glass(const epd_device *device) {
    const epd_panel *panel = epd_device_panel(device);
    epd_ram_view rams[2][2];
    for (int i = 0; i < 4; i++)
        rams[i / 2][i % 2] = epd_get_ram(device, i / 2, i % 2);
    uint8_t *rows = allocate((size_t)panel->width * panel->height, 1);
    for (int i = 0; i < panel->width * panel->height; i++) {
        epd_pixel pixel = epd_get_pixel(device, i % panel->width, i / panel->width);
        if (pixel.row < 0 || pixel.ram_x < 0) {
            rows[i] = UNDRIVEN;
            continue;
        }
        const epd_ram_view *ram = rams[pixel.chip];
        int at = pixel.ram_y * ram->stride + pixel.ram_x / 8;
        rows[i] = (uint8_t)(pixel.row | (ram[EPD_PLANE_BW].written[at] ? 0 : NEW_IS_NOISE) |
                            (ram[EPD_PLANE_RED].written[at] ? 0 : OLD_IS_NOISE));
    }
    return rows;
}

/* Whether 0x26 holds something other than a constant, the picture of 0x24, or the picture before.
 */
static bool second_plane_is_new(const uint8_t *rows, const uint8_t *earlier, size_t count) {
    unsigned rows_used = 0, against_earlier = 0;
    for (size_t i = 0; i < count; i++) {
        if (rows[i] & ~ROW_BITS)
            continue;
        rows_used |= 1u << rows[i];
        against_earlier |= 1u << (rows[i] >> 1 != (earlier ? earlier[i] & 1 : 1));
    }
    return rows_used == 0xf && against_earlier == 3;
}

static void observe_display(observer *job, const epd_device *device, const epd_event *event) {
    bool fresh_red = job->red_plane_written;
    job->red_plane_written = false;
    if (++job->displays_seen >= EXAMPLE_MAX_DISPLAYS && job->displays_seen < job->displays_in_all)
        return;
    seen_display *display = &job->displays[job->display_count];
    display->refresh = refresh_for(job, device, event);
    display->rows = rows_on_glass(device);
    refresh_evidence *evidence = &job->refreshes[display->refresh].evidence;
    size_t count = (size_t)job->plan->panel.width * job->plan->panel.height;
    const uint8_t *earlier = job->display_count ? display[-1].rows : NULL;
    for (size_t i = 0; i < count; i++) {
        int row = display->rows[i];
        if (row > ROW_BITS)
            continue;
        evidence->row_uses[row]++;
        evidence->changes += row >> 1 != (row & 1);
        evidence->changes_from_glass +=
            row >> 1 != (row & 1) && earlier && row >> 1 == (earlier[i] & 1);
    }
    evidence->planes_are_one_picture |= fresh_red && event->update->mode == 1 &&
                                        event->update->lut_source == EPD_LUT_FROM_OTP &&
                                        second_plane_is_new(display->rows, earlier, count);
    job->display_count++;
}

static void observe(void *context, const epd_device *device, const epd_event *event) {
    observer *job = context;
    setup_log_follow(&job->log, device, event);
    if (event->kind == EPD_EVENT_DISPLAY_BEGIN)
        observe_display(job, device, event);
    if (event->kind == EPD_EVENT_SLEEP && job->display_count)
        job->displays[job->display_count - 1].sleeps_after = true;
    if (event->kind == EPD_EVENT_DIAGNOSTIC && event->diagnostic->severity == EPD_ERROR &&
        !job->first_error)
        job->first_error = event->diagnostic->rule->name;
    if (event->kind != EPD_EVENT_COMMAND_END || !event->count)
        return;
    job->red_plane_written |= event->op == EPD_OP_WRITE_RED;
    if (event->op == EPD_OP_DEEP_SLEEP && epd_sleep_mode(&job->plan->panel.chip, event->bytes[0])) {
        job->plan->sleep_mode = event->bytes[0];
        job->has_slept = true;
    }
}

static void count_displays(void *context, const epd_device *device, const epd_event *event) {
    (void)device;
    *(uint64_t *)context += event->kind == EPD_EVENT_DISPLAY_BEGIN;
}

/* The device at the end of the trace, or NULL. */
static epd_device *play(const trace *traffic, const epd_device *start, epd_listener *listener,
                        void *context) {
    epd_device *device = epd_clone(start);
    if (device) {
        epd_listen(device, listener, context);
        player_run(&(player){0}, traffic, device, EPD_NEVER);
        epd_finish(device);
    }
    return device;
}

/* Its place in the setup, if it comes before any load and is the only write to its register. */
static bool find_movable(const command_script *setup, const plan_command *wanted, size_t *index) {
    size_t writes = 0;
    bool found = false, after_load = false;
    for (size_t i = 0; i < setup->count; i++) {
        after_load |= setup->items[i].op == EPD_OP_ACTIVATE;
        writes += setup->items[i].code == wanted->code;
        if (!after_load && commands_equal(&setup->items[i], wanted)) {
            found = true;
            *index = i;
        }
    }
    return found && writes == 1;
}

/* Moves the writes that every refresh begins with to the init. */
static void share_init(driver_plan *plan) {
    const command_script *first = &plan->refreshes[0].setup;
    for (size_t next = 0; next < first->count;) {
        plan_command command = first->items[next];
        size_t index = 0;
        bool common = command.op != EPD_OP_WRITE_LUT && command.op != EPD_OP_WRITE_TEMPERATURE;
        for (size_t i = 0; common && i < plan->refresh_count; i++)
            common = find_movable(&plan->refreshes[i].setup, &command, &index);
        for (size_t i = 0; common && i < plan->refresh_count; i++)
            if (find_movable(&plan->refreshes[i].setup, &command, &index))
                script_remove(&plan->refreshes[i].setup, index);
        if (common)
            script_add(&plan->init, &command);
        next += !common;
    }
}

static void name_refresh(driver_plan *plan, size_t index, const seen_refresh *seen) {
    refresh_plan *refresh = &plan->refreshes[index];
    bool is_fast = seen->uses_written_lut
                       ? epd_waveform_duration(&seen->evidence.waveform) < EPD_SECOND
                       : seen->fakes_temperature;
    const char *kind = refresh->is_partial             ? "partial"
                       : refresh->kind == PICTURE_GRAY ? "gray"
                       : is_fast                       ? "fast"
                                                       : "full";
    int number = 1;
    for (size_t i = 0; i < index; i++)
        number += strncmp(plan->refreshes[i].name, kind, strlen(kind)) == 0;
    snprintf(refresh->name, sizeof refresh->name, number > 1 ? "%s_%d" : "%s", kind, number);
    const char *what = refresh->is_partial
                           ? "A partial refresh, which drives the pixels that change"
                       : seen->meanings.order_is_guess
                           ? "A refresh that reads both planes (the order of its shades is a guess)"
                       : refresh->kind == PICTURE_GRAY ? "A refresh in four grays"
                                                       : "A full refresh";
    if (seen->uses_written_lut)
        snprintf(refresh->about, sizeof refresh->about, "%s, with the input's own LUT (%s).", what,
                 text_duration(epd_waveform_duration(&seen->evidence.waveform)).text);
    else
        snprintf(refresh->about, sizeof refresh->about,
                 "%s, with the panel's %swaveform from its OTP.", what,
                 is_fast && !refresh->is_partial ? "quicker, high-temperature " : "");
}

/* RAM that was never written stands for the `earlier` picture, or for white. */
static uint8_t *tones_of(const driver_plan *plan, const uint8_t *rows, const uint8_t *tone_of_row,
                         int bits, int noise, int earlier) {
    size_t count = (size_t)plan->panel.width * plan->panel.height;
    const plan_picture *fallback = earlier != PLAN_WHITE && plan->pictures[earlier].bits == bits
                                       ? &plan->pictures[earlier]
                                       : NULL;
    uint8_t *tones = allocate(count, 1);
    for (size_t i = 0; i < count; i++)
        tones[i] = !(rows[i] & (noise | UNDRIVEN)) ? tone_of_row[rows[i] & ROW_BITS]
                   : fallback                      ? fallback->tones[i]
                                                   : (uint8_t)((1 << bits) - 1);
    return tones;
}

/* A driver that updates a window leaves anything at all in both planes outside it. Where a pixel is
 * told to stay as it is, both pictures get what the glass shows, if that is black or white. */
static void show_what_stays(const driver_plan *plan, int shown, uint8_t *before, uint8_t *after) {
    const plan_picture *glass = shown == PLAN_WHITE ? NULL : &plan->pictures[shown];
    for (size_t i = 0; i < (size_t)plan->panel.width * plan->panel.height; i++) {
        bool is_white = !glass || glass->tones[i] == (1 << glass->bits) - 1;
        if (before[i] == after[i] && (is_white || glass->tones[i] == 0))
            before[i] = after[i] = is_white;
    }
}

/* A `literal` example has the planes exactly as the trace had them. */
static void plan_example(const observer *job, bool literal) {
    driver_plan *plan = job->plan;
    plan_clear_example(plan);
    int shown = PLAN_WHITE;
    for (size_t i = 0; i < job->display_count; i++) {
        const seen_display *display = &job->displays[i];
        const refresh_plan *refresh = &plan->refreshes[display->refresh];
        const row_meanings *meanings = &job->refreshes[display->refresh].meanings;
        example_call call = {(int)display->refresh, PLAN_WHITE, PLAN_WHITE};
        uint8_t *tones =
            tones_of(plan, display->rows, meanings->tone, refresh->bits, NEW_IS_NOISE, shown);
        bool follows_gap = i + 1 == job->display_count && job->displays_in_all > job->display_count;
        if (follows_gap && (shown == PLAN_WHITE || plan->pictures[shown].bits == 1)) {
            call.before = refresh_takes_before(refresh) ? shown : PLAN_WHITE;
        } else if (refresh_takes_before(refresh)) {
            uint8_t *before =
                tones_of(plan, display->rows, meanings->before, 1, OLD_IS_NOISE, shown);
            if (!literal)
                show_what_stays(plan, shown, before, tones);
            call.before = plan_add_picture(plan, 1, before);
        }
        shown = call.picture = plan_add_picture(plan, refresh->bits, tones);
        plan_add_call(plan, call);
        if (display->sleeps_after || i + 1 == job->display_count)
            plan_add_call(plan, (example_call){PLAN_SLEEP, PLAN_WHITE, PLAN_WHITE});
    }
}

static void add_notes(const observer *job, const trace *traffic) {
    driver_plan *plan = job->plan;
    if (plan->panel.guess.glass || plan->panel.guess.chip)
        plan_note(plan,
                  "The panel was worked out from the traffic: its %s, and which way up it is, are "
                  "guesses.",
                  plan->panel.guess.chip ? "chip, its size" : "size");
    if (traffic->starts_late)
        plan_note(plan, "The input starts after the init, so this driver lacks whatever that set. "
                        "Record from power-on to get it.");
    if (traffic->lost_words)
        plan_note(plan, "The input lost some of the traffic, so a setting may be missing.");
    if (job->first_error)
        plan_note(plan,
                  "The input has errors (%s first), which this driver may share; 'epdemu replay' "
                  "explains them.",
                  job->first_error);
    if (traffic->word_bits == 9)
        plan_note(plan, "The input used the 3-wire bus. This driver uses D/C#, so tie BS1 low.");
    phrase_list codes = {0};
    for (int code = 0; code < EPD_COMMAND_CODES; code++)
        if (job->log.left_out[code])
            phrase_add(&codes, "0x%02X", code);
    if (codes.count)
        plan_note(
            plan,
            "Left out, as they read, measure or program the chip, or mean nothing to it: %.150s.",
            codes.text);
    bool switches_differ = false;
    for (size_t i = 0; i < plan->refresh_count; i++)
        switches_differ |= job->refreshes[i].captured_sequence != plan->refreshes[i].sequence;
    if (switches_differ)
        plan_note(
            plan,
            "Each refresh switches the clock and the high voltages on and off itself (bits 0xC3 of "
            "0x22). The input did some of that in steps of its own.");
    if (!job->has_slept)
        plan_note(plan, "The input never put the chip to sleep, as this driver does at the end.");
    if (job->displays_in_all > job->display_count)
        plan_note(plan, "Of the input's %llu displays, the example has the first %d and the last.",
                  (unsigned long long)job->displays_in_all, EXAMPLE_MAX_DISPLAYS - 1);
}

static bool complete_plan(observer *job, const trace *traffic, epd_error *error) {
    driver_plan *plan = job->plan;
    if (!job->display_count)
        return fail(error, "%s: it displays nothing, so there is no refresh to make a driver of%s",
                    traffic->name,
                    traffic->ends_early ? "; record for longer" : "; 'epdemu replay' says why");
    share_init(plan);
    for (size_t i = 0; i < plan->refresh_count; i++) {
        seen_refresh *seen = &job->refreshes[i];
        epd_error cause;
        if (!rehearse_refresh(plan, &plan->refreshes[i], seen->evidence.row_of_bits, &cause))
            return fail(error, "%s: %s", traffic->name, cause.message);
        seen->meanings = choose_tones(plan, &seen->evidence, &plan->refreshes[i]);
        name_refresh(plan, i, seen);
    }
    add_notes(job, traffic);
    const char *slash = strrchr(traffic->name, '/');
    snprintf(plan->origin, sizeof plan->origin, "from %.200s", slash ? slash + 1 : traffic->name);
    snprintf(plan->example_title, sizeof plan->example_title, "shows the input's pictures again");
    return true;
}

static uint32_t count_differences(const epd_device *a, const epd_device *b) {
    const epd_panel *panel = epd_device_panel(a);
    uint32_t count = 0;
    for (int i = 0; i < panel->width * panel->height; i++) {
        epd_shade first = epd_get_pixel(a, i % panel->width, i / panel->width).shade;
        epd_shade second = epd_get_pixel(b, i % panel->width, i / panel->width).shade;
        count += fabs(first.accent - second.accent) > VISIBLE_DIFFERENCE ||
                 fabs(first.darkness - second.darkness) * (1 - first.accent) > VISIBLE_DIFFERENCE;
    }
    return count;
}

/* Plans the example, and counts the pixels where it does not end as `original` did. */
static uint32_t try_example(const observer *job, bool literal, const epd_device *start,
                            const epd_device *original, epd_device *trial) {
    plan_example(job, literal);
    epd_copy(trial, start);
    epd_set_environment(trial, 0, epd_get_environment(original));
    rehearse_example(job->plan, trial);
    return count_differences(original, trial);
}

driver_plan *plan_from_trace(const trace *traffic, const epd_device *start, uint32_t *wrong_pixels,
                             epd_error *error) {
    observer *job = allocate(1, sizeof *job);
    driver_plan *plan = job->plan = plan_create(epd_device_panel(start));
    epd_destroy(play(traffic, start, count_displays, &job->displays_in_all));
    epd_device *original = play(traffic, start, observe, job), *copy = epd_clone(start);
    bool ok = original && copy ? complete_plan(job, traffic, error) : fail(error, "out of memory");
    if (ok) {
        *wrong_pixels = try_example(job, false, start, original, copy);
        if (*wrong_pixels)
            *wrong_pixels = try_example(job, true, start, original, copy);
        if (*wrong_pixels)
            plan_note(
                plan,
                "In epdemu, the example's last picture differs from the input's in %u pixels.",
                *wrong_pixels);
    }
    epd_destroy(original);
    epd_destroy(copy);
    for (size_t i = 0; i < job->display_count; i++)
        free(job->displays[i].rows);
    free(job->log.script.items);
    free(job);
    if (!ok)
        plan_free(plan);
    return ok ? plan : NULL;
}
