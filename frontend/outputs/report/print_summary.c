#include <inttypes.h>

#include "outputs/report/run_result.h"
#include "support/text.h"

enum { LONGEST_TABLE = 24, FIRST_ROWS = 12, LAST_ROWS = 6 };

static void print_panel(FILE *stream, const run_result *result) {
    const epd_panel *panel = epd_device_panel(result->device);
    const trace *traffic = result->log->traffic;
    if (*panel->title || *panel->name) {
        text_print_safe(stream, *panel->title ? panel->title : panel->name);
        fputs(": ", stream);
    }
    fputs(panel->chips > 1 ? "two " : "", stream);
    text_print_safe(stream, panel->chip.name);
    fprintf(stream, ", %dx%d, %s\n", panel->width, panel->height, text_ink(panel->ink.kind));
    for (size_t i = 0; traffic && i < traffic->note_count; i++) {
        fputs("  ", stream);
        text_print_safe(stream, traffic->notes[i]);
        fputc('\n', stream);
    }
}

static void print_stages(FILE *stream, uint8_t sequence) {
    static const struct {
        uint8_t bit;
        const char *name;
    } stages[] = {{EPD_SEQUENCE_ANALOG_ON, "analog on"},
                  {EPD_SEQUENCE_LOAD_TEMPERATURE, "temperature"},
                  {EPD_SEQUENCE_LOAD_LUT, "LUT load"},
                  {EPD_SEQUENCE_ANALOG_OFF, "analog off"}};
    fputs("no display", stream);
    for (size_t i = 0; !(sequence & EPD_SEQUENCE_DISPLAY) && i < sizeof stages / sizeof *stages;
         i++)
        if (sequence & stages[i].bit)
            fprintf(stream, ", %s", stages[i].name);
}

static void print_effect(FILE *stream, const logged_update *entry) {
    const epd_update *update = &entry->update;
    if (update->ignored) {
        fputs("ignored", stream);
    } else if (!update->displayed) {
        print_stages(stream, update->sequence);
    } else {
        fprintf(stream, "mode %d, %" PRIu64 " frames, ", update->mode, update->frames);
        if (update->lut_source == EPD_LUT_FROM_OTP)
            fprintf(stream, "OTP set %d", update->otp_set);
        else
            fputs(update->lut_source == EPD_LUT_WRITTEN ? "written LUT" : "no LUT", stream);
    }
    if (update->interrupted)
        fputs(", interrupted", stream);
    else if (update->fitted)
        fprintf(stream, ", fitted from %s", text_duration(entry->own_busy).text);
}

static void print_row(FILE *stream, const logged_update *entry, bool with_captured) {
    const epd_update *update = &entry->update;
    fprintf(stream, "%6" PRIu32 " %10.3f s %5.2x %9s", update->index + 1,
            (double)update->start / EPD_SECOND, update->sequence,
            text_duration(update->end - update->start).text);
    if (with_captured)
        fprintf(stream, " %9s",
                entry->captured_busy ? text_duration(entry->captured_busy).text : "-");
    fprintf(stream, " %9s  ", text_charge(update->microcoulombs).text);
    print_effect(stream, entry);
    fputc('\n', stream);
}

static void print_fold(FILE *stream, const logged_update *entries, size_t count) {
    epd_time busy = 0;
    double charge = 0;
    for (size_t i = 0; i < count; i++) {
        busy += entries[i].update.end - entries[i].update.start;
        charge += entries[i].update.microcoulombs;
    }
    fprintf(stream, "   ... %zu more, with %s of BUSY and %s; --report lists them all\n", count,
            text_duration(busy).text, text_charge(charge).text);
}

static void print_updates(FILE *stream, const run_log *log) {
    size_t count = log->update_count;
    bool with_captured = false;
    for (size_t i = 0; i < count; i++)
        with_captured |= log->updates[i].captured_busy != 0;
    if (count)
        fprintf(stream, "update        start  0x22      BUSY%s    charge\n",
                with_captured ? "  captured" : "");
    for (size_t i = 0; i < count; i++) {
        if (count > LONGEST_TABLE && i == FIRST_ROWS) {
            print_fold(stream, log->updates + i, count - FIRST_ROWS - LAST_ROWS);
            i = count - LAST_ROWS;
        }
        print_row(stream, &log->updates[i], with_captured);
    }
}

static void print_totals(FILE *stream, const run_result *result) {
    const run_log *log = result->log;
    size_t displayed = 0;
    for (size_t i = 0; i < log->update_count; i++)
        displayed += log->updates[i].update.displayed;
    fprintf(stream, "%zu update%s, %zu displayed, in %s, drawing about %s. ", log->update_count,
            text_plural(log->update_count), displayed, text_duration(epd_now(result->device)).text,
            text_charge(epd_get_status(result->device).microcoulombs).text);

    verdict_counts counts = verdict_count(result->policy, log);
    size_t errors = counts.by_severity[EPD_ERROR];
    if (errors)
        fprintf(stream, "%zu error%s", errors, text_plural(errors));
    else
        fputs("No errors", stream);
    for (int severity = EPD_WARNING; severity >= EPD_NOTE; severity--)
        if (counts.by_severity[severity])
            fprintf(stream, ", %zu %s%s", counts.by_severity[severity], epd_severity_name(severity),
                    text_plural(counts.by_severity[severity]));
    if (counts.allowed)
        fprintf(stream, ", %zu allowed", counts.allowed);
    fputs(counts.failing > errors ? "; --strict makes warnings fail.\n" : ".\n", stream);
}

void print_summary(FILE *stream, const run_result *result) {
    print_panel(stream, result);
    print_updates(stream, result->log);
    print_totals(stream, result);
    for (size_t i = 0; i < result->checks->count; i++) {
        if (result->checks->items[i].summary) {
            text_print_safe(stream, result->checks->items[i].summary);
            fputs(".\n", stream);
        }
    }
}
