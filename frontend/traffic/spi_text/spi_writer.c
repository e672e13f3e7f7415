#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"
#include "traffic/spi_text/spi_text.h"
#include "traffic/spi_text/spi_words.h"

enum { RUNS_PER_LINE = 32, SHORTEST_REPEAT = 4 };

struct spi_writer {
    FILE *stream;
    epd_time pace;
    epd_time end; /* of the last step, which is a lower bound once there has been a wait */
    bool line_open, takes_data;
    int runs_on_line;
    uint8_t run_byte; /* held back, as the next step may repeat it */
    size_t run_count;
};

static void write_time(FILE *stream, const char *keyword, epd_time time) {
    static const struct {
        const char *name;
        epd_time size;
        int decimals;
    } units[] = {{"s", EPD_SECOND, 9}, {"ms", EPD_MS, 6}, {"us", EPD_US, 3}, {"ns", 1, 0}};
    size_t i = 0;
    while (units[i].size > 1 && time < units[i].size)
        i++;
    fprintf(stream, "%s %" PRIu64, keyword, time / units[i].size);
    epd_time fraction = time % units[i].size;
    int decimals = units[i].decimals;
    for (; fraction && fraction % 10 == 0; fraction /= 10)
        decimals--;
    if (fraction)
        fprintf(stream, ".%0*" PRIu64, decimals, fraction);
    fputs(units[i].name, stream);
}

/* With as few decimals as give the same number back. */
static void write_number(FILE *stream, const char *keyword, double value) {
    enum { MAX_DECIMALS = 30 };
    char digits[MAX_DECIMALS + 8];
    for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++) {
        snprintf(digits, sizeof digits, "%.*f", decimals, value);
        if (strtod(digits, NULL) == value)
            break;
    }
    fprintf(stream, "%s %s", keyword, digits);
}

static void write_name(FILE *stream, const char *keyword, const char *name) {
    if (!name)
        return;
    const char *quote = strchr(name, '#') ? "\"" : "";
    fprintf(stream, "%s %s", keyword, quote);
    text_print_safe(stream, name);
    fprintf(stream, "%s\n", quote);
}

static void write_timing(FILE *stream, const char *direction, const epd_bus_timing *timing) {
    for (const spi_field *field = spi_timings; field->name; field++) {
        uint32_t time = *(const uint32_t *)((const char *)timing + field->offset);
        if (time) {
            fprintf(stream, "timing %s ", direction);
            write_time(stream, field->name, time);
            fputc('\n', stream);
        }
    }
}

static void write_header(FILE *stream, const trace *traffic) {
    for (size_t i = 0; i < traffic->note_count; i++) {
        fputs("# ", stream);
        text_print_safe(stream, traffic->notes[i]);
        fputc('\n', stream);
    }
    fprintf(stream, "version %d\n", SPI_VERSION);
    write_name(stream, "panel", traffic->panel);
    write_name(stream, "chip", traffic->chip);
    if (traffic->word_bits == 9)
        fputs("bus 3-wire\n", stream);
    for (const spi_field *flag = spi_flags; flag->name; flag++)
        if (*((const bool *)traffic + flag->offset))
            fprintf(stream, "flag %s\n", flag->name);
    write_timing(stream, "write", &traffic->write_timing);
    write_timing(stream, "read", &traffic->read_timing);
}

spi_writer *spi_writer_open(FILE *stream, const trace *traffic) {
    spi_writer *writer = allocate(1, sizeof *writer);
    writer->stream = stream;
    writer->pace = spi_word_time(traffic->word_bits == 9 ? 9 : 8, SPI_DEFAULT_CLOCK_HZ);
    write_header(stream, traffic);
    return writer;
}

static void write_byte(spi_writer *writer, uint8_t byte) {
    static const char hex[] = "0123456789abcdef";
    if (writer->takes_data && writer->runs_on_line++ == RUNS_PER_LINE) {
        fputs("\nD", writer->stream);
        writer->runs_on_line = 1;
    }
    const char text[] = {' ', hex[byte >> 4], hex[byte & 15]};
    fwrite(text, 1, sizeof text, writer->stream);
}

