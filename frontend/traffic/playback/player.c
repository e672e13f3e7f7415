#include "traffic/playback/player.h"

#include <string.h>

#include "traffic/playback/implied.h"

static epd_time later(epd_time a, epd_time b) {
    return a > b ? a : b;
}

static void note_bus_timing(player *cursor, const trace *traffic, bool reading,
                            epd_device *device) {
    static const epd_bus_timing unknown;
    const epd_bus_timing *timing = reading ? &traffic->read_timing : &traffic->write_timing;
    if ((cursor->timing_noted[reading] && cursor->noted_period[reading] == timing->clock_period) ||
        memcmp(timing, &unknown, sizeof unknown) == 0)
        return;
    cursor->timing_noted[reading] = true;
    cursor->noted_period[reading] = timing->clock_period;
    epd_note_bus_timing(device, timing, reading);
}

/* Tells the diagnostics what the input cannot show. */
static void begin(player *cursor, const trace *traffic, epd_device *device) {
    bool late = late_start_begin(&cursor->late, traffic, device);
    epd_note_missing(device, (late ? EPD_MISSING_START : 0U) |
                                 (traffic->lost_words ? EPD_MISSING_WORDS : 0U) |
                                 (traffic->reset_unknown ? EPD_MISSING_RESET : 0U) |
                                 (traffic->untimed ? EPD_MISSING_POWER_ON : 0U));
    if (traffic->lost_words)
        assume_blank_ram(device, epd_device_panel(device)->ink.kind != EPD_INK_BW);
    cursor->has_begun = true;
}

/* Sends what must have come before the step's first word, and is not in the input. */
static void send_what_was_missed(player *cursor, const trace *traffic, const trace_step *step,
                                 epd_time time, epd_device *device) {
    epd_advance(device, time);
    if (step->kind == STEP_COMMAND && traffic->reset_unknown && epd_get_status(device).sleep_mode) {
        epd_set_pin(device, time, EPD_PIN_RES, false);
        epd_set_pin(device, time, EPD_PIN_RES, true);
        cursor->facts.implied |= IMPLIED_RESET;
    }
    cursor->facts.sent_sequence = epd_register(device, 0, EPD_OP_UPDATE_SEQUENCE)[0];
    cursor->facts.implied |= late_start_prepare(&cursor->late, traffic, cursor->step, device);
}

static void read_word(player *cursor, const uint8_t *expected, size_t word, epd_time time,
                      epd_device *device) {
    uint8_t byte = epd_read(device, time);
    if (expected && byte != expected[word] && cursor->facts.wrong_bytes++ == 0) {
        cursor->facts.first_wrong_word = word;
        cursor->facts.first_wrong_byte = byte;
    }
}

/* Returns true if the step's last word was due. */
static bool play_words(player *cursor, const trace *traffic, const trace_step *step,
                       epd_device *device, epd_time until) {
    size_t due = step->count;
    if (step->span && (until - cursor->step_start) / step->span < due)
        due = (until - cursor->step_start) / step->span;
    if (due <= cursor->word)
        return false;
    const uint8_t *bytes = trace_bytes(traffic, step);
    epd_time first = cursor->step_start + (cursor->word + 1) * step->span;
    if (cursor->word == 0)
        send_what_was_missed(cursor, traffic, step, first, device);
    if (step->kind == STEP_COMMAND)
        epd_command(device, first, bytes[0]);
    else if (step->kind == STEP_DATA)
        epd_data_block(device, first, step->span, bytes + cursor->word, due - cursor->word);
    else
        for (size_t word = cursor->word; word < due; word++)
            read_word(cursor, bytes, word, cursor->step_start + (word + 1) * step->span, device);
    if (cursor->word == 0)
        note_bus_timing(cursor, traffic, step->kind == STEP_READ, device);
    cursor->word = due;
    return due == step->count;
}

/* Returns true if the running operation, if any, ended by `until`. */
static bool wait_until(epd_device *device, epd_time until) {
    for (epd_time next; (next = epd_next_change(device)) != EPD_NEVER;) {
        if (next > until)
            return false;
        if (next >= EPD_TIME_LIMIT) {
            epd_wait(device);
            break;
        }
        epd_advance(device, next);
    }
    return true;
}

