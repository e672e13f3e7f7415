#include "inputs/logic/capture_input.h"

#include <stdlib.h>
#include <string.h>

#include "inputs/logic/bus/explain.h"
#include "inputs/logic/bus/other_buses.h"
#include "inputs/logic/bus/side_lines.h"
#include "support/fail.h"
#include "support/text.h"
#include "traffic/family/family.h"
#include "traffic/family/infer_dc.h"
#include "traffic/trace/merge_lines.h"

enum { GLITCHES_PER_PULSE = 3 };

/* Decodes again without pulses far shorter than the clock's, and keeps that if it is better. */
static void try_without_glitches(capture *signals, const bus_request *request,
                                 bus_reading *reading) {
    uint64_t longest = reading->short_pulse / GLITCHES_PER_PULSE;
    if (reading->facts.cut_words == 0 || longest == 0 || signals->log.shortest > longest)
        return;
    signal_log clean = {.meter = &signals->meter, .may_spill = signals->log.may_spill};
    uint64_t glitches = log_without_glitches(&signals->log, longest, &clean);
    bus_reading other;
    if (glitches == 0 || !bus_search(signals, &clean, request, &other)) {
        log_free(&clean);
        return;
    }
    if (other.is_epaper < reading->is_epaper || other.score < reading->score ||
        2 * other.facts.cut_words > reading->facts.cut_words ||
        (!other.is_epaper && other.wiring.lines[ROLE_CS] == NO_CHANNEL)) {
        bus_reading_free(&other);
        log_free(&clean);
        return;
    }
    trace_note(signals->traffic,
               "%llu glitch%s of up to %s ignored, as words are whole without them; if the chip "
               "saw them too, it misread those words",
               (unsigned long long)glitches, glitches == 1 ? "" : "es",
               text_duration((epd_time)((double)longest * signals->tick_ns) + 1).text);
    bus_reading_free(reading);
    *reading = other;
    log_free(&signals->log);
    signals->log = clean;
}

static bool decode_rest(capture *signals, bus_reading *reading, epd_error *error) {
    if (reading->facts.complete)
        return true;
    bus_reading_free(reading);
    trace_init(&reading->words, signals->name);
    return spi_decode(signals, &signals->log, &reading->wiring, DECODE_ALL, &reading->words,
                      &reading->facts, error);
}

/* The words as commands, data and reads, to tell the slow lines by. The caller frees them. */
static trace commands_of(const bus_reading *reading) {
    trace commands;
    epd_error ignored;
    trace_init(&commands, reading->words.name);
    if (merge_slow_lines(&reading->words, NULL, &commands, &ignored) && lacks_dc(&reading->wiring))
        infer_dc(&commands, reading->facts.frame_starts, &ignored);
    else
        mark_reads(&commands);
    return commands;
}

/* BUSY is low for nearly every word too, so it passes for CS# where that was not recorded. */
static bool took_busy_for_cs(capture *signals, const bus_request *request,
                             const bus_reading *reading) {
    int cs = reading->wiring.lines[ROLE_CS];
    if (cs == NO_CHANNEL || request->lines[ROLE_CS] != UNSTATED || !reading->is_epaper ||
        signals->channels[cs].named_role == ROLE_CS)
        return false;
    trace commands = commands_of(reading);
    bool mistaken = acts_as_busy(signals, cs, &commands);
    trace_free(&commands);
    return mistaken;
}

static bool find_bus(capture *signals, const bus_request *request, bus_reading *reading,
                     epd_error *error) {
    bool found = bus_search(signals, &signals->log, request, reading);
    if (found && took_busy_for_cs(signals, request, reading)) {
        bus_request without = *request;
        without.lines[ROLE_BUSY] = reading->wiring.lines[ROLE_CS];
        bus_reading_free(reading);
        found = bus_search(signals, &signals->log, &without, reading);
    }
    if (found) {
        try_without_glitches(signals, request, reading);
        return true;
    }
    if (request->lines[ROLE_CLOCK] == UNSTATED && !check_for_other_buses(signals, error))
        return false;
    channel_set moving = log_moving_channels(&signals->log) & recorded_channels(signals);
    if (!moving)
        return fail(error,
                    "%s: no channel changes in this capture; check the probes and the trigger",
                    signals->name);
    if (request->lines[ROLE_CLOCK] == UNSTATED && any_line_outruns_samples(signals))
        return fail(error,
                    "%s: no SPI words were found, and the capture is undersampled: pulses last a "
                    "single sample. Sample at four times the clock's rate or more",
                    signals->name);
    return fail(error,
                "%s: no SPI words were found; the channels that change are %s. --clock and --data "
                "name the lines",
                signals->name, names_of(signals, moving).text);
}

