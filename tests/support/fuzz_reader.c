#include "support/fuzz_reader.h"

#include <stdlib.h>
#include <string.h>

#include "outputs/capture/capture_writers.h"
#include "outputs/listing/listing.h"

enum { MOST_LISTED_WORDS = 1 << 12, MOST_CONVERTED_WORDS = 64 };
static const char name[] = "fuzzed";

static void check_trace(const trace *traffic) {
    for (size_t index = 0; index < traffic->step_count; index++) {
        const trace_step *step = &traffic->steps[index];
        if (step->has_bytes && step->offset + step->count > traffic->byte_count)
            abort();
    }
    if (traffic->byte_count + traffic->read_count > MOST_LISTED_WORDS)
        return;
    FILE *sink = fopen("/dev/null", "w");
    if (!sink)
        abort();
    list_words(sink, traffic);
    timeline bus;
    epd_error ignored;
    if (timeline_make(traffic, traffic->word_bits, NULL, &bus, &ignored) &&
        bus.steps.byte_count <= MOST_CONVERTED_WORDS)
        write_vcd(sink, &bus);
    trace_free(&bus.steps);
    fclose(sink);
}

void fuzz_with_options(const uint8_t *data, size_t size, const read_options *options) {
    source_file *source = source_from_memory(name, data, size);
    trace traffic;
    channel_list channels;
    epd_error error = {""};
    if (input_read_with_channels(source, options, &traffic, &channels, &error))
        check_trace(&traffic);
    else if (strncmp(error.message, name, strlen(name)) != 0)
        abort();
    channel_list_free(&channels);
    trace_free(&traffic);
    source_close(source);
}

void fuzz_reader(const uint8_t *data, size_t size, size_t choice) {
    static const read_options options[] = {
        {0},
        {.sample_rate = 24e6},
        {.sample_rate = 1, .wires = 3},
        {.channels = {[ROLE_CLOCK] = "0", [ROLE_DATA] = "1"}, .spi_mode = SPI_MODE_1},
        {.channels = {[ROLE_DC] = "none", [ROLE_CS] = "none"}},
        {.channels = {[ROLE_MISO] = "1", [ROLE_POWER] = "4"}, .cs_active = CS_ACTIVE_HIGH},
    };
    fuzz_with_options(data, size, &options[choice % (sizeof options / sizeof *options)]);
}