static void change_environment(const trace_step *step, epd_time time, epd_device *device) {
    epd_environment environment = epd_get_environment(device);
    if (step->kind == STEP_TEMPERATURE)
        environment.celsius = step->value;
    else if (step->kind == STEP_SUPPLY)
        environment.vci = step->value;
    else
        environment.vpp = step->level;
    epd_set_environment(device, time, environment);
}

/* Returns true if the step ended by `until`, which is not before its start. */
static bool play_body(player *cursor, const trace *traffic, const trace_step *step,
                      epd_device *device, epd_time until) {
    switch (step->kind) {
    case STEP_COMMAND:
    case STEP_DATA:
    case STEP_READ:
        return play_words(cursor, traffic, step, device, until);
    case STEP_DELAY:
        return step->span <= until - cursor->step_start;
    case STEP_WAIT:
        if (!wait_until(device, until))
            return false;
        cursor->facts.waited_in_vain = epd_get_status(device).sleep_mode != 0;
        return true;
    case STEP_PIN:
        epd_set_pin(device, cursor->step_start, step->pin, step->level);
        return true;
    case STEP_TEMPERATURE:
    case STEP_SUPPLY:
    case STEP_VPP:
        change_environment(step, cursor->step_start, device);
        return true;
    case STEP_BUSY_SEEN:
        break;
    }
    return true;
}

static bool start_step(player *cursor, const trace *traffic, const trace_step *step,
                       epd_device *device, epd_time until) {
    if (!cursor->has_begun)
        begin(cursor, traffic, device);
    if (!traffic->untimed) {
        busy_fit_look_ahead(&cursor->fit, traffic, cursor->step, cursor->time, device);
    } else if ((step->kind == STEP_COMMAND || step->kind == STEP_PIN) &&
               epd_next_change(device) != EPD_NEVER) {
        if (!wait_until(device, until))
            return false;
        cursor->time = later(cursor->time, epd_now(device));
    }
    cursor->step_start = step_start_after(step, cursor->time);
    cursor->started = true;
    cursor->facts = (step_facts){0};
    return true;
}

/* Returns true if the next step ended by `until`. */
static bool play_next(player *cursor, const trace *traffic, epd_device *device, epd_time until) {
    const trace_step *step = &traffic->steps[cursor->step];
    if (!cursor->started && !start_step(cursor, traffic, step, device, until))
        return false;
    if (cursor->step_start > until)
        return false;
    epd_advance(device, cursor->step_start);
    epd_set_origin(device, cursor->step);
    if (!play_body(cursor, traffic, step, device, until))
        return false;
    epd_time end = cursor->step_start + step_length(step);
    epd_advance(device, end);
    cursor->time = step->kind == STEP_WAIT ? later(end, epd_now(device)) : end;
    if (cursor->time > EPD_TIME_LIMIT)
        cursor->time = EPD_TIME_LIMIT;
    busy_fit_follow(&cursor->fit, traffic, step, cursor->time, device);
    cursor->last_count = step->count;
    cursor->step++;
    cursor->word = 0;
    cursor->started = false;
    return true;
}

/* In a growing trace, new data may have joined the step that was finished last. */
static void resume_grown_step(player *cursor, const trace *traffic) {
    if (cursor->started || cursor->step == 0 || cursor->last_count == 0 ||
        traffic->steps[cursor->step - 1].count <= cursor->last_count)
        return;
    cursor->step--;
    cursor->word = cursor->last_count;
    cursor->started = true;
}

bool player_run(player *cursor, const trace *traffic, epd_device *device, epd_time until) {
    resume_grown_step(cursor, traffic);
    while (cursor->step < traffic->step_count && play_next(cursor, traffic, device, until))
        continue;
    if (until != EPD_NEVER)
        epd_advance(device, until);
    return cursor->step < traffic->step_count;
}

bool player_step(player *cursor, const trace *traffic, epd_device *device) {
    resume_grown_step(cursor, traffic);
    if (cursor->step < traffic->step_count)
        play_next(cursor, traffic, device, EPD_NEVER);
    return cursor->step < traffic->step_count;
}