/* Where reads come on a line of their own, the data line holds only the host's filler. */
static bool take_answers(capture *signals, bus_wiring wiring, epd_error *error) {
    trace *traffic = signals->traffic;
    if (traffic->read_count == 0 || wiring.lines[ROLE_MISO] == NO_CHANNEL)
        return true;
    wiring.lines[ROLE_DATA] = wiring.lines[ROLE_MISO];
    trace answers;
    decoding facts;
    trace_init(&answers, signals->name);
    bool ok = spi_decode(signals, &signals->log, &wiring, DECODE_ALL, &answers, &facts, error);
    for (size_t index = 0; ok && index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        if (step->kind == STEP_READ && step->offset + step->count <= answers.byte_count)
            memcpy(traffic->bytes + step->offset, answers.bytes + step->offset, step->count);
    }
    free(facts.frame_starts);
    trace_free(&answers);
    return ok;
}

static bool make_trace(capture *signals, const bus_reading *reading, const slow_line *lines,
                       epd_error *error) {
    trace *traffic = signals->traffic;
    trace_step end = {.kind = STEP_DELAY, .time = capture_time(signals, signals->log.end_tick)};
    if (!merge_slow_lines(&reading->words, lines, traffic, error) ||
        !trace_add(traffic, end, NULL, error))
        return false;
    if (!lacks_dc(&reading->wiring))
        mark_reads(traffic);
    else if (!infer_dc(traffic, reading->facts.frame_starts, error))
        return false;
    traffic->captured = true;
    traffic->recorded_until = end.time;
    traffic->reset_unknown = !lines[ROLE_RESET].recorded;
    traffic->starts_late = begins_after_init(traffic);
    traffic->ends_early |= reading->facts.ends_in_transfer;
    /* Glitches and missed pulses would pass for a fast clock. */
    if (!reading->facts.cut_words && !reading->wiring.samples_on_fall) {
        traffic->write_timing = proven_timing(signals, &reading->timing.writes);
        traffic->read_timing = proven_timing(signals, &reading->timing.reads);
    }
    return take_answers(signals, reading->wiring, error);
}

static bool take_reading(capture *signals, const bus_request *request, bus_reading *reading,
                         epd_error *error) {
    trace commands = commands_of(reading);
    reading->timing = measure_timing(signals, &reading->wiring, &commands);
    slow_line lines[ROLE_COUNT] = {0};
    bool ok = request->lines[ROLE_CLOCK] != UNSTATED || !reading->is_doubtful ||
              (check_for_other_buses(signals, error) && check_sampling(signals, reading, error));
    if (ok) {
        find_side_lines(signals, request, &commands, reading, lines);
        note_wiring(signals, request, reading);
        note_flaws(signals, reading, lines);
    }
    trace_free(&commands);
    ok = ok && make_trace(signals, reading, lines, error);
    for (int role = 0; role < ROLE_COUNT; role++)
        slow_line_free(&lines[role]);
    return ok;
}

static bool read_bus(capture *signals, const read_options *options, channel_list *channels,
                     epd_error *error) {
    bus_request request;
    bus_reading reading = {0};
    log_settle(&signals->log);
    signals->meter.stage = "decoding";
    signals->log.meter = &signals->meter;
    bool found = bus_request_read(signals, options, &request, error) &&
                 find_bus(signals, &request, &reading, error);
    bool ok = found && decode_rest(signals, &reading, error) &&
              take_reading(signals, &request, &reading, error);
    if (found && channels)
        channel_list_assign(channels, signals, reading.wiring.lines);
    bus_reading_free(&reading);
    return log_check(&signals->log, signals->name, error) && ok;
}

bool capture_read(capture_loader *load, source_file *source, const read_options *options,
                  trace *traffic, channel_list *channels, epd_error *error) {
    capture signals = {.name = source->name,
                       .traffic = traffic,
                       .log = {.may_spill = source->is_on_disk},
                       .sample_rate = options->sample_rate,
                       .meter = {"reading", options->progress, options->progress_context}};
    memcpy(signals.requested, options->channels, sizeof signals.requested);
    bool ok = load(source, &signals, error) && log_check(&signals.log, signals.name, error);
    if (ok && options->sample_rate > 0 && options->sample_rate != signals.sample_rate)
        trace_note(traffic, "--sample-rate has no effect on how this input is read, as it states "
                            "its own");
    if (ok && channels)
        channel_list_fill(channels, &signals);
    ok = ok && read_bus(&signals, options, channels, error);
    capture_free(&signals);
    return ok;
}
