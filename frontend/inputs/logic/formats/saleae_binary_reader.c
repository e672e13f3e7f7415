/* Logic 2's binary export: a file of edge times for each channel, digital_N.bin.
 * Specifications of versions 0 and 1:
 * https://support.saleae.com/faq/technical-faq/binary-export-format-logic-2
 * https://support.saleae.com/faq/technical-faq/binary-and-csv-export-formats-2025-update */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "inputs/logic/formats/formats.h"
#include "inputs/logic/formats/saleae_header.h"
#include "support/fail.h"
#include "support/text.h"

#define ENDING ".bin"

enum { EDGES_AT_ONCE = 1024 };

/* Ticks are nanoseconds from this long before time 0, since times before a trigger are negative. */
static const double LONGEST_SECONDS = 1e9;
static const uint64_t ZERO_TICK = (uint64_t)1 << 60;

bool saleae_binary_recognises(source_file *source) {
    return source->head_size >= SALEAE_HEADER_SIZE && saleae_parse_header(source->head).has_magic;
}

static bool read_bytes(source_file *file, void *bytes, size_t size, epd_error *error) {
    return source_read_next(file, bytes, size) ||
           fail(error, "%s: the file is cut short", file->name);
}

static bool take_time(const source_file *file, const uint8_t *bytes, const signal_log *part,
                      uint64_t *tick, epd_error *error) {
    double seconds = little_endian_double(bytes);
    if (!(fabs(seconds) < LONGEST_SECONDS))
        return fail(error, "%s: the time %g s is out of range", file->name, seconds);
    *tick = ZERO_TICK + (uint64_t)llround(seconds * 1e9);
    return *tick >= part->tick ||
           fail(error, "%s: time runs backwards at %.9f s", file->name, seconds);
}

static bool read_edges(source_file *file, uint64_t count, capture *signals, signal_log *part,
                       epd_error *error) {
    uint8_t times[EDGES_AT_ONCE * 8];
    for (uint64_t done = 0; done < count; done += EDGES_AT_ONCE) {
        size_t batch = count - done < EDGES_AT_ONCE ? (size_t)(count - done) : EDGES_AT_ONCE;
        if (!read_bytes(file, times, batch * 8, error))
            return false;
        for (size_t i = 0; i < batch; i++) {
            uint64_t tick = 0;
            if (!take_time(file, times + 8 * i, part, &tick, error))
                return false;
            log_set(part, tick, !part->levels);
        }
        if (!log_check(part, file->name, error))
            return false;
        progress_report(&signals->meter, done, count);
    }
    return true;
}

/* Between two chunks the analyzer has no data. The channels share their gaps. */
static void take_gap(capture *signals, uint64_t from, uint64_t to, double rate) {
    double sample_ns = is_sample_rate(rate) ? 1e9 / rate : 1;
    if (to <= from || (double)(to - from) < 1.5 * sample_ns || signals->traffic->lost_words)
        return;
    signals->traffic->lost_words = true;
    trace_note(signals->traffic,
               "the analyzer has no data for %s from %.6f s of its own time, so words may be "
               "missing there and at any later gap",
               text_duration(to - from).text, (double)(int64_t)(from - ZERO_TICK) / 1e9);
}

/* The starting level, in version 1 the sample rate, the begin and end times, then the edges. */
static bool read_chunk(source_file *file, bool has_rate, capture *signals, signal_log *part,
                       epd_error *error) {
    uint8_t head[36];
    const uint8_t *times = head + (has_rate ? 12 : 4);
    uint64_t begin = 0, end = 0;
    if (!read_bytes(file, head, (size_t)(times + 24 - head), error) ||
        !take_time(file, times, part, &begin, error) ||
        !take_time(file, times + 8, part, &end, error))
        return false;
    bool level = little_endian(head, 4) != 0;
    if (part->first_tick == 0)
        log_start(part, begin, level);
    else if (has_rate)
        take_gap(signals, part->end_tick, begin, little_endian_double(head + 4));
    log_set(part, begin, level);
    if (!read_edges(file, little_endian(times + 16, 8), signals, part, error))
        return false;
    if (end > part->end_tick)
        part->end_tick = end;
    return true;
}

