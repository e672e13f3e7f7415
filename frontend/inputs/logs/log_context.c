#include "inputs/logs/log_context.h"

#include "traffic/family/family.h"

uint8_t log_value_of(const log_context *context, const log_byte *byte) {
    bool decimal =
        byte->as_hex == NO_READING || (context->log->decimal && byte->as_decimal != NO_READING);
    return (uint8_t)(decimal ? byte->as_decimal : byte->as_hex);
}

bool log_writes_ram(const log_context *context) {
    return context->command && epd_op_writes_ram(family_op(context->code));
}

bool log_is_overlong(uint8_t code, size_t count) {
    epd_op op = family_op(code);
    return op != EPD_OP_UNKNOWN && !epd_op_reads(op) && !family_fits(code, count);
}

bool log_takes_more(const log_context *context, size_t count) {
    return context->received < context->stated ||
           !log_is_overlong(context->code, context->total + count);
}

static bool marked_data_follows(const log_text *log, const log_entry *entry) {
    enum { LOOK_AHEAD = 64 };
    for (const log_entry *next = entry + 1;
         next < log->entries + log->count && next - entry < LOOK_AHEAD; next++)
        if (next->kind == ENTRY_VALUES && log->tags[next->tag].is_read)
            return !next->line.bare && !next->line.has_command;
    return false;
}

bool log_continues_data(const log_context *context, const log_entry *entry) {
    const log_line *last = &context->last->line;
    if (context->after_prose && !log_takes_more(context, entry->line.count))
        return false;
    if (entry->line.count > 1 || entry->line.has_offset || last->opens_dump || last->length)
        return true;
    if (last->has_command && context->total == 0)
        return log_takes_more(context, 1) && !marked_data_follows(context->log, entry);
    return log_takes_more(context, 1) && (last->bare || last->count >= FULL_ROW);
}

bool log_is_echo(const log_context *context, const log_entry *entry) {
    const log_byte *first = log_bytes_of(context->log, entry);
    if (!context->command || !entry->line.has_command || first->kind != STEP_COMMAND)
        return false;
    uint8_t code = log_value_of(context, first);
    if (entry->line.reports && context->is_announced[code] && entry->line.count == 1)
        return true;
    return code == context->code && !entry->line.is_code &&
           entry->line.wording != context->command->line.wording &&
           (context->total == 0 || (entry->line.count == 1 && !entry->line.length &&
                                    !marked_data_follows(context->log, entry)));
}

static bool is_marked_data(const log_entry *entry) {
    return entry->line.count && !entry->line.has_command && !entry->line.bare && !entry->line.reads;
}

uint32_t log_commonest_data_wording(const log_text *log) {
    uint32_t wording = 0;
    size_t lead = 0;
    for (const log_entry *entry = log->entries; entry < log->entries + log->count; entry++) {
        if (!is_marked_data(entry) || !log->tags[entry->tag].is_read)
            continue;
        wording = lead == 0 ? entry->line.wording : wording;
        lead = entry->line.wording == wording ? lead + 1 : lead - 1;
    }
    return wording;
}

bool log_is_stranger(const log_context *context, const log_entry *entry) {
    enum { FEW = 4 };
    const log_line *line = &entry->line;
    if (!is_marked_data(entry) || line->is_code || line->count > FEW || line->length ||
        line->wording == context->data_wording || line->wording == context->last->line.wording ||
        log_bytes_of(context->log, entry)->repeat > 1)
        return false;
    if (!log_writes_ram(context))
        return !log_takes_more(context, line->count);
    return context->last->line.wording == context->data_wording ||
           (entry + 1 < context->log->entries + context->log->count &&
            entry[1].line.wording == context->data_wording);
}
