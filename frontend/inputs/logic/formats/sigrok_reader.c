/* sigrok sessions (.sr): a zip of INI metadata and raw samples of all channels.
 * Specification: https://sigrok.org/wiki/File_format:Sigrok/v2 */
#include <stdlib.h>

#include "inputs/logic/formats/formats.h"
#include "support/fail.h"
#include "support/ini.h"
#include "support/little_endian.h"
#include "support/zip.h"

#define DEVICE "device 1"

enum { WIDEST_SAMPLE = 8, BUFFER_SIZE = 1 << 17, STRETCH = 512 };

typedef struct {
    capture *signals;
    zip_archive archive;
    zip_stream *stream;
    size_t unit;         /* bytes in a sample */
    channel_set enabled; /* the other bits may hold anything */
    uint64_t samples;
    uint8_t *buffer; /* the sample before it lies just below */
    size_t carried;  /* bytes of a sample that the last member left unfinished */
} session_file;

bool sigrok_recognises(source_file *source) {
    /* It is the last of the archives' readers to be asked. Damaged and foreign archives come here
     * too, to be told what is wrong with them. */
    return zip_has_signature(source);
}

/* A word of samples at a time, where they fit one evenly. `count` is at most STRETCH. */
static void scan_samples(session_file *file, const uint8_t *at, size_t count) {
    const size_t unit = file->unit, per_word = WIDEST_SAMPLE % unit ? 1 : WIDEST_SAMPLE / unit;
    const int width = per_word == 1 ? 6 : __builtin_ctzll(8 * unit); /* as a power of two */
    const channel_set enabled = file->enabled, one = ~(channel_set)0 >> (64 - (1 << width));
    const uint64_t all_enabled = enabled * (UINT64_MAX / one), first = file->samples;
    log_change changes[STRETCH + WIDEST_SAMPLE], *next = changes;
    for (size_t done = 0; done < count; done += per_word, at += per_word * unit) {
        uint64_t word = little_endian(at, WIDEST_SAMPLE);
        uint64_t differing = (word ^ little_endian(at - unit, WIDEST_SAMPLE)) & all_enabled;
        while (differing) {
            int sample = __builtin_ctzll(differing) >> width, shift = sample << width;
            *next++ = (log_change){first + done + (uint64_t)sample, word >> shift & enabled};
            differing &= ~(one << shift);
        }
    }
    while (next > changes && next[-1].tick >= first + count)
        next--; /* the last word may reach past the samples */
    log_add(&file->signals->log, changes, (size_t)(next - changes));
}

/* Takes the whole samples among `size` bytes. Returns whether they were all idle. */
static bool scan_buffer(session_file *file, size_t size) {
    size_t unit = file->unit, count = size / unit;
    uint8_t *previous = file->buffer - unit;
    if (file->samples == 0 && count > 0) {
        memcpy(previous, file->buffer, unit);
        log_start(&file->signals->log, 0, little_endian(previous, unit) & file->enabled);
    }
    bool idle = true;
    for (size_t done = 0; done < count; done += STRETCH) {
        size_t stretch = count - done < STRETCH ? count - done : STRETCH;
        const uint8_t *at = file->buffer + done * unit;
        if (memcmp(at, at - unit, stretch * unit) != 0) {
            scan_samples(file, at, stretch);
            idle = false;
        }
        file->samples += stretch;
    }
    file->carried = size % unit;
    memmove(previous, previous + count * unit, unit + file->carried);
    return idle;
}

static bool read_member(session_file *file, const zip_member *member, epd_error *error) {
    if (!zip_begin(file->stream, member, error))
        return false;
    capture *signals = file->signals;
    bool idle = file->samples > 0, was_idle = false;
    for (uint64_t left; (left = zip_remaining(file->stream)) > 0;) {
        if (idle && !was_idle && file->carried == 0 &&
            zip_skip_repeats(file->stream, file->buffer - file->unit, file->unit)) {
            file->samples += left / file->unit;
            break;
        }
        size_t room = BUFFER_SIZE - BUFFER_SIZE % file->unit - file->carried;
        size_t size = left < room ? (size_t)left : room;
        if (!zip_read(file->stream, file->buffer + file->carried, size, error))
            return false;
        was_idle = idle;
        idle = scan_buffer(file, file->carried + size);
        if (!log_check(&signals->log, signals->name, error))
            return false;
        progress_report(&signals->meter, file->samples * file->unit, file->archive.total_size);
    }
    return true;
}

/* The samples are in one member, or in several that add -1, -2, ... to its name. */
static bool read_members(session_file *file, const char *stem, epd_error *error) {
    const zip_member *whole = zip_find(&file->archive, stem);
    if (whole)
        return read_member(file, whole, error);
    char name[sizeof(ini_value) + 24];
    snprintf(name, sizeof name, "%s-", stem);
    size_t count = zip_count_prefixed(&file->archive, name);
    for (size_t i = 1; i <= count || i == 1; i++) {
        snprintf(name, sizeof name, "%s-%zu", stem, i);
        const zip_member *member = zip_find(&file->archive, name);
        if (!member)
            return fail(error, "%s: the samples in %s are missing", file->signals->name, name);
        if (!read_member(file, member, error))
            return false;
    }
    return true;
}

