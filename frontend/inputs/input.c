#include "inputs/input.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/fail.h"
#include "support/text.h"

extern const input_reader dsview_reader, saleae_binary_reader, saleae_reader, sigrok_reader,
    vcd_reader, word_table_reader, level_table_reader, annotations_reader, log_reader, spi_reader,
    hex_words_reader, stream_reader;

/* In the order in which they are asked: signatures, then shapes of text, then bare bytes. */
static const input_reader *const readers[] = {
    &dsview_reader, &saleae_binary_reader, &saleae_reader,      &sigrok_reader,
    &vcd_reader,    &word_table_reader,    &level_table_reader, &annotations_reader,
    &log_reader,    &spi_reader,           &hex_words_reader,   &stream_reader};

const input_reader *input_reader_at(size_t index) {
    return index < sizeof readers / sizeof(const input_reader *) ? readers[index] : NULL;
}

static const input_reader *choose_reader(source_file *source, const char *format,
                                         epd_error *error) {
    char names[320] = "";
    const input_reader *reader;
    for (size_t i = 0; (reader = input_reader_at(i)); i++) {
        fseeko(source->stream, 0, SEEK_SET);
        if (format ? strcasecmp(format, reader->name) == 0 : reader->recognises(source))
            return reader;
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", reader->name);
    }
    if (format)
        fail(error, "--format: '%.60s' is not one of %s", format, names);
    else
        fail(error, "%s:1: this is no trace, capture or log that epdemu knows; --format takes %s",
             source->name, names);
    return NULL;
}

bool input_read_from(source_file *source, const arguments *args, trace *traffic, epd_error *error) {
    trace_init(traffic, source->name);
    const input_reader *reader = choose_reader(source, arguments_value(args, "format"), error);
    if (!reader)
        return false;
    traffic->format = reader->title;
    fseeko(source->stream, 0, SEEK_SET);
    return reader->read(source, args, traffic, error);
}

/* A Saleae binary export is a folder with a file for each channel; any of them stands for all. */
static char *file_to_open(const char *path) {
    enum { MAX_CHANNELS = 16 };
    struct stat entry;
    bool is_folder = stat(path, &entry) == 0 && S_ISDIR(entry.st_mode);
    for (int channel = 0; is_folder && channel < MAX_CHANNELS; channel++) {
        char *file = formatted("%s/digital_%d.bin", path, channel);
        if (access(file, F_OK) == 0)
            return file;
        free(file);
    }
    return duplicate(path);
}

bool input_load_from(const char *path, const arguments *args, trace *traffic, epd_error *error) {
    char *file = file_to_open(path);
    source_file *source = source_open(file, error);
    free(file);
    if (!source) {
        trace_init(traffic, path);
        return false;
    }
    bool ok = input_read_from(source, args, traffic, error);
    source_close(source);
    return ok;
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
