#include "inputs/input.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "inputs/gzip_source.h"
#include "inputs/logic/capture_input.h"
#include "inputs/other_files.h"
#include "support/fail.h"
#include "support/phrase_list.h"
#include "support/sample_rate.h"
#include "support/text.h"

extern const input_reader dsview_reader, saleae_binary_reader, saleae_reader, sigrok_reader,
    vcd_reader, listing_reader, word_table_reader, level_table_reader, annotations_reader,
    table_reader, log_reader, dump_reader, spi_reader, hex_words_reader, stream_reader;

/* In the order in which they are asked: signatures, then shapes of text, then bare bytes. */
static const input_reader *const readers[] = {
    &dsview_reader,      &saleae_binary_reader, &saleae_reader,     &sigrok_reader,
    &vcd_reader,         &listing_reader,       &word_table_reader, &level_table_reader,
    &annotations_reader, &table_reader,         &log_reader,        &dump_reader,
    &spi_reader,         &hex_words_reader,     &stream_reader};

const input_reader *input_reader_at(size_t index) {
    return index < sizeof readers / sizeof(const input_reader *) ? readers[index] : NULL;
}

static const input_reader *choose_reader(source_file *source, const char *format,
                                         epd_error *error) {
    if (!format && !check_signature(source, error))
        return NULL;
    phrase_list names = {0};
    const input_reader *reader;
    for (size_t i = 0; (reader = input_reader_at(i)); i++) {
        if (format ? strcasecmp(format, reader->name) == 0 : reader->recognises(source))
            return reader;
        phrase_add(&names, "%s", reader->name);
    }
    if (format)
        fail(error, "--format: '%.60s' is not one of %s", format, names.text);
    else
        refuse_unknown(source, names.text, error);
    return NULL;
}

static bool check_options(const read_options *options, epd_error *error) {
    if (options->wires != 0 && options->wires != 3 && options->wires != 4)
        return fail(error, "--wires is 3 or 4, not %d", options->wires);
    if ((unsigned)options->spi_mode > SPI_MODE_3)
        return fail(error, "--spi-mode is from 0 to 3");
    if ((unsigned)options->cs_active > CS_ACTIVE_HIGH)
        return fail(error, "--cs-active is low or high");
    if (options->sample_rate != 0 && !is_sample_rate(options->sample_rate))
        return fail(error, "--sample-rate is from 1 Hz to 1000 GHz");
    return true;
}

static void note_unused_options(const input_reader *reader, const read_options *options,
                                trace *traffic) {
    phrase_list unused = {0};
    for (bus_role role = ROLE_CLOCK; role < ROLE_COUNT; role++) {
        bool in_words_too = role == ROLE_DATA || role == ROLE_DC;
        if (options->channels[role] &&
            !(reader->uses & (in_words_too ? USES_DATA_AND_DC : USES_OTHER_CHANNELS)))
            phrase_add(&unused, "--%s", role_option(role));
    }
    const struct {
        const char *name;
        bool given;
        unsigned use;
    } others[] = {{"wires", options->wires != 0, USES_WIRES},
                  {"spi-mode", options->spi_mode != SPI_MODE_ANY, USES_CLOCKING},
                  {"cs-active", options->cs_active != CS_ACTIVE_ANY, USES_CLOCKING},
                  {"sample-rate", options->sample_rate != 0, USES_SAMPLE_RATE},
                  {"tag", options->log_tag != NULL, USES_LOG_TAG}};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (others[i].given && !(reader->uses & others[i].use))
            phrase_add(&unused, "--%s", others[i].name);
    if (unused.count)
        trace_note(traffic, "%s %s no effect on how this input (%s) is read", unused.text,
                   unused.count == 1 ? "has" : "have", traffic->format);
}

static bool has_traffic(const trace *traffic) {
    for (size_t index = 0; index < traffic->step_count; index++)
        if (step_has_words(&traffic->steps[index]) || traffic->steps[index].kind == STEP_PIN)
            return true;
    return false;
}

static bool read_plain(source_file *source, const read_options *options, trace *traffic,
                       channel_list *channels, epd_error *error) {
    const input_reader *reader = choose_reader(source, options->format, error);
    if (!reader)
        return false;
    traffic->format = reader->title;
    bool ok = reader->load ? capture_read(reader->load, source, options, traffic, channels, error)
                           : reader->read(source, options, traffic, error);
    note_unused_options(reader, options, traffic);
    return ok &&
           (has_traffic(traffic) || fail(error, "%s: it holds no commands or data", source->name));
}

bool input_read_with_channels(source_file *source, const read_options *options, trace *traffic,
                              channel_list *channels, epd_error *error) {
    static const read_options none = {0};
    options = options ? options : &none;
    trace_init(traffic, source->name);
    if (channels)
        *channels = (channel_list){0};
    if (!check_options(options, error))
        return false;
    if (!is_gzip(source))
        return read_plain(source, options, traffic, channels, error);
    source_file *plain = gzip_unpack(source, error);
    bool ok = plain && read_plain(plain, options, traffic, channels, error);
    source_close(plain);
    return ok;
}

bool input_read(source_file *source, const read_options *options, trace *traffic,
                epd_error *error) {
    return input_read_with_channels(source, options, traffic, NULL, error);
}

/* A Saleae binary export is a folder with a file for each channel; any of them stands for all. */
static source_file *open_file_or_export(const char *path, epd_error *error) {
    enum { EXPORTED_CHANNELS = 16 };
    source_file *source = source_open(path, error);
    for (int channel = 0; !source && *path && channel < EXPORTED_CHANNELS; channel++) {
        char *file = formatted("%s/digital_%d.bin", path, channel);
        source = source_open(file, NULL);
        free(file);
    }
    return source;
}

bool input_load_with_channels(const char *path, const read_options *options, trace *traffic,
                              channel_list *channels, epd_error *error) {
    source_file *source = open_file_or_export(path, error);
    if (!source) {
        trace_init(traffic, path);
        if (channels)
            *channels = (channel_list){0};
        return false;
    }
    bool ok = input_read_with_channels(source, options, traffic, channels, error);
    source_close(source);
    return ok;
}

bool input_load(const char *path, const read_options *options, trace *traffic, epd_error *error) {
    return input_load_with_channels(path, options, traffic, NULL, error);
}

void input_print_notes(FILE *stream, const trace *traffic) {
    for (size_t index = 0; index <= traffic->note_count; index++) {
        fputs("# ", stream);
        text_print_safe(stream, index ? traffic->notes[index - 1] : traffic->name);
        if (index == 0)
            fprintf(stream, ": %s", traffic->format);
        fputc('\n', stream);
    }
}
