/* The report is streamed, since a tree of it could be many times the size of the trace. */
#include <cjson/cJSON.h>
#include <inttypes.h>
#include <stdlib.h>

#include "outputs/report/run_result.h"
#include "support/fail.h"
#include "support/text.h"

enum { REPORT_VERSION = 1 };

static void put_string(FILE *stream, const char *text) {
    char *safe = text_safe(text);
    fputc('"', stream);
    for (const char *letter = safe; *letter; letter++) {
        if (*letter == '"' || *letter == '\\')
            fputc('\\', stream);
        fputc(*letter, stream);
    }
    fputc('"', stream);
    free(safe);
}

/* These write a member that follows another. */
static void put_text(FILE *stream, const char *key, const char *text) {
    fprintf(stream, ", \"%s\": ", key);
    if (text)
        put_string(stream, text);
    else
        fputs("null", stream);
}

static void put_flag(FILE *stream, const char *key, bool flag) {
    fprintf(stream, ", \"%s\": %s", key, flag ? "true" : "false");
}

static void put_count_if(FILE *stream, const char *key, uint64_t count, bool known) {
    if (known)
        fprintf(stream, ", \"%s\": %" PRIu64, key, count);
    else
        put_text(stream, key, NULL);
}

static void put_count(FILE *stream, const char *key, uint64_t count) {
    put_count_if(stream, key, count, true);
}

static void put_line(FILE *stream, const run_log *log, uint64_t origin) {
    uint32_t line = run_log_line(log, origin);
    put_count_if(stream, "line", line, line != 0);
}

static void put_pixels(FILE *stream, uint64_t pixels, epd_box box) {
    put_count(stream, "pixels", pixels);
    if (pixels)
        fprintf(stream, ", \"box\": {\"x\": %d, \"y\": %d, \"width\": %d, \"height\": %d}", box.x,
                box.y, box.width, box.height);
    else
        put_text(stream, "box", NULL);
}

static uint64_t microseconds(epd_time time) {
    return (time + EPD_US / 2) / EPD_US;
}

static void put_note(FILE *stream, const run_result *result, size_t index) {
    put_string(stream, result->log->traffic->notes[index]);
}

static void put_update(FILE *stream, const run_result *result, size_t index) {
    static const char *const sources[] = {"none", "written", "otp"};
    const logged_update *entry = &result->log->updates[index];
    const epd_update *update = &entry->update;
    fprintf(stream, "{\"start_us\": %" PRIu64, microseconds(update->start));
    put_count(stream, "busy_us", microseconds(update->end - update->start));
    put_count(stream, "sequence", update->sequence);
    put_flag(stream, "displayed", update->displayed);
    put_count(stream, "frames", update->frames);
    put_line(stream, result->log, entry->origin);
    put_count(stream, "mode", update->mode);
    put_text(stream, "lut", sources[update->lut_source]);
    put_count_if(stream, "otp_set", update->otp_set,
                 update->lut_source == EPD_LUT_FROM_OTP && update->otp_set >= 0);
    put_flag(stream, "stand_in", update->stand_in);
    put_flag(stream, "interrupted", update->interrupted);
    put_flag(stream, "ignored", update->ignored);
    put_flag(stream, "fitted", update->fitted);
    bool changed = update->fitted || update->interrupted;
    put_count(stream, "model_busy_us",
              microseconds(changed ? entry->own_busy : update->end - update->start));
    put_count_if(stream, "captured_busy_us", microseconds(entry->captured_busy),
                 entry->captured_busy != 0);
    fprintf(stream, ", \"charge_uc\": %.3f}", update->microcoulombs);
}

static void put_read(FILE *stream, const run_result *result, size_t index) {
    const logged_read *read = &result->log->reads[index];
    fprintf(stream, "{\"command\": %u, \"bytes\": [", read->command);
    for (size_t i = 0; i < read->count; i++)
        fprintf(stream, "%s%u", i ? ", " : "", result->log->read_bytes[read->offset + i]);
    fputc(']', stream);
    put_count(stream, "time_us", microseconds(read->time));
    put_line(stream, result->log, read->origin);
    fputc('}', stream);
}

static void put_diagnostic(FILE *stream, const run_result *result, size_t index) {
    const logged_diagnostic *entry = &result->log->diagnostics[index];
    fputs("{\"rule\": ", stream);
    put_string(stream, entry->rule->name);
    put_text(stream, "severity", epd_severity_name(entry->severity));
    put_count(stream, "time_us", microseconds(entry->time));
    put_line(stream, result->log, entry->origin);
    put_text(stream, "message", entry->message);
    put_text(stream, "advice", entry->advice);
    put_count(stream, "count", entry->count);
    put_flag(stream, "allowed", verdict_allows(result->policy, entry));
    put_pixels(stream, entry->pixels, entry->box);
    fputc('}', stream);
}

