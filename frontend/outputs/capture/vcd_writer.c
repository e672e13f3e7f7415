#include "outputs/capture/capture_writers.h"
#include "outputs/capture/levels.h"

enum { FIRST_CODE = '!', LONGEST_TIME = 20 };

typedef struct {
    FILE *stream;
    int line_count;
    bool started;
    uint8_t levels;
} vcd_output;

static void write_change(void *context, epd_time time, uint8_t levels) {
    vcd_output *output = context;
    char text[LONGEST_TIME + 2 + 3 * MOST_LINES], *values = text + LONGEST_TIME + 2;
    char *start = values, *end = values;
    *--start = '\n';
    do
        *--start = (char)('0' + time % 10);
    while (time /= 10);
    *--start = '#';
    for (int line = 0; line < output->line_count; line++) {
        if (output->started && !((levels ^ output->levels) >> line & 1))
            continue;
        *end++ = (char)('0' + (levels >> line & 1));
        *end++ = (char)(FIRST_CODE + line);
        *end++ = '\n';
    }
    if (output->started)
        fwrite(start, 1, (size_t)(end - start), output->stream);
    else
        fprintf(output->stream, "%.*s$dumpvars\n%.*s$end\n", (int)(values - start), start,
                (int)(end - values), values);
    output->started = true;
    output->levels = levels;
}

void write_vcd(FILE *stream, const timeline *bus) {
    line_names lines = levels_names(bus);
    fputs("$version epdemu " EPD_VERSION " $end\n$timescale 1 ns $end\n$scope module bus $end\n",
          stream);
    for (int line = 0; line < lines.count; line++)
        fprintf(stream, "$var wire 1 %c %s $end\n", FIRST_CODE + line, lines.names[line]);
    fputs("$upscope $end\n$enddefinitions $end\n", stream);
    vcd_output output = {.stream = stream, .line_count = lines.count};
    levels_play(bus, write_change, &output);
}
