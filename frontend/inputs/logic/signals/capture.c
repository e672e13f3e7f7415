#include "inputs/logic/signals/capture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "support/fail.h"
#include "support/text.h"

int capture_add_channel(capture *signals, const char *name, int number) {
    if (signals->channel_count == MAX_CHANNELS)
        return NO_CHANNEL;
    capture_channel *channel = &signals->channels[signals->channel_count];
    if (name && *name)
        snprintf(channel->name, sizeof channel->name, "%s", name);
    else
        snprintf(channel->name, sizeof channel->name, "D%d", number);
    channel->number = number;
    channel->named_role = role_of_name(channel->name);
    return signals->channel_count++;
}

bool path_ends_with(const char *path, const char *wanted, size_t length) {
    size_t whole = strlen(path);
    return length > 0 && length <= whole &&
           strncasecmp(path + whole - length, wanted, length) == 0 &&
           (length == whole || path[whole - length - 1] == '.');
}

signal_log *capture_add_part(capture *signals, const char *name, int number, epd_error *error) {
    if (!signals->parts)
        signals->parts = allocate(MAX_CHANNELS, sizeof(signal_log));
    int channel = capture_add_channel(signals, name, number);
    if (channel == NO_CHANNEL) {
        fail(error, "%s: more than the limit of %d channels", signals->name, MAX_CHANNELS);
        return NULL;
    }
    /* The limit on changes is one for all the parts. */
    signal_log *part = &signals->parts[channel];
    part->may_spill = signals->log.may_spill;
    if (channel > 0)
        part->changes = part[-1].changes;
    return part;
}

void capture_join_parts(capture *signals) {
    if (!signals->parts)
        return;
    signal_log *busiest = signals->parts;
    for (int i = 0; i < signals->channel_count; i++)
        if (signals->parts[i].block_count > busiest->block_count)
            busiest = &signals->parts[i];
    signals->meter.stage = "joining the channels";
    busiest->meter = &signals->meter;
    log_merge(signals->parts, signals->channel_count, &signals->log);
}

void capture_free(capture *signals) {
    for (int i = 0; signals->parts && i < signals->channel_count; i++)
        log_free(&signals->parts[i]);
    free(signals->parts);
    log_free(&signals->log);
    progress_end(&signals->meter);
}

bool capture_count_samples(capture *signals, double stated, epd_error *error) {
    if (is_sample_rate(stated))
        signals->sample_rate = stated;
    if (signals->sample_rate == 0)
        return fail(error, "%s: the file states no usable sample rate; give it with --sample-rate",
                    signals->name);
    signals->tick_ns = 1e9 / signals->sample_rate;
    return true;
}

void capture_note_shift(capture *signals, epd_time lead) {
    trace_note(signals->traffic, "times count from the start of the capture, %s before its trigger",
               text_duration(lead).text);
}

uint64_t capture_resolution(const capture *signals) {
    const signal_log *log = &signals->log;
    if (log->changes < 2 || log->shortest == 0)
        return 0;
    /* No two changes are closer than a sample, though rounding may take a tick off. */
    if (signals->sample_rate == 0)
        return log->shortest + 1;
    double ticks = ceil(1e9 / signals->sample_rate / signals->tick_ns - 1e-6);
    return ticks < 1 ? 1 : (uint64_t)fmin(ticks, 1e15);
}
