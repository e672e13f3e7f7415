/* The report of `epdemu lut`. */
#include <cjson/cJSON.h>
#include <math.h>
#include <stdlib.h>

#include "lut/trial.h"
#include "support/fail.h"

static void add_text(cJSON *object, const char *key, const char *text) {
    char *safe = text_safe(text);
    cJSON_AddItemToObject(object, key, cJSON_CreateString(safe));
    free(safe);
}

static void add_number(cJSON *object, const char *key, double number) {
    cJSON_AddNumberToObject(object, key, round(number * 1e4) / 1e4 + 0.0);
}

static cJSON *add_entry(cJSON *array) {
    cJSON *entry = cJSON_CreateObject();
    cJSON_AddItemToArray(array, entry);
    return entry;
}

static void add_ends(cJSON *entry, const epd_shade *ends, double balance) {
    for (int from = FROM_WHITE; from <= FROM_BLACK; from++) {
        cJSON *shade =
            cJSON_AddObjectToObject(entry, from == FROM_WHITE ? "from_white" : "from_black");
        add_number(shade, "darkness", ends[from].darkness);
        add_number(shade, "accent", ends[from].accent);
    }
    add_number(entry, "balance_vs", balance);
}

static void add_bytes(cJSON *array, const lut *table) {
    cJSON *bytes = cJSON_CreateArray();
    for (size_t i = 0; i < epd_waveform_set_size(&table->chip); i++)
        cJSON_AddItemToArray(bytes, cJSON_CreateNumber(table->set[i]));
    cJSON_AddItemToArray(array, bytes);
}

static void add_trial(cJSON *entry, const trial *tried) {
    static const char *const purposes[] = {"mono", "differential", "gray", "colour", "unclear"};
    static const char *const authors[] = {"input", "stand-in", "designed"};
    const lut *table = tried->table;
    const prediction *result = &tried->result;
    add_text(entry, "name", table->name);
    add_text(entry, "place", table->origin);
    add_text(entry, "origin", authors[table->author]);
    if (table->doubt[0])
        add_text(entry, "doubt", table->doubt);
    add_text(entry, "chip", table->chip.name);
    add_number(entry, "mode", table->mode);
    add_text(entry, "ink", epd_ink_name(result->ink.kind));
    add_number(entry, "celsius", result->celsius);
    add_text(entry, "draws", purposes[result->purpose]);
    add_number(entry, "duration_us", (double)tried->duration / EPD_US);
    add_number(entry, "frames", (double)epd_waveform_frames(&result->waveform));
    cJSON *volts = cJSON_AddObjectToObject(entry, "volts");
    add_number(volts, "vsh1", result->waveform.volts.vsh1);
    add_number(volts, "vsh2", result->waveform.volts.vsh2);
    add_number(volts, "vsl", result->waveform.volts.vsl);
    cJSON *rows = cJSON_AddArrayToObject(entry, "rows");
    for (int row = 0; row < EPD_PIXEL_ROWS; row++) {
        cJSON *shown = add_entry(rows);
        add_text(shown, "name", lut_row_name(table, row));
        add_ends(shown, result->ends[row], epd_waveform_balance(&result->waveform, row));
    }
    cJSON *grays = table->grays ? cJSON_AddArrayToObject(entry, "grays") : NULL;
    for (int gray = 0; gray < table->grays; gray++)
        add_ends(add_entry(grays), tried->grays[gray], tried->gray_balance[gray]);
    if (tried->ghost_updates) {
        cJSON *left = cJSON_AddObjectToObject(entry, "ghost");
        add_number(left, "updates", tried->ghost_updates);
        add_number(left, "on_white", tried->left.on_white);
        add_number(left, "on_black", tried->left.on_black);
    }
    cJSON *notes = cJSON_AddArrayToObject(entry, "notes");
    for (int i = 0; i < LUT_NOTES && table->notes[i][0]; i++) {
        char *safe = text_safe(table->notes[i]);
        cJSON_AddItemToArray(notes, cJSON_CreateString(safe));
        free(safe);
    }
    cJSON *passes = cJSON_AddArrayToObject(entry, "passes");
    for (int pass = 0; pass < tried->passes; pass++)
        add_bytes(passes, &table[pass]);
}

bool trials_write_json(FILE *stream, const trial *trials, int count, epd_error *error) {
    cJSON *report = cJSON_CreateObject();
    add_number(report, "version", 1);
    cJSON *luts = cJSON_AddArrayToObject(report, "luts");
    for (int i = 0; i < count; i++)
        add_trial(add_entry(luts), &trials[i]);
    char *text = cJSON_Print(report);
    cJSON_Delete(report);
    if (!text)
        return fail(error, "out of memory");
    fprintf(stream, "%s\n", text);
    cJSON_free(text);
    return true;
}
