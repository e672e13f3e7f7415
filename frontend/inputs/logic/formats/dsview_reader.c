/* DSView captures (.dsl): a zip of an INI header and a stream of bits for each channel.
 * The format is defined by its writer:
 * https://github.com/DreamSourceLab/DSView/blob/master/DSView/pv/storesession.cpp */
#include <stdlib.h>

#include "inputs/logic/formats/formats.h"
#include "support/fail.h"
#include "support/ini.h"
#include "support/little_endian.h"
#include "support/zip.h"

#define HEADER "header"

enum { BUFFER_SIZE = 1 << 16, LOGIC_MODE = 0 };

typedef struct {
    capture *signals;
    zip_archive archive;
    zip_stream *stream;
    uint64_t total_samples; /* the last block is padded beyond them */
    uint64_t total_blocks;  /* a range that was saved between cursors ends with these */
    uint64_t bytes_read;
    uint8_t buffer[BUFFER_SIZE + 8];
} dsview_file;

bool dsview_recognises(source_file *source) {
    return zip_contains(source, HEADER);
}

/* The part's end_tick counts the samples taken so far. */
static void scan_bits(const dsview_file *file, size_t size, signal_log *part) {
    uint64_t first = part->end_tick, end = first + size * 8;
    if (end > file->total_samples)
        end = file->total_samples;
    if (first == 0)
        log_start(part, 0, file->buffer[0] & 1);
    for (uint64_t sample = first; sample < end; sample += 64) {
        uint64_t bits = little_endian(file->buffer + (sample - first) / 8, 8);
        for (uint64_t edges = bits ^ (bits << 1 | part->levels); edges; edges &= edges - 1) {
            uint64_t tick = sample + (uint64_t)__builtin_ctzll(edges);
            if (tick < end)
                log_set(part, tick, !part->levels);
        }
    }
    part->end_tick = end;
}

static bool read_block(dsview_file *file, const zip_member *block, signal_log *part,
                       epd_error *error) {
    if (!zip_begin(file->stream, block, error))
        return false;
    for (uint64_t left; (left = zip_remaining(file->stream)) > 0;) {
        uint8_t idle = part->levels ? 0xff : 0;
        if (part->end_tick > 0 && zip_skip_repeats(file->stream, &idle, 1)) {
            uint64_t end = part->end_tick + left * 8;
            part->end_tick = end < file->total_samples ? end : file->total_samples;
            file->bytes_read += left;
            break;
        }
        size_t size = left < BUFFER_SIZE ? (size_t)left : BUFFER_SIZE;
        if (!zip_read(file->stream, file->buffer, size, error))
            return false;
        scan_bits(file, size, part);
        if (!log_check(part, file->signals->name, error))
            return false;
        file->bytes_read += size;
        progress_report(&file->signals->meter, file->bytes_read, file->archive.total_size);
    }
    return true;
}

static bool read_probe(dsview_file *file, const char *header, int probe, epd_error *error) {
    char name[48];
    snprintf(name, sizeof name, "L-%d/0", probe);
    if (!zip_find(&file->archive, name))
        return true;
    snprintf(name, sizeof name, "probe%d", probe);
    signal_log *part =
        capture_add_part(file->signals, ini_find(header, HEADER, name).text, probe, error);
    if (!part)
        return false;
    for (size_t index = 0; index < file->total_blocks && part->end_tick < file->total_samples;
         index++) {
        snprintf(name, sizeof name, "L-%d/%zu", probe, index);
        const zip_member *block = zip_find(&file->archive, name);
        if (!block)
            return fail(error, "%s: the samples in %s are missing", file->signals->name, name);
        if (!read_block(file, block, part, error))
            return false;
    }
    return true;
}

static bool read_capture(dsview_file *file, const char *header, epd_error *error) {
    capture *signals = file->signals;
    int64_t version = ini_number(header, "version", "version", 1);
    if (version != 2 && version != 3)
        return fail(error, "%s: DSView file version %lld is unknown; 2 and 3 are read",
                    signals->name, (long long)version);
    if (ini_number(header, HEADER, "device mode", LOGIC_MODE) != LOGIC_MODE)
        return fail(error, "%s: this is an oscilloscope or analog recording, not a logic capture",
                    signals->name);
    int64_t samples = ini_number(header, HEADER, "total samples", -1);
    if (samples < 0)
        return fail(error, "%s: header: \"total samples\" is missing or no number", signals->name);
    file->total_samples = (uint64_t)samples;
    int64_t blocks = ini_number(header, HEADER, "total blocks", 0);
    file->total_blocks = blocks > 0 ? (uint64_t)blocks : UINT64_MAX;
    double rate = parse_sample_rate(ini_find(header, HEADER, "samplerate").text);
    bool read = capture_count_samples(signals, rate, error);
    for (int probe = 0; read && probe < MAX_CHANNELS; probe++)
        read = read_probe(file, header, probe, error);
    if (read)
        capture_join_parts(signals);
    return read;
}

bool dsview_load(source_file *source, capture *signals, epd_error *error) {
    dsview_file *file = allocate(1, sizeof *file);
    file->signals = signals;
    char *header = NULL;
    if (zip_open(&file->archive, source, error))
        header = zip_read_text(&file->archive, HEADER, error);
    file->stream = zip_stream_create(&file->archive);
    bool loaded = header && read_capture(file, header, error);
    zip_stream_destroy(file->stream);
    zip_close(&file->archive);
    free(header);
    free(file);
    return loaded;
}

const input_reader dsview_reader = {
    .name = "dsl",
    .title = "DSView capture",
    .uses = USES_CAPTURE_OPTIONS,
    .recognises = dsview_recognises,
    .load = dsview_load,
};
