#include "outputs/listing/tidy_trace.h"

#include <stdlib.h>
#include <string.h>

#include "support/fail.h"
#include "support/text.h"
#include "traffic/describe/describe.h"
#include "traffic/lut_table/lut_lines.h"
#include "traffic/panel_text/panel_text.h"
#include "traffic/playback/player.h"
#include "traffic/spi_text/spi_text.h"

enum { COMMENT_COLUMN = 24, BYTES_A_LINE = 12 };

typedef struct {
    FILE *stream;
    spi_writer *writer;
    const epd_device *device;
    bool has_command, needs_wait;
    uint8_t code;
    uint8_t *bytes; /* the command's data so far */
    size_t count, capacity;
} tidier;

static void note_operation(void *context, const epd_device *device, const epd_event *event) {
    tidier *job = context;
    if (event->kind == EPD_EVENT_UPDATE_BEGIN || (event->kind == EPD_EVENT_BUSY && event->level))
        job->needs_wait = job->has_command && !epd_get_status(device).sleep_mode &&
                          describe_op(epd_device_panel(device), job->code) != EPD_OP_DEEP_SLEEP;
}

static void write_line(const tidier *job, const char *start, const uint8_t *bytes, size_t count,
                       const char *name, const char *fields) {
    int column = fprintf(job->stream, "%s", start);
    for (size_t i = 0; i < count; i++)
        column += fprintf(job->stream, " %02x", bytes[i]);
    fprintf(job->stream, "%*s# %s%s%s\n", column < COMMENT_COLUMN ? COMMENT_COLUMN - column : 1, "",
            name, *fields ? ": " : "", fields);
}

static void write_step(const tidier *job, trace_step step, const uint8_t *bytes) {
    step.time = TRACE_FOLLOWS;
    step.span = step_has_words(&step) ? TRACE_DEFAULT_WORD_TIME : step.span;
    spi_writer_step(job->writer, &step, bytes);
    spi_writer_flush(job->writer);
}

/* Returns how many bytes it wrote. */
static size_t write_lut_rows(const tidier *job) {
    const epd_chip *chip = &epd_device_panel(job->device)->chip;
    /* Where the modes arrange the rows differently, the mode is not known until the display. */
    if (job->count < epd_lut_size(chip->lut_layout) ||
        epd_lut_limits_of(chip->lut_layout).own_timing)
        return 0;
    lut_line lines[LUT_MAX_LINES];
    size_t at = 0;
    for (int i = 0, count = lut_lines(chip, 1, lines); i < count; at += lines[i++].size)
        write_line(job, "D", job->bytes + at, lines[i].size, lines[i].comment, "");
    return at;
}

static void end_command(tidier *job) {
    const epd_panel *panel = epd_device_panel(job->device);
    size_t written = 0;
    if (job->has_command) {
        char start[8];
        snprintf(start, sizeof start, "C %02x", job->code);
        written = job->count <= BYTES_A_LINE ? job->count : 0;
        write_line(job, start, job->bytes, written, describe_name(panel, job->code).text,
                   job->count ? describe_fields(panel, job->code, job->bytes, job->count).text
                              : "");
        if (describe_op(panel, job->code) == EPD_OP_WRITE_LUT && !written)
            written = write_lut_rows(job);
    }
    if (written < job->count)
        write_step(job, (trace_step){.kind = STEP_DATA, .count = job->count - written},
                   job->bytes + written);
    if (job->needs_wait)
        fputs("wait\n\n", job->stream);
    job->has_command = job->needs_wait = false;
    job->count = 0;
}

static void take_step(tidier *job, const trace_step *step, const uint8_t *bytes) {
    if (step->kind == STEP_DELAY || step->kind == STEP_WAIT || step->kind == STEP_BUSY_SEEN)
        return;
    if (step->kind == STEP_DATA) {
        job->bytes = grow(job->bytes, &job->capacity, job->count + step->count, 1);
        memcpy(job->bytes + job->count, bytes, step->count);
        job->count += step->count;
        return;
    }
    end_command(job);
    if (step->kind == STEP_COMMAND) {
        job->has_command = true;
        job->code = bytes[0];
    } else if (step->kind != STEP_PIN || step->pin != EPD_PIN_RES) {
        write_step(job, *step, NULL);
    } else if (step->level && !epd_get_pin(job->device, EPD_PIN_RES)) {
        fputs("reset\n", job->stream);
    }
    if (step->kind == STEP_PIN && step->level && !epd_get_pin(job->device, step->pin))
        fputs("delay 10ms\n", job->stream);
}

void write_tidy_trace(FILE *stream, const trace *traffic, epd_device *device) {
    trace heading = {.panel = panel_reference(epd_device_panel(device)),
                     .word_bits = 8,
                     .notes = traffic->notes,
                     .note_count = traffic->note_count,
                     .reset_unknown = traffic->reset_unknown,
                     .starts_late = traffic->starts_late,
                     .ends_early = traffic->ends_early,
                     .lost_words = traffic->lost_words};
    tidier job = {stream, spi_writer_open(stream, &heading), device, .has_command = false};
    fputs("\ndelay 10ms\n", stream);
    epd_listen(device, note_operation, &job);
    player cursor = {0};
    for (size_t i = 0; i < traffic->step_count; i++) {
        take_step(&job, &traffic->steps[i], trace_bytes(traffic, &traffic->steps[i]));
        player_step(&cursor, traffic, device);
    }
    epd_listen(device, NULL, NULL);
    end_command(&job);
    spi_writer_close(job.writer);
    free(job.bytes);
    free(heading.panel);
}
