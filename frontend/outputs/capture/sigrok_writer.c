#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "outputs/capture/capture_writers.h"
#include "outputs/capture/levels.h"
#include "support/fail.h"
#include "support/text.h"
#include "support/zip_writer.h"

enum { CHUNK_SIZE = 1 << 22, MOST_CHUNKS = ZIP_MOST_MEMBERS - 4 };

typedef struct {
    zip_writer archive;
    uint64_t rate, samples, chunks;
    uint8_t levels;
    uint8_t *chunk;
    size_t filled;
    zip_content packed;
    int idle_levels; /* that fill the chunk in `packed`, or -1 */
} session_output;

static void add_text(session_output *output, const char *name, const char *text) {
    zip_pack(&output->packed, text, strlen(text));
    zip_add(&output->archive, name, &output->packed);
}

static void add_metadata(session_output *output, const timeline *bus) {
    line_names lines = levels_names(bus);
    char text[512];
    int size = snprintf(text, sizeof text,
                        "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n"
                        "total probes=%d\nsamplerate=%" PRIu64 " Hz\ntotal analog=0\nunitsize=1\n",
                        lines.count, output->rate);
    for (int line = 0; line < lines.count; line++)
        size += snprintf(text + size, sizeof text - (size_t)size, "probe%d=%s\n", line + 1,
                         lines.names[line]);
    add_text(output, "version", "2");
    add_text(output, "metadata", text);
}

static void add_packed_chunk(session_output *output) {
    char name[32];
    snprintf(name, sizeof name, "logic-1-%" PRIu64, ++output->chunks);
    zip_add(&output->archive, name, &output->packed);
    output->filled = 0;
}

/* The first sample at or after `time`. */
static uint64_t sample_at(epd_time time, uint64_t rate) {
    uint64_t seconds = time / EPD_SECOND, rest = time % EPD_SECOND;
    return seconds * rate + (rest * rate + EPD_SECOND - 1) / EPD_SECOND;
}

/* A long wait is the same chunk many times, which is deflated once. */
static void take_change(void *context, epd_time time, uint8_t levels) {
    session_output *output = context;
    for (uint64_t end = sample_at(time, output->rate); output->samples < end;) {
        size_t room = CHUNK_SIZE - output->filled;
        size_t count = end - output->samples < room ? (size_t)(end - output->samples) : room;
        output->samples += count;
        if (count < CHUNK_SIZE || output->idle_levels != output->levels) {
            memset(output->chunk + output->filled, output->levels, count);
            output->filled += count;
            if (output->filled < CHUNK_SIZE)
                break;
            zip_pack(&output->packed, output->chunk, CHUNK_SIZE);
            output->idle_levels = count == CHUNK_SIZE ? output->levels : -1;
        }
        add_packed_chunk(output);
    }
    output->levels = levels;
}

bool write_sigrok(FILE *stream, const char *name, const timeline *bus, uint64_t sample_rate,
                  epd_error *error) {
    double longest = (double)MOST_CHUNKS * CHUNK_SIZE / (double)sample_rate * 1e9;
    if ((double)bus->end > longest)
        return fail(error,
                    "%s: the traffic lasts %s, and at this sample rate the limit is %s; write a "
                    ".vcd, or lower --output-rate",
                    name, text_duration(bus->end).text, text_duration((epd_time)longest).text);
    session_output output = {.archive = {.stream = stream},
                             .rate = sample_rate,
                             .chunk = allocate(CHUNK_SIZE, 1),
                             .idle_levels = -1};
    add_metadata(&output, bus);
    levels_play(bus, take_change, &output);
    if (output.filled > 0) {
        zip_pack(&output.packed, output.chunk, output.filled);
        add_packed_chunk(&output);
    }
    free(output.chunk);
    free(output.packed.bytes);
    return zip_finish(&output.archive) ||
           fail(error, "%s: there is no memory to pack the samples", name);
}
