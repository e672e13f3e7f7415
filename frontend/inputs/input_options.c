/* From a command line to read_options. */
#include <strings.h>

#include "inputs/input.h"
#include "inputs/progress_line.h"
#include "support/fail.h"
#include "support/sample_rate.h"

const option input_options[] = {
    {"format", "NAME", "read the input as this format, whatever it looks like"},
    {"clock", "CHANNEL", "the capture's SCL, by name or number"},
    {"data", "CHANNEL", "its SDA (MOSI)"},
    {"cs", "CHANNEL", "its CS#, or none"},
    {"dc", "CHANNEL", "its D/C#, or none"},
    {"reset", "CHANNEL", "its RES#, or none"},
    {"busy", "CHANNEL", "its BUSY, or none"},
    {"miso", "CHANNEL", "a separate line that carries reads, or none"},
    {"power", "CHANNEL", "the panel's supply, high when on, or none"},
    {"wires", "3|4", "the bus mode: 3-wire has 9-bit words and no D/C# line"},
    {"spi-mode", "0..3", "the clock's polarity and phase"},
    {"cs-active", "low|high", "the level of CS that selects the device"},
    {"sample-rate", "HZ", "for an input that does not state its own: 24000000 or 24M"},
    {"tag", "NAME,...", "the tags of a log's lines, or the tables in source code, to read"},
    {0},
};

bool read_options_from(const arguments *args, read_options *options, epd_error *error) {
    *options = (read_options){.format = arguments_value(args, "format"),
                              .log_tag = arguments_value(args, "tag")};
    for (bus_role role = ROLE_CLOCK; role < ROLE_COUNT; role++)
        options->channels[role] = arguments_value(args, role_option(role));
    const char *level = arguments_value(args, "cs-active");
    if (level && strcasecmp(level, "low") != 0 && strcasecmp(level, "high") != 0)
        return fail(error, "--cs-active: '%.40s' is neither low nor high", level);
    if (level)
        options->cs_active = strcasecmp(level, "high") == 0 ? CS_ACTIVE_HIGH : CS_ACTIVE_LOW;
    int mode = -1;
    if (!arguments_integer(args, "spi-mode", 0, 3, &mode, error))
        return false;
    options->spi_mode = mode < 0 ? SPI_MODE_ANY : (spi_mode_choice)(SPI_MODE_0 + mode);
    return arguments_integer(args, "wires", 3, 4, &options->wires, error) &&
           sample_rate_option(args, "sample-rate", &options->sample_rate, error);
}

bool input_load_from(const char *path, const arguments *args, trace *traffic, epd_error *error) {
    read_options options;
    progress_line line;
    if (!read_options_from(args, &options, error)) {
        trace_init(traffic, path);
        return false;
    }
    progress_line_attach(&line, &options);
    return input_load(path, &options, traffic, error);
}

bool input_read_from(source_file *source, const arguments *args, trace *traffic, epd_error *error) {
    read_options options;
    progress_line line;
    if (!read_options_from(args, &options, error)) {
        trace_init(traffic, source->name);
        return false;
    }
    progress_line_attach(&line, &options);
    return input_read(source, &options, traffic, error);
}
