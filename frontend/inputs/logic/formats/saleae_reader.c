/* Saleae Logic 2 captures (.sal): a zip of meta.json and the run lengths of each channel. Saleae
 * does not document the layout, so whatever does not add up is refused. */
#include <cjson/cJSON.h>
#include <stdlib.h>

#include "inputs/logic/formats/formats.h"
#include "inputs/logic/formats/saleae_header.h"
#include "support/fail.h"
#include "support/zip.h"

#define META "meta.json"

enum { CHUNK_LIMIT = 16 << 20, INDEX_ENTRY_SIZE = 20 };

typedef struct {
    capture *signals;
    zip_archive archive;
    zip_stream *stream;
    uint8_t *buffer;
    size_t buffer_capacity;
    uint64_t bytes_read;
} sal_file;

typedef struct {
    const zip_member *member;
    signal_log *part;
    unsigned version;
    uint64_t first_kept, last_kept; /* a trimmed capture's chunks reach beyond these samples */
    uint64_t position;
    bool started;
} sal_channel;

typedef struct {
    uint64_t first, end, size;
    bool level;
} sal_chunk;

bool saleae_recognises(source_file *source) {
    return zip_contains(source, META);
}

static bool refuse(const sal_file *file, const sal_channel *channel, const char *cause,
                   epd_error *error) {
    return fail(error, "%s: %s: %s; export the capture from Logic 2 as CSV or binary instead",
                file->signals->name, channel->member->name, cause);
}

static bool read_number(sal_file *file, size_t size, uint64_t *number, epd_error *error) {
    uint8_t bytes[8] = {0};
    bool read = zip_read(file->stream, bytes, size, error);
    *number = little_endian(bytes, size);
    return read;
}

static bool read_optional(sal_file *file, uint64_t *number, epd_error *error) {
    uint64_t present;
    return read_number(file, 1, &present, error) &&
           (!present || read_number(file, 8, number, error));
}

/* Reads `size` bytes to `offset` in the buffer. */
static bool read_bytes(sal_file *file, const sal_channel *channel, size_t offset, uint64_t size,
                       epd_error *error) {
    if (size > CHUNK_LIMIT)
        return refuse(file, channel, "a chunk is larger than the limit of 16 MiB", error);
    file->buffer = grow(file->buffer, &file->buffer_capacity, offset + size + 1, 1);
    return zip_read(file->stream, file->buffer + offset, size, error);
}

/* Leaves the chunk's runs in the buffer. */
static bool read_chunk(sal_file *file, const sal_channel *channel, sal_chunk *chunk,
                       epd_error *error) {
    uint8_t head[48];
    size_t head_size = channel->version == 1 ? 48 : 26;
    if (!zip_read(file->stream, head, head_size, error))
        return false;
    *chunk = (sal_chunk){little_endian(head, 8), little_endian(head + 8, 8),
                         little_endian(head + head_size - 8, 8), head[16] != 0};
    if (!read_bytes(file, channel, 0, chunk->size, error))
        return false;
    if (channel->version != 1)
        return true;

    /* In version 1 the starting level is in the first entry of an index behind the runs. */
    uint64_t entries;
    if (!read_number(file, 8, &entries, error))
        return false;
    if (entries == 0 || entries > chunk->size + 1)
        return refuse(file, channel, "a chunk's index does not fit it", error);
    if (!read_bytes(file, channel, chunk->size, entries * INDEX_ENTRY_SIZE, error))
        return false;
    chunk->level = file->buffer[chunk->size + 16] != 0;
    return true;
}

/* A run's length in samples, or 0 if it is malformed. */
static uint64_t take_run(const uint8_t **at, const uint8_t *end) {
    uint64_t value = **at & 0x3f;
    for (bool more = *(*at)++ & 0x40; more; more = *(*at)++ & 0x80) {
        if (*at == end || value >> 55)
            return 0;
        value = value << 7 | (**at & 0x7f);
    }
    return value + 1;
}

static bool play_runs(sal_channel *channel, sal_chunk chunk, const uint8_t *at) {
    if (chunk.first < channel->position || chunk.end <= chunk.first)
        return false;
    uint64_t sample = chunk.first;
    for (const uint8_t *end = at + chunk.size; at < end; chunk.level = !chunk.level) {
        if (!channel->started || sample <= channel->first_kept)
            log_start(channel->part, sample > channel->first_kept ? sample : channel->first_kept,
                      chunk.level);
        else if (sample <= channel->last_kept)
            log_set(channel->part, sample, chunk.level);
        channel->started = true;
        uint64_t run = take_run(&at, end);
        if (run == 0 || run > chunk.end - sample)
            return false;
        sample += run;
    }
    channel->position = sample;
    return sample == chunk.end;
}