static void put_list(FILE *stream, const char *key, const run_result *result, size_t count,
                     void (*put_item)(FILE *, const run_result *, size_t)) {
    fprintf(stream, ",\n \"%s\": [", key);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? ",\n  " : "\n  ", stream);
        put_item(stream, result, i);
    }
    fputc(']', stream);
}

static void put_other_panel_keys(FILE *stream, const epd_panel *panel) {
    static const char *const written[] = {"name",     "chip",    "width",        "height",
                                          "ink",      "chips",   "first_source", "first_gate",
                                          "mirror_x", "mirror_y"};
    size_t size = epd_panel_save(panel, true, NULL, 0) + 1;
    char *text = allocate(size, 1);
    epd_panel_save(panel, true, text, size);
    cJSON *keys = cJSON_Parse(text);
    free(text);
    for (size_t i = 0; i < sizeof written / sizeof *written; i++)
        cJSON_DeleteItemFromObjectCaseSensitive(keys, written[i]);
    for (const cJSON *key = keys ? keys->child : NULL; key; key = key->next) {
        char *value = cJSON_PrintUnformatted(key);
        if (!value)
            out_of_memory();
        fprintf(stream, ", \"%s\": %s", key->string, value);
        cJSON_free(value);
    }
    cJSON_Delete(keys);
}

/* A panel file that opens as this panel. Such a file leaves out what is usual, and the report has
 * always had those keys, so they come first whatever they hold. */
static void put_panel(FILE *stream, const epd_panel *panel) {
    fputs(",\n \"panel\": {\"name\": ", stream);
    put_string(stream, panel->name);
    put_text(stream, "chip", panel->chip.name);
    put_count(stream, "width", panel->width);
    put_count(stream, "height", panel->height);
    put_text(stream, "ink", epd_ink_name(panel->ink.kind));
    put_count(stream, "chips", panel->chips);
    put_count(stream, "first_source", panel->first_source);
    put_count(stream, "first_gate", panel->first_gate);
    put_flag(stream, "mirror_x", panel->mirror_x);
    put_flag(stream, "mirror_y", panel->mirror_y);
    put_other_panel_keys(stream, panel);
    fputc('}', stream);
}

static void put_check(FILE *stream, const run_result *result, size_t index) {
    const check *entry = &result->checks->items[index];
    fputs("{\"option\": ", stream);
    put_string(stream, entry->option);
    put_text(stream, "subject", entry->subject);
    put_flag(stream, "passed", entry->passed);
    put_text(stream, "message", entry->passed ? entry->summary : entry->message);
    put_count_if(stream, "update", entry->update, entry->update != 0);
    fputc('}', stream);
}

/* One picture stands for all: the first that failed, or else the last. */
static void put_expectation(FILE *stream, const check_list *checks) {
    const check *shown = NULL;
    for (size_t i = 0; i < checks->count && (!shown || shown->passed); i++)
        if (checks->items[i].is_picture)
            shown = &checks->items[i];
    fputs(",\n \"expect\": ", stream);
    if (!shown) {
        fputs("null", stream);
        return;
    }
    fputs("{\"picture\": ", stream);
    put_string(stream, shown->subject);
    put_flag(stream, "matches", shown->passed);
    put_flag(stream, "same_size", shown->result.same_size);
    put_pixels(stream, shown->result.wrong, shown->result.box);
    put_text(stream, "difference", shown->difference_path);
    fputc('}', stream);
}

bool run_passed(const run_result *result) {
    return !verdict_count(result->policy, result->log).failing && checks_passed(result->checks);
}

void write_report(FILE *stream, const run_result *result) {
    const run_log *log = result->log;
    const epd_panel *panel = epd_device_panel(result->device);
    fprintf(stream, "{\"version\": %d", REPORT_VERSION);
    put_text(stream, "chip", panel->chip.name);
    put_text(stream, "input", log->traffic ? log->traffic->name : NULL);
    put_text(stream, "format", log->traffic ? log->traffic->format : NULL);
    put_flag(stream, "passed", run_passed(result));
    put_count(stream, "duration_us", microseconds(epd_now(result->device)));
    fprintf(stream, ", \"charge_uc\": %.3f", epd_get_status(result->device).microcoulombs);
    put_panel(stream, panel);
    put_expectation(stream, result->checks);
    put_list(stream, "checks", result, result->checks->count, put_check);
    put_list(stream, "notes", result, log->traffic ? log->traffic->note_count : 0, put_note);
    put_list(stream, "updates", result, log->update_count, put_update);
    put_list(stream, "reads", result, log->read_count, put_read);
    put_list(stream, "diagnostics", result, log->diagnostic_count, put_diagnostic);
    fputs("}\n", stream);
}