static ini_value probe_name(const char *metadata, int probe) {
    char key[24];
    snprintf(key, sizeof key, "probe%d", probe + 1);
    return ini_find(metadata, DEVICE, key);
}

static void name_channels(session_file *file, const char *metadata) {
    int bits = (int)file->unit * 8;
    for (int bit = 0; bit < bits; bit++) {
        ini_value name = probe_name(metadata, bit);
        capture_add_channel(file->signals, name.text, bit);
        if (name.text[0])
            file->enabled |= channel_bit(bit);
    }
    if (!file->enabled)
        file->enabled = ~(channel_set)0 >> (MAX_CHANNELS - bits);
    file->signals->disabled = ~file->enabled;
}

/* DSView's export keeps the numbers of the enabled probes, but packs their bits from bit 0. Its
 * files claim to be from this version of libsigrok, whose own files are not packed. */
static channel_set bits_if_packed(const char *metadata) {
    if (strncmp(ini_find(metadata, "global", "sigrok version").text, "0.2.", 4) != 0)
        return 0;
    channel_set bits = 0;
    for (int probe = 0; probe < MAX_CHANNELS; probe++)
        bits = probe_name(metadata, probe).text[0] ? bits << 1 | 1 : bits;
    return bits;
}

/* They were packed if bits that have no probe change, and the probes' bits above them do not. */
static void rename_if_packed(capture *signals, const char *metadata, channel_set packed) {
    channel_set moving = log_moving_channels(&signals->log);
    if (!(moving & signals->disabled) || moving & ~packed)
        return;
    signals->channel_count = 0;
    signals->disabled = 0;
    for (int probe = 0; probe < MAX_CHANNELS; probe++)
        if (probe_name(metadata, probe).text[0])
            capture_add_channel(signals, probe_name(metadata, probe).text, probe);
    trace_note(signals->traffic, "the probes' bits are packed together, as DSView exports them");
}

static bool read_session(session_file *file, const char *metadata, epd_error *error) {
    capture *signals = file->signals;
    ini_value stem = ini_find(metadata, DEVICE, "capturefile");
    if (!stem.text[0])
        return fail(error, "%s: the session has no logic channels", signals->name);
    int64_t unit = ini_number(metadata, DEVICE, "unitsize", -1);
    if (unit < 1 || unit > WIDEST_SAMPLE)
        return fail(error, "%s: metadata: unitsize must be 1 to %d", signals->name, WIDEST_SAMPLE);
    double rate = parse_sample_rate(ini_find(metadata, DEVICE, "samplerate").text);
    if (!capture_count_samples(signals, rate, error))
        return false;
    file->unit = (size_t)unit;
    name_channels(file, metadata);
    channel_set packed = bits_if_packed(metadata) & ~(channel_set)0 >> (MAX_CHANNELS - 8 * unit);
    file->enabled |= packed;

    uint8_t *memory = allocate(BUFFER_SIZE + 2 * WIDEST_SAMPLE, 1);
    file->buffer = memory + WIDEST_SAMPLE;
    file->stream = zip_stream_create(&file->archive);
    bool read = read_members(file, stem.text, error);
    signals->log.end_tick = file->samples;
    rename_if_packed(signals, metadata, packed);
    zip_stream_destroy(file->stream);
    free(memory);
    return read;
}

static bool check_version(const zip_archive *archive, epd_error *error) {
    const char *name = archive->source->name;
    if (zip_find(archive, "[Content_Types].xml") || zip_find(archive, "content.xml"))
        return fail(error, "%s: this is an office document: save it as CSV or plain text", name);
    if (!zip_find(archive, "metadata"))
        return fail(error,
                    "%s: this zip archive is not a sigrok, Saleae or DSView capture; if it holds "
                    "one, unpack it first",
                    name);
    char *text = zip_read_text(archive, "version", error);
    if (!text)
        return false;
    text[strcspn(text, " \r\n")] = '\0';
    bool known = strcmp(text, "1") == 0 || strcmp(text, "2") == 0 ||
                 fail(error, "%s: sigrok session version \"%.20s\" is unknown; 1 and 2 are read",
                      name, text);
    free(text);
    return known;
}

bool sigrok_load(source_file *source, capture *signals, epd_error *error) {
    session_file file = {.signals = signals};
    char *metadata = NULL;
    if (zip_open(&file.archive, source, error) && check_version(&file.archive, error))
        metadata = zip_read_text(&file.archive, "metadata", error);
    bool loaded = metadata && read_session(&file, metadata, error);
    free(metadata);
    zip_close(&file.archive);
    return loaded;
}

const input_reader sigrok_reader = {
    .name = "sr",
    .title = "sigrok session",
    .uses = USES_CAPTURE_OPTIONS,
    .recognises = sigrok_recognises,
    .load = sigrok_load,
};