static bool check_header(source_file *file, saleae_header header, epd_error *error) {
    if (!header.has_magic)
        return fail(error, "%s: it is not a Logic 2 binary export", file->name);
    if (header.type == SALEAE_ANALOG)
        return fail(error, "%s: this is an analog channel; open a digital_N.bin", file->name);
    if (header.type != SALEAE_DIGITAL)
        return fail(error, "%s: this is a part of a .sal file (type %u); open the .sal itself",
                    file->name, header.type);
    if (header.version > 1)
        return fail(error, "%s: Logic 2 binary export version %u is unknown; 0 and 1 are read",
                    file->name, header.version);
    return true;
}

static bool read_channel(source_file *file, int number, capture *signals, epd_error *error) {
    uint8_t bytes[SALEAE_HEADER_SIZE];
    file->next = 0;
    if (!read_bytes(file, bytes, sizeof bytes, error))
        return false;
    saleae_header header = saleae_parse_header(bytes);
    bool chunked = header.version == 1;
    if (!check_header(file, header, error) || (chunked && !read_bytes(file, bytes, 8, error)))
        return false;
    char name[24];
    snprintf(name, sizeof name, "Channel %d", number);
    signal_log *part = capture_add_part(signals, name, number, error);
    bool read = part != NULL;
    for (uint64_t left = chunked ? little_endian(bytes, 8) : 1; read && left > 0; left--)
        read = read_chunk(file, chunked, signals, part, error);
    return read;
}

/* The length of the path before the channel's number, or -1 if it has none. */
static int stem_length(const char *path) {
    if (!text_ends_with(path, ENDING))
        return -1;
    size_t end = strlen(path) - strlen(ENDING), start = end;
    while (start > 0 && isdigit((unsigned char)path[start - 1]))
        start--;
    return start < end ? (int)start : -1;
}

static bool read_siblings(const char *path, capture *signals, epd_error *error) {
    int stem = stem_length(path);
    size_t size = strlen(path) + 16;
    char *sibling = allocate(size, 1);
    bool read = true;
    for (int number = 0; read && stem >= 0 && number < MAX_CHANNELS; number++) {
        snprintf(sibling, size, "%.*s%d%s", stem, path, number,
                 path + strlen(path) - strlen(ENDING));
        source_file *file;
        read = source_open_if_present(sibling, &file, error) &&
               (!file || read_channel(file, number, signals, error));
        source_close(file);
    }
    free(sibling);
    return read;
}

/* Keeps the analyzer's times unless they start below zero. */
static void settle_origin(capture *signals) {
    uint64_t first = ZERO_TICK;
    for (int i = 0; i < signals->channel_count; i++)
        if (signals->parts[i].first_tick != 0 && signals->parts[i].first_tick < first)
            first = signals->parts[i].first_tick;
    for (int i = 0; i < signals->channel_count; i++)
        if (signals->parts[i].first_tick == 0)
            log_start(&signals->parts[i], first, 0);
    signals->zero_tick = first;
    if (first < ZERO_TICK)
        capture_note_shift(signals, ZERO_TICK - first);
}

bool saleae_binary_load(source_file *source, capture *signals, epd_error *error) {
    signals->tick_ns = 1;
    if (!saleae_binary_recognises(source))
        return check_header(source, (saleae_header){0}, error);
    if (!check_header(source, saleae_parse_header(source->head), error) ||
        (source->is_on_disk && !read_siblings(source->name, signals, error)))
        return false;
    if (signals->channel_count == 0 && !read_channel(source, 0, signals, error))
        return false;
    if (signals->channel_count == 1)
        return fail(error,
                    "%s: this file holds one channel; the export's other digital_N.bin files "
                    "must lie beside it",
                    source->name);
    settle_origin(signals);
    capture_join_parts(signals);
    return true;
}

const input_reader saleae_binary_reader = {
    .name = "saleae-bin",
    .title = "Saleae Logic 2 binary export",
    .uses = USES_CAPTURE_OPTIONS,
    .recognises = saleae_binary_recognises,
    .load = saleae_binary_load,
};
