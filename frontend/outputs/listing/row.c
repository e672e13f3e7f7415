#include "outputs/listing/row.h"

#include "support/text.h"

enum { TIME_WIDTH = 12, LINE_WIDTH = 6 };

static void print_columns(const row_printer *rows, const char *time, const char *line) {
    if (rows->has_times)
        fprintf(rows->stream, "%*s  ", TIME_WIDTH, time);
    if (rows->has_lines)
        fprintf(rows->stream, "%*s  ", LINE_WIDTH, line);
}

row_printer rows_open(FILE *stream, const trace *traffic, const char *last_heading) {
    row_printer rows = {.stream = stream, .has_times = !traffic->untimed};
    for (size_t index = 0; index < traffic->step_count && !rows.has_lines; index++)
        rows.has_lines = traffic->steps[index].line != 0;
    print_columns(&rows, "time", "line");
    fprintf(stream, "%s\n", last_heading);
    return rows;
}

void row_begin(const row_printer *rows, epd_time time, uint32_t line) {
    short_text number;
    snprintf(number.text, sizeof number.text, "%u", line);
    print_columns(rows, text_clock(time).text, number.text);
}

void row_continue(const row_printer *rows) {
    print_columns(rows, "", "");
}

static void print_event(FILE *stream, const trace_step *step, epd_time length) {
    const char *level = step->level ? "high" : "low", *state = step->level ? "on" : "off";
    switch (step->kind) {
    case STEP_PIN:
        if (step->pin == EPD_PIN_RES)
            fprintf(stream, "RES# %s\n", level);
        else
            fprintf(stream, "power %s\n", state);
        break;
    case STEP_DELAY:
        fprintf(stream, "delay %s\n", text_duration(length).text);
        break;
    case STEP_WAIT:
        fprintf(stream, "wait%s%s\n", length ? " " : "", length ? text_duration(length).text : "");
        break;
    case STEP_BUSY_SEEN:
        fprintf(stream, "BUSY %s\n", level);
        break;
    case STEP_TEMPERATURE:
        fprintf(stream, "temperature %g degrees C\n", step->value);
        break;
    case STEP_SUPPLY:
        fprintf(stream, "supply %g V\n", step->value);
        break;
    default:
        fprintf(stream, "programming voltage %s\n", state);
    }
}

void row_for_event(const row_printer *rows, const trace_step *step, epd_time start, epd_time end) {
    if (step->kind == STEP_DELAY && step->span == 0)
        return; /* it only moves the clock */
    row_begin(rows, start, step->line);
    print_event(rows->stream, step, end - start);
}