static void end_run(spi_writer *writer) {
    if (writer->run_count >= SHORTEST_REPEAT) {
        write_byte(writer, writer->run_byte);
        fprintf(writer->stream, "*%zu", writer->run_count);
    } else {
        for (size_t i = 0; i < writer->run_count; i++)
            write_byte(writer, writer->run_byte);
    }
    writer->run_count = 0;
}

static void write_bytes(spi_writer *writer, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] != writer->run_byte || writer->run_count == SPI_MAX_REPEAT)
            end_run(writer);
        writer->run_byte = bytes[i];
        writer->run_count++;
    }
}

static void end_line(spi_writer *writer) {
    end_run(writer);
    if (writer->line_open)
        fputc('\n', writer->stream);
    writer->line_open = writer->takes_data = false;
    writer->runs_on_line = 0;
}

static void write_statement(spi_writer *writer, const trace_step *step, const uint8_t *bytes) {
    FILE *stream = writer->stream;
    switch (step->kind) {
    case STEP_COMMAND:
        fprintf(stream, "C %02x", bytes[0]);
        writer->takes_data = true;
        break;
    case STEP_DATA:
        fputc('D', stream);
        writer->takes_data = true;
        write_bytes(writer, bytes, step->count);
        break;
    case STEP_READ:
        fprintf(stream, "read %zu%s", step->count, bytes ? " =" : "");
        write_bytes(writer, bytes, bytes ? step->count : 0);
        break;
    case STEP_PIN:
        if (step->pin == EPD_PIN_RES)
            fputs(step->level ? "reset high" : "reset low", stream);
        else
            fputs(step->level ? "power on" : "power off", stream);
        break;
    case STEP_DELAY:
        write_time(stream, "delay", step->span);
        break;
    case STEP_WAIT:
        fputs("wait", stream);
        break;
    case STEP_BUSY_SEEN:
        fputs(step->level ? "busy high" : "busy low", stream);
        break;
    case STEP_TEMPERATURE:
        write_number(stream, "temperature", step->value);
        break;
    case STEP_SUPPLY:
        write_number(stream, "supply", step->value);
        break;
    case STEP_VPP:
        fputs(step->level ? "vpp on" : "vpp off", stream);
        break;
    }
}

void spi_writer_step(spi_writer *writer, const trace_step *step, const uint8_t *bytes) {
    bool needs_time = step_start_after(step, writer->end) > writer->end;
    bool needs_pace = step_has_words(step) && step->span != writer->pace;
    writer->end = step_start_after(step, writer->end) + step_length(step);
    if (step->kind == STEP_DATA && writer->takes_data && !needs_time && !needs_pace) {
        write_bytes(writer, bytes, step->count);
        return;
    }
    end_line(writer);
    writer->line_open = true;
    if (needs_time) {
        write_time(writer->stream, "at", step->time);
        if (step->kind == STEP_DELAY && step->span == 0)
            return;
        fputc(' ', writer->stream);
    }
    if (needs_pace) {
        writer->pace = step->span;
        write_time(writer->stream, "pace", step->span);
        fputc(' ', writer->stream);
    }
    write_statement(writer, step, bytes);
}

void spi_writer_flush(spi_writer *writer) {
    end_line(writer);
    fflush(writer->stream);
}

void spi_writer_close(spi_writer *writer) {
    if (writer)
        end_line(writer);
    free(writer);
}

void spi_write(FILE *stream, const trace *traffic) {
    spi_writer *writer = spi_writer_open(stream, traffic);
    for (size_t i = 0; i < traffic->step_count; i++)
        spi_writer_step(writer, &traffic->steps[i], trace_bytes(traffic, &traffic->steps[i]));
    spi_writer_close(writer);
}
