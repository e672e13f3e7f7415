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

void fuzz_reader(const uint8_t *data, size_t size, size_t choice) {
    static char *const options[][7] = {
        {NULL},
        {"--sample-rate", "24M"},
        {"--sample-rate", "1", "--wires", "3"},
        {"--clock", "0", "--data", "1", "--spi-mode", "1"},
        {"--dc", "none", "--cs", "none"},
        {"--miso", "1", "--power", "4", "--cs-active", "high"},
    };
    char *const *words = options[choice % (sizeof options / sizeof *options)];
    int count = 0;
    while (words[count])
        count++;
    const subcommand command = {.name = name,
                                .groups = (const option *const[]){input_options, NULL}};
    epd_error error;
    arguments *args = arguments_parse(&command, count, words, &error);
    source_file *source = source_from_memory(name, data, size);
    trace traffic;
    if (input_read_from(source, args, &traffic, &error))
        check_trace(&traffic);
    else if (strncmp(error.message, name, strlen(name)) != 0)
        abort();
    trace_free(&traffic);
    source_close(source);
    arguments_free(args);
}