static bool read_channel_header(sal_file *file, sal_channel *channel, epd_error *error) {
    enum { RATE_OFFSET = SALEAE_HEADER_SIZE + 1, DATE_SIZE = 16 };
    uint8_t bytes[RATE_OFFSET + 8 + DATE_SIZE];
    if (!zip_begin(file->stream, channel->member, error) ||
        !zip_read(file->stream, bytes, sizeof bytes, error))
        return false;
    saleae_header header = saleae_parse_header(bytes);
    if (!header.has_magic)
        return refuse(file, channel, "it is not a channel file", error);
    if (header.type != SALEAE_SAVED_DIGITAL || (header.version != 1 && header.version != 2)) {
        char cause[96];
        snprintf(cause, sizeof cause, "version %u of type %u is unknown (1 and 2 of %d are read)",
                 header.version, header.type, SALEAE_SAVED_DIGITAL);
        return refuse(file, channel, cause, error);
    }
    channel->version = header.version;
    double rate = little_endian_double(bytes + RATE_OFFSET), tick_ns = file->signals->tick_ns;
    if (!capture_count_samples(file->signals, rate, error))
        return false;
    if (tick_ns != 0 && tick_ns != file->signals->tick_ns)
        return refuse(file, channel, "its sample rate differs from the other channels'", error);
    return read_optional(file, &channel->first_kept, error) &&
           read_optional(file, &channel->last_kept, error);
}

static bool read_channel(sal_file *file, sal_channel *channel, epd_error *error) {
    uint64_t chunks;
    if (!read_channel_header(file, channel, error) || !read_number(file, 8, &chunks, error))
        return false;
    for (uint64_t i = 0; i < chunks; i++) {
        sal_chunk chunk;
        if (!read_chunk(file, channel, &chunk, error))
            return false;
        if (!play_runs(channel, chunk, file->buffer))
            return refuse(file, channel, "a chunk's runs do not add up to its length", error);
        if (!log_check(channel->part, file->signals->name, error))
            return false;
        file->bytes_read += chunk.size;
        progress_report(&file->signals->meter, file->bytes_read, file->archive.total_size);
    }
    if (zip_remaining(file->stream) > 0)
        return refuse(file, channel, "there are bytes after its last chunk", error);
    uint64_t end = channel->position < channel->last_kept ? channel->position : channel->last_kept;
    if (end > channel->part->end_tick)
        channel->part->end_tick = end;
    return true;
}

static const char *channel_name(const cJSON *meta, int number) {
    const cJSON *rows = cJSON_GetObjectItem(cJSON_GetObjectItem(meta, "data"), "rowsSettings");
    const cJSON *row;
    cJSON_ArrayForEach(row, rows) {
        const cJSON *channel = cJSON_GetObjectItem(row, "channel");
        const char *type = cJSON_GetStringValue(cJSON_GetObjectItem(channel, "type"));
        if (type && strcmp(type, "Digital") == 0 &&
            cJSON_GetNumberValue(cJSON_GetObjectItem(channel, "deviceChannel")) == number)
            return cJSON_GetStringValue(cJSON_GetObjectItem(row, "name"));
    }
    return NULL;
}

static bool read_channels(sal_file *file, const cJSON *meta, epd_error *error) {
    capture *signals = file->signals;
    for (int number = 0; number < MAX_CHANNELS; number++) {
        char name[32];
        snprintf(name, sizeof name, "digital-%d.bin", number);
        sal_channel channel = {.member = zip_find(&file->archive, name), .last_kept = UINT64_MAX};
        if (!channel.member)
            continue;
        channel.part = capture_add_part(signals, channel_name(meta, number), number, error);
        if (!channel.part || !read_channel(file, &channel, error))
            return false;
    }
    if (signals->channel_count == 0)
        return fail(error, "%s: the capture has no digital channels", signals->name);
    capture_join_parts(signals);
    return true;
}

bool saleae_load(source_file *source, capture *signals, epd_error *error) {
    sal_file file = {.signals = signals};
    char *text = NULL;
    if (zip_open(&file.archive, source, error))
        text = zip_read_text(&file.archive, META, error);
    cJSON *meta = text ? cJSON_Parse(text) : NULL;
    if (text && !meta)
        fail(error, "%s: " META " is not valid JSON", source->name);
    file.stream = zip_stream_create(&file.archive);
    bool loaded = meta && read_channels(&file, meta, error);
    zip_stream_destroy(file.stream);
    zip_close(&file.archive);
    cJSON_Delete(meta);
    free(file.buffer);
    free(text);
    return loaded;
}

const input_reader saleae_reader = {
    .name = "sal",
    .title = "Saleae Logic 2 capture",
    .uses = USES_CAPTURE_OPTIONS,
    .recognises = saleae_recognises,
    .load = saleae_load,
};
