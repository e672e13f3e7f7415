#include "lut/from_source.h"

#include <stdlib.h>
#include <string.h>

#include "lut/arrays/arrays.h"
#include "lut/arrays/command_list.h"
#include "lut/from_table.h"
#include "lut/from_text.h"
#include "lut/recognise.h"
#include "support/fail.h"
#include "support/text.h"

typedef struct {
    const char *file;
    recogniser *known;
    lut_list *list;
    bool surely_lut;
    uint32_t problem_line;
} finder;

static bool to_bytes(finder *job, item_run run, uint8_t *bytes, epd_error *error) {
    for (size_t i = 0; i < run.count; i++) {
        item element = run.items[i];
        bytes[i] = (uint8_t)element.number;
        if (element.known && element.number == bytes[i])
            continue;
        job->problem_line = element.source->line;
        if (element.known)
            return fail(error, "%d does not fit in a byte", element.number);
        return fail(error, "'%.*s' is not a number, and the file does not give it one value",
                    element.source->length < 40 ? element.source->length : 40,
                    element.source->text);
    }
    return true;
}

static bool read_bytes(finder *job, item_run run, lut *table, epd_error *error) {
    uint8_t bytes[MAX_ITEMS];
    return to_bytes(job, run, bytes, error) &&
           recognise_lut(job->known, bytes, run.count, table, error);
}

static bool read_commands(finder *job, const command_list *list, lut *table, epd_error *error) {
    if (list->parameters[EPD_OP_WRITE_LUT].count < ARRAY_MIN_SIZE)
        return fail(error, "it is a list of commands, none of which writes an SSD16xx LUT");
    if (!read_bytes(job, list->parameters[EPD_OP_WRITE_LUT], table, error))
        return false;
    /* The chip ignores what the command sends past the LUT. */
    lut_reset_tail(table);
    for (epd_op op = EPD_OP_UNKNOWN + 1; op < EPD_OP_COUNT; op++) {
        uint8_t bytes[MAX_ITEMS];
        if (!to_bytes(job, list->parameters[op], bytes, error))
            return false;
        lut_set_register(table, op, bytes, list->parameters[op].count);
    }
    return true;
}

static bool read_lut(finder *job, const source_array *array, lut *table, epd_error *error) {
    const value *contents = &array->contents;
    if (array->problem[0]) {
        job->problem_line = array->problem_line;
        return fail(error, "%s", array->problem);
    }
    if (contents->count > MAX_ITEMS)
        return fail(error, "it has over %d bytes, and the longest LUT has %d", MAX_ITEMS,
                    EPD_MAX_LUT_SIZE);
    command_list list;
    if (command_list_read(contents, &list))
        return read_commands(job, &list, table, error);
    if (!read_bytes(job, (item_run){contents->items, contents->count}, table, error))
        return false;
    for (const array_register *at = array->registers; at < array->registers + array->register_count;
         at++)
        lut_set_register(table, at->op, at->bytes, at->count);
    return true;
}

static void add_array(void *context, const source_array *array) {
    finder *job = context;
    lut *table = lut_list_add(job->list);
    snprintf(table->name, sizeof table->name, "%s", array->name);
    snprintf(table->origin, sizeof table->origin, "line %u", array->line);
    job->problem_line = array->line;
    epd_error cause, error;
    if (read_lut(job, array, table, &cause)) {
        job->surely_lut |= array->is_alone || (array->name[0] && !array->is_bare);
        return;
    }
    fail(&error, "%s:%u: %s%s%s", job->file, job->problem_line, array->name,
         array->name[0] ? ": " : "", cause.message);
    memcpy(table->problem, error.message, sizeof table->problem);
}

static char *read_text(source_file *source, epd_error *error) {
    char *text = allocate(1, 1);
    size_t size = 0, capacity = 1;
    line_reader *reader = line_open(source);
    for (const char *line; (line = line_next(reader));) {
        size_t length = strlen(line);
        text = grow(text, &capacity, size + length + 2, 1);
        memcpy(text + size, line, length);
        size += length;
        text[size++] = '\n';
        text[size] = '\0';
    }
    if (line_close(reader, error))
        return text;
    free(text);
    return NULL;
}

static int merit(const lut *table) {
    return table->problem[0] ? 0 : table->doubt[0] ? 1 : 2;
}

static bool read_arrays(const char *file, const char *text, const epd_panel *panel, int mode,
                        lut_list *list, bool *surely_lut, epd_error *error) {
    finder job = {.file = file, .known = recogniser_create(text, panel, mode), .list = list};
    bool ok = arrays_find(text, add_array, &job) ||
              fail(error, "%s: it has more than %d arrays", file, ARRAY_LIMIT);
    *surely_lut = job.surely_lut;
    free(job.known);
    for (size_t i = list->count; i-- > 0;)
        if (merit(&list->items[i]) >= merit(&list->items[list->preferred]))
            list->preferred = i;
    return ok;
}

static bool read_table(const char *file, const char *text, const epd_panel *panel, int mode,
                       lut_list *list, epd_error *error) {
    lut *table = lut_list_add(list);
    epd_error cause;
    bool ok =
        lut_from_table(file, text, table, error) && (lut_suit_request(table, panel, mode, &cause) ||
                                                     fail(error, "%s: %s", file, cause.message));
    list->count -= !ok;
    return ok;
}

static bool may_be_binary(const source_file *source) {
    for (size_t i = 0; source->size <= LUT_SET_SIZE && i < source->head_size; i++)
        if (source->head[i] < '\t')
            return true;
    return false;
}

static bool read_binary(const source_file *source, const epd_panel *panel, int mode, lut_list *list,
                        bool *surely_lut, epd_error *error) {
    recogniser *known = recogniser_create(source->name, panel, mode);
    lut *table = lut_list_add(list);
    snprintf(table->origin, sizeof table->origin, "%zu raw bytes", source->head_size);
    epd_error cause;
    *surely_lut = recognise_lut(known, source->head, source->head_size, table, &cause);
    free(known);
    list->count -= !*surely_lut;
    return *surely_lut || fail(error, "%s: %s", source->name, cause.message);
}

bool luts_from_source(source_file *source, const epd_panel *panel, int mode, lut_list *list,
                      bool *surely_lut, epd_error *error) {
    *surely_lut = false;
    if (source->size > LUT_SOURCE_LIMIT)
        return fail(error, "%s: LUTs are read from files of %d MB at most", source->name,
                    LUT_SOURCE_LIMIT >> 20);
    char *text = read_text(source, error);
    bool ok = text != NULL;
    if (ok && (is_lut_text(text) || (text_ends_with(source->name, ".lut") &&
                                     strstr(text, "chip ") && strstr(text, "group")))) {
        *surely_lut = true;
        ok = luts_from_text(source->name, text, panel, mode, list, error);
    } else if (ok && is_lut_table(text)) {
        *surely_lut = true;
        ok = read_table(source->name, text, panel, mode, list, error);
    } else if (ok) {
        ok = read_arrays(source->name, text, panel, mode, list, surely_lut, error);
    }
    free(text);
    if (!list->count && !*surely_lut && may_be_binary(source))
        return read_binary(source, panel, mode, list, surely_lut, error);
    return ok;
}
